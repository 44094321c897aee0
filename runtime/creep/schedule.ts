// The stages at which a creeping solid is brought to equilibrium.
//
// Wherever a load jumps or kinks, time starts afresh, and steps grow from small ones. A jump itself is a few stages at one time.

import { evaluateAt, leaves, switches } from "../formula.js";
import { clamp, largest } from "../numerics/arrays.js";
import { evenGrid, signChanges } from "../numerics/roots.js";
import type { Formula } from "../plan.js";
import { type Loads, scatterOn } from "./loads.js";
import type { CreepModel } from "./model.js";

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
const SAMPLES = 2048;
/** Times closer than this share of the duration are the same. */
const INSTANT = 1e-9;

/** The solid before any load. */
export const UNLOADED: Stage = { time: 0, origin: 0, blend: [], isReal: false };

export class Schedule {
  /** The coarsest. */
  readonly stages: readonly Stage[];
  /** When loads jump or kink, with the start and the end. */
  readonly breaks: readonly number[];
  private readonly duration: number;
  /** Each load that varies with time, at a few points, over its peak. */
  private readonly signature: (time: number) => number[];

  /** Stages fall on the `marks`. It gives up after `most` stages. */
  constructor(
    private readonly model: CreepModel,
    all: readonly Loads[],
    marks: readonly number[],
    most: number,
  ) {
    const { duration } = model.creep;
    this.duration = duration;
    const varying = all.flatMap((loads) =>
      loads.terms.filter(({ formula }) => dependsOn(formula).has("time")).map((term) => ({ loads, term })),
    );
    const signs = varying
      .flatMap(({ term }) => switches(term.formula))
      .filter((part) => [...dependsOn(part)].join() === "time");
    const grid = evenGrid(SAMPLES).map((share) => share * duration);
    const roots = signs.flatMap((part) =>
      signChanges((share) => evaluateAt(part, [0, 0, 0, share * duration]), evenGrid(SAMPLES)),
    );
    this.breaks = [0, ...roots.map((share) => share * duration), duration]
      .sort((a, b) => a - b)
      .map((time) => [0, duration, ...marks].find((mark) => this.isAt(mark, time)) ?? time)
      .filter((time, k, times) => k === 0 || !this.isAt(time, times[k - 1]));
    const middles = this.breaks.slice(1).map((time, k) => (time + this.breaks[k]) / 2);
    const sampled = varying.map(({ loads, term }) => {
      const points = scatterOn(model, dependsOn(term.formula).size > 1 ? 24 : 1);
      const valuesAt = (time: number): number[] => points.map((point) => loads.valueOf(term, point, time));
      return { valuesAt, peak: largest([...grid, ...middles], (time) => largest(valuesAt(time), Math.abs)) || 1 };
    });
    this.signature = (time) => sampled.flatMap(({ valuesAt, peak }) => valuesAt(time).map((value) => value / peak));

    const stages = this.jump(UNLOADED, 0, 0);
    for (const [k, origin] of this.breaks.entries()) {
      const [last, sample] = [stages[stages.length - 1], Math.min(origin + INSTANT * duration, duration)];
      if (this.change(last.blend[0][0], sample) > 1e-4) stages.push(...this.jump(last, origin, sample));
      if (origin < duration && stages.length <= most)
        stages.push(...this.span(origin, this.breaks[k + 1], marks, most));
    }
    this.stages = stages;
  }

  /** When a stage has its load. That is an instant beside its time only where the load jumps. */
  loadTimeOf({ time, blend: [[beside]] }: Stage): number {
    return this.change(time, beside) > 1e-4 ? beside : time;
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
      this.change(stage.blend[0][0], time) < this.change(best.blend[0][0], time) ? stage : best,
    );
  }

  private isAt(a: number, b: number): boolean {
    return Math.abs(a - b) <= 4 * INSTANT * this.duration;
  }

  private change(from: number, to: number): number {
    const before = this.signature(from);
    return largest(this.signature(to).entries(), ([k, value]) => Math.abs(value - before[k]));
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
    const first = FIRST * Math.min(stops[0] - origin, (end - origin) / 30);
    const [low, high] = [origin + INSTANT * this.duration, end - INSTANT * this.duration];
    const sampleOf = (time: number): number => clamp(time, low, high);
    const stages: Stage[] = [];
    let [time, last] = [origin, Infinity];
    for (const stop of stops) {
      while (!this.isAt(time, stop) && stages.length <= most) {
        const natural = this.model.run.body.material.creep ? Math.max(GROWTH * (time - origin), first) : Infinity;
        let step = Math.min(natural, (end - origin) / 3, 3 * last, stop - time);
        const changeOver = (length: number): number => {
          const count = Math.min(Math.ceil((length * SAMPLES) / this.duration) + 2, 200);
          return largest(evenGrid(count), (share) => this.change(sampleOf(time), sampleOf(time + share * length)));
        };
        while (step > this.duration / SAMPLES / 4 && changeOver(step) > LOAD_STEP) step *= 0.7;
        // Two even steps are better than a long one and a sliver.
        last = stop - time > 2 * step ? step : (stop - time) / Math.ceil((stop - time) / step - 0.1);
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
  const [from, to] = [before.time - origin, stage.time - origin];
  const time = origin + (from === 0 ? to / 2 : ((Math.sqrt(from) + Math.sqrt(to)) / 2) ** 2);
  return { time, origin, blend: [[time, 1]], isReal: true };
}

export function dependsOn(formula: Formula): Set<string> {
  return new Set(leaves(formula).map((leaf) => ("quantity" in leaf ? leaf.quantity : "")));
}
