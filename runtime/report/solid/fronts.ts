// The points of fronts as rows of a table.

import { DEGREES, showEstimate } from "../../format.js";
import { largest, leastBy } from "../../numerics/arrays.js";
import { append } from "../../numerics/maps.js";
import type { DisplayUnit } from "../../plan.js";
import type { FrontPoint, FrontResult } from "../../results.js";
import { estimateOf } from "../../solid/front-frame.js";
import { type Column, coupledModes, errorText, type Mode, MODES, type Solved, sweptColumns } from "../columns.js";

export interface FrontRow extends Solved {
  /** The crack's, with a number if it has several fronts. */
  readonly name: string;
  readonly front: FrontResult;
  readonly point: FrontPoint;
  /** Why it is shown. */
  readonly note?: string;
}

/** Besides the extremes. A sweep shows only those. */
const STATIONS = 4;

export function frontName(crack: string, index: number, count: number): string {
  return count > 1 ? `${crack} ${index + 1}` : crack;
}

export function frontsIn({ result }: Solved): { name: string; front: FrontResult }[] {
  return Object.entries(result.fronts ?? {}).flatMap(([crack, fronts]) =>
    fronts.map((front, k) => ({ name: frontName(crack, k, fronts.length), front })),
  );
}

export function allFrontRows<T extends Solved>(runs: readonly T[]): (T & FrontRow)[] {
  return runs.flatMap((solved) =>
    frontsIn(solved).flatMap(({ name, front }) => front.points.map((point) => ({ ...solved, name, front, point }))),
  );
}

/** The extremes along each front, and a few stations. */
export function frontRows<T extends Solved>(runs: readonly T[]): (T & FrontRow)[] {
  return runs.flatMap((solved) =>
    frontsIn(solved).flatMap(({ name, front }) => {
      const { points, length, closed } = front;
      const notes = new Map<FrontPoint, string[]>();
      for (let k = 0; runs.length === 1 && k <= STATIONS - Number(closed); k++)
        notes.set(
          leastBy(points, ({ s }) => Math.abs(s - (k * length) / STATIONS)),
          [],
        );
      const mark = (note: string, measure: (point: FrontPoint) => number): void => {
        const extreme = leastBy(points, (own) => -measure(own));
        // Along an even front, rounding must not add a row.
        const isAsGreat = (own: FrontPoint): boolean => measure(extreme) - measure(own) <= 1e-12 * solved.result.scale;
        append(notes, [...notes.keys()].find(isAsGreat) ?? extreme, note);
      };
      mark("max KI", ({ KI }) => KI);
      mark("min KI", ({ KI }) => -KI);
      for (const mode of MODES.slice(1))
        if (points.some((point) => Math.abs(point[mode]) > point.errors.K))
          mark(`max |${mode}|`, (point) => Math.abs(point[mode]));
      return [...notes]
        .sort(([a], [b]) => a.s - b.s)
        .map(([point, own]) => ({ ...solved, name, front, point, note: own.join(", ") }));
    }),
  );
}

export function coupledAlong(runs: readonly Solved[]): ReturnType<typeof coupledModes> {
  return coupledModes(runs.flatMap(frontsIn).map(({ front }) => ({ tip: front.points[0] })));
}

export function frontColumns(runs: readonly Solved[]): Column<FrontRow>[] {
  const { units } = runs[0].run;
  const measured = (title: Mode | "KD" | "KB" | "G" | "angle", unit: DisplayUnit): Column<FrontRow> => ({
    title,
    unit: unit.label,
    cell: ({ point }) => {
      const { value, error } = estimateOf(point, title);
      return title === "angle" && error > 1 ? "?" : showEstimate(value, error, unit, 6);
    },
  });
  const coordinate = (title: "x" | "y" | "z"): Column<FrontRow> => ({
    title,
    unit: units.length.label,
    cell: ({ point, front }) => showEstimate(point[title], 1e-4 * front.length, units.length),
  });
  return [
    ...sweptColumns(runs),
    { title: "front", isText: true, cell: ({ name }) => name },
    ...(["x", "y", "z"] as const).map(coordinate),
    ...MODES.map((mode) => measured(mode, units.intensity)),
    ...coupledAlong(runs).map(([mode, unit]) => measured(mode, unit)),
    measured("G", units.energyRelease),
    measured("angle", DEGREES),
    {
      title: "error",
      unit: "of max K",
      cell: ({ point, result }) => errorText(point.error, result),
    },
    { title: "", isText: true, cell: ({ note = "" }) => note },
  ];
}

/** The point and the mode with the greatest K in magnitude, of which there must be one. */
export function greatestOf<T extends FrontRow>(rows: readonly T[]): T & { mode: (typeof MODES)[number] } {
  const row = leastBy(rows, ({ point }) => -largest(MODES, (mode) => Math.abs(point[mode])));
  return { ...row, mode: leastBy(MODES, (mode) => -Math.abs(row.point[mode])) };
}
