// Holds the results of several ways against each other.

import { showNumber } from "../format.js";
import { leaves } from "../formula.js";
import { largest } from "../numerics/arrays.js";
import { isWord, type Report, type AnyRun } from "../plan.js";
import type { FrontPoint, RunResult, TipResult } from "../results.js";
import type { Estimate } from "../solution.js";
import { tipEstimate } from "../tip-results.js";
import type { Disagreement, Verification, WayName } from "./verification.js";

export type Trial = WayName & ({ readonly objection: string } | Finished);

interface Finished {
  readonly result: RunResult;
  readonly seconds: number;
}

const COMPARED = ["KI", "KII", "KIII", "KD", "KB", "G", "T"] as const;
/** Values that no solver touches have no error, but may differ by rounding. */
const ROUNDING = 1e-14;

/** The first trial is the run's own way. */
export function compare(run: AnyRun, trials: readonly Trial[]): Verification {
  const solved = trials.filter(hasResults);
  const values = solved.map(({ result }) => valuesOf(run, result));
  const shares = solved.map(() => 0);
  const disagreements: Disagreement[] = [];
  for (const [j, second] of solved.entries()) {
    for (const [i, first] of solved.slice(0, j).entries()) {
      for (const [quantity, a] of values[i]) {
        const b = values[j].get(quantity);
        if (!b || a.value === b.value) continue;
        const share = Math.abs(a.value - b.value) / (a.error + b.error + ROUNDING * Math.hypot(a.value, b.value));
        for (const k of [i, j]) shares[k] = Math.max(shares[k], share);
        const between = [nameOf(first), nameOf(second)] as const;
        if (share > 1)
          disagreements.push({ between, quantity, values: [a.value, b.value], errors: [a.error, b.error] });
      }
    }
  }
  const [best] = solved.map(({ result }) => result).sort((a, b) => errorOf(a) - errorOf(b));
  return {
    problem: run.problem,
    params: Object.fromEntries(run.params.map(({ name, value }) => [name, value])),
    ok: hasResults(trials[0]) && disagreements.length === 0,
    ways: solved.map(({ seconds, result, ...way }, k) => ({
      ...nameOf(way),
      seconds,
      difference: differenceOf(result, best),
      share: shares[k],
      result,
    })),
    skipped: trials.flatMap((trial) => (hasResults(trial) ? [] : [{ ...nameOf(trial), reason: reasonOf(trial) }])),
    disagreements,
  };
}

/** Whether any two ways have a value in common. Without one, that they do not disagree means nothing. */
export function hasCommonValue(run: AnyRun, { ways }: Verification): boolean {
  const names = ways.flatMap(({ result }) => [...valuesOf(run, result).keys()]);
  return new Set(names).size < names.length;
}

function hasResults(trial: Trial): trial is WayName & Finished {
  return "result" in trial && trial.result.status !== "failed";
}

function nameOf({ method, extraction }: WayName): WayName {
  return { method, extraction };
}

function reasonOf(trial: Trial): string {
  if ("objection" in trial) return trial.objection;
  return trial.result.diagnostics.find(({ severity }) => severity === "error")?.message ?? "it failed";
}

/** The tips, and the points of fronts, which every way has at the same places unless it has refined further. */
function pointsOf({ tips, fronts = {} }: RunResult): Map<string, TipResult | FrontPoint> {
  const along = Object.entries(fronts).flatMap(([crack, own]) =>
    own.flatMap(({ points }) =>
      points.map(
        (point) =>
          [`front(${crack}, (${[point.x, point.y, point.z].map((x) => showNumber(x)).join(", ")}) m)`, point] as const,
      ),
    ),
  );
  return new Map<string, TipResult | FrontPoint>([
    ...Object.entries(tips).filter(([, { reached }]) => !reached),
    ...along,
  ]);
}

function errorOf(result: RunResult): number {
  return largest(pointsOf(result).values(), ({ errors }) => errors.K);
}

function differenceOf(result: RunResult, best: RunResult): number {
  const others = pointsOf(best);
  return largest(pointsOf(result), ([name, { KI, KII, KIII }]) => {
    const other = others.get(name);
    return other ? Math.hypot(KI - other.KI, KII - other.KII, KIII - other.KIII) / best.scale || 0 : 0;
  });
}

/** Everything that has a bound on its error, by name. */
function valuesOf(run: AnyRun, result: RunResult): Map<string, Estimate> {
  const { growth, reports, reportErrors } = result;
  const values = new Map<string, Estimate>();
  for (const [name, point] of pointsOf(result)) {
    if ("T" in point) for (const quantity of COMPARED) values.set(`${name}.${quantity}`, tipEstimate(point, quantity));
    else
      for (const mode of ["KI", "KII", "KIII"] as const)
        values.set(`${name}.${mode}`, { value: point[mode], error: point.errors.K });
  }
  if (growth?.cycles !== undefined) values.set("growth.cycles", { value: growth.cycles, error: growth.errors.cycles });
  for (const { name } of run.reports.filter((report) => !readsError(report))) {
    const value = reports[name];
    if (Object.hasOwn(reportErrors, name) && typeof value === "number")
      values.set(name, { value, error: reportErrors[name] });
  }
  return values;
}

/** Each way has its own `error`, so they need not agree on a report of it. */
function readsError({ value }: Report): boolean {
  return !isWord(value) && leaves(value).some((leaf) => "quantity" in leaf && leaf.quantity === "error");
}
