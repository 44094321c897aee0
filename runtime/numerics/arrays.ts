// Small operations on lists. `largest` and `smallest` are safe for any length, unlike Math.max(...values).

import { append } from "./maps.js";

export function largest<T>(items: Iterable<T>, measure: (item: T) => number): number {
  let best = 0;
  for (const item of items) best = Math.max(best, measure(item));
  return best;
}

export function smallest<T>(items: Iterable<T>, measure: (item: T) => number): number {
  let best = Infinity;
  for (const item of items) best = Math.min(best, measure(item));
  return best;
}

/** The least and the greatest measure, of either sign. */
export function rangeOf<T>(
  items: Iterable<T> & ArrayLike<T>,
  measure: (item: T) => number,
): [low: number, high: number] {
  return [smallest(items, measure), -smallest(items, (item) => -measure(item))];
}

export function total<T>(items: Iterable<T>, measure: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += measure(item);
  return sum;
}

/** The first item with the least measure. There must be one. */
export function leastBy<T>(items: readonly T[], measure: (item: T) => number): T {
  let best = items[0];
  let least = Infinity;
  for (const item of items) {
    const value = measure(item);
    if (value < least) [best, least] = [item, value];
  }
  return best;
}

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** target += factor * source. */
export function addScaled(target: Float64Array | number[], factor: number, source: ArrayLike<number>): void {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
}

/** a + factor * b. */
export function added(a: readonly number[], b: ArrayLike<number>, factor: number = 1): number[] {
  return a.map((entry, i) => entry + factor * b[i]);
}

/** The length of a - b, over the entries of a. They must be few. */
export function distanceBetween(a: readonly number[], b: readonly number[]): number {
  return Math.hypot(...a.map((entry, i) => entry - b[i]));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Each item with the one after it. */
export function neighbours<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, i) => [items[i], item]);
}

/** Groups of items with equal keys, in the order of their first members. */
export function groupedBy<T>(items: readonly T[], keyOf: (item: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return [...groups.values()];
}
