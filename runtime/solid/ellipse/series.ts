// The exact opening of one elliptical crack in an infinite solid of any material, under a polynomial load.
//
// The crack is the image of the unit disc, seen as the upper half of a sphere of height h. The jump is a sum of spherical
// harmonics Y that are odd in h, up to one degree above the load's. Their Fourier transforms are spherical Bessel functions,
// so two of different degrees do no work on each other, and those of degree l have the stiffness
//
//   pi / (4 (2 l + 1)) times the integral round the rim of Y_h Y'_h s L,
//
// where s is the slope of the disc's radius on the crack and L is Barnett and Lothe's tensor for the front there.

import { Matrix, solve } from "ml-matrix";
import { lineStiffness } from "../../material/bulk/dislocation.js";
import { PHYSICS } from "../../material/plan.js";
import { addScaled, largest } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import type { Point } from "../../plan.js";
import type { Spot } from "../front-frame.js";
import type { Level } from "../geometry/sheets.js";
import { cross, dot, minus, norm, plus, scaled, unit, type Vec } from "../geometry/vec.js";
import type { Model } from "../model.js";
import type { FlatCrack } from "../plan.js";

const MOST_ANGLES = 2 ** 14;

/** Those of one degree, each over h, at a height and an angle. */
function harmonics(degree: number, height: number, angle: number): number[] {
  const values: number[] = [];
  for (let m = degree - 1; m >= 0; m -= 2) {
    let [before, own] = [0, (1 - height * height) ** (m / 2)];
    for (let l = m + 1; l <= degree; l++)
      [before, own] = [own, ((2 * l - 1) * ((l - m) % 2 ? 1 : height * height) * own - (l + m - 1) * before) / (l - m)];
    values.push(own * Math.cos(m * angle), ...(m > 0 ? [own * Math.sin(m * angle)] : []));
  }
  return values;
}

export class EllipseSeries {
  /** Whether the integrals round the rim have settled. */
  readonly isSettled: boolean;
  readonly level: Level;
  private readonly radii: Point;
  /** The components that may jump. */
  private readonly open: readonly number[];
  /** [degree - 1][harmonic][open component], of the jump from behind the normal to ahead of it. */
  private readonly amounts: readonly (readonly number[])[];

  /** `degree` is that of the load. */
  constructor(
    private readonly model: Model,
    { shape, permeable = [] }: FlatCrack,
    readonly degree: number,
  ) {
    const { domain, bulk } = model;
    this.level = domain.levelOf(shape);
    this.radii = [shape.radii[0] / domain.size, shape.radii[1] / domain.size];
    this.open = [...bulk.axes.keys()].filter((k) => !permeable.includes(PHYSICS[bulk.axes[k] - 3]));
    const { matrices, isSettled } = this.stiffnesses();
    this.isSettled = isSettled;
    this.amounts = this.loads().map((load, l) => solve(matrices[l], Matrix.columnVector(load)).neg().to1DArray());
  }

  get unknowns(): number {
    return this.amounts.flat().length;
  }

  /** With the speed along the front. */
  spotAt(angle: number): Omit<Spot, "s"> & { slope: number; speed: number } {
    const [[a, b], { normal }] = [this.radii, this.level];
    const outward = this.vectorOf(Math.cos(angle) / a, Math.sin(angle) / b);
    const [ahead, slope] = [unit(outward), norm(outward)];
    return { point: this.placeOf(1, angle), normal, ahead, along: cross(ahead, normal), slope, speed: a * b * slope };
  }

  /** Over the root of the distance behind the front. */
  openingAt(angle: number): number[] {
    return this.sumAt(0, angle, Math.sqrt(2 * this.spotAt(angle).slope));
  }

  /** At the nearest point of the crack. */
  jumpAt(point: Vec): number[] {
    const step = minus(point, this.level.center);
    const [x, y] = [this.vectorOf(1, 0), this.vectorOf(0, 1)].map((axis, k) => dot(step, axis) / this.radii[k]);
    const height = Math.sqrt(Math.max(1 - x * x - y * y, 0));
    return this.sumAt(height, Math.atan2(y, x), height);
  }

  private vectorOf(x: number, y: number): Vec {
    const { along, normal } = this.level;
    return plus(scaled(along, x), cross(normal, along), y);
  }

  private placeOf(radius: number, angle: number): Vec {
    const [a, b] = this.radii;
    return plus(this.level.center, this.vectorOf(a * Math.cos(angle), b * Math.sin(angle)), radius);
  }

  private sumAt(height: number, angle: number, factor: number): number[] {
    const sum = this.model.bulk.axes.map(() => 0);
    for (const [l, amounts] of this.amounts.entries()) {
      for (const [j, value] of harmonics(l + 1, height, angle).entries())
        for (const [k, own] of this.open.entries()) sum[own] += factor * value * amounts[j * this.open.length + k];
    }
    return sum;
  }

  /** The rule is exact for a polynomial. */
  private loads(): number[][] {
    const { model, degree, open, level } = this;
    const [patch] = model.domain.fronts[0].pieces[0].patches;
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
  private stiffnesses(): { matrices: Matrix[]; isSettled: boolean } {
    const { model, degree, open, radii } = this;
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
