// Dimensions with exact rational exponents.

/** In lowest terms, with a positive denominator. */
export type Rational = readonly [numerator: number, denominator: number];

/** The exponents of the base units, in the order of BASE_UNITS. */
export type Dimension = readonly Rational[];

const BASE_UNITS = ["kg", "m", "s", "A", "K", "mol"] as const;

export function rational(numerator: number, denominator: number = 1): Rational {
  let [a, b] = [Math.abs(numerator), denominator];
  while (b > 0) [a, b] = [b, a % b];
  return [numerator / a + 0, denominator / a];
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
  return a.map(([p, q], i) => rational(p * b[i][1] + b[i][0] * q, q * b[i][1]));
}

export function power(base: Dimension, [numerator, denominator]: Rational): Dimension {
  return base === PLAIN ? PLAIN : base.map(([p, q]) => rational(p * numerator, q * denominator));
}

export function quotient(a: Dimension, b: Dimension): Dimension {
  return product(a, power(b, [-1, 1]));
}

export function same(a: Dimension, b: Dimension): boolean {
  return a === b || a.every(([p, q], i) => p === b[i][0] && q === b[i][1]);
}

/** Whether the exponents are small enough for sums and products of them to stay exact. */
export function isModest(exponents: Dimension): boolean {
  return exponents.every(([p, q]) => Math.abs(p) <= 1e6 && q <= 1e6);
}

/** In base units, as the language would write it. */
export function baseLabel(exponents: Dimension): string {
  const term = ([p, q]: Rational, i: number): string =>
    BASE_UNITS[i] + (q !== 1 ? `^(${p}/${q})` : p === 1 ? "" : `^${p}`);
  return exponents.flatMap((exponent, i) => (exponent[0] === 0 ? [] : [term(exponent, i)])).join("*");
}
