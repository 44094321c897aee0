// A way of taking K from a solution, as weights on its field. Any method can follow it.

import { Matrix, solve } from "ml-matrix";
import { curvatureAt, lengthOf, nearestOn } from "../../geometry/curve.js";
import type { Side } from "../../geometry/domain.js";
import { distance, norm, type Point } from "../../geometry/vector.js";
import { VOIGT } from "../../material/medium.js";
import type { Tensors } from "../../material/tip-field.js";
import { smallest } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { jumpingRows, type Model } from "../model.js";
import type { Place } from "../place.js";
import type { TipFrame } from "../tip-frame.js";

/** A row over the medium's axes for each direction of the tip's frame. */
export type Weights = readonly (readonly number[])[];

/** Weights on du/dx, du/dy and the temperature at a place. */
export interface FieldTerm {
  readonly place: Place;
  readonly alongX: Weights;
  readonly alongY: Weights;
  readonly temperature?: readonly number[];
}

/** Weights on the jump, left less right. */
export interface JumpTerm {
  readonly side: Side;
  readonly t: number;
  readonly weights: Weights;
}

/** Each K is its constant plus its terms. In an infinite body, the field is the disturbance of the remote one. */
export interface Recipe {
  readonly constants: readonly number[];
  readonly fields: readonly FieldTerm[];
  readonly jumps: readonly JumpTerm[];
}

/**
 * Columns d, one for each mode, such that the K of the mode is d . k. They are the frame's directions, but for a
 * permeable potential: its K follows from the others, since it does not jump, and its own part of d is zero.
 */
export function modeColumns(frame: TipFrame, { L }: Tensors): Matrix {
  const { model, side } = frame;
  const { axes } = model.medium;
  const directions = new Matrix(frame.frame).transpose();
  const free = jumpingRows(model, side);
  if (free.length === axes.length) return directions;
  const modes = [...frame.frame.keys()];
  const moved = solve(L.selection(free, free), L.mmul(directions).selection(free, modes));
  return new Matrix(axes.map((_, row) => (free.includes(row) ? moved.getRow(free.indexOf(row)) : modes.map(() => 0))));
}

/** The weights on du/dx, du/dy and the temperature that give vector . (the traction on a normal). */
export function tractionWeights(
  { medium: { axes, stiffness }, heat }: Model,
  vector: readonly number[],
  normal: Point,
): { onGradient: number[][]; onTemperature: number } {
  const weightOf = (state: readonly number[]): number =>
    axes.reduce<number>(
      (sum, axis, i) => sum + vector[i] * (state[VOIGT[axis][0]] * normal[0] + state[VOIGT[axis][1]] * normal[1]),
      0,
    );
  return {
    onGradient: [0, 1].map((j) => axes.map((axis) => weightOf(stiffness[VOIGT[axis][j]]))),
    onTemperature: heat ? weightOf(heat.state) : 0,
  };
}

/** The radius of the disc round a tip that holds no other side, vertex or force, and in which the crack turns little. */
export function clearRadius({ model, side, point }: TipFrame): number {
  const { domain, forces } = model;
  return Math.min(
    lengthOf(side.curve),
    distance(side.curve.from, side.curve.to),
    smallest(evenGrid(4), (t) => 1 / norm(curvatureAt(side.curve, t))),
    smallest(domain.sides, (other) => (other === side ? Infinity : nearestOn(other.curve, point).distance)),
    smallest(forces, (force) => distance(force.point, point)),
  );
}

/** The parameter of the tip's side at a length along it from the tip. Cracks are lines and circles. */
export function parameterBehind({ side, t }: TipFrame, length: number): number {
  return Math.abs(t - length / lengthOf(side.curve));
}
