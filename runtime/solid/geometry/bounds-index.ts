// Finds things by their bounds, in a time that grows only with the logarithm of their number.

import { type Cluster, ClusterTree } from "../../numerics/fast/cluster-tree.js";
import { between, type Bounds, boundsOf, gapTo, overlap, type Vec } from "./vec.js";

export class BoundsIndex<T> {
  private readonly tree?: ClusterTree;
  /** By cluster. */
  private readonly bounds: Bounds[] = [];
  private readonly floors: number[] = [];

  /** An item's floor is for `least`. */
  constructor(
    private readonly items: readonly T[],
    boundsFor: (item: T) => Bounds,
    floorFor: (item: T) => number = () => 0,
  ) {
    if (items.length === 0) return;
    const all = items.map(boundsFor);
    const tree = (this.tree = new ClusterTree(
      all.map((own) => between(...own, 0.5)),
      all.map((_, k) => [k]),
    ));
    this.bounds = tree.clusters.map(({ first }) => all[tree.items[first]]);
    this.floors = tree.clusters.map(({ first }) => floorFor(items[tree.items[first]]));
    for (const { index, children } of tree.clusters.toReversed()) {
      if (children.length === 0) continue;
      const [{ index: a }, { index: b }] = children;
      this.bounds[index] = boundsOf([...this.bounds[a], ...this.bounds[b]]);
      this.floors[index] = Math.min(this.floors[a], this.floors[b]);
    }
  }

  /** The least measure of any item, or `most`. A measure must be at least the item's floor, plus `slope` times the gap from the point to its bounds. */
  least(point: Vec, measure: (item: T) => number, most: number, slope: number = 1): number {
    const { tree, bounds, floors } = this;
    if (!tree) return most;
    const lowerOf = ({ index }: Cluster): number => floors[index] + slope * gapTo(bounds[index], point);
    const search = ({ first, children }: Cluster, found: number): number => {
      if (children.length === 0) return Math.min(found, measure(this.items[tree.items[first]]));
      const a = lowerOf(children[0]);
      const b = lowerOf(children[1]);
      const nearer = Math.min(a, b) < found ? search(children[Number(b < a)], found) : found;
      return Math.max(a, b) < nearer ? search(children[Number(b >= a)], nearer) : nearer;
    };
    return search(tree.clusters[0], most);
  }

  /** In their order. */
  meeting(bounds: Bounds): T[] {
    const { tree } = this;
    if (!tree) return [];
    const found: number[] = [];
    const search = ({ index, first, children }: Cluster): void => {
      if (!overlap(this.bounds[index], bounds)) return;
      if (children.length === 0) found.push(tree.items[first]);
      for (const child of children) search(child);
    };
    search(tree.clusters[0]);
    return found.sort((a, b) => a - b).map((k) => this.items[k]);
  }
}
