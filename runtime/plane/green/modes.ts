// The field of a slit whose jump is sin(k angle), in closed form for any material.
//
// In the slit's frame, with N Stroh's fundamental matrix, M its mean and Z = (x + N y) / a, the jump J sin(k angle) in
// Y = [u; phi] has the field R^k M J / 2, where R = Z - sqrt(Z^2 - 1). Newton's interpolation at Stroh's roots turns that
// into constant matrices times scalar channels, the divided differences of R^k. They come from a triangular matrix, with
// no division by the distance between roots, so roots that coincide are no special case.

import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { cross, dot, norm, type Point } from "../../geometry/vector.js";
import { addScaled } from "../../numerics/arrays.js";
import type { Complex } from "../../numerics/complex.js";
import { type Place, stepTo } from "../place.js";
import type { Slit } from "./slits.js";
import { affine, bidiagonal, divide, logarithm, multiply, type Row, squareRoot, type Triangle } from "./triangular.js";

/** A face is this many half-lengths off the slit, which chooses the branch of the root. */
const OFF_FACE = 1e-40;

export class ModeKernel {
  /** [channel][row of [u; phi]][component of the jump], flat. */
  readonly response: Float64Array;
  readonly roots: Triangle;

  /** N is along x, and acts on a vector with those `units`. Its first `rows` are wanted, for jumps in its `columns`. */
  constructor(N: Matrix, units: readonly number[], rows: number, columns: readonly number[]) {
    const balanced = new Matrix(N.to2DArray().map((row, i) => row.map((entry, j) => (entry * units[j]) / units[i])));
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(balanced);
    const roots = imaginaryEigenvalues.flatMap((im, k): Complex[] => (im > 0 ? [[realEigenvalues[k], im]] : []));
    this.roots = bidiagonal(roots);

    // (M + i) / 2 keeps the part of a jump that belongs to the roots above the real axis.
    let [re, im] = [meanOf(balanced).div(2), Matrix.eye(N.rows).div(2)];
    const terms = roots.flatMap(([a, b]) => {
      const own = [re, Matrix.mul(im, -1)];
      const shifted = Matrix.sub(balanced, Matrix.eye(N.rows).mul(a));
      [re, im] = [shifted.mmul(re).add(Matrix.mul(im, b)), shifted.mmul(im).sub(Matrix.mul(re, b))];
      return own;
    });
    this.response = Float64Array.from(
      terms.flatMap((term) =>
        units.slice(0, rows).flatMap((unit, i) => columns.map((j) => (term.get(i, j) * unit) / units[j])),
      ),
    );
  }
}

/** M is N with each root replaced by i or -i, which Newton's method for M^2 = -1 finds. */
function meanOf(N: Matrix): Matrix {
  let mean = N;
  for (let step = 0, change = 1; step < 60 && change > 1e-9; step++) {
    const next = Matrix.sub(mean, inverse(mean)).div(2);
    change = Matrix.sub(next, mean).norm() / next.norm();
    mean = next;
  }
  return mean;
}

/** The channels of every mode of a slit at one place. */
export class Modes {
  /** Stroh's roots in the slit's frame. */
  private readonly roots: Triangle;

  constructor(
    readonly kernel: ModeKernel,
    readonly slit: Slit,
  ) {
    const [cos, sin] = slit.tangent;
    const along = affine(cos, sin, kernel.roots);
    this.roots = affine(-sin, cos, kernel.roots).map((row) => divide(row, along));
  }

  at(place: Place): ModesAt {
    const { chord, tangent, halfLength, sides } = this.slit;
    const steps = [stepTo(place, chord.from), stepTo(place, chord.to)];
    const nearer = Number(norm(steps[1]) < norm(steps[0]));
    const face = place.on && sides.includes(place.on.side) ? place.on.sign : undefined;
    const y = face ? face * OFF_FACE : cross(tangent, steps[nearer]) / halfLength || OFF_FACE;
    const [past, short] = steps.map((step) => affine(dot(tangent, step) / halfLength, y, this.roots));
    const factor = squareRoot(short);
    const radical = squareRoot(past).map((row) => multiply(row, factor));
    const reciprocal = affine(1, 1, short);
    reciprocal.forEach((row, i) => {
      addScaled(row, 1, radical[i]);
    });
    const tip = norm(steps[nearer]) === 0 ? 2 * nearer - 1 : 0;
    const slopeAlong = (direction: Point): Row => {
      const [row] = affine(dot(tangent, direction) / halfLength, cross(tangent, direction) / halfLength, this.roots);
      return tip === 0 ? divide(row, radical) : row;
    };
    const unit = (): Row => affine(1, 0, this.roots)[0];
    return {
      values: (count, visit) => {
        climb(unit(), reciprocal, count, (k, row) => {
          visit(k, 1, row);
        });
      },
      slopes: (direction, count, visit) => {
        climb(slopeAlong(direction), reciprocal, count, (k, row) => {
          visit(k, tip === 0 ? -k : tip * k * k, row);
        });
      },
      logarithm: () => logarithm(reciprocal).map((entry) => -entry),
      logarithmSlope: (direction) => slopeAlong(direction).map((entry) => (tip === 0 ? -entry : 0)),
    };
  }
}

/** The channels of mode k are `factor` times the row, which is overwritten afterwards. */
export type ModeVisitor = (k: number, factor: number, channels: Readonly<Row>) => void;

/** Modes count from 1, and stop early once they have died away. At a tip, a slope is the part of it that is bounded. */
export interface ModesAt {
  values(count: number, visit: ModeVisitor): void;
  slopes(direction: Point, count: number, visit: ModeVisitor): void;
  /** The channels of ln R, whose jump is the angle itself. */
  logarithm(): Row;
  logarithmSlope(direction: Point): Row;
}

function climb(row: Row, reciprocal: Triangle, count: number, visit: (k: number, row: Row) => void): void {
  const squareOf = (): number => row.reduce((sum, entry) => sum + entry * entry, 0);
  const negligible = 1e-36 * squareOf();
  for (let k = 1; k <= count; k++) {
    visit(k, divide(row, reciprocal));
    if (k % 8 === 0 && squareOf() < negligible) return;
  }
}
