// The results of a problem, each in a line beside the statement that it answers. Loops and sweeps give one statement
// many results, and the note then sums them up.

import { showError, showEstimate, showQuantity, withUnit } from "../../runtime/format.js";
import { groupedBy, largest, leastBy } from "../../runtime/numerics/arrays.js";
import { type Crack, type Expect, type Position, type Report, TIP_ENDS } from "../../runtime/plan.js";
import { MODES, reportText, type Solved } from "../../runtime/report/columns.js";
import { worstFront } from "../../runtime/report/creep/words.js";
import { highestPeak, motionRows, peakText } from "../../runtime/report/dynamic/words.js";
import { grownRows, growthText, lifeOf } from "../../runtime/report/growth.js";
import { sweptText } from "../../runtime/report/params.js";
import { allFrontRows, greatestOf } from "../../runtime/report/solid/fronts.js";
import type { ExpectResult, TipResult } from "../../runtime/results.js";
import type { Note } from "../protocol.js";

export type PlacedNote = Omit<Note, "line"> & { readonly at: Position };

type Wording = Omit<Note, "line">;
type Row<T> = Solved & { readonly item: T };

const MOST_VALUES = 4;

export function notesOf(solved: readonly Solved[]): PlacedNote[] {
  const notes = <T extends { readonly at: Position }>(
    itemsOf: (each: Solved) => readonly T[],
    word: (rows: readonly Row<T>[]) => Wording | undefined,
  ): PlacedNote[] => {
    const all = solved.flatMap((each) => itemsOf(each).map((item): Row<T> => ({ ...each, item })));
    return groupedBy(all, ({ item }) => `${item.at.line}:${item.at.column}`).flatMap((rows) => {
      const wording = word(rows);
      return wording ? [{ at: rows[0].item.at, ...flagged(wording, rows) }] : [];
    });
  };
  return [
    ...notes(({ run }) => [run], summary),
    ...notes(({ run }): readonly Named[] => run.cracks, intensities),
    ...notes(({ run }) => (run.growth ? [run.growth] : []), grown),
    ...notes(({ run }) => (run.evolution ? [run.evolution] : []), evolved),
    ...notes(({ run }) => run.reports, reported),
    ...notes(({ run, result }) => run.expects.map(({ at, unit }, k) => ({ at, unit, ...result.expects[k] })), verdict),
  ];
}

/** No number stands without a word of what went wrong in its runs. */
function flagged(wording: Wording, rows: readonly Solved[]): Wording {
  const statuses = new Set(rows.map(({ result }) => result.status));
  const some = statuses.size > 1 ? "A RUN " : "";
  const flags = [
    ...(statuses.has("failed") ? [`${some}FAILED`] : []),
    ...(statuses.has("unconverged") ? [`${some}DID NOT REACH THE TOLERANCE`] : []),
  ];
  return flags.length > 0 ? { text: [wording.text, ...flags].filter(Boolean).join("; "), tone: "failed" } : wording;
}

/** It has the largest K too, since a crack's own line may be too long for its note to be in sight. */
function summary(rows: readonly Solved[]): Wording {
  const results = rows.map(({ result }) => result);
  const expects = results.flatMap((result) => result.expects);
  const tips = rows
    .flatMap((row) => Object.values(row.result.tips).map((tip) => ({ row, tip })))
    .filter(({ tip }) => !tip.reached);
  const worst = tips.length > 0 ? largestOf(tips) : undefined;
  const warning = results.flatMap(({ warnings }) => warnings).at(0);
  const parts = [
    worst && `${tips.length > 1 ? "largest " : ""}${modesOf(worst.tip, worst.row)}`,
    worst && `error ${showError(largest(tips, ({ tip }) => tip.error))}`,
    expects.length > 0 && `${expects.filter(({ passed }) => passed).length} of ${expects.length} expects met`,
    warning && `⚠ ${warning}`,
  ];
  const isOk = results.every(({ ok }) => ok);
  return { text: parts.filter(Boolean).join("; ") || (isOk ? "solved" : ""), tone: isOk ? "value" : "failed" };
}

function largestOf<T extends { readonly tip: TipResult }>(tips: readonly T[]): T {
  return leastBy(tips, ({ tip }) => -Math.hypot(...MODES.map((mode) => tip[mode])));
}

function sweptOf({ run }: Solved): string {
  const swept = sweptText(run);
  return swept && ` with ${swept}`;
}

type Named = Pick<Crack, "name" | "at">;

function alongFronts(rows: readonly Row<Named>[]): Wording | undefined {
  const points = rows.flatMap((row) => allFrontRows([row]).filter(({ name }) => name.split(" ")[0] === row.item.name));
  if (points.length === 0) return undefined;
  const { point, mode, ...row } = greatestOf(points);
  const { intensity } = row.run.units;
  const value = withUnit(showEstimate(point[mode], point.errors.K, intensity, 6), intensity);
  return {
    text: `largest along the front: ${row.result.creep ? "elastic " : ""}${mode} = ${value}${rows.length > 1 ? sweptOf(row) : ""}`,
    tone: "value",
  };
}

function intensities(rows: readonly Row<Named>[]): Wording | undefined {
  const tips = rows.flatMap((row) =>
    TIP_ENDS.flatMap((end) => {
      const name = `${row.item.name}.${end}`;
      return Object.hasOwn(row.result.tips, name) ? [{ row, end, name, tip: row.result.tips[name] }] : [];
    }),
  );
  if (tips.length === 0) return alongFronts(rows);
  if (rows.length === 1) {
    const texts = tips.map(({ row, tip }) => modesOf(tip, row));
    const text =
      texts[0] === texts.at(1) ? `both tips: ${texts[0]}` : tips.map(({ end }, k) => `${end}: ${texts[k]}`).join("; ");
    return { text, tone: "value" };
  }
  const { row, name, tip } = largestOf(tips);
  return { text: `largest of ${tips.length}: ${modesOf(tip, row)} at ${name}${sweptOf(row)}`, tone: "value" };
}

/** A mode that cannot be told from zero is left out, but for the analysis's first. */
function modesOf(tip: TipResult, { run: { units, analysis } }: Solved): string {
  if (tip.reached) return `has reached ${tip.reached}`;
  const shown = MODES.map((mode) => [mode, showEstimate(tip[mode], tip.errors.K, units.intensity, 6)])
    .filter(([mode, text]) => text !== "0" || mode === (analysis === "antiplane" ? "KIII" : "KI"))
    .map(([mode, text]) => `${mode} = ${text}`);
  return withUnit(shown.join(", "), units.intensity);
}

/** Of several runs, that with the shortest life. */
function grown(all: readonly Solved[]): Wording | undefined {
  const rows = grownRows(all);
  if (rows.length === 0) return undefined;
  const row = leastBy(rows, ({ growth }) => lifeOf(growth) ?? Infinity);
  return { text: `stops at ${growthText(row)}${rows.length > 1 ? sweptOf(row) : ""}`, tone: "value" };
}

function evolved(all: readonly Solved[]): Wording | undefined {
  const end = worstFront(all);
  if (end) return { text: `largest ${end.text}${all.length > 1 ? sweptOf(end) : ""}`, tone: "value" };
  const rows = motionRows(all);
  if (rows.length === 0) return undefined;
  const row = highestPeak(rows);
  return { text: `${peakText(row)} at ${row.name}${all.length > 1 ? sweptOf(row) : ""}`, tone: "value" };
}

function reported(rows: readonly Row<Report>[]): Wording {
  const { unit } = (rows.find(({ item }) => item.unit.label) ?? rows[0]).item;
  const texts = rows.slice(0, MOST_VALUES).map(({ result, item }) => reportText(result, { ...item, unit }));
  const more = rows.length > MOST_VALUES ? `, and ${rows.length - MOST_VALUES} more` : "";
  return { text: `= ${withUnit(texts.join(", "), unit)}${more}`, tone: "value" };
}

function verdict(rows: readonly Row<Pick<Expect, "at" | "unit"> & ExpectResult>[]): Wording {
  const failures = rows.filter(({ item }) => !item.passed);
  const row = failures.at(0) ?? rows[0];
  const { left, unit } = row.item;
  const got =
    left === undefined ? "not worked out" : `got ${typeof left === "string" ? left : showQuantity(left, unit, 7)}`;
  if (failures.length === 0)
    return { text: rows.length > 1 ? `✓ passed all ${rows.length}` : `✓ passed: ${got}`, tone: "passed" };
  const count = rows.length > 1 ? ` ${failures.length} of ${rows.length}` : "";
  return { text: `✗ failed${count}: ${got}${sweptOf(row)}`, tone: "failed" };
}
