// A point of a front as its material sees it: from the opening behind it to K, and from K to the results there.

import { inverse, Matrix, solve } from "ml-matrix";
import { type Bulk, bulkOver } from "../material/bulk/bulk.js";
import { Dislocation, lineStiffness } from "../material/bulk/dislocation.js";
import { AXES, type Medium } from "../material/medium.js";
import { hoopPeak } from "../material/near-tip.js";
import { turned } from "../material/orientation.js";
import { openRows } from "../material/permeable.js";
import { stressFromTrace } from "../material/stroh.js";
import { addScaled, inner, largest, total } from "../numerics/arrays.js";
import { unitsOf } from "../numerics/sweep.js";
import { applied } from "../numerics/tables.js";
import type { FrontPoint } from "../results.js";
import type { Estimate } from "../solution.js";
import { kinkAngle } from "../tip-results.js";
import { mechanical } from "./components.js";
import { UNITS, type Vec } from "./geometry/vec.js";
import type { Model } from "./model.js";
import type { FrontQuantity } from "./plan.js";

/** In the lengths of the domain. */
export interface Spot {
  /** From the front's start. */
  readonly s: number;
  readonly point: Vec;
  /** The crack's normal, the direction straight ahead, and their cross product e3 = e1 x n. */
  readonly normal: Vec;
  readonly ahead: Vec;
  readonly along: Vec;
}

/** Its modes are K_I, K_II and K_III, and then those of the potentials in the solver's units. */
export class FrontFrame {
  private readonly directions: readonly (readonly number[])[];
  /** Barnett and Lothe's L, from the jump to the modes. */
  private readonly stiffness: readonly (readonly number[])[];

  constructor(
    private readonly model: Model,
    private readonly crack: string,
    private readonly spot: Spot,
  ) {
    const { bulk, components } = model;
    const own = [spot.normal, spot.ahead, spot.along].map((direction) => mechanical(bulk, direction));
    this.directions = [...own, ...unitsOf(components).slice(3)];
    const L = lineStiffness(bulk, spot.along);
    this.stiffness = this.directions.map((direction) => applied(L, direction));
  }

  /** From the jump over the root of the distance behind the front. */
  intensities(opening: readonly number[]): number[] {
    return applied(this.stiffness, opening).map((own) => own * Math.sqrt((Math.PI * this.model.domain.size) / 8));
  }

  /** A through crack keeps the signs of a plane one, whose e1 runs from its start to its end. */
  get sense(): number {
    return this.model.domain.throughCracks.has(this.crack) && this.spot.along[2] < 0 ? -1 : 1;
  }

  /** Whether the faces pass through each other behind it. */
  isShut(K: readonly number[], error: number): boolean {
    const [row] = this.compliance();
    return inner(row, K) < -error * Math.hypot(...row);
  }

  /** `scale` is what the run's errors are relative to. */
  resultOf(K: readonly number[], error: number, scale: number): FrontPoint {
    const { model, spot, sense } = this;
    const { domain, bulk } = model;
    const [x, y, z] = domain.global(spot.point).map((own) => (Math.abs(own) < 1e-11 * domain.size ? 0 : own));
    const compliance = this.compliance();
    const opening = applied(compliance, K);
    const most = largest(compliance, (row) => total(row, Math.abs));
    const angle =
      bulk.medium && bulk.nu === undefined ? this.hoopPeak(bulk.medium, K, error) : kinkAngle(K[0], K[1], error);
    return {
      s: spot.s * domain.size,
      ...{ x, y, z, KI: K[0], KII: sense * K[1], KIII: sense * K[2] },
      ...coupledOf(bulk, (k) => K[k]),
      G: inner(K, opening) / (2 * bulk.modulus),
      angle: sense * angle.value + 0,
      error: error / scale || 0,
      errors: {
        K: error,
        G: (error * (Math.hypot(...opening) + (most * error) / 2)) / bulk.modulus,
        angle: angle.error,
        ...coupledOf(bulk, () => error),
      },
    };
  }

  private compliance(): number[][] {
    return inverse(this.stiffness.map((row) => applied(this.directions, row))).to2DArray();
  }

  /** Straight ahead, the singular part of the stress along e1 is these shares of the traction on the crack's plane. */
  shares(): number[] {
    const { model, spot, crack } = this;
    const { bulk, run } = model;
    if (!bulk.medium || bulk.nu !== undefined) return mechanical(bulk, spot.normal);
    const { medium, S, L } = this.across(bulk.medium);
    const open = openRows(run.cracks.find(({ name }) => name === crack) ?? {}, bulk.axes);
    const stresses = stressFromTrace(medium, 0)
      .getRowVector(0)
      .mmul([...Matrix.mul(S, -1).to2DArray(), ...L.to2DArray()]);
    const own = solve(L.selection(open, open), stresses.selection([0], open).transpose()).to1DArray();
    const shares = bulk.axes.map(() => 0);
    // The first two axes across the front are the directions of K_II and K_I.
    for (const [j, k] of open.entries()) addScaled(shares, own[j], this.directions[k < 2 ? 1 - k : k]);
    return shares;
  }

  /** The plane problem across the front, whose x is straight ahead. */
  private across(whole: Medium): { medium: Medium; S: Matrix; L: Matrix } {
    const { ahead, normal, along } = this.spot;
    const frame = [0, 1, 2].map((i) => [ahead[i], normal[i], along[i]]);
    const medium = { ...whole, stiffness: turned(whole.stiffness, frame) };
    const line = new Dislocation(bulkOver(medium), [UNITS[0], UNITS[1], UNITS[2]], 1e-6);
    return { medium, S: new Matrix(line.skew()), L: new Matrix(line.stiffness()).mul(medium.modulus) };
  }

  private hoopPeak(whole: Medium, K: readonly number[], error: number): Estimate {
    const { medium, S, L } = this.across(whole);
    const modes = AXES.map((axis) => (medium.axes.includes(axis) ? K[medium.axes.indexOf(axis)] : 0));
    return hoopPeak(medium, { S, L, compliance: inverse(L) }, 0, modes, error);
  }
}

/** The largest K or, where there is none to speak of, what the loads might have caused on a front of that length. */
export function scaleOf(
  { nominalStress, domain }: Model,
  modes: readonly (readonly number[])[],
  length: number,
): number {
  const nominal = nominalStress * Math.sqrt((domain.size * length) / (2 * Math.PI));
  const peak = largest(modes, (K) => largest(K, Math.abs));
  return peak > 1e-6 * nominal ? peak : nominal;
}

function coupledOf({ axes, scales }: Bulk, valueOf: (component: number) => number): { KD?: number; KB?: number } {
  return Object.fromEntries(
    axes.flatMap((axis, k) => (axis < 3 ? [] : [[axis === 3 ? "KD" : "KB", valueOf(k) / scales[k]]])),
  );
}

export function estimateOf(point: FrontPoint, quantity: Exclude<FrontQuantity, "T" | "x" | "y" | "z">): Estimate {
  if (quantity === "error") return { value: point.error, error: 0 };
  const isMechanical = quantity === "KI" || quantity === "KII" || quantity === "KIII";
  return { value: point[quantity] ?? 0, error: point.errors[isMechanical ? "K" : quantity] ?? 0 };
}
