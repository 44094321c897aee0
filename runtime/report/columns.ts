// The columns that the terminal's tables and the page's share. They show only the digits that the errors support.

import { DEGREES, showError, showEstimate, showSupported } from "../format.js";
import { clamp, largest, neighbours, smallest, total } from "../numerics/arrays.js";
import type { DisplayUnit, Report, AnyRun, TipQuantity } from "../plan.js";
import type { RunResult, TipResult } from "../results.js";
import { tipEstimate } from "../tip-results.js";

export interface Solved {
  readonly run: AnyRun;
  readonly result: RunResult;
}

export interface TipRow extends Solved {
  readonly name: string;
  readonly tip: TipResult;
}

export interface Column<Row> {
  readonly title: string;
  readonly unit?: string;
  readonly isText?: boolean;
  readonly cell: (row: Row) => string;
}

export const MODES = ["KI", "KII", "KIII"] as const;
export type Mode = (typeof MODES)[number];

/** A column for each swept param, the slowest first, with the unit in the head when all values share it. */
export function sweptColumns(runs: readonly Solved[]): Column<Solved>[] {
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

/** An error, marked if its run has missed the tolerance. */
export function errorText(error: number, { status }: RunResult): string {
  return showError(error) + (status === "solved" ? "" : "!");
}

/** From the name of a tip, such as `c.end`. */
export function crackOf(tip: string): string {
  return tip.slice(0, tip.lastIndexOf("."));
}

export function tipRows<T extends Solved>(runs: readonly T[]): (T & TipRow)[] {
  return runs.flatMap((solved) => Object.entries(solved.result.tips).map(([name, tip]) => ({ ...solved, name, tip })));
}

/** Those that the tips' materials have, with their units. */
export function coupledModes(
  rows: readonly { readonly tip: Pick<TipRow["tip"], "KD" | "KB"> }[],
): ["KD" | "KB", DisplayUnit][] {
  const labels = { KD: "C/m^1.5", KB: "T*sqrt(m)" };
  return (["KD", "KB"] as const)
    .filter((mode) => rows.some(({ tip }) => mode in tip))
    .map((mode) => [mode, { label: labels[mode], factor: 1 }]);
}

export function tipColumns(runs: readonly Solved[]): Column<TipRow>[] {
  const rows = tipRows(runs);
  const { units, analysis } = runs[0].run;
  const measured = (quantity: TipQuantity, unit: DisplayUnit, most?: number): Column<TipRow> => ({
    title: quantity,
    unit: unit.label,
    cell: ({ tip }) => {
      if (tip.reached) return "-";
      const { value, error } = tipEstimate(tip, quantity);
      // A 0 would say that the tip runs straight on.
      if (quantity === "angle" && error > 1) return "?";
      return showEstimate(value, error, unit, most);
    },
  });
  // A small crack far from the origin needs more digits to tell its tips apart.
  const shortest = smallest(
    runs[0].run.cracks.flatMap((crack) => ("path" in crack ? crack.path : [])),
    ({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1]),
  );
  const digits = clamp(
    3 + Math.ceil(Math.log10(largest(rows, ({ tip }) => Math.hypot(tip.x, tip.y)) / shortest)),
    6,
    13,
  );
  const coordinate = (axis: "x" | "y"): Column<TipRow> => ({
    title: axis,
    unit: units.length.label,
    cell: ({ tip }) =>
      showSupported(
        Math.abs(tip[axis]) < 1e-13 * Math.hypot(tip.x, tip.y) ? 0 : tip[axis] / units.length.factor,
        (tip.errors.position ?? 0) / units.length.factor,
        digits,
      ),
  });
  const inPlane = (columns: Column<TipRow>[]): Column<TipRow>[] => (analysis === "antiplane" ? [] : columns);
  const hasTear = analysis === "antiplane" || rows.some(({ tip }) => tip.KIII !== 0);
  return [
    ...sweptColumns(runs),
    { title: "tip", isText: true, cell: ({ name }) => name },
    coordinate("x"),
    coordinate("y"),
    ...inPlane([measured("KI", units.intensity), measured("KII", units.intensity)]),
    ...(hasTear ? [measured("KIII", units.intensity)] : []),
    ...coupledModes(rows).map(([mode, unit]) => measured(mode, unit)),
    measured("G", units.energyRelease, 6),
    ...inPlane([measured("T", units.stress, 6), measured("angle", DEGREES, 5)]),
    {
      title: "error",
      unit: "of max K",
      cell: ({ tip, result }) => (tip.reached ? "-" : errorText(tip.error, result)),
    },
  ];
}

export function reportText({ reports, reportErrors }: RunResult, { name, unit }: Report): string {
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

/** Each report is shown in the unit of the first run that gives it one. A param of a bare 0 may leave it without. */
export function reportsOf(runs: readonly Solved[]): Report[] {
  const byName = new Map<string, Report>();
  for (const report of runs.flatMap(({ run }) => run.reports))
    if (!byName.get(report.name)?.unit.label) byName.set(report.name, report);
  return [...byName.values()];
}

export function reportColumns(runs: readonly Solved[]): Column<Solved>[] {
  return [
    ...sweptColumns(runs),
    ...reportsOf(runs).map((report): Column<Solved> => ({
      title: report.name,
      unit: report.unit.label,
      cell: ({ result }) => reportText(result, report),
    })),
  ];
}

/** Pads numbers on the right so that, aligned right, their decimal points line up. */
export function onDecimalPoint(cells: readonly string[]): string[] {
  const fraction = (text: string): number => text.length - (/^-?\d+/.exec(text)?.[0].length ?? text.length);
  const longest = largest(cells, fraction);
  return cells.map((text) => text + " ".repeat(longest - fraction(text)));
}
