// Clusters of items in space, each in a box that is flat if the cluster is, and which of them are far apart.

import { EigenvalueDecomposition } from "ml-matrix";
import { added, inner, leastBy, total } from "../arrays.js";
import { type Cluster, ClusterTree, middleOf, type Pair } from "./cluster-tree.js";

type Vector = readonly number[];

export interface Box {
  readonly centre: Vector;
  /** Unit vectors, and the half length along each. */
  readonly axes: readonly Vector[];
  readonly halves: Vector;
  readonly radius: number;
}

const UNITS = [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(i === j)));
const CORNERS = Array.from({ length: 8 }, (_, k) => [0, 1, 2].map((axis) => ((k >> axis) & 1 ? 1 : -1)));

export class Boxes {
  readonly tree: ClusterTree;
  /** By cluster. Each holds those of its children. */
  readonly boxes: Box[] = [];
  readonly far: readonly Pair[];
  /** By item: the items of other groups that it is not far from. */
  readonly near: readonly number[][];
  /** By cluster: the least gap between its sphere, or one above it, and that of a far partner. */
  readonly gaps: Float64Array;

  /** Each item is given by points that outline it. The gap of a far pair is at least `apart` times the larger radius. */
  constructor(outlines: readonly (readonly Vector[])[], groups: readonly (readonly number[])[], apart: number) {
    const { boxes } = this;
    const { clusters, items } = (this.tree = new ClusterTree(outlines.map(middleOf), groups));
    for (const { index, first, children } of clusters.toReversed())
      boxes[index] = boxOf(
        children.length > 0
          ? children.flatMap((child) => CORNERS.map((corner) => placeIn(boxes[child.index], corner)))
          : outlines[items[first]],
      );

    const radiusOf = ({ index }: Cluster): number => boxes[index].radius;
    const gapOf = (a: Cluster, b: Cluster): number => {
      const [p, q] = [boxes[a.index].centre, boxes[b.index].centre];
      return Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2) - radiusOf(a) - radiusOf(b);
    };
    const { far, near } = this.tree.pairs(
      (a, b) => gapOf(a, b) >= apart * Math.max(radiusOf(a), radiusOf(b)),
      radiusOf,
    );
    this.far = far;
    this.near = outlines.map(() => []);
    for (const [a, b] of near) {
      this.near[items[a.first]].push(items[b.first]);
      this.near[items[b.first]].push(items[a.first]);
    }
    const gaps = (this.gaps = new Float64Array(clusters.length).fill(Infinity));
    for (const pair of far) for (const { index } of pair) gaps[index] = Math.min(gaps[index], gapOf(...pair));
    for (const { index, parent } of clusters) if (parent) gaps[index] = Math.min(gaps[index], gaps[parent.index]);
  }
}

/** `shares` run from -1 to 1 along each axis. */
export function placeIn({ centre, axes, halves }: Omit<Box, "radius">, shares: Vector): number[] {
  const [a, b, c] = [shares[0] * halves[0], shares[1] * halves[1], shares[2] * halves[2]];
  return centre.map((x, k) => x + a * axes[0][k] + b * axes[1][k] + c * axes[2][k]);
}

/** Along the coordinates, or across the direction in which the points spread least if that makes it much thinner. */
function boxOf(points: readonly Vector[]): Box {
  const upright = boxAlong(UNITS, points);
  if (upright.halves.some((half) => half < 1e-9 * upright.radius)) return upright;
  const mean = UNITS.map((_, k) => total(points, (point) => point[k]) / points.length);
  const steps = points.map((point) => added(point, mean, -1).map((x) => x / upright.radius));
  const moments = UNITS.map((_, i) => UNITS.map((__, j) => total(steps, (step) => step[i] * step[j])));
  const normal = new EigenvalueDecomposition(moments, { assumeSymmetric: true }).eigenvectorMatrix.getColumn(0);
  // Clusters in one plane get the same axes, so that a box is no larger than its children's are together.
  const axis = leastBy([0, 1, 2], (k) => Math.abs(normal[k]) + 1e-3 * k);
  const first = added(UNITS[axis], normal, -normal[axis]).map((x) => x / Math.sqrt(1 - normal[axis] ** 2));
  const second = [1, 2, 0].map((k) => normal[k] * first[(k + 1) % 3] - normal[(k + 1) % 3] * first[k]);
  const bulkOf = ({ halves }: Box): number =>
    halves.reduce((product, half) => product * (half + 0.3 * upright.radius), 1);
  const tilted = boxAlong([first, second, normal], points);
  return bulkOf(tilted) < 0.9 * bulkOf(upright) ? tilted : upright;
}

function boxAlong(axes: readonly Vector[], points: readonly Vector[]): Box {
  const steps = points.map((point) => added(point, points[0], -1));
  const ranges = axes.map((axis) => {
    const heights = steps.map((step) => inner(step, axis));
    return [Math.min(...heights), Math.max(...heights)];
  });
  const halves = ranges.map(([low, high]) => (high - low) / 2);
  const middles = ranges.map(([low, high]) => (high + low) / 2);
  const centre = placeIn({ centre: points[0], axes, halves: middles }, [1, 1, 1]);
  return { centre, axes, halves, radius: Math.hypot(...halves) };
}
