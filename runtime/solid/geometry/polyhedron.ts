// A body of flat facets. Neighbours that share a plane and their names become one patch, which is meshed afresh.

import { refuse } from "../../notices.js";
import { groupedBy, smallest, total } from "../../numerics/arrays.js";
import { DisjointSets } from "../../numerics/disjoint-sets.js";
import type { Triple } from "../../plan.js";
import { type Owner, type Part, type Patch, TOLERANCE, type Track } from "./part.js";
import { plane } from "./surfaces.js";
import { straight } from "./tracks.js";
import { boundsOf, cross, distance, dot, frameAbout, minus, norm, unit, vec, type Vec } from "./vec.js";

export interface Facet {
  /** Counter-clockwise from outside. */
  readonly corners: Triple<number>;
  readonly faces: readonly string[];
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
  const cornersOf = ({ corners }: Facet): Vec[] => corners.map((k) => points[k]);
  const normals = facets.map((facet) => {
    const [a, b, c] = cornersOf(facet);
    const area = cross(minus(b, a), minus(c, a));
    if (!(norm(area) > TOLERANCE * (distance(a, b) + distance(a, c))))
      refuse("bad-mesh", owner.at, owner.name, "flat", show(a));
    return unit(area);
  });
  const edges = facets.flatMap(({ corners }, facet) =>
    corners.map((from, k) => ({ facet, from, to: corners[(k + 1) % 3] })),
  );
  const pairs = groupedBy(edges, ({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`);
  for (const pair of pairs) {
    const fault = pair.length === 1 ? "open" : pair.length > 2 ? "branched" : pair[0].from === pair[1].from && "mixed";
    if (fault) refuse("bad-mesh", owner.at, owner.name, fault, show(points[pair[0].from]));
  }
  const winding = (point: Vec): number => total(facets, (facet) => solidAngle(cornersOf(facet), point)) / (4 * Math.PI);

  const [groups, shells] = [new DisjointSets(facets.length), new DisjointSets(facets.length)];
  for (const [{ facet: a }, { facet: b }] of pairs) {
    shells.join(a, b);
    const [root, origin] = [groups.find(a), points[facets[groups.find(a)].corners[0]]];
    const isLevel = cornersOf(facets[b]).every(
      (point) => Math.abs(dot(minus(point, origin), normals[root])) < TOLERANCE,
    );
    if (isLevel && distance(normals[a], normals[b]) < 1e-7 && facets[a].faces.join() === facets[b].faces.join())
      groups.join(a, b);
  }
  for (const f of new Set(facets.map((_, k) => shells.find(k)))) {
    const corners = cornersOf(facets[f]);
    const behind = vec((k) => total(corners, (corner) => corner[k]) / 3 - 100 * TOLERANCE * normals[f][k]);
    if (Math.round(winding(behind)) !== 1) refuse("bad-mesh", owner.at, owner.name, "inverted", show(corners[0]));
  }

  const patches = new Map<number, Patch>();
  for (const members of groupedBy([...facets.keys()], (f) => groups.find(f))) {
    const [triangles, normal] = [members.map((f) => cornersOf(facets[f])), normals[members[0]]];
    const depthIn = (corners: readonly Vec[], point: Vec): number =>
      smallest([0, 1, 2], (k) =>
        dot(minus(point, corners[k]), cross(normal, unit(minus(corners[(k + 1) % 3], corners[k])))),
      );
    patches.set(groups.find(members[0]), {
      ...plane(triangles[0][0], ...frameAbout(normal)),
      owner,
      faces: facets[members[0]].faces,
      bounds: boundsOf(triangles.flat(), 10 * TOLERANCE),
      margin: (point) => -smallest(triangles, (corners) => -depthIn(corners, point)),
    });
  }
  const creases = pairs.flatMap(([a, b]) => {
    const [left, right] = [groups.find(a.facet), groups.find(b.facet)];
    return left === right ? [] : [{ ...(left < right ? a : b), sides: [Math.min(left, right), Math.max(left, right)] }];
  });
  // Two planes meet in one line, so the edges between two patches join up wherever they touch.
  const tracks = groupedBy(creases, ({ sides }) => sides.join()).flatMap((own): Track[] => {
    const isStraightOn = (a: (typeof own)[number], b: (typeof own)[number]): boolean =>
      a.to === b.from &&
      distance(unit(minus(points[a.to], points[a.from])), unit(minus(points[b.to], points[b.from]))) < 1e-7;
    return own
      .filter((first) => !own.some((other) => isStraightOn(other, first)))
      .map((first) => {
        let last = first;
        for (let next: typeof first | undefined = first; next; next = own.find((other) => isStraightOn(last, other)))
          last = next;
        return straight(
          points[first.from],
          points[last.to],
          first.sides.flatMap((side) => patches.get(side) ?? []),
        );
      });
  });
  return { owner, patches: [...patches.values()], tracks, holds: (point) => winding(point) > 0.5 };
}

/** By Van Oosterom and Strackee's formula. It is positive from behind the triangle. */
function solidAngle(corners: readonly Vec[], point: Vec): number {
  const [a, b, c] = corners.map((corner) => unit(minus(corner, point)));
  return 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
}
