// Flat and cylindrical surfaces with their charts, which bodies, holes and cracks all use.

import type { Point } from "../../plan.js";
import type { Patch } from "./part.js";
import { across, cross, dot, minus, norm, plus, scaled, unit, type Vec } from "./vec.js";

export type Charted = Pick<Patch, "offset" | "normal" | "bend" | "flat" | "lift">;

/** Its chart has these two unit vectors for axes. */
export function plane(origin: Vec, first: Vec, second: Vec): Charted {
  const normal = cross(first, second);
  return {
    offset: (point) => dot(minus(point, origin), normal),
    normal: () => normal,
    bend: () => Infinity,
    flat: (point) => [dot(minus(point, origin), first), dot(minus(point, origin), second)],
    lift: ([a, b]) => plus(plus(origin, first, a), second, b),
  };
}

/** Its chart runs along the unit `axis`, and then round it from the unit vector `middle`, clockwise if the normal points outwards. */
export function tube(origin: Vec, axis: Vec, middle: Vec, radius: number, sense: 1 | -1): Charted {
  const round = scaled(cross(middle, axis), sense);
  const radial = (point: Vec): Vec => across(minus(point, origin), axis);
  return {
    offset: (point) => sense * (norm(radial(point)) - radius),
    normal: (point) => scaled(unit(plus(radial(point), middle, 1e-100)), sense),
    bend: () => radius,
    flat(point): Point {
      const own = minus(point, origin);
      return [dot(own, axis), radius * Math.atan2(dot(own, round), dot(own, middle))];
    },
    lift: ([a, b]) =>
      plus(plus(plus(origin, axis, a), middle, radius * Math.cos(b / radius)), round, radius * Math.sin(b / radius)),
  };
}
