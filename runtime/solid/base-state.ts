// A state that the uncracked solid can have, which is known exactly. Only the disturbance of it is solved for.

import { Matrix, solve } from "ml-matrix";
import { type Bulk, tractionOf } from "../material/bulk/bulk.js";
import { added, addScaled, inner, largest, total } from "../numerics/arrays.js";
import { spanBeyond } from "../numerics/span.js";
import { unitsOf } from "../numerics/sweep.js";
import { applied } from "../numerics/tables.js";
import { boundsOf, minus, plus, UNITS, type Vec, ZERO } from "./geometry/vec.js";

export interface BaseState {
  readonly stress: (point: Vec) => number[];
  /** Absent if no displacement is known to have that stress. */
  readonly displacement?: (point: Vec) => number[];
}

/** A state or a gradient at the middle of the domain, and its derivatives along x, y and z. */
export type Linear = readonly (readonly number[])[];

/** A traction that is given along a unit vector. */
export interface Datum {
  readonly point: Vec;
  readonly normal: Vec;
  readonly weight: number;
  readonly direction: readonly number[];
  readonly value: number;
}

const PAIRS = [
  [0, 1],
  [1, 2],
  [2, 0],
] as const;

export function valueAt(terms: Linear, [x, y, z]: Vec): number[] {
  return terms[0].map((own, row) => own + x * terms[1][row] + y * terms[2][row] + z * terms[3][row]);
}

/** The components that are not those of the displacement. */
function scalarsOf(rows: number): number[] {
  return Array.from({ length: rows / 3 }, (_, J) => J).slice(rows > 3 ? 3 : 0);
}

/** Any linear strain is compatible, but the gradient of a potential must have no curl. */
function curlsOf(gradients: Linear): number[] {
  return scalarsOf(gradients[0].length).flatMap((J) =>
    PAIRS.map(([i, k]) => gradients[k + 1][3 * J + i] - gradients[i + 1][3 * J + k]),
  );
}

export function isCompatible(gradients: Linear): boolean {
  return largest(curlsOf(gradients), Math.abs) <= 1e-9 * largest(gradients.flat(), Math.abs);
}

/** It is zero at `origin`, and has no turn there. */
export function displacementOf(gradients: Linear, origin: Vec = ZERO): (point: Vec) => number[] {
  const [level, scalars] = [valueAt(gradients, origin), scalarsOf(gradients[0].length)];
  return (point) => {
    const x = minus(point, origin);
    const bent = gradients.slice(1).map((slope) => tractionOf(slope, x));
    return tractionOf(level, x).map((own, J) => {
      const along = total([0, 1, 2], (k) => x[k] * bent[k][J]);
      return own + along - (scalars.includes(J) ? along : inner(x, bent[J])) / 2;
    });
  };
}

export function linearState(terms: Linear, { compliance }: Bulk, origin: Vec = ZERO): BaseState {
  const gradients = terms.map((state) => applied(compliance, state));
  return {
    stress: (point) => valueAt(terms, point),
    ...(isCompatible(gradients) && { displacement: displacementOf(gradients, origin) }),
  };
}

/** With a displacement that has no stress. */
export function shifted({ stress, displacement }: BaseState, shift: (point: Vec) => readonly number[]): BaseState {
  return { stress, ...(displacement && { displacement: (point: Vec) => added(displacement(point), shift(point)) }) };
}

/** An orthonormal basis of the linear states that are symmetric, in equilibrium and compatible. Their terms are joined. */
function possibleStates({ compliance }: Bulk): number[][] {
  const units = unitsOf(4 * compliance.length);
  const misfits = units.map((unit) => {
    const terms = termsOf(unit);
    return [
      ...terms.flatMap((state) => PAIRS.map(([i, k]) => state[3 * i + k] - state[3 * k + i])),
      ...tractionOf(terms[0], ZERO).map((_, J) => total([0, 1, 2], (k) => terms[k + 1][3 * J + k])),
      ...curlsOf(terms.map((state) => applied(compliance, state))),
    ];
  });
  return spanBeyond(units, spanBeyond(new Matrix(misfits).transpose().to2DArray(), [], 1e-9), 1e-3);
}

function termsOf(joined: readonly number[]): Linear {
  return [0, 1, 2, 3].map((term) => joined.slice((term * joined.length) / 4, ((term + 1) * joined.length) / 4));
}

interface Sums {
  readonly gram: number[][];
  readonly pull: number[];
  readonly weight: number;
}

/** The normal equations of a least-squares fit. */
function sumsOf(rows: readonly { row: readonly number[]; weight: number; value: number }[]): Sums {
  const [gram, pull] = [rows[0].row.map((_, __, row) => row.map(() => 0)), rows[0].row.map(() => 0)];
  for (const { row, weight, value } of rows) {
    for (let j = 0; j < row.length; j++) if (row[j] !== 0) addScaled(gram[j], weight * row[j], row);
    addScaled(pull, weight * value, row);
  }
  return { gram, pull, weight: total(rows, (own) => own.weight) };
}

/** Whatever the rows leave open is taken as zero. */
function leastSquares({ gram, pull, weight }: Sums, ridge: number): number[] {
  return solve(
    Matrix.eye(gram.length)
      .mul(ridge * weight)
      .add(gram),
    Matrix.columnVector(pull),
  ).to1DArray();
}

/** The linear state that is nearest to the loads on a body, or none if it misses much of them. */
export function fitted(data: readonly Datum[], bulk: Bulk): Linear {
  const joined = new Array<number>(4 * bulk.compliance.length).fill(0);
  const size = total(data, ({ weight, value }) => weight * value * value);
  if (size === 0) return termsOf(joined);
  const states = possibleStates(bulk);
  const rows = data.map(({ point, normal, direction, weight, value }) => {
    const row: number[] = [];
    for (const x of [1, ...point]) for (const part of direction) for (const own of normal) row.push(x * part * own);
    return { row, weight, value };
  });
  const whole = sumsOf(rows);
  const [gram, pull] = [
    states.map((state) => applied(states, applied(whole.gram, state))),
    applied(states, whole.pull),
  ];
  const extent = minus(...boundsOf(data.map(({ point }) => point)));
  const amounts = leastSquares({ ...whole, gram, pull }, 1e-12 * Math.min(...extent.map((x) => x * x + 1e-6)));
  if (inner(amounts, pull) >= 0.9 * size)
    for (const [k, amount] of amounts.entries()) addScaled(joined, amount, states[k]);
  return termsOf(joined);
}

/** The temperature at the middle and its gradient, that are nearest to the fluxes and to the temperatures that are fixed. */
export function fittedTemperature(
  fluxes: readonly Datum[],
  fixed: readonly Pick<Datum, "point" | "weight" | "value">[],
  { stiffness }: Bulk,
): number[] {
  const rows = [
    ...fluxes.map((own) => ({ ...own, row: [0, ...applied(stiffness, own.normal)] })),
    ...fixed.map((own) => ({ ...own, row: [1, ...own.point] })),
  ];
  return leastSquares(sumsOf(rows), 1e-14);
}

/** The terms of a stress field at a point, by central differences. */
export function linearised(stress: (point: Vec) => number[], point: Vec, step: number): Linear {
  const slopes = UNITS.map((axis) => {
    const [ahead, behind] = [step, -step].map((own) => stress(plus(point, axis, own)));
    return ahead.map((x, row) => (x - behind[row]) / (2 * step));
  });
  return [stress(point), ...slopes];
}
