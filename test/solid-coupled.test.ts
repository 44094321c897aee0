import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, run } from "../index.js";
import { planOf, solve } from "./support/solve.js";

const COMPOSITE = `material m: transversely_isotropic {
  c11 = 226 GPa, c12 = 125 GPa, c13 = 124 GPa, c33 = 216 GPa, c44 = 44 GPa
  e31 = -2.2 C/m^2, e33 = 9.3 C/m^2, e15 = 5.8 C/m^2, kappa11 = 5.6 nF/m, kappa33 = 6.3 nF/m
  h31 = 290 N/(A*m), h33 = 350 N/(A*m), h15 = 275 N/(A*m), mu11 = 297e-6 N/A^2, mu33 = 83e-6 N/A^2
  conductivity = 9 W/(m*K), expansion = 1e-5 K^-1 }`;
const ISOTROPIC = "material m: isotropic { E = 70 GPa, nu = 0.3, conductivity = 9 W/(m*K), expansion = 2e-5 K^-1 }";
const sourceOf = (...statements: string[]) => `${COMPOSITE}\nproblem p: solid {\n${statements.join("\n")}\n}`;
const SPACE = "body b: infinite { material = m, axis3 = (1, 2, 3) }";
const CUBE = "body b: box { from = (-1, -1, -1) m, to = (1, 1, 1) m, material = m }";
const ELLIPSE = "crack c: ellipse { center = (0, 0, 0), normal = (0, 1, 1), along = (1, 0, 0), radii = (0.4, 0.3) m }";

test.each(["point-sources", "cracks"])("solid-coupled/%s.crack", async (name) => {
  const { runs } = await run(planOf(readFileSync(`test/cases/solid-coupled/${name}.crack`, "utf8")));
  expect(runs.length).toBeGreaterThan(0);
  expect(runs.filter(({ ok }) => !ok).map(({ diagnostics }) => diagnostics)).toEqual([]);
});

test.each(["impermeable", "permeable"])(
  "on an %s ellipse under a polynomial, elements agree with the series",
  async (faces) => {
    const reports = [
      ...["KI", "KII", "KIII", "KD", "KB", "G", "angle"].map(
        (name) => `report ${name} = front(c, (3, 1, -1) m).${name}`,
      ),
      ...["normal", "slide", "tear", "potential"].map(
        (name) => `report ${name} = opening(c, (0.1, 0.1, -0.1) m).${name}`,
      ),
    ];
    const statements = [
      SPACE,
      ELLIPSE.replace(" }", `, electric = ${faces} }`),
      "load on b { szz = 1 MPa, sxy = 0.3 MPa, Dz = 2e-4 C/m^2, By = 10 mT }",
      "load on c { pressure = 9 MPa * x * (y + 0.1 m) ^ 2 / 1 m^3 }",
      ...reports,
    ];
    const [exact, own] = [
      await solve(sourceOf(...statements)),
      await solve(sourceOf(...statements, "solve { method = galerkin }")),
    ];
    expect(exact.unknowns).toBeLessThan(60);
    expect(own.unknowns).toBeGreaterThan(500);
    for (const [name, value] of Object.entries(exact.reports))
      expect(Math.abs(Number(own.reports[name]) - Number(value)), name).toBeLessThan(own.reportErrors[name]);
    expect(exact.reports.potential === 0).toBe(faces === "permeable");
  },
);

test("a block that is heated evenly and is free has no stress, and one between walls has that of its expansion", async () => {
  const heated = [CUBE, "fix on b.top { temperature = 50 K }", "report s = field((0.2, 0.1, 0.3) m).sxx"];
  const { reports } = await solve(sourceOf(...heated).replace(COMPOSITE, ISOTROPIC));
  expect(Math.abs(Number(reports.s))).toBeLessThan(1);
  const held = await solve(sourceOf(...heated, "fix on b.left, b.right { ux = 0 }").replace(COMPOSITE, ISOTROPIC));
  expect(Number(held.reports.s) / (-70e9 * 2e-5 * 50)).toBeCloseTo(1, 4);
});

test.each([
  [/electric loads are not balanced/, CUBE, "load on b.top { Dn = 1 C/m^2 }"],
  [/electric loads are not balanced/, CUBE, "load at (0, 0, 0) { charge = 1 nC }"],
  [/heat fluxes are not balanced/, CUBE, "load on b.top { heat_flux = 1 W/m^2 }"],
  [/potential jumps/, CUBE, "fix on b.top { potential = 1 V }", "fix on b.left { potential = 0 }"],
  [/temperature jumps/, CUBE, "fix on b.top { temperature = 1 K }", "fix on b.left { temperature = 0 }"],
  [/must be uniform/, SPACE, ELLIPSE, "load on b { qx = 1 W/m^3 * y }"],
  [/needs an isotropic solid/, SPACE, ELLIPSE, "load on b { szz = 1 MPa }", "solve { extraction = interaction }"],
])("a coupled solid is refused with %s", (message, ...statements) => {
  const { plan, diagnostics } = compile(sourceOf(...statements));
  expect(plan).toBeUndefined();
  expect(diagnostics.map((each) => each.message).join("\n")).toMatch(message);
});

test("the stored plan of a coupled solid still solves", async () => {
  const { runs } = await run(JSON.parse(readFileSync("test/stored/solid-coupled-format-1.json", "utf8")));
  expect(runs.map(({ ok }) => ok)).toEqual([true]);
});
