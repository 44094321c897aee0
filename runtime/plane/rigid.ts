// Rigid motions, and which supports remove them.
//
// A motion is six numbers: a shift along each axis, the potentials too, and a turn about a frame's centre times its size.
// A solid of revolution has only the shift along y and, in place of that along z, the twist that moves its frame's radius by 1.
// A set of forces is the six amounts of work that it does in those motions.

import type { Frame } from "../geometry/domain.js";
import { cross, minus, type Point } from "../geometry/vector.js";
import { AXES, type Axis, axisVector, type Medium } from "../material/medium.js";
import { addScaled, inner, leastBy } from "../numerics/arrays.js";

export type Motion = readonly number[];
export const MOTIONS = 6;
export const TURN = 5;
export const STILL: Motion = new Array<number>(MOTIONS).fill(0);

/** The work of a force at a point; equally, how each basic motion moves the point along `force`. */
export function workOf({ center, size, radius }: Frame, point: Point, force: readonly number[]): number[] {
  if (radius !== undefined) return [0, force[1], (force[2] * point[0]) / radius, 0, 0, 0];
  return [force[0], force[1], force[2], force[3], force[4], cross(minus(point, center), [force[0], force[1]]) / size];
}

/** How far a motion moves a point, along the medium's axes. */
export function movedBy({ domain, medium }: { domain: Frame; medium: Medium }, motion: Motion, point: Point): number[] {
  return medium.axes.map((axis) => inner(motion, workOf(domain, point, axisVector(axis))));
}

/** The sum of some motions, each times its amount. */
export function combinedMotion(motions: readonly Motion[], amountOf: (k: number) => number): number[] {
  const sum = [...STILL];
  for (const [k, motion] of motions.entries()) addScaled(sum, amountOf(k), motion);
  return sum;
}

/** The basic motions of the components that are solved for. */
export function basicMotions(axes: readonly Axis[], { radius }: Frame): Motion[] {
  const inPlane = [...axes, ...(axes.includes(0) ? [TURN] : [])];
  return (radius === undefined ? inPlane : axes.filter((axis) => axis > 0)).map((k) =>
    [...AXES, TURN].map((j) => Number(j === k)),
  );
}

/** An orthonormal basis of what the candidates add to an orthonormal `basis`, by Gram-Schmidt with pivoting. */
export function extension(basis: readonly Motion[], candidates: readonly Motion[]): Motion[] {
  const added: Motion[] = [];
  while (candidates.length > 0) {
    const known = [...basis, ...added];
    const rests = candidates.map((candidate) => {
      const rest = [...candidate];
      // Twice, to stay orthogonal when little is left.
      for (const motion of [...known, ...known]) addScaled(rest, -inner(rest, motion), motion);
      return rest;
    });
    const best = leastBy(rests, (rest) => -inner(rest, rest));
    const length = Math.sqrt(inner(best, best));
    if (length < 1e-9) break;
    added.push(best.map((x) => x / length));
  }
  return added;
}
