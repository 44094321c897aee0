// The last, very short stretch before a tip reaches an edge or a crack. K is unbounded there, so it is not solved.

import { line } from "../geometry/curve.js";
import { angleBetween, combined, distance, minus, towards } from "../geometry/vector.js";
import { largest, smallest, total } from "../numerics/arrays.js";
import { firstMeeting, type Obstacle } from "./ahead.js";
import type { Kinetics, State } from "./kinetics.js";
import type { Front, Station } from "./stations.js";
import { headingOf, tipOf, type Trail, withPiece } from "./trail.js";

export interface Landing {
  readonly state: State;
  readonly trails: readonly Trail[];
  /** For each tip that has arrived, what it has met. */
  readonly arrivals: ReadonlyMap<number, Obstacle>;
  /** Bounds what this stretch adds to the error of the path. */
  readonly error: number;
}

/** A ligament below this share of its crack is too thin to solve. */
export const THINNEST = 1e-6;
/** Tips whose times to arrive are within this factor arrive together, as mirror images must. */
const TIE = 1.5;

/** What a tip is heading for, if that is about as near as anything. A tip that only passes close by has no goal. */
export function goalOf({ domain }: Station, { trail, angle, obstacle, length }: Front): Obstacle | undefined {
  if (!obstacle) return undefined;
  const from = tipOf(trail);
  const ray = line(from, combined(1, from, 4 * obstacle.distance, towards(headingOf(trail) + angle)));
  return firstMeeting(domain, ray) ?? (obstacle.distance <= THINNEST * length ? obstacle : undefined);
}

/** Takes every tip on at its present rate, until the first has arrived or growth stops for another reason. */
export function land(station: Station, kinetics: Kinetics): Landing {
  const { fronts, state: before } = station;
  const drives = fronts.map(({ drive }) => drive);
  const rates = fronts.map(({ rate }) => rate);
  const goals = fronts.map((front) => goalOf(station, front));
  const times = goals.map((goal, tip) => {
    if (!goal || rates[tip] === 0) return Infinity;
    // Two tips that run into each other share the gap.
    const other = fronts.findIndex(({ trail }) => distance(tipOf(trail), goal.point) < 0.1 * goal.distance);
    return goal.distance / (rates[tip] + (other < 0 ? 0 : rates[other]));
  });
  const time = smallest(times, Number);
  const after = kinetics.advance(before, () => drives, station.total + time * total(rates, Number));

  const arrivals = new Map<number, Obstacle>();
  const trails = fronts.map(({ trail, angle }, tip) => {
    const advance = after.extensions[tip] - before.extensions[tip];
    const goal = goals[tip];
    const isShort = after.stop && advance < time * rates[tip] - THINNEST * fronts[tip].length;
    if (!goal || isShort || times[tip] > TIE * time)
      return advance > 0 ? withPiece(trail, { kink: angle, turn: 0, length: advance }) : trail;
    arrivals.set(tip, goal);
    const kink = angleBetween(towards(headingOf(trail)), minus(goal.point, tipOf(trail)));
    return withPiece(trail, { kink, turn: 0, length: times[tip] * rates[tip] });
  });
  // An arriving tip may go on turning as it has, and the others fall behind as it speeds up.
  const error = largest(fronts.entries(), ([tip, { trail }]) => {
    const turn = Math.min(2 * Math.abs(trail.pieces.at(-1)?.turn ?? 0), 1);
    return rates[tip] * (arrivals.has(tip) ? times[tip] * turn + times[tip] - time : time);
  });
  // K only rises on the way, so the true count lies between none of these cycles and all.
  const half = arrivals.size > 0 ? (after.cycles - before.cycles) / 2 : 0;
  return { state: { ...after, cycles: after.cycles - half, error: after.error + half }, trails, arrivals, error };
}
