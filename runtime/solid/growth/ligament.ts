// What a front could run into, and how far that is.

import { distance, dot, minus } from "../../geometry/vector.js";
import { leastBy, smallest } from "../../numerics/arrays.js";
import type { Point } from "../../plan.js";
import { encloses, footOn } from "../geometry/polyline.js";
import * as space from "../geometry/vec.js";
import type { Face } from "./section.js";
import { GRID, INTERVALS } from "./series.js";
import type { Shape, Shapes } from "./shapes.js";
import type { Trace } from "./trace.js";

export interface Ligament {
  readonly gap: number;
  readonly crack: string;
  /** The face or the crack beyond it. */
  readonly name: string;
}

/** Two points of fronts face each other if each lies within this angle's cosine of the other's normal. */
const FACING = 0.7;

/** The narrowest. */
export function ligamentOf(shapes: Shapes, shape: Shape, traces: readonly Trace[]): Ligament {
  const all = shapes.leads.flatMap(({ sheet, hosts }, k): Ligament[] => {
    const toFaces = sheet.faces.map((face) =>
      hosts.includes(face) ? aheadOn(face, traces[k]) : nearestOn(face, traces[k]),
    );
    const toCracks = shapes.leads.map((other, j) => {
      if (other.sheet === sheet) return { gap: between(traces[k], traces[j]), name: sheet.name };
      const [start = [], end = []] = shape.trails[j];
      const rim = [...start, ...traces[j].points, ...end.toReversed()];
      const gap = smallest(traces[k].points, (own) => {
        const point = sheet.lift(own);
        const place = other.sheet.flat(point);
        const height = space.distance(point, other.sheet.lift(place));
        return Math.hypot(height, encloses(rim, place) ? 0 : footOn(traces[j].points, place).gap);
      });
      return { gap, name: other.sheet.name };
    });
    return [...toFaces, ...toCracks].map((own) => ({ ...own, crack: sheet.name }));
  });
  return leastBy(all, ({ gap }) => gap);
}

function nearestOn(face: Face, { points }: Trace): Omit<Ligament, "crack"> {
  const corners = face.walls.flatMap(({ chain }) => chain).map((point) => footOn(points, point).point);
  const gapAt = (point: Point): number => smallest(face.walls, ({ chain }) => footOn(chain, point).gap);
  const nearest = leastBy([...points, ...corners], gapAt);
  const { point, name } = face.touch(nearest);
  return { gap: distance(point, nearest), name };
}

/** On a face that holds an end of the front, only its middle has a ligament. */
function aheadOn(face: Face, { points, normals }: Trace): Omit<Ligament, "crack"> {
  const middle = [...GRID.keys()].filter((j) => j % 4 === 0 && Math.abs(j - INTERVALS / 2) <= INTERVALS / 4);
  return {
    gap: smallest(middle, (j) => face.reach(points[j], normals[j])),
    name: face.touch(points[INTERVALS / 2]).name,
  };
}

function between(first: Trace, second: Trace): number {
  return smallest(first.points.entries(), ([i, point]) =>
    smallest(second.points.entries(), ([j, other]) => {
      if (dot(first.normals[i], second.normals[j]) > 0) return Infinity;
      const [way, gap] = [minus(other, point), distance(other, point)];
      const isFacing = Math.min(dot(way, first.normals[i]), -dot(way, second.normals[j])) > FACING * gap;
      return isFacing ? footOn(second.points, point).gap : Infinity;
    }),
  );
}
