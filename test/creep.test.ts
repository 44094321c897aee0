// Creep and plasticity: what is quick to solve. test/slow/creep.test.ts has the rest.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, run } from "../index.js";
import { checkedCreep } from "../runtime/creep/check.js";
import { validatePlan } from "../runtime/plan-reader.js";
import { problemTable } from "../runtime/report/table.js";
import { crack, folderWith } from "./support/command.js";
import { creeping, NORTON, PENNY, PLASTIC } from "./support/creep.js";
import { planOf, solve } from "./support/solve.js";

const FRONT = "front(c, (10, 0, 0) mm)";
const TENSION = "load on b { szz = 100 MPa }";

test("time 0 has the elastic opening, J and stress, each within its error", async () => {
  const { creep, reports, reportErrors } = await solve(
    creeping(
      NORTON(1),
      PENNY,
      TENSION,
      "evolve: creep { duration = 100 s }",
      "report s = initial(field((15, 0, 0) mm).szz)",
    ),
  );
  const [{ time, opening, errors, front }] = creep.history;
  const compliance = (1 - 0.3 ** 2) / 200e9;
  expect(time).toBe(0);
  expect(Math.abs(opening.normal - (8 * compliance * 100e6 * 0.01) / Math.PI)).toBeLessThan(errors.normal);
  expect(errors.normal).toBeLessThan(0.02 * opening.normal);
  for (const point of front)
    expect(Math.abs(point.J - (4 * compliance * 100e6 ** 2 * 0.01) / Math.PI)).toBeLessThan(point.errors.J);
  // Sneddon's stress ahead of a penny.
  const stress = 100e6 * (1 + (2 / Math.PI) * (1 / Math.sqrt(1.5 ** 2 - 1) - Math.asin(1 / 1.5)));
  expect(Math.abs(Number(reports.s) - stress)).toBeLessThan(reportErrors.s);
});

test("so have the opening of a nearly incompressible solid, and the stress at any distance ahead", async () => {
  const ahead = [1.018, 1.206, 1.289, 1.542, 1.643];
  const fields = ahead.map((r, k) => `report s${k} = initial(field((${10 * r}, 0, 0) mm).szz)`);
  const source = creeping(
    NORTON(1),
    PENNY,
    "load on c { pressure = 100 MPa }",
    "evolve: creep { duration = 1 s }",
    ...fields,
  );
  const { creep, reports, reportErrors } = await solve(source.replace("nu = 0.3", "nu = 0.49"));
  const [{ opening, errors }] = creep.history;
  expect(Math.abs(opening.normal - (8 * (1 - 0.49 ** 2) * 100e6 * 0.01) / (Math.PI * 200e9))).toBeLessThan(
    errors.normal,
  );
  for (const [k, r] of ahead.entries()) {
    const stress = (200e6 / Math.PI) * (1 / Math.sqrt(r ** 2 - 1) - Math.asin(1 / r));
    expect(Math.abs(Number(reports[`s${k}`]) - stress)).toBeLessThan(reportErrors[`s${k}`]);
  }
});

test("under a rising load, the error of C(t) in a linear solid covers what elastic rates add", async () => {
  const load = "load on b { szz = 100 MPa * time / 4000 s }";
  const { reports, reportErrors } = await solve(
    creeping(
      NORTON(1),
      PENNY,
      load,
      "evolve: creep { duration = 4000 s }\nsolve { elements = 12 }",
      `report C = ${FRONT}.Ct`,
    ),
  );
  // The stress stays the elastic one, so C(t) is three quarters of K^2 times the fluidity.
  expect(Math.abs(Number(reports.C) - (0.75 * 1e-14 * 4 * 100e6 ** 2 * 0.01) / Math.PI)).toBeLessThan(reportErrors.C);
});

test.each([
  "exp(-((time - 400.1 h) / 1 s) ^ 2)",
  "exp(-((time - 500 h) / 1 s) ^ 2)",
  "step(1 - ((time - 400.1 h) / 1 s) ^ 2)",
  "max(0, 1 - ((time - 400.1 h) / 1 s) ^ 2)",
])("a brief overload of a fifth has a step at its peak: %s", (pulse) => {
  const load = `load on b { szz = 100 MPa * (1 + 0.2 * ${pulse}) }`;
  const [given] = planOf(creeping(PLASTIC, PENNY, load, "evolve: creep { duration = 1000 h }")).runs;
  const { schedule, loads } = checkedCreep(given, given.evolution, []);
  const stresses = schedule.halved(schedule.stages).map(({ blend }) => loads[0].remote(blend.at(-1)?.[0] ?? 0)[8]);
  expect(Math.max(...stresses)).toBeGreaterThan(0.95 * 120e6);
});

test("at short times, C(t) is near G / ((n + 1) t), and falls as 1 / t", async () => {
  const shares = ["0.25 s", "1 s"].map((t, k) => `report r${k} = after(${t}, ${FRONT}.Ct) * 6 * ${t} / ${FRONT}.G`);
  const { status, reports } = await solve(
    creeping(NORTON(5), PENNY, TENSION, "evolve: creep { duration = 1 s }", ...shares),
  );
  expect(status).toBe("solved");
  // The estimate takes J to be the same on every path, which it is not quite.
  expect(Math.abs(Number(reports.r1) - 1)).toBeLessThan(0.2);
  expect(Number(reports.r0) / Number(reports.r1)).toBeCloseTo(1, 1);
});

test("under small-scale yielding J is G, and the table says what each means", async () => {
  const plan = planOf(
    creeping(
      PLASTIC,
      PENNY,
      "load on b { szz = 80 MPa }",
      "evolve: creep { duration = 1 s }",
      `report r = ${FRONT}.J / ${FRONT}.G`,
    ),
  );
  const [result] = (await run(plan)).runs;
  expect(Math.abs(Number(result.reports.r) - 1)).toBeLessThan(0.02);
  const table = problemTable([{ run: plan.runs[0], result }]);
  expect(table).toMatch(/opening +max J/);
  expect(table).toContain("K and G below are those of an elastic solid");
});

test("--out has the history as a table, and the page plots the opening and C(t) and shows the zone", () => {
  const folder = folderWith({ "a.crack": creeping(NORTON(1), PENNY, TENSION, "evolve: creep { duration = 3000 s }") });
  expect(crack(["run", "a.crack", "--out", "out"], folder).status).toBe(0);
  const [table, page] = ["creep.csv", "report.html"].map((name) => readFileSync(join(folder, "out", name), "utf8"));
  expect(table).toMatch(/time \[s\],s \[mm\],.*Ct \[W\/m\^2\],Ct error/);
  for (const title of ["Opening against time", "C(t) against time", "C(t) along the front", "Inelastic zone"])
    expect(page).toContain(title);
});

test("C(t) at the instant of loading is refused, and not made up", async () => {
  const { ok, reports, diagnostics } = await solve(
    creeping(NORTON(1), PENNY, TENSION, "evolve: creep { duration = 2000 s }", `report C = initial(${FRONT}.Ct)`),
  );
  expect([ok, reports, diagnostics.map(({ code }) => code)]).toEqual([false, {}, ["no-creep-integral"]]);
});

describe("what is out of scope is a compile error", () => {
  const EVOLVE = "evolve: creep { duration = 1 s }";
  const whole = creeping(NORTON(3), PENNY, TENSION, EVOLVE);
  test.each([
    [
      /needs an infinite body/,
      whole
        .replace("infinite {", "box { from = (-1, -1, -1) m, to = (1, 1, 1) m,")
        .replace(TENSION, "load on c { pressure = 1 MPa }"),
    ],
    [
      /one flat crack, and this problem has 2/,
      creeping(NORTON(3), PENNY, PENNY.replace("c:", "d:").replace("(0, 0, 0)", "(0, 0, 1) m"), TENSION, EVOLVE),
    ],
    [/needs a law of creep or plasticity/, creeping("toughness = 1 MPa*sqrt(m)", PENNY, TENSION, EVOLVE)],
    [/same everywhere/, whole.replace("100 MPa }\nevolve", "100 MPa * x / 1 m }\nevolve")],
    [
      /yields there without hardening/,
      creeping("plasticity: linear { yield = 90 MPa, isotropic = 0 GPa, kinematic = 0 GPa }", PENNY, TENSION, EVOLVE),
    ],
    [/has no Ct/, creeping(PLASTIC, PENNY, TENSION, EVOLVE, `report C = ${FRONT}.Ct`)],
    [/steps to follow this load/, whole.replace("100 MPa }\nevolve", "100 MPa * sin(time / 1 s * 1e6 deg) }\nevolve")],
  ])("%s", (message, source) => {
    const { plan, diagnostics } = compile(source);
    expect(plan).toBeUndefined();
    expect(diagnostics[0].message).toMatch(message);
  });
});

describe("plans", () => {
  const stored = () => JSON.parse(readFileSync("test/stored/creep-format-1.json", "utf8"));

  test("the stored plan still solves", async () => {
    const { runs } = await run(stored());
    expect(runs.map(({ ok, expects }) => [ok, expects.length])).toEqual([[true, 2]]);
  });

  test.each([
    [/creep\.n/, (given) => (given.body.material.creep.n = 0)],
    [/plasticity\.yield/, (given) => (given.body.material.plasticity.yield = -1)],
    [/after the end/, (given) => (given.evolution.duration = 1e-9)],
  ])("a damaged one is refused: %s", (message, damage) => {
    const plan = stored();
    damage(plan.runs[0]);
    expect(validatePlan(plan).message).toMatch(message);
  });
});
