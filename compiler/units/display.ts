// Chooses the units that results are shown in, from those that the file is written in.

import { NO_UNIT } from "../../runtime/format.js";
import type { DisplayUnit, DisplayUnits } from "../../runtime/plan.js";
import { baseLabel, type Dimension, power, quotient, same } from "./dimension.js";
import { QUANTITIES as Q, type Quantity } from "./quantities.js";
import { INCH, POUND_FORCE, type Unit } from "./units.js";

/** Their usual units are those of SI. */
const COUPLED = [Q.heatFlux, Q.voltage, Q.electricDisplacement, Q.induction, Q.electricIntensity, Q.magneticIntensity];

export function displayOf({ label, factor }: DisplayUnit): DisplayUnit {
  return { label, factor };
}

/** `stated` are the units of the problem's geometry and loads, and `written` all others, each most telling first. */
export function displayUnits(stated: readonly Unit[], written: readonly Unit[]): DisplayUnits {
  const first = (units: readonly Unit[], { dimension }: Quantity): Unit | undefined =>
    units.find((unit) => same(unit.dimension, dimension));
  const length = first(stated, Q.length);
  const isCustomary = (first(stated, Q.stress) ?? first(stated, Q.force) ?? length)?.isCustomary ?? false;
  const usual = (metric: DisplayUnit, customary: DisplayUnit): DisplayUnit => (isCustomary ? customary : metric);
  const stress =
    first(stated, Q.stress) ??
    usual({ label: "MPa", factor: 1e6 }, { label: "ksi", factor: (1e3 * POUND_FORCE) / INCH ** 2 });
  const depth = usual({ label: "m", factor: 1 }, { label: "in", factor: INCH });
  const ownSystem = written.filter((unit) => unit.isCustomary === isCustomary);
  return {
    length: displayOf(length ?? depth),
    stress: displayOf(stress),
    force: displayOf(first(stated, Q.force) ?? usual({ label: "N", factor: 1 }, { label: "lbf", factor: POUND_FORCE })),
    intensity: displayOf(
      first(ownSystem, Q.intensity) ?? {
        label: `${stress.label}*sqrt(${depth.label})`,
        factor: stress.factor * Math.sqrt(depth.factor),
      },
    ),
    energyRelease: usual({ label: "J/m^2", factor: 1 }, { label: "lbf/in", factor: POUND_FORCE / INCH }),
  };
}

/** A unit for a result of any dimension: one of the table's, a power of the length or one of those times it, or SI. */
export function unitFor(dimension: Dimension, units: DisplayUnits): DisplayUnit {
  const named = (["length", "stress", "force", "intensity", "energyRelease"] as const).find((name) =>
    same(Q[name].dimension, dimension),
  );
  if (named) return units[named];
  const coupled = COUPLED.find((quantity) => same(quantity.dimension, dimension));
  if (coupled) return { label: coupled.unit, factor: 1 };
  for (const [unit, part] of [
    [NO_UNIT, Q.number],
    [units.force, Q.force],
  ] as const) {
    const rest = quotient(dimension, part.dimension);
    const { p, q } = rest[1];
    if (p === 0 || !same(rest, power(Q.length.dimension, rest[1]))) continue;
    const lengths = p === q ? units.length.label : `${units.length.label}^${p / q}`;
    if (q <= 2)
      return {
        label: unit.label ? `${unit.label}*${lengths}` : lengths,
        factor: unit.factor * units.length.factor ** (p / q),
      };
  }
  return { label: baseLabel(dimension), factor: 1 };
}
