import { compile, formatDiagnostic, run, type Plan, type RunResult } from "../../index.js";

const STEEL = "material steel: isotropic { E = 200 GPa, nu = 0.3 }\n";

/** Compiles a source that must have no errors. */
export function planOf(source: string, options = {}): Plan {
  const { plan, diagnostics } = compile(source, options);
  if (!plan) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  return plan;
}

/** A source with steel and one problem of the given statements. */
export function problem(body: string, analysis = "plane_strain"): string {
  return `${STEEL}problem p: ${analysis} {\n${body}\n}\n`;
}

export async function solve(source: string): Promise<RunResult> {
  return (await run(planOf(source))).runs[0];
}

/** The length of the difference between two tips' K. */
export function gap(a, b): number {
  return Math.hypot(a.KI - b.KI, a.KII - b.KII, a.KIII - b.KIII);
}
