import { expect, test } from "vitest";
import { greensFunction } from "../index.js";
import { tableOfConstants } from "../runtime/material/constants.js";
import { VOIGT } from "../runtime/material/medium.js";
import { entryOf, inSI, METHODS, SOURCES } from "../scripts/validation/sources.js";
import { Dice } from "./study/problems.js";

const AXES = [0, 1, 2];
const [MAGNESIUM, GRAPHITE, PZT, COMPOSITE] = SOURCES.map(({ constants }) => constants);

/** The greatest difference in the value or in either derivative, over its size. Each component is weighed by its own. */
function misfit(field, exact): number {
  const weight = (I: number) => Math.abs(exact.value[I][I]) ** -0.5;
  const parts = ["value", "first", "second"].map((key) => {
    const [a, b] = [field, exact].map((own) =>
      own[key].flatMap((row, I) => row.flatMap((entry, J) => [entry].flat(2).map((x) => x * weight(I) * weight(J)))),
    );
    return Math.max(...a.map((x, k) => Math.abs(x - b[k]))) / Math.max(...b.map(Math.abs));
  });
  return Math.max(...parts);
}

function kelvin(E: number, nu: number, point: number[]) {
  const r = Math.hypot(...point);
  const [e, d, m] = [point.map((x) => x / r), (i, j) => Number(i === j), 3 - 4 * nu];
  const size = (1 + nu) / (8 * Math.PI * E * (1 - nu) * r);
  const each = (entry) => AXES.map((i) => AXES.map((j) => entry(i, j)));
  const pairs = (i, j, k, l) => d(i, j) * e[k] * e[l] + d(k, l) * e[i] * e[j];
  const bend = (i, j, k, l) =>
    m * d(i, j) * (3 * e[k] * e[l] - d(k, l)) +
    (d(i, k) * d(j, l) + d(j, k) * d(i, l) + 15 * e[i] * e[j] * e[k] * e[l]) -
    3 * (pairs(i, k, j, l) + pairs(i, l, j, k) + d(k, l) * e[i] * e[j]);
  const slope = (i, j, k) => d(i, k) * e[j] + d(j, k) * e[i] - (m * d(i, j) + 3 * e[i] * e[j]) * e[k];
  return {
    value: each((i, j) => size * (m * d(i, j) + e[i] * e[j])),
    first: each((i, j) => AXES.map((k) => (size * slope(i, j, k)) / r)),
    second: each((i, j) => each((k, l) => (size * bend(i, j, k, l)) / r ** 2)),
  };
}

/** With no symmetry at all, and 3, 4 or 5 components. */
function randomSolid(d: Dice, n: number) {
  const table = (rows, columns, size) =>
    Array.from({ length: rows }, () => Array.from({ length: columns }, () => size * d.between(-1, 1)));
  const definite = (rows, size) => {
    const root = table(rows, rows, 1);
    return root.map((a, i) => root.map((b, j) => size * a.reduce((sum, x, k) => sum + x * b[k], i === j ? 0.3 : 0)));
  };
  return {
    kind: "anisotropic" as const,
    c: definite(6, 5e10),
    ...(n > 3 && { e: table(3, 6, 10), kappa: definite(3, 1e-8) }),
    ...(n > 4 && { h: table(3, 6, 500), mu: definite(3, 1e-5) }),
  };
}

test.each(SOURCES)("$name has the values of the thesis's $tables", ({ constants, values, digits }) => {
  const field = greensFunction(constants)([1, 2, 3]);
  for (const [indices, value] of Object.entries(values))
    expect(Math.abs(entryOf(field, indices) / inSI(indices, value) - 1), indices).toBeLessThan(10 ** (1 - digits));
  for (const method of METHODS.slice(1))
    expect(misfit(greensFunction(constants, method)([1, 2, 3]), field)).toBeLessThan(1e-7);
});

test.each([-0.9, 0, 0.3, 0.4999])("with nu = %f it is Kelvin's solution", (nu) => {
  for (const point of [
    [1, 2, 3],
    [0, 0, -1e-6],
    [-4e5, 1, 0],
  ])
    expect(misfit(greensFunction({ kind: "isotropic", E: 7e10, nu })(point), kelvin(7e10, nu, point))).toBeLessThan(
      1e-10,
    );
});

test.each([3, 4, 5])("with %i components, the methods agree and the field is in equilibrium", (n) => {
  const d = new Dice(n);
  for (let k = 0; k < 5; k++) {
    const [solid, point] = [randomSolid(d, n), AXES.map(() => d.between(-2, 2))];
    const [field, ...others] = METHODS.map((method) => greensFunction(solid, method)(point));
    for (const other of others) expect(misfit(other, field)).toBeLessThan(1e-7);
    const table = tableOfConstants(solid);
    for (let entry = 0; entry < n * n; entry++) {
      const [J, P] = [entry % n, Math.floor(entry / n)];
      const terms = field.second.flatMap((row, K) =>
        AXES.flatMap((i) => AXES.map((l) => table[VOIGT[J][i]][VOIGT[K][l]] * row[P][i][l])),
      );
      expect(Math.abs(terms.reduce((a, b) => a + b))).toBeLessThan(1e-11 * Math.max(...terms.map(Math.abs)));
    }
  }
});

const nearly = (change: number) => ({
  kind: "orthotropic" as const,
  ...{ E1: 2.6e9 * (1 + change), E2: 2.6e9, E3: 2.6e9, G12: 1e9, G13: 1e9, G23: 1e9, nu12: 0.3, nu13: 0.3, nu23: 0.3 },
});

test("at repeated roots two methods stay exact, and two say that they cannot", () => {
  const places = [MAGNESIUM, PZT, COMPOSITE].flatMap((solid) => [0, 1e-7].map((x) => [solid, [x, 0, 2]]));
  for (const [solid, point] of [...places, [nearly(0), [1, 2, 3]], [nearly(1e-9), [1, 2, 3]]]) {
    expect(misfit(greensFunction(solid, "unified")(point), greensFunction(solid)(point))).toBeLessThan(1e-9);
    expect(() => greensFunction(solid, "residues")(point)).toThrow(/roots are repeated/);
  }
  for (const [solid, point] of places) expect(() => greensFunction(solid, "stroh")(point)).toThrow(/degenerate/);
  expect(misfit(greensFunction(nearly(1e-11))([1, 2, 3]), kelvin(2.6e9, 0.3, [1, 2, 3]))).toBeLessThan(1e-10);
});

test("on the way to a symmetry axis, a method is right or refuses", () => {
  let answers = 0;
  for (const solid of [MAGNESIUM, GRAPHITE, COMPOSITE]) {
    for (let x = 30; x > 1e-5; x /= 3) {
      const exact = greensFunction(solid)([x, 0, 1]);
      for (const method of METHODS.slice(1)) {
        try {
          expect(misfit(greensFunction(solid, method)([x, 0, 1]), exact)).toBeLessThan(1e-6);
          answers++;
        } catch (error) {
          expect(error).toBeInstanceOf(RangeError);
        }
      }
    }
  }
  expect(answers).toBeGreaterThan(50);
});

test("bad constants and points are refused", () => {
  expect(() => greensFunction({ kind: "isotropic", E: 1, nu: 0.5 })).toThrow(/nu must lie/);
  expect(() => greensFunction({ kind: "anisotropic", c: [[1]] })).toThrow(/bad constants at c/);
  expect(() => greensFunction(MAGNESIUM, "fast")).toThrow(/one of/);
  for (const point of [
    [0, 0, 0],
    [1, NaN, 0],
    [1, 2],
  ])
    expect(() => greensFunction(MAGNESIUM)(point)).toThrow(RangeError);
});
