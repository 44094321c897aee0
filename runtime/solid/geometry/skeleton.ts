// The curves of the solid that is left when holes and cracks are cut from the body: its edges, seams, mouths and fronts.

import { neighbours } from "../../numerics/arrays.js";
import { append, cached } from "../../numerics/maps.js";
import { BoundsIndex } from "./bounds-index.js";
import { isCrack, type Owner, type Part, type Patch, TOLERANCE, type Track } from "./part.js";
import { boundsBetween, boundsOfTrack, crossings, nearestOn, traced } from "./tracks.js";
import { type Bounds, boundsOf, distance, overlap, type Vec } from "./vec.js";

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

const solidsOf = new WeakMap<readonly Part[], { readonly body?: Part; readonly holes: BoundsIndex<Part> }>();

/** Whether a point is in the material, as far as the parts say that are not `ignored`. */
export function isMaterial(parts: readonly Part[], point: Vec, ignored: readonly Owner[] = []): boolean {
  const { body, holes } = cached(solidsOf, parts, () => ({
    body: parts.find(({ owner }) => owner.role === "body"),
    holes: new BoundsIndex(
      parts.filter(({ owner }) => owner.role === "hole"),
      boundsOfPart,
    ),
  }));
  if (body && !ignored.includes(body.owner) && !body.holds(point)) return false;
  return holes.meeting([point, point]).every((hole) => ignored.includes(hole.owner) || !hole.holds(point));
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

export function skeletonOf(parts: readonly Part[]): Skeleton {
  const index = new BoundsIndex([...parts.keys()], (k) => boundsOfPart(parts[k]));
  const meetings = parts.flatMap((part, k) =>
    index.meeting(boundsOfPart(part)).flatMap((j) => (j < k ? meetingsBetween(part, parts[j], parts) : [])),
  );
  // Where the meeting of two parts pierces a third.
  const thirds = meetings.flatMap((track) =>
    index
      .meeting(boundsOfTrack(track))
      .map((k) => parts[k])
      .filter(({ owner }) => track.patches.every((patch) => patch.owner !== owner))
      .flatMap(({ patches }) => patches.flatMap((patch) => crossings(track, patch))),
  );
  const cuts = merged([...meetings.flatMap((track) => [track.at(0), track.at(1)]), ...thirds]);
  const vertices = new Vertices();
  const pieces = piecesOf([...parts.flatMap(({ tracks }) => tracks), ...meetings], cuts, vertices).flatMap((piece) => {
    const { track, t0, t1, patches } = piece;
    const owners = patches.map(({ owner }) => owner);
    return isMaterial(parts, track.at((t0 + t1) / 2), owners)
      ? { ...piece, isFront: !!track.isFront && patches.every(isCrack) }
      : [];
  });
  return { parts, vertices: vertices.points, pieces };
}

/** Numbers places. They are filed by their height along a direction that no shape is likely to favour. */
class Vertices {
  readonly points: Vec[] = [];
  private readonly layers = new Map<number, number[]>();

  /** That of the first vertex at the place, or else of a new one. */
  numberOf(point: Vec): number {
    const { points, layers } = this;
    const layer = Math.round((0.53 * point[0] + 0.31 * point[1] + 0.71 * point[2]) / SAME);
    const near = [-1, 0, 1]
      .flatMap((step) => layers.get(layer + step) ?? [])
      .filter((k) => distance(point, points[k]) < SAME);
    if (near.length > 0) return Math.min(...near);
    append(layers, layer, points.length);
    return points.push(point) - 1;
  }
}

function merged(points: readonly Vec[]): Vec[] {
  const vertices = new Vertices();
  for (const point of points) vertices.numberOf(point);
  return vertices.points;
}

/** The stretches of the tracks between the cuts. Those that coincide become one piece, on the patches of them all. */
function piecesOf(tracks: readonly Track[], cuts: readonly Vec[], vertices: Vertices): Omit<Piece, "isFront">[] {
  const index = new BoundsIndex(cuts, (point) => [point, point]);
  const byEnds = new Map<string, Omit<Piece, "isFront">[]>();
  for (const track of tracks) {
    const stretches = stretchesOf(track, index.meeting(boundsOfTrack(track)));
    for (const [t0, t1] of stretches) {
      const [from, to] = [t0, t1].map((t) => vertices.numberOf(track.at(t)));
      const middle = track.at((t0 + t1) / 2);
      const alike = cached(byEnds, `${Math.min(from, to)} ${Math.max(from, to)}`, () => []);
      const twin = alike.findIndex((piece) => distanceTo(piece, middle) < 10 * SAME);
      if (twin >= 0) {
        alike[twin] = { ...alike[twin], patches: [...new Set([...alike[twin].patches, ...track.patches])] };
      } else {
        const bounds = stretches.length > 1 ? boundsBetween(track, t0, t1) : boundsOfTrack(track);
        alike.push({ track, t0, t1, from, to, patches: track.patches, bounds });
      }
    }
  }
  return [...byEnds.values()].flat();
}

/** The tracks in which two of all the parts meet. */
function meetingsBetween(first: Part, second: Part, all: readonly Part[]): Track[] {
  const rimHits = ({ tracks }: Part, patch: Patch, other: Patch): Vec[] => [
    ...tracks.filter(({ patches }) => patches.includes(patch)).flatMap((rim) => crossings(rim, other)),
    ...(patch.formerRim ?? [])
      .flatMap((rim) => crossings(rim, other))
      .filter((hit) => !isMaterial(all, hit, [other.owner])),
  ];
  return first.patches.flatMap((a) =>
    second.patches
      .filter((b) => overlap(a.bounds, b.bounds))
      .flatMap((b) => meetingsOf(a, b, [...rimHits(first, a, b), ...rimHits(second, b, a)])),
  );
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

export function distanceTo({ track, t0, t1 }: Pick<Piece, "track" | "t0" | "t1">, point: Vec): number {
  return distance(track.at(nearestOn(track, point, t0, t1)), point);
}
