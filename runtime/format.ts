// Numbers as people read them.

import { clamp } from "./numerics/arrays.js";
import type { DisplayUnit } from "./plan.js";

export const NO_UNIT: DisplayUnit = { label: "", factor: 1 };
export const DEGREES: DisplayUnit = { label: "deg", factor: Math.PI / 180 };

/** At most `digits` significant digits, without trailing zeros. */
export function showNumber(value: number, digits: number = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? tidyExponent(rounded.toExponential()) : String(rounded);
}

export function withUnit(text: string, { label }: DisplayUnit): string {
  return label ? `${text} ${label}` : text;
}

export function showQuantity(value: number, unit: DisplayUnit, digits: number = 6): string {
  return withUnit(showNumber(value / unit.factor, digits), unit);
}

/** The unit that suits a time. */
export function timeUnitFor(time: number): DisplayUnit {
  const units = Object.entries({ h: 3600, s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 });
  const [label, factor] = units.find(([name, size]) => time >= (name === "h" ? 3 : 1) * size) ?? ["s", 1];
  return { label, factor };
}

export function showTime(time: number): string {
  return showQuantity(time, timeUnitFor(time), 4);
}

/** Components far below the largest are rounding, and show as 0. */
export function showVector(values: readonly number[], unit: DisplayUnit, size?: number): string {
  const floor = 1e-12 * (size ?? Math.max(...values.map(Math.abs)));
  return withUnit(`(${values.map((v) => showNumber(Math.abs(v) < floor ? 0 : v / unit.factor)).join(", ")})`, unit);
}

export function showPoint(point: readonly number[], units: { readonly length: DisplayUnit }): string {
  return showVector(point, units.length);
}

/** An error bound with one digit, rounded up. */
export function showError(error: number): string {
  if (error === 0 || !Number.isFinite(error)) return error === 0 ? "0" : "unbounded";
  const power = 10 ** Math.floor(Math.log10(error));
  return tidyExponent((Math.ceil(error / power - 1e-9) * power).toExponential(0));
}

/**
 * Only the digits that an absolute error supports: the error is at most one unit of the last. Zeros fill the places from
 * there to the point.
 */
export function showSupported(value: number, error: number, maxDigits: number = 12): string {
  if (error === 0) return showNumber(value, maxDigits);
  if (Math.abs(value) <= error) return "0";
  const exponentOf = (text: string): number => Number(text.slice(text.indexOf("e") + 1));
  const last = Math.ceil(Math.log10(error));
  const digits = clamp(exponentOf(value.toExponential()) - last + 1, 1, maxDigits);
  const scientific = value.toExponential(digits - 1);
  const exponent = exponentOf(scientific);
  if (exponent < -4 || exponent >= 7) return tidyExponent(scientific);
  return Number(scientific).toFixed(Math.max(digits - 1 - exponent, 0));
}

/** The same for a value and its error in SI units, as a number of `unit`. */
export function showEstimate(value: number, error: number, { factor }: DisplayUnit, maxDigits?: number): string {
  return showSupported(value / factor, error / factor, maxDigits);
}

function tidyExponent(text: string): string {
  return text.replace("e+", "e").replace(/e0$/, "");
}
