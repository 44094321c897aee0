// What all fatigue growth shares: the K of a cycle, and the places where fracture or rest can begin.

import { largest } from "../../numerics/arrays.js";
import { firstAbove } from "../../numerics/search.js";
import type { Drive, Drives } from "../kinetics.js";
import type { Law, OfCycle } from "./law.js";

/** A limit that is not given is infinite. */
export interface Fatigue {
  readonly law: Law;
  readonly toughness: number;
  readonly maxExtension: number;
  readonly maxCycles: number;
  readonly accuracy: number;
  /** The least and the greatest load factor. */
  readonly factors: readonly [number, number];
}

/** A measure of the cycle between two load factors. Under a negative `cyclic`, the lower factor gives the peak. */
export function ofCycle(measure: OfCycle, { cyclic, steady }: Drive, low: number, high: number): number {
  const [first, second] = [steady + high * cyclic, steady + low * cyclic];
  return cyclic >= 0 ? measure(first, second) : measure(second, first);
}

export function rateOf(law: Law, drive: Drive, [low, high]: Fatigue["factors"]): number {
  return ofCycle((max, min) => law.rate(max, min), drive, low, high);
}

export function rangeOf(law: Law, drive: Drive, [low, high]: Fatigue["factors"]): number {
  return ofCycle((max, min) => law.range(max, min), drive, low, high);
}

export function peakOf(drive: Drive, [low, high]: Fatigue["factors"]): number {
  return ofCycle(Math.max, drive, low, high);
}

/** The first sum of extensions at which the greatest load would break the body. */
export function criticalSum(
  { toughness, factors }: Pick<Fatigue, "toughness" | "factors">,
  drives: Drives,
  from: number,
  to: number,
): number | undefined {
  if (toughness === Infinity) return undefined;
  const below = toughness * (1 - Number.EPSILON);
  return firstAbove((sum) => largest(drives(sum), (drive) => peakOf(drive, factors)) - below, from, to);
}

/** The first at which even a cycle over the whole range of the load is below the threshold. */
export function restingSum({ law, factors }: Fatigue, drives: Drives, from: number, to: number): number | undefined {
  if (law.threshold === 0) return undefined;
  const widest = (sum: number): number => largest(drives(sum), (drive) => rangeOf(law, drive, factors));
  return firstAbove((sum) => law.threshold - widest(sum), from, to);
}

/** The name of the stop where nothing can grow. */
export function restOf({ factors }: Fatigue, drives: readonly Drive[]): "arrest" | "threshold" {
  return drives.every((drive) => peakOf(drive, factors) <= 0) ? "arrest" : "threshold";
}
