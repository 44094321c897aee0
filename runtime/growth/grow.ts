// Growth to a tolerance. It is done twice over, and then again more finely until the last two passes agree.

import type { Tip } from "../geometry/domain.js";
import type { Notice } from "../notices.js";
import { largest } from "../numerics/arrays.js";
import { type Run, TOLERANCE_RANGE } from "../plan.js";
import type { GrowthResult } from "../results.js";
import type { Method, SolvedDomain, Watcher } from "../solution.js";
import type { TipLaw } from "./apex.js";
import { growingTips } from "./check.js";
import { errorsOf, floorsOf } from "./errors.js";
import { resultOf } from "./history.js";
import { hasContact } from "./load-cases.js";
import { Loading } from "./loading.js";
import { type Grown, March } from "./march.js";
import type { Growth } from "./plan.js";
import { kineticsOf } from "./rates/kinetics-of.js";
import { tipLawOf } from "./tip-law.js";
import { tipWarnings } from "./tip-warnings.js";
import { withTrails } from "./trail.js";
import { growthWarnings } from "./warnings.js";
import { widened } from "./widened.js";

export interface Outgrowth {
  readonly initial: SolvedDomain;
  /** Its errors include what that of the path does to it. At a boundary it is the last state before the arrival. */
  readonly final: SolvedDomain;
  readonly growth: GrowthResult;
  readonly warnings: readonly Notice[];
}

const MOST_PASSES = 4;
/** On the difference between two passes. A fixed step is the longer of its two, and may converge only at first order. */
const MARGINS = { chosen: 1.5, fixed: 2.5 };

export function grow(run: Run, growth: Growth, method: Method, watcher?: Watcher): Outgrowth {
  const { tolerance, order, elements } = run.solve;
  const ofStates = tolerance / (hasContact(run) ? 4 : 10);
  const initial = method.solve(withTolerance(run, ofStates), "initial", watcher);
  const law = tipLawOf(run, growth.direction);
  const passes = new Passes(run, growth, law, method, initial, watcher);

  const isFixed = growth.step !== undefined;
  const margin = MARGINS[isFixed ? "fixed" : "chosen"];
  const finalOf = ({ last, stop }: Grown): SolvedDomain => {
    const trails = last.fronts.map(({ trail }) => trail);
    return method.solve(
      withTolerance(withTrails(run, trails), stop === "boundary" ? tolerance : ofStates),
      "final",
      watcher,
    );
  };

  let coarse = passes.next();
  for (let known: SolvedDomain | undefined; ;) {
    const fine = passes.next();
    const [reported, other] = isFixed ? [coarse, fine] : [fine, coarse];
    const own = finalOf(reported);
    const result = resultOf(
      reported,
      errorsOf([reported, other], { initial, final: own }, { steepness: passes.steepness, margin, tolerance }),
      run,
      growth,
      passes.solves,
    );
    const hasMoved = result.extension > 0 && reported.stop !== "boundary" && other.stop !== "boundary";
    const floors = floorsOf(reported, result.errors.position, tolerance);
    const solution = hasMoved
      ? widened(own.solution, (known ?? finalOf(other)).solution, margin, floors, initial.solution.scale)
      : own.solution;
    const isMet = reported.stop === other.stop && Math.max(result.error, solution.error) <= tolerance;
    // What the kinetics could not count well enough twice over, they will not at a third try.
    const isStuck = fine.state.error > Math.max(tolerance * fine.state.cycles, coarse.state.error / 2);
    if (isMet || isFixed || isStuck || passes.count >= MOST_PASSES || (order ?? elements) !== undefined) {
      const states = { initial, final: { ...own, solution }, growth: result };
      return {
        ...states,
        warnings: [
          ...growthWarnings(run, growth, states, [reported, other]),
          ...tipWarnings(run, growth, law, reported),
        ],
      };
    }
    [coarse, known] = [fine, own];
  }
}

function withTolerance(run: Run, tolerance: number): Run {
  return { ...run, solve: { ...run.solve, tolerance: Math.max(tolerance, TOLERANCE_RANGE[0]) } };
}

class Passes {
  count = 0;
  solves = 0;
  /** The greatest extension in the last pass, or that which is allowed. */
  private span: number;
  private readonly tips: readonly Tip[];
  /** Rates go about as this power of K. */
  readonly steepness: number;

  constructor(
    private readonly run: Run,
    private readonly growth: Growth,
    private readonly law: TipLaw,
    private readonly method: Method,
    private readonly initial: SolvedDomain,
    private readonly watcher?: Watcher,
  ) {
    const { fatigue } = run.body.material;
    this.span = growth.maxExtension ?? Infinity;
    this.tips = growingTips(growth, initial.domain);
    this.steepness = Math.max(growth.kind === "fatigue" && fatigue && "n" in fatigue ? fatigue.n : 0, 4);
  }

  /** Each has steps of about half the length of the last, and elements of one more order. */
  next(): Grown {
    const { run, growth, method, steepness } = this;
    const { tolerance } = run.solve;
    const level = this.count++;
    // Under a fixed step the corrector is held tight, so that the step alone decides the error.
    const accuracy = (0.7 * tolerance) / (growth.step ? 50 : 4 ** level);
    const { material } = run.body;
    const kinetics = kineticsOf(growth, material, { accuracy, isPlaneStress: run.analysis === "plane_stress" });
    // K costs far more with contact, and only a life needs it much better than the path.
    const gain = growth.kind === "static" && hasContact(run) ? 3 : 13;
    const solving = withTolerance(run, (4 / steepness) * (tolerance / gain ** level));
    const loading = new Loading(solving, this.law, kinetics.factors, () => method.follower());
    const breaks = growth.kind === "fatigue" && material.toughness !== undefined;
    const nearness = growth.step ? tolerance : 4 ** (1 - level) * tolerance;
    const step = growth.step && growth.step / 2 ** level;
    const effort = { accuracy, nearness, steepness, breaks, step, span: this.span, ofSpan: 0.3 / 2 ** level };
    const grown = new March(run, growth, this.initial.domain, this.tips, loading, kinetics, effort).run(
      ({ state }, steps) =>
        this.watcher?.({
          pass: level + 1,
          unknowns: this.initial.solution.unknowns,
          stage: `growing, step ${steps}`,
          share: largest(state.extensions, Number) / (growth.maxExtension ?? Infinity),
        }),
    );
    this.span = largest(grown.state.extensions, Number) || this.span;
    this.solves += loading.solves;
    return grown;
  }
}
