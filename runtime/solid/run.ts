// A three-dimensional run, from its plan to its findings.

import { type Findings, judged, outputsOf } from "../findings.js";
import { type Notice, refuse } from "../notices.js";
import { growthReader, type LeafReader, Outputs } from "../outputs.js";
import { leavesOf, stageOf } from "../queries.js";
import type { Stage, Watcher } from "../solution.js";
import { checkedModel } from "./check.js";
import { loneEllipseOf } from "./ellipse/choice.js";
import { exactSolution } from "./ellipse/solution.js";
import { solveCrowd } from "./galerkin/crowd/solve.js";
import { GALERKIN } from "./galerkin/solve.js";
import { grow } from "./growth/grow.js";
import { grownCrackOf, nearestPlace } from "./growth/places.js";
import { isThermal } from "./heat.js";
import { Model } from "./model.js";
import type { SolidRun } from "./plan.js";
import { crackLength, queriesOf, queryOf } from "./queries.js";
import type { SolidQuery, SolidSolution } from "./solution.js";

/** By series where they apply. */
export function solveModel(model: Model, queries: readonly SolidQuery[], watcher?: Watcher): SolidSolution {
  const byElements = (): SolidSolution => GALERKIN.solve(model, queries, model.run.solve.tolerance, watcher);
  return (
    (model.crowd ? solveCrowd(model, model.crowd, queries, watcher) : exactSolution(model, byElements)) ?? byElements()
  );
}

/** Solves a run from a first pass that it shares with others. */
export type Outset = (queries: readonly SolidQuery[]) => SolidSolution;

/** For runs that differ only in their loads. None if those need different meshes, or if anything goes wrong. */
export function outsetsOf(runs: readonly SolidRun[], watcher?: Watcher): Outset[] {
  const isApart = (run: SolidRun): boolean => !!loneEllipseOf(run) || [...run.loads, ...run.supports].some(isThermal);
  if (runs.length < 2 || runs.some(isApart)) return [];
  try {
    const first = new Model(runs[0]);
    if (first.crowd) return [];
    const cases = [first, ...runs.slice(1).map((run) => new Model(run, first.domain))];
    const places = new Set(cases.map(({ forces }) => JSON.stringify(forces.map(({ point }) => point))));
    return places.size === 1 ? GALERKIN.together(cases, watcher) : [];
  } catch {
    // Each run then meets its own fault, and reports it.
    return [];
  }
}

export function solidFindings(
  run: SolidRun,
  notices: Notice[],
  watcher?: Watcher,
  outset?: Outset,
): { findings: Findings; solution: SolidSolution } {
  const model = checkedModel(run, notices);
  const solved = (stage: Stage): SolidSolution =>
    outset?.(queriesOf(model, stage)) ?? solveModel(model, queriesOf(model, stage), watcher);
  const grown = run.growth?.kind === "fatigue" ? grow(model, run.growth, GALERKIN, watcher) : undefined;
  const [solution, growth] = [grown?.solution ?? solved("final"), grown?.growth];
  const isAsked = leavesOf(run).some(({ leaf }) => "point" in leaf && stageOf(leaf, run) === "initial");
  const initial = isAsked ? solved("initial") : solution;

  const read: LeafReader = (leaf, at) => {
    const crack = growth && !leaf.initial && "crack" in leaf ? grownCrackOf(growth, leaf.crack) : undefined;
    const error = growth?.errors.position ?? 0;
    if (leaf.of === "length")
      return crack
        ? { value: crack.length, error: 2 * error }
        : { value: crackLength(model.domain, leaf.crack), error: 0 };
    const query =
      ("point" in leaf ? queryOf(leaf, at, (inner) => outputs.read(inner, at).value) : undefined) ??
      refuse("undefined-result", at, "a coordinate of this point");
    const axis = ["x", "y", "z"].indexOf(query.quantity);
    if (crack && axis >= 0) return { value: nearestPlace(crack, query.point)[axis], error };
    return (leaf.initial ? initial : solution).value(query);
  };
  const outputs: Outputs = new Outputs(read, growth && growthReader(growth), notices);
  const answers = outputsOf(run, outputs);
  const findings = {
    status: judged(run, Math.max(solution.error, initial.error, growth?.error ?? 0), notices),
    unknowns: solution.unknowns,
    order: solution.order,
    scale: solution.scale,
    tips: {},
    fronts: Object.fromEntries(solution.fronts),
    ...(growth && { growth }),
    ...answers,
  };
  notices.push(...new Set([...initial.warnings, ...solution.warnings]), ...(grown?.warnings ?? []));
  return { findings, solution };
}
