// Solves level after level of a scheme until the tolerance is met.

import type { Tensors } from "../../material/tip-field.js";
import { refuse } from "../../notices.js";
import { largest } from "../../numerics/arrays.js";
import type { Probe, Solution, Watcher } from "../../solution.js";
import type { Model } from "../model.js";
import { TipFrame } from "../tip-frame.js";
import type { Scheme } from "./approximation.js";
import { Reader } from "./reader.js";
import { SeriesSolution } from "./solution.js";

export const FEWEST_LEVELS = 3;
/** Refinement is given up after this many levels without a gain. */
const PATIENCE = 3;
/** Once K is right, other results get this many more levels. */
const PROBE_LEVELS = 1;

export function solveSeries(
  model: Model,
  probes: readonly Probe[],
  scheme: Scheme,
  tensors: Tensors,
  watcher?: Watcher,
): Solution {
  const { run, domain } = model;
  const { tolerance } = run.solve;
  const frames = domain.tips.map((tip) => new TipFrame(model, tip));
  const readers: Reader[] = [];
  let best: SeriesSolution | undefined;
  for (let level = 0, bestLevel = 0, spare = PROBE_LEVELS; level <= (scheme.fixed?.last ?? Infinity); level++) {
    const approximation = scheme.approximate(level, (unknowns, stage, share) => {
      watcher?.({ pass: level + 1, unknowns, stage, share });
    });
    if (!approximation) break;
    readers.push(new Reader(model, tensors, approximation, level));
    if (readers.length < FEWEST_LEVELS || level < (scheme.fixed?.level ?? 0)) continue;
    const solution = new SeriesSolution({ model, tensors, frames, scheme, readers: [...readers] }, probes);
    if (!Number.isFinite(solution.error)) break;
    if (scheme.fixed || !best || solution.error < Math.max(best.error, tolerance))
      [best, bestLevel] = [solution, level];
    if (scheme.fixed) continue;
    const areProbesMet = largest(solution.goals, ({ error }) => error) <= tolerance;
    const isHopeless = level - bestLevel >= PATIENCE || solution.isLimitedByLoads;
    if (solution.error <= tolerance ? areProbesMet || spare-- === 0 : isHopeless) break;
  }
  return best ?? refuse("ill-conditioned", run.at);
}
