// The results of one problem as text.

import { showEstimate, showNumber, withUnit } from "../format.js";
import { largest } from "../numerics/arrays.js";
import type { RunResult } from "../results.js";
import { type Column, reportColumns, reportsOf, reportText, type Solved, tipColumns, tipRows } from "./columns.js";
import { creepColumns, creepNotes, creepRows } from "./creep/words.js";
import { motionColumns, motionNotes, motionRows } from "./dynamic/words.js";
import { growthColumns, growthNotes, grownRows } from "./growth.js";
import { headingOf, withSwept } from "./params.js";
import { frontColumns, frontRows } from "./solid/fronts.js";
import { layOut, paragraphsOf } from "./text-table.js";

export type { Solved };

/** `runs` are the runs of one problem, of which there must be one. */
export function problemTable(runs: readonly Solved[]): string {
  return paragraphsOf([
    heading(runs),
    notedLines(grownRows(runs), growthColumns, growthNotes),
    notedLines(motionRows(runs), motionColumns, motionNotes),
    notedLines(creepRows(runs), creepColumns, creepNotes),
    tipLines(runs),
    frontLines(runs),
    zoneLines(runs),
    reportLines(runs),
    footer(runs),
  ]);
}

function heading(runs: readonly Solved[]): string[] {
  const [{ run }] = runs;
  const isSteady = (k: number): boolean => runs.every((other) => other.run.params[k]?.text === run.params[k].text);
  const isUsed = (k: number): boolean => runs.some((other) => !other.run.params[k]?.unused);
  const fixed = run.params.filter((param, k) => !param.swept && isSteady(k) && isUsed(k));
  return [headingOf(run, fixed)];
}

function tipLines(runs: readonly Solved[]): string[] {
  const rows = tipRows(runs);
  return rows.length === 0 ? [] : layOut(rows, tipColumns(runs));
}

function frontLines(runs: readonly Solved[]): string[] {
  const rows = frontRows(runs);
  return rows.length === 0 ? [] : layOut(rows, frontColumns(runs));
}

function notedLines<Row>(
  rows: readonly Row[],
  columns: (rows: readonly Row[]) => Column<Row>[],
  notes: (rows: readonly Row[]) => string[],
): string[] {
  return rows.length === 0 ? [] : [...layOut(rows, columns(rows)), ...notes(rows).map((note) => `  ${note}`)];
}

/** One line for each crack with contact, in each run. */
function zoneLines(runs: readonly Solved[]): string[] {
  return runs.flatMap(({ run, result }) => {
    const unit = run.units.length;
    return Object.entries(result.zones ?? {}).map(([crack, zones]) => {
      const parts = zones.map(({ state, to, error }) => {
        const end = error > 0 ? showEstimate(to, error, unit) : showNumber(to / unit.factor);
        return zones.length === 1 ? `${state} throughout` : `${state} to ${withUnit(end, unit)}`;
      });
      return `  faces of ${withSwept(crack, run)}: ${parts.join(", ")}`;
    });
  });
}

function reportLines(runs: readonly Solved[]): string[] {
  const reports = reportsOf(runs);
  if (reports.length === 0 || runs.every(({ result }) => result.status === "failed")) return [];
  if (runs.length === 1) {
    const width = largest(reports, ({ name }) => name.length);
    return reports.map(
      (report) => `  ${report.name.padEnd(width)} = ${withUnit(reportText(runs[0].result, report), report.unit)}`,
    );
  }
  return layOut(runs, reportColumns(runs));
}

function footer(runs: readonly Solved[]): string[] {
  const results = runs.map(({ result }) => result);
  const having = (status: RunResult["status"]): number => results.filter((result) => result.status === status).length;
  const ofRuns = (count: number, what: string): string[] =>
    count === 0 ? [] : [runs.length === 1 ? what : `${count} of ${runs.length} runs ${what}`];
  const expects = results.flatMap((result) => result.expects);
  const most = largest(results, ({ unknowns }) => unknowns);
  const notes = [
    ...(having("failed") === runs.length
      ? []
      : [runs.length === 1 ? `${most} unknowns` : `${runs.length} runs of up to ${most} unknowns`]),
    ...ofRuns(having("failed"), "FAILED"),
    ...ofRuns(having("unconverged"), "DID NOT REACH THE TOLERANCE"),
    ...ofRuns(results.filter(({ warnings }) => warnings.length > 0).length, "with warnings"),
    ...(expects.length > 0
      ? [`${expects.filter(({ passed }) => passed).length} of ${expects.length} expects met`]
      : []),
  ];
  return [`  ${notes.join("; ")}`];
}
