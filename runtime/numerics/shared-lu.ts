// A dense matrix in a crew's memory, with its right-hand sides as further columns. It is factored without pivoting, which
// suits a matrix that is nearly symmetric and quasi-definite, and leaves every leading block factored too.

import type { Crew } from "./crew.js";
import { inFours } from "./fast/vectors.js";

export const MOST_SIDES = 4;
const BLOCK = 96;
/** As in shared-lu.simd.ts. */
const SHARE = 8;

type Job = [
  matrix: number,
  stride: number,
  rows: number,
  columns: number,
  first: number,
  width: number,
  packed: number,
];

export class SharedMatrix {
  /** The column of the first right-hand side. */
  readonly sides: number;
  /** Doubles from one panel to the next. */
  readonly stride: number;
  readonly address: number;
  private readonly entries: Float64Array;

  /** It takes the memory from `job` on. The crew's module must export the tasks of shared-lu.simd.ts. */
  constructor(
    private readonly crew: Crew,
    private readonly job: number,
    readonly size: number,
  ) {
    this.sides = inFours(size);
    this.stride = 4 * (this.sides + MOST_SIDES);
    this.address = job + 64 + 2 * BLOCK * this.stride;
    const length = (this.stride * this.sides) / 4;
    this.entries = new Float64Array(crew.reaching(this.address + 8 * length), this.address, length).fill(0);
    for (let i = size; i < this.sides; i++) this.add(i, i, 1);
  }

  static bytesOf(size: number): number {
    const sides = inFours(size);
    return 64 + 8 * (sides + MOST_SIDES) * (BLOCK + sides);
  }

  add(row: number, column: number, value: number): void {
    this.entries[(row >> 2) * this.stride + 4 * column + (row & 3)] += value;
  }

  /** After `factor`, the pivot. */
  diagonal(row: number): number {
    return this.entries[(row >> 2) * this.stride + 4 * row + (row & 3)];
  }

  factor(onShare?: (share: number) => void): void {
    const { crew, job, sides, stride } = this;
    const words = new Uint32Array(this.entries.buffer, job, 8);
    for (let first = 0; first < sides; first += BLOCK) {
      onShare?.(1 - (1 - first / sides) ** 3);
      const width = Math.min(BLOCK, sides - first);
      words.set([this.address, 8 * stride, sides / 4, stride / 16, first, width, job + 64] satisfies Job);
      const rest = (sides - first - width) / 4;
      crew.run("factorCorner", job, 1);
      crew.run("factorBorder", job, Math.ceil((rest + 1) / SHARE));
      crew.run("updateRest", job, Math.ceil(rest / SHARE));
    }
  }

  /** Writes its rows, each padded to fours. */
  copyTo(out: Float32Array): void {
    const { entries, stride, sides, size } = this;
    for (let i = 0; i < size; i++)
      for (let j = 0, at = (i >> 2) * stride + (i & 3); j < size; j++, at += 4) out[i * sides + j] = entries[at];
  }

  /** A right-hand side. Once it is factored, inverse(L) times that. */
  side(side: number): Float64Array {
    const { entries, stride, sides } = this;
    return new Float64Array(this.size).map((_, i) => entries[(i >> 2) * stride + (i & 3) + 4 * (sides + side)]);
  }

  /** Solves the first `count` equations in as many unknowns, once it is factored. The other unknowns are zero. */
  solution(side: number, count: number): Float64Array {
    return this.backward(this.side(side), count);
  }

  /** The same for a right-hand side that it has not had. */
  solved(loads: Float64Array, count: number): Float64Array {
    const { entries, stride } = this;
    const y = loads.slice();
    for (let i = 0; i < count; i++) {
      let sum = y[i];
      for (let j = 0, at = (i >> 2) * stride + (i & 3); j < i; j++, at += 4) sum -= entries[at] * y[j];
      y[i] = sum;
    }
    return this.backward(y, count);
  }

  private backward(x: Float64Array, count: number): Float64Array {
    const { entries, stride } = this;
    x.fill(0, count);
    for (let i = count - 1; i >= 0; i--) {
      const row = (i >> 2) * stride + (i & 3);
      let sum = x[i];
      for (let j = i + 1; j < count; j++) sum -= entries[row + 4 * j] * x[j];
      x[i] = sum / entries[row + 4 * i];
    }
    return x;
  }
}
