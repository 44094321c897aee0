// The solutions of one system at its own order and the orders below, and the error estimate that they give.

import { clamp, inner, largest } from "../../numerics/arrays.js";
import { randomSequence } from "../../numerics/random.js";
import type { Measured } from "../estimates.js";
import type { Model } from "../model.js";
import { type Discretisation, type Functional, valueOf } from "./influence.js";
import { type TipReader, tipReadersOf } from "./tips.js";

/** How many lower orders an estimate compares. */
export const DEPTH = 3;

/** A vector quantity, and what is known of its error. */
export interface Measure extends Measured {
  /** The parts of the error that higher orders remove, and that quadrature and rounding cause. */
  readonly tail: number;
  readonly noise: number;
  /** The factor by which the error falls with each order. */
  readonly rate: number;
}

/** A vector quantity as a solution of some order reads it. */
export type Gauge = (order: number) => readonly Functional[];

export abstract class Ladder {
  /** Whether every pivot has the sign that the theory gives it. */
  abstract readonly isSound: boolean;
  /** The coefficients at each order, from the highest down. */
  protected abstract rungs: readonly Float64Array[];
  /** The highest, under small random errors in the equations. */
  protected abstract shaken: readonly Float64Array[];
  /** With heat, how the coefficients would change if the temperature were that of a lower order. */
  protected cooler: Float64Array | undefined;
  private tipReaders?: readonly TipReader[];

  /** Reports the solution `below` orders under the highest. */
  constructor(
    readonly setting: Discretisation,
    protected readonly below: number,
  ) {}

  /** One for each tip of the domain. */
  get readers(): readonly TipReader[] {
    return (this.tipReaders ??= tipReadersOf(this.setting));
  }

  get order(): number {
    return this.setting.space.order - this.below;
  }

  get unknowns(): number {
    return this.setting.space.counts[this.below];
  }

  get coefficients(): Float64Array {
    return this.rungs[this.below];
  }

  /** Those of the solution some orders under the highest. */
  coefficientsBelow(orders: number): Float64Array {
    return this.rungs[orders];
  }

  /** A quantity at each order from the highest down, and how much further from the highest it is than the reported one. */
  descent(gauge: Gauge): { values: number[]; excess: number }[] {
    const { order } = this.setting.space;
    const all = this.rungs.map((coefficients, j) => gauge(order - j).map((part) => valueOf(part, coefficients)));
    return all.map((values) => ({ values, excess: apart(values, all[0]) - apart(all[this.below], all[0]) }));
  }

  /** The reported value alone, which costs a tenth of a measure. */
  value(functional: Functional): number {
    return valueOf(functional, this.coefficients);
  }

  measure(gauge: Gauge): Measure {
    const top = this.setting.space.order;
    const gauges = this.rungs.map((_, j) => gauge(top - j));
    const read = (j: number, coefficients: Float64Array = this.rungs[j]): number[] =>
      gauges[j].map((part) => valueOf(part, coefficients));

    const values = this.rungs.map((_, j) => read(j));
    const noise = 5 * largest(this.shaken, (coefficients) => apart(read(0, coefficients), values[0]));
    const { tail: own, rate } = tailOf(
      [0, 1, 2].map((j) => apart(values[j], values[j + 1])),
      noise,
      top,
    );
    const tail = own + Math.hypot(...gauges[0].map((part) => this.heatError(part)));
    return {
      values: values[this.below],
      error: tail + noise + apart(values[this.below], values[0]),
      tail,
      noise,
      rate,
    };
  }

  /** T at a tip. */
  stressAt(reader: TipReader): Functional {
    return reader.stress();
  }

  /** By element: how much its modes of the two highest orders change a functional. Those that change nothing may be left out. */
  abstract contributions(functional: Functional): Map<number, number>;

  /** How much the reading of a gauge depends on the order alone, for one set of coefficients. */
  readingError(gauge: Gauge): number {
    const { order } = this.setting.space;
    const [fine, coarse] = [order, order - 1].map((level) => gauge(level).map((part) => valueOf(part, this.rungs[0])));
    return apart(fine, coarse);
  }

  /** Bounds what the error of the temperature does to a functional. */
  protected heatError({ offset, weights }: Functional): number {
    if (!this.cooler) return 0;
    const change = this.cooler.subarray(offset, offset + weights.length);
    return Math.max(2, this.setting.space.order / 4) * Math.abs(inner(change, weights));
  }
}

/** Three sets of random errors in the equations, each `residual` times the root of its diagonal entry. */
export function disturbances(scales: Float64Array, residual: number): Float64Array[] {
  const random = randomSequence();
  return [0, 1, 2].map(() => scales.map((scale) => residual * scale * (2 * random() - 1)));
}

/**
 * Whether a pivot keeps the sign of its diagonal entry. With potentials, the signs of the blocks are mixed, and only a
 * pivot that is lost in rounding tells of trouble.
 */
export function isSoundPivot({ medium }: Model, entry: number, pivot: number): boolean {
  const isCoupled = medium.axes.some((axis) => axis > 2);
  return isCoupled ? Math.abs(pivot) > Number.EPSILON * Math.abs(entry) : (entry || 1) * pivot > 0;
}

function apart(a: readonly number[], b: readonly number[]): number {
  let square = 0;
  for (let i = 0; i < a.length; i++) square += (a[i] - b[i]) ** 2;
  return Math.sqrt(square);
}

/**
 * Bounds what all further orders would add, from the last three changes. A last change that is small by accident is
 * replaced by what the earlier ones predict. The factor covers a geometric tail at the observed rate, and a hidden
 * algebraic one, whose tail grows with the order.
 */
function tailOf(
  [last, before, first]: readonly number[],
  noise: number,
  order: number,
): { tail: number; rate: number } {
  const trend = clamp(before / (first + noise) || 0, 0.15, 1);
  const change = Math.max(last, trend * before, 0.15 ** 2 * first);
  const rate = clamp(Math.sqrt(change / (first + noise)) || 0, 0.1, 0.95);
  return { tail: change * Math.max(3, order / 3, (2 * rate) / (1 - rate)), rate };
}
