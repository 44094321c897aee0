// The Green's function from the eigenvectors of Stroh's matrix N.
//
// For a frame (a, b, e), 4 pi times its value at e + s a + t b is the block H of i sign(N), where N belongs to the plane of
// a - s e and b - t e. Its derivatives follow from those of N, by perturbing the eigenvectors.

import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { type Complex, difference, over, sum, times } from "../../numerics/complex.js";
import { type Bulk, contracted, type Direction, type Frame } from "./bulk.js";

/** The terms of degree 0, 1 and 2 in the way along (s, t). */
type Series = readonly Matrix[];
type Grid = readonly (readonly Complex[])[];

function seriesProduct(a: Series, b: Series): Series {
  return a.map((_, degree) =>
    a
      .slice(0, degree + 1)
      .map((own, k) => own.mmul(b[degree - k]))
      .reduce((x, y) => x.add(y)),
  );
}

export function fundamentalSeries(bulk: Bulk, [a, b, e]: Frame, [s, t]: readonly number[] = [0, 0]): Series {
  const n = bulk.axes.length;
  const of = (x: Direction, y: Direction): Matrix => Matrix.from1DArray(n, n, contracted(bulk, x, y));
  const seriesOf = (x: Direction, i: number, y: Direction, j: number): Series => [
    of(x, y),
    of(e, y).mul(-i).sub(of(x, e).mul(j)),
    of(e, e).mul(i * j),
  ];
  const [Q, R, T] = [seriesOf(a, s, a, s), seriesOf(a, s, b, t), seriesOf(b, t, b, t)];
  const H = [inverse(T[0])];
  H.push(H[0].mmul(T[1]).mmul(H[0]).neg());
  H.push(H[0].mmul(T[1].mmul(H[1]).add(T[2].mmul(H[0]))).neg());
  const S = seriesProduct(
    H,
    R.map((own) => own.transpose().neg()),
  );
  return seriesProduct(R, S).map((own, k) =>
    new Matrix(2 * n, 2 * n)
      .setSubMatrix(S[k], 0, 0)
      .setSubMatrix(H[k], 0, n)
      .setSubMatrix(own.add(Q[k]).neg(), n, 0)
      .setSubMatrix(S[k].transpose(), n, n),
  );
}

function product(a: Grid, b: Grid): Grid {
  return a.map((row) => b[0].map((_, j) => row.map((own, k) => times(own, b[k][j])).reduce(sum)));
}

/** The means of circle.ts: of G0, of c G1 and s G1, and of c^2 G2, c s G2 and s^2 G2. */
export function strohMeans(bulk: Bulk, frame: Frame): Float64Array[] {
  const n = bulk.axes.length;
  const ways = [
    [1, 0],
    [0, 1],
    [1, 1],
  ].map((way) => fundamentalSeries(bulk, frame, way));
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(ways[0][0]);
  const roots = realEigenvalues.map((re, k): Complex => [re, imaginaryEigenvalues[k]]);
  const sides = imaginaryEigenvalues.map(Math.sign);
  // The real and the imaginary part of a pair of vectors are two columns.
  const paired = (line: readonly number[], scale: number, sense: number): Complex[] =>
    sides.map((side, k) => [scale * line[k & ~1], scale * sense * side * line[k | 1]]);
  const right = eigenvectorMatrix.to2DArray().map((row) => paired(row, 1, 1));
  const columns = inverse(eigenvectorMatrix)
    .transpose()
    .to2DArray()
    .map((column) => paired(column, 0.5, -1));
  const left = sides.map((_, k) => columns.map((column) => column[k]));

  // The divided differences of i sign, which divide only by the distance between roots on opposite sides.
  const across = (odd: number, others: readonly number[]): Complex =>
    others.reduce<Complex>((rest, k) => over(rest, difference(roots[odd], roots[k])), [0, 2 * sides[odd]]);
  const divided = (...nodes: number[]): Complex => {
    const odd = nodes.findIndex((k) => nodes.filter((other) => sides[other] === sides[k]).length === 1);
    return odd < 0 ? [0, 0] : across(nodes[odd], nodes.toSpliced(odd, 1));
  };
  const blockOf = (entry: (i: number, j: number) => Complex): Float64Array => {
    const middle = sides.map((_, i) => sides.map((__, j) => entry(i, j)));
    const whole = product(product(right.slice(0, n), middle), left);
    return Float64Array.from(whole.flatMap((row) => row.slice(n).map(([re]) => re)));
  };
  const [[c, cc], [s, ss], [, both]] = ways.map(([, ...terms]) => {
    const [first, second] = terms.map((term) =>
      product(
        product(
          left,
          term.to2DArray().map((row) => row.map((entry): Complex => [entry, 0])),
        ),
        right,
      ),
    );
    const twice = (i: number, j: number): Complex =>
      sides.map((_, k) => times(times(first[i][k], first[k][j]), divided(i, k, j))).reduce(sum);
    return [
      blockOf((i, j) => times(first[i][j], divided(i, j))).map((entry) => -entry),
      blockOf((i, j) => sum(times(second[i][j], divided(i, j)), twice(i, j))),
    ];
  });
  const cs = both.map((entry, k) => (entry - cc[k] - ss[k]) / 2);
  return [blockOf((i, j) => [0, i === j ? sides[i] : 0]), c, s, cc, cs, ss];
}
