// The error in the cycles at a stop. A small error in growth can be a long wait, if the spectrum is quiet just there.

import { largest, total } from "../../numerics/arrays.js";
import type { Drive, Spread } from "../kinetics.js";
import { isCounted } from "../stops.js";
import { type Cursor, cyclesAt, type Stretch } from "./cursor.js";
import { peakOf } from "./fatigue.js";
import { sumOf } from "./flow.js";
import { WATCHED } from "./in-order.js";
import type { OfCycle } from "./law.js";
import { aheadAfter } from "./retardation.js";
import { entryAt, periodOf } from "./schedule.js";

/** The last advance began at the sum of extensions `start`. `rate` is the mean growth of that sum per cycle at its end. */
export function spreadAtStop(stretch: Stretch, cursor: Cursor, start: number, rate: number): Spread {
  const { retarded, toughness, factors } = stretch;
  const { pass } = stretch.parts[cursor.part];
  const [period, cycles] = [periodOf(pass), cyclesAt(stretch.parts, cursor)];
  const drives = stretch.drives(sumOf(cursor.extensions));
  const [first, last] = [start, stretch.total].map((sum) =>
    largest(stretch.drives(sum), (drive) => peakOf(drive, factors)),
  );
  const slope = stretch.total > start && first > 0 ? (last / first - 1) / (stretch.total - start) : 0;

  const here = entryAt(pass, cursor.offset);
  const measured = (measure: OfCycle, { cyclic, steady }: Drive, entry: number): number => {
    const { peaks, troughs } = cyclic >= 0 ? pass.rising : pass.falling;
    return measure(steady + cyclic * peaks[entry], steady + cyclic * troughs[entry]);
  };
  /** The cycles, forwards or backwards, until `within` finds its place in an entry that grows the sum at some rate. */
  const walk = (way: 1 | -1, within: (entry: number, count: number, rate: number) => number): number => {
    const ahead = [...cursor.ahead];
    let walked = 0;
    let count = way > 0 ? pass.starts[here + 1] - cursor.offset : cursor.offset - pass.starts[here];
    for (let entry = here, steps = 0; steps <= pass.size; steps++) {
      const sum = total(drives.keys(), (tip) => {
        const own = measured((max, min) => retarded.rate(max, min, ahead[tip]), drives[tip], entry);
        const zone = retarded.zone * Math.max(measured(Math.max, drives[tip], entry), 0) ** 2;
        ahead[tip] = way > 0 ? aheadAfter(ahead[tip], zone, own * count, count) : ahead[tip] + own * count;
        return own;
      });
      const needed = count > 0 ? within(entry, count, sum) : Infinity;
      if (needed <= count) return walked + needed;
      walked += count;
      entry = (entry + way + pass.size) % pass.size;
      count = pass.counts[entry];
    }
    return period;
  };
  const timeToGrow = (way: 1 | -1, slip: number): number => {
    let left = slip;
    const time = walk(way, (_, count, own) => {
      const needed = left && left / own;
      left -= own * count;
      return needed;
    });
    return way > 0 ? time : Math.min(time, cycles);
  };

  const cyclesWith = (more: number, misfit: number): number => {
    const { stop } = cursor;
    const drift = cursor.drift + more;
    if (isCounted(stop) || drift + misfit === 0) return drift;
    if (drift >= period) return drift + period;
    const slip = drift * rate;
    const blur = Math.abs(slope) * slip;
    // The zone of the last overload is off with K, and so is the delay after it.
    const delay = retarded.zone > 0 ? stretch.law.steepness * blur * Math.min(period, cycles) : 0;
    if (stop === "extension") return Math.max(drift, timeToGrow(1, slip), timeToGrow(-1, slip)) + delay;
    if (stop !== "toughness") return Math.max(drift, timeToGrow(-1, slip)) + delay;

    // With a K that is lower by the blur, the body breaks at a later peak; with a higher one, at the first near miss.
    let gain = -blur - misfit;
    const later = walk(1, (entry, count, own) => {
      const shortfall = toughness / largest(drives, (drive) => measured(Math.max, drive, entry)) - 1 - gain;
      const rise = Math.max(slope, 0) * own;
      gain += rise * count;
      return shortfall <= 1e-12 ? 0 : shortfall / rise;
    });
    const least = 1 - blur - misfit;
    let earlier = least < WATCHED ? Math.min(period, cycles) : 0;
    for (let miss = cursor.nearMiss; miss && miss.K >= least * toughness; miss = miss.before)
      earlier = Math.max(earlier, cycles - miss.cycles);
    return Math.max(drift, later, earlier) + delay;
  };
  // A peak that finds the crack beyond its critical length fixes the time, so the drift moves the tips instead.
  const isSudden = cursor.stop === "toughness" && cursor.offset === pass.starts[here];
  return { cycles: cyclesWith, extension: isSudden ? rate * Math.min(cursor.drift, period) : 0 };
}
