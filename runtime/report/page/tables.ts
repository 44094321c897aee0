// Tables for the page.

import { showNumber, withUnit } from "../../format.js";
import type { ExpectResult } from "../../results.js";
import {
  type Column,
  onDecimalPoint,
  reportColumns,
  reportsOf,
  reportText,
  type Solved,
  sweptColumns,
  tipColumns,
  tipRows,
} from "../columns.js";
import { creepColumns, creepNotes, creepRows } from "../creep/words.js";
import { motionColumns, motionNotes, motionRows } from "../dynamic/words.js";
import { FILES } from "../file-names.js";
import { grownRows, growthColumns, growthNotes } from "../growth.js";
import { type Content, type Markup, markup } from "../markup.js";
import { standingOf } from "../record.js";
import { frontColumns, frontRows } from "../solid/fronts.js";

const MAX_ROWS = 1000;
/** A table with more rows than this scrolls, on a screen. */
const LONG = 30;

/** How a row, a message or a verdict is coloured. */
export type Tone = "good" | "wary" | "bad";

export function toneOf(solved: Solved): Tone {
  const standing = standingOf(solved);
  return standing === "ok" ? "good" : standing === "warned" ? "wary" : "bad";
}

export function frameOf(head: Content, rows: readonly Markup[]): Markup {
  const table = markup`<table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table>`;
  if (rows.length <= LONG) return markup`<div class="table">${table}</div>`;
  return markup`<div class="table long" tabindex="0">${table}</div><p class="note on-screen">Scroll the table for its ${rows.length} rows.</p>`;
}

/** `whole` is the file that has the rows which do not fit. */
function tableOf<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  tone: (row: Row) => Tone,
  whole: string,
): Markup {
  const shown = rows.slice(0, MAX_ROWS);
  const cells = columns.map(({ cell, isText }) => (isText ? shown.map(cell) : onDecimalPoint(shown.map(cell))));
  const kinds = columns.map(({ isText }) => (isText ? "text" : "number"));
  const head = columns.map(
    ({ title, unit }, j) => markup`<th class="${kinds[j]}">${title}${unit && markup`<small>${unit}</small>`}</th>`,
  );
  const body = shown.map(
    (row, i) =>
      markup`<tr class="${tone(row)}">${cells.map((column, j) => markup`<td class="${kinds[j]}">${column[i]}</td>`)}</tr>\n`,
  );
  return markup`${frameOf(head, body)}
${rows.length > shown.length && markup`<p class="note wary">These are the first ${shown.length} of ${rows.length} rows. ${whole} has them all.</p>`}`;
}

function statusColumns(runs: readonly Solved[]): Column<Solved>[] {
  return runs.every((solved) => standingOf(solved) === "ok") ? [] : [{ title: "run", isText: true, cell: standingOf }];
}

export function growthSection(runs: readonly Solved[]): Content {
  const rows = grownRows(runs);
  return (
    rows.length > 0 &&
    markup`<h3>Growth</h3>${tableOf(rows, [...growthColumns(rows), ...statusColumns(runs)], toneOf, FILES.growth)}
<p class="note">${growthNotes(rows).map((note) => `${note}. `)}The results below are those of the final state.</p>`
  );
}

export function motionSection(runs: readonly Solved[]): Content {
  const rows = motionRows(runs);
  return (
    rows.length > 0 &&
    markup`<h3>Motion</h3>${tableOf(rows, [...motionColumns(rows), ...statusColumns(runs)], toneOf, FILES.history)}
<p class="note">${motionNotes(rows).map(asSentence)}${FILES.history} has the tips at every time.</p>`
  );
}

export function creepSection(runs: readonly Solved[]): Content {
  const rows = creepRows(runs);
  return (
    rows.length > 0 &&
    markup`<h3>Creep and plasticity</h3>${tableOf(rows, [...creepColumns(rows), ...statusColumns(runs)], toneOf, FILES.creep)}
<p class="note">${creepNotes(rows).map(asSentence)}${FILES.creep} has the whole front at every time.</p>`
  );
}

function asSentence(note: string): string {
  return `${note[0].toUpperCase()}${note.slice(1)}. `;
}

export function tipsSection(runs: readonly Solved[]): Content {
  const rows = tipRows(runs);
  return (
    rows.length > 0 &&
    markup`<h3>Tips</h3>${tableOf(rows, [...tipColumns(runs), ...statusColumns(runs)], toneOf, FILES.tips)}
<p class="note">Each number has only the digits that its estimated error supports, and a 0 cannot be told from zero. The error is that of each K, relative to the greatest K of its run.${runs[0].run.analysis !== "antiplane" && " The angle is the kink by maximum hoop stress, counter-clockwise from straight ahead."}${runs.some(({ result }) => result.status === "failed") && " Runs that failed have no row."}</p>`
  );
}

export function frontsSection(runs: readonly Solved[]): Content {
  const rows = frontRows(runs);
  return (
    rows.length > 0 &&
    markup`<h3>Fronts</h3>${tableOf(rows, [...frontColumns(runs), ...statusColumns(runs)], toneOf, FILES.fronts)}
<p class="note">The extremes along each front${runs.length === 1 && ", and a few stations"}. ${FILES.fronts} has every point. Each number has only the digits that its estimated error supports.</p>`
  );
}

export function reportsSection(runs: readonly Solved[]): Content {
  const reports = reportsOf(runs);
  if (reports.length === 0 || runs.every(({ result }) => result.status === "failed")) return undefined;
  const [only] = runs;
  const table =
    runs.length > 1
      ? tableOf(runs, [...reportColumns(runs), ...statusColumns(runs)], toneOf, FILES.reports)
      : tableOf(
          reports,
          [
            { title: "name", isText: true, cell: ({ name }) => name },
            { title: "value", isText: true, cell: (report) => withUnit(reportText(only.result, report), report.unit) },
          ],
          () => toneOf(only),
          FILES.reports,
        );
  return markup`<h3>Reports</h3>${table}`;
}

/** Those that are not met come first, where no limit on the rows can hide them. */
export function expectsSection(runs: readonly Solved[]): Content {
  const rows = runs
    .flatMap((solved) =>
      solved.result.expects.map((outcome, k) => ({ ...solved, outcome, unit: solved.run.expects[k].unit })),
    )
    .sort((a, b) => Number(a.outcome.passed) - Number(b.outcome.passed));
  type Row = (typeof rows)[number];
  const side = (title: keyof ExpectResult & ("left" | "right")): Column<Row> => ({
    title,
    isText: true,
    cell: ({ outcome: { [title]: value = "-" }, unit }) =>
      typeof value === "string" ? value : withUnit(showNumber(value / unit.factor), unit),
  });
  const columns: Column<Row>[] = [
    ...sweptColumns(runs),
    { title: "line", cell: ({ outcome }) => String(outcome.line) },
    { title: "expect", isText: true, cell: ({ outcome }) => outcome.text },
    side("left"),
    side("right"),
    { title: "outcome", isText: true, cell: ({ outcome }) => (outcome.passed ? "met" : "NOT MET") },
  ];
  return (
    rows.length > 0 &&
    markup`<h3>Expects</h3>${tableOf(rows, columns, ({ outcome }) => (outcome.passed ? "good" : "bad"), FILES.json)}
<p class="note">Both sides are rounded to six digits, whatever their errors.</p>`
  );
}
