// Points at which a field is read.

import { pointAt } from "../geometry/curve.js";
import type { Side } from "../geometry/domain.js";
import { minus, plus, type Point } from "../geometry/vector.js";
import type { Wedge } from "../geometry/wedges.js";

/** The point anchor + offset, kept as two parts so that one very near a vertex loses no digits. */
export interface Site {
  readonly anchor: Point;
  readonly offset: Point;
}

/** A point of a side, as a limit from its left (1) or its right (-1). The material is on the left of a boundary. */
export interface Face {
  readonly side: Side;
  readonly t: number;
  readonly sign: 1 | -1;
}

/** A site in the material or, with `on`, on a face. */
export interface Place extends Site {
  readonly on?: Face;
}

export function siteAt(point: Point): Site {
  return { anchor: point, offset: [0, 0] };
}

/** A site as one point, for uses that do not need its full accuracy. */
export function pointOf({ anchor, offset }: Site): Point {
  return plus(anchor, offset);
}

/** From a point to a site, with all the digits of the site's offset. */
export function stepTo({ anchor, offset }: Site, from: Point): Point {
  return plus(minus(anchor, from), offset);
}

export function placeOn(side: Side, t: number, sign: 1 | -1): Place {
  return { ...siteAt(pointAt(side.curve, t)), on: { side, t, sign } };
}

/** The vertex of a wedge, on its first face. */
export function placeIn({ first: { side, t } }: Wedge): Place {
  return placeOn(side, t, t === 0 ? 1 : -1);
}
