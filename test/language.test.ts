import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CrackParser } from "../grammar/parser.js";
import { compile, formatDiagnostic } from "../index.js";
import { diagnosticsAsMarked } from "./support/marked.js";
import { planOf, problem, solve } from "./support/solve.js";

const INFINITE = "body b: infinite { material = steel }\nload on b { syy = 1 MPa }";

test("the grammar passes Chevrotain's own checks", () => {
  expect(() => new CrackParser(true)).not.toThrow();
});

describe("language/errors.crack", () => {
  const sections = readFileSync("test/language/errors.crack", "utf8").split("---\n");
  test.each(sections.map((source, k) => [k + 1, source]))("section %i", (_, source) => {
    const { diagnostics } = compile(source, { path: "test/language/errors.crack" });
    const { found, wanted } = diagnosticsAsMarked(source, diagnostics);
    expect(found).toEqual(wanted);
  });
});

test("a diagnostic shows its place, its line, a mark and a hint", () => {
  const [diagnostic] = compile("let a = 1 µm\r\nlet b = a + 2 kN\r\n", { path: "m.crack" }).diagnostics;
  expect(formatDiagnostic(diagnostic).split("\n")).toEqual([
    "m.crack:2:13: error[wrong-dimension]: expected a length, got a force",
    "  2 | let b = a + 2 kN",
    "    |             ^^^^",
    "    = hint: a length has a unit such as mm",
  ]);
});

test("chains of names may be long, and so may a running sum of results", async () => {
  const chain = Array.from({ length: 5000 }, (_, k) => `let a${k} = a${k + 1} + 1`).join("\n");
  const sum = "let S[0] = 0\nfor i in 1..490 { let S[i] = S[i - 1] + field((0, 0)).syy }";
  const { reports } = await solve(
    `${chain}\nlet a5000 = 0\n${problem(`${INFINITE}\n${sum}\nreport a = a0, report S = S[490]`)}`,
  );
  expect(reports).toEqual({ a: 5000, S: 490e6 });
});

test.each(["sin", "cos", "tan", "sec"])("%s warns of a bare angle of more than a turn", (name) => {
  expect(compile(`let a = ${name}(60)`).diagnostics).toMatchObject([{ code: "bare-angle", severity: "warning" }]);
});

describe("days and years", () => {
  const reportOf = (head: string, text: string) =>
    planOf(`${head}\n${problem(`${INFINITE}\nreport r = ${text}`)}`).runs[0].reports[0];

  test("are units straight after a value, and anywhere after as", () => {
    expect(reportOf("", "2 day").value).toBe(172_800);
    expect(reportOf("", "1 year / 1 h").value).toBe(8766);
    expect(reportOf("", "1 year^-1 * 1 day").value).toBeCloseTo(1 / 365.25, 15);
    expect(reportOf("", "1 m/s as m/day").unit.factor).toBeCloseTo(1 / 86_400, 18);
  });

  test.each(["16 m/day", "16 m/(day)", "1 m*day/4", "4 m/sqrt(day)*day/4"])(
    "leave a name its meaning in %s",
    (text) => {
      expect(reportOf("param day = 4", text).value).toBe(reportOf("", text.replaceAll("day", "4")).value);
    },
  );

  test("inside a unit are refused with the way to write them", () => {
    expect(compile("let v = 1 mm/year").diagnostics[0].hint).toContain("1 mm / 1 year");
  });
});

describe("imports", () => {
  const compileWith = (source: string, files: Record<string, string>) =>
    compile(source, { path: "dir/main.crack", readFile: (path) => files[path] }).diagnostics;

  test("are relative to the importing file, and a diamond is read once", () => {
    const files = {
      "dir/lib/a.crack": 'import "../base.crack"\nlet a = base',
      "dir/b.crack": 'import "./base.crack"\nlet b = base',
      "dir/base.crack": "let base = 1 mm + 1 s",
    };
    const found = compileWith('import "./lib/a.crack"\nimport "b.crack"\nlet c = a + b', files);
    expect(found.map(({ file, code }) => [file, code])).toEqual([["dir/base.crack", "wrong-dimension"]]);
  });

  test("may hold functions that read the results of a solid", () => {
    const files = { "dir/a.crack": "let deepest(c, a) = front(c, (a, 0, 0)).KI + 0 * field((0, 0, a)).szz" };
    const source = `import "a.crack"
material steel: isotropic { E = 200 GPa, nu = 0.3 }
problem p: solid {
  body b: infinite { material = steel }
  crack c: ellipse { center = (0, 0, 0), normal = (0, 0, 1), radii = (1, 1) mm }
  load on b { szz = 1 MPa }
  report K = deepest(c, 1 mm)
}`;
    expect(compileWith(source, files)).toEqual([]);
  });

  test("are warned of a unit that may have been meant as a name", () => {
    const files = { "dir/a.crack": "let h = 5 mm\nlet ratio = 100 mm/h" };
    expect(compileWith('import "a.crack"', files)).toMatchObject([
      { code: "unit-or-name", file: "dir/a.crack", line: 2 },
    ]);
  });

  test("may not form a cycle", () => {
    const [found] = compileWith('import "a.crack"', { "dir/a.crack": 'import "main.crack"' });
    expect(found.message).toBe("imports form a cycle: dir/main.crack -> dir/a.crack -> dir/main.crack");
  });

  test("may share a name that is not used, or that the file declares itself", () => {
    const files = { "dir/a.crack": "let k = 1", "dir/b.crack": "let k = 2" };
    const imports = 'import "a.crack"\nimport "b.crack"\n';
    expect(compileWith(imports, files)).toEqual([]);
    expect(compileWith(`${imports}let k = 3\nlet j = k`, files)).toEqual([]);
    expect(compileWith(`${imports}let j = k`, files)).toMatchObject([{ code: "ambiguous-name", line: 3 }]);
  });

  test("hide the standard library's names, so that a new one breaks no file", () => {
    const files = { "dir/mine.crack": "let pzt4 = 2 mm" };
    expect(compileWith('import "mine.crack"\nimport "std/materials"\nlet j = pzt4 + 1 mm', files)).toEqual([]);
  });
});

describe("params", () => {
  const source = `param n = 1\nparam a = 1 mm\nparam b = 2 * a\n${problem(`sweep n = [1, 2]\nsweep a = n * [1, 5] mm\n${INFINITE}`)}`;
  const valuesOf = (options = {}) => planOf(source, options).runs.map(({ params }) => params.map(({ value }) => value));

  test("sweep through every combination, the last fastest, and what is derived follows", () => {
    expect(valuesOf()).toEqual([
      [1, 0.001, 0.002],
      [1, 0.005, 0.01],
      [2, 0.002, 0.004],
      [2, 0.01, 0.02],
    ]);
  });

  test("are swept over the problem's own names, where those hide outer ones", () => {
    const outer = "material alloy: isotropic { E = 70 GPa, nu = 0.3 }\nparam m = alloy\nparam a = 1\nlet d = [1, 2]\n";
    const own = "material alloy: isotropic { E = 100 GPa, nu = 0.3 }\nsweep m = [alloy]\nreport E = m.E";
    expect(planOf(outer + problem(`${INFINITE}\n${own}`)).runs[0].reports[0].value).toBe(100e9);
    const looped = "for i in 1..2 { let d[i] = 10 * i }\nsweep a = [d[1], d[2]]";
    expect(compile(outer + problem(`${INFINITE}\n${looped}`)).diagnostics[0]).toMatchObject({ code: "bad-sweep" });
  });

  test("that are set are no longer swept", () => {
    expect(valuesOf({ set: { a: "1 in" } })).toEqual([
      [1, 0.0254, 0.0508],
      [2, 0.0254, 0.0508],
    ]);
  });

  test.each([
    [{ a: "5" }, "missing-unit"],
    [{ a: "5 MPa" }, "wrong-dimension"],
    [{ a: "5 +" }, "syntax"],
    [{ aa: "5 mm" }, "unknown-param"],
  ])("refuse the setting %o", (set, code) => {
    expect(compile(source, { set }).diagnostics).toMatchObject([{ code, file: "--set" }]);
  });
});

describe("hostile input gives diagnostics and nothing else", () => {
  const doubling = Array.from({ length: 40 }, (_, k) => `let f${k + 1}(s) = f${k}(s) + f${k}(s)`).join("\n");
  test.each([
    ["deep brackets", `let a = ${"(".repeat(1e5)}`, "syntax"],
    ["deep blocks", "a { ".repeat(1e5), "syntax"],
    ["many signs", `let a = ${"-".repeat(1e5)}1`, "syntax"],
    ["a long sum", `let a = ${"1 + ".repeat(1e5)}1`, "too-much"],
    ["a long cycle", Array.from({ length: 5000 }, (_, k) => `let a${k} = a${(k + 1) % 5000}`).join("\n"), "cycle"],
    ["doubling work", `let f0(s) = s\n${doubling}\nlet a = f40(1)`, "too-much"],
    [
      "a doubling formula",
      `let f(s) = s + s\n${problem(`${INFINITE}\nreport r = ${"f(".repeat(40)}field((0, 0)).ux${")".repeat(40)}`)}`,
      "too-much",
    ],
  ])("%s", (_, source, code) => {
    expect(compile(source).diagnostics.map((found) => found.code)).toContain(code);
  });

  test("names that objects inherit are plain names", () => {
    const source = `param __proto__ = 2\nlet constructor = 3\n${problem(`${INFINITE}\nreport toString = __proto__ * constructor`)}`;
    expect(planOf(source).runs[0].reports[0]).toMatchObject({ name: "toString", value: 6 });
    expect(compile(problem("constructor { }\nbody b: toString { }")).diagnostics.map(({ code }) => code)).toEqual([
      "unknown-block",
      "unknown-kind",
    ]);
  });

  test("mutations of valid sources", () => {
    const sources = ["examples/lug.crack", "test/closed-forms/forces.crack", "test/cases/plane/kinked-crack.crack"].map(
      (path) => readFileSync(path, "utf8").match(/[\w.]+|\s+|./g),
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(0, 1)), { minLength: 1, maxLength: 3 });
    const property = fc.property(fc.constantFrom(...sources), edits, (tokens, changes) => {
      const mutated = [...tokens];
      for (const [at, from, removed] of changes)
        mutated.splice(at % tokens.length, removed, tokens[from % tokens.length]);
      const { plan, diagnostics } = compile(mutated.join(""));
      expect(plan === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
      expect(JSON.stringify(plan ?? "")).not.toContain("null");
      for (const found of diagnostics) expect(formatDiagnostic(found)).not.toMatch(/NaN|undefined/);
    });
    fc.assert(property, { seed: 2, numRuns: 1500 });
  });
});
