import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../../index.js";
import { cornerCracks } from "../../scripts/validation/corner-cracks.js";
import { solidGrowthCoverage } from "../study/solid-growth.js";
import { SOLID_FAMILY_COUNT, solidCoverage } from "../study/solids.js";
import { gap, planOf, problem, solve } from "../support/solve.js";

test.each(["buried", "surface", "through", "fatigue"])("solid/%s.crack", async (name) => {
  const { runs } = await run(planOf(readFileSync(`test/cases/solid/${name}.crack`, "utf8")));
  expect(runs.length).toBeGreaterThan(0);
  expect(runs.filter(({ ok }) => !ok).map(({ diagnostics }) => diagnostics)).toEqual([]);
});

test("on a random solid of each family, the error covers the true error", async () => {
  const outcomes = [];
  for (const seed of [5, 6, 8, 17, 29]) outcomes.push(...(await solidCoverage(seed)));
  expect(new Set(outcomes.map(({ family }) => family)).size).toBe(SOLID_FAMILY_COUNT);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});

test("corner cracks at a hole agree with Newman and Raju, whose equation and elements are each good to 5 %", async () => {
  const { source, published } = cornerCracks(0.5);
  const { reports, status } = await solve(source);
  expect(status).toBe("solved");
  for (const { degrees, F } of published)
    expect(Math.abs(Number(reports[`F${degrees}`]) / F - 1)).toBeLessThan(Math.hypot(0.05, 0.05));
});

test("the interaction integral on a strongly curved crack is within its error of plane strain", async () => {
  const shared = `crack c: arc { from = (0, 0), through = (0.6, 0.2) m, to = (1.2, 0) m }
    load on b.top, b.bottom { tension = 1 MPa }`;
  const plane = await solve(
    problem(`body b: rectangle { from = (0, -2) m, to = (3, 2) m, material = steel }\n${shared}`),
  );
  const block = "body b: box { from = (0, -2, 0) m, to = (3, 2, 2) m, material = steel }";
  const rest = "fix on b.back, b.front { uz = 0 }\nsolve { extraction = interaction, order = 3 }";
  const { fronts } = await solve(problem([block, shared, rest].join("\n"), "solid"));
  for (const point of fronts.c[0].points) expect(gap(point, plane.tips["c.end"])).toBeLessThan(point.errors.K);
});

test.each([1, 2, 3])("the errors of a growing solid cover its distance from another solver, seed %i", async (seed) => {
  const outcomes = await solidGrowthCoverage(seed);
  expect(outcomes.filter(({ share, status }) => !(share <= 1) || status !== "solved")).toEqual([]);
});
