// Interval arithmetic without directed rounding: enclosures that guide a search or carry an error bound.

import { clamp } from "./arrays.js";

export type Interval = readonly [low: number, high: number];

const EVERYTHING: Interval = [-Infinity, Infinity];

/** The smallest interval that holds the values, or everything if one is not a number. */
export function hull(...values: number[]): Interval {
  const low = Math.min(...values);
  return Number.isNaN(low) ? EVERYTHING : [low, Math.max(...values)];
}

export function holdsZero([low, high]: Interval): boolean {
  return low <= 0 && high >= 0;
}

export function sum(a: Interval, b: Interval): Interval {
  return hull(a[0] + b[0], a[1] + b[1]);
}

export function negation(a: Interval): Interval {
  return [-a[1], -a[0]];
}

export function product(a: Interval, b: Interval): Interval {
  return hull(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]);
}

export function quotient(a: Interval, b: Interval): Interval {
  return holdsZero(b) ? EVERYTHING : product(a, [1 / b[1], 1 / b[0]]);
}

export function magnitude(a: Interval): Interval {
  return holdsZero(a) ? [0, Math.max(-a[0], a[1])] : hull(Math.abs(a[0]), Math.abs(a[1]));
}

export function power(base: Interval, exponent: Interval): Interval {
  const [n] = exponent;
  if (n === exponent[1] && Number.isInteger(n)) {
    if (n < 0) return quotient([1, 1], power(base, [-n, -n]));
    const [low, high] = n % 2 ? base : magnitude(base);
    return hull(low ** n, high ** n);
  }
  return hull(...base.flatMap((b) => exponent.map((e) => Math.max(b, 0) ** e)));
}

/** The image under a function that is monotonic on its domain. */
export function monotonic(f: (x: number) => number, domain: Interval = EVERYTHING): (a: Interval) => Interval {
  return (a) => hull(...a.map((x) => f(clamp(x, domain[0], domain[1]))));
}

export function cosine([low, high]: Interval): Interval {
  const reaches = (phase: number): boolean =>
    Math.floor((high - phase) / (2 * Math.PI)) >= Math.ceil((low - phase) / (2 * Math.PI));
  return [
    reaches(Math.PI) ? -1 : Math.min(Math.cos(low), Math.cos(high)),
    reaches(0) ? 1 : Math.max(Math.cos(low), Math.cos(high)),
  ];
}

export function sine([low, high]: Interval): Interval {
  return cosine([low - Math.PI / 2, high - Math.PI / 2]);
}

export function direction(y: Interval, x: Interval): Interval {
  if (y[0] < 0 && y[1] >= 0 && x[0] <= 0) return [-Math.PI, Math.PI];
  return hull(...y.flatMap((b) => x.map((a) => Math.atan2(b, a))));
}
