// How long the sides of elements should be. Each focus asks for a size, which grows with the distance from it.

import { smallest } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { BoundsIndex } from "../geometry/bounds-index.js";
import { clearanceAt, type Front, lengthOf, placeOn, reachOn, tangentOn } from "../geometry/fronts.js";
import { isCrack } from "../geometry/part.js";
import type { Piece, Skeleton } from "../geometry/skeleton.js";
import { angleBetween, distance, type Vec } from "../geometry/vec.js";

export interface Focus {
  readonly point: Vec;
  readonly size: number;
}

export type Sizing = (point: Vec) => number;

const GROWTH = 0.9;
/** Over the size of the whole. */
const LARGEST = 0.4;
const SMALLEST = 1e-6;
/** The most that a curve or a surface turns along one side, in radians. */
export const TURN = 0.9;
/** On a front: over its reach, its clearance, and at a break over its margin. */
const OF_REACH = 0.7;
const OF_CLEARANCE = 1.5;
const OF_MARGIN = 1.6;
/** Elements at a short edge may be this much longer than it. */
const SLIVER = 6;

export function sizingOf(foci: readonly Focus[], scale: number): Sizing {
  const index = new BoundsIndex(
    foci,
    ({ point }) => [point, point],
    ({ size }) => size,
  );
  return (place) => {
    const least = index.least(place, ({ point, size }) => size + GROWTH * distance(place, point), LARGEST, GROWTH);
    return scale * Math.max(least, SMALLEST);
  };
}

/** Those that the shape of the solid calls for. */
export function fociOf(skeleton: Skeleton, fronts: readonly Front[]): Focus[] {
  const ofFronts = fronts.flatMap(({ pieces, breaks, margin }) =>
    pieces.flatMap((piece) => {
      const reach = reachOn(skeleton, piece);
      return along(piece, (share, point) => {
        const room = Math.min(OF_REACH * reach(share), OF_CLEARANCE * clearanceAt(skeleton, point, piece.patches[0]));
        const floor =
          OF_MARGIN * margin - 0.3 * smallest(breaks, (vertex) => distance(skeleton.vertices[vertex], point));
        return Math.max(room, floor);
      });
    }),
  );
  const ofEdges = skeleton.pieces.flatMap((piece) => {
    const length = lengthOf(piece);
    // Where a crack opens, the displacement varies over the length of its mouth.
    const size = length * (piece.patches.some(isCrack) ? 1.5 : SLIVER);
    const ends = size < LARGEST ? [0, 1].map((share) => ({ point: placeOn(piece, share), size })) : [];
    if (piece.track.isStraight) return ends;
    const bend = (share: number): number => {
      const [low, high] = [Math.max(share - 0.002, 0), Math.min(share + 0.002, 1)];
      return (
        (TURN * distance(placeOn(piece, low), placeOn(piece, high))) /
        angleBetween(tangentOn(piece, low), tangentOn(piece, high))
      );
    };
    return [...ends, ...along(piece, bend)];
  });
  return [...ofFronts, ...ofEdges].filter(({ size }) => size < LARGEST);
}

/** Foci along a piece, no further apart than half their size. */
function along(piece: Piece, sizeAt: (share: number, point: Vec) => number): Focus[] {
  const focusAt = (share: number): Focus & { share: number } => {
    const point = placeOn(piece, share);
    return { share, point, size: Math.max(sizeAt(share, point), SMALLEST) };
  };
  const foci = evenGrid(8).map(focusAt);
  for (let k = 1; k < foci.length && foci.length < 2000;) {
    const [a, b] = [foci[k - 1], foci[k]];
    if (distance(a.point, b.point) > Math.min(a.size, b.size) / 2) foci.splice(k, 0, focusAt((a.share + b.share) / 2));
    else k++;
  }
  return foci;
}
