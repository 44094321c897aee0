// The field of a point source in the whole space, with its derivatives, in four ways.

import { largest } from "../../numerics/arrays.js";
import { type Bulk, type Direction, type Frame, frameRound } from "./bulk.js";
import { circleMeans } from "./circle.js";
import { strohMeans } from "./eigenvectors.js";
import { byResidues, rationalMeans, unified } from "./rational.js";

export const GREEN_METHODS = ["line_integral", "residues", "stroh", "unified"] as const;
export type GreenMethod = (typeof GREEN_METHODS)[number];

/** Each matrix is n x n, row by row: the value, its derivative along each axis, and theirs. */
interface SourceField {
  readonly value: Float64Array;
  readonly first: readonly Float64Array[];
  readonly second: readonly (readonly Float64Array[])[];
}

/** Means that change by more than this when their frame is turned have been lost to rounding. */
const SOUND = 1e-7;

const CLOSED_FORMS = {
  residues: (bulk: Bulk, frame: Frame) => rationalMeans(bulk, frame, byResidues),
  stroh: strohMeans,
  unified: (bulk: Bulk, frame: Frame) => rationalMeans(bulk, frame, unified),
};

/** By the line integral, with `depth` derivatives. `change` is that of circle.ts. */
export function integratedField(
  bulk: Bulk,
  point: Direction,
  depth: number,
  change: number = 1e-8,
): SourceField & { isSettled: boolean } {
  const r = Math.hypot(...point);
  const frame = frameRound(point.map((part) => part / r));
  const { means, isSettled } = circleMeans(bulk, frame, depth, change);
  return { ...fieldOf([means[0].map((entry, k) => entry + means[2][k]), ...means.slice(3)], frame, r), isSettled };
}

/** Nothing if the method fails in that direction. */
export function sourceField(bulk: Bulk, point: Direction, method: GreenMethod): SourceField | undefined {
  if (method === "line_integral") return [integratedField(bulk, point, 2)].find(({ isSettled }) => isSettled);
  const r = Math.hypot(...point);
  const [own, other] = [0, 1].map((turn) => {
    const turned = frameRound(
      point.map((part) => part / r),
      turn,
    );
    try {
      return fieldOf(CLOSED_FORMS[method](bulk, turned), turned, r);
    } catch {
      // The eigenvectors are singular.
      return undefined;
    }
  });
  if (!own || !other) return undefined;
  const n = bulk.axes.length;
  const weightOf = (k: number): number =>
    Math.abs(own.value[(n + 1) * (k % n)] * own.value[(n + 1) * Math.floor(k / n)]) ** -0.5;
  const partsOf = ({ value, first, second }: SourceField): number[][] =>
    [[value], first, second.flat()].map((all) =>
      all.flatMap((matrix) => Array.from(matrix, (x, k) => x * weightOf(k))),
    );
  const [a, b] = [own, other].map(partsOf);
  const isSound = a.every((part, k) => part.every((x, j) => Math.abs(x - b[k][j]) <= SOUND * largest(part, Math.abs)));
  return isSound ? own : undefined;
}

function fieldOf([whole, ...rest]: readonly Float64Array[], [a, b, e]: Frame, r: number): SourceField {
  const mixed = (power: number, weights: readonly number[]): Float64Array =>
    whole.map((entry, k) => {
      const sum = rest.reduce((before, mean, m) => before + (weights.at(m + 1) ?? 0) * mean[k], weights[0] * entry);
      return sum / (4 * Math.PI * r ** power);
    });
  const axes = (least: number): number[] => (rest.length >= least ? [0, 1, 2] : []);
  const both = (x: Direction, y: Direction, k: number, l: number): number => 2 * (x[k] * y[l] + y[k] * x[l]);
  return {
    value: mixed(1, [1]),
    first: axes(2).map((k) => mixed(2, [-e[k], -a[k], -b[k]])),
    second: axes(5).map((k) =>
      axes(5).map((l) =>
        mixed(3, [
          2 * e[k] * e[l],
          both(e, a, k, l),
          both(e, b, k, l),
          2 * a[k] * a[l],
          both(a, b, k, l),
          2 * b[k] * b[l],
        ]),
      ),
    ),
  };
}
