// Compares each tip's `error` with its distance from a much tighter solution.

import { compile, run } from "../../index.js";
import { gap } from "../support/solve.js";
import { randomProblem } from "./problems.js";

export const TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
const REFERENCE = 1e-11;

export interface Outcome {
  seed: number;
  family: string;
  tolerance: number;
  status: string;
  unknowns: number;
  /** The largest share of a tip's `error` that its true error takes, and the same for T. */
  share: number;
  shareOfT: number;
}

/** Nothing if the problem is refused or has no tip. */
export async function coverage(seed: number, tolerances = TOLERANCES): Promise<Outcome[]> {
  const { family, source } = randomProblem(seed);
  const solveTo = async (tolerance: number) => {
    const { plan } = compile(source, { set: { tolerance: String(tolerance) } });
    return plan && (await run(plan)).runs[0];
  };
  const reference = await solveTo(REFERENCE);
  if (!reference || (reference.status !== "failed" && Object.keys(reference.tips).length === 0)) return [];
  const outcomes: Outcome[] = [];
  for (const tolerance of tolerances) {
    const result = await solveTo(tolerance);
    if (!result) throw new Error(`problem ${seed} compiles at one tolerance and not at another`);
    // What the reference itself may be off by is not held against the estimate.
    const pairs = Object.entries(result.tips).map(([name, tip]) => [tip, reference.tips[name]]);
    const share = Math.max(0, ...pairs.map(([tip, exact]) => gap(tip, exact) / (tip.errors.K + exact.errors.K)));
    const shareOfT = Math.max(
      0,
      ...pairs.map(([tip, exact]) => Math.abs(tip.T - exact.T) / (tip.errors.T + exact.errors.T) || 0),
    );
    outcomes.push({ seed, family, tolerance, status: result.status, unknowns: result.unknowns, share, shareOfT });
  }
  return outcomes;
}
