import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, formatDiagnostic } from "../index.js";
import { crack, folderWith } from "./support/command.js";
import { problem } from "./support/solve.js";

const EDGE = "examples/edge-crack.crack";
const griffith = (more = "", stress = "10 ksi") =>
  `param a = 1 in\n${problem(`body b: infinite { material = steel }\ncrack c: line { from = (-a, 0), to = (a, 0) }\nload on b { syy = ${stress} }\n${more}`)}`;

describe("run", () => {
  test("prints JSON in SI units, and nothing else", () => {
    const { status, stdout, stderr } = crack([
      "run",
      EDGE,
      "--json",
      "--set",
      "a=30 mm",
      "--set",
      "sigma = 1 ksi",
      "--problem",
      "edge",
    ]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(JSON.parse(stdout)).toMatchObject({
      format: 1,
      runs: [
        {
          problem: "edge",
          params: { width: 0.1, a: 0.03, sigma: expect.closeTo(6894757.29, 1) },
          unknowns: expect.any(Number),
          tips: {
            "c.end": { x: 0.03, y: 0, KI: expect.closeTo(1.8476542 * 6894757.29 * Math.sqrt(0.03 * Math.PI), -1) },
          },
          reports: { Y: expect.closeTo(1.8476542, 5) },
          warnings: [],
        },
      ],
    });
  });

  test("prints a table in the file's own units, with a column for each sweep", () => {
    const source = griffith(
      "sweep a = [1, 4] in\nreport K = c.end.KI as MPa*sqrt(m)\nreport w = opening(c, (0, 0)).normal\nsolve { tolerance = 1e-2 }",
    );
    const lines = crack(["run", "g.crack"], folderWith({ "g.crack": source })).stdout.split("\n");
    const cells = lines.map((line) => line.trim().split(/ {2,}/));
    expect(cells).toContainEqual(["a", "tip", "x", "y", "KI", "KII", "G", "T", "angle", "error"]);
    expect(cells).toContainEqual([
      "in",
      "in",
      "in",
      "ksi*sqrt(in)",
      "ksi*sqrt(in)",
      "lbf/in",
      "ksi",
      "deg",
      "of max K",
    ]);
    expect(cells).toContainEqual(["in", "MPa*sqrt(m)", "in"]);
    expect(cells.find(([a, tip]) => a === "4" && tip === "c.end")[4]).toMatch(/^35\.449/);
  });

  test("shows fewer digits at a looser tolerance, all of them right", () => {
    const shown = ["1e-2", "1e-8"].map((tolerance) => {
      const source = readFileSync(EDGE, "utf8").replace("report", `solve { tolerance = ${tolerance} }\nreport`);
      return /Y = (\S+)/.exec(crack(["run", "e.crack"], folderWith({ "e.crack": source })).stdout)[1];
    });
    expect(shown[0].length).toBeLessThan(shown[1].length - 2);
    expect(Math.abs(Number(shown[0]) - Number(shown[1]))).toBeLessThan(1.5 * 10 ** (2 - shown[0].length));
  });

  test("sends warnings to standard error and into the JSON", () => {
    const { status, stdout, stderr } = crack(
      ["run", "g.crack", "--json"],
      folderWith({ "g.crack": griffith("", "-1 MPa") }),
    );
    expect(status).toBe(0);
    expect(stderr).toMatch(/^g\.crack:5:1: warning\[faces-overlap\]/);
    expect(JSON.parse(stdout).runs[0].warnings).toEqual([expect.stringContaining("overlap")]);
  });

  test.each([
    [
      "a failed expect",
      griffith("expect c.end.KI < 1 ksi*sqrt(in)"),
      /g\.crack:7:1: error\[expect-failed\][^]*got 17\.72/,
    ],
    [
      "a tolerance out of reach",
      griffith("crack d: line { from = (1.0000001 in, 0), to = (2 in, 0) }\nsolve { tolerance = 1e-12 }"),
      /error\[not-converged\]/,
    ],
    ["a file without a problem", "let a = 1", /no problem to run/],
  ])("exits with 1 after %s", (_, source, message) => {
    expect(crack(["run", "g.crack"], folderWith({ "g.crack": source }))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  test("reads a source however an editor has saved it", () => {
    const source = `// Größe\n${griffith("report r = 5 µm")}`.replaceAll("\n", "\r\n");
    const files = {
      "plain.crack": source,
      "bom.crack": `\uFEFF${source}`,
      "utf 16.crack": Buffer.from(`\uFEFF${source}`, "utf16le"),
      "big.crack": Buffer.from(`\uFEFF${source}`, "utf16le").swap16(),
      "windows.crack": Buffer.from(source, "latin1"),
    };
    const { runs } = JSON.parse(crack(["run", "--json", ...Object.keys(files)], folderWith(files)).stdout);
    expect(runs.map(({ reports }) => reports.r)).toEqual([5e-6, 5e-6, 5e-6, 5e-6, 5e-6]);
  });
});

describe("compile", () => {
  test("gives the same bytes from any folder, and a plan that runs alone as its source does", () => {
    const folder = folderWith({ "deep/edge-crack.crack": readFileSync(EDGE) });
    expect(crack(["compile", "deep/edge-crack.crack", "-o", "plan.json"], folder).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(["deep", "plan.json"]);
    const plan = readFileSync(join(folder, "plan.json"), "utf8");
    expect(plan).toBe(crack(["compile", EDGE]).stdout);
    const alone = folderWith({ "plan.json": plan });
    expect(crack(["run", "plan.json"], alone).stdout).toBe(crack(["run", EDGE]).stdout);
    expect(crack(["run", "plan.json", "--set", "a=1 mm"], alone).status).toBe(2);
  });

  test("gives a plan that, like a source, need not have the problem that another file has", () => {
    const folder = folderWith({ "plan.json": crack(["compile", EDGE]).stdout, "a.crack": griffith() });
    const { status, stdout } = crack(["run", "plan.json", "a.crack", "--problem", "p", "--json"], folder);
    expect([status, JSON.parse(stdout).runs.length]).toEqual([0, 1]);
    expect(crack(["run", "plan.json", "--problem", "egde"], folder)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/unknown-problem[^]*did you mean.*edge/),
    });
  });

  test("leaves an earlier plan alone when the source is wrong", () => {
    const folder = folderWith({ "bad.crack": "let a = b", "plan.json": "earlier" });
    expect(crack(["compile", "bad.crack", "-o", "plan.json"], folder).status).toBe(1);
    expect(readFileSync(join(folder, "plan.json"), "utf8")).toBe("earlier");
  });

  test("refuses a plan that is cut short", () => {
    const folder = folderWith({ "plan.json": crack(["compile", EDGE]).stdout.slice(0, 500) });
    expect(crack(["run", "plan.json"], folder)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^plan\.json:\d+:\d+: error\[bad-plan\]/),
    });
  });
});

describe("check", () => {
  test("is silent on good files", () => {
    expect(crack(["check", "examples", "test/closed-forms"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });

  test.each(readdirSync("test/cases/refused"))("refuses %s", (name) => {
    const path = `test/cases/refused/${name}`;
    expect(crack(["check", path])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(`^${path}:\\d+:\\d+: error`),
    });
  });

  test("parses as the library does, although its bundle is trimmed", () => {
    for (const source of readFileSync("test/language/errors.crack", "utf8").split("---\n")) {
      const wanted = compile(source, { path: "e.crack" }).diagnostics.map(formatDiagnostic).join("\n\n");
      expect(crack(["check", "e.crack"], folderWith({ "e.crack": source })).stderr).toContain(wanted);
    }
    expect(crack(["test", "test/language/values.crack"]).status).toBe(0);
  });
});

describe("test", () => {
  test("counts the expects under a folder, and a file that does not compile", () => {
    const folder = folderWith({
      "a/good.crack": griffith("sweep a = [1, 2] in\nexpect c.end.KI = 10 ksi * sqrt(pi * a) within 1e-4 %"),
      "a/b/bad.crack": griffith("expect c.end.KII > 1 MPa*sqrt(m)"),
      "broken.crack": "let a =",
      "notes.txt": "not a source",
    });
    expect(crack(["test", "."], folder)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\n2 passed, 2 failed\n$/),
    });
    expect(crack(["test", "a/good.crack"], folder)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\n2 passed, 0 failed\n$/),
    });
  });

  test("fails when there is nothing to check", () => {
    expect(crack(["test", EDGE])).toMatchObject({ status: 1, stderr: expect.stringContaining("no expect") });
  });
});

test.each([[[]], [["solve"]], [["run"]], [["run", EDGE, "--jsn"]], [["run", EDGE, "--set", "a"]]])(
  "crack %j is wrong usage",
  (args) => {
    expect(crack(args)).toMatchObject({ status: 2, stdout: "" });
  },
);

test.each([
  [["run", "missing.crack"]],
  [["run", "examples"]],
  [["run", EDGE, "--problem", "egde"]],
  [["compile", EDGE, "-o", "no/such/plan.json"]],
])("crack %j fails with a hint and no trace", (args) => {
  const { status, stderr } = crack(args);
  expect(status).toBe(1);
  expect(stderr).toContain("hint:");
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("--help and --version", () => {
  expect(crack(["--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/run[^]*check[^]*compile[^]*test/),
  });
  expect(crack(["--version"])).toMatchObject({
    status: 0,
    stdout: `${JSON.parse(readFileSync("package.json", "utf8")).version}\n`,
  });
});
