// The fronts of the cracks that the body has cut, and the room that they have.

import { groupedBy, largest, neighbours, smallest, total } from "../../numerics/arrays.js";
import { append, cached } from "../../numerics/maps.js";
import { evenGrid } from "../../numerics/roots.js";
import { BoundsIndex } from "./bounds-index.js";
import { isCrack, type Owner, type Patch, projected, senseOf, TOLERANCE } from "./part.js";
import { distanceTo, isMaterial, type Piece, type Skeleton } from "./skeleton.js";
import { velocityOn } from "./tracks.js";
import { angleBetween, cross, distance, dot, minus, plus, unit, type Vec } from "./vec.js";

export interface Front {
  readonly owner: Owner;
  /** In order, with the crack on their left. */
  readonly pieces: readonly Piece[];
  readonly isClosed: boolean;
  /** The vertices at which it meets a surface or turns a corner. K has no value there. */
  readonly breaks: readonly number[];
  /** How near a break K is still given. */
  readonly margin: number;
}

/** The margin is this share of a front's length, or of eight times its room if that is less. */
const MARGIN = 0.025;
const NUDGE = 100 * TOLERANCE;

export function placeOn({ track, t0, t1 }: Piece, share: number): Vec {
  return track.at(t0 + share * (t1 - t0));
}

export function tangentOn({ track, t0, t1 }: Piece, share: number): Vec {
  return unit(velocityOn(track, t0 + share * (t1 - t0)));
}

export function lengthOf(piece: Piece): number {
  const points = evenGrid(piece.track.isStraight ? 1 : 32).map((share) => placeOn(piece, share));
  return total(neighbours(points), ([a, b]) => distance(a, b));
}

/** Whether a point of a patch's surface is on the solid's boundary or, for a crack, in its material. */
export function isLive({ parts }: Pick<Skeleton, "parts">, patch: Patch, point: Vec): boolean {
  if (patch.margin(point) < -TOLERANCE) return false;
  const isFilled = (sign: number): boolean =>
    isMaterial(parts, plus(point, patch.normal(point), sign * senseOf(patch) * NUDGE));
  return isFilled(-1) && isFilled(1) === isCrack(patch);
}

/** The distance to the nearest surface or curve of the solid, but for `own` and the fronts on it. */
export function clearanceAt(skeleton: Skeleton, point: Vec, own?: Patch): number {
  const { patches, pieces } = indicesOf(skeleton);
  const toPatch = (patch: Patch): number => {
    if (patch === own) return Infinity;
    const foot = projected(patch, point);
    return isLive(skeleton, patch, foot) ? distance(foot, point) : Infinity;
  };
  const toPiece = (piece: Piece): number =>
    piece.isFront && piece.patches[0] === own ? Infinity : distanceTo(piece, point);
  return pieces.least(point, toPiece, patches.least(point, toPatch, Infinity));
}

interface Indices {
  readonly patches: BoundsIndex<Patch>;
  readonly pieces: BoundsIndex<Piece>;
  /** The pieces of the fronts on each patch. */
  readonly fronts: ReadonlyMap<Patch, readonly Piece[]>;
}

const indices = new WeakMap<Skeleton, Indices>();

function indicesOf(skeleton: Skeleton): Indices {
  return cached(indices, skeleton, () => {
    const { parts, pieces } = skeleton;
    const patches = parts.flatMap((part) => part.patches);
    const fronts = new Map<Patch, Piece[]>();
    for (const piece of pieces) if (piece.isFront) append(fronts, piece.patches[0], piece);
    return {
      patches: new BoundsIndex(patches, ({ bounds }) => bounds),
      pieces: new BoundsIndex(pieces, ({ bounds }) => bounds),
      fronts,
    };
  });
}

/** Gives the radius of the largest circle in a crack that touches a point of its front, and holds no other. */
export function reachOn(skeleton: Skeleton, piece: Piece): (share: number) => number {
  const [patch] = piece.patches;
  const pieces = indicesOf(skeleton).fronts.get(patch) ?? [];
  const others = pieces.flatMap((own) => evenGrid(own.track.isStraight ? 1 : 96).map((share) => placeOn(own, share)));
  const straights = pieces.filter((own) => own.track.isStraight && own !== piece);
  return (share) => {
    const point = placeOn(piece, share);
    const inward = cross(patch.normal(point), tangentOn(piece, share));
    const round = smallest(others, (other) => {
      const step = minus(other, point);
      return dot(step, inward) > 10 * TOLERANCE ? dot(step, step) / (2 * dot(step, inward)) : Infinity;
    });
    // A side that it meets at a corner is as far as it seems, and one opposite leaves half the gap.
    const isBeside = (other: Piece): boolean => other.from === piece.to || other.to === piece.from;
    return Math.min(
      round,
      smallest(straights, (other) => distanceTo(other, point) / (isBeside(other) ? 1 : 2)),
    );
  };
}

export function frontsOf(skeleton: Skeleton): Front[] {
  const all = skeleton.pieces.filter(({ isFront }) => isFront);
  return groupedBy(all, ({ patches }) => patches[0].owner.name).flatMap((pieces) => frontsAmong(skeleton, pieces));
}

/** Of one crack. */
function frontsAmong(skeleton: Skeleton, own: readonly Piece[]): Front[] {
  const left = new Set(own);
  const follows = (a: Piece, b: Piece): boolean => a.to === b.from && a.patches[0] === b.patches[0];
  const fronts: Front[] = [];
  while (left.size > 0) {
    const rest = [...left];
    const pieces: Piece[] = [];
    let next: Piece | undefined = rest.find((piece) => !rest.some((other) => follows(other, piece))) ?? rest[0];
    for (; next; next = [...left].find((other) => follows(pieces[pieces.length - 1], other))) {
      pieces.push(next);
      left.delete(next);
    }
    const [first, last] = [pieces[0], pieces[pieces.length - 1]];
    const isClosed = follows(last, first);
    const corners = neighbours(isClosed ? [...pieces, first] : pieces)
      .filter(([a, b]) => angleBetween(tangentOn(a, 1), tangentOn(b, 0)) > 1e-3)
      .map(([a]) => a.to);
    const roomOf = (piece: Piece): number => {
      const reach = reachOn(skeleton, piece);
      return largest([0.25, 0.5, 0.75], (share) =>
        Math.min(reach(share), clearanceAt(skeleton, placeOn(piece, share), first.patches[0])),
      );
    };
    const breaks = [...(isClosed ? [] : [first.from, last.to]), ...corners];
    let margin: number | undefined;
    fronts.push({
      owner: first.patches[0].owner,
      pieces,
      isClosed,
      breaks,
      // It is slow to find, and among many buried cracks nothing asks for it.
      get margin(): number {
        return (margin ??= MARGIN * Math.min(total(pieces, lengthOf), 8 * largest(pieces, roomOf)));
      },
    });
  }
  return fronts;
}
