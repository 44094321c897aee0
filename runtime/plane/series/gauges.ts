// How a field or an opening at a point is read from any approximation.

import { isCrack } from "../../geometry/domain.js";
import type { Location } from "../../geometry/locate.js";
import type { Point } from "../../geometry/vector.js";
import { ALL_JUMPS, isState, STATES, UNKNOWNS } from "../../plan.js";
import type { Query } from "../../solution.js";
import { isFreeCorner } from "../corners.js";
import { footOfOpening, locateField } from "../field-points.js";
import type { Model } from "../model.js";
import { type Place, placeIn, placeOn, siteAt } from "../place.js";
import type { Reader } from "./reader.js";

export type Gauge = (reader: Reader) => number;

/** One for each piece of material that touches the point, such as the two faces of a crack. */
export function facesOf(model: Model, query: Query): Gauge[] {
  if (query.of === "opening") {
    const { side, t } = footOfOpening(model, query);
    return [(reader) => reader.opening(side, t)[ALL_JUMPS.indexOf(query.quantity)]];
  }
  const { point, quantity } = query;
  const location = locateField(model, query);
  return placesAt(model, location, point).map((place, k): Gauge => {
    if (quantity === "temperature") return (reader) => reader.temperature(place);
    if (!isState(quantity)) return (reader) => reader.displacement(place, reader.far())[UNKNOWNS.indexOf(quantity)];
    const row = STATES.indexOf(quantity);
    const wedge = location.kind === "vertex" && model.wedges[location.vertex][k];
    return wedge && isFreeCorner(model, wedge)
      ? (reader) => reader.cornerState(wedge, place)[row]
      : (reader) => reader.state(place)[row];
  });
}

function placesAt({ wedges }: Model, location: Location, point: Point): Place[] {
  if (location.kind === "vertex") return wedges[location.vertex].map(placeIn);
  if (location.kind !== "side") return [siteAt(point)];
  const { side, t } = location.foot;
  return (isCrack(side) ? ([1, -1] as const) : ([1] as const)).map((sign) => placeOn(side, t, sign));
}
