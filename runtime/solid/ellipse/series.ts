// The opening of an elliptical crack in any material as a series. Alone in an infinite solid, and under a polynomial load, it is exact.
//
// The crack is the image of the unit disc, seen as the upper half of a sphere of height h. The jump is a sum of spherical
// harmonics Y that are odd in h, up to one degree above the load's. Their Fourier transforms are spherical Bessel functions,
// so two of different degrees do no work on each other, and those of degree l have the stiffness
//
//   pi / (4 (2 l + 1)) times the integral round the rim of Y_h Y'_h s L,
//
// where s is the slope of the disc's radius on the crack and L is Barnett and Lothe's tensor for the front there.

import { Matrix } from "ml-matrix";
import { lineStiffness } from "../../material/bulk/dislocation.js";
import { openRows } from "../../material/permeable.js";
import { addScaled, largest } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import type { Point } from "../../plan.js";
import type { Spot } from "../front-frame.js";
import type { Front } from "../geometry/fronts.js";
import type { Level } from "../geometry/sheets.js";
import { cross, dot, minus, norm, plus, scaled, unit, type Vec } from "../geometry/vec.js";
import type { Model } from "../model.js";
import type { FlatCrack } from "../plan.js";
import { harmonics } from "./harmonics.js";

const MOST_ANGLES = 2 ** 14;

/** [degree - 1][harmonic][open component], of the jump from behind the normal to ahead of it. */
export type Amounts = readonly (readonly number[])[];

export class EllipseSeries {
  readonly level: Level;
  /** The components that may jump. */
  readonly open: readonly number[];
  private readonly radii: Point;

  constructor(
    private readonly model: Model,
    readonly crack: FlatCrack,
    readonly front: Front,
  ) {
    const [{ domain, bulk }, { shape }] = [model, crack];
    this.level = domain.levelOf(shape);
    this.radii = [shape.radii[0] / domain.size, shape.radii[1] / domain.size];
    this.open = openRows(crack, bulk.axes);
  }

  /** Its centre and its two half-axes. */
  get frame(): Vec[] {
    return [this.level.center, this.vectorOf(this.radii[0], 0), this.vectorOf(0, this.radii[1])];
  }

  /** Its area over that of the disc. Stiffnesses and loads are over this. */
  get stretch(): number {
    return this.radii[0] * this.radii[1];
  }

  /** Along the front. */
  speedAt(angle: number): number {
    return Math.hypot(this.radii[0] * Math.sin(angle), this.radii[1] * Math.cos(angle));
  }

  spotAt(angle: number): Omit<Spot, "s"> & { slope: number } {
    const [[a, b], { normal }] = [this.radii, this.level];
    const outward = this.vectorOf(Math.cos(angle) / a, Math.sin(angle) / b);
    const [ahead, slope] = [unit(outward), norm(outward)];
    return { point: this.placeOf(1, angle), normal, ahead, along: cross(ahead, normal), slope };
  }

  /** Over the root of the distance behind the front. */
  openingAt(amounts: Amounts, angle: number): number[] {
    return this.sumAt(amounts, 0, angle, Math.sqrt(2 * this.spotAt(angle).slope));
  }

  /** At the nearest point of the crack. */
  jumpAt(amounts: Amounts, point: Vec): number[] {
    const step = minus(point, this.level.center);
    const [x, y] = [this.vectorOf(1, 0), this.vectorOf(0, 1)].map((axis, k) => dot(step, axis) / this.radii[k]);
    const height = Math.sqrt(Math.max(1 - x * x - y * y, 0));
    return this.sumAt(amounts, height, Math.atan2(y, x), height);
  }

  private vectorOf(x: number, y: number): Vec {
    const { along, normal } = this.level;
    return plus(scaled(along, x), cross(normal, along), y);
  }

  private placeOf(radius: number, angle: number): Vec {
    const [a, b] = this.radii;
    return plus(this.level.center, this.vectorOf(a * Math.cos(angle), b * Math.sin(angle)), radius);
  }

  private sumAt(all: Amounts, height: number, angle: number, factor: number): number[] {
    const sum = this.model.bulk.axes.map(() => 0);
    for (const [l, amounts] of all.entries()) {
      for (const [j, value] of harmonics(l + 1, height, angle).entries())
        for (const [k, own] of this.open.entries()) sum[own] += factor * value * amounts[j * this.open.length + k];
    }
    return sum;
  }

  /** By degree, up to the highest. The rule is exact for a polynomial of a lower degree. */
  loads(highest: number): number[][] {
    const { model, open, level } = this;
    const [[patch], degree] = [this.front.pieces[0].patches, highest - 1];
    const [given, { nodes, weights }, count] = [model.actions.loadsOn(patch), gauss(degree + 2), 2 * degree + 1];
    const loads = Array.from({ length: degree + 1 }, (_, l) => new Array<number>((l + 1) * open.length).fill(0));
    for (const [g, height] of nodes.entries()) {
      for (let k = 0; k < count; k++) {
        const angle = (2 * Math.PI * k) / count;
        const [point, { normal }] = [this.placeOf(Math.sqrt(1 - height * height), angle), level];
        const own = model.disturbance({
          point,
          normal,
          traction: model.actions.traction(given, patch, point, normal),
          holds: [],
        });
        for (const [l, load] of loads.entries()) {
          const works = harmonics(l + 1, height, angle).flatMap((value) => open.map((J) => value * own[J]));
          addScaled(load, (2 * Math.PI * weights[g] * height * height) / count, works);
        }
      }
    }
    return loads;
  }

  /** By the trapezoidal rule, in a variable that lies between the disc's angle and that of the front's normal. */
  stiffnesses(highest: number): { matrices: Matrix[]; isSettled: boolean } {
    const [{ model, open, radii }, degree] = [this, highest - 1];
    const ratio = Math.sqrt(radii[1] / radii[0]);
    const sums = Array.from({ length: degree + 1 }, (_, l) => new Float64Array(((l + 1) * open.length) ** 2));
    const add = (t: number): void => {
      const [x, y] = [Math.cos(t), ratio * Math.sin(t)];
      const angle = Math.atan2(y, x);
      const { along, slope } = this.spotAt(angle);
      const L = lineStiffness(model.bulk, along);
      sums.forEach((sum, l) => {
        const values = harmonics(l + 1, 0, angle);
        const weight = (Math.PI ** 2 * slope * ratio) / (2 * (2 * l + 3) * (x * x + y * y));
        let k = 0;
        for (const a of values)
          for (const J of open) for (const b of values) for (const K of open) sum[k++] += weight * a * b * L[J][K];
      });
    };
    let [count, isSettled] = [8 + 2 * degree, false];
    for (let k = 0; k < count; k++) add(0.3 + (Math.PI * k) / count);
    for (; !isSettled && count < MOST_ANGLES; count *= 2) {
      const before = sums.map((sum) => sum.slice());
      for (let k = 0; k < count; k++) add(0.3 + (Math.PI * (k + 0.5)) / count);
      isSettled = sums.every(
        (sum, l) => largest(sum.keys(), (k) => Math.abs(sum[k] - 2 * before[l][k])) < 1e-10 * largest(sum, Math.abs),
      );
    }
    const matrices = sums.map((sum) =>
      Matrix.from1DArray(Math.sqrt(sum.length), Math.sqrt(sum.length), sum).div(count),
    );
    return { matrices, isSettled };
  }
}
