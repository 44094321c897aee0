// Growth in the words and columns that the terminal, the page and the editor share.

import { showError, showEstimate, showNumber, withUnit } from "../format.js";
import type { Stop } from "../growth/plan.js";
import type { GrowthResult, GrowthTip } from "../results.js";
import { type Column, crackOf, errorText, type Solved, sweptColumns } from "./columns.js";
import type { GrownPath } from "./drawing/sketch.js";

export interface GrownRow extends Solved {
  readonly growth: GrowthResult;
}

const MEANINGS: Readonly<Record<Stop, string>> = {
  extension: "a tip has advanced by max_extension",
  cycles: "max_cycles are used up",
  toughness: "K has reached the toughness",
  threshold: "no cycle is above the threshold, so the life is unlimited",
  boundary: "a tip has reached one, where it has no K; other results are those of just before",
  arrest: "no tip can grow",
  spectrum: "the spectrum is used up",
  duration: "a tip is still running at the end",
};

export function grownRows<T extends Solved>(runs: readonly T[]): (T & GrownRow)[] {
  return runs.flatMap((solved) => (solved.result.growth ? [{ ...solved, growth: solved.result.growth }] : []));
}

/** The cycles of fatigue growth, unless it has come to rest. */
export function lifeOf(growth: GrowthResult | undefined): number | undefined {
  return growth?.stop === "threshold" || growth?.stop === "arrest" ? undefined : growth?.cycles;
}

export function pathsOf({ result: { growth, dynamics } }: Solved): GrownPath[] {
  const history: readonly { tips: Readonly<Record<string, Pick<GrowthTip, "x" | "y" | "extension">>> }[] =
    (growth ?? dynamics)?.history ?? [];
  return Object.entries(history.at(-1)?.tips ?? {})
    .filter(([, { extension }]) => extension > 0)
    .map(([name]) => ({
      crack: crackOf(name),
      points: history.map(({ tips }) => [tips[name].x, tips[name].y]),
    }));
}

/** In full up to ten million, and with its error, which the digits alone would not show. */
function cyclesText({ cycles = 0, errors }: GrowthResult): string {
  const digits = Math.max(Math.floor(Math.log10(cycles)) - Math.floor(Math.log10(errors.cycles)) + 1, 1);
  const count = showNumber(cycles, digits < 10 ? digits : 10);
  return errors.cycles > 0 ? `${count} ± ${showNumber(Number(showError(errors.cycles)))}` : count;
}

function extensionText({ run, growth: { stop, extension, errors } }: GrownRow): string {
  return showEstimate(extension, stop === "extension" ? 0 : errors.position, run.units.length, 6);
}

function stopText({ stop, arrivals }: GrowthResult): string {
  const places = [...new Set(Object.values(arrivals))];
  return places.length > 0 ? `${stop} (${places.slice(0, 3).join(", ")}${places.length > 3 ? ", ..." : ""})` : stop;
}

export function growthColumns(rows: readonly GrownRow[]): Column<GrownRow>[] {
  const [{ run, growth: first }] = rows;
  const cycles: Column<GrownRow> = { title: "cycles", cell: ({ growth }) => cyclesText(growth) };
  return [
    ...sweptColumns(rows),
    { title: "growth stops at", isText: true, cell: ({ growth }) => stopText(growth) },
    ...(first.kind === "fatigue" ? [cycles] : []),
    { title: "extension", unit: run.units.length.label, cell: (row) => extensionText({ ...row, run }) },
    {
      title: "error",
      unit: first.kind === "fatigue" ? "of life, path" : "of path",
      cell: ({ growth, result }) => errorText(growth.error, result),
    },
  ];
}

/** What each stop among the rows means. */
export function growthNotes(rows: readonly GrownRow[]): string[] {
  const noteOf = ({ run, growth: { stop } }: GrownRow): string =>
    `${stop}: ${run.analysis === "solid" ? MEANINGS[stop].replace("tip", "front") : MEANINGS[stop]}`;
  return [...new Set(rows.map(noteOf))];
}

/** One growth in a few words. */
export function growthText(row: GrownRow): string {
  const { growth, run } = row;
  const extension = withUnit(extensionText(row), run.units.length);
  return `${stopText(growth)} after ${growth.kind === "fatigue" ? `${cyclesText(growth)} cycles and ` : ""}${extension}`;
}
