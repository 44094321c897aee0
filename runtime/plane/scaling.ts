// Between SI units and those of a medium, in which potentials are lengths and their fluxes are stresses.

import { apply } from "../formula.js";
import type { Constitution } from "../material/medium.js";
import { type Formula, POTENTIALS, type Run } from "../plan.js";
import type { Estimate } from "../solution.js";
import { axisOfName } from "./axes.js";

/** The size in SI units of the solver's unit of a load, a support or a result. */
function unitOf({ scales }: Constitution, name: string): number {
  const scale = scales[axisOfName(name)];
  return POTENTIALS.some((potential) => potential === name) ? scale : 1 / scale;
}

export function inSI(medium: Constitution, name: string, { value, error }: Estimate): Estimate {
  const unit = unitOf(medium, name);
  return { value: value * unit, error: error * unit };
}

/** The run with its loads and supports in the solver's units. */
export function scaledRun(run: Run, medium: Constitution): Run {
  if (medium.scales.every((scale) => scale === 1)) return run;
  const scaled = (name: string, value: Formula): Formula =>
    axisOfName(name) === 0 ? value : apply("/", value, unitOf(medium, name));
  return {
    ...run,
    loads: run.loads.map((load) => {
      if (load.kind === "charge") return { ...load, value: load.value / unitOf(medium, "charge") };
      return "component" in load ? { ...load, value: scaled(load.component, load.value) } : load;
    }),
    supports: run.supports.map((fix) =>
      fix.kind === "edge" ? { ...fix, value: scaled(fix.component, fix.value) } : fix,
    ),
  };
}
