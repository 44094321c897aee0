// One solved state of a growing solid.

import type { Drive } from "../../growth/kinetics.js";
import { isotropicApex } from "../../growth/kink.js";
import { hasSteady, loadCase } from "../../growth/load-cases.js";
import { type Reading, readingOf } from "../../growth/reading.js";
import { refuse } from "../../notices.js";
import { clamp, inner, largest, leastBy } from "../../numerics/arrays.js";
import { lagrangeWeights } from "../../numerics/polynomial.js";
import { Domain } from "../domain.js";
import { lengthsAlong } from "../geometry/polyline.js";
import { distance, minus, type Vec, vec, ZERO } from "../geometry/vec.js";
import { Model } from "../model.js";
import type { Profile, Surveyed } from "../solution.js";
import { ligamentOf } from "./ligament.js";
import type { Progress } from "./progress.js";
import { GRID, INTERVALS } from "./series.js";
import type { Shape, Shapes } from "./shapes.js";

export interface Station {
  readonly sum: number;
  readonly shape: Shape;
  /** Its narrowest ligament. */
  readonly gap: number;
  readonly model: Model;
  /** Under the load as it is stated. */
  readonly solution: Surveyed;
  /** At the points of all fronts. */
  readonly readings: readonly Reading[];
  /** g at those: from the order that was solved, and from the one below. */
  readonly levels: readonly (readonly Drive[])[];
}

/** A K below this share of the largest is taken to be zero. */
const NOISE = 1e-4;

/** Refuses fronts that the body does not cut as they were grown. */
export function grownModel(initial: Model, shapes: Shapes, { sum, shape }: Pick<Progress, "sum" | "shape">): Model {
  if (sum === 0) return initial;
  const { run } = initial;
  const domain = new Domain(run, shapes.outlines(shape));
  const isAsGrown = shapes.sheets.every((sheet) => {
    const fronts = domain.fronts.filter(({ owner }) => owner.name === sheet.name);
    const open = shapes.leadsOn(sheet).filter((k) => shapes.leads[k].hosts.length > 0);
    return (
      fronts.length === shapes.leadsOn(sheet).length &&
      fronts.filter(({ isClosed }) => !isClosed).length === open.length
    );
  });
  return isAsGrown ? new Model(run, domain) : refuse("tangled-front", run.growth?.at ?? run.at);
}

/** The stated load, and then its steady part if it has one. */
export function casesOf(model: Model): Model[] {
  return hasSteady(model.run) ? [model, new Model(loadCase(model.run, 0, 1), model.domain)] : [model];
}

/** `solutions` are those of the model's cases, and `factors` the ends of the load's range. */
export function stationOf(
  shapes: Shapes,
  { sum, shape }: Pick<Progress, "sum" | "shape">,
  model: Model,
  solutions: readonly Surveyed[],
  [low, high]: readonly [number, number],
): Station {
  const traces = shapes.traces(shape);
  const profiles = solutions.map((solution) => solution.profiles());
  const setting = {
    apex: isotropicApex("straight", 0, 1 / (1 - (model.bulk.nu ?? 0))),
    noise: NOISE * largest(solutions, ({ scale }) => scale) * Math.max(Math.abs(low), Math.abs(high)),
    ...{ canTouch: false, isFresh: false, isLinear: true, hasSteady: solutions.length > 1 },
  };
  const gains = shapes.gains(shape, traces);
  const spots = shapes.leads.flatMap(({ sheet, points: first }, k) => {
    const points = sum === 0 ? first : traces[k].points;
    const start = sheet.lift(points[0]);
    const own = profiles.map((all) =>
      leastBy(all, (profile) => (profile.crack === sheet.name ? distance(profile.start, start) : Infinity)),
    );
    const shares = lengthsAlong(points).map((length, _, all) => length / all[INTERVALS]);
    return shares.map((share) => {
      const { at, weights, indices } = stencilOf(own[0], share);
      const j = clamp(
        shares.findLastIndex((other) => other <= at),
        0,
        INTERVALS - 1,
      );
      const [before, after] = gains.slice(k * GRID.length + j);
      const intensities = (level: number): Vec[] =>
        own.map(({ points: known }) =>
          vec((mode) =>
            inner(
              weights,
              indices.map((i) => known[i].K[level][mode]),
            ),
          ),
        );
      return { intensities, gain: before + ((at - shares[j]) / (shares[j + 1] - shares[j])) * (after - before) };
    });
  });
  const readings = [0, 1].map((level) =>
    spots.map(({ intensities }) => {
      const [stated, steady = ZERO] = intensities(level);
      return readingOf(
        [high, low].map((factor) => ({ factor, cyclic: minus(stated, steady), steady })),
        setting,
      );
    }),
  );
  const levels = readings.map((own) =>
    own.map(({ drive }, j) => ({ cyclic: drive.cyclic / spots[j].gain, steady: drive.steady / spots[j].gain })),
  );
  const { gap } = ligamentOf(shapes, shape, traces);
  return { sum, shape, gap, model, solution: solutions[0], readings: readings[0], levels };
}

/** The cubic through the nearest points. Within the margin of a break it is taken at the margin. */
function stencilOf({ points, breaks }: Profile, share: number): { at: number; weights: number[]; indices: number[] } {
  const around = (breaks.length === 0 ? [-1, 0, 1] : [0]).flatMap((lap) =>
    points.map((own, index) => ({ index, share: own.share + lap })),
  );
  const side = (at: number): number => breaks.filter((own) => own > 0 && own < 1 && own < at).length;
  const stretch = around.filter((own) => side(own.share) === side(share));
  const at = clamp(share, stretch[0].share, stretch[stretch.length - 1].share);
  const first = clamp(stretch.findLastIndex((own) => own.share <= at) - 1, 0, Math.max(stretch.length - 4, 0));
  const near = stretch.slice(first, first + 4);
  const weights = lagrangeWeights(
    near.map((own) => own.share),
    at,
  );
  return { at, weights, indices: near.map(({ index }) => index) };
}
