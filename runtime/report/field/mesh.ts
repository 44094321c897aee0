// A triangulation of the cracked body, for pictures. Each face of a crack has its own nodes, so that it can open.

import { areaUnder, type Box, lengthOf, velocityAt } from "../../geometry/curve.js";
import { type Domain, isCrack, type Side } from "../../geometry/domain.js";
import { innerPoints, type Link, linksOf } from "../../geometry/mesh/seeds.js";
import { enclosedBy, following, triangulate, type Triangulation } from "../../geometry/mesh/triangulate.js";
import { distance, left, type Point, scaled, unit } from "../../geometry/vector.js";
import { bisector, type Wedge, wedgesOf } from "../../geometry/wedges.js";
import { total } from "../../numerics/arrays.js";
import { DisjointSets } from "../../numerics/disjoint-sets.js";
import { cached } from "../../numerics/maps.js";
import { sectionOf } from "./section.js";
import { isSharp, sizingOf } from "./sizing.js";

export interface Node {
  readonly point: Point;
  /** On a side: a step into the node's own material, as long as a link there. */
  readonly inward?: Point;
  /** Whether it is a tip or a re-entrant corner, where the stress has no value. */
  readonly isSharp?: boolean;
}

export interface Mesh {
  readonly nodes: readonly Node[];
  /** Three nodes each, counter-clockwise. */
  readonly triangles: Uint32Array;
  /** The closed loops of nodes round the material, along crack faces too. */
  readonly loops: readonly (readonly number[])[];
}

/** `window` bounds the body, or is the part of an infinite one to cover. A `coarseness` of 2 doubles the sizes. */
export function meshOf(body: Domain, window: Box, forces: readonly Point[], coarseness: number = 1): Mesh {
  const domain = sectionOf(body, window);
  const wedges = wedgesOf(domain);
  const edges = domain.sides.filter((side) => !isCrack(side));
  const extent = {
    area: total(edges, ({ curve }) => areaUnder(curve, domain.center)),
    perimeter: total(edges, ({ curve }) => lengthOf(curve)),
  };
  const sizing = sizingOf(domain, wedges, forces, extent, coarseness);
  const points = [...domain.vertices];
  const links = linksOf(domain.sides, sizing, points);
  const all = [...points, ...innerPoints(window, sizing, links, points)];
  return cutOut(triangulate(all, links, window), links, wedges);
}

/** Keeps the triangles in the material, and gives each fan of them between two links its own node. */
function cutOut(
  { points, triangles, halfedges }: Triangulation,
  links: readonly Link[],
  wedges: readonly (readonly Wedge[])[],
): Mesh {
  const keyOf = (from: number, to: number): number => from * points.length + to;
  // Each link in the directions that have material on their left, with the side's parameter where that starts.
  const faces = new Map<number, { side: Side; t: number; sign: number }>();
  links.forEach(({ side, from, to, t }, k) => {
    faces.set(keyOf(from, to), { side, t, sign: 1 });
    if (isCrack(side)) faces.set(keyOf(to, from), { side, t: to === side.end ? 1 : links[k + 1].t, sign: -1 });
  });
  const rim = [...triangles.keys()].flatMap((e) => {
    const face = faces.get(keyOf(triangles[e], triangles[following(e)]));
    return face ? [{ e, ...face }] : [];
  });
  if (rim.length !== faces.size) throw new Error("the triangles do not follow the sides");

  const isRim = new Set(rim.map(({ e }) => e));
  const fans = new DisjointSets(triangles.length);
  const kept = enclosedBy(halfedges, isRim).flatMap((first) => [first, first + 1, first + 2]);
  for (const e of kept) if (!isRim.has(e)) fans.join(e, following(halfedges[e]));

  const nodes: Node[] = [];
  const numbers = new Map<number, number>();
  const nodeAt = (e: number): number => {
    const fan = fans.find(e);
    return cached(numbers, fan, () => nodes.push({ point: points[triangles[e]] }) - 1);
  };
  const corners = Uint32Array.from(kept, nodeAt);
  const next = new Map(rim.map(({ e }) => [nodeAt(e), nodeAt(following(e))]));
  for (const { e, side, t, sign } of rim) {
    const point = points[triangles[e]];
    const wedge = wedges.at(triangles[e])?.find(({ first }) => first.side === side && first.t === t);
    const direction = wedge ? bisector(wedge) : scaled(unit(left(velocityAt(side.curve, t))), sign);
    const inward = scaled(direction, distance(point, points[triangles[following(e)]]));
    nodes[nodeAt(e)] = { point, inward, isSharp: wedge && isSharp(wedge) };
  }
  return { nodes, triangles: corners, loops: loopsIn(next) };
}

/** The cycles of a permutation, which is used up. */
function loopsIn(next: Map<number, number>): number[][] {
  const loops: number[][] = [];
  for (const start of next.keys()) {
    const loop: number[] = [];
    for (let node: number | undefined = start; node !== undefined && next.has(node);) {
      loop.push(node);
      const after = next.get(node);
      next.delete(node);
      node = after;
    }
    loops.push(loop);
  }
  return loops;
}
