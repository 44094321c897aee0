// How large the triangles should be: small enough to tell the features of the body apart and, where the accuracy asks
// for it, graded towards each place at which the solution is singular and nothing enriches it.

import { curvatureAt, lengthOf, nearestOn, pointAt, velocityAt } from "../../geometry/curve.js";
import { isCrack, type Side } from "../../geometry/domain.js";
import type { Focus, Sizing } from "../../geometry/mesh/sizing.js";
import { angleBetween, distance, norm, type Point } from "../../geometry/vector.js";
import type { Wedge } from "../../geometry/wedges.js";
import { smallest } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { exponentOf, hasMatchingData } from "../corners.js";
import { clearRadius } from "../extraction/recipe.js";
import { lensesOfModel, reachThrough } from "../lenses.js";
import { loadedSide, type Model, withConduction } from "../model.js";
import type { TipFrame } from "../tip-frame.js";

export interface Grading {
  /** The size of the triangles away from all features. */
  readonly largest: number;
  /** The share of a singularity's energy that the smallest triangles may miss. At 1, nothing is graded. */
  readonly miss: number;
  /** The size of the triangles at a tip, from the radius that is clear round it. */
  readonly atTip: (clear: number) => number;
}

/** A strongly anisotropic solid gets less, since its singularities reach further. */
const GROWTH = 0.5;
/** Sizes at a vertex, as shares of its distance from the next feature. Each side of a crack must cross an edge. */
const AT_CORNER = 0.6;
const AT_CRACK = 0.25;
/** The most that a curve turns along one triangle. */
const TURN = 0.45;
/** The smallest size, in roundings of the coordinates. */
const ROUNDINGS = 1e5;

/** `shrink` scales the sizes at the features. */
export function sizingOf(model: Model, frames: readonly TipFrame[], grading: Grading, shrink: number): Sizing {
  const { domain, forces } = model;
  const { largest, miss, atTip } = grading;
  const models = withConduction(model);
  const tips = new Set(frames.map(({ tip }) => tip.vertex));
  const foci = [
    ...frames.map((frame) => ({ point: frame.point, size: atTip(clearRadius(frame)) })),
    ...model.wedges.flatMap((around, vertex) =>
      around.length === 0 || tips.has(vertex) ? [] : [vertexFocus(models, vertex, miss)],
    ),
    ...forces.map(({ point }) => ({
      point,
      size: Math.sqrt(miss) * Math.min(largest, gapAt(domain.sides, point, domain.tolerance)),
    })),
    ...domain.sides.flatMap((side) => bendFoci(side, domain.sides)),
    ...(miss < 1 ? models.flatMap((each) => domain.sides.flatMap((side) => loadFoci(each, side, miss))) : []),
  ];
  const least = ROUNDINGS * domain.precision;
  return {
    foci: foci.flatMap(({ point, size }) =>
      shrink * size < largest ? [{ point, size: Math.max(shrink * size, least) }] : [],
    ),
    growth: GROWTH / Math.max(1, reachThrough(lensesOfModel(model)) / 2) ** 0.4,
    largest,
  };
}

/** The distance to the nearest side that does not pass through the point. */
function gapAt(sides: readonly Side[], point: Point, tolerance: number): number {
  return smallest(sides, ({ curve }) => {
    const gap = nearestOn(curve, point).distance;
    return gap > tolerance ? gap : lengthOf(curve);
  });
}

function vertexFocus(models: readonly Model[], vertex: number, miss: number): Focus {
  const [{ domain, wedges }] = models;
  const [point, around] = [domain.vertices[vertex], wedges[vertex]];
  const share = around.some(({ first }) => isCrack(first.side)) ? AT_CRACK : AT_CORNER;
  const depth = smallest(models, (model) => smallest(around, (wedge) => depthOf(model, wedge, miss)));
  return { point, size: Math.min(share, depth) * gapAt(domain.sides, point, domain.tolerance) };
}

/** Of a displacement r^exponent, the energy within a radius goes as its power 2 exponent. */
function depthOf(model: Model, wedge: Wedge, miss: number): number {
  const exponent = exponentOf(model, wedge);
  // A slight bend has an exponent near 1, and is hardly singular at all.
  const strength = Math.min(1, (4 * (exponent - 1)) ** 2);
  const ofShape = (miss / strength) ** (0.5 / exponent);
  return exponent > 0.75 && !hasMatchingData(model, wedge) ? Math.min(ofShape, Math.sqrt(miss)) : ofShape;
}

/** Along a curve, triangles are short against its radius, and against the length of any neck that it makes. */
function bendFoci(side: Side, sides: readonly Side[]): Focus[] {
  const { curve, start, end } = side;
  if (curve.kind === "line") return [];
  const others = sides.filter((other) => ![other.start, other.end].some((v) => v === start || v === end));
  const cover = (t0: number, t1: number): Focus[] => {
    const t = (t0 + t1) / 2;
    const point = pointAt(curve, t);
    const length = distance(pointAt(curve, t0), point) + distance(point, pointAt(curve, t1));
    const turn = Math.abs(angleBetween(velocityAt(curve, t0), velocityAt(curve, t1)));
    const radius = 1 / norm(curvatureAt(curve, t));
    const neck = Math.sqrt(radius * smallest(others, (other) => nearestOn(other.curve, point).distance));
    const size = TURN * Math.min(radius, 1.5 * neck, (1.5 * length) / turn);
    const isLong = curve.sweep * (t1 - t0) > 1 || length > size;
    return isLong && t1 - t0 > 1e-6 ? [...cover(t0, t), ...cover(t, t1)] : [{ point, size }];
  };
  return cover(0, 1);
}

/** Where a load or a support varies faster than a low order can follow. */
function loadFoci(model: Model, side: Side, miss: number): Focus[] {
  const length = lengthOf(side.curve);
  return loadedSide(model, side).panels.flatMap(({ t0, t1, degree }) => {
    const count = Math.ceil(degree / 3);
    const size = length * Math.max((t1 - t0) / count, miss / 10);
    return count < 2 ? [] : evenGrid(count).map((s) => ({ point: pointAt(side.curve, t0 + s * (t1 - t0)), size }));
  });
}
