// Displacements are prescribed, so that the solver cannot take the answer from the linear state that it fits to loads.

import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { run } from "../../index.js";
import { cubeMesh } from "../support/gmsh.js";
import { planOf, problem } from "../support/solve.js";

const folder = mkdtempSync(join(tmpdir(), "crack-"));
writeFileSync(join(folder, "cube.msh"), cubeMesh("4.1"));

const BODIES = {
  box: ["box { from = (-1, -0.8, -0.6) m, to = (1, 0.9, 0.7) m", "b.left, b.right, b.bottom, b.top, b.back, b.front"],
  cylinder: [
    "cylinder { from = (-0.3, -0.4, -0.8) m, to = (0.3, 0.4, 0.8) m, radius = 0.8 m",
    "b.start, b.end, b.side",
  ],
  ellipsoid: ["ellipsoid { center = (0, 0, 0), radii = (1, 0.8, 0.7) m", "b"],
  mesh: ['mesh { file = "cube.msh", unit = m', "b.low, b.high, b.sides"],
};
const NAMES = ["sxx", "syy", "szz", "sxy", "syz", "sxz", "ux", "uy", "uz"];
const POINT = [0.3, -0.2, 0.25];
const SHIFT = [1e-4, -2e-4, 3e-4];
const TURN = [
  [0, -3e-4, 2e-4],
  [3e-4, 0, -1e-4],
  [-2e-4, 1e-4, 0],
];
const STRAIN = [
  [3e-4, 1e-4, -2e-4],
  [1e-4, -1e-4, 1.5e-4],
  [-2e-4, 1.5e-4, 2e-4],
];
const MODULUS = 200e9 / 2.6;
const STRESS = ["00", "11", "22", "01", "12", "02"].map(
  ([i, j]) => 2 * MODULUS * STRAIN[i][j] + (i === j ? 1.5 * MODULUS * 4e-4 : 0),
);

const fixing = (targets: string, gradient: number[][]) => {
  const parts = gradient.map(([a, b, c], i) => `${NAMES[6 + i]} = ${SHIFT[i]} m + ${a} * x + ${b} * y + ${c} * z`);
  return `fix on ${targets} { ${parts.join(", ")} }`;
};

/** The field at one point must be that of the gradient, within its error, and that error small. */
async function check(statements: string[], gradient: number[][], stress: number[]) {
  const reports = NAMES.map((name) => `report ${name} = field((${POINT.join(", ")}) m).${name}`);
  const source = problem([...statements, ...reports].join("\n"), "solid");
  const [result] = (await run(planOf(source, { path: join(folder, "a.crack") }))).runs;
  const moved = gradient.map((row, i) => row.reduce((sum, slope, j) => sum + slope * POINT[j], SHIFT[i]));
  [...stress, ...moved].forEach((exact, k) => {
    const miss = Math.abs(Number(result.reports[NAMES[k]]) - exact);
    expect(miss, NAMES[k]).toBeLessThan(result.reportErrors[NAMES[k]]);
    expect(miss, NAMES[k]).toBeLessThan(1e-3 * (k < 6 ? STRESS[0] : SHIFT[2]));
  });
  return result;
}

describe.each(Object.entries(BODIES))("a %s", (_, [shape, surface]) => {
  const body = `body b: ${shape}, material = steel }`;

  test("that is moved rigidly has no stress, and its crack no K", async () => {
    const crack = "crack c: ellipse { center = (0, 0, 0), normal = (1, 1, 0), radii = (0.2, 0.2) m }";
    const { fronts } = await check([body, crack, fixing(surface, TURN)], TURN, [0, 0, 0, 0, 0, 0]);
    for (const { KI, KII, KIII } of fronts.c[0].points)
      expect(Math.hypot(KI, KII, KIII)).toBeLessThan(1e-3 * STRESS[0]);
  });

  test("that is strained evenly has an even stress", async () => {
    await check([body, fixing(surface, STRAIN)], STRAIN, STRESS);
  });
});

test("a rigid ball that is moved in an infinite body gives Kelvin's field", async () => {
  const source = problem(
    `body b: infinite { material = steel }\nhole h: ellipsoid { center = (0, 0, 0), radii = (1, 1, 1) m }
    fix on h { ux = 1 mm, uy = 0, uz = 0 }\nreport u = field((2, 0, 0) m).ux`,
    "solid",
  );
  const [{ reports, reportErrors }] = (await run(planOf(source))).runs;
  const exact = (1e-3 * (3 * (1 - 0.3) - 1 / 8)) / (5 - 6 * 0.3);
  expect(Math.abs(Number(reports.u) - exact)).toBeLessThan(Math.min(reportErrors.u, 1e-3 * exact));
});

test("a hole that moves with the remote strain leaves an infinite body's field even", async () => {
  const state = NAMES.slice(0, 6).map((name, k) => `${name} = ${STRESS[k]} Pa`);
  const source = problem(
    `body b: infinite { material = steel }\nhole h: ellipsoid { center = (0, 0, 0), radii = (1, 2, 1) m }
    load on b { ${state.join(", ")} }\n${fixing("h", STRAIN).replace(/\S+ m \+ /g, "")}\nreport s = field((1.5, 0, 0) m).sxy`,
    "solid",
  );
  const [{ reports }] = (await run(planOf(source))).runs;
  expect(Number(reports.s) / STRESS[3]).toBeCloseTo(1, 4);
});
