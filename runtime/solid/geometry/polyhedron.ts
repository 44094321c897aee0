// A body of flat facets. Neighbours that share a plane and their names become one patch, which is meshed afresh.

import { refuse } from "../../notices.js";
import { groupedBy, smallest, total } from "../../numerics/arrays.js";
import { DisjointSets } from "../../numerics/disjoint-sets.js";
import type { Triple } from "../../plan.js";
import { type Owner, type Part, type Patch, TOLERANCE } from "./part.js";
import { plane } from "./surfaces.js";
import { straight } from "./tracks.js";
import { boundsOf, cross, distance, dot, frameAbout, minus, norm, unit, vec, type Vec } from "./vec.js";

interface Facet {
  /** Counter-clockwise from outside. */
  readonly corners: Triple<number>;
  readonly faces: readonly string[];
}

interface Edge {
  readonly facet: number;
  readonly from: number;
  readonly to: number;
}

const BOX_FACES = ["left", "right", "bottom", "top", "back", "front"];

export function boxOf(owner: Owner, low: Vec, high: Vec): Part {
  const points = Array.from({ length: 8 }, (_, bits) => vec((k) => ((bits >> k) & 1 ? high[k] : low[k])));
  const facets = BOX_FACES.flatMap((face, f): Facet[] => {
    const [axis, side] = [f >> 1, f & 1];
    const [a, b] = (side ? [1, 2] : [2, 1]).map((step) => 1 << ((axis + step) % 3));
    const start = side << axis;
    return [
      { corners: [start, start + a, start + a + b], faces: [face] },
      { corners: [start, start + a + b, start + b], faces: [face] },
    ];
  });
  const holds = (point: Vec): boolean => point.every((x, k) => x > low[k] && x < high[k]);
  return { ...polyhedronOf(owner, points, facets, String), holds };
}

/** `show` writes a place for a message. */
export function polyhedronOf(
  owner: Owner,
  points: readonly Vec[],
  facets: readonly Facet[],
  show: (point: Vec) => string,
): Part {
  const triangles = facets.map(({ corners }) => corners.map((k) => points[k]));
  const normals = triangles.map(([a, b, c]) => {
    const area = cross(minus(b, a), minus(c, a));
    return norm(area) > TOLERANCE * (distance(a, b) + distance(a, c))
      ? unit(area)
      : refuse("bad-mesh", owner.at, owner.name, "flat", show(a));
  });
  const edges = facets.flatMap(({ corners }, facet) =>
    corners.map((from, k): Edge => ({ facet, from, to: corners[(k + 1) % 3] })),
  );
  const pairs = groupedBy(edges, ({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`);
  for (const pair of pairs) {
    const fault = pair.length === 1 ? "open" : pair.length > 2 ? "branched" : pair[0].from === pair[1].from && "mixed";
    if (fault) refuse("bad-mesh", owner.at, owner.name, fault, show(points[pair[0].from]));
  }
  const winding = (point: Vec): number => total(triangles, (corners) => solidAngle(corners, point)) / (4 * Math.PI);

  const [groups, shells] = [new DisjointSets(facets.length), new DisjointSets(facets.length)];
  for (const [{ facet: a }, { facet: b }] of pairs) {
    shells.join(a, b);
    const root = groups.find(a);
    const isLevel = triangles[b].every(
      (point) => Math.abs(dot(minus(point, triangles[root][0]), normals[root])) < TOLERANCE,
    );
    if (isLevel && distance(normals[a], normals[b]) < 1e-7 && facets[a].faces.join() === facets[b].faces.join())
      groups.join(a, b);
  }
  for (const f of new Set(facets.map((_, k) => shells.find(k)))) {
    const behind = vec((k) => total(triangles[f], (corner) => corner[k]) / 3 - 100 * TOLERANCE * normals[f][k]);
    if (Math.round(winding(behind)) !== 1) refuse("bad-mesh", owner.at, owner.name, "inverted", show(triangles[f][0]));
  }

  const patches = new Map<number, Patch>();
  for (const members of groupedBy([...facets.keys()], (f) => groups.find(f))) {
    const [[first], own] = [members, members.map((f) => triangles[f])];
    patches.set(groups.find(first), flatPatch(owner, facets[first].faces, own, normals[first]));
  }
  const creases = pairs.flatMap(([a, b]) => {
    const [left, right] = [groups.find(a.facet), groups.find(b.facet)];
    return left === right ? [] : [{ ...(left < right ? a : b), sides: [Math.min(left, right), Math.max(left, right)] }];
  });
  const tracks = groupedBy(creases, ({ sides }) => sides.join()).flatMap((own) => {
    const sides = own[0].sides.flatMap((side) => patches.get(side) ?? []);
    return linesOf(own, points).map(([from, to]) => straight(from, to, sides));
  });
  return { owner, patches: [...patches.values()], tracks, holds: (point) => winding(point) > 0.5 };
}

function flatPatch(owner: Owner, faces: readonly string[], triangles: readonly Vec[][], normal: Vec): Patch {
  const depthIn = (corners: readonly Vec[], point: Vec): number =>
    smallest([0, 1, 2], (k) =>
      dot(minus(point, corners[k]), cross(normal, unit(minus(corners[(k + 1) % 3], corners[k])))),
    );
  return {
    ...plane(triangles[0][0], ...frameAbout(normal)),
    owner,
    faces,
    bounds: boundsOf(triangles.flat(), 10 * TOLERANCE),
    margin: (point) => -smallest(triangles, (corners) => -depthIn(corners, point)),
  };
}

/** The ends of each run of the edges between two patches. Two planes meet in one line, so these join up wherever they touch. */
function linesOf(edges: readonly Edge[], points: readonly Vec[]): [from: Vec, to: Vec][] {
  const headingOf = ({ from, to }: Edge): Vec => unit(minus(points[to], points[from]));
  const isStraightOn = (a: Edge, b: Edge): boolean => a.to === b.from && distance(headingOf(a), headingOf(b)) < 1e-7;
  return edges
    .filter((first) => !edges.some((other) => isStraightOn(other, first)))
    .map((first) => {
      let last = first;
      for (let next: Edge | undefined = first; next; next = edges.find((other) => isStraightOn(last, other)))
        last = next;
      return [points[first.from], points[last.to]];
    });
}

/** By Van Oosterom and Strackee's formula. It is positive from behind the triangle. */
function solidAngle(corners: readonly Vec[], point: Vec): number {
  const [a, b, c] = corners.map((corner) => unit(minus(corner, point)));
  return 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}
