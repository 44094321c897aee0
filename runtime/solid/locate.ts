// Where a point lies in the solid.

import { clamp, leastBy } from "../numerics/arrays.js";
import type { Domain } from "./domain.js";
import { isLive } from "./geometry/fronts.js";
import { isCrack, type Patch, projected, senseOf } from "./geometry/part.js";
import { isMaterial } from "./geometry/skeleton.js";
import { distance, dot, gapTo, minus, plus, unit, type Vec, ZERO } from "./geometry/vec.js";
import type { Cell, Mesh } from "./mesh/mesh.js";

/** A point this near a surface is on it, so that one that is written with a few digits still counts. */
const NEAR = 1e-6;

export type Location =
  | { readonly kind: "outside" | "inside"; readonly point: Vec }
  | {
      readonly kind: "boundary" | "crack";
      readonly point: Vec;
      readonly patches: readonly Patch[];
      readonly inward: Vec;
    };

export function locate({ skeleton }: Domain, given: Vec): Location {
  const near = skeleton.parts
    .flatMap(({ patches }) => patches)
    .filter(
      (patch) =>
        gapTo(patch.bounds, given) < NEAR &&
        Math.abs(patch.offset(given)) < NEAR &&
        patch.margin(projected(patch, given)) > -NEAR,
    );
  const bounding = near.filter((patch) => !isCrack(patch));
  const point = [...bounding, ...bounding].reduce((place, patch) => projected(patch, place), given);
  // Of patches that meet in a seam or are flush, each side counts once.
  const normals = bounding.map((patch) => plus(ZERO, patch.normal(point), -senseOf(patch)));
  const distinct = normals.filter((normal, k) => normals.findIndex((other) => distance(normal, other) < 1e-3) === k);
  const sum = distinct.reduce((a, b) => plus(a, b), ZERO);
  const inward = unit(plus(sum, [1e-30, 0, 0]));
  if (!isMaterial(skeleton.parts, plus(point, inward, bounding.length > 0 ? NEAR / 10 : 0)))
    return { kind: "outside", point };
  const cracks = near.filter(
    (patch) =>
      isCrack(patch) &&
      Math.abs(patch.offset(given)) < NEAR / 100 &&
      (bounding.length > 0 || isLive(skeleton, patch, projected(patch, point))),
  );
  if (cracks.length > 0) return { kind: "crack", point, patches: cracks, inward: bounding.length > 0 ? inward : ZERO };
  return bounding.length > 0 ? { kind: "boundary", point, patches: bounding, inward } : { kind: "inside", point };
}

/** A point of the boundary is read this share of its cell's size inside the mesh, whose surface is not quite the exact one. */
export function justInside({ cells }: Mesh, location: Location, depth: number = 1e-7): Vec {
  if (location.kind !== "boundary") return location.point;
  const among = [...cells.keys()].filter((c) => !isCrack(cells[c].patch));
  const { index, u, v } = footOn(cells, location.point, among);
  const { map } = cells[index];
  return plus(map.place(u, v), location.inward, depth * map.radius);
}

export interface Foot {
  /** The index among the cells that were searched. */
  readonly index: number;
  readonly u: number;
  readonly v: number;
  readonly gap: number;
}

/** The nearest point of some cells, of which there must be one. */
export function footOn(cells: readonly Cell[], point: Vec, among: readonly number[] = [...cells.keys()]): Foot {
  const lowerOf = (index: number): number => distance(cells[index].map.center, point) - cells[index].map.radius;
  let best = { index: among[0], u: 0, v: 0, gap: Infinity };
  for (const index of among.toSorted((a, b) => lowerOf(a) - lowerOf(b))) {
    if (lowerOf(index) >= best.gap) break;
    best = leastBy([best, { index, ...footOnCell(cells[index], point) }], ({ gap }) => gap);
  }
  return best;
}

function footOnCell({ map }: Cell, point: Vec): Omit<Foot, "index"> {
  let [u, v] = [0.7, 0.5];
  for (let step = 0; step < 40; step++) {
    const { place, alongU, alongV } = map.frame(u, v);
    const [rest, uu, uv, vv] = [minus(point, place), dot(alongU, alongU), dot(alongU, alongV), dot(alongV, alongV)];
    const [a, b] = [dot(rest, alongU), dot(rest, alongV)];
    const free = clamp(u + (a * vv - b * uv) / (uu * vv - uv * uv) || u, u / 4, 1) - u;
    const dv = clamp(v + (b - uv * free) / vv || v, 0, 1) - v;
    const du = clamp(u + (a - uv * dv) / uu || u, u / 4, 1) - u;
    [u, v] = [u + du, v + dv];
    if (Math.abs(du) + Math.abs(dv) < 1e-11) break;
  }
  return { u, v, gap: distance(map.place(u, v), point) };
}
