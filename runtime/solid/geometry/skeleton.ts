// The curves of the solid that is left when holes and cracks are cut from the body: its edges, seams, mouths and fronts.

import { neighbours } from "../../numerics/arrays.js";
import { append, cached } from "../../numerics/maps.js";
import { BoundsIndex } from "./bounds-index.js";
import { isCrack, type Owner, type Part, type Patch, TOLERANCE, type Track } from "./part.js";
import { boundsOfTrack, crossings, nearestOn, traced } from "./tracks.js";
import { type Bounds, boundsOf, distance, gapTo, overlap, type Vec } from "./vec.js";

/** A stretch of a track between two vertices. */
export interface Piece {
  readonly track: Track;
  readonly t0: number;
  readonly t1: number;
  readonly from: number;
  readonly to: number;
  /** All that it lies on. */
  readonly patches: readonly Patch[];
  readonly isFront: boolean;
  readonly bounds: Bounds;
}

export interface Skeleton {
  readonly parts: readonly Part[];
  readonly vertices: readonly Vec[];
  readonly pieces: readonly Piece[];
}

/** Vertices that were found in different ways may be this far apart. */
const SAME = 20 * TOLERANCE;

/** Whether a point is in the material, as far as those parts say. */
export function isMaterial(parts: readonly Part[], point: Vec): boolean {
  return parts.every((part) => part.owner.role === "crack" || part.holds(point) === (part.owner.role === "body"));
}

export function boundsOfPart({ patches }: Part): Bounds {
  return boundsOf(patches.flatMap(({ bounds }) => bounds));
}

/** By owner, in their order. */
export function piecesByOwner({ pieces }: Skeleton): ReadonlyMap<Owner, readonly Piece[]> {
  const found = new Map<Owner, Piece[]>();
  for (const piece of pieces)
    for (const owner of new Set(piece.patches.map((patch) => patch.owner))) append(found, owner, piece);
  return found;
}

function merged(points: readonly Vec[]): Vec[] {
  return points.filter((point, k) => points.findIndex((other) => distance(point, other) < SAME) === k);
}

export function skeletonOf(parts: readonly Part[]): Skeleton {
  const boxes = new Map<Track, Bounds>();
  const boxOf = (track: Track): Bounds => cached(boxes, track, () => boundsOfTrack(track));
  const hitsOf = (track: Track, patch: Patch): Vec[] =>
    overlap(boxOf(track), patch.bounds) ? crossings(track, patch) : [];
  const own = parts.flatMap(({ tracks }) => tracks);
  const rimHits = (patch: Patch, other: Patch): Vec[] => {
    const rest = parts.filter(({ owner }) => owner !== other.owner);
    return [
      ...own.filter(({ patches }) => patches.includes(patch)).flatMap((rim) => hitsOf(rim, other)),
      ...(patch.formerRim ?? []).flatMap((rim) => hitsOf(rim, other)).filter((hit) => !isMaterial(rest, hit)),
    ];
  };

  const index = new BoundsIndex([...parts.keys()], (k) => boundsOfPart(parts[k]));
  const meetings = parts.flatMap((part, k) =>
    index
      .meeting(boundsOfPart(part))
      .flatMap((j) => (j < k ? parts[j] : []))
      .flatMap((other) =>
        part.patches.flatMap((a) =>
          other.patches
            .filter((b) => overlap(a.bounds, b.bounds))
            .flatMap((b) => meetingsOf(a, b, [...rimHits(a, b), ...rimHits(b, a)])),
        ),
      ),
  );
  const thirds = meetings.flatMap((track) =>
    parts
      .filter(({ owner }) => track.patches.every((patch) => patch.owner !== owner))
      .flatMap(({ patches }) => patches.flatMap((patch) => hitsOf(track, patch))),
  );
  const cuts = merged([...meetings.flatMap((track) => [track.at(0), track.at(1)]), ...thirds]);

  const vertices: Vec[] = [];
  // They are filed by their height along a direction that no shape is likely to favour.
  const layers = new Map<number, number[]>();
  const vertexAt = (point: Vec): number => {
    const layer = Math.round((0.53 * point[0] + 0.31 * point[1] + 0.71 * point[2]) / SAME);
    const near = [-1, 0, 1]
      .flatMap((step) => layers.get(layer + step) ?? [])
      .filter((k) => distance(point, vertices[k]) < SAME);
    if (near.length > 0) return Math.min(...near);
    append(layers, layer, vertices.length);
    return vertices.push(point) - 1;
  };
  const found = new Map<string, { piece: Piece; middle: Vec }[]>();
  for (const track of [...own, ...meetings]) {
    const near = cuts.filter((point) => gapTo(boxOf(track), point) === 0);
    for (const [t0, t1] of stretchesOf(track, near)) {
      const [from, to, middle] = [vertexAt(track.at(t0)), vertexAt(track.at(t1)), track.at((t0 + t1) / 2)];
      const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
      const twins = cached(found, key, () => []);
      const twin = twins.find(
        ({ piece }) => distance(piece.track.at(nearestOn(piece.track, middle, piece.t0, piece.t1)), middle) < 10 * SAME,
      );
      if (twin) twin.piece = { ...twin.piece, patches: [...new Set([...twin.piece.patches, ...track.patches])] };
      else
        twins.push({
          middle,
          piece: { track, t0, t1, from, to, patches: track.patches, isFront: false, bounds: boxOf(track) },
        });
    }
  }
  const solids = parts.filter(({ owner }) => owner.role !== "crack");
  const pieces = [...found.values()].flat().flatMap(({ piece, middle }) => {
    const others = solids.filter(({ owner }) => piece.patches.every((patch) => patch.owner !== owner));
    return isMaterial(others, middle)
      ? { ...piece, isFront: !!piece.track.isFront && piece.patches.every(isCrack) }
      : [];
  });
  return { parts, vertices, pieces };
}

/** `hits` are where the rim of either patch meets the other. */
function meetingsOf(a: Patch, b: Patch, hits: readonly Vec[]): Track[] {
  const stops = merged(hits);
  const tracks = stops.flatMap((start) => traced(a, b, start, stops) ?? []);
  const seeds = [
    [a, b],
    [b, a],
  ].flatMap(([one, other]) => (one.rib ? crossings(one.rib(other), other).filter((seed) => one.margin(seed) > 0) : []));
  for (const seed of seeds) {
    const isKnown = tracks.some((track) => distance(track.at(nearestOn(track, seed)), seed) < 100 * SAME);
    const loop = isKnown ? undefined : traced(a, b, seed, [seed]);
    if (loop) tracks.push(loop);
  }
  return tracks;
}

/** The ranges of t between those of the points that lie on a track. */
function stretchesOf(track: Track, points: readonly Vec[]): [number, number][] {
  const ends = track.isClosed ? [] : [track.at(0), track.at(1)];
  const inner = points
    .filter((point) => ends.every((end) => distance(end, point) >= SAME))
    .map((point) => ({ point, t: nearestOn(track, point) }))
    .filter(({ point, t }) => distance(track.at(t), point) < SAME)
    .map(({ t }) => t)
    .sort((a, b) => a - b);
  if (!track.isClosed) return neighbours([0, ...inner, 1]);
  return inner.length > 0 ? neighbours([...inner, inner[0] + 1]) : [[0, 1]];
}

export function distanceTo({ track, t0, t1 }: Piece, point: Vec): number {
  return distance(track.at(nearestOn(track, point, t0, t1)), point);
}
