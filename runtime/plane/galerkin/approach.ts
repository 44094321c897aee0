// The representation formula holds inside the material, so a value on a side or at a vertex is a limit from inside.

import { lengthOf, velocityAt } from "../../geometry/curve.js";
import type { Foot } from "../../geometry/locate.js";
import { combined, distance, left, plus, type Point, scaled, unit } from "../../geometry/vector.js";
import { bisector, type Wedge } from "../../geometry/wedges.js";
import { clamp, leastBy, smallest } from "../../numerics/arrays.js";
import type { Model, Spot } from "../model.js";
import { cellParameter, type Site, siteAt, siteOn } from "./cell.js";
import type { Element, Space } from "./space.js";

/** The limit is the weighted sum of the values at these sites. */
export type Approach = readonly { readonly site: Site; readonly weight: number }[];

/** The distance of the sites, as a share of the local length. It balances rounding against the error of a straight line. */
const STEP = 3e-6;
/** The relative error that is left at that balance. */
export const APPROACH_ERROR = 2e-10;

/** The element at a point of a side, and its parameter there. */
export function elementAt({ elements }: Space, { side, t }: Foot): { element: Element; t: number } {
  const own = elements.filter(({ arm }) => arm.side === side);
  const element = leastBy(own, (candidate) => Math.abs(cellParameter(candidate, t) - 0.5));
  return { element, t: clamp(cellParameter(element, t), 0, 1) };
}

/** The straight line through the values one and two steps from `origin`, read at `depth`. */
function extrapolation({ anchor, offset }: Site, direction: Point, step: number, depth: number): Approach {
  return [
    { site: { anchor, offset: combined(1, offset, step, direction) }, weight: 2 - depth / step },
    { site: { anchor, offset: combined(1, offset, 2 * step, direction) }, weight: depth / step - 1 },
  ];
}

/** The limit at a point that lies `depth` from its foot, on the left (1) or right (-1), unless it is far enough off. */
export function approachToSide(space: Space, foot: Foot, face: number, depth: number): Approach | undefined {
  const { element, t } = elementAt(space, foot);
  const origin = siteOn(element, t);
  const { curve } = foot.side;
  const toEnd = smallest([curve.from, curve.to], (end) => distance(end, plus(origin.anchor, origin.offset)));
  const step = STEP * Math.min(element.length, toEnd);
  return depth < step
    ? extrapolation(origin, scaled(unit(left(velocityAt(curve, foot.t))), face), step, depth)
    : undefined;
}

/** The limit of a bounded stress at the vertex of a wedge. */
export function approachToVertex({ elements }: Space, wedge: Wedge): Approach {
  const point = wedge.first.curve.from;
  const length = smallest(elements, ({ arm, from, length }) =>
    from === 0 && arm.anchor === point ? length : Infinity,
  );
  return extrapolation(siteAt(point), bisector(wedge), STEP * length, 0);
}

/** A site so near a vertex that the displacement is the vertex's own. Elements are anchored there, so nothing is lost. */
export function siteInWedge(wedge: Wedge): Site {
  const { curve } = wedge.first;
  return { anchor: curve.from, offset: scaled(bisector(wedge), 1e-26 * lengthOf(curve)) };
}

export function siteOfSpot({ wedges }: Model, { point, vertex }: Spot): Site {
  return vertex === undefined ? siteAt(point) : siteInWedge(wedges[vertex][0]);
}
