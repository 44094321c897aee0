import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, run } from "../index.js";
import { crack } from "./support/command.js";
import { cubeMesh, FACES } from "./support/gmsh.js";
import { planOf, problem, solve } from "./support/solve.js";

const solid = (...statements: string[]) => problem(statements.join("\n"), "solid");
const SPACE = "body b: infinite { material = steel }";
const CUBE = "body b: box { from = (-1, -1, -1) m, to = (1, 1, 1) m, material = steel }";
const PENNY = "crack c: ellipse { center = (0, 0, 0), normal = (0, 0, 1), radii = (0.3, 0.3) m }";
const PRESSURE = "load on c { pressure = 1 MPa }";

function errorOf(source: string, options = {}): string {
  const { plan, diagnostics } = compile(source, options);
  expect(plan).toBeUndefined();
  return diagnostics.map(({ message }) => message).join("\n");
}

test("the stored plan of a solid still solves", async () => {
  const { runs } = await run(JSON.parse(readFileSync("test/stored/solid-format-1.json", "utf8")));
  expect(runs.map(({ ok }) => ok)).toEqual([true]);
});

test("a plane problem may give its own meaning to the names that solids use", async () => {
  const source = problem(`${SPACE}\ncrack front: line { from = (-z, 0), to = (z, 0) }
    load on b { syy = box }\nexpect front.end.KI = box * sqrt(pi * z) within 0.01 %`);
  expect((await solve(`let z = 1 m\nlet box = 1 MPa\n${source}`)).ok).toBe(true);
});

test("--out lists every point of a front", () => {
  const folder = mkdtempSync(join(tmpdir(), "crack-"));
  writeFileSync(join(folder, "a.crack"), solid(SPACE, PENNY, PRESSURE));
  const { status, stdout } = crack(["run", join(folder, "a.crack"), "--json", "--out", join(folder, "out")]);
  expect(status).toBe(0);
  const [{ points, closed, length }] = JSON.parse(stdout).runs[0].fronts.c;
  expect(closed).toBe(true);
  expect(length).toBeCloseTo(0.6 * Math.PI, 5);
  for (const { KI, errors } of points) expect(Math.abs(KI - 2e6 * Math.sqrt(0.3 / Math.PI))).toBeLessThan(errors.K);
  const rows = readFileSync(join(folder, "out", "fronts.csv"), "utf8").trim();
  expect(rows.split("\n")).toHaveLength(points.length + 1);
});

describe("a Gmsh mesh", () => {
  function meshed(text: string): [string, object] {
    const folder = mkdtempSync(join(tmpdir(), "crack-"));
    writeFileSync(join(folder, "cube.msh"), text);
    const body = 'body b: mesh { file = "cube.msh", unit = m, material = steel }';
    return [solid(body, PENNY, "load on b.low, b.high { tension = 1 MPa }"), { path: join(folder, "a.crack") }];
  }

  test("gives the K of the box that it is, in either version", async () => {
    const [old, recent] = (["2.2", "4.1"] as const).map((version) => planOf(...meshed(cubeMesh(version))));
    expect(recent).toEqual(old);
    const box = await solve(solid(CUBE, PENNY, "load on b.back, b.front { tension = 1 MPa }"));
    const [own] = (await run(recent)).runs;
    expect(own.fronts.c[0].points[0].KI / box.fronts.c[0].points[0].KI).toBeCloseTo(1, 3);
  });

  const turned = (face: string) => face.split(" ").reverse().join(" ");
  test.each([
    [/is open/, cubeMesh("2.2", FACES.slice(0, 5))],
    [/is inside out/, cubeMesh("4.1", FACES.map(turned))],
    [/face opposite ways/, cubeMesh("2.2", [turned(FACES[0]), ...FACES.slice(1)])],
    [/is binary/, cubeMesh("4.1").replace("4.1 0", "4.1 1")],
    [/has no end/, cubeMesh("4.1").slice(0, -20)],
    [/there is no node 9/, cubeMesh("2.2", ["1 3 4 9"])],
    [/not a Gmsh mesh/, "solid cube"],
  ])("is refused with %s", (message, text) => {
    expect(errorOf(...meshed(text))).toMatch(message);
  });
});

test.each([
  [/not support static growth/, SPACE, PENNY, PRESSURE, "grow: static { max_extension = 1 m }"],
  [/only plane problems/, SPACE, PENNY, PRESSURE, "solve { method = xfem }"],
  [/not support/, SPACE, PENNY.replace(" }", ", faces = contact }"), PRESSURE],
  [/outside/, CUBE, PENNY.replace("(0, 0, 0)", "(5, 0, 0) m"), PRESSURE],
  [/in two|no front/, CUBE, PENNY.replace("0.3, 0.3", "3, 3"), PRESSURE],
  [/net force/, CUBE, PENNY, "load on b.top { tension = 1 MPa }"],
  [/outside/, CUBE, PENNY, PRESSURE, "report s = field((2, 0, 0) m).sxx"],
])("a solid is refused with %s before it is solved", (message, ...statements) => {
  expect(errorOf(`import "std/materials"\n${solid(...statements)}`)).toMatch(message);
});

test.each([
  ["fix on b.left { uz = 1 um }", ["support-jump"]],
  ["fix on b.left { un = 1 um }", ["support-jump"]],
  ["fix on b.left { uz = 1e-6 * z }", []],
  ["fix on b.front { uz = 1 um }", []],
])("beside a clamped face, %s gives %j", (fix, codes) => {
  const box = "body b: box { from = (0, 0, 0), to = (1, 1, 1) m, material = steel }";
  const { diagnostics } = compile(problem(`${box}\nfix on b.back { ux = 0, uy = 0, uz = 0 }\n${fix}`, "solid"));
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

test.each([
  [2, []],
  [1, ["unbalanced"]],
])("a bearing on two holes, against %i times its force, gives %j", (times, codes) => {
  const source = solid(
    "body b: box { from = (-2, -1, -0.2) m, to = (2, 1, 0.2) m, material = steel }",
    "for i in 1..2 { hole h[i]: cylinder { from = (2 * i - 3, 0, -1) * 1 m, to = (2 * i - 3, 0, 1) * 1 m, radius = i * 0.2 m } }",
    "load on h[1], h[2] { bearing = (3, 0, 0) kN }",
    `load on b.left { force = (-3, 0, 0) * ${times} kN }`,
  );
  expect(compile(source).diagnostics.map(({ code }) => code)).toEqual(codes);
});
