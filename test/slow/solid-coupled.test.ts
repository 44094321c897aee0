import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { coupledSolidCoverage } from "../study/coupled-solids.js";
import { solve } from "../support/solve.js";

test.each([0, 1, 3, 4])(
  "a coupled through crack between smooth walls has the plane solver's results, seed %i",
  async (seed) => {
    const outcomes = await coupledSolidCoverage(seed, "order = 3");
    expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
  },
);

const MATERIAL = /material composite[^}]*/.exec(readFileSync("test/cases/solid-coupled/cracks.crack", "utf8"))[0];
const sourceOf = (analysis: string, crack: string, loads: string, reports = "") =>
  `${MATERIAL} conductivity = (9, 9, 5) W/(m*K), expansion = 1e-5 K^-1 }
  problem p: ${analysis} { body b: infinite { material = composite, axis3 = (0, 1) }
    crack c: ${crack}\nload on b { ${loads} }\n${reports}\n}`;

test("under all four kinds of load, a rectangular crack tends to the plane one as it gets longer", async () => {
  const loads = "syy = 1 MPa, Dy = 2e-4 C/m^2, By = 20 mT, qy = 10 W/m^2";
  const modes = ["KI", "KII", "KD", "KB"];
  const { tips } = await solve(sourceOf("plane_strain", "line { from = (-1, 0) m, to = (1, 0) m }", loads));
  const misses = [];
  for (const length of [1, 6]) {
    const crack = `rectangle { center = (0, 0, 0), normal = (0, 1, 0), along = (1, 0, 0), radii = (1, ${length}) m }`;
    const reports = modes.map((mode) => `report ${mode} = front(c, (1, 0, 0) m).${mode}`);
    const own = await solve(sourceOf("solid", crack, loads, [...reports, "solve { order = 3 }"].join("\n")));
    misses.push(modes.map((mode) => Math.abs(Number(own.reports[mode]) / tips["c.end"][mode] - 1)));
  }
  modes.forEach((mode, k) => {
    expect(misses[0][k], mode).toBeGreaterThan(0.15);
    expect(misses[1][k], mode).toBeLessThan(mode === "KII" ? 0.05 : 0.015);
  });
});

test("a hollow ball that is heated from within has the stress and the displacement of the closed form", async () => {
  const { reports, reportErrors } = await solve(`
    material m: isotropic { E = 70 GPa, nu = 0.3, conductivity = 150 W/(m*K), expansion = 2e-5 K^-1 }
    problem p: solid {
      body b: ellipsoid { center = (0, 0, 0), radii = (2, 2, 2) m, material = m }
      hole h: ellipsoid { center = (0, 0, 0), radii = (1, 1, 1) m }
      fix on h { temperature = 100 K }\nfix on b { temperature = 0 }\nsolve { order = 3 }
      report hoop = field((1, 0, 0) m).syy\nreport middle = field((0, 1.5, 0) m).temperature
      report moved = field((0, 0, 2) m).uz\n}`);
  for (const [name, exact] of Object.entries({ hoop: -1e9 / 7, middle: 100 / 3, moved: 8e-3 / 7 }))
    expect(Math.abs(Number(reports[name]) - exact), name).toBeLessThan(
      Math.min(reportErrors[name], 0.01 * Math.abs(exact)),
    );
});
