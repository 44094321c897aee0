import type { AnyRun } from "../../runtime/plan.js";
import type { Trial } from "../../runtime/verify/compare.js";
import { type Verification, VERIFICATION_FORMAT } from "../../runtime/verify/verification.js";
import { type Input, loadAll, type Selection } from "../input.js";
import { showProgress } from "../progress.js";
import { progressText, showNotices } from "../solving/problems.js";
import { type Subcommand, withSelection } from "../subcommand.js";
import { FAILURE, say, showStatus, SUCCESS, writeOut } from "../terminal.js";

export const verify: Subcommand = {
  declare: (command) =>
    withSelection(command)
      .description("solve by every method and extraction that applies, and compare them")
      .argument("<file...>", ".crack files or plans")
      .option("--json", "print JSON, in SI units and radians"),
  act: verifyCommand,
};

type Verifier = typeof import("../../runtime/verify/verifier.js");

async function verifyCommand(
  paths: readonly string[],
  { json, ...selection }: Selection & { readonly json?: boolean },
): Promise<number> {
  const inputs = await loadAll(paths, selection);
  if (!inputs) return FAILURE;
  const verifier = await import("../../runtime/verify/verifier.js");
  const runs: Verification[] = [];
  for (const input of inputs) {
    for (const run of input.plan?.runs ?? []) {
      const verification = verifier.compare(run, trialsOf(verifier, input, run));
      const lead = `${runs.length > 0 ? "\n" : ""}${paths.length > 1 ? `${input.path}: ` : ""}`;
      if (!json) say(lead + verifier.verificationTable(run, verification, verifier.hasCommonValue(run, verification)));
      runs.push(verification);
    }
  }
  showStatus("");
  if (json) writeOut(`${JSON.stringify({ format: VERIFICATION_FORMAT, runs }, null, 2)}\n`);
  return runs.every(({ ok }) => ok) ? SUCCESS : FAILURE;
}

function trialsOf({ waysOf, outcomeOf }: Verifier, input: Input, given: AnyRun): Trial[] {
  return waysOf(given).map(({ run, objection }, k) => {
    const { method, extraction } = run.solve;
    if (objection !== undefined) return { method, extraction, objection };
    const start = performance.now();
    const { result } = outcomeOf(run, (progress) => {
      showProgress(() => `${run.problem}: ${method} with ${extraction}, ${progressText(progress)}`);
    });
    const seconds = (performance.now() - start) / 1000;
    // A missed tolerance only widens what is allowed, and the table marks it.
    const notices = result.diagnostics.filter(({ code }) => code !== "not-converged");
    if (k === 0) showNotices(input, run, notices);
    return { method, extraction, result, seconds };
  });
}
