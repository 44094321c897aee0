// The whole growth again, through stations that are all known, and what it would be if its inputs were a little different.

import { peakOf } from "../../growth/rates/fatigue.js";
import { clamp, largest } from "../../numerics/arrays.js";
import { drivesThrough } from "./between.js";
import { drivesAt, tipsOf } from "./leg.js";
import { ARRIVED, landed, type Marched, startOf } from "./march.js";
import { advanced, outset, type Progress, type Rules, type Setting } from "./progress.js";
import { GRID } from "./series.js";
import { apart, type Shapes } from "./shapes.js";
import type { Trace } from "./trace.js";
import type { Station } from "./station.js";

export interface Replay {
  /** At each station that it gets to. */
  readonly passed: readonly Progress[];
  readonly end: Progress;
  /** The fronts at the end, and their K at the peak of the load. */
  readonly traces: readonly Trace[];
  readonly peaks: readonly number[];
}

/** What one source of error does: to the cycles, to the final fronts, and to their K over the largest. */
export interface Doubt {
  readonly cycles: number;
  readonly position: number;
  readonly intensity: number;
  /** The stop of the growth that it was measured with. */
  readonly stop: Progress["stop"];
}

export type Doubts = Readonly<Record<"order" | "steps" | "shape", Doubt>>;

interface Variation {
  readonly level?: number;
  readonly gain?: number;
  /** How many stations g is interpolated through. Beyond the last it is one less. */
  readonly count?: number;
}

/** K has no value further than this from the middle of an open front. */
const CLEAR = 0.475;

export function replayOf(
  given: Setting,
  stations: readonly Station[],
  { level, gain, count = 4 }: Variation = {},
): Replay {
  const start = startOf(given);
  const through = (first: number, many: number): Rules => {
    const from = clamp(first, 0, Math.max(stations.length - many, 0));
    return { ...given, drives: drivesThrough(given.shapes, stations.slice(from, from + many), start, level, gain) };
  };
  const passed = [outset(given)];
  let [end, rules] = [passed[0], through(0, 1)];
  const least = ARRIVED * given.shapes.breadth(given.shapes.traces(end.shape));
  for (let k = 1; k < stations.length && !end.stop; k++) {
    rules = through(k - 2, count);
    end = advanced(rules, end, stations[k].sum, least);
    if (!end.stop) passed.push(end);
  }
  if (!end.stop) end = landed((rules = through(stations.length, count - 1)), end, start);
  const traces = given.shapes.traces(end.shape);
  const isClear = (j: number): boolean =>
    given.shapes.leads[Math.floor(j / GRID.length)].hosts.length === 0 || Math.abs(GRID[j % GRID.length] - 0.5) < CLEAR;
  const peaks = drivesAt(rules, end.shape, end.sum, traces)
    .filter((_, j) => isClear(j))
    .map((drive) => peakOf(drive, given.kinetics.factors));
  return { passed, end, traces, peaks };
}

/** `coarse` has fewer terms in each front. */
export function doubtsOf(rules: Setting, { stations, misfit }: Marched, own: Replay, coarse: Shapes): Doubts {
  const scale = Math.max(
    largest(own.peaks, Math.abs),
    largest(stations[0].readings, ({ peak }) => Math.abs(peak)),
  );
  const against = ({ end, traces, peaks }: Replay, margin: number): Doubt => ({
    cycles: margin * Math.abs(end.state.cycles - own.end.state.cycles),
    position: margin * apart(own.traces, traces),
    intensity: (margin * Math.abs(largest(peaks, Number) - largest(own.peaks, Number))) / scale || 0,
    stop: end.stop,
  });
  const floor = largest(stations, ({ solution }) => solution.floor) + misfit;
  const { state, slip } = own.end;
  const [lower, raised] = [{ level: 1 }, { gain: 1 + floor }].map((own) => against(replayOf(rules, stations, own), 1));
  const steps = against(replayOf(rules, stations, { count: Math.min(3, Math.max(stations.length - 1, 2)) }), 1.5);
  return {
    // The floor is what comparing orders does not show, so the two are unrelated.
    order: {
      cycles: Math.hypot(lower.cycles, Math.max(raised.cycles, state.spread?.cycles(0, floor) ?? 0)),
      position: Math.hypot(lower.position, raised.position),
      intensity: Math.hypot(lower.intensity, raised.intensity),
      stop: lower.stop === own.end.stop ? raised.stop : lower.stop,
    },
    steps: {
      ...steps,
      cycles: steps.cycles + state.error,
      position: steps.position + slip + (state.spread?.extension ?? 0) / tipsOf(rules.shapes),
    },
    shape: against(replayOf({ ...rules, shapes: coarse }, stations), 1),
  };
}
