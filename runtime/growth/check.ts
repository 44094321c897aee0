// What can be wrong with growth before any of it is solved.

import type { Domain, Tip } from "../geometry/domain.js";
import { attempt, type Notice, refuse } from "../notices.js";
import type { AnyRun, Run } from "../plan.js";
import { hasContact, hasSteady, loadCase } from "./load-cases.js";
import type { Growth } from "./plan.js";

/** `check` refuses a run that cannot be solved. */
export function checkGrowth(run: Run, growth: Growth, domain: Domain, check: (run: Run) => unknown): void {
  const { material } = run.body;
  growingTips(growth, domain);
  const hasMinimum = material.kind !== "isotropic" || material.nu > 0;
  if (growth.direction === "min_strain_energy" && run.analysis !== "antiplane" && !hasMinimum)
    refuse("no-energy-minimum", growth.at);
  if (growth.kind === "static" || !hasSteady(run)) return;
  if (growth.spectrum.kind !== "constant" && hasContact(run)) refuse("contact-spectrum", growth.at);
  checkSteady(run, growth, check);
}

export function checkSteady<R extends AnyRun>(run: R, growth: Growth, check: (run: R) => unknown): void {
  const faults: Notice[] = [];
  attempt(faults, () => check(loadCase(run, 0, 1)));
  if (faults.length > 0) refuse("steady-alone", growth.at, faults[0].message);
}

/** Refuses a name that is no tip, and a domain that has none. */
export function growingTips({ tips: named, at }: Pick<Growth, "tips" | "at">, { tips }: Domain): Tip[] {
  for (const { crack, end } of named ?? []) {
    const own = tips.filter((tip) => tip.crack === crack);
    if (!own.some((tip) => tip.end === end))
      refuse("not-a-tip", at, `${crack}.${end}`, own.map(({ name }) => name).join(", "));
  }
  if (tips.length === 0) refuse("no-tip", at);
  return tips.filter((tip) => named?.some(({ crack, end }) => crack === tip.crack && end === tip.end) ?? true);
}
