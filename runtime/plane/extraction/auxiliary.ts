// The singular fields of the interaction integral, one for each mode, at a unit distance from the tip.
//
// With x straight ahead, Y = [u; phi] is the root of Z = x + N y times a constant. So dY/dx is inverse(Z) Y / 2, the next
// derivative is -inverse(Z) (dY/dx) / 2, and each derivative along y is N times that along x.

import { LuDecomposition, Matrix } from "ml-matrix";
import { cross, dot, type Point, scaled } from "../../geometry/vector.js";
import { fundamentalMatrix } from "../../material/stroh.js";
import { balancedOf, type Tensors, TipField } from "../../material/tip-field.js";
import type { TipFrame } from "../tip-frame.js";
import { modeColumns } from "./recipe.js";

export interface Auxiliary {
  /** du/dx and the traction on a normal, which fall as the root of the distance. */
  readonly slope: readonly number[];
  readonly stress: (normal: Point) => number[];
  /** d2u/dx2 and d2u/dxdy, which fall as its power 3/2. Only heat needs them. */
  readonly curving?: readonly (readonly number[])[];
}

/** Returns what gives them at an angle from straight ahead. The field of a mode has k = L d, for its column d. */
export function auxiliariesOf(frame: TipFrame, tensors: Tensors): (theta: number) => Auxiliary[] {
  const { model, heading, sense } = frame;
  const { medium } = model;
  const n = medium.axes.length;
  const ahead = scaled(frame.tangent, sense);
  const field = new TipField(medium, tensors, heading, tensors.L.mmul(modeColumns(frame, tensors)).mul(sense));
  // Here u is multiplied by the modulus, which keeps N balanced.
  const N = balancedOf(medium, fundamentalMatrix(medium, heading));
  const units = Array.from({ length: 2 * n }, (_, row) => (row < n ? medium.modulus : 1));
  const displacementOf = (Y: Matrix, mode: number): number[] =>
    medium.axes.map((_, i) => Y.get(i, mode) / medium.modulus);
  return (theta) => {
    const Z = new LuDecomposition(Matrix.mul(N, Math.sin(theta)).add(Matrix.eye(2 * n, 2 * n, Math.cos(theta))));
    const alongX = Z.solve(field.profile(theta).mulColumnVector(units)).mul(0.5);
    const alongY = N.mmul(alongX);
    const twice = model.heat && Z.solve(alongX).mul(-0.5);
    const curving = twice && [twice, N.mmul(twice)];
    return Array.from({ length: alongX.columns }, (_, mode) => ({
      slope: displacementOf(alongX, mode),
      stress: (normal) =>
        medium.axes.map(
          (__, i) => alongX.get(n + i, mode) * cross(ahead, normal) - alongY.get(n + i, mode) * dot(ahead, normal),
        ),
      curving: curving?.map((part) => displacementOf(part, mode)),
    }));
  };
}
