// A spectrum as lists of cycles, in the order in which a tip meets them.
//
// A counted cycle is applied when its peak of K comes. That is at its highest load factor for a tip whose K rises with
// the load, and at its lowest for one whose K falls, so the two kinds of tip meet the same cycles in different orders.

import { intervalAt } from "../../numerics/sorted.js";
import type { Block, Spectrum } from "../plan.js";
import { type Partners, rainflow, reversalsOf } from "./rainflow.js";

export type Varying = Exclude<Spectrum, { kind: "constant" }>;

/** Which kinds of tip a schedule serves. */
export type Sense = "rising" | "falling" | "both";

/** For each entry of a pass, the load factors that give the greatest K and the least. */
export interface Ends {
  readonly peaks: Float64Array;
  readonly troughs: Float64Array;
}

/** Entries in order, each of some equal cycles. */
export interface Pass {
  readonly size: number;
  readonly counts: Float64Array;
  /** The cycles before each entry, and last those of the whole pass. */
  readonly starts: Float64Array;
  readonly rising: Ends;
  readonly falling: Ends;
}

export interface Part {
  readonly pass: Pass;
  /** How often it is applied, which may be infinite. */
  readonly times: number;
}

const schedules = new WeakMap<Varying, Partial<Record<Sense, readonly Part[]>>>();

/** The parts last as many cycles in every sense. At most one is applied more than once. */
export function scheduleOf(spectrum: Varying, sense: Sense): readonly Part[] {
  const known = schedules.get(spectrum) ?? {};
  schedules.set(spectrum, known);
  const { repeat = Infinity } = spectrum;
  if (spectrum.kind === "blocks") return (known.both ??= [{ pass: passOfBlocks(spectrum.blocks), times: repeat }]);
  return (known[sense] ??= partsOfHistory(spectrum.values, repeat, sense));
}

export function periodOf({ starts, size }: Pass): number {
  return starts[size];
}

/** The entry that is under way after so many cycles of a pass. */
export function entryAt({ starts, size }: Pass, cycles: number): number {
  return intervalAt(starts, cycles, size);
}

const summits = new WeakMap<Float64Array, number>();

/** The first entry with the greatest peak. Where there are both kinds of tip, it is that of the rising ones. */
export function summitOf(pass: Pass, sense: Sense): number {
  const [{ peaks }, sign] = sense === "falling" ? [pass.falling, -1] : [pass.rising, 1];
  let summit = summits.get(peaks);
  if (summit === undefined) {
    summit = 0;
    for (let k = 1; k < peaks.length; k++) if (sign * peaks[k] > sign * peaks[summit]) summit = k;
    summits.set(peaks, summit);
  }
  return summit;
}

/**
 * The pass that begins at the entry `first`. A run of entries that cannot grow a tip leaves only the zone of its greatest
 * peak, so it becomes one cycle without a range.
 */
export function thinned(pass: Pass, first: number, grows: Uint8Array): Pass {
  let most = 1;
  for (let k = 0; k < pass.size; k++) most += 2 * grows[k];
  const columns = Array.from({ length: 5 }, () => new Float64Array(Math.min(most, pass.size)));
  const [counts, peaks, troughs, otherPeaks, otherTroughs] = columns;
  const { rising, falling } = pass;
  let [size, isIdle] = [0, false];
  for (let done = 0, k = first; done < pass.size; done++, k = k + 1 < pass.size ? k + 1 : 0) {
    if (isIdle && !grows[k]) {
      troughs[size - 1] = peaks[size - 1] = Math.max(peaks[size - 1], rising.peaks[k]);
      otherTroughs[size - 1] = otherPeaks[size - 1] = Math.min(otherPeaks[size - 1], falling.peaks[k]);
      continue;
    }
    isIdle = !grows[k];
    counts[size] = isIdle ? 1 : pass.counts[k];
    peaks[size] = rising.peaks[k];
    troughs[size] = isIdle ? rising.peaks[k] : rising.troughs[k];
    otherPeaks[size] = falling.peaks[k];
    otherTroughs[size++] = isIdle ? falling.peaks[k] : falling.troughs[k];
  }
  return passOf(counts.subarray(0, size), { peaks, troughs }, { peaks: otherPeaks, troughs: otherTroughs });
}

function passOf(counts: Float64Array, rising: Ends, falling?: Ends): Pass {
  const starts = new Float64Array(counts.length + 1);
  for (let k = 0; k < counts.length; k++) starts[k + 1] = starts[k] + counts[k];
  return { size: counts.length, counts, starts, rising, falling: falling ?? swapped(rising) };
}

function swapped({ peaks, troughs }: Ends): Ends {
  return { peaks: troughs, troughs: peaks };
}

function passOfBlocks(blocks: readonly Block[]): Pass {
  const applied = blocks.filter(({ cycles }) => cycles > 0);
  const column = (key: keyof Block): Float64Array => Float64Array.from(applied, (block) => block[key]);
  return passOf(column("cycles"), { peaks: column("max"), troughs: column("min") });
}

/** A cycle closes within one period, so of three copies of a history the second stands for all but the first and last. */
function partsOfHistory(values: readonly number[], repeat: number, sense: Sense): Part[] {
  const once = reversalsOf(values);
  const copies = Math.min(repeat, 3);
  const joined = new Float64Array(copies * once.length);
  for (let copy = 0; copy < copies; copy++) joined.set(once, copy * once.length);
  const points = reversalsOf(joined);
  const partners = rainflow(points);
  const between = (from: number, to: number): Pass => passOfHalves(points, partners, from, to, sense);
  const last = points.length - 1;
  if (repeat < 3) return [{ pass: between(0, last), times: 1 }];

  const period = (points.length - once.length) / 2;
  const middle = { pass: between(period, 2 * period), times: repeat - 2 };
  if (repeat === Infinity) return [middle];
  return [{ pass: between(0, period), times: 1 }, middle, { pass: between(2 * period, last), times: 1 }];
}

/** Each stretch between two reversals lasts half a cycle, and carries a half cycle of the reversal that is its peak. */
function passOfHalves(points: Float64Array, partners: Partners, from: number, to: number, sense: Sense): Pass {
  const columns = Array.from({ length: sense === "both" ? 5 : 3 }, () => new Float64Array(to - from));
  const [counts, peaks, troughs, otherPeaks, otherTroughs] = columns;
  let size = 0;
  for (let k = from; k < to; k++) {
    const endsInPeak = points[k + 1] > points[k] === (sense !== "falling");
    const peak = points[endsInPeak ? k + 1 : k];
    const trough = points[endsInPeak ? partners.arriving[k + 1] : partners.leaving[k]];
    if (sense === "both") {
      otherPeaks[size] = points[endsInPeak ? k : k + 1];
      otherTroughs[size] = points[endsInPeak ? partners.leaving[k] : partners.arriving[k + 1]];
    } else if (!endsInPeak && size > 0 && troughs[size - 1] === trough) {
      counts[size - 1] = 1;
      continue;
    }
    counts[size] = 0.5;
    peaks[size] = peak;
    troughs[size++] = trough;
  }
  const own = { peaks: peaks.slice(0, size), troughs: troughs.slice(0, size) };
  if (sense === "both") return passOf(counts, own, { peaks: otherPeaks, troughs: otherTroughs });
  return passOf(counts.slice(0, size), sense === "rising" ? own : swapped(own));
}
