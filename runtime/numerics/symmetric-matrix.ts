import { inFours } from "./fast/vectors.js";
import { binary } from "./ldl.generated.js";
import { doubles, instantiate, type Memory } from "./wasm.js";

/** The exports of ldl.simd.ts. Arguments named for arrays are byte addresses. */
export interface Kernels {
  memory: Memory;
  factorPanels(matrix: number, first: number, last: number, scratch: number): void;
  forward(matrix: number, panels: number, x: number): void;
  backward(matrix: number, panels: number, x: number): void;
  solveFour(matrix: number, count: number, x: number): void;
}

/** Panels factored together: their rows of L D stay in the level 2 cache. */
export const GROUP = 8;

/**
 * A dense symmetric matrix in WebAssembly memory, factored in place as L D L' without pivoting. That is stable for
 * definite and quasi-definite matrices, and leaves every leading block factored too.
 */
export class SymmetricMatrix {
  size = 0;
  protected entries: Float64Array = new Float64Array(0);
  /** How many of the first panels are factored. */
  protected factored = 0;
  private readonly kernels = instantiate(binary) as Kernels;
  private panels = 0;
  private vector: Float64Array = new Float64Array(0);

  constructor(size: number) {
    this.resize(size);
  }

  /** Keeps the factored panels, and makes all later rows zero. */
  protected resize(size: number): void {
    // Memory that has never been used is zero already.
    const used = this.kernels.memory.buffer.byteLength / 8;
    this.size = size;
    const padded = inFours(size);
    this.panels = padded / 4;
    const stored = position(padded, 0);
    const heap = doubles(this.kernels.memory, stored + padded * (1 + 4 * GROUP));
    this.entries = heap.subarray(0, stored).fill(0, position(4 * this.factored, 0), used);
    this.vector = heap.subarray(stored, stored + padded);
    for (let i = size; i < padded; i++) this.add(i, i, 1);
  }

  /** Adds to the entry (row, column) and its mirror image, which are one number. */
  add(row: number, column: number, value: number): void {
    this.entries[row >= column ? position(row, column) : position(column, row)] += value;
  }

  /** The diagonal entry; after `factor`, the pivot. */
  diagonal(index: number): number {
    return this.entries[position(index, index)];
  }

  /** `onRows` is told the share of the rows that are done. */
  factor(onRows?: (share: number) => void): void {
    const scratch = this.vector.byteOffset + this.vector.byteLength;
    for (let first = this.factored; first < this.panels; first += GROUP) {
      onRows?.(first / this.panels);
      this.kernels.factorPanels(0, first, Math.min(first + GROUP, this.panels), scratch);
    }
    this.factored = this.panels;
  }

  /** inverse(L) b: the first half of a solve, which all leading blocks share. */
  forward(b: Float64Array): Float64Array {
    this.vector.fill(0).set(b);
    this.kernels.forward(0, this.panels, this.vector.byteOffset);
    return this.vector.slice(0, this.size);
  }

  /** Finishes a solve of the leading block of `count` rows from the result of `forward`. Later unknowns are zero. */
  backward(y: Float64Array, count: number = this.size): Float64Array {
    this.vector.fill(0);
    for (let i = 0; i < count; i++) this.vector[i] = y[i] / this.diagonal(i);
    this.kernels.backward(0, Math.ceil(count / 4), this.vector.byteOffset);
    return this.vector.slice(0, this.size);
  }

  /** Solves the leading block of `count` rows in place, for four right-hand sides. Row i of side k is x[4i + k]. */
  solveFour(x: Float64Array, count: number): void {
    const { buffer, byteOffset, byteLength, length } = this.vector;
    const scratch = new Float64Array(buffer, byteOffset + byteLength, 4 * length);
    scratch.fill(0).set(x.subarray(0, 4 * count));
    this.kernels.solveFour(0, count, scratch.byteOffset);
    x.set(scratch.subarray(0, x.length));
  }
}

/** The layout is described in tiles.simd.ts. */
export function position(row: number, column: number): number {
  const panel = row >> 2;
  return 8 * panel * (panel + 1) + 4 * column + (row & 3);
}
