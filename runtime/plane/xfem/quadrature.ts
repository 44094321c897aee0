// Gauss rules on pieces and shores, for integrands that are smooth but for roots of the distance from some tips.
//
// A piece is a fan of curved triangles from one point to its borders. If a tip is on its outline, the fan starts there,
// and the rule along each ray is in the root of the distance. Near any other tip, the triangles are halved.

import { type Curve, pointAt, velocityAt } from "../../geometry/curve.js";
import { combined, cross, minus, norm, type Point, right, scaled } from "../../geometry/vector.js";
import { leastBy, neighbours, total } from "../../numerics/arrays.js";
import { gauss, gaussOn } from "../../numerics/legendre.js";
import { type Lens, seenThrough } from "../lenses.js";
import type { Panel } from "../sampling.js";
import { cornersOf } from "./mesh.js";
import type { Border, Pieces, Shore } from "./pieces.js";

export interface Integrand {
  /** The points along each direction that its polynomial part needs. */
  readonly count: number;
  readonly tips: readonly Point[];
  readonly lenses: readonly Lens[];
}

/** A point of a shore. */
export interface Station {
  readonly point: Point;
  /** The parameter of the side. */
  readonly t: number;
  /** Out of the piece. */
  readonly normal: Point;
  readonly weight: number;
}

type Range = readonly [number, number];

/** A part is halved while it is longer than this many times its distance from a tip. */
const NEARNESS = 1.2;
/** The further points that a tip asks for, and a curved border. */
const FOR_TIPS = 3;
const FOR_BENDS = 2;
const NARROWEST = 1e-12;

/** x, y and the weight of each point in turn. */
export function areaRule(pieces: Pieces, piece: number, integrand: Integrand): number[] {
  const { tips } = integrand;
  if (tips.length === 0 && pieces.isPlain(piece)) return triangleRule(cornersOf(pieces.mesh, piece), integrand.count);
  const outline = pieces.outlineOf(piece);
  const tip = tips.find((point) => outline.some(({ curve }) => curve.from === point));
  const apex = tip ?? apexOf(outline);
  const count = integrand.count + (tips.length > 0 ? FOR_TIPS : 0);
  const radial = Math.max(count, 2 * integrand.count + 1);
  const rule: number[] = [];

  const cover = (curve: Curve, [s0, s1]: Range, [t0, t1]: Range): void => {
    const at = (s: number, t: number): Point => combined(1 - s, apex, s, pointAt(curve, t));
    const [s, t] = [(s0 + s1) / 2, (t0 + t1) / 2];
    let [across, along] = [0, 0];
    for (const point of tips) {
      const isApex = point === apex;
      // Seen from the apex, a ray is nowhere wider than at its end, and one of no length has no width.
      if (isApex && (curve.from === apex || curve.to === apex)) continue;
      const middle = at(isApex ? s1 : s, t);
      across = Math.max(across, nearness(at(s1, t0), at(s1, t1), middle, point, integrand));
      if (!isApex || s0 > 0) along = Math.max(along, nearness(at(s0, t), at(s1, t), middle, point, integrand));
    }
    if (Math.max(across, along) > NEARNESS && (s1 - s0) * (t1 - t0) > NARROWEST ** 2) {
      for (const half of halves(along > across ? [s0, s1] : [t0, t1]))
        cover(curve, along > across ? half : [s0, s1], along > across ? [t0, t1] : half);
      return;
    }
    const isSliver = tip !== undefined && (curve.from === tip || curve.to === tip);
    const turns = isSliver
      ? rooted(count + FOR_BENDS, t0, t1, curve.to === tip)
      : gaussOn(count + (curve.kind === "arc" ? FOR_BENDS : 0), t0, t1);
    const steps = tip && s0 === 0 ? rooted(radial, 0, s1, false) : gaussOn(count, s0, s1);
    for (const [u, du] of turns) {
      const ray = minus(pointAt(curve, u), apex);
      const sweep = cross(ray, velocityAt(curve, u)) * du;
      for (const [r, dr] of steps) rule.push(apex[0] + r * ray[0], apex[1] + r * ray[1], sweep * r * dr);
    }
  };
  for (const { curve } of outline)
    if (curve.kind === "arc" || (curve.from !== apex && curve.to !== apex)) cover(curve, [0, 1], [0, 1]);
  return rule;
}

/** The loads on the shore are polynomials on each of the `panels` of its side. */
export function shoreRule({ curve, on }: Shore, integrand: Integrand, panels: readonly Panel[]): Station[] {
  const { tips } = integrand;
  const [low, high] = [Math.min(on.t0, on.t1), Math.max(on.t0, on.t1)];
  const cover = (range: Range, count: number): [number, number][] => {
    const [u0, u1] = range;
    const [from, middle, to] = [u0, (u0 + u1) / 2, u1].map((u) => (u === 0 ? curve.from : pointAt(curve, u)));
    const isNear = (tip: Point): boolean =>
      tip !== from && tip !== to && nearness(from, to, middle, tip, integrand) > NEARNESS;
    if (u1 - u0 > NARROWEST && tips.some(isNear)) return halves(range).flatMap((half) => cover(half, count));
    return tips.includes(from) || tips.includes(to)
      ? rooted(2 * count, u0, u1, tips.includes(to))
      : gaussOn(count, u0, u1);
  };
  return panels
    .filter(({ t0, t1 }) => t0 < high && t1 > low)
    .flatMap(({ t0, t1, degree }) => {
      const [u0, u1] = [Math.max(t0, low), Math.min(t1, high)].map((t) => Math.abs((t - on.t0) / (on.t1 - on.t0)));
      return cover([Math.min(u0, u1), Math.max(u0, u1)], integrand.count + FOR_TIPS + Math.ceil(degree / 2));
    })
    .map(([u, du]) => {
      const velocity = velocityAt(curve, u);
      const speed = norm(velocity);
      return {
        point: pointAt(curve, u),
        t: on.t0 + u * (on.t1 - on.t0),
        normal: scaled(right(velocity), 1 / speed),
        weight: speed * du,
      };
    });
}

function triangleRule([a, b, c]: readonly Point[], count: number): number[] {
  const { nodes, weights } = gauss(count);
  const twice = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const rule: number[] = [];
  for (let i = 0; i < count; i++) {
    const x = b[0] - a[0] + nodes[i] * (c[0] - b[0]);
    const y = b[1] - a[1] + nodes[i] * (c[1] - b[1]);
    for (let j = 0; j < count; j++)
      rule.push(a[0] + nodes[j] * x, a[1] + nodes[j] * y, twice * weights[i] * weights[j] * nodes[j]);
  }
  return rule;
}

/** A point that sees all of the outline from inside, so that the weights are positive, or else the one that sees most. */
function apexOf(outline: readonly Border[]): Point {
  const corners = outline.map(({ curve }) => curve.from);
  const middle = scaled([total(corners, ([x]) => x), total(corners, ([, y]) => y)], 1 / corners.length);
  const hidden = (apex: Point, { curve }: Border): number =>
    curve.kind === "line" && (curve.from === apex || curve.to === apex)
      ? 0
      : total([0, 0.5, 1], (t) => Math.max(0, -cross(minus(pointAt(curve, t), apex), velocityAt(curve, t))));
  return leastBy([...corners, middle], (apex) => total(outline, (border) => hidden(apex, border)));
}

/** The length from a to b over the distance from `middle` to a tip, through the lens that makes the most of it. */
function nearness(a: Point, b: Point, middle: Point, tip: Point, { lenses }: Integrand): number {
  const [length, gap] = [minus(b, a), minus(middle, tip)];
  let most = 0;
  for (const lens of lenses) most = Math.max(most, norm(seenThrough(lens, length)) / norm(seenThrough(lens, gap)));
  return most;
}

function halves([low, high]: Range): Range[] {
  return neighbours([low, (low + high) / 2, high]);
}

/** A Gauss rule in the root of the distance from one end. */
function rooted(count: number, low: number, high: number, isFromHigh: boolean): [number, number][] {
  return gaussOn(count, 0, 1).map(([root, weight]) => [
    isFromHigh ? high - (high - low) * root * root : low + (high - low) * root * root,
    2 * root * (high - low) * weight,
  ]);
}
