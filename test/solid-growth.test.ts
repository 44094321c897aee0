import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile, run } from "../index.js";
import { crack } from "./support/command.js";
import { planOf } from "./support/solve.js";

const PATH = "test/spectra/a.crack";
const SPACE = "body b: infinite { material = steel }";
const ellipse = (a: number, b = a, name = "c", x = 0) =>
  `crack ${name}: ellipse { center = (${x}, 0, 0) mm, normal = (0, 0, 1), along = (1, 0, 0), radii = (${a}, ${b}) mm }`;
const PULL = "load on b { szz = 100 MPa }";

function sourceOf(statements: string[], { law = "", strength = "", analysis = "solid" } = {}): string {
  return `material steel: isotropic { E = 200 GPa, nu = 0.3 ${strength}
      fatigue: paris { C = 1e-11 m, n = 3, per = 1 MPa*sqrt(m) ${law} } }
    problem p: ${analysis} {\n${statements.join("\n")}\n}`;
}

async function grown(statements: string[], options = {}) {
  const [result] = (await run(planOf(sourceOf(statements, options), { path: PATH }))).runs;
  expect(result.status).toBe("solved");
  return { ...result, codes: result.diagnostics.map(({ code }) => code) };
}

/** K over the root of the radius, for a penny under 100 MPa. */
const SLOPE = 200 / Math.sqrt(Math.PI);
const lifeTo = (radius: number) => (2 * (0.002 ** -0.5 - radius ** -0.5)) / (1e-11 * SLOPE ** 3);

test("a tilted penny grows to its toughness, and initial(...) is before that", async () => {
  const { growth, reports } = await grown(
    [
      SPACE,
      "crack c: ellipse { center = (1, 2, 3) mm, normal = (1, 2, 2), radii = (2, 2) mm }",
      "load on c { pressure = 100 MPa }\ngrow: fatigue {}\nreport length = c.length",
      "report before = initial(front(c, (0, 1, -1) m).KI)\nreport after = front(c, (0, 1, -1) m).KI",
    ],
    { strength: ", toughness = 9 MPa*sqrt(m)" },
  );
  const radius = (9 / SLOPE) ** 2;
  expect(growth.stop).toBe("toughness");
  expect(Math.abs(growth.cycles - lifeTo(radius))).toBeLessThan(growth.errors.cycles);
  expect(Math.abs(Number(reports.length) / 2 - radius)).toBeLessThan(growth.errors.position);
  expect(Number(reports.before) / 1e6).toBeCloseTo(SLOPE * Math.sqrt(0.002), 1);
  expect(Number(reports.after) / 1e6).toBeCloseTo(9, 1);
});

test.each([
  ["max_cycles", "grow: fatigue { max_cycles = 1e6, ratio = 0.1 }", ""],
  [
    "a steady load",
    "load held on c { pressure = -30 MPa }\ngrow: fatigue { max_extension = 2 mm, steady = [held] }",
    "",
  ],
  ["blocks", 'grow: fatigue { max_extension = 2 mm, spectrum = "blocks.csv" }', ", threshold = 3 MPa*sqrt(m)"],
  [
    "retardation",
    `grow: fatigue { max_extension = 1 mm, spectrum = "history.csv"
      retardation: wheeler { exponent = 1.5, yield = 400 MPa } }`,
    "",
  ],
])("with %s, a penny grows as the axisymmetric solver has it", async (_, grow, law) => {
  const { growth } = await grown([SPACE, ellipse(2), PULL, grow], { law });
  const flat = [SPACE, "crack c: line { from = (0, 0), to = (2, 0) mm }", PULL.replace("szz", "syy"), grow];
  const { growth: exact } = await grown(flat, { law, analysis: "axisymmetric" });
  expect(growth.stop).toBe(exact.stop);
  expect(Math.abs(growth.cycles - exact.cycles)).toBeLessThanOrEqual(growth.errors.cycles);
  expect(Math.abs(growth.extension - exact.extension)).toBeLessThan(growth.errors.position);
});

test("a part of a front that is below the threshold waits for the rest", async () => {
  const law = ", threshold = 4.2 MPa*sqrt(m)";
  const statements = [SPACE, ellipse(3, 1), PULL, "grow: fatigue { max_extension = 0.2 mm }"];
  const { growth } = await grown(statements, { law });
  expect(growth.stop).toBe("extension");
  expect(Math.abs(growth.history.at(-1).cracks.c.length - 0.006)).toBeLessThan(2 * growth.errors.position);
  const asleep = await grown(statements.with(2, PULL.replace("100", "50")), { law });
  expect(asleep.growth).toMatchObject({ stop: "threshold", extension: 0 });
});

test("two cracks stop where they meet", async () => {
  const { growth } = await grown([SPACE, ellipse(1, 1, "a", -2), ellipse(1, 1, "c", 2), PULL, "grow: fatigue {}"]);
  expect(growth.stop).toBe("boundary");
  expect(Object.entries(growth.arrivals).flat().sort()).toEqual(["a", "c"]);
  expect(growth.extension).toBeCloseTo(0.001, 5);
});

test("a crack under shear is said to leave its plane", async () => {
  const statements = [SPACE, ellipse(2), "grow: fatigue { max_extension = 0.2 mm }"];
  expect((await grown([...statements, "load on b { szz = 100 MPa, sxz = 20 MPa }"])).codes).toEqual(["leaves-plane"]);
  expect((await grown([...statements, "load on b { szz = 100 MPa, sxz = 2 MPa }"])).codes).toEqual([]);
});

test("a through crack that is not flat cannot grow", () => {
  const source = sourceOf([
    "body b: box { from = (0, -1, 0) m, to = (1, 1, 1) m, material = steel }",
    "crack c: polyline { points = [(0, 0), (0.2, 0) m, (0.3, 0.1) m] }",
    "load on b.top, b.bottom { tension = 1 MPa }\ngrow: fatigue {}",
  ]);
  expect(compile(source).diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(/is not flat/)]);
});

test("the stored plan of a growing solid still solves", async () => {
  const { runs } = await run(JSON.parse(readFileSync("test/stored/solid-growth-format-1.json", "utf8")));
  expect(runs.map(({ ok }) => ok)).toEqual([true]);
});

test("--out has every point of every beach mark", () => {
  const folder = mkdtempSync(join(tmpdir(), "crack-"));
  writeFileSync(join(folder, "a.crack"), readFileSync("test/stored/solid-growth.crack"));
  const { status, stdout } = crack(["run", join(folder, "a.crack"), "--json", "--out", join(folder, "out")]);
  expect(status).toBe(0);
  const read = (name: string) => readFileSync(join(folder, "out", name), "utf8");
  const points = JSON.parse(stdout).runs[0].growth.history.flatMap(({ cracks }) => cracks.c.fronts[0].points);
  expect(read("growth.csv").trim().split("\n")).toHaveLength(points.length + 1);
  expect(read("penny.marks.vtu")).toContain(`NumberOfPoints="${points.length}"`);
  expect(readdirSync(join(folder, "out"))).toContain("penny.fronts.vtu");
  for (const title of ["Beach marks of c", "Length against cycles"]) expect(read("report.html")).toContain(title);
});
