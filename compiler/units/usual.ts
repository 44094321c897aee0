// The units that engineers write, for offering them and for showing values that have no unit of their own.

import { scanUnit } from "../../grammar/unit-scanner.js";
import { leastBy } from "../../runtime/numerics/arrays.js";
import type { DisplayUnit } from "../../runtime/plan.js";
import { baseLabel, type Dimension, PLAIN, same } from "./dimension.js";
import { QUANTITIES } from "./quantities.js";
import { type Unit, unitOf } from "./units.js";

const SPELLINGS = `mm m um nm km in ft mil MPa GPa kPa Pa ksi psi Msi kN N MN lbf kip deg rad %
  MPa*sqrt(m) Pa*sqrt(m) ksi*sqrt(in) psi*sqrt(in) J/m^2 kJ/m^2 lbf/in mm^2 m^2 in^2 mm^3 m^3 in^3 mm^4 m^4 in^4
  N*m kN*m lbf*in kip*in kg/m^3 g/cm^3 s ms us h day year Hz`;

/** What is not a unit is left out. */
export function unitsSpelt(spellings: Iterable<string>): Unit[] {
  return [...spellings].flatMap((text) => {
    const run = scanUnit(text, 0, false);
    return (run && unitOf(run)) ?? [];
  });
}

/** The most usual of each dimension comes first. */
export const USUAL_UNITS: readonly Unit[] = unitsSpelt(
  new Set([...SPELLINGS.split(/\s+/), ...Object.values(QUANTITIES).map(({ unit }) => unit)]),
);

/**
 * A unit that shows an SI value with few digits. It is one of those `written` in the file if any comes near, and
 * otherwise a usual one of the file's system.
 */
export function sensibleUnit(value: number, dimension: Dimension, written: readonly Unit[]): DisplayUnit {
  if (same(dimension, PLAIN)) return { label: "", factor: 1 };
  const fitting = (units: readonly Unit[]): Unit[] => units.filter((unit) => same(unit.dimension, dimension));
  const isCustomary = 2 * written.filter((unit) => unit.isCustomary).length > written.length;
  const usual = fitting(USUAL_UNITS).filter((unit) => unit.isCustomary === isCustomary);
  // The decades by which the number falls outside 1 to 1000.
  const awkwardness = ({ factor }: Unit): number =>
    value === 0 ? 0 : Math.max(Math.abs(Math.log10(Math.abs(value) / factor) - 1.5) - 1.5, 0);
  const own = fitting(written).filter((unit) => awkwardness(unit) <= 2);
  const choices = own.length > 0 ? own : [...usual, ...fitting(written)];
  return choices.length > 0 ? leastBy(choices, awkwardness) : { label: baseLabel(dimension), factor: 1 };
}
