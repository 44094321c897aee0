// The room that a drawing has used, so that each label can find a clear place.

import { boxRound, cornersOf, grown } from "../../geometry/box.js";
import type { Box } from "../../geometry/curve.js";
import { combined, distance, type Point, towards } from "../../geometry/vector.js";
import { clamp, neighbours } from "../../numerics/arrays.js";
import { type Markup, markup } from "../markup.js";
import { px, type View } from "./view.js";

/** A label may stand beside `point`, in the direction `away`. */
export interface Perch {
  readonly point: Point;
  readonly away: Point;
}

const CELL = 3;
/** How far beyond the view labels may go. */
const MARGIN = 300;
const LINE_HEIGHT = 14;
/** A generous mean, since the font is not known. */
const LETTER_WIDTH = 6.6;
const MAX_LETTERS = 44;

export class Sheet {
  /** Everything that has been drawn. */
  bounds: Box;
  private readonly limits: Box;
  private readonly columns: number;
  private readonly taken: Uint8Array;

  /** A sheet that `isClipped` ends where its view does. */
  constructor(
    readonly view: View,
    readonly isClipped: boolean = false,
  ) {
    this.bounds = [
      [0, view.width],
      [0, view.height],
    ];
    this.limits = grown(this.bounds, isClipped ? 0 : MARGIN);
    const [columns, rows] = this.limits.map(([low, high]) => Math.ceil((high - low) / CELL) + 1);
    this.columns = columns;
    this.taken = new Uint8Array(columns * rows);
  }

  /** Keeps labels off some polylines, and returns them. */
  claim(lines: Point[][]): Point[][] {
    for (const [from, to] of lines.flatMap((points) => neighbours(points))) {
      const steps = Math.ceil(distance(from, to) / CELL) || 1;
      for (let k = 0; k <= steps; k++) {
        const [x, y] = combined(1 - k / steps, from, k / steps, to);
        this.taken[this.cell(1, y) * this.columns + this.cell(0, x)] = 1;
      }
    }
    if (lines.length > 0) this.include(boxRound(lines.flat()));
    return lines;
  }

  /** The same for a square round a point. */
  claimRound(point: Point, radius: number): Point {
    this.take(grown(boxRound([point]), radius));
    return point;
  }

  /** Writes at the first clear perch, with a leader if it has to stand off. If there is no room, it writes nothing. */
  label(text: string, perches: readonly Perch[], kind: string = "name"): Markup | undefined {
    const shown = text.length > MAX_LETTERS ? `${text.slice(0, MAX_LETTERS - 1)}…` : text;
    const half: Point = [(shown.length * LETTER_WIDTH) / 2, LINE_HEIGHT / 2];
    for (const gap of kind === "edge" ? [5] : [6, 12, 26, 44, 70]) {
      for (const { point, away } of perches) {
        const near = combined(1, point, gap, away);
        const [x, y] = [0, 1].map((axis) => near[axis] + half[axis] * clamp(2.5 * away[axis], -1, 1));
        const box = grown(boxRound([[x, y]]), ...half);
        if (!this.isClear(box)) continue;
        this.take(box);
        if (gap > 12) this.claim([[point, near]]);
        const leader = markup`<path class="leader" d="M${point.map(px).join(" ")} ${near.map(px).join(" ")}"/>`;
        return markup`${gap > 12 && leader}<text class="${kind}" x="${px(x)}" y="${px(y + 4)}">${shown}</text>`;
      }
    }
    return undefined;
  }

  private cell(axis: number, value: number): number {
    const [low, high] = this.limits[axis];
    return Math.floor((clamp(value, low, high) - low) / CELL);
  }

  private rowsOf([x, y]: Box): Uint8Array[] {
    const [left, right, top] = [this.cell(0, x[0]), this.cell(0, x[1]) + 1, this.cell(1, y[0])];
    return Array.from({ length: this.cell(1, y[1]) - top + 1 }, (_, k) =>
      this.taken.subarray((top + k) * this.columns + left, (top + k) * this.columns + right),
    );
  }

  private isClear(box: Box): boolean {
    const fits = box.every(([low, high], axis) => low >= this.limits[axis][0] && high <= this.limits[axis][1]);
    return fits && this.rowsOf(box).every((row) => !row.includes(1));
  }

  private take(box: Box): void {
    for (const row of this.rowsOf(box)) row.fill(1);
    this.include(box);
  }

  private include(box: Box): void {
    if (!this.isClipped) this.bounds = boxRound([...cornersOf(this.bounds), ...cornersOf(box)]);
  }
}

/** Perches on every side of a point, the preferred direction first. */
export function perchesRound(point: Point, radius: number, [x, y]: Point = [0.7, -0.7]): Perch[] {
  return [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => {
    const angle = Math.atan2(y, x) + (eighths * Math.PI) / 4;
    const away = towards(angle);
    return { point: combined(1, point, radius, away), away };
  });
}
