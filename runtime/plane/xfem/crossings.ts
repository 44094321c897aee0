// Where the cracks cross the edges of a mesh, and so which part of each lies in which cell.

import { boxOf, line, nearestOn, velocityAt } from "../../geometry/curve.js";
import { type Domain, isCrack, type Side } from "../../geometry/domain.js";
import { meetingPoints } from "../../geometry/intersect.js";
import { following } from "../../geometry/mesh/triangulate.js";
import { cross, distance, minus, type Point } from "../../geometry/vector.js";
import { append } from "../../numerics/maps.js";
import type { Mesh, Stretch } from "./mesh.js";

/** A stretch of a crack within one cell. Neighbours share the objects of their ends. */
export interface Passage extends Stretch {
  readonly cell: number;
  readonly from: Point;
  readonly to: Point;
}

export interface Crossings {
  readonly passages: readonly Passage[];
  /** By half-edge, in no order. */
  readonly onEdges: ReadonlyMap<number, readonly Point[]>;
}

interface Crossing {
  readonly t: number;
  readonly point: Point;
  /** The half-edge by which the crack leaves a cell. */
  readonly exit: number;
}

/** A crossing within this share of an edge from a node, or from the next crossing, is too close to call. */
const GRAZING = 1e-4;

export function cellOf(halfedge: number): number {
  return Math.floor(halfedge / 3);
}

/** Nothing if a crack grazes the mesh, or has a side that crosses no edge. */
export function crossingsOf(domain: Domain, mesh: Mesh): Crossings | undefined {
  const passages: Passage[] = [];
  const onEdges = new Map<number, Point[]>();
  for (const side of domain.sides.filter(isCrack)) {
    const crossings = crossingsOn(side, domain, mesh);
    if (!crossings?.length) return undefined;
    let last = { t: 0, point: domain.vertices[side.start], cell: cellOf(crossings[0].exit) };
    for (const { t, point, exit } of crossings) {
      if (cellOf(exit) !== last.cell) return undefined;
      passages.push({ side, t0: last.t, t1: t, cell: last.cell, from: last.point, to: point });
      for (const e of [exit, mesh.halfedges[exit]]) append(onEdges, e, point);
      last = { t, point, cell: cellOf(mesh.halfedges[exit]) };
    }
    passages.push({ side, t0: last.t, t1: 1, cell: last.cell, from: last.point, to: domain.vertices[side.end] });
  }
  return { passages, onEdges };
}

/** In order along the side. */
function crossingsOn(side: Side, domain: Domain, { points, triangles, halfedges }: Mesh): Crossing[] | undefined {
  const { curve } = side;
  const [[x0, x1], [y0, y1]] = boxOf(curve);
  const ends = [domain.vertices[side.start], domain.vertices[side.end]];
  const crossings: Crossing[] = [];
  for (let e = 0; e < triangles.length; e++) {
    if (halfedges[e] < e) continue;
    const a = points[triangles[e]];
    const b = points[triangles[following(e)]];
    if ((a[0] < x0 && b[0] < x0) || (a[0] > x1 && b[0] > x1) || (a[1] < y0 && b[1] < y0) || (a[1] > y1 && b[1] > y1))
      continue;
    const length = distance(a, b);
    if (nearestOn(curve, a).distance > length) continue;
    const mouths = ends.filter((end) => end === a || end === b);
    for (const point of meetingPoints(line(a, b), curve, domain.precision)) {
      const isAt = (other: Point): boolean => distance(other, point) < GRAZING * length;
      if (mouths.some(isAt)) continue;
      if ([a, b, ...ends].some(isAt)) return undefined;
      const { t } = nearestOn(curve, point);
      crossings.push({ t, point, exit: cross(minus(b, a), velocityAt(curve, t)) < 0 ? e : halfedges[e] });
    }
  }
  return crossings.sort((p, q) => p.t - q.t);
}
