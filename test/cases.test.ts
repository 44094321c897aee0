// Problem files whose own expects are the test.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, run } from "../index.js";
import { planOf } from "./support/solve.js";

const filesIn = (folder: string) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".crack") ? [`${folder}/${name}`] : []));

test.each([
  ...filesIn("test/cases/plane"),
  ...filesIn("test/cases/growth"),
  ...filesIn("test/cases/coupled"),
  ...filesIn("test/cases/axisymmetric"),
  ...filesIn("test/cases/dynamic"),
  ...filesIn("test/cases/scale"),
  ...filesIn("test/closed-forms"),
  ...filesIn("test/handbook"),
  "test/language/values.crack",
])("%s", async (path) => {
  const { runs } = await run(planOf(readFileSync(path, "utf8"), { path }));
  const errors = runs.flatMap(({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error"));
  expect(errors.map(({ at, message, hint }) => `${at.line}: ${message}: ${hint}`)).toEqual([]);
  expect(runs.length).toBeGreaterThan(0);
  for (const { expects } of runs) expect(expects.filter(({ passed }) => passed).length).toBeGreaterThan(0);
});

describe("refused", () => {
  const MESSAGES = {
    "crack-outside": /crack c lies outside the body/,
    "cut-in-two": /crack c cuts the body in two/,
    "field-the-material-lacks": /steel has no electric constants/,
    "missing-unit": /E needs a unit of stress/,
    "misspelt-edge": /did you mean plate\.top\?/,
    unbalanced: /net force is \(0, 1000\) N\/mm and the net moment is 0 .*add a support/,
    "unstable-material": /nu must lie between -1 and 0\.5/,
    "wrong-dimension": /expected a stress, got a force/,
  };

  test.each(filesIn("test/cases/refused"))("%s", (path) => {
    const source = readFileSync(path, "utf8");
    const { plan, diagnostics } = compile(source, { path });
    expect(plan).toBeUndefined();
    expect(diagnostics).toHaveLength(1);
    const [{ message, hint, excerpt }] = diagnostics;
    expect(`${message} ${hint}`).toMatch(MESSAGES[/([\w-]+)\.crack$/.exec(path)[1]]);
    expect(excerpt.includes("<- here")).toBe(source.includes("<- here"));
  });
});
