// A tip on the lattice, which may lie anywhere in an element.
//
// Slip is the half integral of F along the rays that leave the tip, and F the half integral of the relieved stress along those
// that run towards it. F is smooth, and the drive is sqrt(2 h) F at the tip. So the tip only decides where each leaving ray
// starts: the one lattice point of the ray that it cuts takes a share of its F.
//
// Here elements and places are counted outwards. The F of element i belongs to the place i + 3/4, a quarter of a step before the slip.

import { clamp } from "../numerics/arrays.js";
import { append } from "../numerics/maps.js";
import type { FaultTip } from "./model.js";
import { OUTWARD } from "./route.js";
import type { TipLaw } from "./tip-law.js";
import type { Track } from "./track.js";

/** The first coefficients of (1 - z)^(1/2). A leaving ray is behind the tip for no longer. */
const HALF_DERIVATIVE = [1, -1 / 2, -1 / 8, -1 / 16];

/** How long before the end of its step a tip's state holds. */
export const LAG = 1 / 4;

export class Edge {
  /** At time 0 and in each step: the advance in elements, and the drive in SI units. */
  readonly extensions: number[] = [0];
  readonly drives: number[] = [0];
  private readonly sign: 1 | -1;
  private readonly origin: number;
  /** For each arriving ray, the stresses that were left unrelieved where it has passed the tip. */
  private readonly rays = new Map<number, number[]>();
  /** The coefficients of (1 - z)^(-1/2). */
  private readonly halfIntegral = [1];
  private trial = { extension: 0, drive: 0, left: [] as number[] };

  /** `offset` is the index of the track's first element among those of all tracks. */
  constructor(
    readonly tip: FaultTip,
    readonly track: Track,
    readonly law: TipLaw,
    private readonly offset: number,
  ) {
    this.sign = OUTWARD[tip.end];
    this.origin = this.sign * track.coordinateOf(track.route.placeOf(tip.end));
  }

  /** Its lattice coordinate after the last step. */
  get coordinate(): number {
    return this.sign * (this.origin + this.extensions[this.step - 1]);
  }

  /** The outermost element whose stress the coming step needs. */
  get outermost(): number {
    return this.elementOf(this.first + this.count - 1);
  }

  /**
   * Tries the coming step. `locked` is the stress that each element would have without its own slip, and `slips` are the
   * coming slip and those of the steps before. It corrects the first near the tip.
   */
  settle(locked: Float64Array, slips: readonly Float64Array[]): void {
    const { first, count, step, law } = this;
    const indices = Array.from({ length: count }, (_, k) => this.offset + this.elementOf(first + k));
    const passed = indices.map((_, k) => this.passedOn(first + k, slips));
    const F = indices.map((index, k) => passed[k] + locked[index] + this.unrelieved(first + k));
    const driveAt = (extension: number): number => {
      const place = this.origin + extension - first - 3 / 4;
      const k = clamp(Math.floor(place), 0, count - 2);
      return Math.sqrt(2 * this.track.h) * (F[k] + (place - k) * (F[k + 1] - F[k]));
    };
    const [start, before, span] = [this.extensions[step - 1], this.drives[step - 1], step === 1 ? 1 - LAG : 1];
    let extension = start;
    for (let pass = 0; pass < 4; pass++) extension = start + span * law.meanSpeed(before, driveAt(extension));
    const drive = driveAt(extension);
    const left = indices.map((index, k) => {
      const share = clamp((this.origin + extension - first - k - 3 / 4) / (1 + law.speedAt(drive)) + 1 / 2, 0, 1);
      slips[0][index] = share === 1 ? locked[index] : share === 0 ? 0 : share * F[k] - passed[k];
      return locked[index] - slips[0][index];
    });
    this.trial = { extension, drive, left };
  }

  /** Accepts the last trial. */
  commit(): void {
    const { first, count, step, rays, trial } = this;
    trial.left.forEach((stress, k) => {
      const ray = first + k - step;
      append(rays, ray, stress);
    });
    rays.delete(first + count - step);
    this.extensions.push(trial.extension);
    this.drives.push(trial.drive);
  }

  private get step(): number {
    return this.drives.length;
  }

  /** The elements near the tip: the last whose F lies behind it, and as many more as it can reach in a step. */
  private get first(): number {
    return Math.floor(this.origin + this.extensions[this.step - 1] - 3 / 4);
  }

  private get count(): number {
    return this.tip.isFree ? 3 : 2;
  }

  private elementOf(outward: number): number {
    return this.sign > 0 ? outward : -outward - 1;
  }

  /** The part of F that earlier slip on the leaving ray accounts for. */
  private passedOn(outward: number, slips: readonly Float64Array[]): number {
    let sum = 0;
    for (let k = 1; k < slips.length && outward + k < this.first + this.count; k++)
      sum += HALF_DERIVATIVE[k] * slips[k][this.offset + this.elementOf(outward + k)];
    return sum;
  }

  /** What F would gain if the arriving ray had been relieved all the way. */
  private unrelieved(outward: number): number {
    const { halfIntegral } = this;
    const stresses = this.rays.get(outward - this.step) ?? [];
    for (let k = halfIntegral.length; k <= stresses.length; k++) halfIntegral.push(halfIntegral[k - 1] * (1 - 0.5 / k));
    return stresses.reduce((sum, stress, k) => sum + halfIntegral[stresses.length - k] * stress, 0);
  }
}

/** How many steps' slips `settle` needs. */
export const DEPTH = HALF_DERIVATIVE.length;
