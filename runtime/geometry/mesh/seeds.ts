// The points of a mesh: chains along the sides, and the middles of a quadtree's cells between them.

import { distanceToBox, middleOf, spanOf } from "../box.js";
import { type Box, boxOf, line, nearestOn, pointAt } from "../curve.js";
import { isCrack, type Side } from "../domain.js";
import { combined, distance, type Point } from "../vector.js";
import { smallest } from "../../numerics/arrays.js";
import { narrowed, sizeAt, type Sizing } from "./sizing.js";

/** A straight stretch of a side, between two points by their indices. */
export interface Link {
  readonly side: Side;
  readonly from: number;
  readonly to: number;
  /** The side's parameter at `from`. */
  readonly t: number;
}

/** Cuts the sides into links, in order. `points` starts with the vertices, and gains those between them. */
export function linksOf(sides: readonly Side[], sizing: Sizing, points: Point[]): Link[] {
  const boxes = sides.map(({ curve }) => boxOf(curve));
  const links: Link[] = [];
  for (const side of sides) {
    const { curve } = side;
    const crowds = (point: Point, reach: number): boolean =>
      sides.some(
        (other, k) =>
          other !== side && distanceToBox(boxes[k], point) < reach && nearestOn(other.curve, point).distance < reach,
      );
    let last = side.start;
    const cover = (t0: number, t1: number, near: Sizing): void => {
      const t = (t0 + t1) / 2;
      const [from, middle, to] = [t0, t, t1].map((at) => pointAt(curve, at));
      const length = distance(from, middle) + distance(middle, to);
      const size = sizeAt(near, middle);
      // A chord must not cut across a neighbour that its arc clears. At a cusp, halving has to stop somewhere.
      const sag = curve.kind === "arc" ? distance(middle, combined(0.5, from, 0.5, to)) : 0;
      const isLong =
        t1 - t0 > 0.5 ||
        length > 1.3 * size ||
        (sag > 0 && length > size / 256 && crowds(middle, 4 * sag + (length > size / 4 ? length / 2 : 0)));
      if (isLong && t1 - t0 > 1e-13) {
        const inner = narrowed(near, middle, length);
        cover(t0, t, inner);
        cover(t, t1, inner);
      } else {
        const next = t1 === 1 ? side.end : points.push(to) - 1;
        links.push({ side, from: last, to: next, t: t0 });
        last = next;
      }
    };
    cover(0, 1, sizing);
  }
  return links;
}

/** Points in the material that keep clear of the links. */
export function innerPoints(window: Box, sizing: Sizing, links: readonly Link[], points: readonly Point[]): Point[] {
  const chords = links.map(({ from, to }) => line(points[from], points[to]));
  const edges = chords.filter((_, k) => !isCrack(links[k].side));
  const isInside = ([x, y]: Point): boolean => {
    let isOdd = false;
    for (const { from, to } of edges) {
      if (from[1] > y !== to[1] > y && x < from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]))
        isOdd = !isOdd;
    }
    return isOdd;
  };
  const found: Point[] = [];
  const visit = (middle: Point, width: number, near: Sizing, around: typeof chords, isKnownInside: boolean): void => {
    const gaps = around.map((chord) => nearestOn(chord, middle).distance);
    const close = around.filter((_, k) => gaps[k] < width);
    if (close.length === 0 && !isKnownInside && !isInside(middle)) return;
    if (width > 1.4 * sizeAt(near, middle)) {
      const inner = narrowed(near, middle, 0.71 * width);
      for (const corner of CORNERS)
        visit(combined(1, middle, width / 4, corner), width / 2, inner, close, close.length === 0);
    } else if (close.length === 0 || (smallest(gaps, (gap) => gap) > 0.45 * width && isInside(middle)))
      found.push(middle);
  };
  // Widened to a power of two of the largest size, so that the even cells come out at that size.
  visit(
    middleOf(window),
    sizing.largest * 2 ** Math.ceil(Math.log2(spanOf(window) / sizing.largest)),
    sizing,
    chords,
    false,
  );
  return found;
}

const CORNERS: readonly Point[] = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
];
