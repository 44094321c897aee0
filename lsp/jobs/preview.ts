// The drawing of one run.

import { analyse } from "../../compiler/analyse.js";
import { Source } from "../../compiler/source.js";
import { parse } from "../../grammar/parse.js";
import { checkRun } from "../../runtime/check.js";
import { clamp } from "../../runtime/numerics/arrays.js";
import { drawingOf } from "../../runtime/report/drawing/drawing.js";
import { sweptText } from "../../runtime/report/params.js";
import { viewOf } from "../../runtime/report/solid/view.js";
import type { Results } from "../../runtime/results.js";
import type { Preview, PreviewParams } from "../protocol.js";
import { optionsOf, problemsOf, type Snapshot } from "../snapshot.js";
import { fingerprintOf } from "./fingerprint.js";
import { memoryOf } from "./memory.js";

/** Nothing if the file has no problem. `solved` has results by the hash of their runs. */
export function preview({
  snapshot,
  line,
  run: wanted,
  solved,
}: { snapshot: Snapshot; solved?: ReadonlyMap<string, Results> } & Omit<PreviewParams, "uri">): Preview | undefined {
  const source = new Source(snapshot.path, snapshot.text);
  const problems = problemsOf(parse(source.text).tree);
  if (problems.length === 0) return undefined;
  const starts = problems.map(({ block }, k) => (k === 0 ? 0 : source.lineOf(block) - 1));
  const chosen = Math.max(
    starts.findLastIndex((start) => start <= line),
    0,
  );
  const [problem, lines] = [problems[chosen].name, starts.slice(chosen, chosen + 2)];

  const hooks = { check: () => [], memory: memoryOf(snapshot) };
  const { runs, diagnostics } = analyse(snapshot.text, { ...optionsOf(snapshot), problem }, hooks);
  const index = clamp(wanted, 0, runs.length - 1);
  const run = runs.at(index);
  const error = [...(run ? checkRun(run) : []), ...diagnostics].find(({ severity }) => severity === "error")?.message;
  if (!run) return { problem, lines, error };
  const caption = [run.analysis.replace("_", " "), sweptText(run)].filter(Boolean).join(", ");
  return {
    problem: run.problem,
    lines,
    error,
    picture: {
      svg: run.analysis === "solid" ? viewOf(run, solved?.get(fingerprintOf(runs).hash)?.runs[index]) : drawingOf(run),
      caption,
      run: index,
      runs: runs.length,
    },
  };
}
