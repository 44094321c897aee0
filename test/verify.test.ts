import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { run } from "../index.js";
import { verificationTable } from "../runtime/report/verification.js";
import { solveRun } from "../runtime/run.js";
import { compare } from "../runtime/verify/compare.js";
import { waysOf } from "../runtime/verify/ways.js";
import { crack, folderWith } from "./support/command.js";
import { planOf, problem } from "./support/solve.js";

const slant = (extra = "", faces = "") =>
  problem(`body b: rectangle { from = (-1, -2) m, to = (1, 2) m, material = steel }
    crack c: line { from = (-0.3, -0.2) m, to = (0.3, 0.2) m${faces} }
    load on b.top, b.bottom { tension = 1 MPa }
    report gap = opening(c, (0, 0)).normal
    report doubt = c.end.error
    ${extra}`);
const runOf = (source: string) => planOf(source).runs[0];

describe("the ways of a run", () => {
  const optionsOf = (source: string) => waysOf(runOf(source)).map(({ run }) => run.solve);

  test("start with its own, and keep its discretisation from other methods", () => {
    const options = optionsOf(slant("solve { method = collocation, elements = 6, order = 2 }"));
    expect(options).toHaveLength(12);
    expect(options[0]).toMatchObject({ method: "collocation", extraction: "opening", elements: 6 });
    expect(options.filter(({ elements }) => elements).map(({ method }) => method)).toEqual(
      Array(3).fill("collocation"),
    );
  });

  test("take each method's tolerance, unless the run has loosened its own", () => {
    const galerkinUnder = (solve: string) => optionsOf(slant(solve)).find(({ method }) => method === "galerkin");
    expect(galerkinUnder("solve { method = xfem }").tolerance).toBe(1e-6);
    expect(galerkinUnder("solve { method = xfem, tolerance = 1e-2 }").tolerance).toBe(1e-2);
  });
});

describe("a comparison", () => {
  const run = runOf(slant());
  const result = solveRun(run);
  const own = { method: "galerkin", extraction: "opening", seconds: 1, result };
  const against = (change: object) =>
    compare(run, [own, { ...own, method: "green", result: { ...result, ...change } }]);
  const tip = result.tips["c.end"];
  const moved = (quantity: string, by: number) =>
    against({ tips: { ...result.tips, "c.end": { ...tip, [quantity]: tip[quantity] + by } } });

  test.each([
    ["KI", "K"],
    ["KII", "K"],
    ["G", "G"],
    ["T", "T"],
  ])("allows %s the sum of the two errors, and no more", (quantity, error) => {
    expect(moved(quantity, 1.9 * tip.errors[error])).toMatchObject({ ok: true, disagreements: [] });
    const verification = moved(quantity, 2.1 * tip.errors[error]);
    expect(verification).toMatchObject({ ok: false, disagreements: [{ quantity: `c.end.${quantity}` }] });
    expect(verification.ways[0].share).toBeCloseTo(1.05, 3);
    expect(verificationTable(run, verification, true)).toMatch(
      /DISAGREE on c\.end\..*galerkin with opening.*green with/,
    );
  });

  test("covers reports, but not those of an error", () => {
    const { disagreements } = against({ reports: { gap: 1.01 * result.reports.gap, doubt: 1 } });
    expect(disagreements.map(({ quantity }) => quantity)).toEqual(["gap"]);
  });

  test("fails with the run's own way, and only lists another that fails", () => {
    const failed = { ...result, status: "failed", diagnostics: [{ severity: "error", message: "it is too large" }] };
    expect(against(failed)).toMatchObject({ ok: true, skipped: [{ method: "green", reason: "it is too large" }] });
    expect(compare(run, [{ ...own, result: failed }, own]).ok).toBe(false);
  });
});

describe("crack verify", () => {
  const verify = (source: string, ...flags: string[]) =>
    crack(["verify", "p.crack", ...flags], folderWith({ "p.crack": source }));

  test("finds that the four methods agree", () => {
    const { status, stdout } = verify(slant("solve { tolerance = 3e-3 }"), "--json");
    const [{ ways, disagreements }] = JSON.parse(stdout).runs;
    expect([status, disagreements]).toEqual([0, []]);
    expect(new Set(ways.map(({ method }) => method)).size).toBe(4);
    expect(new Set(ways.map(({ result }) => result.tips["c.end"].KI)).size).toBe(ways.length);
  });

  test("says when there is nothing to compare, and why", () => {
    const { status, stdout } = verify(slant("", ", faces = contact"));
    expect(status).toBe(0);
    expect(stdout).toContain("not xfem, because it does not find where faces touch");
    expect(stdout).toContain("nothing was compared");
  });

  test("solves a run in time by its one method", () => {
    const { status, stdout } = verify(readFileSync("test/stored/dynamic.crack", "utf8"));
    expect(status).toBe(0);
    expect(stdout).toContain("only one way applies");
  });

  test("finds no agreement between ways that have no value to compare", () => {
    const plate = (report: string) =>
      problem(`body b: rectangle { from = (0, 0), to = (1, 1) m, material = steel }
      load on b.top, b.bottom { tension = 1 MPa }
      solve { tolerance = 1e-2 }
      ${report}`);
    expect(verify(plate("")).stdout).toContain("in common, so nothing was compared");
    expect(verify(plate("report s = field((0.5, 0.5) m).syy")).stdout).toContain("agree within their errors");
  });

  test("exits with 1 on a fault in the source", () => {
    const { status, stderr } = verify(slant("load on b.top { tension = 1 kN }"));
    expect([status, stderr]).toEqual([1, expect.stringContaining("wrong-dimension")]);
  });
});

test("the stored plan of heat and the other methods still solves", async () => {
  const { runs } = await run(JSON.parse(readFileSync("test/stored/methods-format-1.json", "utf8")));
  expect(runs.map(({ ok }) => ok)).toEqual([true, true, true]);
});
