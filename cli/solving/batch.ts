// Solves one batch of runs, on whichever thread calls it.

import type { AnyRun } from "../../runtime/plan.js";
import type { RunFiles, Sights, Wish } from "../../runtime/report/run-files.js";
import type { RunResult } from "../../runtime/results.js";
import type { Watcher } from "../../runtime/solution.js";
import type { Interruption } from "../interruption.js";

export interface Batch {
  readonly runs: readonly AnyRun[];
  /** For each run, if its files are wanted. */
  readonly wishes?: readonly Wish[];
}

export interface Answer {
  readonly result: RunResult;
  readonly files?: RunFiles;
  /** Only from this thread. */
  readonly sights?: Sights;
}

/** Hears how a run is getting on. */
export interface Hearer {
  readonly solving: Watcher;
  sampling(share: number): void;
  /** So many runs of the batch are done. */
  passed(count: number): void;
}

/** After an interruption, the last runs have no answer. */
export async function answersOf(
  { runs, wishes }: Batch,
  hearer?: Hearer,
  interruption?: Interruption,
): Promise<Answer[]> {
  const { outcomesOf } = await import("../../runtime/run.js");
  const report = wishes && (await import("../../runtime/report/run-files.js"));
  const answers: Answer[] = [];
  const outcomes = outcomesOf(runs, hearer?.solving);
  for (const k of runs.keys()) {
    const next = interruption ? interruption.during(() => outcomes.next()) : outcomes.next();
    if (!next || next.done) break;
    const { result, solution } = next.value;
    answers.push({
      result,
      ...(await report?.gathered({ run: runs[k], result }, solution, (wishes ?? [])[k], (share) =>
        hearer?.sampling(share),
      )),
    });
    hearer?.passed(answers.length % runs.length);
  }
  return answers;
}
