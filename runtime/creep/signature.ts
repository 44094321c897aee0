// How the loads of a creep run change with time: each that varies, at a few points, over its peak.

import { encloseOver, evaluateAt, switches } from "../formula.js";
import { largest, neighbours, rangeOf } from "../numerics/arrays.js";
import type { Interval } from "../numerics/interval.js";
import { evenGrid, signChanges } from "../numerics/roots.js";
import { dependsOn, type Loads, scatterOn, type Term, variesInSpace } from "./loads.js";
import type { CreepModel } from "./model.js";

/** Times closer than this share of the duration are the same. */
export const INSTANT = 1e-9;
const SAMPLES = 2048;
/** Between two times that are known, a load leaves the range of its values there by at most this share of its peak. */
const HIDDEN = 0.02;
const MOST_PROBES = 20_000;

interface Track {
  readonly valuesAt: (time: number) => number[];
  readonly boundsOver: (times: Interval) => Interval[];
}

export class Signature {
  /** When a load jumps or kinks at all points at once, in no order. */
  readonly switches: readonly number[];
  /** No step need be shorter. A load that moves may jump at any time, which no step is short enough for. */
  readonly finest: number;
  private readonly duration: number;
  /** They hold every pulse, however brief. */
  private readonly probes: readonly number[];
  private readonly tracks: readonly (Track & { readonly peak: number })[];

  constructor(model: CreepModel, all: readonly Loads[]) {
    const duration = (this.duration = model.creep.duration);
    const varying = all.flatMap((loads) =>
      loads.terms.filter(({ formula }) => dependsOn(formula).has("time")).map((term) => ({ loads, term })),
    );
    const tracks = varying.map(({ loads, term }) => trackOf(model, loads, term));
    this.probes = [...new Set(tracks.flatMap((track) => probesOf(track, duration)))];
    const grid = [...evenGrid(SAMPLES).map((share) => share * duration), ...this.probes].sort((a, b) => a - b);
    this.switches = varying
      .flatMap(({ term }) => switches(term.formula))
      .filter((part) => [...dependsOn(part)].join() === "time")
      .flatMap((part) => signChanges((time) => evaluateAt(part, [0, 0, 0, time]), grid));
    const middles = neighbours(this.switches.toSorted((a, b) => a - b)).map(([from, to]) => (from + to) / 2);
    this.tracks = tracks.map((track) => ({
      ...track,
      peak: largest([...grid, ...middles], (time) => largest(track.valuesAt(time), Math.abs)) || 1,
    }));
    const isMoving = varying.some(({ term }) => variesInSpace(term.formula));
    this.finest = duration * (isMoving ? 1 / SAMPLES / 4 : 20 * INSTANT);
  }

  /** The largest change of a load from one time to another. */
  change(from: number, to: number): number {
    return this.straying([from], [to]);
  }

  /** How far the loads at some times lie outside the range that they have at the `known` ones. */
  straying(known: readonly number[], times: readonly number[]): number {
    return largest(this.tracks, ({ valuesAt, peak }) => {
      const rows = known.map(valuesAt);
      const ranges = rows[0].map((_, k) => rangeOf(rows, (row) => row[k]));
      const beyond = (value: number, k: number): number => Math.max(ranges[k][0] - value, value - ranges[k][1]);
      return largest(times, (time) => Math.max(...valuesAt(time).map(beyond))) / peak;
    });
  }

  /** Times that show all that the loads do within a step. */
  samplesIn(from: number, to: number): number[] {
    const count = Math.min(Math.ceil(((to - from) * SAMPLES) / this.duration) + 2, 200);
    return [
      ...evenGrid(count).map((share) => from + share * (to - from)),
      ...this.probes.filter((time) => time > from && time < to),
    ];
  }
}

function trackOf(model: CreepModel, loads: Loads, term: Term): Track {
  const points = scatterOn(model, variesInSpace(term.formula) ? 24 : 1);
  const boxes = points.map(([x, y]) => model.global([x, y, 0]).map((own): Interval => [own, own]));
  return {
    valuesAt: (time) => points.map((point) => loads.valueOf(term, point, time)),
    boundsOver: (times) => boxes.map((box) => encloseOver(term.formula, [...box, times])),
  };
}

/** Halves the duration wherever interval arithmetic leaves room for a pulse. */
function probesOf({ valuesAt, boundsOver }: Track, duration: number): number[] {
  const probes: number[] = [];
  const cells: Interval[] = [[0, duration]];
  let peak = 0;
  for (const [from, to] of cells) {
    if (to - from < 8 * INSTANT * duration || probes.length === MOST_PROBES) break;
    const [before, after] = [valuesAt(from), valuesAt(to)];
    peak = Math.max(peak, largest([...before, ...after], Math.abs));
    const isKnown = boundsOver([from, to]).every(([least, most], k) => {
      const [low, high] = rangeOf([before, after], (row) => row[k]);
      return Math.max(low - least, most - high) <= HIDDEN * peak;
    });
    if (isKnown) continue;
    const middle = (from + to) / 2;
    probes.push(middle);
    cells.push([from, middle], [middle, to]);
  }
  return probes;
}
