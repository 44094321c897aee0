// Rigid motions: a shift of each of n components and, unless the one is a temperature, a turn about each axis through the
// middle of the domain.

import { Matrix, solve } from "ml-matrix";
import { inner } from "../numerics/arrays.js";
import { tableOf } from "../numerics/sweep.js";
import { cross, type Vec } from "./geometry/vec.js";

export type Motion = readonly number[];

export function unitsOf(count: number): number[][] {
  return tableOf(count, count, (i, j) => Number(i === j));
}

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

/** The part of a vector across an orthonormal set. */
export function beyond(vector: readonly number[], basis: readonly (readonly number[])[]): number[] {
  return [...basis, ...basis].reduce<number[]>(
    (rest, own) => {
      const share = inner(rest, own);
      return rest.map((x, k) => x - share * own[k]);
    },
    [...vector],
  );
}

/** Orthonormal vectors that `vectors` add to an orthonormal set, the largest first. Less than `least` adds nothing. */
export function spanBeyond(
  vectors: readonly (readonly number[])[],
  basis: readonly (readonly number[])[],
  least: number,
): number[][] {
  const added: number[][] = [];
  for (let rest = vectors.map((vector) => beyond(vector, basis)); rest.length > 0;) {
    const best = rest.reduce((a, b) => (inner(b, b) > inner(a, a) ? b : a));
    const length = Math.hypot(...best);
    if (!(length > least)) break;
    const own = best.map((x) => x / length);
    added.push(own);
    rest = rest.map((vector) => beyond(vector, [own]));
  }
  return added;
}
