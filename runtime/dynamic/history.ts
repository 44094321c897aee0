// A motion as results: its tips, its history and its slip.

import { clamp, largest, leastBy } from "../numerics/arrays.js";
import { evenGrid } from "../numerics/roots.js";
import type { DynamicResult, DynamicTip, TipResult } from "../results.js";
import type { SlipMap } from "../solution.js";
import { estimateOf, type TipEstimates } from "./estimates.js";
import type { Motion } from "./motion.js";
import { energyReleaseOf, kinkAngleAt } from "./tip-law.js";

/** The most states in a history, and the most entries over all its tips. */
const [MAX_STATES, MAX_ENTRIES] = [500, 20_000];
const MAP_SIZE = { places: 100, times: 200 };
const MAX_MAPS = 6;

function dynamicTip(tips: TipEstimates, name: string, time?: number): DynamicTip {
  const { K, speed, extension, point, errors } = tips.at(name, time);
  const { waveSpeed } = tips.finest.motion.model;
  const [x, y] = point.map((coordinate) => coordinate + 0);
  return {
    x,
    y,
    extension,
    speed: speed * waveSpeed,
    KIII: K + 0,
    errors: { ...errors, speed: errors.speed * waveSpeed },
  };
}

export function tipResultAt(tips: TipEstimates, name: string, time?: number): TipResult {
  const { x, y, KIII, speed, errors } = dynamicTip(tips, name, time);
  const { modulus, waveSpeed } = tips.finest.motion.model;
  const [slow, own, fast] = [-1, 0, 1].map((side) => clamp((speed + side * errors.speed) / waveSpeed, 0, 1 - 1e-13));
  const [G, angle] = [energyReleaseOf(KIII, own, modulus), kinkAngleAt(own)];
  return {
    ...{ x, y, KI: 0, KII: 0, KIII, G, T: 0, angle, speed },
    error: errors.K / tips.scale,
    errors: {
      ...errors,
      G: energyReleaseOf(Math.abs(KIII) + errors.K, fast, modulus) - G,
      T: 0,
      angle: largest([slow, fast], (other) => Math.abs(kinkAngleAt(other) - angle)),
    },
  };
}

export function stopOf(motion: Motion): DynamicResult["stop"] {
  const { arrival, end } = motion.march;
  if (!motion.model.dynamics.rupture) return undefined;
  if (arrival) return "boundary";
  return [...motion.edges.keys()].some((name) => motion.tipAt(name, end).speed > 0) ? "duration" : "arrest";
}

export function dynamicResult(tips: TipEstimates, error: number): DynamicResult {
  const { finest, names, times, levels } = tips;
  const { model, march } = finest.motion;
  const stride = Math.ceil(times.length / clamp(MAX_ENTRIES / names.length, 20, MAX_STATES));
  const peaks = names.map((name) => ({ name, time: tips.peakTime(name), ...tips.peak(name) }));
  const highest = leastBy(peaks, ({ value }) => -Math.abs(value));
  const kept = times.filter((time, step) => step % stride === 0 || time === march.end || time === highest.time);
  const stop = stopOf(finest.motion);
  return {
    time: march.end,
    waveSpeed: model.waveSpeed,
    element: finest.h,
    step: march.timeStep,
    ...(stop && { stop }),
    ...(march.arrival && { arrivals: { [march.arrival.tip]: march.arrival.crack } }),
    error,
    errors: { time: estimateOf(levels, ({ motion }) => motion.march.end).error },
    peaks: Object.fromEntries(
      peaks.map(({ name, time, value, error: K }) => [name, { time, KIII: value, errors: { K } }]),
    ),
    history: kept.map((time) => ({
      time,
      tips: Object.fromEntries(
        names.map((name) => [name, dynamicTip(tips, name, time === march.end ? undefined : time)]),
      ),
    })),
  };
}

/** Of the cracks that end longest. */
export function slipMapsOf(motion: Motion): SlipMap[] {
  const { end } = motion.march;
  const stretches = [...motion.lanes.keys()].map((crack) => ({ crack, stretch: motion.stretchAt(crack, end) }));
  stretches.sort((a, b) => b.stretch[1] - b.stretch[0] - (a.stretch[1] - a.stretch[0]));
  const times = evenGrid(MAP_SIZE.times).map((share) => share * end);
  return stretches.slice(0, MAX_MAPS).map(({ crack, stretch: [from, to] }) => {
    const places = evenGrid(MAP_SIZE.places).map((share) => from + share * (to - from));
    return {
      crack,
      places,
      times,
      stretches: times.map((time) => motion.stretchAt(crack, time)),
      slips: times.map((time) => places.map((s) => motion.slipAt(crack, s, time))),
    };
  });
}
