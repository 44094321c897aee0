// A flat crack whose fronts have moved on from where they were drawn.

import { scaled } from "../../geometry/vector.js";
import { leastBy, smallest } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import type { Point } from "../../plan.js";
import type { Part, Patch, Track } from "./part.js";
import { encloses, footOn, lengthsAlong } from "./polyline.js";
import { depthBehind } from "./sheets.js";
import { boundsOf, distance } from "./vec.js";

/** In the crack's chart, in metres. */
export interface GrownFront {
  /** From 0 to 1, with the crack on its left. It is smooth a little beyond both. */
  readonly at: (t: number) => Point;
  /** The ways that its start and its end have come along the surfaces. A closed front has none. */
  readonly trails: readonly (readonly Point[])[];
}

/** By crack. */
export type Outlines = ReadonlyMap<string, readonly GrownFront[]>;

/** An open front is drawn on by this share of its parameter, so that the body cuts it. */
const OVERSHOOT = 1e-3;
/** Within this share of the shortest front's length, chords do not tell the sides of a curve apart. */
const BAND = 3e-3;

/** The crack is what was drawn and what its fronts have swept. `size` is that of the domain. */
export function grownCrack(
  { owner, patches: [drawn], tracks: rims }: Part,
  fronts: readonly GrownFront[],
  size: number,
): Part {
  const local = (place: Point): Point => scaled(place, 1 / size);
  const chains = fronts.map(({ at }) => evenGrid(192).map((t) => local(at(t))));
  const trails = fronts.map((front) => front.trails.map((trail) => trail.map(local)));
  const swept = chains.map((chain, k) => [
    ...(trails[k].at(0) ?? []),
    ...chain,
    ...(trails[k].at(1) ?? []).toReversed(),
  ]);
  const band = BAND * smallest(chains, (chain) => lengthsAlong(chain)[chain.length - 1]);
  const points = [...swept.flat().map((place) => drawn.lift(place)), ...rims.flatMap((rim) => [rim.at(0), rim.at(1)])];
  const patch: Patch = {
    ...drawn,
    formerRim: rims,
    bounds: boundsOf([...points, ...drawn.bounds], 0.02 * distance(...boundsOf(points))),
    margin(point) {
      const place = drawn.flat(point);
      const gaps = chains.map((chain) => footOn(chain, place).gap);
      const nearest = leastBy([...gaps.keys()], (k) => gaps[k]);
      if (gaps[nearest] < band) return depthBehind(tracks[nearest], point);
      const isIn =
        swept.some((polygon) => encloses(polygon, place)) ||
        trails.flat().some((trail) => footOn(trail, place).gap < band / 2) ||
        drawn.margin(point) > -band / 2;
      return isIn ? gaps[nearest] : -gaps[nearest];
    },
  };
  const tracks = fronts.map(({ at, trails: own }): Track => {
    const beyond = own.length > 0 ? OVERSHOOT : 0;
    return {
      at: (t) => drawn.lift(local(at(t + beyond * (2 * t - 1)))),
      patches: [patch],
      isClosed: own.length === 0,
      isFront: true,
    };
  });
  return { owner, patches: [patch], tracks, holds: () => false };
}
