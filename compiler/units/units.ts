// What each unit symbol means.

import type { UnitRun } from "../../grammar/tree.js";
import {
  LEADING_UNITS,
  OTHER_UNITS,
  type Prefix,
  SI_UNITS,
  type UnitName,
  unitSymbol,
} from "../../grammar/unit-symbols.js";
import type { DisplayUnit } from "../../runtime/plan.js";
import { type Dimension, dimension, PLAIN, power, product, rational } from "./dimension.js";
import { QUANTITIES as Q } from "./quantities.js";

export interface Unit extends DisplayUnit {
  readonly dimension: Dimension;
  /** Whether it is made with inches or pounds. */
  readonly isCustomary: boolean;
}

// prettier-ignore
const DECADES: Record<Prefix, number> = {
  a: -18, f: -15, p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, c: -2, d: -1, da: 1, h: 2, k: 3, M: 6, G: 9, T: 12, P: 15, E: 18,
};

export const INCH = 0.0254;
export const POUND_FORCE = 4.4482216152605;
const PSI = POUND_FORCE / INCH ** 2;
const DAY = 24 * 3600;
/** The Julian year. */
export const DAYS_IN_YEAR = 365.25;
const CUSTOMARY: readonly UnitName[] = ["in", "ft", "mil", "lbf", "kip", "psi", "ksi", "Msi"];

const DEFINITIONS: Record<UnitName, readonly [factor: number, dimension: Dimension]> = {
  m: [1, Q.length.dimension],
  g: [1e-3, Q.mass.dimension],
  s: [1, Q.time.dimension],
  A: [1, Q.current.dimension],
  K: [1, Q.temperature.dimension],
  mol: [1, dimension(0, 0, 0, 0, 0, 1)],
  N: [1, Q.force.dimension],
  Pa: [1, Q.stress.dimension],
  J: [1, Q.energy.dimension],
  W: [1, Q.power.dimension],
  Hz: [1, Q.rate.dimension],
  C: [1, Q.charge.dimension],
  V: [1, Q.voltage.dimension],
  F: [1, dimension(-1, -2, 4, 2)],
  ohm: [1, dimension(1, 2, -3, -2)],
  Ω: [1, dimension(1, 2, -3, -2)],
  S: [1, dimension(-1, -2, 3, 2)],
  Wb: [1, dimension(1, 2, -2, -1)],
  T: [1, Q.induction.dimension],
  H: [1, dimension(1, 2, -2, -2)],
  rad: [1, PLAIN],
  bar: [1e5, Q.stress.dimension],
  in: [INCH, Q.length.dimension],
  ft: [0.3048, Q.length.dimension],
  mil: [2.54e-5, Q.length.dimension],
  lbf: [POUND_FORCE, Q.force.dimension],
  kip: [1e3 * POUND_FORCE, Q.force.dimension],
  psi: [PSI, Q.stress.dimension],
  ksi: [1e3 * PSI, Q.stress.dimension],
  Msi: [1e6 * PSI, Q.stress.dimension],
  min: [60, Q.time.dimension],
  h: [3600, Q.time.dimension],
  day: [DAY, Q.time.dimension],
  year: [DAYS_IN_YEAR * DAY, Q.time.dimension],
  deg: [Math.PI / 180, PLAIN],
  "°": [Math.PI / 180, PLAIN],
  "%": [0.01, PLAIN],
};

/** Spellings to suggest for an unknown unit. */
export const COMMON_UNITS = [
  "MPa",
  "GPa",
  "kPa",
  "mm",
  "cm",
  "km",
  "um",
  "kN",
  "MN",
  "kg",
  "kJ",
  "kV",
  "kW",
  ...SI_UNITS,
  ...OTHER_UNITS,
  ...LEADING_UNITS,
];

/** Units that people write and the language lacks, with what to write instead. */
export const UNIT_MEANT: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Nm: "N*m",
    Nmm: "N*mm",
    kNm: "kN*m",
    lb: "lbf",
    lbs: "lbf",
    kips: "kip",
    inch: "in",
    t: "Mg",
    degrees: "deg",
    sec: "s",
    hr: "h",
    d: "day",
    yr: "year",
  }),
);

/** Units that exist, but are far more often a slip of the shift key. */
export const RARE_UNITS: ReadonlyMap<string, readonly [name: string, meant: string]> = new Map([
  ["mPa", ["millipascal", "MPa"]],
  ["Mm", ["megametre", "mm"]],
]);

/** By their spelling. Files use few, and use them often. */
const known = new Map<string, Unit>();
const MAX_KNOWN = 1000;

/** Nothing if a symbol is unknown. */
export function unitOf(run: UnitRun): Unit | undefined {
  const unit = known.get(run.text) ?? multipliedOut(run);
  if (unit && known.size < MAX_KNOWN) known.set(run.text, unit);
  return unit;
}

export function unitOfSymbol(symbol: string): Unit | undefined {
  return multipliedOut({ text: symbol, factors: [{ symbol, numerator: 1, denominator: 1 }] });
}

interface Spelling {
  readonly text: string;
  readonly factors: readonly Pick<UnitRun["factors"][number], "symbol" | "numerator" | "denominator">[];
}

function multipliedOut({ text, factors }: Spelling): Unit | undefined {
  let unit: Unit = { label: text, factor: 1, dimension: PLAIN, isCustomary: false };
  for (const { symbol, numerator, denominator } of factors) {
    const parts = unitSymbol(symbol);
    if (!parts) return undefined;
    const [factor, exponents] = DEFINITIONS[parts.name];
    const size = factor * Number(`1e${parts.prefix ? DECADES[parts.prefix] : 0}`);
    unit = {
      label: text,
      factor: unit.factor * size ** (numerator / denominator),
      dimension: product(unit.dimension, power(exponents, rational(numerator, denominator))),
      isCustomary: unit.isCustomary || CUSTOMARY.includes(parts.name),
    };
  }
  return unit;
}

/** A number of units in SI. Dividing by a whole number keeps `9 mm` the same double as `0.009 m`. */
export function toSI(value: number, { factor }: Unit): number {
  const reciprocal = Math.round(1 / factor);
  return reciprocal > 1 && 1 / reciprocal === factor ? value / reciprocal : value * factor;
}
