// The fields whose interaction integrals with the solution give K and T.
//
// With M = [[S, H], [-L, S']] the mean of Stroh's N, and V any real vector, the real part of g(N) (V - i M V) is a field
// Y = [u; phi] for any function g of x + p y. The root gives the singular fields. The logarithm gives a force at the tip,
// whose integral is 2 pi (M V) . [dphi/dx; du/dx] of the solution's regular part there.

import { Matrix, solve } from "ml-matrix";
import { left } from "../../geometry/vector.js";
import { tractionOf } from "../../material/medium.js";
import { stressFromTrace } from "../../material/stroh.js";
import type { Tensors } from "../../material/tip-field.js";
import { total } from "../../numerics/arrays.js";
import { modeColumns } from "../extraction/recipe.js";
import { loadedSide } from "../model.js";
import type { TipFrame } from "../tip-frame.js";

/** Columns V and M V, one for each field. */
export interface Amplitudes {
  readonly own: Matrix;
  readonly turned: Matrix;
}

/** One field for each direction of the frame, whose integral is that K. */
export function singularFields(frame: TipFrame, tensors: Tensors): Amplitudes {
  const opening = modeColumns(frame, tensors).mul(frame.sense * Math.sqrt(2 / Math.PI));
  return {
    own: new Matrix([...tensors.S.mmul(opening).neg().to2DArray(), ...tensors.L.mmul(opening).to2DArray()]),
    turned: new Matrix(2 * opening.rows, opening.columns).setSubMatrix(opening, 0, 0),
  };
}

/**
 * The field whose integral, with the `temperature` at the tip taken out, is T less a `constant`. It leaves the faces free,
 * but for permeable potentials, whose flux there is not known.
 */
export function forceField(
  frame: TipFrame,
  { S, L, compliance }: Tensors,
  temperature: number,
): Amplitudes & { constant: number } {
  const { model, side, tangent, heading, sense, load } = frame;
  const { axes, modulus } = model.medium;
  const { continuous } = loadedSide(model, side);
  const n = axes.length;

  const weights = stressFromTrace(model.medium, heading)
    .transpose()
    .to2DArray()
    .map((state) => frame.stressAlong(state));

  // M with its halves of rows exchanged, which is symmetric, and made free of units.
  const units = weights.map((_, k) => (k < n ? 1 / Math.sqrt(modulus) : Math.sqrt(modulus)));
  const form = new Matrix(2 * n, 2 * n)
    .setSubMatrix(Matrix.mul(L, -1), 0, 0)
    .setSubMatrix(S.transpose(), 0, n)
    .setSubMatrix(S, n, 0)
    .setSubMatrix(S.mmul(S).add(Matrix.eye(n)).mmul(compliance), n, n);
  const open = [...weights.keys()].filter((k) => k < n || continuous.includes(axes[k - n]));
  const balanced = form.clone().mulRowVector(units).mulColumnVector(units).selection(open, open);
  const amounts = solve(balanced, Matrix.columnVector(open.map((k) => (units[k] * weights[k]) / (2 * Math.PI))));
  const own = new Matrix(2 * n, 1);
  open.forEach((k, row) => own.set(k, 0, units[k] * amounts.get(row, 0)));
  const seen = form.mmul(own).to1DArray();

  const thermal = (model.heat?.state ?? model.medium.stiffness.map(() => 0)).map((entry) => entry * temperature);
  const relief = tractionOf(thermal, left(tangent));
  const known = (i: number): number => -sense * (load[i] + relief[axes[i]]);
  return {
    own,
    turned: Matrix.columnVector([...seen.slice(n), ...seen.slice(0, n)]),
    constant:
      frame.stressAlong(thermal) + total(axes.keys(), (i) => (weights[n + i] - 2 * Math.PI * seen[n + i]) * known(i)),
  };
}
