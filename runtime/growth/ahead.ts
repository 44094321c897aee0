// What lies in front of a tip.

import { wallsOf } from "../geometry/axis.js";
import { distanceToBox } from "../geometry/box.js";
import { boxOf, type Curve, lengthOf, line, nearestOn, pointAt, velocityAt } from "../geometry/curve.js";
import { type Domain, nameOf, type Side, type Tip } from "../geometry/domain.js";
import { meetingPoints } from "../geometry/intersect.js";
import { combined, distance, dot, minus, type Point, scaled, unit } from "../geometry/vector.js";
import { leastBy, smallest } from "../numerics/arrays.js";

export interface Obstacle {
  /** The edge or crack, as a load would name it. */
  readonly name: string;
  readonly point: Point;
  readonly distance: number;
}

/** A step covers at most this share of the distance to what lies ahead. Two tips that approach each other both take it. */
export const REACH = 0.45;

export function tipIn({ tips }: Domain, { crack, end }: Pick<Tip, "crack" | "end">): Tip {
  const tip = tips.find((each) => each.crack === crack && each.end === end);
  if (!tip) throw new Error(`${crack}.${end} is no longer a tip`);
  return tip;
}

function sideOf({ sides }: Domain, { vertex, end, name }: Tip): Side {
  const side = sides.find((each) => each[end] === vertex);
  if (!side) throw new Error(`no side ends at ${name}`);
  return side;
}

/** The unit vector straight ahead. */
export function forwardOf(domain: Domain, tip: Tip): Point {
  const isEnd = tip.end === "end";
  return scaled(unit(velocityAt(sideOf(domain, tip).curve, Number(isEnd))), isEnd ? 1 : -1);
}

/** The smallest length round a tip: that of its own side, or the distance to any other. */
export function roomAround(domain: Domain, tip: Tip): number {
  const [own, point] = [sideOf(domain, tip), domain.vertices[tip.vertex]];
  return smallest(wallsOf(domain), (side) =>
    side === own ? lengthOf(side.curve) : nearestOn(side.curve, point).distance,
  );
}

/** Where a curve that leaves a tip first meets a side. */
export function firstMeeting(domain: Domain, curve: Curve): Obstacle | undefined {
  const { from } = curve;
  const reach = lengthOf(curve);
  const met = wallsOf(domain)
    .filter(
      (side) =>
        distanceToBox(boxOf(side.curve), from) <= reach &&
        ![side.curve.from, side.curve.to].some((end) => distance(end, from) <= domain.tolerance),
    )
    .flatMap((side) => meetingPoints(curve, side.curve, domain.tolerance).map((point) => obstacle(side, point, from)));
  return met.length > 0 ? leastBy(met, (each) => each.distance) : undefined;
}

/** The nearest point of any side that is less than a right angle from `forward`, if there is one. */
export function obstacleOf(domain: Domain, tip: Tip, forward: Point): Obstacle | undefined {
  const point = domain.vertices[tip.vertex];
  // A curve that bends round the tip has its nearest point behind, and may still lie ahead.
  let best = firstMeeting(domain, line(point, combined(1, point, 2 * domain.size, forward)));
  for (const side of wallsOf(domain)) {
    if (best && distanceToBox(boxOf(side.curve), point) > best.distance) continue;
    const near = obstacle(side, pointAt(side.curve, nearestOn(side.curve, point).t), point);
    const isAhead = near.distance > domain.tolerance && dot(minus(near.point, point), forward) > 1e-3 * near.distance;
    if (isAhead && near.distance < (best?.distance ?? Infinity)) best = near;
  }
  return best;
}

function obstacle(side: Side, point: Point, from: Point): Obstacle {
  return { name: nameOf(side), point, distance: distance(point, from) };
}
