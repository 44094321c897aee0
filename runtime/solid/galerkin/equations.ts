// The Galerkin equations of a solid, for the disturbance of its base state.
//
// With v and psi the test functions of the jump and the force, the field of kernel.simd.ts must give
//
//   integral of v . (the traction ahead of the normal) = 0 on the boundary, and the faces' load on a crack;
//  -integral of psi . (u behind the normal) = -integral of psi . (the prescribed displacement);
//  -(the work of all forces) = 0, in each rigid motion that faces hold.
//
// This file solves them with a dense matrix, and compressed/ without one.

import { addScaled } from "../../numerics/arrays.js";
import type { Loading } from "../loading.js";
import { type Motion, restOf } from "../rigid.js";
import { addSprings, anchorsOf } from "./anchors.js";
import type { Image } from "./image.js";
import { addLocalTerms, workOfForces } from "./local-terms.js";
import { coefficientsOf, type Space } from "./space.js";

/** One load case at one order. */
export interface Level {
  readonly order: number;
  readonly unknowns: number;
  readonly coefficients: Float64Array;
  /** What the faces that are held add to the field of the coefficients. */
  readonly motion: Motion;
  /** The coefficients, moved by about what compression and iteration have left in them. */
  readonly doubted?: Float64Array;
}

/** The factored equations of one load case, as a block of larger ones. */
export interface Factored {
  readonly loads: Float64Array;
  /** The roots of its diagonal entries. */
  readonly scales: Float64Array;
  /** At so many orders below the highest. */
  solve(loads: Float64Array, depth: number): Float64Array;
}

/**
 * [case][level], from the highest order down. Nothing if the equations are not sound. `works` are further loads, by coefficient.
 * `within` solves larger equations that these are part of, and returns their own unknowns at each level.
 */
export function solved(
  cases: readonly Loading[],
  space: Space,
  image: Image,
  onWork: (stage: string, share: number) => void,
  works: readonly Float64Array[] = [],
  within?: (factored: Factored) => Float64Array[] | undefined,
): Level[][] | undefined {
  const { size, counts, order, rigid, components: n } = space;
  const [{ balance }] = cases;
  const direct = directWorks(cases, space, image, works);
  const assembling = (share: number): void => {
    onWork("integrating", share);
  };
  return image.withMatrix(assembling, (matrix) => {
    addLocalTerms(matrix, cases, space, direct);
    for (const anchor of anchorsOf(space)) addSprings(matrix, anchor);
    const [diagonal, loads] = [Float64Array.from({ length: size }, (_, i) => matrix.diagonal(i)), matrix.side(0)];
    const signs = diagonal.map((entry) => Math.sign(entry) || 1);
    // The equation of a potential's constant follows charges, whose sign is not that of forces.
    for (const [k, motion] of balance.held.entries()) if (motion.slice(3, n).some(Boolean)) signs[rigid[k]] = -1;
    matrix.factor((share) => {
      onWork("factoring", share);
    });
    if (!signs.every((sign, i) => sign * matrix.diagonal(i) > 0)) return undefined;
    const scales = diagonal.map((entry, i) => Math.sqrt(Math.abs(entry || matrix.diagonal(i))));
    const shared = within?.({ loads, scales, solve: (given, depth) => matrix.solved(given, counts[order - depth]) });
    if (within && !shared) return undefined;
    return cases.map((model, side) =>
      ordersOf(space).map((own) =>
        levelOf(model, space, side, own, shared?.[order - own] ?? matrix.solution(side, counts[own])),
      ),
    );
  });
}

/** By case, the loads on the coefficients: those of the point forces, and `more`. */
export function directWorks(
  cases: readonly Loading[],
  space: Space,
  image: Image,
  more: readonly Float64Array[],
): Float64Array[] {
  const works = cases.map((model) => workOfForces(model, space, image));
  for (const [k, work] of more.entries()) addScaled(works[k], 1, work);
  return works;
}

/** Those that an estimate compares, from the highest down. */
export function ordersOf({ order }: Space): number[] {
  return [order, order - 1, order - 2].filter((own) => own > 0);
}

export function levelOf(
  { balance }: Loading,
  space: Space,
  side: number,
  order: number,
  unknowns: Float64Array,
): Level {
  const motion = restOf(space.components);
  for (const [k, held] of balance.held.entries()) addScaled(motion, unknowns[space.rigid[k]], held);
  return { order, unknowns: space.counts[order], coefficients: coefficientsOf(space, unknowns, side), motion };
}
