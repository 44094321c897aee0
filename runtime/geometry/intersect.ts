import { smallest } from "../numerics/arrays.js";
import { evenGrid, signChanges } from "../numerics/roots.js";
import { grown } from "./box.js";
import { BoxIndex } from "./box-index.js";
import {
  type Arc,
  boxOf,
  type Curve,
  fromCentre,
  inArcFrame,
  type Line,
  nearestOn,
  pointAt,
  velocityAt,
} from "./curve.js";
import { cross, distance, dot, minus, norm, type Point } from "./vector.js";

/**
 * The points where two curves cross or touch, to within `tolerance`. Where they run together, these are the ends of the
 * shared stretch.
 */
export function meetingPoints(a: Curve, b: Curve, tolerance: number): Point[] {
  const liesOn = (curve: Curve, point: Point): boolean => nearestOn(curve, point).distance <= tolerance;
  const points = [...[a.from, a.to].filter((end) => liesOn(b, end)), ...[b.from, b.to].filter((end) => liesOn(a, end))];
  const [first, second] = a.kind === "line" ? [a, b] : [b, a];
  for (const t of crossings(first, second, tolerance)) {
    const point = pointAt(first, t);
    // The tolerance across two curves allows for much more along them where they cross at a shallow angle.
    const isKnown = (known: Point): boolean => distance(known, point) <= 1e3 * tolerance;
    if (liesOn(second, point) && !points.some(isKnown)) points.push(point);
  }
  return points;
}

/** Parameters of `a` at which it meets the whole line or ellipse that `b` is part of. `a` is a line if either is. */
function crossings(a: Curve, b: Curve, tolerance: number): number[] {
  if (b.kind === "line") return lineCrossing(a, b, tolerance);
  const gap = (t: number): number => {
    const local = fromCentre(b, pointAt(a, t));
    const gradient = norm([dot(local, inArcFrame(b, [1, 0])), dot(local, inArcFrame(b, [0, 1]))]);
    return gradient === 0 ? -Infinity : ((norm(local) - 1) * norm(local)) / gradient;
  };
  // The gap keeps its sign or changes it once between turning points. A turning point without a gap is a tangency.
  const grid = [0, ...turningPoints(a, b), 1];
  const isTouching = grid.map((t) => Math.abs(gap(t)) <= tolerance);
  if (isTouching.every(Boolean)) return [];
  return grid.flatMap((t, i) => {
    if (isTouching[i]) return [t];
    return i > 0 && !isTouching[i - 1] ? signChanges(gap, [grid[i - 1], t]) : [];
  });
}

function turningPoints(a: Curve, b: Arc): number[] {
  const slope = (t: number): number => dot(fromCentre(b, pointAt(a, t)), inArcFrame(b, velocityAt(a, t)));
  return signChanges(slope, evenGrid(a.kind === "line" ? 1 : 96));
}

function lineCrossing(a: Curve, b: Line, tolerance: number): number[] {
  const along = minus(b.to, b.from);
  const [start, end] = [a.from, a.to].map((point) => cross(along, minus(point, b.from)) / norm(along));
  return Math.min(Math.abs(start), Math.abs(end)) > tolerance && start * end < 0 ? [start / (start - end)] : [];
}

/** The pairs of curves whose boxes come within a margin of each other: one for all, or the larger of their own two. */
export function* closePairs(
  curves: readonly Curve[],
  margins: number | readonly number[],
): Generator<[number, number]> {
  const boxes = curves.map((curve) => boxOf(curve));
  const marginOf = (i: number): number => (typeof margins === "number" ? margins : margins[i]);
  const index = new BoxIndex(boxes);
  const order = [...curves.keys()].sort((i, j) => boxes[i][0][0] - boxes[j][0][0]);
  const ranks = new Int32Array(order.length);
  order.forEach((i, rank) => (ranks[i] = rank));
  for (const i of order)
    yield* index
      .meeting(grown(boxes[i], marginOf(i)))
      .filter((j) => marginOf(j) < marginOf(i) || (marginOf(j) === marginOf(i) && ranks[j] > ranks[i]))
      .sort((j, k) => ranks[j] - ranks[k])
      .map((j): [number, number] => (i < j ? [i, j] : [j, i]));
}

/** Of two curves that do not cross. Between arcs it is only sampled. */
export function gapBetween(a: Curve, b: Curve): number {
  const from = (own: Curve, other: Curve): number =>
    smallest(evenGrid(own.kind === "line" ? 1 : 16), (t) => nearestOn(other, pointAt(own, t)).distance);
  return Math.min(from(a, b), from(b, a));
}
