import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { showError, showSupported } from "../runtime/format.js";
import { apply, enclose, evaluate } from "../runtime/formula.js";
import { gauss, logWeights } from "../runtime/numerics/legendre.js";
import { hashToUnit } from "../runtime/numerics/random.js";
import { SymmetricMatrix } from "../runtime/numerics/symmetric-matrix.js";
import { OPERATORS } from "../runtime/plan.js";

test.each([1, 2, 7, 40, 150])("Gauss's rule of %i points is exact to its degree", (count) => {
  const { nodes, weights } = gauss(count);
  const integral = (w, degree) => nodes.reduce((sum, x, i) => sum + w[i] * x ** degree, 0);
  expect(integral(weights, 2 * count - 1)).toBeCloseTo(1 / (2 * count), 14);
  expect(integral(logWeights(count), count - 1)).toBeCloseTo(-1 / count ** 2, 13);
});

test.each([1, 3, 4, 5, 33, 130])("L D L' solves a quasi-definite system of size %i, and its leading blocks", (size) => {
  const entry = (i, j) => (i === j ? (i % 3 ? size : -size) : hashToUnit(Math.max(i, j) * size + Math.min(i, j)) - 0.5);
  const matrix = new SymmetricMatrix(size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix.add(j, i, entry(i, j));
  matrix.factor();
  const rhs = new Float64Array(size).map((_, i) => Math.cos(i));
  for (const count of [size, Math.ceil(size / 2)]) {
    const block = new Matrix(
      Array.from({ length: count }, (_, i) => Array.from({ length: count }, (_, j) => entry(i, j))),
    );
    const wanted = solve(block, Matrix.columnVector([...rhs.subarray(0, count)])).to1DArray();
    matrix.backward(matrix.forward(rhs), count).forEach((x, i) => expect(x).toBeCloseTo(wanted[i] ?? 0, 13));
  }
});

test.each(Object.entries(OPERATORS))("the enclosure of %s holds its values", (op, count) => {
  const real = fc.integer({ min: -32, max: 32 }).map((k) => k / 8);
  const ordered = fc.tuple(real, real, real).map((three) => three.sort((a, b) => a - b));
  const formula = apply(op, ...["x", "y"].slice(0, count).map((quantity) => ({ of: "place", quantity })));
  const property = fc.property(fc.record({ x: ordered, y: ordered }), (given) => {
    fc.pre(op !== "^" || given.x[0] > 0);
    const value = evaluate(formula, ({ quantity }) => given[quantity][1]);
    const [low, high] = enclose(formula, ({ quantity }) => [given[quantity][0], given[quantity][2]]);
    if (Number.isFinite(value)) expect(value >= low - 1e-12 && value <= high + 1e-12).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe("digits", () => {
  test.each([
    [119.246912, 9e-5, "119.2469"],
    [119.246912, 2e-4, "119.247"],
    [9.99996, 1e-3, "10.00"],
    [123456, 300, "123000"],
    [-68.2, 8, "-70"],
    [9.7, 0.5, "10"],
    [9996000, 3000, "1.00e7"],
    [12345678, 300, "1.2346e7"],
    [-1.23456e-7, 1e-11, "-1.2346e-7"],
    [3e-9, 1e-8, "0"],
    [0.5, 0, "0.5"],
  ])("%f with an error of %f is %s", (value, error, text) => {
    expect(showSupported(value, error)).toBe(text);
  });

  test("an error is rounded up", () => {
    expect([1.01e-7, 9.5e-7, 1e-6].map(showError)).toEqual(["2e-7", "1e-6", "1e-6"]);
  });
});
