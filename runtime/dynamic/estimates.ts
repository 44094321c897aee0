// Values with their errors, from three lattices that each halve the one before.

import { distance } from "../geometry/vector.js";
import { clamp, largest, leastBy, smallest, total } from "../numerics/arrays.js";
import type { Estimate } from "../solution.js";
import type { Level } from "./level.js";
import type { TipState } from "./motion.js";

/** The coarsest first. */
export type Levels = readonly [Level, Level, Level];

export interface TipEstimate extends TipState {
  readonly errors: Readonly<Record<Measure, number>>;
}

const MEASURES = ["K", "speed", "position"] as const;
type Measure = (typeof MEASURES)[number];

/** What the sums of exponentials leave, which no refinement shows. */
export const FLOOR = 1e-4;
/** A difference counts for so many steps on either side, since two lattices cross each other near a wave front. */
const REACH = 4;
/** The passes of the steering gain a half or more each, so this many times the last shift is left. */
const UNSTEERED = 3;

/**
 * From the gap between the two finer lattices, and that between the two coarser. The scheme is of second order, but of
 * hardly more than first at sharp kinks, and the finer gap alone may be small by chance. Where the gaps shrink by less than
 * half, as at the front of a wave, the order is one half and the factor rises to 3.5.
 */
function boundOf(finer: number, coarser: number): number {
  return Math.max(2 * finer, (2 * coarser) / 3, Math.min(3.5 * finer, 7 * finer - 2.5 * coarser));
}

export function estimateOf(levels: Levels, read: (level: Level) => number): Estimate {
  const [coarse, middle, value] = levels.map(read);
  return { value, error: boundOf(Math.abs(value - middle), Math.abs(middle - coarse)) };
}

function gapBetween(a: TipState, b: TipState, measure: Measure): number {
  if (measure !== "position") return Math.abs(a[measure] - b[measure]);
  return Math.max(distance(a.point, b.point), Math.abs(a.extension - b.extension));
}

export class TipEstimates {
  readonly finest: Level;
  /** The steps of the finest lattice. */
  readonly times: readonly number[];
  /** The largest K of any tip at any time. */
  readonly scale: number;
  private readonly courses = new Map<string, { states: TipState[]; errors: Record<Measure, number[]> }>();

  /** `nominal` stands in for the scale if no tip has any K. */
  constructor(
    readonly levels: Levels,
    nominal: number,
  ) {
    this.finest = levels[2];
    this.times = this.finest.motion.times();
    for (const name of this.finest.motion.edges.keys()) {
      const [coarse, middle, states] = levels.map(({ motion }) =>
        this.times.map((time) => motion.tipAt(name, Math.min(time, motion.march.end))),
      );
      const boundsOn = (measure: Measure): number[] =>
        widened(
          states.map((state, k) =>
            boundOf(gapBetween(state, middle[k], measure), gapBetween(middle[k], coarse[k], measure)),
          ),
        );
      this.courses.set(name, {
        states,
        errors: { K: boundsOn("K"), speed: boundsOn("speed"), position: boundsOn("position") },
      });
    }
    const peak = largest(this.courses.values(), ({ states }) => largest(states, ({ K }) => Math.abs(K)));
    this.scale = peak > 1e-9 * nominal ? peak : nominal;
  }

  get names(): string[] {
    return [...this.courses.keys()];
  }

  /** Without a time, each lattice is read at its own end. */
  at(name: string, time?: number): TipEstimate {
    const { finest, levels, times } = this;
    const { end, timeStep } = finest.motion.march;
    const [coarse, middle, state] = levels.map(({ motion }) =>
      motion.tipAt(name, Math.min(time ?? Infinity, motion.march.end)),
    );
    const step = clamp(Math.round((time ?? end) / timeStep), 0, times.length - 1);
    const [K, speed, position] = MEASURES.map((measure) =>
      time === 0
        ? 0
        : Math.max(
            this.courses.get(name)?.errors[measure][step] ?? 0,
            boundOf(gapBetween(state, middle, measure), gapBetween(middle, coarse, measure)),
          ),
    );
    const adrift = state.extension > 0 ? UNSTEERED * finest.shift : 0;
    const errors = {
      K: K + FLOOR * this.scale + (adrift && (Math.abs(state.K) * adrift) / Math.max(state.extension, 8 * finest.h)),
      speed: speed + (speed > 0 ? FLOOR : 0),
      position: position + (position > 0 ? FLOOR * state.extension : 0) + adrift,
    };
    return { ...state, errors };
  }

  /** When K is greatest in size. */
  peakTime(name: string): number {
    const { states = [] } = this.courses.get(name) ?? {};
    // A running tip holds the toughness, up to rounding.
    const peak = largest(states, ({ K }) => Math.abs(K));
    return this.times[states.findIndex(({ K }) => Math.abs(K) >= peak * (1 - 1e-12))];
  }

  /** K at its peak. Each lattice has its own, so a peak that is a little early or late does not count as an error. */
  peak(name: string): Estimate {
    const { value, error } = estimateOf(this.levels, ({ motion }) => {
      const values = motion.times().map((time) => motion.tipAt(name, time).K);
      return leastBy(values, (K) => -Math.abs(K));
    });
    // A peak is often a corner, which may lie between two steps. Its waves are rounded, so its slopes may show only further off.
    const { states = [] } = this.courses.get(name) ?? {};
    const step = this.times.indexOf(this.peakTime(name));
    const change = (from: number, to: number): number => (to in states ? Math.abs(states[to].K - states[from].K) : 0);
    const corner = smallest([-1, 1], (way) => Math.max(change(step, step + way), change(step + way, step + 2 * way)));
    return { value, error: Math.max(error, corner) + FLOOR * this.scale };
  }

  /**
   * What the tolerance is held against: K at the end, at the given times and in the mean over all times, and
   * where the tips are then. K counts against the scale, and a place against its crack's length or the way that a wave has gone.
   */
  worst(asked: readonly number[]): number {
    const { motion } = this.finest;
    return largest(this.courses, ([name, { errors }]) => {
      const [from, to] = motion.stretchAt(motion.edge(name).track.route.fault.name, motion.march.end);
      const length = Math.min(to - from, motion.march.end * motion.model.waveSpeed);
      const moments = [undefined, ...asked].map((time) => this.at(name, time).errors);
      const mean = total(errors.K, (error) => error) / errors.K.length;
      const K = Math.max(
        mean,
        largest(moments, (each) => each.K),
      );
      return Math.max(K / this.scale, largest(moments, ({ position }) => position) / length);
    });
  }
}

function widened(values: readonly number[]): number[] {
  return values.map((_, k) => Math.max(...values.slice(Math.max(k - REACH, 0), k + REACH + 1)));
}
