// Chooses how the tips of a run turn, and what their equivalent K is.

import type { Run } from "../plan.js";
import { anisotropicLaw } from "./anisotropic.js";
import type { TipLaw } from "./apex.js";
import { isotropicApex } from "./kink.js";
import type { Direction } from "./plan.js";

export function tipLawOf(run: Run, direction: Direction): TipLaw {
  const { material } = run.body;
  if (run.analysis === "antiplane") return () => isotropicApex("straight", 0, 1);
  if (material.kind !== "isotropic") return anisotropicLaw(run, direction);
  const { nu } = material;
  return () =>
    isotropicApex(direction, run.analysis === "plane_stress" ? (3 - nu) / (1 + nu) : 3 - 4 * nu, 1 / (1 - nu));
}
