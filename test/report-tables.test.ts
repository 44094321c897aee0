// The tables of the terminal and the page.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { reportsCsv } from "../runtime/report/csv.js";
import { summaryOf } from "../runtime/report/page/summary.js";
import { problemTable } from "../runtime/report/table.js";
import { abortedResult } from "../runtime/run-result.js";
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

test("a report keeps its unit in a sweep that starts at a bare 0", () => {
  const runs = solvedOf(
    `param shift = 1 mm\n${problem(`sweep shift = [0, 5 mm]
    body b: infinite { material = steel }
    crack c: line { from = (-10, 0) mm, to = (10, 0) mm }
    load on b { syy = 100 MPa }
    report twice = 2 * shift`)}`,
  );
  expect(problemTable(runs)).toMatch(/twice\n +mm\n +0 +0\n +5 mm +10\n/);
});

test.each([
  ["sweep n = [1, 2]", /SI\n +1 +0\.002\n +2 +4e-6\n/],
  ["sweep size = [1 in, 5.08 mm]", /mm\n +1 in +25\.4\n +5\.08 mm +5\.08\n/],
])("with %s, a power of a length is shown in a unit that suits every run", (sweep, shown) => {
  const runs = solvedOf(
    `param n = 1\nparam size = 2 mm\n${problem(`${sweep}
    body b: infinite { material = steel }
    crack c: line { from = (-10, 0) mm, to = (10, 0) mm }
    load on b { syy = 100 MPa }
    report power = size ^ n`)}`,
  );
  expect(problemTable(runs)).toMatch(shown);
});

describe("with a run that has failed", () => {
  const input = { path: "a.crack", runs: [], texts: [], warnings: [] };
  const source = readFileSync("test/stored/dynamic.crack", "utf8").replace(
    "expect c.end.speed",
    "report why = growth.stop\nexpect c.end.speed",
  );
  const [solved] = solvedOf(source);
  const runs = [
    { ...solved, input },
    { run: solved.run, result: abortedResult(solved.run, "no memory"), input },
  ];

  test("the summary says that its peak is that of the others", () => {
    expect(summaryOf([{ runs, shown: runs[0] }], false).source).toMatch(
      /peak KIII = [^<]* \(of the runs that have results\)/,
    );
  });

  test("a report of the stop gets no column for an error", () => {
    expect(reportsCsv(runs).split("\r\n")[0]).toBe("run,file,problem,status,vtk,report why,messages");
  });
});

test.each([
  ["atan2(c.end.y, c.end.x) = 0 within 1 deg", "expected 0 deg, got 30 deg, which is off by 30 deg"],
  ["c.end.angle - c.start.angle = atan(1) within 1 deg", "expected 45 deg, got "],
  ["atan2(c.end.y, c.end.x) + 10 deg < 0", "expected < 0 deg, got 40 deg"],
  ["0 < c.end.angle", " deg, got 0 deg"],
  ["c.end.angle = 0 within 0.01 rad", "expected 0 rad, got -0.754"],
  ["c.end.angle / 1 deg = 3 within 1", "expected 3, got -43.2"],
  ["c.end.KII / c.end.KI = tan(45 deg) within 1 %", "expected 1, got 0.577"],
])("the failure of expect %s says: %s", (claim, hint) => {
  const [{ result }] = solvedOf(
    problem(`body b: infinite { material = steel }
    crack c: line { from = -polar(1 m, 30 deg), to = polar(1 m, 30 deg) }
    load on b { syy = 100 MPa }
    expect ${claim}`),
  );
  expect(result.diagnostics[0].hint).toContain(hint);
});

test("a heading has the params that its problem reads, and the results have them all", () => {
  const params = `param a = 2 mm, param hidden = 1 mm, param idle = 3 * a, param base = 4 mm, param twice = 2 * base
    param factor = 5, param E = 70 GPa, param other = 6 mm
    let stress(k) = k * factor * 1 MPa
    material light: isotropic { E = E, nu = 0.3 }\n`;
  const runs = solvedOf(`${params}${problem(`let hidden = 7 mm
    body b: infinite { material = light }
    crack c: line { from = (-hidden, 0), to = (twice, 0) }
    load on b { syy = stress(2) }`)}
    problem q: antiplane {
      body b: infinite { material = steel }
      crack c: line { from = (-other, 0), to = (twice, 0) }
      load on b { syz = 1 MPa }
    }`);
  expect(runs.map((solved) => problemTable([solved]).split("\n")[0])).toEqual([
    "p: plane strain, base = 4 mm, twice = 8 mm, factor = 5, E = 70 GPa",
    "q: antiplane, base = 4 mm, twice = 8 mm, other = 6 mm",
  ]);
  expect(Object.keys(runs[1].result.params).join(" ")).toBe("a hidden idle base twice factor E other");
});
