// Cuts the drawn curves wherever they meet, into sides that share their end points.

import { showPoint } from "../format.js";
import { refuse } from "../notices.js";
import { neighbours } from "../numerics/arrays.js";
import { append } from "../numerics/maps.js";
import type { DisplayUnits } from "../plan.js";
import { type Curve, isClosed, nearestOn, part, pointAt } from "./curve.js";
import type { Drawing, Figure } from "./figures.js";
import { closePairs, meetingPoints } from "./intersect.js";
import { distance, type Point } from "./vector.js";

/** A stretch of one drawn curve between two vertices, which nothing else meets. */
export interface Side {
  readonly curve: Curve;
  readonly start: number;
  readonly end: number;
  readonly figure: Figure;
  readonly edge?: string;
}

export interface Arrangement {
  readonly vertices: readonly Point[];
  readonly sides: readonly Side[];
}

/** A vertex on a curve. */
export interface Cut {
  readonly t: number;
  readonly vertex: number;
}

/** Of the points where curves cross, and of the pairs of curves that might. More could not be solved. */
const [MAX_MEETINGS, MAX_TRIED] = [100_000, 5_000_000];

/** Points, merged when they are within a tolerance, with a grid to find them in constant time. */
class VertexPool {
  readonly points: Point[] = [];
  private readonly cells = new Map<string, number[]>();

  constructor(private readonly tolerance: number) {}

  add(point: Point): number {
    const cell = (x: number): number => Math.round(x / (8 * this.tolerance));
    const near = (x: number): Set<number> => new Set([cell(x - this.tolerance), cell(x + this.tolerance)]);
    for (const i of near(point[0])) {
      for (const j of near(point[1])) {
        const known = this.cells.get(`${i} ${j}`)?.find((v) => distance(this.points[v], point) <= this.tolerance);
        if (known !== undefined) return known;
      }
    }
    const key = `${cell(point[0])} ${cell(point[1])}`;
    append(this.cells, key, this.points.length);
    return this.points.push(point) - 1;
  }
}

export function arrange({ figures, tolerance }: Drawing, units: DisplayUnits): Arrangement {
  const pool = new VertexPool(tolerance);
  const strokes = figures.flatMap((figure) =>
    figure.strokes.map(({ curve, edge }, index) => {
      const own = isClosed(curve) ? [] : [0, 1];
      return { curve, edge, figure, index, cuts: own.map((t): Cut => ({ t, vertex: pool.add(pointAt(curve, t)) })) };
    }),
  );
  const corners = new Set(strokes.flatMap((s) => (s.figure.role === "crack" ? [] : s.cuts.map((cut) => cut.vertex))));

  const curves = strokes.map(({ curve }) => curve);
  const ends = pool.points.length;
  let tried = 0;
  for (const [i, j] of closePairs(curves, tolerance)) {
    const [a, b] = [strokes[i], strokes[j]];
    if (++tried > MAX_TRIED || pool.points.length > ends + MAX_MEETINGS)
      refuse("too-many-meetings", a.figure.at, a.figure.name);
    for (const point of meetingPoints(a.curve, b.curve, tolerance)) {
      if (a.figure === b.figure && a.figure.role !== "crack" && !isJoint(a, b, point, tolerance)) {
        refuse("self-crossing", a.figure.at, a.figure.name, showPoint(point, units));
      }
      const vertex = pool.add(point);
      for (const { curve, cuts, figure } of [a, b]) {
        if (cuts.some((cut) => cut.vertex === vertex)) continue;
        const { t } = nearestOn(curve, point);
        cuts.push({ t, vertex });
        // A mouth moves onto its edge, not the edge to the mouth.
        if (figure.role !== "crack" && !corners.has(vertex)) pool.points[vertex] = pointAt(curve, t);
      }
    }
  }

  for (const { cuts } of strokes.filter(({ figure }) => figure.isAxis))
    for (const { vertex } of cuts) pool.points[vertex] = [0, pool.points[vertex][1]];

  const sides = strokes.flatMap(({ curve, cuts, figure, edge }) => {
    if (cuts.length === 0) cuts.push({ t: 0, vertex: pool.add(curve.from) });
    cuts.sort((a, b) => a.t - b.t);
    if (isClosed(curve)) cuts.push({ t: cuts[0].t + 1, vertex: cuts[0].vertex });
    return cutUp({ curve, figure, edge }, cuts, pool.points);
  });
  return { vertices: pool.points, sides };
}

/** The sides between consecutive cuts of a curve. */
export function cutUp(whole: Omit<Side, "start" | "end">, cuts: readonly Cut[], vertices: readonly Point[]): Side[] {
  return neighbours(cuts).map(([a, b]) => ({
    ...whole,
    curve: part(whole.curve, a.t, b.t, vertices[a.vertex], vertices[b.vertex]),
    start: a.vertex,
    end: b.vertex,
  }));
}

interface Numbered {
  readonly curve: Curve;
  readonly figure: Figure;
  readonly index: number;
}

/** Whether two edges of one outline, a before b, meet at `point` only because one follows the other. */
function isJoint(a: Numbered, b: Numbered, point: Point, tolerance: number): boolean {
  const follows = (first: Numbered, second: Numbered): boolean =>
    (first.index + 1) % first.figure.strokes.length === second.index && distance(first.curve.to, point) <= tolerance;
  return follows(a, b) || follows(b, a);
}
