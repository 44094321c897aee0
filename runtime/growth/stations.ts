// The solved states of a growing crack, and what is read off between them.

import { crackLength, type Domain } from "../geometry/domain.js";
import { towards } from "../geometry/vector.js";
import { largest, total } from "../numerics/arrays.js";
import { lagrangeWeights } from "../numerics/polynomial.js";
import { type Obstacle, obstacleOf, tipIn } from "./ahead.js";
import type { Drive, Drives, Kinetics, State } from "./kinetics.js";
import type { IdleTip } from "./loading.js";
import type { Reading } from "./reading.js";
import { extensionOf, headingOf, type Trail } from "./trail.js";

/** One growing tip at one station. */
export interface Front extends Reading {
  readonly trail: Trail;
  /** The length of its crack. */
  readonly length: number;
  /** Its advance per cycle, without retardation. */
  readonly rate: number;
  /** What lies in the direction that it would take. */
  readonly obstacle?: Obstacle;
}

/** A solved state, as far as K goes. */
export interface Known {
  /** The sum of the extensions. */
  readonly total: number;
  readonly fronts: readonly Reading[];
}

export interface Station extends Known {
  readonly domain: Domain;
  readonly fronts: readonly Front[];
  readonly state: State;
  /** Of the tips that may not grow, that with the greatest equivalent K. */
  readonly idle?: IdleTip;
  /** What the last step learnt of how each tip answers to bending. */
  readonly responses?: readonly number[];
}

export function frontsOf(
  domain: Domain,
  trails: readonly Trail[],
  readings: readonly Reading[],
  kinetics: Kinetics,
): Front[] {
  const rates = kinetics.rates(readings.map(({ drive }) => drive));
  return trails.map((trail, i) => ({
    ...readings[i],
    trail,
    rate: rates[i],
    length: crackLength(domain, trail.crack),
    obstacle: obstacleOf(domain, tipIn(domain, trail), towards(headingOf(trail) + readings[i].angle)),
  }));
}

/**
 * The polynomial through the drives of some solved states. Its variable is the root of the cracks' length, `start` plus
 * their extension, in which the K of a lone crack is a straight line.
 */
export function drivesThrough(known: readonly Known[], start: number): Drives {
  const nodes = known.map((each) => Math.sqrt(start + each.total));
  return (at) => {
    const weights = lagrangeWeights(nodes, Math.sqrt(start + at));
    return known[0].fronts.map((_, i) => {
      let [cyclic, steady] = [0, 0];
      weights.forEach((weight, k) => {
        const { drive } = known[k].fronts[i];
        cyclic += weight * drive.cyclic;
        steady += weight * drive.steady;
      });
      return { cyclic, steady };
    });
  };
}

/** The greatest difference of two drives over the range of the load. */
export function apart(a: Drive, b: Drive, factors: readonly number[]): number {
  return largest(factors, (factor) => Math.abs(a.steady - b.steady + factor * (a.cyclic - b.cyclic)));
}

/** The direction that a tip wanted at the end of each of its last pieces, since it kinked. */
export interface Bearings {
  /** The extension at the kink. */
  readonly since: number;
  readonly known: readonly { readonly extension: number; readonly angle: number }[];
}

export function bearingsOf(stations: readonly Station[], tip: number): Bearings {
  const { pieces } = stations[stations.length - 1].fronts[tip].trail;
  const before = pieces.slice(
    0,
    Math.max(
      pieces.findLastIndex(({ kink }) => kink !== 0),
      0,
    ),
  );
  const byPiece = new Map(stations.slice(-12).map(({ fronts }) => [fronts[tip].trail.pieces.length, fronts[tip]]));
  const known = [...byPiece]
    .filter(([count]) => count > before.length)
    .map(([, { trail, angle }]) => ({ extension: extensionOf(trail), angle: headingOf(trail) + angle }));
  return { since: total(before, ({ length }) => length), known };
}

/** The polynomial through the last `count` of them, in the root of the distance from the kink, as a path leaves one. */
export function bearingAt({ since, known }: Bearings, extension: number, count: number): number {
  const last = known.slice(-count);
  const weights = lagrangeWeights(
    last.map((each) => Math.sqrt(each.extension - since)),
    Math.sqrt(extension - since),
  );
  return total(last.entries(), ([k, { angle }]) => weights[k] * angle);
}
