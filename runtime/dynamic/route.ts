// A crack together with the ways that its tips would take, as one curve. A place on it is a distance s, which runs from 0
// at the start of the crack as it is drawn to its length at its end, and on beyond both.

import { type Curve, lengthOf, line, nearestOn, pointAt, reversed, velocityAt } from "../geometry/curve.js";
import { angleBetween, combined, type Point, rotated, scaled, unit } from "../geometry/vector.js";
import { clamp, leastBy, neighbours, total } from "../numerics/arrays.js";
import type { Interval } from "../numerics/interval.js";
import { intervalAt } from "../numerics/sorted.js";
import type { TipEnd } from "../plan.js";
import type { Fault } from "./model.js";

/** The way ahead of a tip: pieces of one length, each turned counter-clockwise from the tip's first direction. */
export interface Course {
  readonly step: number;
  /** The last holds from there on. */
  readonly headings: readonly number[];
}

export const STRAIGHT_ON: Course = { step: 1, headings: [] };

/** The sign of s along the way that a tip moves. */
export const OUTWARD = { start: -1, end: 1 } as const;

interface Piece {
  readonly curve: Curve;
  readonly from: number;
  readonly length: number;
}

export class Route {
  private readonly pieces: Piece[] = [];
  private readonly starts: readonly number[];

  /** It runs at least `reach` beyond each end. */
  constructor(
    readonly fault: Fault,
    courses: Readonly<Record<TipEnd, Course>>,
    reach: number,
  ) {
    const { curves } = fault;
    const last = curves[curves.length - 1];
    const before = linesAlong(courses.start, curves[0].from, scaled(velocityAt(curves[0], 0), -1), reach);
    const beyond = linesAlong(courses.end, last.to, velocityAt(last, 1), reach);
    let from = -total(before, lengthOf);
    for (const curve of [...before.reverse().map(reversed), ...curves, ...beyond]) {
      if (curve === curves[0]) from = 0;
      const length = lengthOf(curve);
      this.pieces.push({ curve, from, length });
      from += length;
    }
    this.starts = this.pieces.map((piece) => piece.from);
  }

  /** The s of a tip that has advanced so far. */
  placeOf(end: TipEnd, extension: number = 0): number {
    return end === "start" ? -extension : this.fault.length + extension;
  }

  pointAt(s: number): Point {
    const { curve, from, length } = this.pieces[intervalAt(this.starts, s)];
    return pointAt(curve, (s - from) / length);
  }

  /** Within a stretch. */
  nearest(point: Point, [low, high]: Interval): { s: number; distance: number } {
    const feet = this.pieces
      .filter(({ from, length }) => from <= high && from + length >= low)
      .map(({ curve, from, length }) => {
        const s = clamp(from + length * nearestOn(curve, point).t, low, high);
        const [x, y] = this.pointAt(s);
        return { s, distance: Math.hypot(x - point[0], y - point[1]) };
      });
    return leastBy(feet, ({ distance }) => distance);
  }

  /** Where two pieces meet, with the size of the turn. */
  corners(): { s: number; angle: number }[] {
    return neighbours(this.pieces).map(([a, b]) => ({
      s: b.from,
      angle: Math.abs(angleBetween(velocityAt(a.curve, 1), velocityAt(b.curve, 0))),
    }));
  }

  /** The places at which the crack meets others. */
  junctions(): number[] {
    return this.fault.junctions.map((point) => this.nearest(point, [0, this.fault.length]).s);
  }
}

function linesAlong({ step, headings }: Course, tip: Point, tangent: Point, reach: number): Curve[] {
  const lines: Curve[] = [];
  let from = tip;
  for (let k = 0; k === 0 || k < headings.length; k++) {
    const length = k < headings.length - 1 ? step : reach;
    const to = combined(1, from, length, rotated(unit(tangent), headings.at(k) ?? 0));
    lines.push(line(from, to));
    from = to;
  }
  return lines;
}
