// Vectors in space.

export type Vec = readonly [x: number, y: number, z: number];
export type Bounds = readonly [low: Vec, high: Vec];

export const ZERO: Vec = [0, 0, 0];
export const UNITS: readonly Vec[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function vec(entry: (axis: number) => number): Vec {
  return [entry(0), entry(1), entry(2)];
}

/** a + s b. */
export function plus(a: Vec, b: Vec, s: number = 1): Vec {
  return [a[0] + s * b[0], a[1] + s * b[1], a[2] + s * b[2]];
}

export function minus(a: Vec, b: Vec): Vec {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scaled(a: Vec, s: number): Vec {
  return [s * a[0], s * a[1], s * a[2]];
}

export function between(a: Vec, b: Vec, t: number): Vec {
  return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2])];
}

export function dot(a: Vec, b: Vec): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec, b: Vec): Vec {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Vec): number {
  return Math.sqrt(dot(a, a));
}

export function unit(a: Vec): Vec {
  return scaled(a, 1 / norm(a));
}

export function distance(a: Vec, b: Vec): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

export function angleBetween(a: Vec, b: Vec): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b));
}

/** The part of `a` across a unit vector. */
export function across(a: Vec, axis: Vec): Vec {
  return plus(a, axis, -dot(a, axis));
}

/** Two unit vectors whose cross product is the unit vector `axis`. */
export function frameAbout(axis: Vec): [Vec, Vec] {
  const first = unit(across(UNITS[Math.abs(axis[0]) < 0.8 ? 0 : 1], axis));
  return [first, cross(axis, first)];
}

export function boundsOf(points: Iterable<Vec>, margin: number = 0): Bounds {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (const point of points) {
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], point[k]);
      high[k] = Math.max(high[k], point[k]);
    }
  }
  return [vec((k) => low[k] - margin), vec((k) => high[k] + margin)];
}

export function overlap([a, b]: Bounds, [c, d]: Bounds): boolean {
  return a[0] <= d[0] && c[0] <= b[0] && a[1] <= d[1] && c[1] <= b[1] && a[2] <= d[2] && c[2] <= b[2];
}

export function gapTo([low, high]: Bounds, point: Vec): number {
  let square = 0;
  for (let k = 0; k < 3; k++) square += Math.max(low[k] - point[k], point[k] - high[k], 0) ** 2;
  return Math.sqrt(square);
}
