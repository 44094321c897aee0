// A pin presses on a hole with the pressure max(0, m . peak), where m is the normal into the material. On a circle that
// is a cosine over the half that faces the force.

import { type Curve, velocityAt } from "../geometry/curve.js";
import type { Side } from "../geometry/domain.js";
import { combined, cross, distance, dot, left, norm, plus, type Point, scaled, unit } from "../geometry/vector.js";
import { refuse } from "../notices.js";
import { neighbours } from "../numerics/arrays.js";
import { gauss } from "../numerics/legendre.js";
import { evenGrid, signChanges } from "../numerics/roots.js";
import type { Position } from "../plan.js";

/** The parameters at which the pressure falls to zero. */
export function bearingEnds(curve: Curve, peak: Point): number[] {
  return curve.kind === "line" ? [] : signChanges((t) => cross(velocityAt(curve, t), peak), evenGrid(8));
}

/** The vector `peak` that gives this force per unit thickness on the sides of one hole. */
export function bearingPressure(sides: readonly Side[], force: Point, name: string, at: Position): Point {
  const drawn = sides[0].figure.strokes.map(({ curve }) => curve);
  // The force is M(peak) peak, with M the integral of m m' over the loaded part. M is also its derivative, so solving
  // with M again and again is Newton's method.
  let peak = force;
  for (let iteration = 0; iteration < 60; iteration++) {
    const [a, b] = loadedMoments(drawn, peak);
    // While only one flat side is loaded M is singular, and a damped step swings the peak round to reach another.
    const damping = cross(a, b) < 1e-12 * (a[0] + b[1]) ** 2 ? 1e-3 * (a[0] + b[1]) : 0;
    const [p, q] = [plus(a, [damping, 0]), plus(b, [0, damping])];
    const target = combined(1, force, damping, peak);
    const next = scaled([cross(target, q), cross(p, target)], 1 / cross(p, q));
    const isSettled = distance(next, peak) < 1e-13 * norm(next);
    peak = next;
    if (isSettled) break;
  }
  const [a, b] = loadedMoments(
    sides.map(({ curve }) => curve),
    peak,
  );
  if (!(distance(combined(peak[0], a, peak[1], b), force) < 1e-10 * norm(force))) refuse("partial-bearing", at, name);
  return peak;
}

/** The columns of M. */
function loadedMoments(curves: readonly Curve[], peak: Point): [Point, Point] {
  const columns: [Point, Point] = [
    [0, 0],
    [0, 0],
  ];
  const { nodes, weights } = gauss(24);
  for (const curve of curves) {
    const grid = [...evenGrid(curve.kind === "line" ? 1 : 32), ...bearingEnds(curve, peak)].sort((a, b) => a - b);
    for (const [t0, t1] of neighbours(grid)) {
      nodes.forEach((node, i) => {
        const velocity = velocityAt(curve, t0 + (t1 - t0) * node);
        const m = unit(left(velocity));
        const weight = dot(m, peak) > 0 ? (t1 - t0) * weights[i] * norm(velocity) : 0;
        for (const axis of [0, 1]) columns[axis] = plus(columns[axis], scaled(m, weight * m[axis]));
      });
    }
  }
  return columns;
}
