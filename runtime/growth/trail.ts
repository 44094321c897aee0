// The path that one tip leaves: a chain of circular arcs, each tangent to the last unless the tip has kinked.

import { combined, type Point, towards } from "../geometry/vector.js";
import { neighbours, total } from "../numerics/arrays.js";
import type { Crack, Run, Segment, TipEnd } from "../plan.js";

export interface Piece {
  /** The angles by which it leaves the piece before, and then turns along its length. */
  readonly kink: number;
  readonly turn: number;
  readonly length: number;
}

export interface Trail {
  readonly crack: string;
  readonly end: TipEnd;
  /** Where the tip starts, and the direction straight ahead of it, counter-clockwise from x. */
  readonly origin: Point;
  readonly heading: number;
  readonly pieces: readonly Piece[];
}

/** A piece shorter than this share of its crack cannot be solved for. */
export const FINEST = 1e-7;

/** An arc that turns less is drawn as its chord, since its centre would be too far off to compute with. */
const FLATTEST = 1e-5;

/** In radians. */
const SHARP = 0.1;

/** That of its tip. */
export function nameOf({ crack, end }: Trail): string {
  return `${crack}.${end}`;
}

export function extensionOf({ pieces }: Trail): number {
  return total(pieces, ({ length }) => length);
}

export function headingOf({ heading, pieces }: Trail): number {
  return heading + total(pieces, ({ kink, turn }) => kink + turn);
}

/** How often it turns sharply one way and next the other, in pieces no longer than `short`. */
export function reversalsOf({ pieces }: Trail, short: number): number {
  const sharp = pieces.flatMap(({ kink, turn, length }) =>
    length <= short && Math.abs(kink + turn) > SHARP ? kink + turn : [],
  );
  return neighbours(sharp).filter(([first, second]) => first * second < 0).length;
}

/** The point of an arc at a share of its length. */
function along(from: Point, heading: number, { turn, length }: Piece, share: number): Point {
  const half = (share * turn) / 2;
  return combined(1, from, share * length * (half === 0 ? 1 : Math.sin(half) / half), towards(heading + half));
}

/** From the origin outwards. Pieces that go straight on become one line. */
export function segmentsOf({ origin, heading, pieces }: Trail): Segment[] {
  const segments: Segment[] = [];
  let [from, angle, isStraight] = [origin, heading, false];
  for (const piece of pieces) {
    angle += piece.kink;
    const to = along(from, angle, piece, 1);
    const last = isStraight && piece.kink === 0 && piece.turn === 0 ? segments.pop() : undefined;
    const through = Math.abs(piece.turn) >= FLATTEST ? along(from, angle, piece, 0.5) : undefined;
    segments.push({ from: last?.from ?? from, to, ...(through && { through }) });
    [from, angle, isStraight] = [to, angle + piece.turn, piece.turn === 0];
  }
  return segments;
}

export function tipOf(trail: Trail): Point {
  return segmentsOf(trail).at(-1)?.to ?? trail.origin;
}

export function withPiece(trail: Trail, piece: Piece): Trail {
  return { ...trail, pieces: [...trail.pieces, piece] };
}

/** The trail cut back or drawn out to an extension, with its last curvature. No last piece is shorter than `least`. */
export function withExtension(trail: Trail, extension: number, least: number): Trail {
  const pieces = [...trail.pieces];
  for (let last = pieces.pop(); last; last = pieces.pop()) {
    const length = extension - total(pieces, (piece) => piece.length);
    if (length < least) continue;
    return { ...trail, pieces: [...pieces, { ...last, length, turn: (last.turn * length) / last.length }] };
  }
  return { ...trail, pieces };
}

/** The run with its cracks as they have grown. Loads on a crack act on its new faces too. */
export function withTrails(run: Run, trails: readonly Trail[]): Run {
  const cracks = new Map(run.cracks.map((crack) => [crack.name, crack]));
  for (const trail of trails) {
    const crack = cracks.get(trail.crack);
    if (crack && trail.pieces.length > 0) cracks.set(trail.crack, lengthened(crack, trail));
  }
  return { ...run, cracks: [...cracks.values()] };
}

function lengthened(crack: Crack, trail: Trail): Crack {
  const outwards = (path: readonly Segment[]): readonly Segment[] =>
    trail.end === "end" ? path : path.map((segment) => ({ ...segment, from: segment.to, to: segment.from })).reverse();
  const drawn = outwards(crack.path);
  const [last, [first, ...rest]] = [drawn[drawn.length - 1], segmentsOf(trail)];
  const [{ kink, turn }] = trail.pieces;
  const joint =
    !last.through && kink === 0 && turn === 0 ? [{ ...last, to: first.to }] : [last, { ...first, from: last.to }];
  return { ...crack, path: outwards([...drawn.slice(0, -1), ...joint, ...rest]) };
}
