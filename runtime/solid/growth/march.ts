// One growth from start to stop. Each step predicts a shape from the g so far, solves it, and is then made again with the g
// that was found there.

import { peakOf } from "../../growth/rates/fatigue.js";
import { isAtRest } from "../../growth/stops.js";
import { attempt, type Notice, refuse, refuseWith } from "../../notices.js";
import { clamp, largest, total } from "../../numerics/arrays.js";
import { drivesThrough } from "./between.js";
import { tipsOf } from "./leg.js";
import { ligamentOf } from "./ligament.js";
import { advanced, outset, type Progress, type Rules, type Setting } from "./progress.js";
import { apart } from "./shapes.js";
import type { Station } from "./station.js";

export interface Effort {
  /** How far a step's prediction may miss: in the shape over its breadth, and in cycles over all so far. */
  readonly accuracy: number;
  /** A fixed advance of the fastest point. */
  readonly step?: number;
}

export interface Marched {
  readonly stations: readonly Station[];
  /** The relative error of K that is left because each station was solved a little off the way. */
  readonly misfit: number;
}

const MOST_STEPS = 100;
const MOST_FAULTS = 3;
/** Cracks that have grown by this factor are taken to have no stop. */
const ENDLESS = 1e9;
/** A step leaves at least this share of a ligament, and a front has arrived when that one of its breadth is left. */
const KEPT = 0.5;
export const ARRIVED = 1e-5;
/** Of the logarithm of the size: the first step at an accuracy of 1e-2, and the longest. */
const FIRST = 0.15;
const LONGEST = 0.7;
/** g is carried this share of the last step beyond its station, sooner than solve again. */
const SPARE = 0.15;

/** The sum that the cracks would have, had they grown from nothing. */
export function startOf({ shapes }: Pick<Setting, "shapes">): number {
  const length = total(shapes.traces(shapes.first), (trace) => trace.length);
  return (tipsOf(shapes) * 2 * total(shapes.sheets, ({ area }) => area)) / length;
}

/** From beyond the last station to the stop. */
export function landed(rules: Rules, from: Progress, start: number): Progress {
  const least = ARRIVED * rules.shapes.breadth(rules.shapes.traces(from.shape));
  return from.stop ? from : advanced(rules, from, 3 * (start + from.sum) - start, least);
}

export class March {
  private readonly stations: Station[];
  private readonly start: number;
  private readonly longest: number;
  private base: Progress;
  private width: number;
  private misfit = 0;
  private faults = 0;

  constructor(
    private readonly rules: Setting,
    first: Station,
    private readonly solve: (progress: Progress) => Station,
    private readonly effort: Effort,
  ) {
    this.stations = [first];
    this.start = startOf(rules);
    this.base = outset(rules);
    // A short growth still needs four stations, or its error cannot be told well.
    this.width = LONGEST;
    const { sum, stop } = effort.step === undefined ? this.predicted(0.1 * this.measures(this.base).gap) : this.base;
    const opening = FIRST * Math.sqrt(effort.accuracy / 1e-2);
    this.longest =
      stop && stop !== "boundary" ? clamp(Math.log1p(sum / this.start) / 3, opening / 3, LONGEST) : LONGEST;
    this.width = Math.min(opening, this.longest);
  }

  run(): Marched {
    for (let tries = 0; ; tries++) {
      if (this.base.sum > ENDLESS * this.start) refuse("endless-growth", this.rules.at);
      if (tries > MOST_STEPS) refuse("too-many-steps", this.rules.at, MOST_STEPS);
      const end = this.base.stop ? this.base : (this.landing() ?? this.step());
      if (end) return { stations: this.stations, misfit: this.misfit / (end.state.cycles || 1) };
    }
  }

  /** With g through the last so many of some stations. */
  private through(stations: readonly Station[], count: number): Rules {
    return { ...this.rules, drives: drivesThrough(this.rules.shapes, stations.slice(-count), this.start) };
  }

  private measures({ shape }: Progress): { gap: number; breadth: number } {
    const { shapes } = this.rules;
    const traces = shapes.traces(shape);
    return { gap: ligamentOf(shapes, shape, traces).gap, breadth: shapes.breadth(traces) };
  }

  /** How far two ways to the same place differ, over what is allowed. */
  private excess(a: Progress, b: Progress): number {
    const { shapes } = this.rules;
    const [first, second] = [a, b].map(({ shape }) => shapes.traces(shape));
    const isTimed = !a.state.isEndless && !isAtRest(a.stop) && a.stop === b.stop;
    const cycles = isTimed ? Math.abs(a.state.cycles - b.state.cycles) / b.state.cycles || 0 : 0;
    return Math.max((4 * apart(first, second)) / shapes.breadth(second), cycles) / this.effort.accuracy;
  }

  /** The arrival at a boundary, once it is so near that the rise of g on the way hardly matters. */
  private landing(isForced: boolean = false): Progress | undefined {
    const { base, stations, start } = this;
    const { gap, breadth } = this.measures(base);
    if (gap > (isForced ? 0.1 : Math.min(10 * this.effort.accuracy, 0.1)) * breadth) return undefined;
    const [rising, level] = [3, 1].map((count) => landed(this.through(stations, count), base, start));
    if (rising.stop !== "boundary") return undefined;
    const isSure = level.stop === "boundary" && stations.length > 2 && this.excess(level, rising) < 2;
    return isSure || isForced || gap < 10 * ARRIVED * breadth ? rising : undefined;
  }

  /** Returns the end of the growth, if it has come. */
  private step(): Progress | undefined {
    const { base, stations, start, effort } = this;
    const { gap, breadth } = this.measures(base);
    const least = KEPT * Math.min(gap, breadth);
    const guess = this.predicted(least);
    const previous = stations.at(-2)?.sum ?? 0;
    if (guess.stop && guess.stop !== "boundary" && guess.sum - base.sum <= SPARE * (base.sum - previous)) return guess;

    const notices: Notice[] = [];
    const station = attempt(notices, () => this.solve(guess));
    if (!station) {
      // A sliver between the front and some edge may not be there a little sooner.
      this.width = 0.7 * Math.log((start + guess.sum) / (start + base.sum));
      return ++this.faults < MOST_FAULTS ? undefined : (this.landing(true) ?? refuseWith(notices[0]));
    }
    const known = [...stations, station];
    const next = advanced(this.through(known, 4), base, guess.sum, least / 4);
    const reached = next.sum < guess.sum ? advanced(this.through(stations, 3), base, next.sum, least / 4) : guess;
    const excess = this.excess({ ...reached, stop: next.stop }, next);
    const taken = Math.log((start + guess.sum) / (start + base.sum));
    const isTaken = excess < 6 || effort.step !== undefined || taken < FIRST / 30;
    this.width = Math.min(taken * clamp(excess ** (-1 / Math.min(known.length, 3)), 0.3, 2), this.longest);
    if (!isTaken) return undefined;
    this.faults = 0;
    this.misfit += this.misfitOf(station, reached, next) * (next.state.cycles - base.state.cycles);
    stations.push(station);
    this.base = next.stop === "boundary" ? { ...next, stop: undefined } : next;
    return undefined;
  }

  private predicted(least: number): Progress {
    const { base, start, effort } = this;
    const rules = this.through(this.stations, 3);
    if (effort.step === undefined)
      return advanced(rules, base, (start + base.sum) * Math.exp(this.width) - start, least);
    const { shapes } = rules;
    const maxExtension = shapes.extension(shapes.traces(base.shape)) + effort.step * 0.7 ** this.faults;
    if (maxExtension >= rules.maxExtension) return advanced(rules, base, 1e3 * (start + base.sum), least);
    const guess = advanced({ ...rules, maxExtension }, base, 1e3 * (start + base.sum), least);
    return guess.stop === "extension" ? { ...guess, stop: undefined } : guess;
  }

  /** g changes with the shape about as it did over the step. */
  private misfitOf(station: Station, guess: Progress, next: Progress): number {
    const { shapes, kinetics } = this.rules;
    const [before, guessed, after] = [this.base, guess, next].map(({ shape }) => shapes.traces(shape));
    const [old, fresh] = [this.stations[this.stations.length - 1], station].map(({ levels }) =>
      levels[0].map((drive) => peakOf(drive, kinetics.factors)),
    );
    const change = total(fresh.entries(), ([j, g]) => Math.abs(g - old[j])) / fresh.length / largest(fresh, Math.abs);
    return change * Math.min(apart(guessed, after) / apart(before, after), 1) || 0;
  }
}
