// A run's findings and messages as its result.

import type { Findings } from "./findings.js";
import { notice, type Notice } from "./notices.js";
import type { AnyRun } from "./plan.js";
import type { RunResult } from "./results.js";

/** Without findings, the run has failed. */
export function resultOf(run: AnyRun, notices: readonly Notice[], found?: Findings): RunResult {
  const { status, ...findings } = found ?? failure(run);
  return {
    problem: run.problem,
    analysis: run.analysis,
    params: Object.fromEntries(run.params.map(({ name, value }) => [name, value])),
    status,
    ok: notices.every(({ severity }) => severity !== "error"),
    ...findings,
    warnings: notices.filter(({ severity }) => severity === "warning").map(({ message }) => message),
    diagnostics: notices,
  };
}

/** For a run whose solver or thread broke down. */
export function abortedResult(run: AnyRun, error: unknown): RunResult {
  return resultOf(run, [notice("error", "aborted", run.at, error instanceof Error ? error.message : String(error))]);
}

export function interruptedResult(run: AnyRun): RunResult {
  return resultOf(run, [notice("error", "interrupted", run.at)]);
}

export function wasInterrupted({ diagnostics }: RunResult): boolean {
  return diagnostics.some(({ code }) => code === "interrupted");
}

function failure({ expects }: AnyRun): Findings {
  const unmet = expects.map(({ at, text }) => ({ ...at, text, passed: false }));
  return { status: "failed", unknowns: 0, order: 0, scale: 0, tips: {}, reports: {}, reportErrors: {}, expects: unmet };
}
