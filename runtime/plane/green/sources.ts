// Known jumps and forces, and the fields that they cause in the whole plane.

import { dot, type Point } from "../../geometry/vector.js";
import { addScaled } from "../../numerics/arrays.js";
import { legendre } from "../../numerics/legendre.js";
import type { Lens } from "../lenses.js";
import type { Model } from "../model.js";
import { stepTo } from "../place.js";
import type { Responding } from "./compact-kernel.js";
import type { Element } from "./mesh.js";
import type { Modes, ModeVisitor } from "./modes.js";
import { integrate, type Target } from "./quadrature.js";

/** [u; phi] and, if they are wanted, its derivatives along x and y. Of the first, only u has a meaning. */
export type Field = readonly Float64Array[];

/** Adds its share to the field at a target. */
export type Source = (target: Target, field: Field) => void;

const DIRECTIONS: readonly Point[] = [
  [1, 0],
  [0, 1],
];

export function fieldOf(sources: readonly Source[], target: Target, size: number, parts: 1 | 3): Field {
  const field = Array.from({ length: parts }, () => new Float64Array(2 * size));
  for (const source of sources) source(target, field);
  return field;
}

/** Sums of each channel times each strength, [channel][strength], for the parts of a field. */
class Moments {
  readonly sums: Float64Array[];

  constructor(
    private readonly response: Float64Array,
    private readonly width: number,
    private readonly field: Field,
  ) {
    this.sums = field.map(({ length }) => new Float64Array(response.length / length));
  }

  add(part: number, factor: number, channels: ArrayLike<number>, strengths: ArrayLike<number>): void {
    const { width } = this;
    const sum = this.sums[part];
    for (let c = 0, k = 0; k < sum.length; c++) {
      const share = factor * channels[c];
      for (let j = 0; j < width; j++) sum[k++] += share * strengths[j];
    }
  }

  respond(): void {
    const { response, width } = this;
    this.field.forEach((out, part) => {
      const sum = this.sums[part];
      for (let first = 0, k = 0; first < sum.length; first += width) {
        for (let i = 0; i < out.length; i++) for (let j = 0; j < width; j++) out[i] += response[k++] * sum[first + j];
      }
    });
  }
}

/** The same for sources at points. */
class PointMoments extends Moments {
  /** The kernel's channels and their derivatives at the last point. */
  readonly channels: Float64Array[];

  constructor(
    private readonly kernel: Responding,
    width: number,
    field: Field,
  ) {
    super(kernel.response, width, field);
    this.channels = [0, 1, 2].map(() => new Float64Array(kernel.channels + 1));
  }

  addPoint([dx, dy]: Point, weight: number, strengths: ArrayLike<number>, logShift: number): void {
    const { kernel, channels, sums } = this;
    kernel.evaluate(dx, dy, channels[0]);
    channels[0][0] += logShift;
    if (sums.length > 1) kernel.differentiate(dx, dy, channels[1], channels[2]);
    for (let part = 0; part < sums.length; part++) this.add(part, weight, channels[part], strengths);
  }
}

export function pointForces({ forces, medium: { axes } }: Model, kernel: Responding): Source[] {
  return forces.map(({ point, force }) => (target, field) => {
    const step = stepTo(target, point);
    const moments = new PointMoments(kernel, 2 * axes.length, field);
    moments.addPoint(step, 1, [...axes.map(() => 0), ...axes.map((axis) => force[axis])], 0);
    moments.respond();
  });
}

/** Legendre series along an element, all of one length. */
export interface Strip {
  readonly element: Element;
  /** The kernel's sources, for each unit of the parameter. */
  readonly densities: readonly Float64Array[];
  /** The jump whose derivative is the first of those, if there is one. */
  readonly jumps?: readonly Float64Array[];
}

export function layer(kernel: Responding, lenses: readonly Lens[], strips: readonly Strip[]): Source {
  return (target, field) => {
    const width = strips.at(0)?.densities.length;
    if (!width) return;
    const moments = new PointMoments(kernel, width, field);
    const strengths = new Float64Array(width);
    for (const { element, densities, jumps = [] } of strips) {
      const polynomials = new Float64Array(densities[0].length);
      const valueOf = (series: Float64Array): number => {
        let sum = 0;
        for (let k = 0; k < series.length; k++) sum += series[k] * polynomials[k];
        return sum;
      };
      integrate(element, target, lenses, polynomials.length - 1, (xi, weight, step, velocity, logShift) => {
        legendre(2 * xi - 1, polynomials.length, polynomials);
        for (let j = 0; j < width; j++) strengths[j] = valueOf(densities[j]);
        moments.addPoint(step, weight, strengths, logShift);
        // The channel of theta has many values, so its part of u is integrated by parts.
        const turn = (weight * (step[0] * velocity[1] - step[1] * velocity[0])) / dot(step, step);
        for (let j = 0; j < jumps.length; j++) moments.sums[0][kernel.channels * width + j] += turn * valueOf(jumps[j]);
      });
    }
    moments.respond();
  };
}

/** `amounts[k - 1]` is the jump of mode k, and `ofLogarithm` that of ln R. */
export function slitSource(
  modes: Modes,
  amounts: readonly (readonly number[])[],
  ofLogarithm?: readonly number[],
): Source {
  return (target, field) => {
    if (amounts.length === 0) return;
    const moments = new Moments(modes.kernel.response, amounts[0].length, field);
    const here = modes.at(target);
    const into =
      (part: number): ModeVisitor =>
      (k, factor, channels) => {
        moments.add(part, factor, channels, amounts[k - 1]);
      };
    here.values(amounts.length, into(0));
    if (ofLogarithm) moments.add(0, 1, here.logarithm(), ofLogarithm);
    DIRECTIONS.slice(0, field.length - 1).forEach((direction, axis) => {
      here.slopes(direction, amounts.length, into(axis + 1));
      if (ofLogarithm) moments.add(axis + 1, 1, here.logarithmSlope(direction), ofLogarithm);
    });
    moments.respond();
  };
}

/** d[u; phi]/ds along a direction. */
export function slopeOf([, alongX, alongY]: Field, [cos, sin]: Point): Float64Array {
  const slope = alongX.map((entry) => cos * entry);
  addScaled(slope, sin, alongY);
  return slope;
}
