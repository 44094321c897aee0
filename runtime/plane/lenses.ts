// In an anisotropic solid the kernels depend on x + p y, for each of Stroh's roots p. They are thus those of an isotropic
// solid as seen through each of a few linear maps, and are singular wherever one of those views says so.

import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import type { Curve } from "../geometry/curve.js";
import type { Point } from "../geometry/vector.js";
import type { Medium } from "../material/medium.js";
import { fundamentalMatrix } from "../material/stroh.js";
import { largest } from "../numerics/arrays.js";
import type { Complex } from "../numerics/complex.js";
import type { Model } from "./model.js";

/** A root p, with its imaginary part above zero. */
export type Lens = Complex;

/** That of an isotropic solid, which changes nothing. */
export const CLEAR: Lens = [0, 1];

/** Roots that differ by less than this share of their imaginary part have one lens. */
const ALIKE = 0.1;

/** One for each component. Repeated roots come out less accurately, but their symmetric functions do not. */
export function rootsOf(medium: Medium): Lens[] {
  const { axes, modulus } = medium;
  const scaleOf = (index: number): number => (index < axes.length ? 1 : modulus);
  const rows = fundamentalMatrix(medium, 0).to2DArray();
  const balanced = new Matrix(rows.map((row, i) => row.map((entry, j) => (entry * scaleOf(j)) / scaleOf(i))));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(balanced);
  return imaginaryEigenvalues.flatMap((im, k): Lens[] => (im > 0 ? [[realEigenvalues[k], im]] : []));
}

function lensesOf(medium: Medium): Lens[] {
  if (medium.isIsotropic) return [CLEAR];
  const areAlike = (p: Lens, q: Lens): boolean => Math.hypot(p[0] - q[0], p[1] - q[1]) < ALIKE * p[1];
  const lenses: Lens[] = [];
  for (const root of rootsOf(medium))
    if (!lenses.some((lens) => areAlike(lens, root))) lenses.push(areAlike(CLEAR, root) ? CLEAR : root);
  // The term in theta is the same in every solid.
  return [...new Set([CLEAR, ...lenses])];
}

/** Those of the solid and, with heat, that of its conductivity. */
export function lensesOfModel({ medium, heat }: Model): Lens[] {
  return [...new Set([...lensesOf(medium), ...(heat ? lensesOf(heat.conduction.medium) : [])])];
}

/** How many times as far as in an isotropic solid a point can make itself felt. */
export function reachThrough(lenses: readonly Lens[]): number {
  return largest(lenses, ([re, im]) => (1 + re * re + im * im) / im - 1);
}

export function seenThrough(lens: Lens, point: Point): Point {
  return lens === CLEAR ? point : [point[0] + lens[0] * point[1], lens[1] * point[1]];
}

export function curveThrough(lens: Lens, curve: Curve): Curve {
  if (lens === CLEAR) return curve;
  const [from, to] = [seenThrough(lens, curve.from), seenThrough(lens, curve.to)];
  if (curve.kind === "line") return { kind: "line", from, to };
  return { ...curve, from, to, u: seenThrough(lens, curve.u), v: seenThrough(lens, curve.v) };
}
