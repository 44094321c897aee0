// Follows the cracks through time on one lattice.

import { boxRound, spanOf } from "../geometry/box.js";
import { refuse } from "../notices.js";
import { largest, total } from "../numerics/arrays.js";
import { arrivalOf, type Arrival } from "./arrival.js";
import { Coupling } from "./coupling.js";
import { DEPTH, Edge, LAG } from "./edge.js";
import { stepsOf } from "./limits.js";
import { LineOperator } from "./line-operator.js";
import { Loading } from "./loading.js";
import type { DynamicModel } from "./model.js";
import { lawOf } from "./tip-law.js";
import { SPARE, type Track } from "./track.js";

/** What has happened on one lattice. */
export interface March {
  readonly lanes: readonly Pick<Lane, "track" | "offset" | "edges" | "loading">[];
  /** At time 0 and after each step, over the elements of all tracks, in units of 2 h / mu. */
  readonly slips: readonly Float64Array[];
  readonly timeStep: number;
  /** The duration, unless a tip has arrived at a crack. */
  readonly end: number;
  readonly arrival?: Arrival;
  /** The elements that took part. */
  readonly unknowns: number;
  /** The multiplications along the lines, and between elements. */
  readonly work: { readonly lines: number; readonly pairs: number };
}

/** A track with its state. */
export interface Lane {
  readonly track: Track;
  readonly offset: number;
  readonly edges: readonly Edge[];
  readonly loading: Loading;
  readonly line: LineOperator;
  /** The first element that takes part, and the one after the last. */
  range?: [from: number, to: number];
}

export interface Limits {
  /** How near a tip may come to a crack ahead of it. */
  readonly margin: number;
  /** Hears the share that is done and the work so far, and may refuse to go on. */
  readonly onStep: (share: number, work: number) => void;
}

const FOLDED = "look for a crack that folds back on itself, or for two that nearly touch";
/** Of the largest slip: the change at which its iteration ends, and the most that the last pass may leave. */
const [SETTLED, LEFT] = [1e-9, 1e-4];
const MAX_PASSES = 200;

/** Nothing if a tip runs off its track. */
export function march(model: DynamicModel, tracks: readonly Track[], { margin, onStep }: Limits): March | undefined {
  const [{ h }] = tracks;
  const [timeStep, steps] = [h / model.waveSpeed, stepsOf(model, h)];
  const lanes = lanesOf(model, tracks, steps);
  const edges = lanes.flatMap((lane) => lane.edges);
  const size = total(tracks, (track) => track.size);
  const span = Math.max(
    spanOf(boxRound(tracks.flatMap(({ nodes }) => nodes))) * (Math.SQRT2 / h),
    largest(tracks, (track) => track.size),
  );
  const coupling = tracks.length > 1 || !tracks[0].isStraight ? new Coupling(tracks, steps, span) : undefined;
  const [steady, stress] = [new Float64Array(size), new Float64Array(size)];
  const slips: Float64Array[] = [new Float64Array(size)];
  const work = { lines: 0, pairs: 0 };
  const watch = arrivalOf(lanes, margin);
  let arrival: Arrival | undefined;

  for (let step = 1; step <= steps && (!arrival || step < arrival.step + 3); step++) {
    if (
      edges.some(({ track, tip, extensions }) => extensions[step - 1] > (track.reaches[tip.end] ?? 0) / h + SPARE - 3)
    )
      return undefined;
    for (const lane of lanes) enlist(lane, coupling, steady);
    const past = Array.from({ length: DEPTH - 1 }, (_, k) => slips[Math.max(step - 1 - k, 0)]);
    stress.set(steady);
    coupling?.chorus.advance(past[0], past[1], stress);
    for (const { track, offset, loading, line, range: [from, to] = [0, 0] } of lanes) {
      for (let j = from; j < to; j++) stress[offset + j] -= line.relief[j];
      for (let j = from; j < to && loading.varies; j++)
        stress[offset + j] += loading.varyingOn(track, j, [(step - 1) * timeStep, step * timeStep]);
    }
    const slip =
      settled(stress, past, edges, coupling?.instants ?? []) ??
      refuse("not-dynamic", model.dynamics.at, "cannot tell apart faces that lie this close together", FOLDED);
    slips.push(slip);
    for (const edge of edges) edge.commit();
    for (const { track, offset, line } of lanes) line.advance(slip.subarray(offset, offset + track.size));
    arrival ??= watch(step);
    work.lines += total(lanes, ({ line }) => line.work);
    work.pairs += coupling?.chorus.work ?? 0;
    onStep(step / steps, work.lines + work.pairs);
  }
  const reached = arrival && (arrival.step - LAG) * timeStep;
  const isEarly = reached !== undefined && reached < model.dynamics.duration;
  const unknowns = total(lanes, ({ range: [from, to] = [0, 0] }) => to - from);
  return {
    lanes,
    slips,
    timeStep,
    end: isEarly ? reached : model.dynamics.duration,
    ...(isEarly && { arrival }),
    unknowns,
    work,
  };
}

function lanesOf(model: DynamicModel, tracks: readonly Track[], steps: number): Lane[] {
  let next = 0;
  return tracks.map((track) => {
    const [offset, { fault }] = [next, track.route];
    next += track.size;
    const edges = fault.tips.map((tip) => new Edge(tip, track, lawOf(model, tip.isFree), offset));
    return { track, offset, edges, loading: new Loading(model, fault), line: new LineOperator(track.size, steps) };
  });
}

/** Brings in the elements that the tips have come near. */
function enlist(lane: Lane, coupling: Coupling | undefined, steady: Float64Array): void {
  const { track, offset, edges, loading } = lane;
  const from = edges.find(({ tip }) => tip.end === "start")?.outermost ?? 0;
  const to = (edges.find(({ tip }) => tip.end === "end")?.outermost ?? track.size - 1) + 1;
  const [low, high] = lane.range ?? [from, from];
  for (const [first, last] of [
    [from, low],
    [high, to],
  ]) {
    for (let j = first; j < last; j++) {
      coupling?.join(track, j, offset + j);
      steady[offset + j] = loading.steadyOn(track, j);
    }
  }
  lane.range = [from, to];
}

/** The slip of a step. It is explicit, but for neighbours at a bend or across a narrow gap, which are iterated. Nothing if that fails. */
function settled(
  stress: Float64Array,
  past: readonly Float64Array[],
  edges: readonly Edge[],
  instants: Coupling["instants"],
): Float64Array | undefined {
  const slip = stress.slice();
  if (instants.length === 0) {
    for (const edge of edges) edge.settle(stress, [slip, ...past]);
    return slip;
  }
  const locked = stress.slice();
  const guess = past[0].map((value, k) => 2 * value - past[1][k]);
  for (let pass = 1; pass <= MAX_PASSES; pass++) {
    locked.set(stress);
    for (const { to, from, weight } of instants) locked[to] += weight * (guess[from] - past[0][from]);
    slip.set(locked);
    for (const edge of edges) edge.settle(locked, [slip, ...past]);
    let [change, scale] = [0, 0];
    for (let k = 0; k < slip.length; k++) {
      change = Math.max(change, Math.abs(slip[k] - guess[k]));
      scale = Math.max(scale, Math.abs(slip[k]));
    }
    if (change <= (pass < MAX_PASSES ? SETTLED : LEFT) * scale) return slip;
    guess.set(slip);
  }
  return undefined;
}
