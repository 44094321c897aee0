// From the solved states of a run to its results.

import { showError, showNumber } from "./format.js";
import { evaluate } from "./formula.js";
import { crackLength } from "./geometry/domain.js";
import { notice, type Notice, refuse } from "./notices.js";
import { total } from "./numerics/arrays.js";
import { growthReader, type LeafReader, Outputs } from "./outputs.js";
import { type AnyRun, isFixed, type Run, TIP_ENDS } from "./plan.js";
import { tipName } from "./queries.js";
import type { GrowthResult, RunResult, TipResult } from "./results.js";
import type { Estimate, SolvedDomain, Stage } from "./solution.js";
import { tipEstimate, tipResult } from "./tip-results.js";

export type Findings = Omit<RunResult, "problem" | "analysis" | "params" | "ok" | "warnings" | "diagnostics">;

export interface States extends Readonly<Record<Stage, SolvedDomain>> {
  readonly growth?: GrowthResult;
}

interface StageResults extends SolvedDomain {
  readonly tips: ReadonlyMap<string, TipResult>;
}

/** Adds an error if the tolerance is missed. */
export function judged(run: AnyRun, error: number, notices: Notice[]): "solved" | "unconverged" {
  const { tolerance } = run.solve;
  if (error <= tolerance || isFixed(run)) return "solved";
  notices.push(notice("error", "not-converged", run.at, showError(error), showNumber(tolerance)));
  return "unconverged";
}

export function outputsOf(run: AnyRun, outputs: Outputs): Pick<Findings, "reports" | "reportErrors" | "expects"> {
  const reports = run.reports.flatMap((report) => {
    const outcome = outputs.report(report);
    if (outcome === undefined) return [];
    return [{ name: report.name, ...(typeof outcome === "string" ? { value: outcome, error: NaN } : outcome) }];
  });
  return {
    reports: Object.fromEntries(reports.map(({ name, value }) => [name, value])),
    reportErrors: Object.fromEntries(
      reports.flatMap(({ name, error }) => (Number.isFinite(error) ? [[name, error]] : [])),
    ),
    expects: run.expects.map((expect) => outputs.expect(expect)),
  };
}

export function findingsOf(run: Run, { initial, final, growth }: States, notices: Notice[]): Findings {
  const { solution } = final;
  const status = judged(run, Math.max(solution.error, initial.solution.error, growth?.error ?? 0), notices);
  const last = resultsAt(run, final, growth);
  const first = growth ? resultsAt(run, initial) : last;
  const read: LeafReader = (leaf, at) => {
    const stage = leaf.initial ? first : last;
    if (leaf.of === "length")
      return (
        (!leaf.initial && grownLength(growth, leaf.crack)) || { value: crackLength(stage.domain, leaf.crack), error: 0 }
      );
    if (leaf.of === "tip")
      return tipEstimate(stage.tips.get(tipName(leaf)) ?? refuse("not-a-tip", at, tipName(leaf), ""), leaf.quantity);
    const [x, y] = leaf.point.map((coordinate) => evaluate(coordinate, (inner) => outputs.read(inner, at).value));
    if (leaf.of === "front" || !Number.isFinite(x + y)) refuse("undefined-result", at, "a coordinate of this point");
    return stage.solution.value({ ...leaf, point: [x, y], at });
  };
  const outputs: Outputs = new Outputs(read, growth && growthReader(growth), notices);
  return {
    status,
    unknowns: solution.unknowns,
    order: solution.order,
    scale: solution.scale,
    tips: Object.fromEntries(last.tips),
    ...(growth && { growth }),
    ...(solution.zones && { zones: Object.fromEntries(solution.zones) }),
    ...outputsOf(run, outputs),
  };
}

function grownLength(growth: GrowthResult | undefined, crack: string): Estimate | undefined {
  if (!growth) return undefined;
  const { history, errors } = growth;
  const { tips } = history[history.length - 1];
  const own = TIP_ENDS.flatMap((end) => (Object.hasOwn(tips, `${crack}.${end}`) ? [tips[`${crack}.${end}`]] : []));
  const error = total(own, ({ extension }) => (extension > 0 ? errors.position : 0));
  return own.length > 0 ? { value: own[0].length, error } : undefined;
}

function resultsAt(run: Run, { domain, solution }: SolvedDomain, growth?: GrowthResult): StageResults {
  const tips = new Map(
    [...solution.tips].map(([name, tip]) => [name, atEndOf(growth, name, tipResult(tip, solution.scale))]),
  );
  const numbers = [...tips.values()].flatMap(({ errors, ...tip }) => [...Object.values(tip), ...Object.values(errors)]);
  if (![...numbers, growth?.error ?? 0].every((value) => typeof value === "string" || Number.isFinite(value)))
    refuse("ill-conditioned", run.at);
  return { domain, solution, tips };
}

/** A tip that has reached a boundary lies on it, although its K is that of just before. */
function atEndOf(growth: GrowthResult | undefined, name: string, tip: TipResult): TipResult {
  const last = growth?.history.at(-1)?.tips;
  if (!growth || !last || !Object.hasOwn(last, name) || last[name].extension === 0) return tip;
  const arrival = Object.hasOwn(growth.arrivals, name) && { reached: growth.arrivals[name] };
  return {
    ...tip,
    x: last[name].x,
    y: last[name].y,
    ...arrival,
    errors: { ...tip.errors, position: growth.errors.position },
  };
}
