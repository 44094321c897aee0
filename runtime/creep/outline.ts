// The plane of a flat crack, covered by curves of its own kind. Lengths are over its smaller half-length, and x is along
// the larger. The curve rho = 1 is the front, and rho = 0 a stretch of the x axis. A `turn` counts quadrants from the x axis.

import { leastBy } from "../numerics/arrays.js";
import { evenGrid } from "../numerics/roots.js";
import type { Point } from "../plan.js";

export interface Outline {
  /** The larger half-length. */
  readonly aspect: number;
  /** Within the first quadrant. */
  readonly corner?: number;
  pointAt(rho: number, turn: number): Point;
  /** The inverse, in the first quadrant. */
  locate(x: number, y: number): { rho: number; turn: number };
  /** The distance between the curves at the front, for a unit of rho. */
  spacingAt(turn: number): number;
  /** The ends of the elements in the first quadrant. */
  divisions(fineness: number): number[];
}

/** The same place in the first quadrant, and the signs of x and y. */
export function folded(turn: number): { turn: number; signs: Point } {
  const within = turn - 4 * Math.floor(turn / 4);
  const half = within > 2 ? 4 - within : within;
  return { turn: half > 1 ? 2 - half : half, signs: [half > 1 ? -1 : 1, within > 2 ? -1 : 1] };
}

export function unfolded(turn: number, x: number, y: number): number {
  const half = x < 0 ? 2 - turn : turn;
  return y < 0 ? 4 - half : half;
}

/** The turn of the point of the front that is nearest to a point of the crack's plane. */
export function nearestTurn(outline: Outline, x: number, y: number): number {
  let best = 2;
  for (let span = 4; span > 1e-9; span /= 32) {
    const turns = evenGrid(256).map((share) => best + (share - 0.5) * span);
    best = leastBy(turns, (turn) => {
      const [u, v] = outline.pointAt(1, turn);
      // The square of the distance, less that of the point's own, keeps its digits.
      return u * (u - 2 * x) + v * (v - 2 * y);
    });
  }
  return best;
}

function mirrored(inQuadrant: (rho: number, turn: number) => Point): Outline["pointAt"] {
  return (rho, whole) => {
    const { turn, signs } = folded(whole);
    const [x, y] = inQuadrant(rho, turn);
    return [signs[0] * x, signs[1] * y];
  };
}

/** Its curves are the ellipses with the same foci. */
export function ellipse(aspect: number): Outline {
  const focal = aspect * aspect - 1;
  const [cos, sin] = [
    (turn: number): number => Math.sin(((1 - turn) * Math.PI) / 2),
    (turn: number): number => Math.sin((turn * Math.PI) / 2),
  ];
  return {
    aspect,
    pointAt: mirrored((rho, turn) => [Math.sqrt(focal + rho * rho) * cos(turn), rho * sin(turn)]),
    locate(x, y) {
      const excess = x * x + y * y - focal;
      const square = (excess + Math.sqrt(excess * excess + 4 * focal * y * y)) / 2;
      const along = Math.min(x / Math.sqrt(focal + square) || 0, 1);
      return { rho: Math.sqrt(square), turn: (2 * Math.acos(along)) / Math.PI };
    },
    spacingAt: (whole) => Math.hypot(cos(folded(whole).turn) / aspect, sin(folded(whole).turn)),
    // The ends of a long ellipse are sharp.
    divisions: (fineness) =>
      evenGrid(Math.round(fineness * aspect ** 0.4)).map((share) => share ** (1 + Math.log(aspect) / 6)),
  };
}

/** Its curves are parallel to its sides. */
export function rectangle(aspect: number): Outline {
  const straight = aspect - 1;
  return {
    aspect,
    corner: 1 / 2,
    pointAt: mirrored((rho, turn) =>
      turn <= 1 / 2 ? [straight + rho, 2 * turn * rho] : [2 * (1 - turn) * (straight + rho), rho],
    ),
    locate(x, y) {
      const rho = Math.max(x - straight, y);
      return { rho, turn: y < x - straight ? y / rho / 2 : 1 - (x / (straight + rho) || 0) / 2 };
    },
    spacingAt: () => 1,
    divisions(fineness) {
      // Elements grow away from the corner, by one law on both sides.
      const side = (length: number): number[] => {
        const span = Math.log(1 + 3 * length);
        return evenGrid(Math.round((fineness * span) / Math.log(4))).map(
          (share) => Math.expm1(share * span) / Math.expm1(span) / 2,
        );
      };
      return [
        ...side(1)
          .reverse()
          .map((gap) => 1 / 2 - gap),
        ...side(aspect)
          .slice(1)
          .map((gap) => 1 / 2 + gap),
      ];
    },
  };
}
