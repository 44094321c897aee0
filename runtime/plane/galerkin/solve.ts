// Solves, estimates the error, and raises the order or splits elements until the tolerance is met.

import { lengthOf } from "../../geometry/curve.js";
import { roundingOf } from "../../material/stroh.js";
import { refuse } from "../../notices.js";
import { clamp, largest, smallest } from "../../numerics/arrays.js";
import type { Probe, Solution } from "../../solution.js";
import type { Model } from "../model.js";
import type { Cell } from "./cell.js";
import { Kernel } from "./kernel.js";
import { DEPTH, Ladder } from "./ladder.js";
import { Mesher } from "./mesh.js";
import { FINEST_QUADRATURE, Quadrature } from "./rules.js";
import { GalerkinSolution, type Goal } from "./solution.js";
import { buildSpace } from "./space.js";

/** The matrix of this many unknowns takes 2.3 GB. */
const MAX_UNKNOWNS = 24000;
/** Only K is worth a system larger than this; other results settle for the error that they have. */
const PROBE_UNKNOWNS = 6000;
const MAX_PASSES = 14;
/** Refinement is given up after this many passes without a gain. */
const PATIENCE = 3;
const HIGHEST_ORDER = 18;

/** The choices that one pass is solved with. */
interface Trial {
  readonly cells: readonly Cell[];
  readonly order: number;
  readonly accuracy: number;
}

export function solveGalerkin(model: Model, probes: readonly Probe[]): Solution {
  const { domain, run } = model;
  const { tolerance, order: fixedOrder, elements } = run.solve;
  const firstOrder = fixedOrder ?? Math.max(DEPTH + 1, Math.round(1.5 - 0.9 * Math.log10(tolerance)));
  // Every side has at least two orders' worth of modes, which is known long before the mesh is.
  const fewest = domain.sides.length * (2 * firstOrder - 1) * model.medium.axes.length;
  if (fewest > MAX_UNKNOWNS) refuse("too-large", run.at, fewest, MAX_UNKNOWNS);
  const mesher = new Mesher(
    model,
    Math.max(firstOrder, 4),
    probes.flatMap((probe) => (probe.of === "T" ? [] : [probe.point])),
  );
  const kernel = new Kernel(model.medium, 8 * domain.size);
  const tipLength = smallest(domain.tips, ({ vertex }) => lengthOf(model.wedges[vertex][0].first.curve));
  const floor =
    1e-13 +
    domain.precision /
      50 /
      Math.min(
        tipLength,
        smallest(domain.tips, ({ vertex }) => mesher.clearanceOf(vertex)),
      );

  // A fixed order is judged against a solution some orders higher, of which it is a leading block.
  const below = fixedOrder === undefined ? 0 : DEPTH + 1;
  const attempt = ({ cells, order, accuracy }: Trial, limit: number): GalerkinSolution | number => {
    if (cells.length * order > limit) return cells.length * order;
    const space = buildSpace(model, cells, order + below, Math.max(below, DEPTH), accuracy);
    if (space.counts[0] > limit) return space.counts[0];
    const setting = { model, space, kernel, quadrature: new Quadrature(accuracy) };
    return new GalerkinSolution(
      new Ladder(setting, below, accuracy / 10 + Number.EPSILON + roundingOf(model.medium) / 4),
      probes,
      floor,
    );
  };

  // A small crack takes its K from small differences of the large displacements round it.
  const contrast = Math.min(tipLength / largest(domain.sides, ({ curve }) => lengthOf(curve)), 1) || 1;
  const isFixed = fixedOrder !== undefined || elements !== undefined;
  const accuracy = isFixed ? FINEST_QUADRATURE : clamp(1e-3 * tolerance * contrast, FINEST_QUADRATURE, 1e-7);
  let trial: Trial | undefined = { cells: mesher.mesh(), order: firstOrder, accuracy };
  let best: GalerkinSolution | undefined;
  let bestPass = 0;
  for (let pass = 0; trial && pass < MAX_PASSES; pass++) {
    const isMet = best !== undefined && best.error <= tolerance && domain.tips.length > 0;
    const solution = attempt(trial, isMet ? PROBE_UNKNOWNS : MAX_UNKNOWNS);
    if (typeof solution === "number") {
      if (best) break;
      refuse("too-large", run.at, solution, MAX_UNKNOWNS);
    }
    if (!solution.ladder.isSound) {
      trial = trial.accuracy > FINEST_QUADRATURE ? { ...trial, accuracy: FINEST_QUADRATURE } : undefined;
      continue;
    }
    const isBetter = !best || badness(solution, tolerance) < badness(best, tolerance);
    if (isBetter) [best, bestPass] = [solution, pass];
    trial =
      isFixed || pass - bestPass >= PATIENCE ? undefined : nextTrial(trial, solution, mesher, tolerance, firstOrder);
  }
  return best ?? refuse("ill-conditioned", run.at);
}

/** Ranks solutions: first by how far K misses the tolerance, then by the other results. */
function badness({ error, goals, isZero }: GalerkinSolution, tolerance: number): number {
  const others = Math.min(
    largest(goals, (goal) => goal.error),
    1,
  );
  return error > tolerance ? 2 + error / tolerance : isZero ? 1 + others : others;
}

/** What to try next, or nothing if every goal is met or nothing more would help. */
function nextTrial(
  trial: Trial,
  solution: GalerkinSolution,
  mesher: Mesher,
  tolerance: number,
  firstOrder: number,
): Trial | undefined {
  // A K that cannot be told from zero may only be small, so it is followed down to rounding.
  const targetOf = ({ probe }: Goal): number => (solution.isZero && !probe ? Math.min(tolerance, 1e-10) : tolerance);
  const excess = (goal: Goal): number => goal.error / targetOf(goal);
  const unmet = solution.goals.filter((goal) => excess(goal) > 1).sort((a, b) => excess(b) - excess(a));
  const noise = largest(unmet, (goal) => goal.noise / targetOf(goal));
  const accuracy = noise > 0.05 ? Math.max((trial.accuracy * 0.005) / noise, FINEST_QUADRATURE) : trial.accuracy;
  const open = unmet.filter(
    (goal) => goal.tail > 0.3 * goal.error || (goal.tail > 0.3 * targetOf(goal) && accuracy < trial.accuracy),
  );
  if (open.length === 0) return accuracy < trial.accuracy ? { ...trial, accuracy } : undefined;

  const steps = Math.ceil(largest(open, (goal) => Math.log(2 * excess(goal)) / -Math.log(goal.rate)));
  if (trial.order + steps <= Math.min(firstOrder + 4, HIGHEST_ORDER))
    return { ...trial, accuracy, order: trial.order + steps };

  const layers = new Map<Cell, number>();
  for (const goal of open.slice(0, 100)) {
    const count = clamp(Math.round(Math.log10(excess(goal))), 1, goal.probe ? 2 : 4);
    for (const e of culprits(solution.ladder, goal))
      layers.set(trial.cells[e], Math.max(count, layers.get(trial.cells[e]) ?? 0));
  }
  return { cells: mesher.refined(trial.cells, layers), order: Math.min(trial.order + 1, HIGHEST_ORDER), accuracy };
}

/** The elements that most of a goal's error comes from. */
function culprits(ladder: Ladder, { gauge, element }: Goal): number[] {
  const { elements, order } = ladder.setting.space;
  const parts = gauge(order).map((part) => ladder.contributions(part));
  const shares = elements.map(
    (candidate, e) =>
      Math.hypot(...parts.map((part) => part[e])) + (candidate === element ? ladder.readingError(gauge) : 0),
  );
  const most = largest(shares, (share) => share);
  return [...shares.keys()].filter((e) => shares[e] >= 0.1 * most);
}
