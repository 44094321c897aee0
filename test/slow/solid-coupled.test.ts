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
