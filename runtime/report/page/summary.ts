// The table under the verdict: a row for each problem, with its worst run and its greatest K.

import { showError, showEstimate, withUnit } from "../../format.js";
import { largest, leastBy } from "../../numerics/arrays.js";
import { MODES, type Solved, tipRows } from "../columns.js";
import { worstFront } from "../creep/words.js";
import { highestPeak, motionRows, peakText } from "../dynamic/words.js";
import { grownRows, growthText } from "../growth.js";
import { type Markup, markup } from "../markup.js";
import { withSwept } from "../params.js";
import { type ProblemRecord, standingOf } from "../record.js";
import { allFrontRows } from "../solid/fronts.js";
import { frameOf, toneOf } from "./tables.js";

/** The worst first. */
const SEVERITY: readonly ReturnType<typeof standingOf>[] = [
  "failed",
  "unconverged",
  "expect failed",
  "error",
  "warned",
  "ok",
];

export function summaryOf(problems: readonly ProblemRecord[], hasFiles: boolean): Markup {
  const hasGrowth = problems.some(({ shown }) => shown.result.growth);
  const rows = problems.map(({ runs, shown }, k) => {
    const [{ run, input }] = runs;
    const worst = leastBy(runs, (record) => SEVERITY.indexOf(standingOf(record)));
    const alike = runs.filter((record) => standingOf(record) === standingOf(worst)).length;
    const status = alike < runs.length ? `${alike} ${standingOf(worst)}` : standingOf(worst);
    const cells = [
      markup`<a href="#problem-${k + 1}">${run.problem}</a>${hasFiles && markup`<small>${input.path}</small>`}`,
      runs.length,
      status,
      ...(hasGrowth ? [grownRows([shown]).map(growthText).at(0) ?? "-"] : []),
      ...peakOf(runs),
    ];
    return markup`<tr class="${toneOf(worst)}">${cells.map((cell) => markup`<td class="text">${cell}</td>`)}</tr>\n`;
  });
  const head = [
    "problem",
    "runs",
    "status",
    ...(hasGrowth ? ["growth stops at"] : []),
    problems.some(({ shown }) => shown.result.creep) ? "greatest at a front" : "greatest K in magnitude",
    "where",
    "worst relative error",
  ].map((title) => markup`<th class="text">${title}</th>`);
  return frameOf(head, rows);
}

/** The cells for the greatest value, where it is, and the worst error. */
function peakOf(runs: readonly Solved[]): string[] {
  const lost = runs.some(({ result }) => result.status === "failed") ? " (of the runs that have results)" : "";
  const end = worstFront(runs);
  if (end)
    return [
      end.text + lost,
      withSwept(end.creep.crack, end.run),
      showError(largest(runs, ({ result }) => result.creep?.error ?? 0)),
    ];
  const motions = motionRows(runs);
  if (motions.length > 0) {
    const row = highestPeak(motions);
    const where = withSwept(row.name, row.run);
    return [peakText(row) + lost, where, showError(largest(motions, ({ dynamics }) => dynamics.error))];
  }
  const rows = [
    ...tipRows(runs).filter(({ tip }) => !tip.reached),
    ...allFrontRows(runs).map((row) => ({ ...row, tip: row.point })),
  ];
  if (rows.length === 0) return ["-", "-", "-"];
  const { run, name, tip, mode } = leastBy(
    rows.flatMap((row) => MODES.map((each) => ({ ...row, mode: each }))),
    (row) => -Math.abs(row.tip[row.mode]),
  );
  const unit = runs[0].run.units.intensity;
  return [
    `${mode} = ${withUnit(showEstimate(tip[mode], tip.errors.K, unit, 7), unit)}${lost}`,
    withSwept(name, run),
    showError(largest(rows, (row) => Math.max(row.tip.error, row.result.growth?.error ?? 0))),
  ];
}
