// Where a field can be asked for.

import { showPoint } from "../format.js";
import { type Foot, footOn, locate, type Location } from "../geometry/locate.js";
import { distance } from "../geometry/vector.js";
import { isAngle, type Wedge } from "../geometry/wedges.js";
import { refuse } from "../notices.js";
import { isState } from "../plan.js";
import type { Query } from "../solution.js";
import { exponentOf, hasMatchingData, isApex, isFreeCorner, SMOOTH_EXPONENT } from "./corners.js";
import type { Model } from "./model.js";
import { refuseOutside } from "./spots.js";

/** The location of a field's point. Refuses one outside the body, or where the field is unbounded or jumps. */
export function locateField(model: Model, { point, quantity, at }: Extract<Query, { of: "field" }>): Location {
  const { domain, forces, wedges, run } = model;
  const location = locate(domain, point, true);
  if (location.kind === "outside") refuseOutside(point, location.foot, at, run);
  const place = location.kind === "vertex" ? domain.vertices[location.vertex] : point;
  const corners = location.kind === "vertex" && isState(quantity) ? wedges[location.vertex] : [];
  const isForced =
    quantity !== "temperature" && forces.some((force) => distance(force.point, place) <= domain.precision);
  const why = isForced
    ? "is where a point force or a charge acts"
    : corners.map((wedge) => singularity(model, wedge)).find(Boolean);
  if (why)
    refuse(
      "misplaced-point",
      at,
      showPoint(point, run.units),
      `${why}, so ${quantity} has no value there`,
      "ask a little way from it",
    );
  return location;
}

/** The point of its crack at which an opening is read. */
export function footOfOpening({ domain }: Model, { crack, point }: Extract<Query, { of: "opening" }>): Foot {
  const sides = domain.sides.filter(({ figure }) => figure.name === crack);
  return footOn(sides, point);
}

export function refuseTwoFaces({ run }: Model, { point, quantity, at }: Query): never {
  const hint = "move it slightly towards the face that you mean, or ask for opening(...)";
  const why = `lies on a crack, and ${quantity} differs between its faces`;
  refuse("misplaced-point", at, showPoint(point, run.units), why, hint);
}

/** Why the stress has no limit at the vertex of a wedge, if it has none. */
function singularity(model: Model, wedge: Wedge): string | undefined {
  if (wedge.first === wedge.second) return "is a tip";
  if (isApex(wedge) && !isAngle(wedge, Math.PI)) return "is the apex of a cone";
  const isSingular = !isFreeCorner(model, wedge) && (exponentOf(model, wedge) < SMOOTH_EXPONENT || isAngle(wedge, 0));
  if (isSingular) return "is a singular corner";
  return hasMatchingData(model, wedge) ? undefined : "is where the load jumps, or disagrees with a support";
}
