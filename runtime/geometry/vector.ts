import type { Point } from "../plan.js";

export type { Point };

export function plus(a: Point, b: Point): Point {
  return [a[0] + b[0], a[1] + b[1]];
}

export function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1]];
}

export function scaled(a: Point, factor: number): Point {
  return [a[0] * factor, a[1] * factor];
}

/** s a + t b. */
export function combined(s: number, a: Point, t: number, b: Point): Point {
  return [s * a[0] + t * b[0], s * a[1] + t * b[1]];
}

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}

export function cross(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0];
}

export function norm(a: Point): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Point, b: Point): number {
  return norm(minus(a, b));
}

export function unit(a: Point): Point {
  return scaled(a, 1 / norm(a));
}

/** Turned by +90 degrees. */
export function left(a: Point): Point {
  return [-a[1], a[0]];
}

/** Turned by -90 degrees. */
export function right(a: Point): Point {
  return [a[1], -a[0]];
}

/** The unit vector at an angle from x. */
export function towards(angle: number): Point {
  return [Math.cos(angle), Math.sin(angle)];
}

export function rotated(a: Point, angle: number): Point {
  return combined(Math.cos(angle), a, Math.sin(angle), left(a));
}

/** The angle that turns a towards b, in (-pi, pi]. */
export function angleBetween(a: Point, b: Point): number {
  return Math.atan2(cross(a, b), dot(a, b));
}

/** The same angle in [0, 2 pi). */
export function positiveAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI));
}
