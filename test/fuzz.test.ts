// Damaged and outsized input gives diagnostics, and nothing else. language.test.ts and spectra.test.ts damage sources and tables.

import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, run } from "../index.js";
import { checkRun } from "../runtime/check.js";
import { validatePlan } from "../runtime/plan-reader.js";
import { cubeMesh } from "./support/gmsh.js";
import { planOf, problem } from "./support/solve.js";

const MESHED = problem(
  'body b: mesh { file = "a.msh", unit = 1 m, material = steel }\nload on b { szz = 1 MPa }',
  "solid",
);

test.each(["2.2", "4.1"] as const)("a damaged mesh of version %s", (version) => {
  const words = cubeMesh(version).split(/(?<=\s)/);
  const junk = fc.constantFrom(
    "",
    "0 ",
    "-1 ",
    "2 ",
    "7 ",
    "0.5 ",
    "1e15 ",
    "1e400 ",
    "1e-300 ",
    "NaN ",
    "\n",
    '"',
    "$Nodes\n",
    "__proto__ ",
  );
  let refused = 0;
  const property = fc.property(
    fc.array(fc.tuple(fc.noBias(fc.nat(words.length - 1)), junk), { minLength: 1, maxLength: 3 }),
    (edits) => {
      const text = edits.reduce((all, [at, word]) => all.with(at, word), words).join("");
      const { plan, diagnostics } = compile(MESHED, { readFile: () => text });
      for (const { message, hint } of diagnostics)
        expect(`${message} ${hint}`).not.toMatch(/undefined|Infinity|fault in crack/);
      if (plan) expect(validatePlan(JSON.parse(JSON.stringify(plan)))).toHaveProperty("plan");
      else refused++;
    },
  );
  fc.assert(property, { seed: 5, numRuns: 250 });
  expect(refused).toBeGreaterThan(100);
});

const slotsOf = (owner) =>
  Object.entries(owner).flatMap(([key, value]) => [[owner, key], ...(typeof value === "object" ? slotsOf(value) : [])]);

test.each(readdirSync("test/stored").filter((name) => name.endsWith(".json")))("a damaged %s", (name) => {
  const text = readFileSync(`test/stored/${name}`, "utf8");
  const junk = fc.constantFrom(
    undefined,
    null,
    0,
    -1,
    3,
    1e-9,
    1e300,
    "__proto__",
    "c",
    true,
    [],
    [[]],
    {},
    { run: 0 },
  );
  let refused = 0;
  const property = fc.property(fc.nat(), fc.noBias(fc.nat()), junk, (k, at, value) => {
    const plan = JSON.parse(text);
    plan.runs = plan.runs.slice(0, 1 + (k % plan.runs.length));
    const slots = slotsOf(plan.runs.at(-1));
    const [owner, key] = slots[at % slots.length];
    owner[key] = value;
    const checked = validatePlan(JSON.parse(JSON.stringify(plan)));
    const messages = "plan" in checked ? checkRun(checked.plan.runs.at(-1)) : [checked];
    for (const { message } of messages) expect(message).not.toMatch(/NaN|undefined/);
    if (messages.length > 0) refused++;
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
  expect(refused).toBeGreaterThan(75);
});

test("__proto__ is a plain name in a mesh, a plan and the results", async () => {
  const mesh = cubeMesh("2.2").replace('"low"', '"__proto__"').replace('"high"', '"constructor"');
  const source = MESHED.replace("b { szz", "b.__proto__, b.constructor { szz");
  expect(compile(source, { readFile: () => mesh }).diagnostics).toEqual([]);
  const plan = planOf(
    `param __proto__ = 2\n${problem(
      `body b: infinite { material = steel }
      crack __proto__: ellipse { center = (0, 0, 0), normal = (0, 0, 1), along = (1, 0, 0), radii = (1, 1) m }
      load on b { szz = 1 MPa }
      report __proto__ = 3`,
      "solid",
    )}`,
  );
  const [result] = JSON.parse(JSON.stringify(await run(JSON.parse(JSON.stringify(plan))))).runs;
  for (const key of ["params", "fronts", "reports", "reportErrors"])
    expect(Object.keys(result[key])).toEqual(["__proto__"]);
});

const INFINITE = "body b: infinite { material = steel }\nload on b { syy = 1 MPa }";

test.each([
  ["a source of 17 million characters", "let a = 1\n".repeat(1.7e6), "syntax"],
  [
    "a million crossings",
    problem(`${INFINITE}\nfor i in 1..1000 {
      crack d[i]: line { from = (i, 0) * 1 m, to = (i, 2000) * 1 m }
      crack e[i]: line { from = (0, i) * 1 m, to = (2000, i) * 1 m }
    }`),
    "too-many-meetings",
  ],
  [
    "a thousand rectangles",
    problem(
      `${INFINITE}\nfor i in 1..1000 { crack c[i]: rectangle { center = (3 * i, 0, 0) * 1 m, normal = (0, 1, 0), along = (1, 0, 0), radii = (1, 1) m } }`,
      "solid",
    ),
    "too-large",
  ],
])("%s is past a limit", (_, source, code) => {
  expect(compile(source).diagnostics.map((own) => own.code)).toEqual([code]);
});
