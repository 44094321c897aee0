// Values with their errors, from three passages: the finest, one on a coarser mesh, and one that also has half the steps.

import { largest, smallest, total } from "../numerics/arrays.js";
import { cached } from "../numerics/maps.js";
import { evenGrid } from "../numerics/roots.js";
import type { Estimate } from "../solution.js";
import type { InelasticQuantity } from "../solid/plan.js";
import { type Tubes, weightsAt } from "./integrals.js";
import type { CreepModel } from "./model.js";
import { folded } from "./outline.js";
import type { Moment, Passage } from "./passage.js";
import type { Stage } from "./schedule.js";

export type Passages = readonly [finest: Passage, coarser: Passage, hastier: Passage];

/** The parts of an error that a finer mesh and shorter steps would lessen, and the rest. */
export interface Parted extends Estimate {
  readonly bySpace: number;
  readonly byTime: number;
}

export interface AlongFront extends Parted {
  /** The largest size along the front: for C(t) at that time, and for J at any time so far. */
  readonly scale: number;
  /** What the tube accounts for, which `error` includes. */
  readonly byTube: number;
}

/** No error is stated below this share of its scale, since two meshes may agree by chance. */
const FLOOR = 4e-3;
/** Of the jumps, over their scale and times the fineness. */
const RIPPLE = 0.025;
/** Where elastic rates are more than this share of the inelastic ones, a tube says nothing of C(t). */
const MAX_LEAK = 0.3;
/** The share of a quadrant beside a corner where the tolerance is not held. */
const BESIDE_CORNER = 0.1;
const POINTS_IN_QUADRANT = 8;

export class Estimates {
  /** Those of the history, which all three passages have. */
  readonly stages: readonly Stage[];
  /** Where the front is reported. */
  readonly turns: readonly number[];
  /** On the gap between two meshes. */
  private readonly margin: number;
  private readonly weights = new Map<string, ReturnType<typeof weightsAt>>();

  constructor(
    readonly model: CreepModel,
    readonly passages: Passages,
  ) {
    const { corner = Infinity } = model.outline;
    this.stages = [...passages[2].moments.keys()];
    this.turns = evenGrid(4 * POINTS_IN_QUADRANT)
      .slice(0, -1)
      .map((share) => 4 * share)
      .filter((turn) => Math.abs(folded(turn).turn - corner) > BESIDE_CORNER);
    // At second order, the finer mesh errs by gap / (ratio^2 - 1). Whole numbers of bricks may leave little ratio along the front.
    const [fine, coarse] = passages.map(({ space }) => space.mesh);
    const ratio = Math.min(fine.fineness / coarse.fineness, (fine.turns.length - 1) / (coarse.turns.length - 1));
    this.margin = 1.5 / Math.min(ratio ** 2 - 1, 1);
  }

  /** From a value in each passage. */
  parted([finest, coarser, hastier]: readonly number[], scale: number): Parted {
    const [bySpace, byTime] = [this.margin * Math.abs(finest - coarser), Math.abs(coarser - hastier)];
    return { value: finest, bySpace, byTime, error: bySpace + byTime + FLOOR * scale };
  }

  momentsAt(stage: Stage): Moment[] {
    return this.passages.map(({ moments }) => {
      const moment = moments.get(stage);
      if (!moment) throw new Error("a passage lacks a stage of the history");
      return moment;
    });
  }

  /** Infinite where there is no C(t). */
  leakAt(stage: Stage): number {
    return this.momentsAt(stage)[0].Ct?.leak ?? Infinity;
  }

  /**
   * The relative error that elastic rates leave in C(t). Two tubes show the most of it, but nothing at n = 1, where the rates
   * are alike at every distance. A changing K then adds up to 2 (1 - nu) times the leak to the integral, or takes it away.
   */
  leakErrorAt(stage: Stage): number {
    const leak = this.leakAt(stage);
    const { run, solid } = this.model;
    const bias = (2 * (1 - (solid.bulk.nu ?? 0)) * leak) / (run.body.material.creep?.n ?? 1) ** 2;
    return leak > MAX_LEAK || bias >= 1 ? Infinity : Math.max(leak / 3, bias / (1 - bias));
  }

  /**
   * Two meshes cross somewhere, so each error is at least the mean along the front, and that of the mesh is the largest
   * nearby. Nothing for a C(t) that is out of reach.
   */
  along(quantity: InelasticQuantity, stage: Stage, turns: readonly number[] = this.turns): AlongFront[] | undefined {
    const leak = quantity === "J" ? 0 : this.leakErrorAt(stage);
    if (leak === Infinity) return undefined;
    const tubes = this.momentsAt(stage).map(({ J, Ct }): Tubes => (quantity === "J" ? J : (Ct?.tubes ?? J)));
    const at = (turn: number): Parted & { byTube: number } => {
      const own = this.parted(
        tubes.map(([values], k) => this.valueAt(k, values, turn)),
        0,
      );
      return { ...own, byTube: Math.abs(own.value - this.valueAt(0, tubes[0][1], turn)) };
    };
    const all = this.turns.map(at);
    const scale =
      quantity === "J"
        ? largest(this.momentsUpTo(stage), ({ J }) => largest(J[0], Math.abs))
        : largest(all, ({ value }) => Math.abs(value));
    const mean = (key: "bySpace" | "byTime" | "byTube"): number => total(all, (own) => own[key]) / all.length;
    return turns.map((turn) => {
      const nearby = largest(this.turns.keys(), (k) => (isNear(turn, this.turns[k]) ? all[k].bySpace : 0));
      const here = at(turn);
      const own = { ...here, bySpace: Math.max(here.bySpace, nearby) };
      const [bySpace, byTime, byTube] = (["bySpace", "byTime", "byTube"] as const).map((key) =>
        Math.max(own[key], mean(key)),
      );
      const leaked = leak * Math.abs(own.value);
      // Towards a corner, the values fall to zero faster than a mesh can show.
      const gap = smallest(this.model.outline.corner ? [this.model.outline.corner] : [], (corner) =>
        Math.abs(folded(turn).turn - corner),
      );
      const cornered = Math.max(1 - gap / BESIDE_CORNER, 0) ** 2 * Math.abs(own.value);
      return {
        value: own.value,
        scale,
        bySpace,
        byTime,
        byTube,
        error: bySpace + leaked + byTime + byTube + cornered + FLOOR * scale,
      };
    });
  }

  /** The bricks that meet on the axis put a ripple into the jumps, which shrinks too slowly for two meshes to show it. */
  jump(values: readonly number[], scale: number): Parted {
    const own = this.parted(values, scale);
    const ripple = (RIPPLE * scale) / this.passages[0].space.mesh.fineness;
    return { ...own, bySpace: own.bySpace + ripple, error: own.error + ripple };
  }

  /** The largest jump at the middle of the crack so far: of the displacement, or of one potential. */
  peakJump(stage: Stage, component: number): number {
    const own = component < 3 ? [0, 1, 2] : [component];
    return largest(this.momentsUpTo(stage), ({ jump }) => Math.hypot(...own.map((J) => jump[J])));
  }

  private momentsUpTo(stage: Stage): Moment[] {
    const { moments } = this.passages[0];
    return [...moments.values()].slice(0, [...moments.keys()].indexOf(stage) + 1);
  }

  private valueAt(passage: number, values: readonly number[], turn: number): number {
    const weights = cached(this.weights, `${passage} ${turn}`, () =>
      weightsAt(this.passages[passage].space.mesh, turn),
    );
    return total(weights, ({ end, weight }) => weight * values[end]);
  }
}

/** Whether two turns are no further apart than neighbouring points of the front. */
function isNear(a: number, b: number): boolean {
  return Math.abs(a - b - 4 * Math.round((a - b) / 4)) < 1.01 / POINTS_IN_QUADRANT;
}
