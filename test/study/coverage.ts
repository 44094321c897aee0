// Compares each stated error with the distance from a much tighter solution.

import { compile, run } from "../../index.js";
import { gap } from "../support/solve.js";
import { extremeProblem } from "./extremes.js";
import { randomGrowthInSolid } from "./growth-materials.js";
import { randomGrowth } from "./growth-problems.js";
import { randomProblem } from "./problems.js";
import { randomRevolved } from "./revolved.js";

export const TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
const FIELD_TOLERANCES = [1e-2, 1e-4, 1e-6];

export interface Outcome {
  seed: number;
  family: string;
  /** What was compared, such as "K" or "life". */
  subject: string;
  tolerance: number;
  status: string;
  /** The largest share of a stated error that the true error takes. What the reference may be off by is allowed for. */
  share: number;
}

async function solveTo(source: string, tolerance: number) {
  const { plan } = compile(source, { set: { tolerance: String(tolerance) } });
  return plan && (await run(plan)).runs[0];
}

const worst = (shares: number[]) => Math.max(0, ...shares.map((share) => share || 0));
const shareOfK = (pairs) => worst(pairs.map(([tip, exact]) => gap(tip, exact) / (tip.errors.K + exact.errors.K)));
const shareOfT = (pairs) =>
  worst(pairs.map(([tip, exact]) => Math.abs(tip.T - exact.T) / (tip.errors.T + exact.errors.T)));

/** Nothing if the problem does not compile or has no tip. A tolerance whose reference is refused has the reason as its status. */
export async function tipCoverage(seed: number, tolerances = TOLERANCES, make = randomProblem): Promise<Outcome[]> {
  const { family, source } = make(seed);
  const reference = await solveTo(source, tolerances.at(-1) / 100);
  if (!reference || (reference.status !== "failed" && Object.keys(reference.tips).length === 0)) return [];
  if (reference.status === "failed") {
    const refusal = {
      seed,
      family,
      subject: "K",
      tolerance: tolerances.at(-1),
      status: reference.diagnostics[0].code,
      share: 0,
    } as const;
    return [...(tolerances.length > 1 ? await tipCoverage(seed, tolerances.slice(0, -1), make) : []), refusal];
  }
  const outcomes: Outcome[] = [];
  for (const tolerance of tolerances) {
    const { tips, status } = await solveTo(source, tolerance);
    const pairs = Object.entries(tips).map(([name, tip]) => [tip, reference.tips[name]]);
    const common = { seed, family, tolerance, status };
    outcomes.push(
      { ...common, subject: "K", share: shareOfK(pairs) },
      { ...common, subject: "T", share: shareOfT(pairs) },
    );
  }
  return outcomes;
}

export function materialCoverage(seed: number, tolerances = [1e-2, 1e-4, 1e-6]): Promise<Outcome[]> {
  return tipCoverage(seed, tolerances, () => randomProblem(seed, true));
}

export function extremeCoverage(seed: number, tolerances = [1e-2, 1e-4, 1e-6]): Promise<Outcome[]> {
  return tipCoverage(seed, tolerances, extremeProblem);
}

/** The same for the stresses, displacements and openings that the problem has a value for. */
export async function fieldCoverage(
  seed: number,
  tolerances = FIELD_TOLERANCES,
  make = randomProblem,
): Promise<Outcome[]> {
  const { family, source: bare, results } = make(seed);
  const reporting = (values: string[]) =>
    bare.replace(/\}\n$/, `${values.map((value, k) => `report r${k} = ${value}\n`).join("")}}`);
  const valid = results.filter((value) => compile(reporting([value])).plan);
  if (valid.length === 0) return [];
  const reference = await solveTo(reporting(valid), 1e-8);
  const outcomes: Outcome[] = [];
  for (const tolerance of tolerances) {
    const { reports, reportErrors, status } = await solveTo(reporting(valid), tolerance);
    const shareOf = (name) =>
      Math.abs(reports[name] - reference.reports[name]) / (reportErrors[name] + reference.reportErrors[name]);
    outcomes.push({
      seed,
      family,
      subject: "fields",
      tolerance,
      status,
      share: worst(Object.keys(reports).map(shareOf)),
    });
  }
  return outcomes;
}

export async function revolvedCoverage(seed: number, tolerances = [1e-2, 1e-3, 1e-5, 1e-7]): Promise<Outcome[]> {
  const tips = await tipCoverage(seed, tolerances, randomRevolved);
  return [...tips, ...(await fieldCoverage(seed, [1e-2, 1e-5], randomRevolved))];
}

/** The same for a growth. The last tolerance is the reference. */
export async function growthCoverage(
  seed: number,
  tolerances = [1e-2, 1e-3, 1e-4],
  make = randomGrowth,
): Promise<Outcome[]> {
  const { family, source } = make(seed);
  const reference = await solveTo(source, tolerances.at(-1));
  if (!reference) return [];
  const outcomes: Outcome[] = [];
  for (const tolerance of tolerances.slice(0, -1)) {
    const { growth, tips, status } = await solveTo(source, tolerance);
    const add = (subject, share: number) => outcomes.push({ seed, family, tolerance, status, subject, share });
    if (!growth || !reference.growth) return [{ seed, family, tolerance, status: "failed", subject: "path", share: 0 }];
    const pairs = Object.entries(tips).map(([name, tip]) => [tip, reference.tips[name]]);
    const allowed = (key) => growth.errors[key] + reference.growth.errors[key];
    const apart = worst(pairs.map(([tip, exact]) => Math.hypot(tip.x - exact.x, tip.y - exact.y)));
    add("path", apart / (allowed("position") + 1e-12));
    if (growth.errors.cycles > 0) add("life", Math.abs(growth.cycles - reference.growth.cycles) / allowed("cycles"));
    if (growth.stop === "boundary" || reference.growth.stop === "boundary") continue;
    add("final K", shareOfK(pairs));
    add("final T", shareOfT(pairs));
  }
  return outcomes;
}

export function kinkCoverage(seed: number, tolerances?: number[]): Promise<Outcome[]> {
  return growthCoverage(seed, tolerances, () => randomGrowth(seed, "short kink"));
}

export function growthMaterialCoverage(seed: number, tolerances?: number[]): Promise<Outcome[]> {
  return growthCoverage(seed, tolerances, randomGrowthInSolid);
}
