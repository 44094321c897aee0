// The extended finite element method: which discretisations are solved, and what their differences say of the error.

import { boxAround } from "../../geometry/box.js";
import { areaUnder, lengthOf } from "../../geometry/curve.js";
import { isCrack } from "../../geometry/domain.js";
import { refuse } from "../../notices.js";
import { clamp, distanceBetween, largest, total } from "../../numerics/arrays.js";
import type { Probe, Solution, Watcher } from "../../solution.js";
import { Kernel } from "../kernel.js";
import type { Model } from "../model.js";
import { geometricTail, type Scheme } from "../series/approximation.js";
import { FEWEST_LEVELS, solveSeries } from "../series/solve.js";
import { TipFrame } from "../tip-frame.js";
import { type Discretisation, EnrichedSolution, spaceOf } from "./approximation.js";
import { HIGHEST_ORDER } from "./objections.js";

const MAX_UNKNOWNS = 600_000;
/** The radius of geometrical enrichment, as a share of the radius that is clear round the tip. */
const RADIUS = 0.3;
/** The size of the cells at a tip as such a share: in a graded mesh, and at most in an even one. */
const AT_TIP = 0.16;
const COARSEST_AT_TIP = 0.3;
/** The most levels that judge a fixed discretisation. */
const MOST_JUDGES = 4;
/** S and L are means over direction, whose error is the square of the harmonics that are left out. */
const HARMONICS = 1e-6;
/** The fastest and the slowest that an error is taken to fall from one order to the next. */
const RATES: Readonly<Record<"K" | Probe["of"], readonly [number, number]>> = {
  K: [0.15, 0.4],
  T: [0.4, 0.6],
  field: [0.4, 0.65],
  opening: [0.25, 0.55],
};

export function solveXfem(model: Model, probes: readonly Probe[], watcher?: Watcher): Solution {
  const { run, domain, medium } = model;
  const { order, elements, enrichment, enrichmentRadius } = run.solve;
  const tensors = new Kernel(model, domain.size, HARMONICS);
  const frames = domain.tips.map((tip) => new TipFrame(model, tip));
  const chosen = enrichment === "topological" ? 0 : enrichmentRadius;
  const isFixed = order !== undefined || elements !== undefined;
  const discretisationAt = (level: number): Discretisation => {
    if (!isFixed) return graded(model, level + 1, chosen);
    if (level > 0) return graded(model, (order ?? 1) + level);
    return elements === undefined ? graded(model, order ?? 1, chosen) : even(model, elements, order ?? 1, chosen);
  };

  const solved: EnrichedSolution[] = [];
  const scheme: Scheme = {
    ...(isFixed && { fixed: { level: 0, last: MOST_JUDGES } }),
    approximate(level, onWork) {
      const discretisation = discretisationAt(level);
      const isOptional = level >= FEWEST_LEVELS;
      if (isOptional && (discretisation.order > HIGHEST_ORDER + 2 || (isFixed && isJudged(solved, frames))))
        return undefined;
      const cells = extentOf(model).area / discretisation.largest ** 2;
      const least = Math.round(medium.axes.length * cells * discretisation.order ** 2);
      const space = least > MAX_UNKNOWNS ? undefined : spaceOf(model, frames, discretisation);
      if (space && space.size <= MAX_UNKNOWNS) return (solved[level] = new EnrichedSolution(space, tensors, onWork));
      return isOptional ? undefined : refuse("too-large", run.at, space?.size ?? least, MAX_UNKNOWNS);
    },
    tail(changes, of) {
      const [fastest, slowest] = RATES[of];
      if (!isFixed || changes.length < solved.length - 1) return geometricTail(changes, fastest, slowest);
      // The change from a fixed discretisation to its first judge gives a size, but no rate.
      const [first] = changes.slice(-1);
      const judged = geometricTail(changes.slice(0, -1), fastest, slowest);
      return Math.max(judged, geometricTail([first * fastest ** (changes.length - 1)], fastest, slowest));
    },
  };
  return solveSeries(model, probes, scheme, tensors, watcher);
}

/** Whether the last two judges are closer to each other than the first solution is to them. */
function isJudged(solved: readonly EnrichedSolution[], frames: readonly TipFrame[]): boolean {
  const [coarser, finest] = solved.slice(-2);
  const apart = (other: EnrichedSolution): number =>
    largest(frames, (frame) => distanceBetween(other.intensities(frame), finest.intensities(frame)));
  return frames.length > 0 && apart(coarser) <= apart(solved[0]);
}

/** Each order goes with a deeper grading. Without a `radius` of enrichment, one is chosen at each tip. */
function graded(model: Model, order: number, radius?: number): Discretisation {
  const { size } = model.domain;
  const { area, perimeter } = extentOf(model);
  // The order does not help the jump in the cell of a tip, so that cell must shrink.
  const atTip = AT_TIP * 2 ** (1 - order);
  const miss = 0.1 * 6 ** (1 - order);
  return {
    order,
    miss,
    largest: clamp((3 * area) / perimeter, size / 300, size / 6),
    // Where the enrichment ends close to a tip, the mesh must resolve the singular field.
    atTip: (clear) => clamp((radius ?? clear) / 3, miss * clear * 0.5, atTip * clear),
    radius: (clear) => radius ?? RADIUS * clear,
  };
}

function even({ domain }: Model, elements: number, order: number, radius?: number): Discretisation {
  const [[left, right]] = boxAround(domain.sides);
  return {
    order,
    miss: 1,
    largest: (right - left) / elements,
    atTip: (clear) => COARSEST_AT_TIP * clear,
    radius: (clear) => radius ?? RADIUS * clear,
  };
}

function extentOf({ domain }: Model): { area: number; perimeter: number } {
  const edges = domain.sides.filter((side) => !isCrack(side));
  return {
    area: total(edges, ({ curve }) => areaUnder(curve, domain.center)),
    perimeter: total(edges, ({ curve }) => lengthOf(curve)),
  };
}
