// The tip of a vanishing kink, in any material: a semi-infinite crack with a kink of unit length, made of dislocations.
//
// Let J = [1; 0] and E = [0, 1] pick u and phi, R be the root of tip-fan.ts for the kink, and C the compliance of the
// faces. A step b in the jump at the distance q^2 along the kink, with the main crack free, causes at p^2 the traction
//
//   (-L p / (p^2 - q^2) + E M R W J) b / (2 pi p),   where p R W + q W R = J C E M.
//
// The sum of these cancels the traction of the main crack's own field. Gauss and Jacobi's rule collocates that.

import { Matrix } from "ml-matrix";
import { inner, total } from "../numerics/arrays.js";
import { LuFactors } from "../numerics/lu.js";
import { cached } from "../numerics/maps.js";
import { lagrangeWeights } from "../numerics/polynomial.js";
import type { TipFan } from "./tip-fan.js";

export interface Faces {
  /** The components that jump. Permeable faces leave out a potential. */
  readonly rows: readonly number[];
  /** C, the inverse of L over those rows, and zero elsewhere. The faces part by C k. */
  readonly compliance: Matrix;
}

interface Rule {
  /** The q of the dislocations, and the p at which the traction is cancelled. */
  readonly sources: readonly number[];
  readonly targets: readonly number[];
  /** Weights on the dislocations that give the opening at the tip. */
  readonly tip: readonly number[];
}

/** Nodes crowd towards the corner as this power. */
const GRADING = 2;
const rules = new Map<number, Rule>();

/** The matrix from the opening C k of a tip to that of its kink. `count` dislocations make up the kink. */
export function kinkTransfer(fan: TipFan, faces: Faces, heading: number, angle: number, count: number): Matrix {
  const { rows } = faces;
  const [n, m] = [fan.L.rows, rows.length];
  const R = fan.root(heading, angle);
  const fluxes = rows.map((row) => n + row);
  const projected = fan.M.mmul(R).subMatrixRow(fluxes).to2DArray();
  const [L, reflection] = [fan.L.selection(rows, rows).to2DArray(), reflectionOf(fan, faces, R)];
  const { sources, targets, tip } = ruleOf(count);
  const equations = targets.flatMap((p) => {
    const block = rows.map(() => new Float64Array(count * m));
    sources.forEach((q, k) => {
      reflection(p, q).forEach((column, j) => {
        for (let i = 0; i < m; i++) block[i][k * m + j] = inner(projected[i], column) - (L[i][j] * p) / (p * p - q * q);
      });
    });
    return block;
  });
  const factors = new LuFactors(equations);
  const transfer = new Matrix(n, n);
  for (const from of rows) {
    const steps = factors.solve(targets.flatMap(() => projected.map((row) => -row[from])));
    for (const [i, to] of rows.entries()) {
      const opening = total(tip.keys(), (k) => tip[k] * steps[k * m + i]);
      transfer.set(to, from, opening);
    }
  }
  return transfer;
}

/**
 * The columns of W J. With det(x - R) = sum of c_k x^k and adj(x - R) = sum of B_k x^k, by Faddeev and LeVerrier,
 * q (sum of c_k x^k R^k) W = -(sum of x^k R^k J C E M B_k) at x = -p / q. That needs no eigenvectors.
 */
function reflectionOf({ M }: TipFan, { rows, compliance }: Faces, R: Matrix): (p: number, q: number) => Float64Array[] {
  const size = R.rows;
  const source = new Matrix(size, size).setSubMatrix(
    compliance.mmul(M.subMatrix(size / 2, size - 1, 0, size - 1)),
    0,
    0,
  );
  const powers = [Matrix.eye(size)];
  while (powers.length <= size) powers.push(R.mmul(powers[powers.length - 1]));
  // Both run from the highest power down.
  const lefts = [Float64Array.from(powers[size].to1DArray())];
  const rights: Float64Array[] = [];
  for (let k = size - 1, B = Matrix.eye(size); k >= 0; k--) {
    rights.push(
      Float64Array.from(
        powers[k]
          .mmul(source.mmul(B.subMatrixColumn(rows)))
          .transpose()
          .to1DArray(),
      ),
    );
    const product = R.mmul(B);
    const c = -product.trace() / (size - k);
    lefts.push(Float64Array.from(Matrix.mul(powers[k], c).to1DArray()));
    B = product.add(Matrix.eye(size, size, c));
  }
  const [left, right] = [lefts[0].slice(), rights[0].slice()];
  const [leftRows, rightColumns] = [left, right].map((flat) =>
    Array.from({ length: flat.length / size }, (_, i) => flat.subarray(i * size, (i + 1) * size)),
  );
  return (p, q) => {
    polynomial(left, lefts, -p / q, q);
    polynomial(right, rights, -p / q, -1);
    const factors = new LuFactors([...leftRows]);
    return rightColumns.map((column) => factors.solve(column));
  };
}

/** Writes a factor times a polynomial in x, whose terms run from the highest power down. */
function polynomial(out: Float64Array, terms: readonly Float64Array[], x: number, factor: number): void {
  for (let i = 0; i < out.length; i++) {
    let sum = 0;
    for (let k = 0; k < terms.length; k++) sum = sum * x + terms[k][i];
    out[i] = factor * sum;
  }
}

/** For the weight sqrt((1 + t) / (1 - t)). It is scaled so that a kink of no angle changes nothing. */
function ruleOf(count: number): Rule {
  return cached(rules, count, () => newRule(count));
}

function newRule(count: number): Rule {
  const [nodes, points] = [1, 2].map((first) =>
    Array.from({ length: count }, (_, k) => Math.cos((Math.PI * (2 * k + first)) / (2 * count + 1))),
  );
  const [sources, targets] = [nodes, points].map((each) => each.map((t) => ((1 + t) / 2) ** GRADING));
  const atTip = Array.from(lagrangeWeights(nodes, 1), (weight, k) => weight / (1 + nodes[k]));
  const straight = new LuFactors(targets.map((p) => Float64Array.from(sources, (q) => q / (q * q - p * p))));
  const unit = inner(atTip, straight.solve(targets.map(() => 1)));
  return { sources, targets, tip: atTip.map((weight) => weight / unit) };
}
