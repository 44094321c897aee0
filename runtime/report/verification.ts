// A verification as text.

import { showError, showNumber } from "../format.js";
import { largest } from "../numerics/arrays.js";
import type { AnyRun } from "../plan.js";
import type { RunResult } from "../results.js";
import type { Disagreement, SolvedWay, Verification, WayName } from "../verify/verification.js";
import { type Column, errorText, reportColumns, type Solved, tipColumns, tipRows } from "./columns.js";
import { headingOf } from "./params.js";
import { layOut, paragraphsOf } from "./text-table.js";

type Row = Solved & { readonly way: SolvedWay };

const MAX_DISAGREEMENTS = 10;

const WAY: Column<Pick<Row, "way">>[] = [
  { title: "method", isText: true, cell: ({ way }) => way.method },
  { title: "extraction", isText: true, cell: ({ way }) => way.extraction },
];

const SUMMARY: Column<Row>[] = [
  ...WAY,
  { title: "unknowns", cell: ({ result }) => String(result.unknowns) },
  { title: "time", unit: "s", cell: ({ way }) => way.seconds.toFixed(2) },
  {
    title: "error",
    unit: "of max K",
    cell: ({ result }) => errorText(worstErrorOf(result), result),
  },
  { title: "difference", unit: "of max K", cell: ({ way }) => showError(way.difference) },
  { title: "share", unit: "of allowed", cell: ({ way }) => way.share.toFixed(2) },
];

/** `isCompared` says whether any two ways have a value in common. */
export function verificationTable(swept: AnyRun, verification: Verification, isCompared: boolean): string {
  // The heading has the params, so the tables need no column for them.
  const run = { ...swept, params: [] };
  const rows = verification.ways.map((way) => ({ run, result: way.result, way }));
  return paragraphsOf([
    [
      headingOf(
        run,
        swept.params.filter((param) => param.swept || !param.unused),
      ),
    ],
    tipLines(rows),
    rows.length > 0 && run.reports.length > 0 ? layOut(rows, [...WAY, ...reportColumns(rows)]) : [],
    rows.length > 0 ? layOut(rows, SUMMARY) : [],
    [...skippedLines(verification), ...verdictLines(verification, isCompared)].map((line) => `  ${line}`),
  ]);
}

function worstErrorOf({ tips, fronts = {} }: RunResult): number {
  const along = Object.values(fronts).flatMap((own) => own.flatMap(({ points }) => points));
  return largest([...Object.values(tips), ...along], ({ error }) => error);
}

function tipLines(rows: readonly Row[]): string[] {
  const byTip = tipRows(rows);
  if (byTip.length === 0) return [];
  const names = Object.keys(rows[0].result.tips);
  byTip.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  const [tip, ...values] = tipColumns(rows).filter(({ title }) => !["x", "y", "angle", "error"].includes(title));
  return layOut(byTip, [tip, ...WAY, ...values]);
}

/** A method that skips every extraction for one reason has one line. */
function skippedLines({ ways, skipped }: Verification): string[] {
  const lines = skipped.map((way) => {
    const isWhole =
      ways.every(({ method }) => method !== way.method) &&
      skipped.every(({ method, reason }) => method !== way.method || reason === way.reason);
    return `not ${isWhole ? way.method : nameOf(way)}, because ${way.reason}`;
  });
  return [...new Set(lines)];
}

function verdictLines({ ok, ways, disagreements }: Verification, isCompared: boolean): string[] {
  if (disagreements.length > 0) {
    const more = disagreements.length - MAX_DISAGREEMENTS;
    return [
      ...disagreements.slice(0, MAX_DISAGREEMENTS).map(disagreementLine),
      ...(more > 0 ? [`and ${more} more`] : []),
    ];
  }
  if (!ok) return ["FAILED"];
  if (ways.length === 1) return ["only one way applies, so nothing was compared"];
  if (!isCompared)
    return ["the ways have no tip, point of a front or numeric report in common, so nothing was compared"];
  const methods = new Set(ways.map(({ method }) => method)).size;
  return [`${ways.length} ways, by ${methods === 1 ? "one method" : `${methods} methods`}, agree within their errors`];
}

function disagreementLine({ between, quantity, values, errors }: Disagreement): string {
  const [first, second] = between.map(
    (way, k) => `${showNumber(values[k], 10)} ± ${showError(errors[k])} by ${nameOf(way)}`,
  );
  return `DISAGREE on ${quantity}, in SI units: ${first}, but ${second}`;
}

function nameOf({ method, extraction }: WayName): string {
  return `${method} with ${extraction}`;
}
