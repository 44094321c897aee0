import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as library from "../index.js";
import { validatePlan } from "../runtime/plan-reader.js";
import { planOf } from "./support/solve.js";

const stored = () => JSON.parse(readFileSync("test/stored/plane-format-1.json", "utf8"));

test("the library exports just this", () => {
  expect(Object.keys(library).sort()).toEqual(["compile", "formatDiagnostic", "greensFunction", "run"]);
});

test.each(readdirSync("test/closed-forms"))("the plan of %s survives JSON and validation unchanged", (name) => {
  const plan = planOf(readFileSync(`test/closed-forms/${name}`, "utf8"));
  expect(validatePlan(JSON.parse(JSON.stringify(plan)))).toEqual({ plan });
});

// Users keep plans. Never regenerate this file; add another when the format grows.
test("a stored plan of format 1 still runs and meets its expects", async () => {
  const { runs } = await library.run(stored());
  expect(runs.map(({ ok }) => ok)).toEqual([true, true, true]);
  expect(runs.flatMap(({ expects }) => expects)).toHaveLength(8);
});

test.each([
  ["a later format", (plan) => (plan.format = 2), /format 2.*update crack/],
  ["results", (plan) => delete plan.type, /not a plan/],
  ["an unknown key", (plan) => (plan.runs[0].growth = {}), /runs\.0\.growth/],
  ["a string for a number", (plan) => (plan.runs[0].body.material.E = "1"), /runs\.0\.body\.material\.E/],
  [
    "an unknown operator",
    (plan) => (plan.runs[0].reports[0].value = { op: "eval", args: [] }),
    /reports\.0\.value\.op/,
  ],
  ["a result in a load", (plan) => (plan.runs[0].loads[0].value = { of: "length", crack: "c" }), /loads\.0\.value/],
])("%s is rejected", async (_, damage, message) => {
  const plan = stored();
  damage(plan);
  await expect(library.run(plan)).rejects.toThrow(message);
});

test("a damaged plan is rejected, refused or solved, but never breaks the solver", async () => {
  const slotsOf = (owner) =>
    Object.entries(owner).flatMap(([key, value]) => [
      [owner, key],
      ...(typeof value === "object" ? slotsOf(value) : []),
    ]);
  const values = fc.constantFrom(0, -1, 0.02, 1e300, 1e-300, "c", "plate", "", null, [], {});
  const property = fc.asyncProperty(fc.nat(2), fc.nat(), values, async (k, at, value) => {
    const plan = stored();
    plan.runs = [plan.runs[k]];
    plan.runs[0].solve.tolerance = 1e-2;
    const slots = slotsOf(plan.runs[0]).filter(([owner, key]) => typeof owner[key] === typeof value);
    const [owner, key] = slots[at % slots.length];
    owner[key] = value;
    if (!("plan" in validatePlan(plan))) return;
    expect(JSON.stringify(await library.run(plan))).not.toMatch(/null|NaN/);
  });
  await fc.assert(property, { seed: 3, numRuns: 400, endOnFailure: true });
});
