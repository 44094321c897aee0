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

export type Prefix = (typeof PREFIXES)[number];
export type UnitName = (typeof SI_UNITS)[number] | (typeof OTHER_UNITS)[number];

export interface UnitSymbol {
  readonly prefix?: Prefix;
  readonly name: UnitName;
}

/** The ordinal and the ring pass for degrees, and the signs of the ohm and the kelvin for their letters. */
const LOOKALIKES: Readonly<Record<string, string>> = { º: "°", "˚": "°", "\u2126": "Ω", "\u212a": "K" };

export function unitSymbol(written: string): UnitSymbol | undefined {
  const text = written.replace(/[º˚\u2126\u212a]/, (sign) => LOOKALIKES[sign]);
  const whole = SI_UNITS.find((name) => name === text) ?? OTHER_UNITS.find((name) => name === text);
  if (whole) return { name: whole };
  // `as` is a keyword, not the attosecond.
  for (const prefix of text === "as" ? [] : PREFIXES) {
    const name = text.startsWith(prefix) ? SI_UNITS.find((unit) => unit === text.slice(prefix.length)) : undefined;
    if (name) return { prefix, name };
  }
  return undefined;
}
