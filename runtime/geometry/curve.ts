// Straight lines and arcs of ellipses, each with a parameter t that runs from 0 at `from` to 1 at `to`. Positions are
// worked out as offsets from `from`, which keeps their relative accuracy close to that end.

import { clamp, leastBy, total } from "../numerics/arrays.js";
import { type Complex, log1p, over, root, times } from "../numerics/complex.js";
import { cosine, hull, type Interval } from "../numerics/interval.js";
import { gauss } from "../numerics/legendre.js";
import { evenGrid, signChanges } from "../numerics/roots.js";
import {
  angleBetween,
  combined,
  cross,
  distance,
  dot,
  left,
  minus,
  norm,
  plus,
  type Point,
  positiveAngle,
  scaled,
  towards,
} from "./vector.js";

export interface Line {
  readonly kind: "line";
  readonly from: Point;
  readonly to: Point;
}

/** The points from + u (cos a - 1) + v sin a, with a = t sweep. u and v are conjugate radii, and sweep is positive. */
export interface Arc {
  readonly kind: "arc";
  readonly from: Point;
  readonly to: Point;
  readonly u: Point;
  readonly v: Point;
  readonly sweep: number;
}

export type Curve = Line | Arc;
export type Box = readonly [x: Interval, y: Interval];

export function line(from: Point, to: Point): Line {
  return { kind: "line", from, to };
}

/** The circular arc through three points, which must not lie on a line. */
export function arcThrough(from: Point, through: Point, to: Point): Arc {
  const [a, b] = [minus(through, from), minus(to, from)];
  const u = scaled(left(combined(dot(a, a), b, -dot(b, b), a)), 0.5 / cross(a, b));
  const turn = angleBetween(a, minus(to, through));
  return { kind: "arc", from, to, u, v: scaled(left(u), Math.sign(turn)), sweep: 2 * Math.abs(turn) };
}

/** A whole ellipse, counter-clockwise. */
export function ellipse(center: Point, radii: Point, angle: number): Arc {
  const axis = towards(angle);
  const u = scaled(axis, radii[0]);
  const from = plus(center, u);
  return { kind: "arc", from, to: from, u, v: scaled(left(axis), radii[1]), sweep: 2 * Math.PI };
}

export function isClosed(curve: Curve): boolean {
  return curve.kind === "arc" && curve.sweep >= 2 * Math.PI;
}

function isCircular({ u, v }: Arc): boolean {
  return Math.abs(dot(u, u) - dot(v, v)) + Math.abs(dot(u, v)) < 1e-12 * dot(u, u);
}

export function offsetAt(curve: Curve, t: number): Point {
  if (curve.kind === "line") return [(curve.to[0] - curve.from[0]) * t, (curve.to[1] - curve.from[1]) * t];
  const angle = curve.sweep * t;
  return combined(-2 * Math.sin(angle / 2) ** 2, curve.u, Math.sin(angle), curve.v);
}

export function pointAt(curve: Curve, t: number): Point {
  return t === 1 ? curve.to : plus(curve.from, offsetAt(curve, t));
}

/** The derivative with respect to t. */
export function velocityAt(curve: Curve, t: number): Point {
  if (curve.kind === "line") return minus(curve.to, curve.from);
  const { u, v, sweep } = curve;
  return combined(-sweep * Math.sin(sweep * t), u, sweep * Math.cos(sweep * t), v);
}

/** Writes `from` plus the offset, and then the velocity, for loops that cannot afford to make points. */
export function writePlace(curve: Curve, t: number, out: Float64Array, at: number): void {
  const { from } = curve;
  if (curve.kind === "line") {
    for (let k = 0; k < 2; k++) out[at + k] = from[k] + (out[at + 2 + k] = curve.to[k] - from[k]) * t;
    return;
  }
  const { u, v, sweep } = curve;
  const half = Math.sin((sweep * t) / 2);
  const fall = 2 * half * half;
  const sin = Math.sin(sweep * t);
  for (let k = 0; k < 2; k++) {
    out[at + k] = from[k] + (sin * v[k] - fall * u[k]);
    out[at + 2 + k] = sweep * ((1 - fall) * v[k] - sin * u[k]);
  }
}

/** The curvature as a vector that points to the centre of curvature. */
export function curvatureAt(curve: Curve, t: number): Point {
  if (curve.kind === "line") return [0, 0];
  const velocity = velocityAt(curve, t);
  return scaled(left(velocity), (cross(curve.u, curve.v) * curve.sweep ** 3) / dot(velocity, velocity) ** 2);
}

/** The part between two parameters, in that direction. The caller may name its ends, to share them with neighbours. */
export function part(
  curve: Curve,
  t0: number,
  t1: number,
  from: Point = pointAt(curve, t0),
  to: Point = pointAt(curve, t1),
): Curve {
  if (curve.kind === "line") return line(from, to);
  const [cos, sin] = [Math.cos(curve.sweep * t0), Math.sin(curve.sweep * t0)];
  const u = combined(cos, curve.u, sin, curve.v);
  const v = scaled(combined(-sin, curve.u, cos, curve.v), Math.sign(t1 - t0));
  return { kind: "arc", from, to, u, v, sweep: curve.sweep * Math.abs(t1 - t0) };
}

export function reversed(curve: Curve): Curve {
  return part(curve, 1, 0);
}

export function lengthOf(curve: Curve): number {
  return curve.kind === "line" || isCircular(curve) ? norm(velocityAt(curve, 0)) : integralAlong(curve, () => 1);
}

/** Of a smooth and positive function of t, over the length. */
export function integralAlong(curve: Curve, f: (t: number) => number): number {
  const density = (t: number): number => f(t) * norm(velocityAt(curve, t));
  const { nodes, weights } = gauss(12);
  const between = (t0: number, t1: number): number =>
    total(nodes.keys(), (i) => (t1 - t0) * weights[i] * density(t0 + (t1 - t0) * nodes[i]));
  const refined = (t0: number, t1: number, coarse: number): number => {
    const middle = (t0 + t1) / 2;
    const [first, second] = [between(t0, middle), between(middle, t1)];
    if (t1 - t0 < 1e-6 || !(Math.abs(first + second - coarse) > 1e-13 * coarse)) return first + second;
    return refined(t0, middle, first) + refined(middle, t1, second);
  };
  return refined(0, 1, between(0, 1));
}

/** The tight bounding box of the part between two parameters. */
export function boxOf(curve: Curve, t0: number = 0, t1: number = 1): Box {
  const range = (axis: 0 | 1): Interval => {
    if (curve.kind === "line") return hull(pointAt(curve, t0)[axis], pointAt(curve, t1)[axis]);
    const [u, v] = [curve.u[axis], curve.v[axis]];
    const phase = Math.atan2(v, u);
    const [low, high] = cosine([curve.sweep * t0 - phase, curve.sweep * t1 - phase]);
    return [curve.from[axis] - u + Math.hypot(u, v) * low, curve.from[axis] - u + Math.hypot(u, v) * high];
  };
  return [range(0), range(1)];
}

/** The components of a vector along an arc's u and v. In these the arc is part of the unit circle. */
export function inArcFrame({ u, v }: Arc, vector: Point): Point {
  return scaled([cross(vector, v), cross(u, vector)], 1 / cross(u, v));
}

/** A point in an arc's frame, measured from its centre. */
export function fromCentre(arc: Arc, point: Point): Point {
  return plus(inArcFrame(arc, minus(point, arc.from)), [1, 0]);
}

/** Arcs grow like exp(|Im a|) off the real axis, so a more distant singularity brings no faster convergence. */
export const FARTHEST_ANGLE = 2;

/**
 * The complex parameters at which the curve, continued analytically, passes through the point from + offset: where
 * kernels centred on that point are singular. Of an arc's periodic copies, those closest to the parameter `near`.
 */
export function preimages(curve: Curve, offset: Point, near: number): Complex[] {
  if (curve.kind === "line") return [over(offset, minus(curve.to, curve.from))];
  // In complex numbers, with e = exp(i a) - 1: alpha e^2 + (alpha - beta - p) e - p = 0. A mirror keeps |alpha| > |beta|.
  const mirror = Math.sign(cross(curve.u, curve.v));
  const [u, v, p] = [curve.u, curve.v, offset].map(([x, y]): Point => [x, mirror * y]);
  const alpha = combined(0.5, u, -0.5, left(v));
  const b = combined(-1, left(v), -1, p);
  const radical = root(combined(1, times(b, b), 4, times(alpha, p)), 2);
  const q = combined(-0.5, b, dot(b, radical) < 0 ? 0.5 : -0.5, radical);
  return [over(scaled(p, -1), q), over(q, alpha)].map((e) => {
    const [logarithm, angle] = log1p(e);
    const turns = Math.round((near * curve.sweep - angle) / (2 * Math.PI));
    return scaled([angle + 2 * Math.PI * turns, Math.min(Math.abs(logarithm), FARTHEST_ANGLE)], 1 / curve.sweep);
  });
}

/** The foci of an ellipse that is not a circle. Its parameter is singular there. */
export function fociOf(curve: Curve): Point[] {
  if (curve.kind === "line" || isCircular(curve)) return [];
  const half = root(plus(times(curve.u, curve.u), times(curve.v, curve.v)), 2);
  const center = minus(curve.from, curve.u);
  return [plus(center, half), minus(center, half)];
}

export interface Nearest {
  readonly t: number;
  readonly distance: number;
}

export function nearestOn(curve: Curve, point: Point): Nearest {
  const offset = minus(point, curve.from);
  const at = (t: number): Nearest => ({ t, distance: distance(offsetAt(curve, t), offset) });
  if (curve.kind === "line") return at(clamp(preimages(curve, offset, 0)[0][0], 0, 1));
  const [x, y] = fromCentre(curve, point);
  const radial = Math.min(positiveAngle(Math.atan2(y, x)) / curve.sweep, 1);
  const candidates = [0, 1, radial];
  if (!isCircular(curve)) {
    const seeds = preimages(curve, offset, 0.5).flatMap(([re, im]) => [re - im, re, re + im]);
    const grid = [...evenGrid(16), ...seeds.filter((t) => t > 0 && t < 1)].sort((a, b) => a - b);
    candidates.push(...signChanges((t) => dot(minus(offsetAt(curve, t), offset), velocityAt(curve, t)), grid));
  }
  return leastBy(candidates.map(at), (candidate) => candidate.distance);
}

/** The angle that the curve sweeps as seen from a point that is not on it. */
export function sweptAngle(curve: Curve, point: Point): number {
  const direct = angleBetween(minus(curve.from, point), minus(curve.to, point));
  if (curve.kind === "line" || norm(fromCentre(curve, point)) >= 1) return direct;
  // From inside the ellipse the arc turns one way only, by at least half of its own sweep.
  const sense = Math.sign(cross(curve.u, curve.v));
  if (isClosed(curve)) return 2 * Math.PI * sense;
  return sense * positiveAngle(sense * direct);
}

/** The curve's share of the area of a closed path, as a fan from `origin`; positive counter-clockwise. */
export function areaUnder(curve: Curve, origin: Point): number {
  const triangle = cross(minus(curve.from, origin), minus(curve.to, origin)) / 2;
  if (curve.kind === "line") return triangle;
  return triangle + (cross(curve.u, curve.v) * (curve.sweep - Math.sin(curve.sweep))) / 2;
}
