// Compressed matrices. test/slow/study.test.ts holds more of them against dense ones.

import { expect, test } from "vitest";
import { compile } from "../index.js";
import { HierarchicalMatrix } from "../runtime/numerics/fast/hierarchical.js";
import { Krylov } from "../runtime/numerics/fast/krylov.js";
import { hashToUnit } from "../runtime/numerics/random.js";
import { compressionCoverage } from "./study/compression.js";
import { problem, solve } from "./support/solve.js";

test.each([0, 3, 4, 12, 18])("compressed and dense solutions of random field %i agree within their errors", (seed) => {
  const outcomes = compressionCoverage(seed, [1e-2, 1e-5]);
  expect(outcomes).toHaveLength(6);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test("the middle of a long row of cracks has the K of an endless row", async () => {
  const row =
    "for i in -600..600 { crack c[i + 601]: line { from = (3 * i - 1, 0) * 1 m, to = (3 * i + 1, 0) * 1 m } }";
  const { tips, unknowns } = await solve(
    problem(`body b: infinite { material = steel }\n${row}\nload on b { syy = 1 MPa }`),
  );
  expect(unknowns).toBeGreaterThan(24_000);
  // The missing cracks would add about (a / pitch)^2 / 600.
  const deficit = 1 - tips["c[601].end"].KI / (1e6 * Math.sqrt(3 * Math.tan(Math.PI / 3)));
  expect(deficit).toBeGreaterThan(1.8e-4);
  expect(deficit).toBeLessThan(2.5e-4);
});

test("the iteration solves an indefinite system, and gives up on a singular one", () => {
  const b = Float64Array.from({ length: 150 }, (_, i) => 1 + i);
  const diagonal = b.map((_, i) => (i % 2 ? -1 : 1) * (1 + i / 10));
  const x = new Krylov((v) => v.map((value, i) => (diagonal[i] - 1) * value)).solve(b, 1e-10);
  for (const [i, value] of x.entries()) expect(value * diagonal[i]).toBeCloseTo(b[i], 5);
  expect(new Krylov((v) => v.map((value, i) => (i === 0 ? -value : 0))).solve(b, 1e-10)).toBeUndefined();
});

test("a hierarchical matrix keeps its accuracy when the components of its kernel do not mix", () => {
  const units = Array.from({ length: 500 }, (_, k) => ({
    centre: [20 * hashToUnit(2 * k), hashToUnit(2 * k + 1)],
    radius: 0,
    start: 2 * k,
  }));
  const kernel = (a: number, b: number) => {
    const [x, y] = [0, 1].map((axis) => units[a].centre[axis] - units[b].centre[axis]);
    return [1 / (1 + Math.hypot(x, y)), 0, 0, (x * x - y * y) / (1 + x * x + y * y) ** 2];
  };
  const matrix = new HierarchicalMatrix(
    units,
    { sizeOf: () => 2, blocksOf: (pairs) => pairs.map(([a, b]) => Float64Array.from(kernel(a.unit, b.unit))) },
    1e-5,
  );
  const [x, out] = [Float64Array.from({ length: 1000 }, (_, i) => hashToUnit(5000 + i)), new Float64Array(1000)];
  matrix.addProduct(out, x);
  expect(matrix.compressed).toBeGreaterThan(3);
  for (const [i, value] of out.entries()) {
    const exact = units.reduce(
      (sum, _, b) => sum + (b === i >> 1 ? 0 : kernel(i >> 1, b)[3 * (i % 2)] * x[2 * b + (i % 2)]),
      0,
    );
    expect(Math.abs(value - exact)).toBeLessThan(1e-3);
  }
});

const pennies = (count: number, pitch: number, ...more: string[]) =>
  problem(
    `body b: infinite { material = steel }
    for i in 1..${count} { crack c[i]: ellipse { center = (${pitch} * i, 0, 0) * 1 m, normal = (0, 0, 1), along = (1, 0, 0), radii = (1, 1) m } }
    load on b { szz = 1 MPa }\n${more.join("\n")}`,
    "solid",
  );

test("far apart in a row, pennies raise each other's K as point dipoles do", async () => {
  const { fronts, status } = await solve(pennies(5, 20, "solve { tolerance = 1e-6 }"));
  const { points } = fronts["c[3]"][0];
  const rise = points.reduce((sum, { KI }) => sum + KI, 0) / points.length / (2e6 / Math.sqrt(Math.PI)) - 1;
  expect(status).toBe("solved");
  // In its own plane, a penny adds (2 / 3 pi) (a / d)^3 of the remote stress.
  expect(rise / ((2 / (3 * Math.PI)) * 2 * (20 ** -3 + 40 ** -3))).toBeCloseTo(1, 1);
});

test("a row of pennies by compressed elements has the K of their series, and fields too", async () => {
  const K = "report K = front(c[7], (18.5, 0, 0) m).KI";
  const series = await solve(pennies(13, 2.5, K));
  const elements = await solve(pennies(13, 2.5, K, "report s = field((17.5, 0, 50) m).szz"));
  expect([elements.status, elements.unknowns > 3000]).toEqual(["solved", true]);
  expect(Math.abs(elements.reports.K - series.reports.K)).toBeLessThan(elements.reportErrors.K + series.reportErrors.K);
  expect(elements.reports.s / 1e6).toBeCloseTo(1, 2);
});

test("a field among many pennies is refused before anything is solved", () => {
  const { diagnostics } = compile(pennies(201, 4, "report s = field((0, 0, 1) m).szz"));
  expect(diagnostics.map(({ code }) => code)).toEqual(["crowded"]);
});
