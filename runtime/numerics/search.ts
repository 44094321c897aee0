// Finding where something first happens along an interval.

import { clamp } from "./arrays.js";

const SAMPLES = 8;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** By bisection, a place that passes a test, as near as doubles allow to one that fails it. */
export function edgeOf(passes: (at: number) => boolean, failing: number, passing: number): number {
  for (let halvings = 0; halvings < 100; halvings++) {
    const middle = (failing + passing) / 2;
    if (middle === failing || middle === passing) break;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}

/** The first place where a smooth function is above zero, even if only at a hump between samples. */
export function firstAbove(f: (at: number) => number, from: number, to: number): number | undefined {
  const values = [f(from)];
  if (values[0] > 0) return from;
  if (to <= from) return undefined;
  const placeOf = (k: number): number => (k >= SAMPLES ? to : from + ((to - from) * Math.max(k, 0)) / SAMPLES);
  for (let k = 1; k <= SAMPLES; k++) values.push(f(placeOf(k)));
  const isAbove = (at: number): boolean => f(at) > 0;
  for (let k = 0; k <= SAMPLES; k++) {
    if (values[k] > 0) return edgeOf(isAbove, placeOf(k - 1), placeOf(k));
    const [before, after] = [values[Math.max(k - 1, 0)], values[Math.min(k + 1, SAMPLES)]];
    const centre = clamp(k, 1, SAMPLES - 1);
    const bend = 2 * values[centre] - values[centre - 1] - values[centre + 1];
    // A parabola rises above its highest sample by an eighth of its second difference at most.
    if (values[k] < before || values[k] < after || values[k] + bend <= 0) continue;
    const top = summitOf(f, placeOf(k - 1), placeOf(k + 1));
    if (isAbove(top)) return edgeOf(isAbove, placeOf(k - 1), top);
  }
  return undefined;
}

function summitOf(f: (at: number) => number, low: number, high: number): number {
  for (let cuts = 0; cuts < 40; cuts++) {
    const [left, right] = [low + GOLDEN * (high - low), high - GOLDEN * (high - low)];
    if (f(left) < f(right)) low = left;
    else high = right;
  }
  return (low + high) / 2;
}

/** The root of a function that rises through zero between 0 and `high`, by the Illinois form of false position. */
export function rootOf(f: (at: number) => number, high: number): number {
  let [low, below, above, side] = [0, f(0), f(high), 0];
  const close = 1e-13 * -below;
  for (let tries = 0; tries < 100 && below < 0 && high - low > 1e-14 * high; tries++) {
    const at = low + ((high - low) * below) / (below - above);
    const value = f(at);
    if (Math.abs(value) <= close) return at;
    if (value < 0) [low, below, above, side] = [at, value, side < 0 ? above / 2 : above, -1];
    else [high, above, below, side] = [at, value, side > 0 ? below / 2 : below, 1];
  }
  return below < 0 ? high : low;
}
