// The stages at which a creeping solid is brought to equilibrium.
//
// Wherever a load jumps or kinks, time starts afresh, and steps grow from small ones. A jump itself is a few stages at one time.

import { clamp } from "../numerics/arrays.js";
import type { Loads } from "./loads.js";
import type { CreepModel } from "./model.js";
import { INSTANT, Signature } from "./signature.js";

export interface Stage {
  readonly time: number;
  /** When time last started afresh. */
  readonly origin: number;
  /** The load is the sum of those at these times, each times its share. */
  readonly blend: readonly (readonly [time: number, share: number])[];
  /** Whether it is part of the history, and not a state within a jump. */
  readonly isReal: boolean;
}

/** A step is at most this share of the time since the origin, and changes a load by at most this share of its peak. */
const [GROWTH, LOAD_STEP] = [0.9, 0.3];
/** The first step, over the first time of interest. */
const FIRST = 0.03;
/** A load may stray by this share of its peak from what it is at the ends and the middle of a step. */
const PULSE = 0.05;
/** A smaller change within an instant is no jump. */
const JUMP = 1e-4;

/** The solid before any load. */
export const UNLOADED: Stage = { time: 0, origin: 0, blend: [], isReal: false };

export class Schedule {
  /** The coarsest. */
  readonly stages: readonly Stage[];
  private readonly duration: number;
  private readonly signature: Signature;

  /** Stages fall on the `marks`. It gives up after `most` stages. */
  constructor(
    private readonly model: CreepModel,
    all: readonly Loads[],
    marks: readonly number[],
    most: number,
  ) {
    const { duration } = model.creep;
    this.duration = duration;
    this.signature = new Signature(model, all);
    const breaks = [0, ...this.signature.switches, duration]
      .sort((a, b) => a - b)
      .map((time) => [0, duration, ...marks].find((mark) => this.isAt(mark, time)) ?? time)
      .filter((time, k, times) => k === 0 || !this.isAt(time, times[k - 1]));

    const stages = this.jump(UNLOADED, 0, 0);
    for (const [k, origin] of breaks.entries()) {
      const [last, sample] = [stages[stages.length - 1], Math.min(origin + INSTANT * duration, duration)];
      if (this.signature.change(last.blend[0][0], sample) > JUMP) stages.push(...this.jump(last, origin, sample));
      if (origin < duration && stages.length <= most) stages.push(...this.span(origin, breaks[k + 1], marks, most));
    }
    this.stages = stages;
  }

  /** When a stage has its load. That is an instant beside its time only where the load jumps. */
  loadTimeOf({ time, blend: [[beside]] }: Stage): number {
    return this.signature.change(time, beside) > JUMP ? beside : time;
  }

  /** With a stage in the middle of every step. Only plasticity depends on the way through a jump. */
  halved(stages: readonly Stage[]): Stage[] {
    return stages.flatMap((stage, k) => {
      const before = stages[k - 1] ?? UNLOADED;
      return stage.time === before.time && !this.model.run.body.material.plasticity
        ? [stage]
        : [between(before, stage), stage];
    });
  }

  /** The stage at one of the marks. At a jump, it is on the side whose load is that of the very time. */
  stageAt(time: number): Stage {
    const own = this.stages.filter((stage) => stage.isReal && this.isAt(stage.time, time));
    return own.reduce((best, stage) =>
      this.signature.change(stage.blend[0][0], time) < this.signature.change(best.blend[0][0], time) ? stage : best,
    );
  }

  private isAt(a: number, b: number): boolean {
    return Math.abs(a - b) <= 4 * INSTANT * this.duration;
  }

  private jump(from: Stage, time: number, sample: number): Stage[] {
    const last: Stage = { time, origin: time, blend: [[sample, 1]], isReal: true };
    return this.model.run.body.material.plasticity ? [between(from, last), last] : [last];
  }

  private span(origin: number, end: number, marks: readonly number[], most: number): Stage[] {
    const stops = [
      ...marks.filter((mark) => mark > origin && mark < end && !this.isAt(mark, origin) && !this.isAt(mark, end)),
      end,
    ].sort((a, b) => a - b);
    const { signature } = this;
    const first = FIRST * Math.min(stops[0] - origin, (end - origin) / 30);
    const [low, high] = [origin + INSTANT * this.duration, end - INSTANT * this.duration];
    const sampleOf = (time: number): number => clamp(time, low, high);
    const stages: Stage[] = [];
    let [time, last] = [origin, Infinity];
    for (const stop of stops) {
      while (!this.isAt(time, stop) && stages.length <= most) {
        const natural = this.model.run.body.material.creep ? Math.max(GROWTH * (time - origin), first) : Infinity;
        let step = Math.min(natural, (end - origin) / 3, 3 * last, stop - time);
        const excessOf = (length: number): number => {
          const samples = signature.samplesIn(time, time + length).map(sampleOf);
          const seen = [time, halfway(origin, time, time + length), time + length].map(sampleOf);
          return Math.max(
            signature.straying([seen[0]], samples) / LOAD_STEP,
            signature.straying(seen, samples) / PULSE,
          );
        };
        while (step > signature.finest && excessOf(step) > 1) step *= 0.7;
        // Two even steps are better than a long one and a sliver, unless the little that they add holds a pulse.
        const even = (stop - time) / Math.ceil((stop - time) / step - 0.1);
        last = stop - time > 2 * step || (even > step && excessOf(even) > excessOf(step) + 0.5) ? step : even;
        time = this.isAt(time + last, stop) ? stop : time + last;
        stages.push({ time, origin, blend: [[sampleOf(time), 1]], isReal: true });
      }
    }
    return stages;
  }
}

/** Halfway through a jump, or in the root of the time since the origin. */
export function between(before: Stage, stage: Stage): Stage {
  const { origin } = stage;
  if (stage.time === before.time)
    return {
      ...stage,
      blend: [...before.blend, ...stage.blend].map(([time, share]) => [time, share / 2]),
      isReal: false,
    };
  const time = halfway(origin, before.time, stage.time);
  return { time, origin, blend: [[time, 1]], isReal: true };
}

function halfway(origin: number, before: number, after: number): number {
  const [from, to] = [before - origin, after - origin];
  return origin + (from === 0 ? to / 2 : ((Math.sqrt(from) + Math.sqrt(to)) / 2) ** 2);
}
