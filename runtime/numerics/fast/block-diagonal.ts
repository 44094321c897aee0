// The blocks of a symmetric matrix within groups of unknowns, each factored as a `SymmetricMatrix` is.

import { largest } from "../arrays.js";
import { binary } from "../ldl.generated.js";
import { GROUP, type Kernels, position } from "../symmetric-matrix.js";
import { doubles, instantiate } from "../wasm.js";
import { inFours } from "./vectors.js";

export class BlockDiagonal {
  /** By unknown: its last group, and its place in that. */
  readonly groupOf: Int32Array;
  private readonly places: Int32Array;
  private readonly starts: number[] = [0];
  private readonly kernels = instantiate(binary) as Kernels;
  private readonly heap: Float64Array;
  /** Where in `heap` a block's vector goes. The scratch of the factorisation follows it. */
  private readonly vector: number;

  /** The unknowns of each group are in ascending order, so the unknowns below any count make leading blocks. */
  constructor(
    readonly groups: readonly (readonly number[])[],
    size: number,
  ) {
    [this.groupOf, this.places] = [new Int32Array(size), new Int32Array(size)];
    for (const [g, unknowns] of groups.entries()) {
      unknowns.forEach((unknown, k) => {
        this.groupOf[unknown] = g;
        this.places[unknown] = k;
      });
      this.starts.push(this.starts[g] + position(inFours(unknowns.length), 0));
    }
    this.vector = this.starts[groups.length];
    this.heap = doubles(
      this.kernels.memory,
      this.vector + (1 + 4 * GROUP) * largest(groups, ({ length }) => inFours(length)),
    );
    for (const [g, { length }] of groups.entries())
      for (let k = length; k < inFours(length); k++) this.heap[this.starts[g] + position(k, k)] = 1;
  }

  /** Both must be of one group. */
  add(row: number, column: number, value: number): void {
    this.addAt(this.groupOf[row], this.places[row], this.places[column], value);
  }

  /** The same by their places in a group. */
  addAt(group: number, i: number, j: number, value: number): void {
    this.heap[this.starts[group] + (i >= j ? position(i, j) : position(j, i))] += value;
  }

  /** After `factor`, the pivot. */
  diagonal(unknown: number): number {
    return this.heap[this.starts[this.groupOf[unknown]] + position(this.places[unknown], this.places[unknown])];
  }

  factor(): void {
    for (const [g, { length }] of this.groups.entries()) {
      const panels = inFours(length) / 4;
      for (let first = 0; first < panels; first += GROUP)
        this.kernels.factorPanels(
          8 * this.starts[g],
          first,
          Math.min(first + GROUP, panels),
          8 * (this.vector + 4 * panels),
        );
    }
  }

  /** The sum of the groups' solutions, for the unknowns below `count`. The others are zero. */
  solve(loads: Float64Array, count: number = loads.length): Float64Array {
    const { heap, vector, groups, kernels } = this;
    const result = new Float64Array(loads.length);
    for (let g = 0; g < groups.length; g++) {
      const unknowns = groups[g];
      const start = this.starts[g];
      let used = 0;
      for (; used < unknowns.length && unknowns[used] < count; used++) heap[vector + used] = loads[unknowns[used]];
      const end = inFours(used);
      for (let k = used; k < end; k++) heap[vector + k] = 0;
      kernels.forward(8 * start, end / 4, 8 * vector);
      for (let k = 0; k < end; k++) heap[vector + k] = k < used ? heap[vector + k] / heap[start + position(k, k)] : 0;
      kernels.backward(8 * start, end / 4, 8 * vector);
      for (let k = 0; k < used; k++) result[unknowns[k]] += heap[vector + k];
    }
    return result;
  }

  /** For each unknown of one group, its part of the product of `weights` and `solution` once those before it are eliminated. */
  parts(group: number, weights: ArrayLike<number>, solution: Float64Array): number[] {
    const { heap, vector } = this;
    const [unknowns, start] = [this.groups[group], this.starts[group]];
    heap.fill(0, vector, vector + inFours(unknowns.length)).set(weights, vector);
    this.kernels.forward(8 * start, inFours(unknowns.length) / 4, 8 * vector);
    return unknowns.map((unknown, i) => {
      let sum = solution[unknown];
      for (let j = i + 1; j < unknowns.length; j++) sum += heap[start + position(j, i)] * solution[unknowns[j]];
      return heap[vector + i] * sum;
    });
  }
}
