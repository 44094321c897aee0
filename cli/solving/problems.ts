import { fromNotice, inRun, keyOf } from "../../compiler/diagnostics.js";
import type { AnyRun } from "../../runtime/plan.js";
import type { Sights } from "../../runtime/report/run-files.js";
import type { Solved } from "../../runtime/report/table.js";
import type { RunResult } from "../../runtime/results.js";
import { wasInterrupted } from "../../runtime/run-result.js";
import type { Watcher } from "../../runtime/solution.js";
import type { Input } from "../input.js";
import { percent, showProgress } from "../progress.js";
import { showDiagnostics, showStatus } from "../terminal.js";
import type { Answers } from "./answers.js";
import type { Answer, Hearer } from "./batch.js";

export interface Listener {
  add(solved: Solved, answer: Answer): void;
  /** After each problem. `find` solves a run again for its sights. */
  complete(find: (run: AnyRun) => Promise<Sights | undefined>): Promise<void>;
}

/** Gives the results of runs one problem at a time, and shows their diagnostics. */
export async function* solveByProblem(
  input: Input,
  runs: readonly AnyRun[],
  answers: Answers,
  listener?: Listener,
): AsyncGenerator<Solved[]> {
  let group: Solved[] = [];
  try {
    for (const [k, run] of runs.entries()) {
      let inBatch = 0;
      const done = (): number => Math.min(k + answers.waiting + inBatch, runs.length - 1);
      const tell = (doing: () => string): void => {
        showProgress(
          () => `${runs.length > 1 ? `${done()} of ${runs.length} runs done; ` : ""}${run.problem}: ${doing()}`,
        );
      };
      const hearer: Hearer = {
        solving(progress) {
          tell(() => progressText(progress));
        },
        passed(count) {
          inBatch = count;
        },
        sampling(share) {
          tell(() => `sampling the field ${percent(share)}`);
        },
      };
      tell(() => "solving");
      const answer = await answers.of(run, hearer);
      const { result } = answer;
      if (!wasInterrupted(result)) showNotices(input, run, result.diagnostics);
      listener?.add({ run, result }, answer);
      group.push({ run, result });
      if (runs.at(k + 1)?.problem === run.problem) continue;
      await listener?.complete(async (pictured) => (await answers.again(pictured, hearer))?.sights);
      yield group;
      group = [];
    }
  } finally {
    showStatus("");
  }
}

export function progressText({ pass, unknowns, stage, share }: Parameters<Watcher>[0]): string {
  return `pass ${pass}, ${unknowns} unknowns, ${stage} ${percent(share)}`;
}

/** Those that the compiler has shown are left out. */
export function showNotices(input: Input, run: AnyRun, notices: RunResult["diagnostics"]): void {
  if (notices.length === 0) return;
  const shown = new Set(input.diagnostics.map(keyOf));
  const fresh = notices
    .map((notice) => fromNotice(notice, input.source))
    .filter((diagnostic) => !shown.has(keyOf(diagnostic)));
  showDiagnostics(fresh.map((diagnostic) => inRun(diagnostic, run.params)));
}
