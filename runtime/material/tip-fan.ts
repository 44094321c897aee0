// The singular field of tip-field.ts for tips of every heading, from one table, which makes it cheap along a path.
//
// With N that of the x axis, let R(a) be the root of cos a + N sin a that is continuous in a. The root for the angle theta
// from a heading h is then R(h + theta) inverse(R(h)). Half a turn multiplies R by M, the mean of N.

import { inverse, Matrix } from "ml-matrix";
import { inner, total } from "../numerics/arrays.js";
import { Interpolant } from "../numerics/interpolant.js";
import { squareRootOf } from "./matrix-root.js";
import type { Medium } from "./medium.js";
import { fundamentalMatrix, roundingOf } from "./stroh.js";
import { balancedOf } from "./tip-field.js";

/** The field on one ray from a tip, each part up to a positive factor. */
export interface Ray {
  readonly hoop: number;
  /** The density of the stored energy: stress times strain, plus E D and H B. */
  readonly energy: number;
}

/** In all its matrices, u is multiplied by the modulus. */
export class TipFan {
  readonly M: Matrix;
  readonly L: Matrix;
  /** R(a) and then N(a) R(a), which is twice its derivative, row by row. */
  private readonly table: Interpolant;
  private readonly entries: Float64Array;

  constructor(
    readonly medium: Medium,
    mean: Matrix,
  ) {
    const n = medium.axes.length;
    const fundamental = (angle: number): Matrix => balancedOf(medium, fundamentalMatrix(medium, angle));
    const N = fundamental(0);
    const entriesAt = (angle: number): number[] => {
      const R = squareRootOf(Matrix.eye(2 * n, 2 * n, Math.cos(angle)).add(Matrix.mul(N, Math.sin(angle))));
      return [...R.to1DArray(), ...fundamental(angle).mmul(R).to1DArray()];
    };
    this.M = balancedOf(medium, mean);
    this.L = this.M.subMatrix(n, 2 * n - 1, 0, n - 1).neg();
    this.table = new Interpolant(entriesAt, -Math.PI / 2, Math.PI / 2, 1e-11 + 100 * roundingOf(medium));
    this.entries = new Float64Array(8 * n * n);
  }

  /** The root of cos theta + N sin theta, with the N of the heading. */
  root(heading: number, theta: number): Matrix {
    return this.rootAt(heading + theta).mmul(inverse(this.rootAt(heading)));
  }

  /** The field of a tip whose faces part by `opening`, which is inverse(L) k. Ahead of it, [u; phi] is -M [opening; 0]. */
  fieldOf(heading: number, opening: readonly number[]): (theta: number) => Ray {
    const { axes } = this.medium;
    const n = axes.length;
    const ahead = this.M.mmul(Matrix.columnVector([...opening, ...opening.map(() => 0)])).neg();
    const start = inverse(this.rootAt(heading)).mmul(ahead);
    const starts = [start, this.M.mmul(start)].map((column) => column.to1DArray());
    const rows = Array.from({ length: 4 * n }, (_, i) => this.entries.subarray(2 * n * i, 2 * n * (i + 1)));
    return (theta) => {
      const angle = heading + theta;
      const turns = this.load(angle);
      // The derivatives of u and phi along the ray, and then across it.
      const Y = rows.map((row) => (turns < 2 ? 1 : -1) * inner(row, starts[turns % 2]));
      return {
        hoop: axes[0] === 0 ? Math.cos(angle) * Y[n + 1] - Math.sin(angle) * Y[n] : 0,
        energy: total(axes.keys(), (i) => (axes[i] < 3 ? 1 : -1) * (Y[2 * n + i] * Y[n + i] - Y[i] * Y[3 * n + i])),
      };
    };
  }

  private rootAt(angle: number): Matrix {
    const size = this.M.rows;
    const turns = this.load(angle);
    const R = Matrix.from1DArray(size, size, this.entries.subarray(0, size * size));
    return (turns % 2 === 0 ? R : R.mmul(this.M)).mul(turns < 2 ? 1 : -1);
  }

  /** Fills `entries` for the angle less its half turns, and counts those from 0 to 3. */
  private load(angle: number): number {
    const turns = Math.round(angle / Math.PI);
    this.table.evaluate(angle - turns * Math.PI, this.entries);
    return turns & 3;
  }
}
