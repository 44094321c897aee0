// The results of one problem as text, with only the digits that their errors support.

import { showError, showNumber, showSupported, withUnit } from "../format.js";
import { clamp, largest, neighbours, smallest, total } from "../numerics/arrays.js";
import type { DisplayUnit, Report, Run, TipQuantity } from "../plan.js";
import type { RunResult, TipResult } from "../results.js";
import { tipEstimate } from "../tip-results.js";

export interface Solved {
  readonly run: Run;
  readonly result: RunResult;
}

interface Column<Row> {
  readonly title: string;
  readonly unit?: string;
  readonly isText?: boolean;
  readonly cell: (row: Row) => string;
}

const DEGREES: DisplayUnit = { label: "deg", factor: Math.PI / 180 };

/** `runs` are the runs of one problem, of which there must be one. */
export function problemTable(runs: readonly Solved[]): string {
  const parts = [heading(runs), tipLines(runs), reportLines(runs), footer(runs)];
  return parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function heading(runs: readonly Solved[]): string[] {
  const [{ run }] = runs;
  const isSteady = (k: number): boolean => runs.every((other) => other.run.params[k]?.text === run.params[k].text);
  const fixed = run.params
    .filter((param, k) => isSteady(k) && !param.swept)
    .map(({ name, text }) => `${name} = ${text}`);
  return [`${run.problem}: ${run.analysis.replace("_", " ")}${fixed.length > 0 ? `, ${fixed.join(", ")}` : ""}`];
}

/** A column for each swept param, the slowest first, with the unit in the head when all values share it. */
function sweptColumns(runs: readonly Solved[]): Column<Solved>[] {
  const columns = runs[0].run.params
    .filter(({ swept }) => swept)
    .map(({ name }): Column<Solved> => {
      const textOf = ({ run }: Solved): string => run.params.find((param) => param.name === name)?.text ?? "";
      const units = new Set(runs.map((row) => /^[-\d.e]+ (\S+)$/.exec(textOf(row))?.[1]));
      const [unit] = units.size === 1 ? units : [];
      return { title: name, unit, cell: (row) => (unit ? textOf(row).slice(0, -unit.length - 1) : textOf(row)) };
    });
  const changes = ({ cell }: Column<Solved>): number =>
    total(neighbours(runs), ([a, b]) => Number(cell(a) !== cell(b)));
  return columns.sort((a, b) => changes(a) - changes(b));
}

function tipLines(runs: readonly Solved[]): string[] {
  type Row = Solved & { name: string; tip: TipResult };
  const rows = runs.flatMap((solved) =>
    Object.entries(solved.result.tips).map(([name, tip]): Row => ({ ...solved, name, tip })),
  );
  if (rows.length === 0) return [];
  const { units, analysis } = runs[0].run;
  const measured = (quantity: TipQuantity, unit: DisplayUnit, most?: number): Column<Row> => ({
    title: quantity,
    unit: unit.label,
    cell: ({ tip }) => {
      const { value, error } = tipEstimate(tip, quantity);
      return showSupported(value / unit.factor, error / unit.factor, most);
    },
  });
  // A small crack far from the origin needs more digits to tell its tips apart.
  const shortest = smallest(
    runs[0].run.cracks.flatMap(({ path }) => path),
    ({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]),
  );
  const digits = clamp(
    3 + Math.ceil(Math.log10(largest(rows, ({ tip }) => Math.hypot(tip.x, tip.y)) / shortest)),
    6,
    13,
  );
  const coordinate = (axis: "x" | "y"): Column<Row> => ({
    title: axis,
    unit: units.length.label,
    cell: ({ tip }) =>
      showNumber(Math.abs(tip[axis]) < 1e-13 * Math.hypot(tip.x, tip.y) ? 0 : tip[axis] / units.length.factor, digits),
  });
  const inPlane = (columns: Column<Row>[]): Column<Row>[] => (analysis === "antiplane" ? [] : columns);
  const hasTear = analysis === "antiplane" || rows.some(({ tip }) => tip.KIII !== 0);
  return layOut(rows, [
    ...sweptColumns(runs),
    { title: "tip", isText: true, cell: ({ name }) => name },
    coordinate("x"),
    coordinate("y"),
    ...inPlane([measured("KI", units.intensity), measured("KII", units.intensity)]),
    ...(hasTear ? [measured("KIII", units.intensity)] : []),
    measured("G", units.energyRelease, 6),
    ...inPlane([measured("T", units.stress, 6), measured("angle", DEGREES, 5)]),
    {
      title: "error",
      unit: "of max K",
      cell: ({ tip, result }) => showError(tip.error) + (result.status === "solved" ? "" : "!"),
    },
  ]);
}

function reportText({ reports, reportErrors }: RunResult, { name, unit }: Report): string {
  if (!Object.hasOwn(reports, name)) return "-";
  const value = reports[name];
  if (typeof value === "string") return value;
  if (!Object.hasOwn(reportErrors, name)) return "undetermined";
  const [shown, error] = [value / unit.factor, reportErrors[name] / unit.factor];
  // A bare 0 would hide how little is known of a value that is lost in its error.
  return Math.abs(shown) <= error && error > 0
    ? `0 ± ${showError(Math.abs(shown) + error)}`
    : showSupported(shown, error, 10);
}

function reportLines(runs: readonly Solved[]): string[] {
  // Like the tips, each report is shown in the unit of the first run that has it.
  const byName = new Map<string, Report>();
  for (const report of runs.flatMap(({ run }) => run.reports))
    if (!byName.has(report.name)) byName.set(report.name, report);
  const reports = [...byName.values()];
  if (reports.length === 0 || runs.every(({ result }) => result.status === "failed")) return [];
  if (runs.length === 1) {
    const width = largest(reports, ({ name }) => name.length);
    return reports.map(
      (report) => `  ${report.name.padEnd(width)} = ${withUnit(reportText(runs[0].result, report), report.unit)}`,
    );
  }
  return layOut(runs, [
    ...sweptColumns(runs),
    ...reports.map((report): Column<Solved> => ({
      title: report.name,
      unit: report.unit.label,
      cell: ({ result }) => reportText(result, report),
    })),
  ]);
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

function layOut<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string[] {
  const hasUnits = columns.some(({ unit }) => unit);
  const texts = columns.map(({ title, unit, isText, cell }) => {
    const cells = [
      title,
      ...(hasUnits ? [unit ?? ""] : []),
      ...(isText ? rows.map(cell) : onDecimalPoint(rows.map(cell))),
    ];
    const width = largest(cells, (text) => text.length);
    return cells.map((text) => (isText ? text.padEnd(width) : text.padStart(width)));
  });
  return texts[0].map((_, line) => `  ${texts.map((column) => column[line]).join("  ")}`.trimEnd());
}

/** Pads numbers on the right so that, aligned right, their decimal points line up. */
function onDecimalPoint(cells: readonly string[]): string[] {
  const fraction = (text: string): number => text.length - (/^-?\d+/.exec(text)?.[0].length ?? text.length);
  const longest = largest(cells, fraction);
  return cells.map((text) => text + " ".repeat(longest - fraction(text)));
}
