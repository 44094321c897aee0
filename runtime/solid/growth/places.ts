// Where the grown fronts are. At a boundary only the history knows, since that state is not solved.

import { clamp, leastBy } from "../../numerics/arrays.js";
import { lagrangeWeights } from "../../numerics/polynomial.js";
import type { GrowthCrack, GrowthResult } from "../../results.js";
import { footOf } from "../geometry/tracks.js";
import { distance, plus, type Vec, ZERO } from "../geometry/vec.js";

/** Nothing if it has no front. */
export function grownCrackOf({ history }: GrowthResult, crack: string): GrowthCrack | undefined {
  const { cracks = {} } = history[history.length - 1];
  return Object.hasOwn(cracks, crack) ? cracks[crack] : undefined;
}

/** On the quartic through the five points round the nearest. */
export function nearestPlace({ fronts }: GrowthCrack, target: Vec): Vec {
  const feet = fronts.map(({ closed, points }) => {
    const places = points.map(({ x, y, z }): Vec => [x, y, z]);
    const last = places.length - 1;
    const nearest = leastBy([...places.keys()], (j) => distance(places[j], target));
    const first = closed ? nearest - 2 : clamp(nearest - 2, 0, last - 4);
    const at = (t: number): Vec =>
      lagrangeWeights([0, 0.25, 0.5, 0.75, 1], t).reduce<Vec>(
        (sum, weight, j) => plus(sum, places[closed ? (first + j + last) % last : first + j], weight),
        ZERO,
      );
    return at(footOf({ at, patches: [] }, target));
  });
  return leastBy(feet, (foot) => distance(foot, target));
}
