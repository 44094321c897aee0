// Fatigue growth of flat cracks in their planes, to a tolerance.

import type { Drive } from "../../growth/kinetics.js";
import type { FatigueGrowth } from "../../growth/plan.js";
import { kineticsOf } from "../../growth/rates/kinetics-of.js";
import { type Notice, refuse } from "../../notices.js";
import { total } from "../../numerics/arrays.js";
import type { GrowthResult } from "../../results.js";
import type { Watcher } from "../../solution.js";
import type { Model } from "../model.js";
import { queriesOf } from "../queries.js";
import type { SolidMethod, SolidSolution } from "../solution.js";
import { errorsOf, resultOf } from "./history.js";
import { March } from "./march.js";
import { outset, type Progress, type Setting } from "./progress.js";
import { type Doubt, type Doubts, doubtsOf, type Replay, replayOf } from "./replay.js";
import { Shapes } from "./shapes.js";
import { type Lead, leadsOf } from "./start.js";
import { casesOf, grownModel, type Station, stationOf } from "./station.js";
import { growthWarnings } from "./warnings.js";

export interface Outgrowth {
  /** At a boundary it is the last state that was solved. */
  readonly solution: SolidSolution;
  readonly growth: GrowthResult;
  readonly warnings: readonly Notice[];
}

interface Pass {
  readonly rules: Setting;
  readonly stations: readonly Station[];
  readonly replay: Replay;
  readonly doubts: Doubts;
}

const MOST_PASSES = 3;
/** The shapes that a pass is judged against have this share of its terms. */
const COARSER = 2 / 3;
/** The share of the tolerance on the final K that its shape may take. */
const OF_DRIFT = 0.6;

export function grow(initial: Model, growth: FatigueGrowth, method: SolidMethod, watcher?: Watcher): Outgrowth {
  const { tolerance, order, elements } = initial.run.solve;
  const passes = new Passes(initial, growth, method, watcher);
  let pass = passes.next();
  const isFixed = (order ?? elements ?? growth.step) !== undefined;
  while (!isFixed && passes.count < MOST_PASSES && passes.refine(pass)) pass = passes.next();

  const { rules, stations, replay, doubts } = pass;
  const { end, passed } = replay;
  const solved = stations.slice(0, passed.length).filter(({ sum }) => sum < end.sum);
  const last = !isSolvedAnew(end) ? (solved.at(-1) ?? stations[0]) : passes.station(end, rules.shapes);
  const queries = queriesOf(last.model, "final");
  const drift = driftOf(end, Object.values(doubts));
  const allowed = Math.max(tolerance - drift, (1 - OF_DRIFT) * tolerance);
  const isEnough = last.solution.error <= allowed && queries.every((query) => query.of === "front");
  const solution = (isEnough ? last.solution : method.solve(last.model, queries, allowed, watcher)).widened(drift);
  const states = [
    ...solved.map((station, k) => ({ station, progress: { ...passed[k], shape: station.shape } })),
    { station: end.stop === "boundary" && end.sum > 0 ? undefined : last, progress: end },
  ];
  const result = resultOf(rules, states, Object.values(doubts), passes.solves);
  return { solution, growth: result, warnings: growthWarnings(initial.run, growth, result, pass) };
}

function isSolvedAnew({ stop, sum }: Progress): boolean {
  return stop !== "boundary" && sum > 0;
}

/** What the doubts about the final shape add to the error of its K. */
function driftOf(end: Progress, doubts: readonly Doubt[]): number {
  return isSolvedAnew(end) ? Math.hypot(...doubts.map(({ intensity }) => intensity)) : 0;
}

class Passes {
  count = 0;
  solves = 0;
  private readonly leads: readonly Lead[];
  private readonly rules: Omit<Setting, "shapes">;
  private readonly headroom: number;
  private raise = 0;
  private fineness = 1;
  private accuracy: number;

  constructor(
    private readonly initial: Model,
    private readonly growth: FatigueGrowth,
    private readonly method: SolidMethod,
    private readonly watcher?: Watcher,
  ) {
    const { solve, body } = initial.run;
    const { maxExtension = Infinity, ...endless } = growth;
    this.leads = leadsOf(initial);
    this.rules = {
      kinetics: kineticsOf(endless, body.material, { accuracy: solve.tolerance / 10, isPlaneStress: false }),
      maxExtension,
      at: growth.at,
      ...(growth.spectrum.kind !== "constant" && { leeway: solve.tolerance / 2 }),
    };
    this.headroom = method.headroom(initial);
    this.accuracy = solve.tolerance;
  }

  station(progress: Progress, shapes: Shapes): Station {
    const model = grownModel(this.initial, shapes, progress);
    const solutions = this.method.survey(casesOf(model), this.raise);
    this.solves++;
    this.watcher?.({
      pass: this.count,
      unknowns: solutions[0].unknowns,
      stage: `growing, solve ${this.solves}`,
      share: Math.min(shapes.extension(shapes.traces(progress.shape)) / this.rules.maxExtension, 1),
    });
    return stationOf(shapes, progress, model, solutions, this.rules.kinetics.factors);
  }

  next(): Pass {
    this.count++;
    const shapes = new Shapes(this.leads, this.fineness);
    const rules = { ...this.rules, shapes };
    const solve = (progress: Progress): Station => this.station(progress, shapes);
    let first = solve(outset(rules));
    while (this.raise < this.headroom && this.isRough(first)) {
      this.raise++;
      first = solve(outset(rules));
    }
    const { at, step } = this.growth;
    const marched = new March(rules, first, solve, { accuracy: this.accuracy, step }).run();
    const replay = replayOf(rules, marched.stations);
    if (!replay.end.stop) refuse("stalled-growth", at);
    const doubts = doubtsOf(rules, marched, replay, new Shapes(this.leads, COARSER * this.fineness));
    return { rules, stations: marched.stations, replay, doubts };
  }

  /** Whether the pass misses the tolerance, and another could do better. */
  refine({ rules, replay, doubts }: Pass): boolean {
    const { tolerance } = this.initial.run.solve;
    const shareOf = (...own: Doubt[]): number =>
      Math.max(errorsOf(rules, replay.end, own).error, driftOf(replay.end, own) / OF_DRIFT) / tolerance;
    if (shareOf(...Object.values(doubts)) <= 1) return false;
    const [ofOrder, ofSteps, ofShape] = [doubts.order, doubts.steps, doubts.shape].map((own) => shareOf(own));
    const canRaise = this.raise < this.headroom;
    if (ofOrder > 1 && !canRaise) return false;
    if (ofOrder > 0.7 && canRaise) this.raise++;
    if (ofSteps > 0.15) this.accuracy /= 4;
    if (ofShape > 0.15) this.fineness *= 4 / 3;
    return true;
  }

  /** Whether the error of the order would take most of the tolerance, going by the rates at the start. */
  private isRough({ levels, readings, solution }: Station): boolean {
    const rateOf = (driveAt: (j: number) => Drive): number =>
      total(this.rules.kinetics.rates(readings.map((_, j) => driveAt(j))), Number);
    const times = ({ cyclic, steady }: Drive, gain: number): Drive => ({
      cyclic: gain * cyclic,
      steady: gain * steady,
    });
    const gains = readings.map(
      ({ drive }, j) =>
        Math.hypot(drive.cyclic, drive.steady) / Math.hypot(levels[0][j].cyclic, levels[0][j].steady) || 0,
    );
    const [own, lower, raised] = [
      [0, 1],
      [1, 1],
      [0, 1 + solution.floor],
    ].map(([level, gain]) => rateOf((j) => times(levels[level][j], gain * gains[j])));
    return Math.hypot(lower - own, raised - own) > 0.7 * this.initial.run.solve.tolerance * own;
  }
}
