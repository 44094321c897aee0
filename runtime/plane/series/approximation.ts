// What a method gives that reaches its tolerance by solving again on finer and finer meshes.

import type { Side } from "../../geometry/domain.js";
import { clamp } from "../../numerics/arrays.js";
import type { Probe } from "../../solution.js";
import type { Place } from "../place.js";
import type { TipFrame } from "../tip-frame.js";

/** Vectors run over the medium's axes, in its units. */
export interface Sample {
  readonly displacement: ArrayLike<number>;
  /** The derivatives of the displacement. */
  readonly alongX: ArrayLike<number>;
  readonly alongY: ArrayLike<number>;
  readonly temperature?: number;
}

/**
 * One discrete solution. In an infinite body it is the disturbance of the remote state, and dies away. It meets the
 * supports on edges, and may have any of the rigid motions that they leave.
 */
export interface Approximation {
  readonly unknowns: number;
  readonly order: number;
  /** The relative error of K from quadrature and rounding, which comparing meshes does not show. */
  readonly floor: number;
  /** In an infinite body with heat: the remote temperature at the origin, if fixed temperatures make it other than zero. */
  readonly remoteLevel?: number;
  /** By the method's own extraction, for each direction of the tip's frame. */
  intensities(frame: TipFrame): readonly number[];
  /** The stress along the crack at the tip, without the remote state or one that is given on the crack. */
  stressAt(frame: TipFrame): number;
  /** Parameters of a boundary side, each with its share of the length, that integrate the displacement along it. */
  ruleOn(side: Side): [t: number, length: number][];
  /** At any place in the material, however near a side. At a singular point, only the displacement is read. */
  sample(place: Place): Sample;
  /** Across a crack, left less right. */
  jump(side: Side, t: number): ArrayLike<number>;
}

export interface Scheme {
  /**
   * With `order` or `elements`: the level that has them, and the finest to judge it by. Otherwise levels are solved
   * until the tolerance is met.
   */
  readonly fixed?: { readonly level: number; readonly last: number };
  /** Levels count from 0, and the first three must exist. Nothing for a later one that would be too large. */
  approximate(
    level: number,
    onWork: (unknowns: number, stage: string, share: number) => void,
  ): Approximation | undefined;
  /** Bounds the error of the finest level, from the changes between levels, of which the last comes first. */
  tail(changes: readonly number[], of: "K" | Probe["of"]): number;
}

/**
 * A `tail` for errors that fall from level to level by a factor between `fastest` and `slowest`, or more slowly where the
 * changes show it. A last change that is small by accident is replaced by what the earlier ones predict.
 */
export function geometricTail(changes: readonly number[], fastest: number, slowest: number): number {
  const change = Math.max(...changes.slice(0, 3).map((earlier, j) => earlier * fastest ** j));
  const rate = clamp(changes[0] / changes[1] || 0, slowest, 0.9);
  return (2 * change * rate) / (1 - rate);
}
