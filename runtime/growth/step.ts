// One step of growth, by a predictor and a corrector.
//
// Each tip gets a new arc. Its length is predicted from the tips' rates, and its turn from the path so far. The geometry
// is solved, and each arc is bent by the angle that its tip would still turn, until none would: K_II is then zero. The
// kinetics are then run over K interpolated along the step, and where they give other lengths, it is all done again.
// Arcs that are tangent to each other make this the trapezoidal rule for the direction, so the path is of second order.

import { arcThrough, line } from "../geometry/curve.js";
import { clamp, largest, smallest, total } from "../numerics/arrays.js";
import { Relaxation } from "../numerics/relaxation.js";
import { firstMeeting, REACH } from "./ahead.js";
import { Arc } from "./arc.js";
import { type Course, NODES } from "./course.js";
import type { State } from "./kinetics.js";
import { drivesThrough, type Front, frontsOf, type Station } from "./stations.js";
import { stepErrorsOf, type StepErrors } from "./step-errors.js";
import { FINEST, headingOf, segmentsOf, tipOf, type Trail } from "./trail.js";

export interface Step extends StepErrors {
  readonly station: Station;
}

const MOST_SOLVES = 9;
/** A stop this close to a solved state, as a share of the step, is located well enough by interpolation. */
const NEAR = 0.03;

/**
 * Advances from the last station towards the extensions `aim`. If it cannot, gives the factor by which the step should
 * shrink. With `isForced` it takes any step that does not run into something.
 */
export function takeStep(
  course: Course,
  stations: readonly Station[],
  aim: readonly number[],
  isForced: boolean,
): Step | number {
  const base = stations[stations.length - 1];
  const arcs = base.fronts.map((_, tip) => new Arc(course, stations, tip));
  const shortest = smallest(base.fronts, ({ length }) => length);
  const relaxation = new Relaxation();
  let extensions = aim;
  for (let solves = 1; ; solves++) {
    const lead = largest(extensions.keys(), (tip) => extensions[tip] - base.state.extensions[tip]);
    const trails = arcs.map((arc, tip) => arc.drawn(extensions[tip], lead));
    if (trails.some((trail, tip) => collides(base, trail, tip))) return 0.5;
    const { domain, readings, idle } = course.loading.read(trails);
    const isLast = solves >= MOST_SOLVES;
    const unsettled = arcs.filter((arc, tip) => !arc.settle(readings[tip]));
    if (!isForced && (isLast || arcs.some((arc) => arc.isTooBent))) return 0.4;

    const sum = total(extensions, Number);
    const known = [...stations.slice(1 - NODES), { total: sum, fronts: readings }];
    const errors = stepErrorsOf(course, base, known, arcs, extensions);
    if (errors.excess > 2 && !isForced) return clamp(0.85 / Math.sqrt(errors.excess), 0.2, 0.7);
    if (unsettled.length > 0 && !isLast) continue;

    const state = course.kinetics.advance(base.state, drivesThrough(known, course.start), sum);
    const share = (total(state.extensions, Number) - base.total) / (sum - base.total);
    const isInStep = base.fronts.every((front, tip) => {
      const from = base.state.extensions[tip];
      return Math.abs(from + share * (extensions[tip] - from) - state.extensions[tip]) <= course.least(front);
    });
    // The final state is reported, so its tips must point more truly than those on the way.
    if (state.stop && !isLast && arcs.filter((arc, tip) => !arc.settle(readings[tip], true)).length > 0) continue;
    if (isLast || (isInStep && (share >= 1 - NEAR || share * lead <= FINEST * shortest))) {
      const fronts = frontsOf(domain, trails, readings, course.kinetics);
      return {
        ...errors,
        station: { total: sum, domain, fronts, state, idle, responses: arcs.map(({ response }) => response) },
      };
    }
    extensions = aimedAgain(base, extensions, state, relaxation);
  }
}

/** The extensions to try next, given those that were drawn and the state that the kinetics reached on them. */
function aimedAgain(base: Station, extensions: readonly number[], state: State, relaxation: Relaxation): number[] {
  const origin = base.state.extensions;
  const [tried, made] = [extensions, state.extensions].map((each) => total(each, Number) - base.total);
  const drawn = origin.map((from, tip) => (extensions[tip] - from) / tried);
  // A stop at the very start of the step is closed in on.
  if (made < 1e-3 * tried) return origin.map((from, tip) => from + 1e-3 * tried * drawn[tip]);
  // Near an arrest, a tip that is drawn too far is held back, and too much so.
  const parts = relaxation.next(
    drawn,
    origin.map((from, tip) => (state.extensions[tip] - from) / made),
  );
  const room = smallest(base.fronts.entries(), ([tip, front]) => reachOf(front) / Math.abs(parts[tip]));
  // Aiming a little past a stop keeps it inside the step.
  const length = Math.min(state.stop ? (1 + NEAR / 2) * made : made, tried, room);
  return origin.map((from, tip) => from + length * parts[tip]);
}

export function reachOf({ obstacle }: Front): number {
  return REACH * (obstacle?.distance ?? Infinity);
}

function collides({ domain, fronts }: Station, trail: Trail, tip: number): boolean {
  const before = fronts[tip].trail;
  const piece = trail.pieces.at(before.pieces.length);
  if (!piece) return false;
  const origin = tipOf(before);
  const [{ from, through, to }] = segmentsOf({ ...before, origin, heading: headingOf(before), pieces: [piece] });
  return firstMeeting(domain, through ? arcThrough(from, through, to) : line(from, to)) !== undefined;
}
