// How units are spelt. Where a unit ends depends on this, so it is syntax; the compiler says what each one means.

export const PREFIXES = [
  "a",
  "f",
  "p",
  "n",
  "u",
  "µ",
  "μ",
  "m",
  "c",
  "d",
  "da",
  "h",
  "k",
  "M",
  "G",
  "T",
  "P",
  "E",
] as const;

// prettier-ignore
export const SI_UNITS = [
  "m", "g", "s", "A", "K", "mol", "N", "Pa", "J", "W", "Hz", "C", "V", "F", "ohm", "Ω", "S", "Wb", "T", "H", "rad", "bar",
] as const;

export const OTHER_UNITS = ["in", "ft", "mil", "lbf", "kip", "psi", "ksi", "Msi", "min", "h", "deg", "°", "%"] as const;

/** After a value these may only start a unit, since `1 mm/day` divides by a name `day`, and sources rely on that. */
export const LEADING_UNITS = ["day", "year"] as const;

export type Prefix = (typeof PREFIXES)[number];
export type UnitName = (typeof SI_UNITS | typeof OTHER_UNITS | typeof LEADING_UNITS)[number];

interface UnitSymbol {
  readonly prefix?: Prefix;
  readonly name: UnitName;
}

/** The ordinal and the ring pass for degrees, and the signs of the ohm and the kelvin for their letters. */
const LOOKALIKES: Partial<Record<UnitName, readonly string[]>> = { "°": ["º", "˚"], Ω: ["\u2126"], K: ["\u212a"] };

const SYMBOLS = new Map<string, UnitSymbol>();
for (const name of SI_UNITS) for (const prefix of PREFIXES) enter({ prefix, name });
for (const name of [...SI_UNITS, ...OTHER_UNITS, ...LEADING_UNITS]) enter({ name });
// This is a keyword, not the attosecond.
SYMBOLS.delete("as");

function enter(symbol: UnitSymbol): void {
  const { prefix = "", name } = symbol;
  SYMBOLS.set(prefix + name, symbol);
  LOOKALIKES[name]?.forEach((sign) => SYMBOLS.set(prefix + sign, symbol));
}

export function unitSymbol(written: string): UnitSymbol | undefined {
  return SYMBOLS.get(written);
}

export function onlyLeads(symbol: string): boolean {
  return LEADING_UNITS.some((name) => name === symbol);
}
