// What programs and stored files depend on: the schemas, and the package's exports.

import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import ts from "typescript";
import { expect, test } from "vitest";
import { run } from "../index.js";
import { schemaFiles } from "../scripts/schemas.js";

const json = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const [isPlan, isResults] = ["plan", "results"].map((name) =>
  new Ajv2020().compile(json(`schemas/${name}.schema.json`)),
);

test("the schemas are what the types give (npm run docs)", async () => {
  for (const [path, text] of await schemaFiles()) expect(readFileSync(path, "utf8")).toBe(text);
});

test.each(readdirSync("test/stored").filter((name) => name.endsWith(".json")))(
  "the stored %s fits its schema",
  (name) => {
    isPlan(json(`test/stored/${name}`));
    expect(isPlan.errors).toBeNull();
  },
);

test("the stored plans cover every analysis", () => {
  const runs = readdirSync("test/stored").flatMap((name) =>
    name.endsWith(".json") ? json(`test/stored/${name}`).runs : [],
  );
  const kinds = runs.flatMap(({ analysis, growth, evolution }) => [analysis, growth?.kind, evolution?.kind]);
  const all = [
    "plane_strain",
    "plane_stress",
    "antiplane",
    "axisymmetric",
    "solid",
    "static",
    "fatigue",
    "dynamic",
    "creep",
  ];
  expect(all.filter((kind) => !kinds.includes(kind))).toEqual([]);
});

test.each(["plane", "growth", "materials", "dynamic", "solid"])(
  "the results of the %s plan fit theirs",
  async (name) => {
    isResults(JSON.parse(JSON.stringify(await run(json(`test/stored/${name}-format-1.json`)))));
    expect(isResults.errors).toBeNull();
  },
);

test("an unknown key spoils a plan, and a missing or mistyped one spoils results", async () => {
  const plan = json("test/stored/plane-format-1.json");
  const [first] = (await run(plan)).runs;
  plan.runs[0].body.colour = "red";
  expect(isPlan(plan)).toBe(false);
  const fits = (change: object) => isResults({ format: 1, runs: [{ ...first, ...change }] });
  expect([{ later: 1 }, { tips: undefined }, { status: "done" }].map(fits)).toEqual([true, false, false]);
});

const ENTRIES = ["dist/types/index.d.ts", "dist/types/grammar/prettier/plugin.d.ts"];

test("the package has just these entries, with these values and types", () => {
  expect(Object.keys(json("package.json").exports)).toEqual([".", "./prettier", "./schemas/*", "./package.json"]);
  const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const [library, plugin] = ENTRIES.map((path) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .map(({ name }) => name)
      .sort()
      .join(" "),
  );
  expect(library).toBe(
    "Compilation CompileOptions Diagnostic GreensField Plan Results RunResult TipResult compile formatDiagnostic greensFunction run",
  );
  expect(plugin).toBe("default defaultOptions languages parsers printers");
});

test("the package's declarations are just those that its entries reach, and need no other package but Prettier", () => {
  const options = { module: ts.ModuleKind.NodeNext, strict: true, lib: ["lib.es2022.d.ts"], types: [] };
  const program = ts.createProgram(ENTRIES, options);
  const read = program
    .getSourceFiles()
    .filter(({ fileName }) => !/node_modules\/(prettier|typescript)\//.test(fileName));
  const shipped = readdirSync("dist/types", { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  expect(read.map(({ fileName }) => resolve(fileName)).sort()).toEqual(
    shipped.map((name) => resolve("dist/types", name)).sort(),
  );
  expect(read.flatMap((file) => program.getSemanticDiagnostics(file)).map(({ messageText }) => messageText)).toEqual(
    [],
  );
});
