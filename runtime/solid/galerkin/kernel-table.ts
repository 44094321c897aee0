// Functions of a direction, as tables for tabulated.simd.ts. The nodes lie evenly on three faces of a cube, with one more
// round each edge, and are interpolated by parabolas.

import { clamp, largest } from "../../numerics/arrays.js";
import { inFours } from "../../numerics/fast/vectors.js";
import { type Vec, vec } from "../geometry/vec.js";

export interface KernelTable {
  /** [face][row][column][block][entry]. A block is padded to a multiple of four. */
  readonly values: Float32Array;
  readonly intervals: number;
  /** The entries of a node, and of its first block. */
  readonly width: number;
  readonly blockSize: number;
  /** The root of the mean square of its error, over that of its values. */
  readonly error: number;
}

export interface Tabulated {
  /** How many entries each block has. */
  readonly sizes: readonly number[];
  /** Gets the blocks of a unit vector. */
  fill(direction: Vec, out: readonly Float32Array[]): void;
  /** Sets what follows from the nodes of a face. */
  finish?(face: Face): void;
}

export interface Face {
  readonly axis: number;
  /** Nodes along a side. There is one in the middle. */
  readonly side: number;
  readonly spacing: number;
  pointAt(row: number, column: number): Vec;
  blocksAt(row: number, column: number): Float32Array[];
}

const FEWEST = 12;
const MOST = 128;

export function tabulated(kernel: Tabulated, accuracy: number): KernelTable {
  let table = tableWith(kernel, FEWEST);
  while (table.error > 1.5 * accuracy && table.intervals < MOST) {
    const wanted = 2 * Math.ceil((table.intervals * (table.error / accuracy) ** (1 / 3)) / 2);
    table = tableWith(kernel, clamp(wanted, table.intervals + 4, MOST));
  }
  return table;
}

function tableWith(kernel: Tabulated, intervals: number): KernelTable {
  const [{ sizes }, side, spacing] = [kernel, intervals + 3, 2 / intervals];
  const starts = [0];
  for (const size of sizes) starts.push(starts[starts.length - 1] + inFours(size));
  const width = starts[sizes.length];
  const values = new Float32Array(3 * side * side * width);
  for (const axis of [0, 1, 2]) {
    const face: Face = {
      axis,
      side,
      spacing,
      pointAt: (row, column) =>
        vec((k) => [1, (row - 1) * spacing - 1, (column - 1) * spacing - 1][(k + 3 - axis) % 3]),
      blocksAt: (row, column) =>
        sizes.map((entries, k) => {
          const first = ((axis * side + row) * side + column) * width + starts[k];
          return values.subarray(first, first + entries);
        }),
    };
    for (let node = 0; node < side * side; node++) {
      const [row, column] = [Math.floor(node / side), node % side];
      const point = face.pointAt(row, column);
      const length = Math.hypot(...point);
      kernel.fill(
        vec((k) => point[k] / length),
        face.blocksAt(row, column),
      );
    }
    kernel.finish?.(face);
  }
  return { values, intervals, width, blockSize: starts[1], error: errorOf(values, side, width) };
}

/** About its middle node, a parabola is off by a 24th of the third difference in the mean square. */
function errorOf(values: Float32Array, side: number, width: number): number {
  return largest([width, side * width], (step) => {
    let [misfit, size] = [0, 0];
    for (let node = 0; node < 3 * side * side; node++) {
      const place = Math.floor((node * width) / step) % side;
      for (let k = node * width; place >= 1 && place < side - 2 && k < (node + 1) * width; k++) {
        const difference = values[k + 2 * step] - values[k - step] - 3 * (values[k + step] - values[k]);
        misfit += difference * difference;
        size += values[k] * values[k];
      }
    }
    return Math.sqrt(misfit / size) / 24 || 0;
  });
}
