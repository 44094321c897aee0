// Where the plane of a crack cuts the surfaces of the solid. Places are in the crack's chart, in metres.

import { combined, cross, minus, scaled, unit } from "../../geometry/vector.js";
import { groupedBy, leastBy } from "../../numerics/arrays.js";
import { DisjointSets } from "../../numerics/disjoint-sets.js";
import { evenGrid } from "../../numerics/roots.js";
import type { Point } from "../../plan.js";
import type { Domain } from "../domain.js";
import { placeOn } from "../geometry/fronts.js";
import { isCrack, nameOf, type Patch } from "../geometry/part.js";
import { footOn } from "../geometry/polyline.js";
import { rectangleCrack } from "../geometry/sheets.js";
import { type Piece, skeletonOf } from "../geometry/skeleton.js";
import * as space from "../geometry/vec.js";

/** An edge that turns by more than this parts two faces, and so does any between two names. */
const SHARP = 0.7;
const FLUSH = 0.02;

interface Wall {
  readonly patch: Patch;
  readonly chain: readonly Point[];
}

export interface Touch {
  readonly point: Point;
  /** Across the face, to either side. */
  readonly normal: Point;
  readonly name: string;
}

/** Walls that the end of a front can run along without meeting anything new. */
export class Face {
  constructor(
    readonly walls: readonly Wall[],
    private readonly sheet: Patch,
    private readonly size: number,
  ) {}

  /** The nearest point of the exact surface. */
  touch(given: Point): Touch {
    const feet = this.walls.map((wall) => ({ wall, ...footOn(wall.chain, given) }));
    const { wall, link, point: near } = leastBy(feet, ({ gap }) => gap);
    const { patch, chain } = wall;
    const offsetAt = (place: Point): number => this.size * patch.offset(this.sheet.lift(scaled(place, 1 / this.size)));
    const along = minus(chain[link + 1], chain[link]);
    if (chain.length === 2) return { point: near, normal: unit([along[1], -along[0]]), name: nameOf(patch) };
    const step = 1e-3 * Math.hypot(...along);
    const slopeAt = ([x, y]: Point): Point => [
      (offsetAt([x + step, y]) - offsetAt([x - step, y])) / (2 * step),
      (offsetAt([x, y + step]) - offsetAt([x, y - step])) / (2 * step),
    ];
    const slope = slopeAt(near);
    const point = combined(1, near, -offsetAt(near) / Math.hypot(...slope) ** 2, slope);
    return { point, normal: unit(slope), name: nameOf(patch) };
  }

  /** How far a ray goes before it meets the face. */
  reach(from: Point, direction: Point): number {
    let least = Infinity;
    for (const { chain } of this.walls) {
      for (let k = 0; k + 1 < chain.length; k++) {
        const [a, b] = [minus(chain[k], from), minus(chain[k + 1], from)];
        const [before, after] = [cross(direction, a), cross(direction, b)];
        const way = cross(a, b) / (after - before);
        if (before * after <= 0 && way > 0) least = Math.min(least, way);
      }
    }
    return least;
  }
}

export function facesIn({ skeleton, size }: Domain, sheet: Patch): Face[] {
  const center = sheet.lift([0, 0]);
  const level = { center, normal: sheet.normal(center), along: space.minus(sheet.lift([0, 1]), center) };
  const reach = 2 + space.norm(center);
  const solids = skeleton.parts.filter(({ owner }) => owner.role !== "crack");
  const { pieces, vertices } = skeletonOf([...solids, rectangleCrack(sheet.owner, level, [reach, reach])]);
  const cuts = pieces.filter(({ patches }) => patches.some(isCrack) && !patches.every(isCrack));
  const surfaceOf = ({ patches }: Piece): Patch => patches.filter((patch) => !isCrack(patch))[0];

  const sets = new DisjointSets(cuts.length);
  const ends = cuts.flatMap((piece, k) => [piece.from, piece.to].map((vertex) => ({ k, vertex })));
  for (const [first, ...others] of groupedBy(ends, ({ vertex }) => vertex)) {
    for (const { k, vertex } of others) {
      const [a, b] = [first.k, k].map((own) => surfaceOf(cuts[own]));
      const turn = space.angleBetween(a.normal(vertices[vertex]), b.normal(vertices[vertex]));
      if (a.owner === b.owner && turn < (nameOf(a) === nameOf(b) ? SHARP : FLUSH)) sets.join(first.k, k);
    }
  }
  const wallOf = (piece: Piece): Wall => ({
    patch: surfaceOf(piece),
    chain: evenGrid(piece.track.isStraight ? 1 : 96).map((share) => scaled(sheet.flat(placeOn(piece, share)), size)),
  });
  return groupedBy([...cuts.keys()], (k) => sets.find(k)).map(
    (own) =>
      new Face(
        own.map((k) => wallOf(cuts[k])),
        sheet,
        size,
      ),
  );
}
