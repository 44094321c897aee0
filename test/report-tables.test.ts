// The tables of the terminal and the page.

import { describe, expect, test } from "vitest";
import { problemTable } from "../runtime/report/table.js";
import { solveRun } from "../runtime/run.js";
import { creeping, NORTON, PENNY } from "./support/creep.js";
import { planOf, problem } from "./support/solve.js";

const solvedOf = (source: string) => planOf(source).runs.map((run) => ({ run, result: solveRun(run) }));
const elasticPenny = () =>
  solvedOf(
    problem(
      `body b: infinite { material = steel }
  crack c: ellipse { center = (0, 0, 0), normal = (0, 0, 1), radii = (10, 10) mm }
  load on b { szz = 100 MPa }`,
      "solid",
    ),
  );

describe("the table of a creep run", () => {
  const [run] = planOf(
    creeping(NORTON(3), PENNY, "load on b { szz = 100 MPa }", "evolve: creep { duration = 5000 s }"),
  ).runs;
  const [{ result }] = elasticPenny();
  const solvedWith = (...states: number[][]) => {
    const history = states.map(([time, normal, Ct, error]) => ({
      time,
      opening: { normal },
      errors: { normal: 5e-7 },
      front: [{ J: 0, Ct, errors: { J: 0, Ct: error } }],
    }));
    return { run, result: { ...result, creep: { crack: "c", time: history.at(-1).time, error: 0.04, history } } };
  };

  test("has times with the same decimals, no empty cell, and its error in a note", () => {
    const solved = solvedWith(
      [0, 12e-6],
      [4.332, 12e-6, 31, 6],
      [490.72, 24e-6, 1.52, 0.08],
      [5000, 131e-6, 1.41, 0.05],
    );
    expect(problemTable([solved]).split("\n").slice(2, 9)).toEqual([
      "    time  opening  max Ct",
      "       s       mm   W/m^2",
      "     0.0    0.012     -",
      "     4.3    0.012    30",
      "   490.7    0.024     1.5",
      "  5000.0    0.131     1.4",
      "  the tolerance is held against a relative error of 4e-2",
    ]);
  });

  test("has the end of each run of a sweep, with its error", () => {
    const runs = [0.25, 5000].map((time) => solvedWith([0, 12e-6], [time, 24e-6, 1.52, 0.08]));
    expect(problemTable(runs).split("\n").slice(4, 6)).toEqual([
      "     0.25    0.024     1.5      4e-2",
      "  5000.00    0.024     1.5      4e-2",
    ]);
  });
});

test("an even front has its extremes at a station", () => {
  const rows = problemTable(elasticPenny())
    .split("\n")
    .filter((line) => line.startsWith("  c "));
  expect(rows).toHaveLength(4);
  expect(rows[0]).toMatch(/max KI, min KI$/);
});
