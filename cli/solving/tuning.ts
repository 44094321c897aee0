// How V8 compiles the solver, for work that takes more than a moment.

import type { AnyRun } from "../../runtime/plan.js";

/** V8 optimises one function at a time, and others wait in slow code meanwhile. With less inlining their turn comes sooner. */
const FLAGS = ["--max-inlined-bytecode-size=60", "--max-inlined-bytecode-size-cumulative=200"];
const MANY = 50;

/** It changes no result. Loading `node:v8` takes milliseconds, so small work does without. */
export async function tuneFor(runs: readonly AnyRun[]): Promise<void> {
  if (runs.length < MANY && !runs.some(({ growth, cracks }) => growth !== undefined || cracks.length >= MANY)) return;
  if (!runs.every(gains)) return;
  // V8 takes a cache of compiled code only under the flags that it was made with.
  await import("../../runtime/run.js");
  const { setFlagsFromString } = await import("node:v8");
  for (const flag of FLAGS) setFlagsFromString(flag);
}

/** It pays where the time is spread over many functions. The loop over a spectrum's cycles takes nearly twice as long. */
function gains({ analysis, growth, evolution, solve }: AnyRun): boolean {
  const hasSpectrum = growth?.kind === "fatigue" && growth.spectrum.kind !== "constant";
  return analysis !== "solid" && solve.method === "galerkin" && !evolution && !hasSpectrum;
}
