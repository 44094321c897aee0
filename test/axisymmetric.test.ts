import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, run } from "../index.js";
import { Hoop } from "../runtime/axisymmetric/hoop.js";
import { drawingOf } from "../runtime/report/drawing/drawing.js";
import { gap, planOf, problem, solve } from "./support/solve.js";

const BAR = "body b: rectangle { from = (0, -1) m, to = (1, 1) m, material = steel }";
const SOLID = "body b: infinite { material = steel }";
const PULL = "load on b.top, b.bottom { tension = 1 MPa }";
const PENNY = "crack c: line { from = (0, 0), to = (0.5, 0) m }";
const CONE = "crack c: line { from = (0, 0), to = (0.3, -0.4) m }";

const revolved = (...statements: string[]) => problem(statements.join("\n"), "axisymmetric");

test.each([1e-4, 0.21, 0.3, 7.9, 8.1, 1e4])("the integrals round a ring at d^2 = %d are their sums", (square) => {
  const hoop = new Hoop();
  hoop.evaluate({ dx: 0, dy: Math.sqrt(square), r: 1, r0: 1, logShift: 0 }, true);
  const sum = (k: number, power: number) => {
    let all = 0;
    for (let j = 0; j < 20000; j++) {
      const u = 2 * Math.sin((Math.PI * (j + 0.5)) / 20000) ** 2;
      all += u ** k * (square + 2 * u) ** (-power / 2);
    }
    return (2 * Math.PI * all) / 20000;
  };
  for (const name of ["p0", "p1", "p2", "q0", "q1", "q2", "s0", "s1", "s2", "s3"])
    expect(hoop[name] / sum(Number(name[1]), { p: 1, q: 3, s: 5 }[name[0]])).toBeCloseTo(1, 11);
});

test("a shift of the logarithm does the same on both sides of where the series ends", () => {
  const [below, above] = [-1e-13, 1e-13].map((step) => {
    const hoop = new Hoop();
    hoop.evaluate({ dx: 0, dy: Math.sqrt(4 / 19) + step, r: 1, r0: 1, logShift: 0.7 }, false);
    return hoop;
  });
  for (const name of ["p0", "p1", "p2", "q0", "q1", "q2"]) expect(below[name] / above[name]).toBeCloseTo(1, 11);
});

test("closure and the opening agree on a cap in tension and torsion", async () => {
  const source = (settings: string) =>
    revolved(
      SOLID,
      "crack c: arc { from = (0, 1) m, through = polar(1 m, 60 deg), to = polar(1 m, 10 deg) }",
      "load on b { syy = 1 MPa, syz = 1 MPa * x / 1 m }",
      `solve { ${settings} }`,
    );
  const [closure, opening] = [await solve(source("extraction = closure")), await solve(source("tolerance = 1e-8"))];
  expect(closure.status).toBe("solved");
  expect(gap(closure.tips["c.end"], opening.tips["c.end"])).toBeLessThan(closure.tips["c.end"].errors.K);
});

test("a face that crosses the axis has its own load there, and equal radial and hoop stresses", async () => {
  const names = ["sxx", "syy", "szz"];
  const { status, reports } = await solve(
    revolved(BAR, CONE, PULL, ...names.map((name) => `report ${name} = field((0, 1) m).${name} / 1 MPa`)),
  );
  expect(status).toBe("solved");
  expect(reports.syy).toBeCloseTo(1, 5);
  expect(reports.sxx).toBeCloseTo(reports.szz, 8);
});

test("the neck between a torus and the axis is resolved at a loose tolerance", async () => {
  const source = (tolerance: number) =>
    revolved(
      SOLID,
      "hole h: circle { center = (0.31, 0) m, radius = 0.3 m }",
      "crack c: line { from = (0.31, 0) m, to = (0.76, 0.88) m }",
      "load on b { sxx = 2 MPa, szz = 2 MPa, syy = 1 MPa }",
      `solve { tolerance = ${tolerance} }`,
    );
  const [loose, tight] = [(await solve(source(1e-3))).tips["c.end"], (await solve(source(1e-7))).tips["c.end"]];
  expect(gap(loose, tight)).toBeLessThan(loose.errors.K);
});

test("friction takes its share from the torsion of a shut penny", async () => {
  const { tips } = await solve(
    revolved(
      SOLID,
      "crack c: line { from = (0, 0), to = (1, 0) m, faces = contact, friction = 0.3 }",
      "load on b { syy = -1 MPa, syz = 2 MPa * x / 1 m }",
    ),
  );
  const KIII = 1e6 * (8 / 3 / Math.sqrt(Math.PI) - (0.3 * Math.sqrt(Math.PI)) / 2);
  expect(gap(tips["c.end"], { KI: 0, KII: 0, KIII })).toBeLessThan(tips["c.end"].errors.K);
});

test("a ring that grows inwards stops at the axis", async () => {
  const { growth, tips } = await solve(
    revolved(BAR, "crack c: line { from = (1, 0) m, to = (0.7, 0) m }", PULL, "grow: static { max_extension = 2 m }"),
  );
  expect(growth.stop).toBe("boundary");
  expect(tips["c.end"].x).toBeLessThan(0.01);
});

test("the drawing shows the axis, which a plane problem lacks", () => {
  const statements = [BAR, PENNY, PULL].join("\n");
  const drawn = ["axisymmetric", "plane_strain"].map((kind) => drawingOf(planOf(problem(statements, kind)).runs[0]));
  expect(drawn.map((svg) => svg.includes(">axis<"))).toEqual([true, false]);
});

test("the stored plan of a solid of revolution still solves", async () => {
  const { runs } = await run(JSON.parse(readFileSync("test/stored/axisymmetric-format-1.json", "utf8")));
  expect(runs.map(({ ok }) => ok)).toEqual([true]);
});

describe("refused before anything is solved", () => {
  test.each([
    ["not-axisymmetric", /out of equilibrium/, SOLID, PENNY, "load on b { sxx = 1 MPa }"],
    ["not-axisymmetric", /out of equilibrium/, SOLID, PENNY, "load on b { syy = 1 MPa, sxy = 1 MPa }"],
    ["not-axisymmetric", /across the axis/, SOLID, PENNY, "load at (0, 1) m { force = (1, 0) kN }"],
    [
      "not-axisymmetric",
      /bearing/,
      SOLID,
      "hole h: circle { center = (2, 0) m, radius = 1 m }",
      "load on h { bearing = (0, 1) kN }",
    ],
    ["axisymmetric-lacks", /thickness/, BAR.replace(" }", ", thickness = 1 m }"), PENNY, PULL],
    ["axisymmetric-lacks", /radial support/, BAR, PENNY, `${PULL}\nfix at (1, 0) m { ux = 0 }`],
    ["axisymmetric-lacks", /orthotropic/, BAR.replace("steel", "carbon_im7_8552"), PENNY, PULL],
    ["axisymmetric-lacks", /heat/, BAR.replace("steel", "warm"), PENNY, "fix on b.top { temperature = 5 K }"],
    ["on-axis", /b\.left lies on the axis/, BAR, PENNY, "load on b.left { pressure = 1 MPa }"],
    ["on-axis", /ux must be 0/, BAR, PENNY, "fix on b.top { ux = 1 mm }"],
    ["beyond-axis", /no part at x > 0/, BAR, "crack c: line { from = (-0.5, 0) m, to = (-0.2, 0) m }", PULL],
    ["touches-axis", /single point/, BAR, "hole h: circle { center = (0.2, 0) m, radius = 0.2 m }", PULL],
    ["unbalanced-revolved", /force along the axis is 3141590 N/, BAR, PENNY, "load on b.top { tension = 1 MPa }"],
    ["unbalanced-revolved", /torque is 1570800 N/, BAR, PENNY, "load on b.top { syz = 1 MPa * x / 1 m }"],
    ["method-declines", /plane problem/, BAR, PENNY, `${PULL}\nsolve { method = xfem }`],
    ["method-declines", /plane problem/, BAR, PENNY, `${PULL}\nsolve { extraction = interaction }`],
  ])("%s: %s", (code, message, ...statements) => {
    const head = `import "std/materials"
      material warm: isotropic { E = 1 GPa, nu = 0.3, expansion = 1e-5 K^-1, conductivity = 1 W/(m*K) }\n`;
    expect(compile(head + revolved(...statements)).diagnostics).toMatchObject([
      { code, message: expect.stringMatching(message) },
    ]);
  });
});
