// Which displacement components a run solves for.

import { type Axis, VOIGT } from "../material/medium.js";
import { refuse } from "../notices.js";
import { type Formula, type Load, type Run, STRESSES, type Support } from "../plan.js";

interface Action {
  readonly what: string;
  readonly isAlongZ: boolean;
  readonly value: Formula;
}

/** Plane strain takes on u_z when something drives it. Any other load across the analysis is refused, not dropped. */
export function axesOf(run: Run): Axis[] {
  let needsZ = false;
  for (const source of [...run.loads, ...run.supports]) {
    for (const { what, isAlongZ, value } of actionsOf(source)) {
      if (value === 0) continue;
      if (what === "szz") {
        refuse("out-of-plane", source.at, what, run.analysis, "szz follows from the other stresses; leave it out");
      }
      if (run.analysis === (isAlongZ ? "plane_stress" : "antiplane")) {
        const hint = "plane_strain takes loads in the plane and along z together";
        refuse("out-of-plane", source.at, what, run.analysis, hint);
      }
      needsZ ||= isAlongZ;
    }
  }
  if (run.analysis === "antiplane") return [2];
  return needsZ ? [0, 1, 2] : [0, 1];
}

function actionsOf(source: Load | Support): Action[] {
  if ("component" in source) {
    const { component, value } = source;
    const isAlongZ = component === "uz" || VOIGT[2].some((row) => STRESSES[row] === component);
    return [{ what: component, isAlongZ, value }];
  }
  if (source.kind === "tension") return [{ what: "a normal load", isAlongZ: false, value: source.value }];
  return source.value.map((value, axis) => ({ what: `a load along ${"xyz"[axis]}`, isAlongZ: axis === 2, value }));
}
