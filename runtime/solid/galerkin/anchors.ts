// A rigid jump on a closed surface causes no stress. Springs at three of its vertices remove it, and carry no load.

import { groupedBy, leastBy } from "../../numerics/arrays.js";
import type { SharedMatrix } from "../../numerics/shared-lu.js";
import { spanBeyond } from "../../numerics/span.js";
import { isCrack } from "../geometry/part.js";
import { cross, distance, minus, norm, type Vec } from "../geometry/vec.js";
import { motionsOf, movedBy } from "../rigid.js";
import type { Space } from "./space.js";

export interface Anchor {
  /** Of all its elements, with their unknowns by component. */
  readonly corners: readonly { readonly point: Vec; readonly unknowns: readonly number[] }[];
  /** Those of the three. */
  readonly unknowns: readonly number[];
  /** Each has a part for each unknown. */
  readonly motions: readonly (readonly number[])[];
}

export function anchorsOf({ elements, sectors, mesh, components: n }: Space): Anchor[] {
  const bounding = [...elements.keys()].filter((e) => !isCrack(elements[e].cell.patch));
  return groupedBy(bounding, (e) => sectors.surfaces.find(e)).map((surface) => {
    const corners = surface.flatMap((e) => {
      const { cell, terms } = elements[e];
      return [0, 1, 2].map((mode) => ({
        point: mesh.points[cell.corners[mode]],
        unknowns: terms
          .filter((term) => term.mode === mode && term.column < n)
          .sort((a, b) => a.column - b.column)
          .map(({ unknown }) => unknown),
      }));
    });
    const first = leastBy(corners, ({ point }) => -distance(point, corners[0].point));
    const second = leastBy(corners, ({ point }) => -distance(point, first.point));
    const span = minus(second.point, first.point);
    const held = [first, second, leastBy(corners, ({ point }) => -norm(cross(minus(point, first.point), span)))];
    const unknowns = held.flatMap((corner) => corner.unknowns);
    const motions = motionsOf(n).map((motion) =>
      held.flatMap(({ point }) => movedBy(motion, minus(point, first.point))),
    );
    return { corners, unknowns, motions: spanBeyond(motions, [], 1e-10) };
  });
}

export function addSprings(matrix: Pick<SharedMatrix, "add" | "diagonal">, { unknowns, motions }: Anchor): void {
  const springs = motions.map((motion) => {
    const diagonals = unknowns.flatMap((unknown, k) => (motion[k] === 0 ? [] : matrix.diagonal(unknown)));
    return { motion, stiffness: leastBy(diagonals, (own) => -Math.abs(own)) };
  });
  for (const { motion, stiffness } of springs) {
    for (const [i, row] of unknowns.entries())
      for (const [j, column] of unknowns.entries()) matrix.add(row, column, stiffness * motion[i] * motion[j]);
  }
}
