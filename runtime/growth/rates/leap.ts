// Growth over many whole passes at once.
//
// The greatest peak wipes out the memory of earlier overloads, so the growth in a pass that starts there depends only on
// where it starts. It is found by a trial at the far end of a leap, and interpolated back through earlier samples. The
// leap applies that pass after pass or, where there are very many, as a flow. It is shortened until it is accurate.

import { clamp, largest, smallest } from "../../numerics/arrays.js";
import { edgeOf, firstAbove } from "../../numerics/search.js";
import { type Cursor, cyclesAt, type Stretch } from "./cursor.js";
import { criticalSum, peakOf, restingSum, restOf } from "./fatigue.js";
import { flow, type Flowed, isFull, sumOf, UNCOUNTED } from "./flow.js";
import { acrossJump, type Fit, fitOf, growthsAt, type Sample, sampleOf, withSample } from "./samples.js";
import { type Pass, periodOf } from "./schedule.js";
import { type Trial, Trials } from "./trial.js";

/** Where a leap has to end at the latest. It has a `kind` if the leap may go all the way, and says what happens there. */
interface Goal {
  readonly sum: number;
  readonly kind?: "total" | "toughness" | "rest" | "pause";
}

interface Aim {
  readonly trial: Trial;
  readonly goal: Goal;
}

/** Its cycles are counted from the start of the leap. It is rough if it does not end after a whole number of passes. */
interface Landing extends Flowed {
  readonly isRough?: boolean;
}

/** A trial costs a pass, so a leap of fewer than this gains nothing. */
const FEWEST = 2;
/**
 * Rough rates cost accuracy and not only time. Beyond the first of these amounts of work, a leap may take up more of the
 * margin between the accuracy and the tolerance. After each of the second, the error allowed is doubled.
 */
const [BRISK, PATIENCE] = [1e7, 3e8];

export class Leaps {
  hasArrived = false;
  private readonly pass: Pass;
  private readonly period: number;
  private readonly trials: Trials;
  /** Trials that were too far off, the nearest last. They may serve once the cursor is closer. */
  private refused: Aim[] = [];

  /** Leaps begin and end at the cursor's cut. It is `isWiped` if every tip has its greatest peak there. */
  constructor(
    private readonly stretch: Stretch,
    private readonly cursor: Cursor,
    private readonly isWiped: boolean,
  ) {
    this.pass = stretch.parts[cursor.part].pass;
    this.period = periodOf(this.pass);
    this.trials = new Trials(stretch, cursor);
  }

  private get sum(): number {
    return sumOf(this.cursor.extensions);
  }

  /** Learns from the pass that has just brought the cursor to the cut. */
  notePass(): void {
    const { cursor } = this;
    const { began, extensions, samples } = cursor;
    if (!began) return;
    const [sum, last] = [sumOf(began.extensions), samples.at(-1)];
    const growths = extensions.map((extension, tip) => extension - began.extensions[tip]);
    const growth = sumOf(growths);
    if (!(growth > 1e-9 * sum) || (last && sum - last.sum < Math.max(0.1 * cursor.width, growth / 2))) return;
    cursor.samples = withSample(samples, sampleOf(sum, growths, began.trends));
    cursor.width = Math.max(1.3 * cursor.width, growth);
  }

  /** Moves the cursor from the cut, unless no leap is both accurate and worth while. */
  leap(): boolean {
    const { cursor, stretch, period, sum } = this;
    const passes = Math.floor(this.cyclesLeft / period);
    if (passes < FEWEST) return false;
    if (cursor.samples.length === 0 && !this.begin()) return false;
    const last = cursor.samples[cursor.samples.length - 1];
    const growths = this.growthsAt([last], sum);
    const growth = sumOf(growths);
    const room = smallest(growths.keys(), (tip) => (stretch.maxExtension - cursor.extensions[tip]) / growths[tip]);
    if (!(growth > 0 && room > FEWEST + 1 && stretch.total - sum > (FEWEST + 0.5) * growth)) return false;

    const goal = this.goalFor(growth);
    const furthest = this.lastStartBefore(goal, last);
    const from = Math.max(sum, last.sum);
    const isWorthwhile = (node: number): boolean => node > from && node - sum >= (FEWEST - 1) * growth;
    this.refused = this.refused.filter(({ trial }) => isWorthwhile(trial.sum));
    const earlier = this.refused.at(-1);
    if (earlier) {
      if (this.attempt(earlier) >= 1) return true;
      cursor.width = Math.min(cursor.width, (earlier.trial.sum - from) / 2);
    }
    for (let tries = 0; tries < 200; tries++) {
      const node = Math.min(from + cursor.width, furthest);
      if (!isWorthwhile(node)) return false;
      const trial = this.trialAt(node, goal.sum);
      const aim = trial && { trial, goal: node === furthest ? goal : { sum: goal.sum } };
      const factor = aim ? this.attempt(aim) : 0.7;
      if (factor >= 1) return true;
      if (aim) this.refused.push(aim);
      cursor.width = factor * (node - from);
    }
    return false;
  }

  /** Takes the first sample, unless the next pass is as good a one. */
  private begin(): boolean {
    const { cursor, stretch, sum } = this;
    if (sumOf(stretch.trends(sum)) * this.period > 1e-6 * (stretch.total - sum)) return false;
    const trial = this.trialAt(sum, stretch.total);
    if (!trial) return false;
    [cursor.samples, cursor.width] = [[this.sampleOf(trial)], stretch.total - sum];
    return true;
  }

  /** To the end of the cycles, or to the cut of the part's last pass. */
  private get cyclesLeft(): number {
    const { cursor, stretch } = this;
    const passes = stretch.parts[cursor.part].times - 1 - cursor.passes;
    return Math.min(passes * this.period, stretch.maxCycles - cyclesAt(stretch.parts, cursor));
  }

  private growthsAt(samples: readonly Sample[], sum: number): number[] {
    return growthsAt(samples, sum, this.stretch.trends(sum));
  }

  private sampleOf({ sum, growths }: Trial): Sample {
    return sampleOf(sum, growths, this.stretch.trends(sum));
  }

  private goalFor(growth: number): Goal {
    const { stretch, sum } = this;
    const critical = criticalSum(stretch, stretch.drives, sum, stretch.total);
    const end = critical ?? stretch.total;
    const resting = restingSum(stretch, stretch.drives, sum, end);
    const rest = firstAbove((at) => Number(sumOf(stretch.trends(at)) === 0), sum, resting ?? end);
    if (rest === undefined) return { sum: end, kind: critical === undefined ? "total" : "toughness" };
    // An endless approach is counted only so far, so that much must be followed accurately.
    const counted = (1 - UNCOUNTED) * rest;
    const isFar = counted - sum > Math.max(2 * FEWEST * growth, 1e-9 * rest);
    return isFar ? { sum: counted, kind: "pause" } : { sum: rest, kind: "rest" };
  }

  /** The last place from which a trial is expected to end before the goal. */
  private lastStartBefore(goal: Goal, last: Sample): number {
    const { sum } = this;
    const recent = this.cursor.samples.slice(-2);
    const needed = (at: number): number => {
      const [level, rising] = [[last], recent].map((samples) => sumOf(this.growthsAt(samples, at)));
      return (this.isWiped ? 1.05 : 2.1) * clamp(rising, level, 10 * level);
    };
    const end = goal.kind === "rest" ? goal.sum - UNCOUNTED * (goal.sum - sum) : goal.sum;
    const fits = (at: number): boolean => at + needed(at) <= goal.sum;
    return fits(end) ? end : edgeOf(fits, end, sum);
  }

  /** A zone may outlast a leap if K falls. Any other is wiped out by the first peak after it. */
  private aheadAt(extensions: readonly number[]): number[] {
    const { cursor } = this;
    return cursor.ahead.map((ahead, tip) => Math.max(ahead - (extensions[tip] - cursor.extensions[tip]), 0));
  }

  private trialAt(node: number, goal: number): Trial | undefined {
    const { cursor, stretch, sum } = this;
    const middle = (sum + node) / 2;
    const shares =
      cursor.samples.length > 0 ? this.growthsAt(cursor.samples.slice(-1), middle) : stretch.trends(middle);
    const ahead = this.aheadAt(
      cursor.extensions.map((from, tip) => from + (((node - sum) * shares[tip]) / sumOf(shares) || 0)),
    );
    return this.isWiped ? this.trials.from(node, ahead, goal) : this.trials.afterWarmUp(node, ahead, goal);
  }

  /** Leaps if that is accurate, and gives 1. Otherwise it gives the factor by which to shorten the leap. */
  private attempt(aim: Aim): number {
    const { cursor, stretch, sum } = this;
    const { trial } = aim;
    const sample = this.sampleOf(trial);
    const fit = fitOf(cursor.samples, sample);
    if (!(sumOf(trial.growths) > 0 && fit.doubt < 1e3)) return 0.4;
    const allowance = stretch.accuracy * clamp(cursor.work / BRISK, 1, 3) * 2 ** Math.floor(cursor.work / PATIENCE);
    // What earlier leaps have not used may go to cross a jump, at which no width is smooth.
    const spare = 0.2 * Math.max(allowance * cyclesAt(stretch.parts, cursor) - cursor.drift, 0);

    const landing = this.landingOf(fit, aim);
    const misfit = (fit.doubt + trial.doubt) * landing.cycles;
    const excess = misfit / (allowance * landing.cycles + spare);
    const factor = 0.8 * excess ** (-1 / (fit.samples.length - 1));
    if (excess > 1 && landing.end !== "endless") return clamp(factor, cursor.samples.length > 1 ? 0.4 : 0.01, 0.6);
    if (landing.cycles === 0 && !landing.isRough) return 0;

    this.land({ ...landing, error: landing.error + misfit }, aim);
    cursor.samples = fit.doubt > allowance ? acrossJump(fit) : withSample(cursor.samples, sample);
    cursor.width = Math.max(clamp(factor || 1, 1, 20) * (trial.sum - sum), cursor.width);
    return 1;
  }

  private landingOf({ samples }: Fit, { trial, goal }: Aim): Landing {
    const { cursor, stretch, period, sum, cyclesLeft } = this;
    const growthsAt = (at: number): number[] => this.growthsAt(samples, at);
    const [first, final] = [sumOf(growthsAt(sum)), sumOf(trial.growths)];
    if (trial.sum - sum < (3 / Math.sqrt(stretch.accuracy)) * Math.min(first, final) && first > 1e-10 * sum) {
      let [extensions, cycles] = [cursor.extensions, 0];
      for (let passes = 1; sumOf(extensions) <= trial.sum && passes * period <= cyclesLeft && passes < 1e6; passes++) {
        const growths = growthsAt(sumOf(extensions));
        const next = extensions.map((extension, tip) => extension + growths[tip]);
        if (sumOf(next) > goal.sum || isFull(next, stretch.maxExtension)) break;
        [extensions, cycles] = [next, passes * period];
      }
      return { extensions, cycles, error: 0, end: "cycles" };
    }

    // The pass whose middle is at a place gives the rate there, but for the square of its relative change in a pass.
    const rates = (at: number): number[] =>
      growthsAt(at >= goal.sum && goal.kind === "rest" ? at : Math.max(at - sumOf(growthsAt(at)) / 2, sum)).map(
        (growth) => growth / period,
      );
    const flowed = (cycles: number): Flowed => {
      const total = goal.kind ? goal.sum : trial.sum;
      const from = { extensions: cursor.extensions, cycles: 0, error: 0 };
      return flow(from, { rates, accuracy: stretch.accuracy }, { total, extension: stretch.maxExtension, cycles });
    };
    const reach = flowed(cyclesLeft);
    const isLost = Math.min(first, final) < 1e-14 * this.pass.size * trial.sum;
    if (reach.end === "endless" || isLost || period < 0.01 * stretch.accuracy * reach.cycles)
      return { ...reach, error: reach.error + period, isRough: true };
    const whole = flowed(Math.floor((reach.cycles / period) * (1 - 1e-12)) * period);
    const change = Math.abs(final - first) / (trial.sum - sum);
    const passes = Math.floor(whole.cycles / period + 1e-6);
    return {
      ...whole,
      cycles: passes * period,
      error: whole.error + change * (period + change * whole.cycles) + Math.abs(whole.cycles - passes * period),
    };
  }

  /** Where zones are not wiped out, takes the trial's. They are off by about the change of K since it, for one pass. */
  private borrowZones(trial: Trial): void {
    const { cursor, stretch } = this;
    const peaksAt = (sum: number): number[] => stretch.drives(sum).map((drive) => peakOf(drive, stretch.factors));
    const here = peaksAt(this.sum);
    const ratios = peaksAt(trial.sum).map((there, tip) => (there > 0 && here[tip] > 0 ? here[tip] / there : 1));
    cursor.ahead = cursor.ahead.map((own, tip) => Math.max(own, trial.ahead[tip] * ratios[tip] ** 2));
    cursor.drift += this.period * stretch.law.steepness * largest(ratios, (ratio) => Math.min(Math.abs(ratio - 1), 1));
  }

  private land(landing: Landing, { trial, goal }: Aim): void {
    const { cursor, stretch, period } = this;
    const { extensions, cycles, end } = landing;
    const ahead = this.aheadAt(extensions);
    const isOut = landing.isRough && end === "cycles" && cycles >= stretch.maxCycles - cyclesAt(stretch.parts, cursor);
    Object.assign(cursor, { extensions, ahead, began: undefined, passes: cursor.passes + Math.round(cycles / period) });
    cursor.drift += landing.error;
    if (!this.isWiped) this.borrowZones(trial);
    if (!landing.isRough) return;

    if (isOut) cursor.stop = "cycles";
    else if (end === "extension") cursor.stop = "extension";
    else if (end === "rest" || end === "endless") cursor.stop = restOf(stretch, stretch.drives(goal.sum));
    else if (end === "total" && goal.kind === "toughness") cursor.stop = "toughness";
    else if (end === "total" && goal.kind === "total") this.hasArrived = true;
    cursor.isEndless = end === "endless";
  }
}
