// Boxes with sides along the axes.

import { rangeOf } from "../numerics/arrays.js";
import type { Interval } from "../numerics/interval.js";
import { type Box, boxOf, type Curve } from "./curve.js";
import { norm, type Point } from "./vector.js";

export function boxRound(points: readonly Point[]): Box {
  const range = (axis: number): Interval => rangeOf(points, (p) => p[axis]);
  return [range(0), range(1)];
}

export function squareAbout(point: Point, reach: number): Box {
  return [
    [point[0] - reach, point[0] + reach],
    [point[1] - reach, point[1] + reach],
  ];
}

/** Counter-clockwise from the lowest. */
export function cornersOf([[x0, x1], [y0, y1]]: Box): Point[] {
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}

export function boxAround(strokes: readonly { readonly curve: Curve }[]): Box {
  return boxRound(strokes.flatMap(({ curve }) => cornersOf(boxOf(curve))));
}

export function middleOf([x, y]: Box): Point {
  return [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2];
}

/** The longer side. */
export function spanOf([x, y]: Box): number {
  return Math.max(x[1] - x[0], y[1] - y[0]);
}

export function grown([x, y]: Box, alongX: number, alongY: number = alongX): Box {
  return [
    [x[0] - alongX, x[1] + alongX],
    [y[0] - alongY, y[1] + alongY],
  ];
}

export function overlaps(a: Box, b: Box): boolean {
  return a[0][0] <= b[0][1] && b[0][0] <= a[0][1] && a[1][0] <= b[1][1] && b[1][0] <= a[1][1];
}

/** The distance from a point to a box, which is zero inside it. */
export function distanceToBox([x, y]: Box, point: Point): number {
  return norm([Math.max(x[0] - point[0], point[0] - x[1], 0), Math.max(y[0] - point[1], point[1] - y[1], 0)]);
}
