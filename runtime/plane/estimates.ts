// What the errors of results are held against, by any method.

import { lengthOf } from "../geometry/curve.js";
import { crackLength } from "../geometry/domain.js";
import { largest, total } from "../numerics/arrays.js";
import { isState } from "../plan.js";
import type { Estimate, Query } from "../solution.js";
import type { Model } from "./model.js";
import { nominalIntensity, type TipFrame } from "./tip-frame.js";

/** A vector quantity, and a bound on the length of its error. */
export interface Measured {
  readonly values: readonly number[];
  readonly error: number;
}

/** An error over its scale. One that is not a number stays so. */
export function relative(error: number, scale: number): number {
  return error === 0 ? 0 : error / scale;
}

/** The largest of the values of some quantities. */
export function peakOf(measures: readonly Measured[]): number {
  return largest(measures, ({ values }) => largest(values, Math.abs));
}

/** The largest K, or the nominal one if there are tips but no K that can be told from zero. `floor` is a share of that. */
export function intensityScale(
  model: Model,
  intensities: readonly Measured[],
  floor: number,
): { scale: number; isZero: boolean } {
  const nominal = nominalIntensity(model);
  const isZero = intensities.length > 0 && intensities.every((K) => peakOf([K]) <= K.error + floor * nominal);
  return { scale: isZero ? nominal : peakOf(intensities), isZero };
}

/** The size that the loads could be expected to give a field or an opening. */
export function naturalSizeOf({ domain, nominalStress, medium, heat }: Model, query: Query): number {
  if (query.quantity === "temperature") return heat?.nominalTemperature ?? 0;
  if (isState(query.quantity)) return nominalStress;
  const length = query.of === "opening" ? crackLength(domain, query.crack) : domain.size;
  return (nominalStress * length) / (4 * medium.modulus);
}

/** The same for T: the loads' stress, or the stress that a K of `intensity` implies over the side of the tip. */
export function naturalStressAt({ model, side }: TipFrame, intensity: number): number {
  return Math.max(model.nominalStress, intensity / Math.sqrt(2 * Math.PI * lengthOf(side.curve)));
}

/** One value for the faces that meet at a point, and whether they agree on it within their errors. */
export function meanOf(faces: readonly Measured[]): { estimate: Estimate; isSingle: boolean } {
  const value = total(faces, ({ values }) => values[0] / faces.length);
  const error = largest(faces, (face) => face.error);
  const spread = largest(faces, ({ values }) => Math.abs(values[0] - value));
  return { estimate: { value, error: error + spread }, isSingle: spread <= 2 * error };
}
