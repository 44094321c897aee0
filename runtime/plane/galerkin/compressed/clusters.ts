// Elements in clusters, and which of those are far from each other through every lens.

import { pointAt } from "../../../geometry/curve.js";
import { minus, type Point } from "../../../geometry/vector.js";
import { type Cluster, ClusterTree, type Pair } from "../../../numerics/fast/cluster-tree.js";
import type { Layout } from "../../../numerics/fast/multipole.js";
import { evenGrid } from "../../../numerics/roots.js";
import type { Lens } from "../../lenses.js";
import { pointOf } from "../../place.js";
import { siteOn } from "../cell.js";
import type { Element } from "../space.js";

/** The gap between two far clusters is at least this many times the larger radius. */
export const GAP = 1.2;
/** The points that stand for an arc, and how far it may pass beyond them. */
const [ON_ARC, BULGE] = [evenGrid(8), 1.01];

export class Clusters {
  readonly tree: ClusterTree;
  readonly far: readonly Pair[];
  /** Of elements in different groups. */
  readonly near: readonly (readonly [number, number])[];
  /** By element: its centre, from its anchor. */
  readonly centres: Point[] = [];
  /** By cluster: the anchor of its first element, and its centre from there, which keeps the digits of tiny elements. */
  private readonly places: Float64Array;
  private readonly radii: readonly Float64Array[];

  /** Each view is the lenses of one series. */
  constructor(
    elements: readonly Element[],
    groups: readonly (readonly number[])[],
    private readonly views: readonly (readonly Lens[])[],
  ) {
    const tree = (this.tree = new ClusterTree(
      elements.map((element) => pointOf(siteOn(element, 0.5))),
      groups,
    ));
    const outlines = elements.map(({ curve }) =>
      curve.kind === "line" ? [curve.from, curve.to] : ON_ARC.map((t) => pointAt(curve, t)),
    );
    const count = tree.clusters.length;
    this.places = new Float64Array(4 * count);
    this.radii = views.map(() => new Float64Array(count));
    for (const cluster of tree.clusters) this.measure(cluster, elements, outlines);

    const isFar = ({ index: a }: Cluster, { index: b }: Cluster): boolean => {
      const [x, y] = this.step(a, b);
      return this.radii.every(
        (own, k) => seenLength(views[k], x, y, Math.min) >= own[a] + own[b] + GAP * Math.max(own[a], own[b]),
      );
    };
    const { far, near } = tree.pairs(isFar, ({ index }) => this.radii[0][index]);
    this.far = far;
    this.near = near.map(([a, b]) => [tree.items[a.first], tree.items[b.first]]);
  }

  step(from: number, to: number): Point {
    const { places } = this;
    const [a, b] = [4 * from, 4 * to];
    return [
      places[b] - places[a] + (places[b + 2] - places[a + 2]),
      places[b + 1] - places[a + 1] + (places[b + 3] - places[a + 3]),
    ];
  }

  layoutOf(view: number, far: readonly Pair[] = this.far): Layout {
    return {
      tree: this.tree,
      far,
      radii: this.radii[view],
      step: (from, to) => this.step(from, to),
      lengthOf: ([x, y]) => seenLength(this.views[view], x, y, Math.min),
    };
  }

  private measure(
    { index, first, end }: Cluster,
    elements: readonly Element[],
    outlines: readonly (readonly Point[])[],
  ): void {
    const { items } = this.tree;
    const { anchor } = elements[items[first]].arm;
    const xs: number[] = [];
    const ys: number[] = [];
    let [left, right, low, high, margin] = [Infinity, -Infinity, Infinity, -Infinity, 1];
    for (let k = first; k < end; k++) {
      const shift = minus(elements[items[k]].arm.anchor, anchor);
      if (outlines[items[k]].length > 2) margin = BULGE;
      for (const point of outlines[items[k]]) {
        const x = shift[0] + point[0];
        const y = shift[1] + point[1];
        xs.push(x);
        ys.push(y);
        left = Math.min(left, x);
        right = Math.max(right, x);
        low = Math.min(low, y);
        high = Math.max(high, y);
      }
    }
    const centre: Point = [(left + right) / 2, (low + high) / 2];
    this.places.set([anchor[0], anchor[1], centre[0], centre[1]], 4 * index);
    if (end - first === 1) this.centres[items[first]] = centre;
    this.views.forEach((lenses, view) => {
      let radius = 0;
      for (let k = 0; k < xs.length; k++)
        radius = Math.max(radius, seenLength(lenses, xs[k] - centre[0], ys[k] - centre[1], Math.max));
      this.radii[view][index] = margin * radius;
    });
  }
}

/** The least or the greatest length of a step through some lenses. */
function seenLength(lenses: readonly Lens[], x: number, y: number, choose: (a: number, b: number) => number): number {
  let square = 0;
  for (let k = 0; k < lenses.length; k++) {
    const own = (x + lenses[k][0] * y) ** 2 + (lenses[k][1] * y) ** 2;
    square = k === 0 ? own : choose(square, own);
  }
  return Math.sqrt(square);
}
