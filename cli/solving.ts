import { fromNotice, inRun, keyOf } from "../compiler/diagnostics.js";
import type { Run } from "../runtime/plan.js";
import type { Solved } from "../runtime/report/table.js";
import type { Input } from "./input.js";
import { showDiagnostics } from "./terminal.js";

/** Solves runs one problem at a time, and shows each run's diagnostics but for those that the compiler has shown. */
export async function* solveByProblem(input: Input, runs: readonly Run[]): AsyncGenerator<Solved[]> {
  const { solveRun } = await import("../runtime/run.js");
  const shown = new Set(input.diagnostics.map(keyOf));
  let group: Solved[] = [];
  for (const [k, run] of runs.entries()) {
    const result = solveRun(run);
    const fresh = result.diagnostics
      .map((notice) => fromNotice(notice, input.source))
      .filter((diagnostic) => !shown.has(keyOf(diagnostic)));
    showDiagnostics(fresh.map((diagnostic) => inRun(diagnostic, run.params)));
    group.push({ run, result });
    if (runs.at(k + 1)?.problem === run.problem) continue;
    yield group;
    group = [];
  }
}
