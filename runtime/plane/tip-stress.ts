// How the stress along a crack at its tip follows from the fields along its faces.

import { Matrix, solve } from "ml-matrix";
import type { Point } from "../geometry/vector.js";
import type { Medium } from "../material/medium.js";
import { stressFromTrace } from "../material/stroh.js";
import type { Tensors } from "../material/tip-field.js";
import { mixed, rowsOf } from "../numerics/tables.js";
import { jumpingRows } from "./model.js";
import type { TipFrame } from "./tip-frame.js";

export interface Weights {
  /** On the rows of a state. */
  readonly along: readonly number[];
  /** On d[u; phi]/ds. */
  readonly trace: readonly number[];
  /** On the faces' load at the tip, together with the du/ds that it causes there. */
  readonly perLoad: readonly number[];
}

export function tipStressWeights({ model, side, tangent: [c, s] }: TipFrame, { S, L, compliance }: Tensors): Weights {
  const { axes } = model.medium;
  const n = axes.length;
  const along = [c * c, s * s, 0, 0, 0, 2 * c * s, 0, 0, 0, 0, 0, 0];
  const trace = traceWeights(model.medium, along, [c, s]);
  const perLoad = mixed(mixed(trace.slice(0, n), rowsOf(S)), rowsOf(compliance)).map((x, i) => x - trace[n + i]);
  const known = jumpingRows(model, side);
  if (known.length === n) return { along, trace, perLoad };
  // The flux through permeable faces is not known. With e those rows and m the others, t_e - L_em inverse(L_mm) t_m has a
  // bounded kernel, so weights on t_e can be moved to t_m.
  const pull = L.mmul(Matrix.columnVector(perLoad)).selection(known, [0]);
  const moved = solve(L.selection(known, known), pull).to1DArray();
  return { along, trace, perLoad: axes.map((_, row) => moved[known.indexOf(row)] ?? 0) };
}

/** In an isotropic solid they turn with the crack, so those of a crack along x serve for all. */
const alongX = new WeakMap<Medium, readonly number[]>();

function traceWeights(medium: Medium, along: readonly number[], [c, s]: Point): number[] {
  if (!medium.isIsotropic || !medium.axes.includes(0))
    return mixed(along, stressFromTrace(medium, Math.atan2(s, c)).to2DArray());
  const own = alongX.get(medium) ?? stressFromTrace(medium, 0).getRow(0);
  alongX.set(medium, own);
  const weights = [...own];
  for (const k of [0, medium.axes.length])
    [weights[k], weights[k + 1]] = [c * own[k] - s * own[k + 1], s * own[k] + c * own[k + 1]];
  return weights;
}
