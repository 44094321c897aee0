// Chains of points in a chart.

import { combined, distance } from "../../geometry/vector.js";
import type { Point } from "../../plan.js";

export interface Foot {
  /** The link from that point to the next. */
  readonly link: number;
  readonly point: Point;
  readonly gap: number;
}

/** The nearest point of a chain of two points or more. */
export function footOn(chain: readonly Point[], point: Point): Foot {
  let [link, share, least] = [0, 0, Infinity];
  for (let k = 0; k + 1 < chain.length; k++) {
    const x = point[0] - chain[k][0];
    const y = point[1] - chain[k][1];
    const dx = chain[k + 1][0] - chain[k][0];
    const dy = chain[k + 1][1] - chain[k][1];
    const t = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
    const square = (x - t * dx) ** 2 + (y - t * dy) ** 2;
    if (square < least) [link, share, least] = [k, t, square];
  }
  return { link, point: combined(1 - share, chain[link], share, chain[link + 1]), gap: Math.sqrt(least) };
}

/** From the first point to each. */
export function lengthsAlong(chain: readonly Point[]): number[] {
  let length = 0;
  return chain.map((point, k) => (length += distance(chain[Math.max(k - 1, 0)], point)));
}

/** By the even-odd rule. The polygon closes itself. */
export function encloses(polygon: readonly Point[], [x, y]: Point): boolean {
  return polygon.reduce((isIn, [ax, ay], k) => {
    const [bx, by] = polygon[(k + 1) % polygon.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay) ? !isIn : isIn;
  }, false);
}
