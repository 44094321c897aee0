// A motion in the words and columns that the terminal, the page and the editor share.

import {
  showEstimate,
  showNumber,
  showQuantity,
  showSupported,
  showTime,
  timeUnitFor,
  withUnit,
} from "../../format.js";
import { leastBy } from "../../numerics/arrays.js";
import type { AnyRun } from "../../plan.js";
import type { DynamicResult } from "../../results.js";
import { type Column, errorText, type Solved, sweptColumns } from "../columns.js";

export interface MotionRow extends Solved {
  readonly dynamics: DynamicResult;
  readonly name: string;
}

const STOPS = {
  duration: "a tip is still running",
  arrest: "every tip is at rest",
  boundary: "a tip has come up to a crack",
};

/** One for each tip of each dynamic run. */
export function motionRows<T extends Solved>(runs: readonly T[]): (T & MotionRow)[] {
  return runs.flatMap((solved) => {
    const { dynamics } = solved.result;
    return dynamics ? Object.keys(dynamics.peaks).map((name) => ({ ...solved, dynamics, name })) : [];
  });
}

export function motionColumns(rows: readonly MotionRow[]): Column<MotionRow>[] {
  const [{ run, dynamics: first }] = rows;
  const { intensity, length } = run.units;
  const time = timeUnitFor(first.time);
  const last = ({ dynamics: { history }, name }: MotionRow): DynamicResult["history"][number]["tips"][string] =>
    history[history.length - 1].tips[name];
  const ofRupture: Column<MotionRow>[] = [
    {
      title: "extension",
      unit: length.label,
      cell: (row) => showEstimate(last(row).extension, last(row).errors.position, length, 6),
    },
    { title: "last speed", unit: "m/s", cell: (row) => showSupported(last(row).speed, last(row).errors.speed, 6) },
  ];
  return [
    ...sweptColumns(rows),
    { title: "tip", isText: true, cell: ({ name }) => name },
    {
      title: "peak KIII",
      unit: intensity.label,
      cell: ({ dynamics, name }) =>
        showEstimate(dynamics.peaks[name].KIII, dynamics.peaks[name].errors.K, intensity, 6),
    },
    {
      title: "near",
      unit: time.label,
      cell: ({ dynamics, name }) => showNumber(dynamics.peaks[name].time / time.factor, 2),
    },
    ...(first.stop ? ofRupture : []),
    {
      title: "error",
      unit: "of K, path",
      cell: ({ dynamics, result }) => errorText(dynamics.error, result),
    },
  ];
}

/** How the runs end. */
export function motionNotes(rows: readonly MotionRow[]): string[] {
  const notes = new Set(
    rows.map(
      ({ dynamics: { time, stop } }) =>
        `the results below are those of ${showTime(time)}${stop ? `, when ${STOPS[stop]}` : ""}`,
    ),
  );
  return notes.size > 3 ? ["the results below are those of the end of each run"] : [...notes];
}

/** The row with the highest peak of K. */
export function highestPeak<T extends MotionRow>(rows: readonly T[]): T {
  return leastBy(rows, ({ dynamics, name }) => -Math.abs(dynamics.peaks[name].KIII));
}

export function peakText({ run, dynamics, name }: MotionRow): string {
  const [{ KIII, errors }, unit] = [dynamics.peaks[name], run.units.intensity];
  return `peak KIII = ${withUnit(showEstimate(KIII, errors.K, unit, 6), unit)}`;
}

/** What a motion was given. */
export function motionInputs({ evolution, body }: AnyRun): string[] {
  if (evolution?.kind !== "dynamic") return [];
  const { duration, rupture } = evolution;
  const density = showQuantity(body.material.density ?? 0, { label: "kg/m^3", factor: 1 });
  const lines = [`dynamic, duration = ${showTime(duration)}, density = ${density}`];
  if (!rupture) return lines;
  const { speed, direction, tips } = rupture;
  return [
    ...lines,
    `rupture at ${speed ? `${showNumber(speed.value)} m/s` : "the toughness"}, direction = ${direction}`,
    ...(tips ? [`tips: ${tips.map(({ crack, end }) => `${crack}.${end}`).join(", ")}`] : []),
  ];
}
