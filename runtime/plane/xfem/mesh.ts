// Triangles that follow the boundary of the body and take no notice of its cracks, but for a node at each mouth.

import { boxAround, distanceToBox } from "../../geometry/box.js";
import { boxOf, pointAt, velocityAt } from "../../geometry/curve.js";
import { type Domain, isCrack, type Side } from "../../geometry/domain.js";
import { footOn } from "../../geometry/locate.js";
import { innerPoints, linksOf } from "../../geometry/mesh/seeds.js";
import { sizeAt, type Sizing } from "../../geometry/mesh/sizing.js";
import { enclosedBy, following, triangulate, type Triangulation } from "../../geometry/mesh/triangulate.js";
import { combined, left, minus, type Point, rotated, unit } from "../../geometry/vector.js";
import { hashToUnit } from "../../numerics/random.js";

/** Part of a side, from t0 to t1. It has material on its left, so it runs backwards along the right face of a crack. */
export interface Stretch {
  readonly side: Side;
  readonly t0: number;
  readonly t1: number;
}

/** Only the triangles in the material, which are its cells. A mouth is the very object among the domain's vertices. */
export interface Mesh extends Triangulation {
  /** The exact curve of each half-edge on the boundary. */
  readonly rim: ReadonlyMap<number, Stretch>;
}

/** A node keeps this share of the local size from a crack, and is shaken by this share. */
const CLEARANCE = 0.2;
const SHAKE = 0.04;

/** Another `seed` shakes the nodes near the cracks differently. */
export function meshOf(domain: Domain, sizing: Sizing, seed: number): Mesh {
  const [edges, cracks] = [false, true].map((kind) => domain.sides.filter((side) => isCrack(side) === kind));
  const window = boxAround(edges);
  const drawn = [...domain.vertices];
  const chain = linksOf(edges, sizing, drawn);
  const numbers = new Map(chain.map(({ from }, k) => [from, k]));
  const outline = chain.map(({ from }) => drawn[from]);
  const links = chain.map((link, k) => ({ ...link, from: k, to: numbers.get(link.to) ?? k }));
  const inner = keptClear(innerPoints(window, sizing, links, outline), cracks, sizing, seed);
  const whole = triangulate([...outline, ...inner], links, window);

  const isRim = new Set<number>();
  whole.triangles.forEach((from, e) => {
    if (from < links.length && links[from].to === whole.triangles[following(e)]) isRim.add(e);
  });
  const kept = enclosedBy(whole.halfedges, isRim);
  const renamed = new Int32Array(whole.triangles.length);
  kept.forEach((first, cell) => {
    for (let k = 0; k < 3; k++) renamed[first + k] = 3 * cell + k;
  });
  const [triangles, halfedges] = [new Uint32Array(3 * kept.length), new Int32Array(3 * kept.length)];
  for (const first of kept) {
    for (let e = first; e < first + 3; e++) {
      triangles[renamed[e]] = whole.triangles[e];
      halfedges[renamed[e]] = isRim.has(e) ? -1 : renamed[whole.halfedges[e]];
    }
  }
  const rim = [...isRim].map((e): [number, Stretch] => {
    const k = whole.triangles[e];
    const { side, t, to } = chain[k];
    return [renamed[e], { side, t0: t, t1: to === side.end ? 1 : chain[k + 1].t }];
  });
  return { points: whole.points, triangles, halfedges, rim: new Map(rim) };
}

/** The corners of a cell. */
export function cornersOf({ points, triangles }: Mesh, cell: number): Point[] {
  return [points[triangles[3 * cell]], points[triangles[3 * cell + 1]], points[triangles[3 * cell + 2]]];
}

/** Moves the nodes that a crack would graze, and shakes their neighbours so that no edge runs through a tip or a kink. */
function keptClear(points: readonly Point[], cracks: readonly Side[], sizing: Sizing, seed: number): Point[] {
  const boxes = cracks.map(({ curve }) => boxOf(curve));
  return points.map((point, k) => {
    const near = cracks.filter((_, j) => distanceToBox(boxes[j], point) < 2 * sizing.largest);
    if (near.length === 0) return point;
    const [{ side, t, distance: gap }, size] = [footOn(near, point), sizeAt(sizing, point)];
    if (gap > 2 * size) return point;
    const foot = pointAt(side.curve, t);
    const away = unit(gap > 1e-6 * size ? minus(point, foot) : left(velocityAt(side.curve, t)));
    const moved = gap < CLEARANCE * size ? combined(1, foot, CLEARANCE * size, away) : point;
    return combined(1, moved, 1, rotated([SHAKE * size, 0], 2 * Math.PI * hashToUnit(seed * points.length + k)));
  });
}
