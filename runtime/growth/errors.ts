// The errors of a whole growth, from two passes over it.

import { distance } from "../geometry/vector.js";
import { distanceBetween, largest, total } from "../numerics/arrays.js";
import type { GrowthResult } from "../results.js";
import type { SolvedDomain, Stage } from "../solution.js";
import type { Grown } from "./march.js";
import type { Station } from "./stations.js";
import { isCounted } from "./stops.js";
import { extensionOf, nameOf, tipOf, type Trail } from "./trail.js";
import type { Floors } from "./widened.js";

/** Twice the factor that is found on short kinks of any angle. */
const KINKED_T = 0.1;

/**
 * Each error is the difference between two passes or, since that may be small by accident, the sum of the steps' own
 * estimates. To that is added what no pass can see: how far the K that they followed is from a refined solution's.
 */
export function errorsOf(
  [grown, other]: readonly Grown[],
  { initial, final }: Record<Stage, SolvedDomain>,
  { steepness, margin, tolerance }: Record<"steepness" | "margin" | "tolerance", number>,
): GrowthResult["errors"] {
  const { stop, state, stations, last, trails } = grown;
  // K may fall to nothing at an arrest, so its error is measured against the initial one too.
  const size = Math.max(sizeOf(stations[0]), sizeOf(last));
  const gap = stop === "boundary" ? 0 : misfitOf(last, final);
  const misfit = Math.max(
    grown.intensityError,
    misfitOf(stations[0], initial) / sizeOf(stations[0]) || 0,
    gap / size || 0,
  );
  const fromMisfit = steepness * misfit * state.cycles;
  const timing = state.error + fromMisfit;
  const apart = largest(trails.keys(), (tip) => distance(tipOf(trails[tip]), tipOf(other.trails[tip])));
  const path = Math.max(margin * apart, grown.pathError);
  if (isCounted(stop)) {
    const rate = largest(last.fronts, (front) => front.rate);
    return { cycles: 0, position: Math.max(path, rate * grown.cyclesError) + rate * timing };
  }
  const isSetByK = stop !== "extension" && stop !== "boundary" && last.total > 0;
  const shift = isSetByK ? shiftBy(Math.max(misfit, tolerance / 100) * size + grown.stopMisfit, stations) : 0;
  const wait = stop === "toughness" ? shift / total(last.fronts, ({ rate }) => rate) || 0 : 0;
  const smooth = Math.max(margin * Math.abs(state.cycles - other.state.cycles), grown.cyclesError) + timing + wait;
  return {
    cycles: Math.max(smooth, state.spread?.cycles(grown.cyclesError + fromMisfit, misfit) ?? 0),
    position: Math.max(path, state.spread?.extension ?? 0) + shift,
  };
}

/** What the path's error does to the final state, even where two passes agree. */
export function floorsOf(grown: Grown, position: number, tolerance: number): Floors {
  const { last, pathError } = grown;
  const extension = largest(last.fronts, ({ trail }) => extensionOf(trail));
  // A kink by the angle a has a T of the order of a^2 K / sqrt(extension), and a is off by about pathError / extension.
  const kink = largest(last.fronts, ({ trail }) => Math.abs(trail.pieces.at(0)?.kink ?? 0));
  const ofKink = kink === 0 ? 0 : (KINKED_T * kink * sizeOf(last) * pathError) / extension ** 1.5;
  const turn = unseenTurnOf(last);
  return { share: leastShareOf(grown, position, tolerance), ofT: (T) => turn * Math.abs(T) + ofKink };
}

function leastShareOf({ stations, last, stop, stopMisfit }: Grown, position: number, tolerance: number): number {
  const isTimed = isCounted(stop) && stations.length > 1;
  const drift = stopMisfit + (isTimed ? position * slopeOf(stations) : 0);
  // K goes as the root of the length, and a tip that would still turn has half that angle of K_II.
  const own = largest(
    last.fronts,
    ({ length, angle, rate }) => position / length + (rate > 0 ? Math.min(Math.abs(angle), tolerance) : 0),
  );
  return own / 2 + unseenTurnOf(last) ** 2 / 3 + Math.min(drift / sizeOf(last) || 0, 1);
}

/**
 * A kink that is too short for several steps has the same one or two arcs in every pass. Their turn is then about the relative
 * error of T, and its square bounds that of K.
 */
function unseenTurnOf({ fronts }: Station): number {
  const furthest = largest(fronts, ({ trail }) => extensionOf(trail));
  const isShort = (trail: Trail): boolean =>
    trail.pieces.length <= 2 && !!trail.pieces.at(0)?.kink && 2 * extensionOf(trail) >= furthest;
  return largest(fronts, ({ trail }) => (isShort(trail) ? total(trail.pieces, ({ turn }) => Math.abs(turn)) : 0));
}

/** The steepest change of K with the extension, over the last step. */
function slopeOf(stations: readonly Station[]): number {
  const [before, last] = stations.slice(-2);
  const change = largest(last.fronts.entries(), ([tip, { peak }]) => Math.abs(peak - before.fronts[tip].peak));
  return change / (last.total - before.total) || 0;
}

/** How far an error in K moves a stop that K sets. K may flatten towards it, so the slope is halved. */
function shiftBy(error: number, stations: readonly Station[]): number {
  const [before, last] = stations.slice(-2);
  return Math.min((2 * error) / slopeOf(stations), last.total - before.total) || 0;
}

/** The largest mechanical K of the growing tips. */
function sizeOf({ fronts }: Station): number {
  return largest(fronts, ({ K, stated = [] }) =>
    Math.max(Math.hypot(...K.slice(0, 3)), Math.hypot(...stated.slice(0, 3))),
  );
}

/** With contact, the K of the stated load may not have been solved for. */
function misfitOf({ fronts }: Station, { solution }: SolvedDomain): number {
  const { tips } = solution;
  return largest(fronts, ({ trail, stated }) => {
    const refined = tips.get(nameOf(trail))?.K ?? [];
    return stated ? distanceBetween(refined, stated) : 0;
  });
}
