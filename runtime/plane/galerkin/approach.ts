// The representation formula holds inside the material, so a value on a side or at a vertex is a limit from inside.

import { isClosed, lengthOf, nearestOn, velocityAt } from "../../geometry/curve.js";
import type { Side } from "../../geometry/domain.js";
import type { Foot } from "../../geometry/locate.js";
import { combined, distance, left, type Point, scaled, unit } from "../../geometry/vector.js";
import { bisector, type Wedge } from "../../geometry/wedges.js";
import { clamp, leastBy, smallest } from "../../numerics/arrays.js";
import { lagrangeWeights } from "../../numerics/polynomial.js";
import type { Model } from "../model.js";
import { pointOf, type Site, siteAt } from "../place.js";
import type { Spot } from "../spots.js";
import { cellParameter, siteOn } from "./cell.js";
import type { Discretisation } from "./influence.js";
import type { Element, Space } from "./space.js";

/** The limit is the weighted sum of the values at these sites. */
export type Approach = readonly { readonly site: Site; readonly weight: number }[];

/** The sites are this share of the local length apart, which balances rounding against the error of a cubic. */
const STEP = 2e-4;
const SITES = [1, 2, 3, 4];
/** The relative error that is left at that balance. */
export const APPROACH_ERROR = 1e-10;

/** The element at a point of a side, and its parameter there. */
export function elementAt({ elements }: Space, { side, t }: Foot): { element: Element; t: number } {
  const own = elements.filter(({ arm }) => arm.side === side);
  const element = leastBy(own, (candidate) => Math.abs(cellParameter(candidate, t) - 0.5));
  return { element, t: clamp(cellParameter(element, t), 0, 1) };
}

/** The cubic through the values a few steps from `origin`, read at `depth`. */
function extrapolation({ anchor, offset }: Site, direction: Point, step: number, depth: number): Approach {
  const weights = lagrangeWeights(SITES, depth / step);
  return SITES.map((k, i) => ({
    site: { anchor, offset: combined(1, offset, k * step, direction) },
    weight: weights[i],
  }));
}

/** A step that keeps all the sites well short of any side but those given. */
function stepFrom({ domain }: Model, point: Point, own: readonly Side[], length: number): number {
  const clearance = smallest(domain.sides, (side) =>
    own.includes(side) ? Infinity : nearestOn(side.curve, point).distance,
  );
  const toAxis = domain.axis && point[0] > 0 ? point[0] : Infinity;
  return Math.min(STEP * length, clearance / 200, STEP * toAxis);
}

/** The limit at a point that lies `depth` from its foot, on the left (1) or right (-1), unless it is far enough off. */
export function approachToSide(
  { model, space }: Discretisation,
  foot: Foot,
  face: number,
  depth: number,
): Approach | undefined {
  const { element, t } = elementAt(space, foot);
  const origin = siteOn(element, t);
  const point = pointOf(origin);
  const { curve } = foot.side;
  const toEnd = isClosed(curve) ? Infinity : smallest([curve.from, curve.to], (end) => distance(end, point));
  const step = stepFrom(model, point, [foot.side], Math.min(element.length, toEnd));
  return depth < step
    ? extrapolation(origin, scaled(unit(left(velocityAt(curve, foot.t))), face), step, depth)
    : undefined;
}

/** The limit of a bounded stress at the vertex of a wedge. */
export function approachToVertex({ model, space }: Discretisation, wedge: Wedge): Approach {
  const point = wedge.first.curve.from;
  const touching = space.elements.filter(({ arm, from }) => from === 0 && distance(arm.anchor, point) === 0);
  const step = stepFrom(
    model,
    point,
    touching.map(({ arm }) => arm.side),
    smallest(touching, ({ length }) => length),
  );
  return extrapolation(siteAt(point), bisector(wedge), step, 0);
}

/** A site so near a vertex that the displacement is the vertex's own. Elements are anchored there, so nothing is lost. */
export function siteInWedge(wedge: Wedge): Site {
  const { curve } = wedge.first;
  return { anchor: curve.from, offset: scaled(bisector(wedge), 1e-26 * lengthOf(curve)) };
}

export function siteOfSpot({ wedges }: Model, { point, vertex }: Spot): Site {
  return vertex === undefined ? siteAt(point) : siteInWedge(wedges[vertex][0]);
}
