import { binary } from "./simd.generated.js";

/** The exports of simd/ldl.ts. Arguments named for arrays are byte addresses. */
interface Kernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  factorPanels(matrix: number, first: number, last: number, scratch: number): void;
  forward(matrix: number, panels: number, x: number): void;
  backward(matrix: number, panels: number, x: number): void;
}

// Node has this global, but TypeScript declares it only for browsers.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

const PAGE_BYTES = 65536;
/** Panels factored together: their rows of L D stay in the level 2 cache. */
const GROUP = 8;

let compiled: object | undefined;

/**
 * A dense symmetric matrix in WebAssembly memory, factored in place as L D L' without pivoting. That is stable for
 * definite and quasi-definite matrices, and leaves every leading block factored too.
 */
export class SymmetricMatrix {
  private readonly kernels: Kernels;
  private readonly panels: number;
  private readonly entries: Float64Array;
  private readonly vector: Float64Array;

  constructor(readonly size: number) {
    compiled ??= new WebAssembly.Module(Buffer.from(binary, "base64"));
    this.kernels = new WebAssembly.Instance(compiled).exports;
    this.panels = Math.ceil(size / 4);
    const padded = 4 * this.panels;
    const stored = 8 * this.panels * (this.panels + 1);
    this.kernels.memory.grow(Math.ceil((8 * (stored + padded * (1 + 4 * GROUP))) / PAGE_BYTES));
    this.entries = new Float64Array(this.kernels.memory.buffer, 0, stored);
    this.vector = new Float64Array(this.kernels.memory.buffer, 8 * stored, padded);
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

  factor(): void {
    const scratch = this.vector.byteOffset + this.vector.byteLength;
    for (let first = 0; first < this.panels; first += GROUP) {
      this.kernels.factorPanels(0, first, Math.min(first + GROUP, this.panels), scratch);
    }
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
}

/** The layout is described in simd/ldl.ts. */
function position(row: number, column: number): number {
  const panel = row >> 2;
  return 8 * panel * (panel + 1) + 4 * column + (row & 3);
}
