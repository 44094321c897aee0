// Refines the mesh or the steps, whichever errs more, until the tolerance is met.

import { refuse } from "../notices.js";
import { clamp, largest } from "../numerics/arrays.js";
import type { Watcher } from "../solution.js";
import type { Setup } from "./check.js";
import { Estimates, type Parted } from "./estimates.js";
import { Mesh } from "./mesh.js";
import { type Passage, passageOf } from "./passage.js";
import type { Stage } from "./schedule.js";
import { Solid } from "./solid.js";
import { mirrorsOf } from "./symmetry.js";

/** The radius of the smallest tube, over the crack's smaller half-length. Below the first, rounding would show. */
const CONTOURS = [1e-8, 2e-3] as const;
const COARSEST = 2;
/** A passage costs about its stages times this power of its unknowns. The limit takes about two minutes. */
const [COST_POWER, MAX_COST] = [1.5, 4e8];
const MAX_BYTES = 1.6e9;

export interface Goals {
  /** The last stage and then those whose states outputs read, and among them those at which they read C(t). */
  readonly stages: readonly Stage[];
  readonly creeping: readonly Stage[];
  /** What outputs read, each over its scale. */
  readonly relative: (estimates: Estimates) => Parted[];
}

export function refined(setup: Setup, goals: Goals, watcher?: Watcher): { estimates: Estimates; error: number } {
  const { model, loads, schedule } = setup;
  const { tolerance, elements } = model.run.solve;
  const grids = [schedule.stages];
  const gridOf = (level: number): readonly Stage[] => (grids[level] ??= schedule.halved(gridOf(level - 1)));
  const mirrors = mirrorsOf(
    model,
    loads,
    gridOf(1).flatMap(({ blend }) => blend.map(([time]) => time)),
  );
  let pass = 0;
  const solidOf = (fineness: number, contour: number): Solid =>
    new Solid(model, new Mesh(model.outline, mirrors, fineness, contour), loads);
  const costOf = (unknowns: number, level: number): number => gridOf(level).length * unknowns ** COST_POWER;
  const through = (solid: Solid, level: number): Passage => {
    const { size: unknowns, matrix } = solid.space;
    if (costOf(unknowns, level) > 3 * MAX_COST || matrix.bytes > 2 * MAX_BYTES)
      refuse(
        "not-creep",
        model.creep.at,
        `would need ${gridOf(level).length} steps of ${unknowns} unknowns, which is too much`,
        "use fewer cycles of the load, or a load with a plane of symmetry",
      );
    pass++;
    return passageOf(solid, gridOf(level), new Set(goals.stages), (share) =>
      watcher?.({ pass, unknowns, stage: "creeping", share }),
    );
  };

  let fineness = elements === undefined ? COARSEST : Math.round(elements / 4) - 1;
  const { contour, passage: first } = deepened(setup, goals, (radius) => through(solidOf(fineness, radius), 0));
  let [level, hastier, coarser] = [1, first, through(solidOf(fineness, contour), 1)];
  let finest = through(solidOf(fineness + 1, contour), level);
  for (;;) {
    const estimates = new Estimates(model, [finest, coarser, hastier]);
    const parts = [...ownGoals(estimates, goals), ...goals.relative(estimates)];
    const error = largest(parts, (part) => part.error);
    if (!Number.isFinite(error)) refuse("ill-conditioned", model.run.at);
    const missed = parts.filter((part) => part.error > tolerance);
    const isByTime = largest(missed, ({ byTime }) => byTime) > largest(missed, ({ bySpace }) => bySpace);
    const isFloor = missed.every((part) => part.bySpace + part.byTime < 0.1 * tolerance);
    const coming = costOf(finest.unknowns * (isByTime ? 1 : (1 + 1 / (fineness + 1)) ** 3), level + Number(isByTime));
    if (isFloor || elements !== undefined || coming > MAX_COST) return { estimates, error };
    if (isByTime) [hastier, coarser] = [coarser, through(solidOf(fineness, contour), ++level)];
    else {
      [fineness, coarser] = [fineness + 1, finest];
      hastier = through(solidOf(fineness, contour), level - 1);
    }
    finest = through(solidOf(fineness + 1, contour), level);
  }
}

/** Shrinks the smallest tube until it lies well inside the creep zone, at the end and wherever outputs read C(t). */
function deepened(
  { model }: Setup,
  { stages, creeping }: Goals,
  passageWith: (contour: number) => Passage,
): { contour: number; passage: Passage } {
  const { n = 1 } = model.run.body.material.creep ?? {};
  const goal = model.run.solve.tolerance / 2;
  for (let contour: number = CONTOURS[1], tries = 0; ; tries++) {
    const passage = passageWith(contour);
    const leak = largest([stages[0], ...creeping], (stage) => passage.moments.get(stage)?.Ct?.leak ?? 0);
    // With n = 1, elastic and creep rates are alike at every distance, so no tube is better than another.
    if (n === 1 || leak <= 1.5 * goal || contour === CONTOURS[0] || tries === 3) return { contour, passage };
    // Inside the zone, the leak goes as r^((n - 1) / (n + 1)). Outside, it tells only that the zone is smaller.
    const shrinking = leak > 1 ? 1e-3 : 0.7 * (goal / leak) ** ((n + 1) / (n - 1));
    contour = clamp(contour * Math.min(shrinking, 0.2), ...CONTOURS);
  }
}

/** At each stage that is read: the jumps at the middle and, without creep, J. C(t) where it is read, and at the end if it is within reach. */
function ownGoals(estimates: Estimates, { stages, creeping }: Goals): Parted[] {
  const { creep } = estimates.model.run.body.material;
  const jumps = stages.flatMap((stage) => {
    const moments = estimates.momentsAt(stage);
    const scale = largest(moments[0].jump.keys(), (J) => estimates.peakJump(stage, J));
    return moments[0].jump.map((_, J) =>
      over(
        estimates.jump(
          moments.map(({ jump }) => jump[J]),
          scale,
        ),
        scale,
      ),
    );
  });
  const end = stages[0];
  const isSteady = estimates.leakErrorAt(end) <= estimates.model.run.solve.tolerance / 3;
  const along = (creep ? [...creeping, ...(isSteady ? [end] : [])] : stages).flatMap(
    (stage) => estimates.along(creep ? "Ct" : "J", stage) ?? [],
  );
  return [...jumps, ...along.map((own) => over(creep ? own : { ...own, error: own.error - own.byTube }, own.scale))];
}

export function over({ value, error, bySpace, byTime }: Parted, scale: number): Parted {
  return scale > 0
    ? { value, error: error / scale, bySpace: bySpace / scale, byTime: byTime / scale }
    : { value, error: 0, bySpace: 0, byTime: 0 };
}
