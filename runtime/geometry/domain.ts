// The cracked body: the sides that bound material, their loops, and the tips.

import { groupedBy, leastBy, total } from "../numerics/arrays.js";
import { DisjointSets } from "../numerics/disjoint-sets.js";
import type { TipEnd } from "../plan.js";
import { cutUp, type Side } from "./arrangement.js";
import { boxAround } from "./box.js";
import { areaUnder, type Box, lengthOf, pointAt } from "./curve.js";
import type { Stroke } from "./figures.js";
import { distance, type Point } from "./vector.js";

export type { Side };

export interface Tip {
  readonly name: string;
  readonly crack: string;
  readonly end: TipEnd;
  readonly vertex: number;
}

/** The middle and the diagonal of the box round some sides. */
export interface Frame {
  readonly center: Point;
  readonly size: number;
  /** In a solid of revolution, a power of 2 that holds every x. It seldom changes as a crack grows. */
  readonly radius?: number;
}

export interface Domain extends Frame {
  readonly isInfinite: boolean;
  readonly vertices: readonly Point[];
  /** Boundaries, with the material on their left, and cracks, each in its drawn direction. */
  readonly sides: readonly Side[];
  readonly tips: readonly Tip[];
  /** Present in a solid of revolution. It is not one of the sides. */
  readonly axis?: Side;
  readonly precision: number;
  readonly tolerance: number;
}

/** The rounding of a single coordinate. `precision` allows for what many operations make of it. */
export function coordinateError({ precision }: Domain): number {
  return precision / 50;
}

export function isCrack(side: Side): boolean {
  return side.figure.role === "crack";
}

/** The name that a load would use for this side. */
export function nameOf({ figure, edge }: Side): string {
  return edge ? `${figure.name}.${edge}` : figure.name;
}

export function crackLength(domain: Domain, name: string): number {
  return total(domain.sides, (side) => (side.figure.name === name ? lengthOf(side.curve) : 0));
}

export function frameAround(sides: readonly Side[], isRevolved: boolean = false): Frame {
  const [x, y] = boxOrUnit(sides);
  const frame = { center: [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2] as const, size: Math.hypot(x[1] - x[0], y[1] - y[0]) };
  return isRevolved ? { ...frame, radius: 2 ** Math.ceil(Math.log2(x[1])) } : frame;
}

export function boxOrUnit(strokes: readonly Stroke[]): Box {
  return strokes.length > 0
    ? boxAround(strokes)
    : [
        [-0.5, 0.5],
        [0, 0],
      ];
}

/** The loops of the boundary, each in no particular order. One that is not closed has both its ends on the axis. */
export function loopsOf({ sides, vertices }: Pick<Domain, "sides" | "vertices">): Side[][] {
  const boundary = sides.filter((side) => !isCrack(side));
  const sets = new DisjointSets(vertices.length);
  for (const side of boundary) sets.join(side.start, side.end);
  return groupedBy(boundary, ({ start }) => sets.find(start));
}

/** Whether a loop has the material inside it. */
export function isOuter(loop: readonly Side[]): boolean {
  // The leftmost point is on the axis if the loop ends there, so the axis closes it without adding to the area.
  const origin = leastBy(loop, ({ curve }) => curve.from[0]).curve.from;
  return total(loop, ({ curve }) => areaUnder(curve, origin)) > 0;
}

/** The same domain with new vertices at the given parameters of each side. */
export function subdivided(domain: Domain, parameters: (side: Side) => readonly number[]): Domain {
  const vertices = [...domain.vertices];
  const sides = domain.sides.flatMap((side) => {
    const cuts = [{ t: 0, vertex: side.start }];
    for (const t of [...parameters(side)].sort((a, b) => a - b)) {
      const point = pointAt(side.curve, t);
      const isNew = [cuts[cuts.length - 1].vertex, side.end].every(
        (v) => distance(vertices[v], point) > 5 * domain.precision,
      );
      if (isNew) cuts.push({ t, vertex: vertices.push(point) - 1 });
    }
    return cuts.length === 1 ? [side] : cutUp(side, [...cuts, { t: 1, vertex: side.end }], vertices);
  });
  return { ...domain, vertices, sides };
}
