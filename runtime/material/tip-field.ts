// The singular field round the tip of a straight crack, in any material, without eigenvectors.
//
// With x straight ahead, y to its left and N the fundamental matrix of that heading, Y = [u; phi] is
// sqrt(x + N y) Y0. Ahead of the tip phi is sqrt(2 x / pi) k, and u is -S inverse(L) phi, which frees the faces.
// Components are along the body's axes.

import { Matrix } from "ml-matrix";
import { squareRootOf } from "./matrix-root.js";
import { axisVector, type Medium } from "./medium.js";
import { fundamentalMatrix } from "./stroh.js";

/** Barnett and Lothe's S and L, and the inverse of L. */
export interface Tensors {
  readonly S: Matrix;
  readonly L: Matrix;
  readonly compliance: Matrix;
}

/** A matrix that acts on [u; phi], for a u that is multiplied by the modulus. That keeps its blocks of one size. */
export function balancedOf(medium: Medium, matrix: Matrix): Matrix {
  const rows = matrix.to2DArray();
  return new Matrix(rows.map((row, i) => row.map((entry, j) => (entry * unitOf(medium, j)) / unitOf(medium, i))));
}

function unitOf({ axes, modulus }: Medium, row: number): number {
  return row < axes.length ? 1 / modulus : 1;
}

/** A column for the direction of each of the five modes, over the medium's axes, for a crack that runs along `heading`. */
export function modesAlong({ axes }: Medium, heading: number): number[][] {
  const [c, s] = [Math.cos(heading), Math.sin(heading)];
  const inPlane = [
    [-s, c, 0, 0, 0],
    [c, s, 0, 0, 0],
  ];
  return axes.map((axis) => inPlane[axis] ?? axisVector(axis));
}

export class TipField {
  /** In these three, u is multiplied by the modulus, which keeps them balanced. */
  private readonly N: Matrix;
  private readonly ahead: Matrix;
  private readonly behind: Matrix;

  /** Each column of `intensities` is the k of one field: the intensity of the traction on the left normal ahead. */
  constructor(
    private readonly medium: Medium,
    { S, compliance }: Tensors,
    heading: number,
    intensities: Matrix,
  ) {
    this.N = balancedOf(medium, fundamentalMatrix(medium, heading));
    const k = Matrix.mul(intensities, Math.sqrt(2 / Math.PI));
    const opening = compliance.mmul(k).mul(medium.modulus);
    this.ahead = new Matrix([...S.mmul(opening).neg().to2DArray(), ...k.to2DArray()]);
    this.behind = new Matrix(2 * k.rows, k.columns).setSubMatrix(opening, 0, 0);
  }

  /** Y at r = 1, a column for each field. Beyond the faces, theta continues it smoothly, by up to a quarter turn. */
  profile(theta: number): Matrix {
    const turns = turnsOf(theta);
    return this.unscaled(this.balanced(theta - turns * Math.PI, turns));
  }

  /** Starting from a face where that is nearer keeps the root clear of its branch cut. */
  private balanced(angle: number, turns: number): Matrix {
    return squareRootOf(this.placeAt(angle)).mmul(turns === 0 ? this.ahead : Matrix.mul(this.behind, turns));
  }

  private placeAt(angle: number): Matrix {
    return Matrix.eye(this.N.rows)
      .mul(Math.cos(angle))
      .add(Matrix.mul(this.N, Math.sin(angle)));
  }

  private unscaled(Y: Matrix): Matrix {
    return Y.mulColumnVector(Array.from({ length: Y.rows }, (_, row) => unitOf(this.medium, row)));
  }
}

/** The nearest of ahead (0), the left face (1) and the right face (-1). */
function turnsOf(theta: number): number {
  return Math.abs(theta) <= Math.PI / 2 ? 0 : Math.sign(theta);
}
