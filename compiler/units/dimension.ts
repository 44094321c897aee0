// Dimensions with exact rational exponents.

/** The fraction p / q in lowest terms, with q above zero. */
interface Rational {
  readonly p: number;
  readonly q: number;
}

/** The exponents of the base units, in the order of BASE_UNITS. */
export type Dimension = readonly Rational[];

const BASE_UNITS = ["kg", "m", "s", "A", "K", "mol"] as const;

export function rational(p: number, q: number = 1): Rational {
  const divisor = greatestDivisor(Math.abs(p), q);
  return { p: p / divisor + 0, q: q / divisor };
}

function greatestDivisor(a: number, b: number): number {
  return b > 0 ? greatestDivisor(b, a % b) : a;
}

/** The fraction with a denominator of at most 1000 that a number stands for, if there is one. */
export function asRational(value: number): Rational | undefined {
  for (let denominator = 1; denominator <= 1000; denominator++) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(numerator - value * denominator) < 1e-12 * denominator) return rational(numerator, denominator);
  }
  return undefined;
}

export function dimension(...exponents: number[]): Dimension {
  return BASE_UNITS.map((_, i) => rational(2 * (exponents.at(i) ?? 0), 2));
}

export const PLAIN = dimension();

export function product(a: Dimension, b: Dimension): Dimension {
  if (a === PLAIN || b === PLAIN) return a === PLAIN ? b : a;
  return a.map(({ p, q }, i) => rational(p * b[i].q + b[i].p * q, q * b[i].q));
}

export function power(base: Dimension, exponent: Rational): Dimension {
  return base === PLAIN ? PLAIN : base.map(({ p, q }) => rational(p * exponent.p, q * exponent.q));
}

export function quotient(a: Dimension, b: Dimension): Dimension {
  return product(a, power(b, rational(-1)));
}

export function same(a: Dimension, b: Dimension): boolean {
  return a === b || a.every(({ p, q }, i) => p === b[i].p && q === b[i].q);
}

/** Whether the exponents are small enough for sums and products of them to stay exact. */
export function isModest(exponents: Dimension): boolean {
  return exponents.every(({ p, q }) => Math.abs(p) <= 1e6 && q <= 1e6);
}

/** In base units, as the language would write it. */
export function baseLabel(exponents: Dimension): string {
  const term = ({ p, q }: Rational, i: number): string =>
    BASE_UNITS[i] + (q !== 1 ? `^(${p}/${q})` : p === 1 ? "" : `^${p}`);
  return exponents.flatMap((exponent, i) => (exponent.p === 0 ? [] : [term(exponent, i)])).join("*");
}
