// Finds things by their bounds, in a time that grows only with the logarithm of their number.

import { type Cluster, ClusterTree } from "../../numerics/fast/cluster-tree.js";
import { between, type Bounds, boundsOf, gapTo, overlap, type Vec } from "./vec.js";

export class BoundsIndex<T> {
  private readonly tree?: ClusterTree;
  /** By cluster. */
  private readonly bounds: Bounds[] = [];

  constructor(
    private readonly items: readonly T[],
    boundsFor: (item: T) => Bounds,
  ) {
    if (items.length === 0) return;
    const all = items.map(boundsFor);
    const tree = (this.tree = new ClusterTree(
      all.map((own) => between(...own, 0.5)),
      all.map((_, k) => [k]),
    ));
    this.bounds = tree.clusters.map(({ first }) => all[tree.items[first]]);
    for (const { index, children } of tree.clusters.toReversed())
      if (children.length > 0) this.bounds[index] = boundsOf(children.flatMap((child) => this.bounds[child.index]));
  }

  /** The least measure of any item, or `most`. A measure must be at least `slope` times the gap from the point to the item's bounds. */
  least(point: Vec, measure: (item: T) => number, most: number, slope: number = 1): number {
    const { tree, bounds } = this;
    const search = ({ first, children }: Cluster, found: number): number => {
      if (children.length === 0) return Math.min(found, measure(this.items[tree?.items[first] ?? 0]));
      const [a, b] = [slope * gapTo(bounds[children[0].index], point), slope * gapTo(bounds[children[1].index], point)];
      const nearer = Math.min(a, b) < found ? search(children[Number(b < a)], found) : found;
      return Math.max(a, b) < nearer ? search(children[Number(b >= a)], nearer) : nearer;
    };
    return tree ? search(tree.clusters[0], most) : most;
  }

  /** In their order. */
  meeting(bounds: Bounds): T[] {
    const { tree } = this;
    const under = ({ index, first, children }: Cluster): number[] => {
      if (!tree || !overlap(this.bounds[index], bounds)) return [];
      return children.length > 0 ? children.flatMap(under) : [tree.items[first]];
    };
    return (tree ? under(tree.clusters[0]) : []).sort((a, b) => a - b).map((k) => this.items[k]);
  }
}
