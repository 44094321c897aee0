// Curved elements on the boundary and the cracks of a solid.

import { groupedBy, leastBy, neighbours } from "../../numerics/arrays.js";
import { append } from "../../numerics/maps.js";
import type { Triple } from "../../plan.js";
import type { Front } from "../geometry/fronts.js";
import { isCrack, type Patch, projected, senseOf } from "../geometry/part.js";
import type { Skeleton } from "../geometry/skeleton.js";
import { between, distance, dot, minus, norm, plus, scaled, type Vec } from "../geometry/vec.js";
import { Face } from "./face.js";
import { layerOf } from "./layer.js";
import { ElementMap } from "./map.js";
import { type Link, Net } from "./net.js";
import { type Focus, type Sizing, sizingOf } from "./sizing.js";

export interface Cell {
  readonly patch: Patch;
  /** A `fan` is a triangle at the end of a front. It is rooted, as an element of the `front` is. */
  readonly kind: "plain" | "fan" | "front";
  /** At (0, 0), (1, 0), (1, 1) and (0, 1), counter-clockwise from outside or from the plus side. A triangle's last is its first. */
  readonly corners: readonly number[];
  readonly map: ElementMap;
}

export interface Mesh {
  readonly points: readonly Vec[];
  readonly cells: readonly Cell[];
  /** For each front, its cells in order. Their v runs against it. */
  readonly rows: readonly (readonly Cell[])[];
}

/** A mesh that is not sound is made again, finer at its faults. */
const ATTEMPTS = 8;

/** A mesh, or the place where none could be made, or the count of vertices once it has passed `most`. */
export function meshOf(
  skeleton: Skeleton,
  fronts: readonly Front[],
  foci: readonly Focus[],
  scale: number,
  most: number,
): Mesh | { fault: Vec } | { count: number } {
  const mends: Focus[] = [];
  for (let attempt = 0; ; attempt++) {
    const sizing = sizingOf([...foci, ...mends], scale * (1 - 0.02 * attempt));
    const outcome = attempted(skeleton, fronts, sizing, most);
    if (!Array.isArray(outcome)) return outcome;
    if (attempt === ATTEMPTS) return { fault: outcome[0].point };
    mends.push(...outcome.map(({ point, size }) => ({ point, size: Math.min(size, 0.7 * sizing(point)) / scale })));
  }
}

function attempted(
  skeleton: Skeleton,
  fronts: readonly Front[],
  sizing: Sizing,
  most: number,
): Mesh | Focus[] | { count: number } {
  const net = new Net(skeleton.vertices);
  const chains = new Map(skeleton.pieces.map((piece) => [piece, net.divide(piece, sizing)]));
  const [links, unfronted] = [new Map<Patch, Link[]>(), new Map<Patch, Link[]>()];
  const enter = (table: typeof links, patch: Patch, own: readonly Link[]): void => {
    for (const link of own) append(table, patch, link);
  };
  for (const [piece, chain] of chains) {
    for (const patch of piece.patches) {
      enter(links, patch, neighbours(chain));
      if (!piece.isFront) enter(unfronted, patch, neighbours(chain));
    }
  }
  const faultAt = (vertex: number): Focus[] => [{ point: net.points[vertex], size: Infinity }];

  const onFront = new Set<number>();
  const rows: Cell[][] = [];
  for (const front of fronts) {
    const [patch] = front.pieces[0].patches;
    const outer = [front.pieces[0].from, ...front.pieces.flatMap((piece) => chains.get(piece)?.slice(1) ?? [])];
    const inner = layerOf(net, front, outer, unfronted.get(patch) ?? []);
    if (!inner) return faultAt(outer[0]);
    enter(links, patch, neighbours(inner));
    for (const vertex of outer) onFront.add(vertex);
    rows.push(neighbours(outer).map(([from, to], k) => frontCell(net, patch, [to, inner[k + 1], inner[k], from])));
  }

  const cells = rows.flat();
  if (net.points.length > most) return { count: net.points.length };
  for (const [patch, own] of links) {
    const triangles = new Face(skeleton, net, patch, own, isCrack(patch) ? onFront : new Set(), sizing).triangles(most);
    if (net.points.length > most) return { count: net.points.length };
    if (!triangles) return [...new Set(own.flat())].flatMap(faultAt);
    for (const [a, b, c] of triangles)
      cells.push(triangleCell(net, patch, senseOf(patch) > 0 ? [a, b, c] : [a, c, b], onFront));
  }
  const faults = [
    ...cells.filter((cell) => !isSound(cell, onFront)).map(({ map }) => ({ point: map.center, size: map.radius })),
    ...looseEnds(cells).flatMap(faultAt),
  ];
  return faults.length > 0 ? faults : { points: net.points, cells, rows };
}

/** Coons's blend of its four sides. */
function frontCell(net: Net, patch: Patch, corners: readonly number[]): Cell {
  const [a, b, c, d] = corners;
  const [low, high, outer, inner] = (
    [
      [a, b],
      [d, c],
      [a, d],
      [b, c],
    ] as const
  ).map((link) => net.curveOf(link, patch));
  const exact = (u: number, v: number): Vec => {
    const t = u * u;
    const flat = between(between(low(0), high(0), v), between(low(1), high(1), v), t);
    return projected(patch, minus(plus(between(low(t), high(t), v), between(outer(v), inner(v), t)), flat));
  };
  return { patch, kind: "front", corners, map: new ElementMap(exact, 2) };
}

/** It is collapsed at the end of a front if it has one, and otherwise at its sharpest corner. */
function triangleCell(net: Net, patch: Patch, given: Triple<number>, onFront: ReadonlySet<number>): Cell {
  const facing = (k: number): number => distance(net.points[given[(k + 1) % 3]], net.points[given[(k + 2) % 3]]);
  const first = leastBy([0, 1, 2], (k) => (onFront.has(given[k]) ? -1 : facing(k)));
  const corners = [0, 1, 2, 0].map((k) => given[(first + k) % 3]);
  const points = corners.map((vertex) => net.points[vertex]);
  const sides = neighbours(corners).map((link) => net.curveOf(link, patch));
  const power = onFront.has(corners[0]) ? 2 : 1;
  // Each side adds its bulge, which fades smoothly towards the other two.
  const exact = (u: number, v: number): Vec => {
    const shares = [1 - u ** power, u ** power * (1 - v), u ** power * v];
    let place = plus(plus(scaled(points[0], shares[0]), points[1], shares[1]), points[2], shares[2]);
    sides.forEach((side, k) => {
      const [from, to] = [shares[k], shares[(k + 1) % 3]];
      const t = (1 + to - from) / 2;
      if (from * to > 0)
        place = plus(place, minus(side(t), between(points[k], points[k + 1], t)), (from * to) / (t * (1 - t)));
    });
    return projected(patch, place);
  };
  return { patch, kind: power === 2 ? "fan" : "plain", corners, map: new ElementMap(exact, power) };
}

/** It must not fold, nor nearly so, and a fan must have one root. */
function isSound({ patch, kind, corners, map }: Cell, onFront: ReadonlySet<number>): boolean {
  if (kind === "fan" && (onFront.has(corners[1]) || onFront.has(corners[2]))) return false;
  const power = { plain: 1, fan: 3, front: 1 }[kind];
  const areas = [0.05, 0.5, 1].flatMap((u) =>
    [0, 0.5, 1].map((v) => {
      const { place, area } = map.frame(u, v);
      const upright = senseOf(patch) * dot(area, patch.normal(place));
      return upright > 0.9 * norm(area) ? upright / u ** power : 0;
    }),
  );
  return Math.min(...areas) > 0.08 * Math.max(...areas);
}

interface HalfEdge {
  readonly cell: number;
  /** The cell's side, which runs from its corner of that index. */
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

/** The sides of cells, in groups that join the same two vertices. */
export function edgesOf(cells: readonly Cell[]): HalfEdge[][] {
  const halves = cells.flatMap(({ corners }, cell) =>
    corners.map((from, index) => ({ cell, index, from, to: corners[(index + 1) % 4] })),
  );
  return groupedBy(
    halves.filter(({ from, to }) => from !== to),
    ({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`,
  );
}

/** The vertices of edges at which the surfaces are not closed. */
function looseEnds(cells: readonly Cell[]): number[] {
  const isPair = (halves: readonly HalfEdge[]): boolean => halves.length === 2 && halves[0].from === halves[1].to;
  return edgesOf(cells).flatMap((halves) => {
    const [cracked, bounding] = [true, false].map((wanted) =>
      halves.filter(({ cell }) => isCrack(cells[cell].patch) === wanted),
    );
    const isFront = halves.length === 1 && cells[halves[0].cell].kind === "front" && halves[0].index === 3;
    const isClosed = bounding.length > 0 ? isPair(bounding) && cracked.length <= 1 : isPair(cracked) || isFront;
    return isClosed ? [] : [halves[0].from];
  });
}
