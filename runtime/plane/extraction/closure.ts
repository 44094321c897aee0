// K by Irwin's crack closure integral: the work of the traction ahead of the tip on the opening behind it,
//
//   G = limit of 1 / (2 D) integral from 0 to D of t(r) . w(D - r) dr.
//
// Its cross term with the singular field of k^ = L d is d . k, which parts the modes in any material and keeps their
// signs. A finite D errs by powers of its root from the second on, which extrapolation removes.

import { Matrix, solve } from "ml-matrix";
import { lengthOf } from "../../geometry/curve.js";
import { left, scaled } from "../../geometry/vector.js";
import type { Tensors } from "../../material/tip-field.js";
import { distanceBetween, inner, smallest } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import { tableOf } from "../../numerics/sweep.js";
import { lensesOfModel, reachThrough } from "../lenses.js";
import { loadedSide, panelAt, withConduction } from "../model.js";
import type { TipFrame } from "../tip-frame.js";
import { clearRadius, modeColumns, parameterBehind, type Recipe, tractionWeights } from "./recipe.js";

const POINTS = 8;
const COARSE_LENGTHS = 4;
/** On a shorter share of its side than this, the stations would be lost in the rounding of its parameter. */
const SHORTEST_PANEL = 1e-5;

/**
 * `count` lengths to close over, for a field that is accurate however near the tip. The extrapolation needs loads that are
 * smooth on them, so they keep within the panel at the tip.
 */
export function closureLengths(frame: TipFrame, count: number): number[] {
  const { model, side } = frame;
  const share = Math.max(smoothShare(frame), SHORTEST_PANEL);
  const longest = Math.min(clearRadius(frame), share * lengthOf(side.curve)) / (8 * reachThrough(lensesOfModel(model)));
  return Array.from({ length: count }, (_, j) => longest / 3 ** j);
}

/**
 * Where the panel is too short for that, closure misses how the load varies right at the tip. This is the K of that
 * variation over the shortest length that even a coarse recipe has.
 */
export function closureLoadError(frame: TipFrame): number {
  if (smoothShare(frame) >= SHORTEST_PANEL) return 0;
  const length = Math.min(...closureLengths(frame, COARSE_LENGTHS));
  return Math.sqrt((8 * length) / Math.PI) * distanceBetween(frame.loadAt(parameterBehind(frame, length)), frame.load);
}

/** The share of its side that the panel at a tip has. */
function smoothShare({ model, side, t }: TipFrame): number {
  return smallest(withConduction(model), (each) => {
    const { t0, t1 } = panelAt(loadedSide(each, side), t);
    return t1 - t0;
  });
}

export function closureRecipe(frame: TipFrame, tensors: Tensors, lengths: readonly number[]): Recipe {
  const { model, side, point, tangent, sense, load } = frame;
  const columns = modeColumns(frame, tensors);
  const [openings, tractions] = [columns, tensors.L.mmul(columns)].map((matrix) => matrix.transpose().to2DArray());
  const [ahead, normal] = [scaled(tangent, sense), left(tangent)];
  const shares = extrapolation(lengths);
  const { nodes, weights } = gauss(POINTS);
  // With r = D sin(psi)^2, both roots of the integrand go into the weights.
  const stations = lengths.flatMap((length, j) =>
    [...nodes].map((node, g) => {
      const [sin, cos] = [Math.sin((Math.PI / 2) * node), Math.cos((Math.PI / 2) * node)];
      const weight = (Math.PI / 2) * weights[g] * shares[j];
      return {
        r: length * sin * sin,
        onTraction: weight * Math.sqrt((8 * length) / Math.PI) * sin * cos * cos,
        onJump: (weight * cos) / Math.sqrt(2 * Math.PI * length),
        behind: length * cos * cos,
      };
    }),
  );
  return {
    // The faces' own load, on the right normal, carries on past the tip and does no work of closing.
    constants: openings.map((d) => stations.reduce((sum, { onTraction }) => sum + onTraction * inner(d, load), 0)),
    fields: stations.map(({ r, onTraction }) => {
      const rows = openings.map((d) => tractionWeights(model, d, scaled(normal, onTraction)));
      return {
        place: { anchor: point, offset: scaled(ahead, r) },
        alongX: rows.map(({ onGradient }) => onGradient[0]),
        alongY: rows.map(({ onGradient }) => onGradient[1]),
        ...(model.heat && { temperature: rows.map(({ onTemperature }) => onTemperature) }),
      };
    }),
    jumps: stations.map(({ behind, onJump }) => ({
      side,
      t: parameterBehind(frame, behind),
      weights: tractions.map((k) => k.map((x) => x * onJump)),
    })),
  };
}

/** The shares of the values at these lengths that give the value at zero. */
function extrapolation(lengths: readonly number[]): number[] {
  const { length: count } = lengths;
  const powers = tableOf(count, count, (i, j) => (i === 0 ? 1 : (lengths[j] / lengths[0]) ** ((i + 1) / 2)));
  return solve(new Matrix(powers), Matrix.eye(count, 1)).to1DArray();
}
