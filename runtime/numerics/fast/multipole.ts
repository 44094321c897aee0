// The fast multipole method for the kernel ln Z, where Z = x I + y G is a matrix.
//
// Such matrices commute, so the series of complex numbers hold, and G need not be diagonal. With s and t the places of a source
// and a target about the centres of their clusters, and W the inverse of the step Z0 between those,
//
//   ln(Z0 + t - s) - ln Z0 = -sum of C(k + l, k) / (k + l) (-W t)^l (W s)^k.
//
// The term ln Z0 has many values, and is left to the caller. The eigenvalues of G must lie close to one conjugate pair, or
// rounding passes from a series that converges slowly into one that converges fast.

import { clamp } from "../arrays.js";
import { doubles, instantiate, type Memory } from "../wasm.js";
import type { Cluster, ClusterTree, Pair } from "./cluster-tree.js";
import { binary } from "./multipole.generated.js";

/** The exports of multipole.simd.ts. Arguments named for records are byte addresses. */
interface Loops {
  memory: Memory;
  prepare(dimension: number, generator: number, pascal: number, highest: number, scratch: number): void;
  invert(pair: number): void;
  expand(clusters: number, count: number, pairs: number, pairCount: number, digits: number): void;
  read(clusters: number, count: number): void;
  slopeAt(cluster: number, x: number, y: number): number;
}

/** The sources of an item are its values, slot by slot, times weights at points. It reads the field in the same way. */
export interface Item {
  /** x and y from its centre, in turn. */
  readonly points: readonly number[];
  /** [point][slot]. Items may share them. */
  readonly weights: Float64Array;
  readonly slots: number;
}

/** Clusters as they look through the eigenvalues of one G. */
export interface Layout {
  readonly tree: ClusterTree;
  readonly far: readonly Pair[];
  /** By cluster. */
  readonly radii: Float64Array;
  /** Whether none of its items has any points. */
  isIdle?(cluster: Cluster): boolean;
  /** From the centre of one cluster to that of another. */
  step(from: number, to: number): readonly [number, number];
  lengthOf(step: readonly [number, number]): number;
}

const HIGHEST = 48;
/** In doubles. */
const [CLUSTER, PAIR] = [8, 3];

export class Multipoles {
  /** [item][slot][row]: the sources before `expand`, and the readings after `read`. */
  readonly values: Float64Array;
  /** Where each item's start. */
  readonly starts: number[] = [0];
  private readonly loops = instantiate(binary) as Loops;
  private readonly heap: Float64Array;
  private readonly words: Uint32Array;
  /** By cluster: the logarithm of the factor by which its terms fall, and the most that it has room for. */
  private readonly rates: Float64Array;
  private readonly clusterOf: Int32Array;
  private readonly clusters: number;
  private readonly pairs: number;
  private end = 256;

  constructor(
    generator: readonly (readonly number[])[],
    private readonly layout: Layout,
    items: readonly Item[],
  ) {
    const { tree, far, radii } = layout;
    const m = generator.length;
    for (const [e, { slots }] of items.entries()) this.starts.push(this.starts[e] + slots * m);
    const [matrix, pascal, scratch] = [m * m, (HIGHEST + 1) ** 2, 128 + (HIGHEST + 4) * m * (m + 2)].map((size) =>
      this.room(size),
    );
    this.clusters = this.room(CLUSTER * tree.clusters.length);
    this.pairs = this.room((PAIR + m * m) * far.length);
    const values = this.room(this.starts[items.length]);
    const tables = new Map(
      [...new Set(items.map(({ weights }) => weights))].map((own) => [own, this.room(own.length)]),
    );
    const points = items.map((item) => this.room(item.points.length));
    const steps = far.map(([a, b]) => layout.step(a.index, b.index));
    const gaps = steps.map((step, k) => layout.lengthOf(step) - radii[far[k][0].index] - radii[far[k][1].index]);
    this.rates = ratesOf(layout, gaps);
    const sizes = Array.from(this.rates, (rate) => m * (orderFor(rate, -Math.log(Number.EPSILON)) + 1));
    const series = sizes.map((size) => this.room(2 * size));

    const heap = (this.heap = doubles(this.loops.memory, this.end));
    const words = (this.words = new Uint32Array(heap.buffer));
    this.values = heap.subarray(values, values + this.starts[items.length]);
    heap.set(
      generator.flatMap((_, j) => generator.map((row) => row[j])),
      matrix,
    );
    heap.set(PASCAL, pascal);
    for (const [table, at] of tables) heap.set(table, at);
    this.loops.prepare(m, 8 * matrix, 8 * pascal, HIGHEST, 8 * scratch);

    this.clusterOf = new Int32Array(items.length);
    for (const { index, parent, children, first } of tree.clusters) {
      const at = this.clusters + CLUSTER * index;
      if (parent && this.rates[parent.index] < Infinity && this.rates[index] < Infinity) {
        const step = layout.step(parent.index, index);
        heap[at] = step[0] / radii[parent.index];
        heap[at + 1] = step[1] / radii[parent.index];
        heap[at + 2] = radii[index] / radii[parent.index];
        words[2 * at + 6] = this.addressOf(parent.index);
      }
      words[2 * at + 8] = 8 * series[index];
      words[2 * at + 9] = 8 * (series[index] + sizes[index]);
      if (children.length > 0) continue;
      const e = tree.items[first];
      const item = items[e];
      this.clusterOf[e] = index;
      for (let k = 0; k < item.points.length; k++) heap[points[e] + k] = item.points[k] / radii[index];
      words.set(
        [
          8 * points[e],
          item.points.length / 2,
          8 * (tables.get(item.weights) ?? 0),
          item.slots,
          8 * (values + this.starts[e]),
        ],
        2 * at + 10,
      );
    }
    for (let k = 0; k < far.length; k++) {
      const at = this.pairs + (PAIR + m * m) * k;
      const a = far[k][0].index;
      const b = far[k][1].index;
      const both = radii[a] + radii[b];
      heap[at] = radii[a] / both;
      heap[at + 1] = Math.log1p(gaps[k] / Math.max(radii[a], radii[b]));
      words[2 * at + 4] = this.addressOf(a);
      words[2 * at + 5] = this.addressOf(b);
      heap[at + PAIR] = steps[k][0] / both;
      heap[at + PAIR + 1] = steps[k][1] / both;
      this.loops.invert(8 * at);
    }
  }

  /** Finds the field that each item gets from those that are far from it. */
  expand(accuracy: number): void {
    const { rates, words, layout } = this;
    const digits = -Math.log(Math.max(accuracy, Number.EPSILON));
    for (let c = 0; c < rates.length; c++) words[2 * (this.clusters + CLUSTER * c) + 7] = orderFor(rates[c], digits);
    this.loops.expand(8 * this.clusters, rates.length, 8 * this.pairs, layout.far.length, digits);
  }

  read(): void {
    this.loops.read(8 * this.clusters, this.rates.length);
  }

  /** The product of `weights` with the derivative of that field along x, at a point given from an item's centre. */
  slopeAt(item: number, x: number, y: number, weights: readonly number[]): number {
    const cluster = this.clusterOf[item];
    const radius = this.layout.radii[cluster];
    const at = this.loops.slopeAt(this.addressOf(cluster), x / radius, y / radius) / 8;
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * this.heap[at + k];
    return sum / radius;
  }

  private addressOf(cluster: number): number {
    return 8 * (this.clusters + CLUSTER * cluster);
  }

  private room(length: number): number {
    const start = this.end;
    this.end += length + (length % 2);
    return start;
  }
}

function orderFor(rate: number, digits: number): number {
  return clamp(Math.ceil(digits / rate) + 1, 1, HIGHEST);
}

/** From the least gap that a cluster or any round it has. Infinite if nothing is far from it. */
function ratesOf(layout: Layout, gaps: readonly number[]): Float64Array {
  const { tree, far, radii } = layout;
  const least = radii.map(() => Infinity);
  for (let k = 0; k < far.length; k++) for (const { index } of far[k]) least[index] = Math.min(least[index], gaps[k]);
  for (const { index, parent } of tree.clusters) if (parent) least[index] = Math.min(least[index], least[parent.index]);
  return least.map((gap, c) => (layout.isIdle?.(tree.clusters[c]) ? Infinity : Math.log1p(gap / radii[c])));
}

/** [l][k]: C(k + l, k) / (k + l). */
const PASCAL = new Float64Array((HIGHEST + 1) ** 2);
for (let l = 0; l <= HIGHEST; l++)
  for (let k = 0, binomial = 1; k <= HIGHEST; k++, binomial *= (k + l) / k)
    PASCAL[l * (HIGHEST + 1) + k] = k + l > 0 ? binomial / (k + l) : 0;
