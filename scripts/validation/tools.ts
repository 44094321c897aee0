// What the sections of the validation page share.

import { compile, formatDiagnostic, run, type RunResult } from "../../index.js";

/** The runs of a source. One that fails stops the page from being written. */
export async function solved(source: string): Promise<readonly RunResult[]> {
  const { plan, diagnostics } = compile(source);
  if (!plan) throw new Error(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n"));
  const { runs } = await run(plan);
  const failed = runs.find(({ status }) => status === "failed");
  if (failed) throw new Error(`${failed.problem}: ${failed.diagnostics.map(({ message }) => message).join("; ")}`);
  return runs;
}
