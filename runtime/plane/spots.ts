// The points at which forces and pins act.

import { showPoint, showQuantity } from "../format.js";
import { type Domain, isCrack, nameOf } from "../geometry/domain.js";
import { type Foot, locate } from "../geometry/locate.js";
import type { Point } from "../geometry/vector.js";
import { axisVector, type Medium, padded } from "../material/medium.js";
import { refuse } from "../notices.js";
import { type DisplacementName, DISPLACEMENTS, type Position, type Run } from "../plan.js";
import { isActive, type Prescribed } from "./restraints.js";
import { perThickness } from "./tractions.js";

/** A place in the material. On the boundary it is a vertex. */
export interface Spot {
  readonly point: Point;
  readonly vertex?: number;
  readonly at: Position;
}

export interface PointForce extends Spot {
  /** Per unit thickness. */
  readonly force: readonly number[];
}

export interface Pin extends Spot, Prescribed {
  readonly component: DisplacementName;
}

export function refuseOutside(point: Point, foot: Foot, at: Position, run: Run): never {
  if (foot.side.figure.isAxis)
    refuse(
      "misplaced-point",
      at,
      showPoint(point, run.units),
      "lies at x < 0",
      "x is the radius in an axisymmetric problem",
    );
  const hint = `it is ${showQuantity(foot.distance, run.units.length, 3)} from the nearest edge, ${nameOf(foot.side)}`;
  refuse("misplaced-point", at, showPoint(point, run.units), "lies outside the body", hint);
}

export function refuseOnCrack(point: Point, at: Position, run: Run): never {
  const hint = "it must act on one side of it: move the point a little, or use a pressure on the crack";
  refuse("misplaced-point", at, showPoint(point, run.units), "lies on a crack", hint);
}

function spotOf(domain: Domain, { point, at }: Pick<Spot, "point" | "at">, run: Run): Spot {
  const location = locate(domain, point);
  if (location.kind === "inside") return { point, at };
  if (location.kind === "outside") refuseOutside(point, location.foot, at, run);
  // `withBreaks` has made a vertex here, or found one within rounding.
  const vertex =
    location.kind === "vertex" ? location.vertex : location.foot.side[location.foot.t < 0.5 ? "start" : "end"];
  if (!domain.sides.some((side) => (side.start === vertex || side.end === vertex) && !isCrack(side)))
    refuseOnCrack(point, at, run);
  return { point: domain.vertices[vertex], vertex, at };
}

/** The forces and charges that the run puts at points. */
export function pointLoadsOf(run: Run, domain: Domain): PointForce[] {
  return run.loads.flatMap((load) => {
    if (!("point" in load)) return [];
    // div D is the free charge, as div stress is less the force.
    const force = padded(load.kind === "charge" ? [0, 0, 0, -load.value] : load.value);
    return [{ ...spotOf(domain, load, run), force: perThickness(force, run, domain, load.at) }];
  });
}

export function pinsOf(run: Run, domain: Domain, { axes }: Medium): Pin[] {
  return run.supports.flatMap((support) => {
    if (support.kind !== "point") return [];
    const { component, value, at } = support;
    const spot = spotOf(domain, support, run);
    if (spot.vertex === undefined) {
      refuse(
        "misplaced-point",
        at,
        showPoint(spot.point, run.units),
        "is not on the boundary",
        "a support holds a point of an edge",
      );
    }
    const direction = axisVector(DISPLACEMENTS.indexOf(component));
    return isActive(component, axes) ? [{ ...spot, component, direction, value }] : [];
  });
}
