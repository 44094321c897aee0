// Growth at rates that do not depend on time, integrated over the sum s of the extensions.
//
// With R the sum of the rates r, each extension has de/ds = r / R, and the cycles have dN/ds = 1 / R. Both stay finite
// where a rate is unbounded, and the work does not depend on N. Each panel is taken by the classical Runge-Kutta rule,
// whole and in halves. Twice their difference bounds the error of the halves, even across a jump at a threshold.

import { added, clamp, largest, leastBy, total } from "../../numerics/arrays.js";
import { edgeOf, rootOf } from "../../numerics/search.js";

export interface Point {
  readonly extensions: readonly number[];
  readonly cycles: number;
  readonly error: number;
}

export interface Flowed extends Point {
  /** At `rest` no tip can grow. It is `endless` if they would take infinitely many cycles to get there. */
  readonly end: "total" | "extension" | "cycles" | "rest" | "endless";
}

export interface Field {
  rates(sum: number, extensions: readonly number[]): readonly number[];
  readonly accuracy: number;
  /** Set if only the ratios of the rates have a meaning, so that no cycles are counted. */
  readonly isTimeless?: boolean;
}

export interface Limits {
  readonly total: number;
  readonly extension: number;
  readonly cycles: number;
}

/** An endless approach to rest is counted until all but this share of the extension is made. */
export const UNCOUNTED = 1e-3;
/** Within this share of the extension from a place of rest, the rate is taken to be a power of the distance. */
const NEAR_REST = 1e-7;
/** After each so many panels the tolerance is doubled, so that rough rates cost accuracy and not time. */
const PATIENCE = 400;

export const sumOf = (values: readonly number[]): number => total(values, Number);

export function isFull(extensions: readonly number[], limit: number): boolean {
  return extensions.some((extension) => extension >= limit * (1 - 1e-13));
}

export function flow(from: Point, field: Field, limits: Limits): Flowed {
  const reached = new Flow(from, field, limits).run();
  if (reached.end !== "endless") return reached;
  if (limits.cycles < Infinity) return { ...reached, cycles: limits.cycles, end: "cycles" };
  const counted = { ...limits, total: (1 - UNCOUNTED) * sumOf(reached.extensions) };
  const { cycles, error } = new Flow(from, field, counted).run();
  return { ...reached, cycles, error };
}

class Flow {
  private sum: number;
  /** The extensions, and then the cycles. */
  private y: number[];
  private error: number;
  private readonly tips: number;
  private readonly span: number;
  /** The least sum at which the last panel found every tip at rest. */
  private resting = Infinity;

  constructor(
    from: Point,
    private readonly field: Field,
    private readonly limits: Limits,
  ) {
    this.sum = sumOf(from.extensions);
    this.y = [...from.extensions, from.cycles];
    this.error = from.error;
    this.tips = from.extensions.length;
    this.span = limits.total - this.sum;
  }

  run(): Flowed {
    const { limits, tips, field } = this;
    let [width, rest] = [Infinity, Infinity];
    for (let panels = 0; ; panels++) {
      if (isFull(this.y.slice(0, tips), limits.extension)) return this.ended("extension");
      if (this.y[tips] >= limits.cycles) return this.ended("cycles");
      const rate = this.rateAt(this.sum, this.y);
      if (rate === 0) return this.ended("rest");
      const left = limits.total - this.sum;
      if (left <= 0) return this.ended("total");

      const finest = Math.max(1e-15 * this.sum, 1e-30 * this.span);
      if (rest - this.sum <= Math.max(NEAR_REST * this.sum, 4 * finest)) {
        // Rates that depend on the extensions may have moved it since it was found.
        if (this.rateAt(rest, added(this.y, this.slope(this.sum, this.y), rest - this.sum)) === 0)
          return this.rested(rest);
        rest = Infinity;
      }
      const useful = Math.min(2 * rate * (limits.cycles - this.y[tips]), (rest - this.sum) / 2);
      width = clamp(Math.min(width, useful), finest, left);
      const to = width === left ? limits.total : this.sum + width;
      this.resting = Infinity;
      const [whole, halves] = [this.step(this.sum, this.y, to), this.halves(to)];
      if (this.resting < Infinity) {
        rest = this.restBefore(this.resting);
        if (width <= finest) return this.rested(rest);
        width /= 2;
        continue;
      }

      const misses = halves.map((value, k) => 2 * Math.abs(value - whole[k]));
      const allowed = 0.05 * field.accuracy * 2 ** Math.floor(panels / PATIENCE);
      const cycles = halves[tips] - this.y[tips];
      const excess = Math.max(
        largest(misses.slice(0, tips), Number) / (allowed * (width + 0.01 * Math.min(to, this.span))),
        misses[tips] && misses[tips] / (allowed * (cycles + 0.01 * Math.min(halves[tips], limits.cycles))),
      );
      if (excess <= 1 || width <= finest) {
        this.error += misses[tips];
        const end = this.accept(to, halves);
        if (end) return this.ended(end);
      }
      width *= clamp(0.8 * excess ** -0.25, 0.25, 4);
    }
  }

  private rateAt(sum: number, y: readonly number[]): number {
    return sumOf(this.field.rates(sum, y));
  }

  private slope(sum: number, y: readonly number[]): number[] {
    const rates = this.field.rates(sum, y);
    const all = sumOf(rates);
    if (all > 0) return [...rates.map((rate) => rate / all), this.field.isTimeless ? 0 : 1 / all];
    this.resting = Math.min(this.resting, sum);
    return y.map(() => 0);
  }

  private step(from: number, y: readonly number[], to: number): number[] {
    const [h, middle] = [to - from, (from + to) / 2];
    const k1 = this.slope(from, y);
    const k2 = this.slope(middle, added(y, k1, h / 2));
    const k3 = this.slope(middle, added(y, k2, h / 2));
    const k4 = this.slope(to, added(y, k3, h));
    return y.map((value, k) => value + (h / 6) * (k1[k] + 2 * (k2[k] + k3[k]) + k4[k]));
  }

  private halves(to: number): number[] {
    const middle = (this.sum + to) / 2;
    return this.step(middle, this.step(this.sum, this.y, middle), to);
  }

  /** Takes a panel, or as much of it as comes before a limit. */
  private accept(to: number, y: number[]): "extension" | "cycles" | undefined {
    const { limits, tips, sum } = this;
    let end: "extension" | "cycles" | undefined;
    const overruns = {
      extension: (at: readonly number[]): number => largest(at.slice(0, tips), Number) - limits.extension,
      cycles: (at: readonly number[]): number => at[tips] - limits.cycles,
    };
    for (const limit of ["extension", "cycles"] as const) {
      if (overruns[limit](y) <= 0) continue;
      to = sum + rootOf((width) => overruns[limit](this.halves(sum + width)), to - sum);
      [y, end] = [this.halves(to), limit];
    }
    [this.sum, this.y] = [to, y];
    return end;
  }

  private restBefore(resting: number): number {
    const slope = this.slope(this.sum, this.y);
    return edgeOf((at) => this.rateAt(at, added(this.y, slope, at - this.sum)) === 0, this.sum, resting);
  }

  /** Crosses the last gap d, over which R goes as d^p. That takes d / (R (1 - p)) cycles if p is below 1. */
  private rested(rest: number): Flowed {
    const { sum, tips, limits } = this;
    const [gap, slope] = [rest - sum, this.slope(sum, this.y)];
    const [far, middle, near] = [0, 0.5, 0.75].map((part) =>
      this.rateAt(sum + part * gap, added(this.y, slope, part * gap)),
    );
    const powers = near > 0 ? [Math.log2(far / middle), Math.log2(middle / near)] : [0, 0.5];
    const isEndless = !this.field.isTimeless && !powers.every((power) => power < 0.99);
    const [rough, fine] = powers.map((power) => (isEndless ? 0 : (gap * slope[tips]) / (1 - power)));
    const cycles = this.y[tips] + fine;
    this.y = [...added(this.y, slope, gap).slice(0, tips), cycles];
    this.sum = rest;
    this.error += (4 * Math.abs(fine - rough)) / (isEndless ? 1 : 1 - powers[1]);
    if (isFull(this.y.slice(0, tips), limits.extension)) return this.ended("extension");
    return this.ended(cycles >= limits.cycles ? "cycles" : isEndless ? "endless" : "rest");
  }

  /** The limit that was met is met to the last digit. */
  private ended(end: Flowed["end"]): Flowed {
    const { limits, tips, error } = this;
    const extensions = this.y.slice(0, tips).map((extension) => Math.min(extension, limits.extension));
    const foremost = leastBy([...extensions.keys()], (tip) => -extensions[tip]);
    if (end === "extension") extensions[foremost] = limits.extension;
    else if (this.span > 0) extensions[foremost] += this.sum - sumOf(extensions);
    return { extensions, cycles: end === "cycles" ? limits.cycles : this.y[tips], error, end };
  }
}
