// Rigid motions: a shift of each of n components and, unless the one is a temperature, a turn about each axis through the
// middle of the domain.

import { Matrix, solve } from "ml-matrix";
import { unitsOf } from "../numerics/sweep.js";
import { cross, type Vec } from "./geometry/vec.js";

export type Motion = readonly number[];

export function motionsOf(n: number): Motion[] {
  return unitsOf(n === 1 ? 1 : n + 3);
}

export function restOf(n: number): number[] {
  return motionsOf(n).map(() => 0);
}

export function movedBy(motion: Motion, point: Vec): number[] {
  if (motion.length === 1) return [...motion];
  const [a, b, c] = motion.slice(-3);
  const turn = cross([a, b, c], point);
  return motion.slice(0, -3).map((shift, k) => shift + (turn.at(k) ?? 0));
}

/** A force and its moment. Its product with a motion is its work. */
export function wrenchOf(point: Vec, force: readonly number[]): Motion {
  return force.length === 1 ? force : [...force, ...cross(point, [force[0], force[1], force[2]])];
}

/** The motion that is nearest to some displacements. */
export function fittedMotion(samples: readonly { point: Vec; moved: readonly number[] }[]): Motion {
  const rows = samples.flatMap(({ point, moved }) => unitsOf(moved.length).map((axis) => [...wrenchOf(point, axis)]));
  return solve(rows, Matrix.columnVector(samples.flatMap(({ moved }) => [...moved])), true).to1DArray();
}
