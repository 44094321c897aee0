// A front as a smooth curve: Fourier's series if it is closed, and Chebyshev's if it is open. It is moved at a fixed grid
// of its parameter, and the series is the least-squares fit to those points.

import { Matrix, solve } from "ml-matrix";
import { inner, total } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { tableOf } from "../../numerics/sweep.js";
import type { Point } from "../../plan.js";

export const INTERVALS = 96;
/** A closed front repeats its first point. */
export const GRID = evenGrid(INTERVALS);
/** Of the trapezoidal rule. */
export const WEIGHTS = GRID.map((t) => (t % 1 === 0 ? 0.5 : 1) / INTERVALS);
/** The conjugate function keeps so many waves on the whole front. */
const WAVES = 24;

type Table = readonly (readonly number[])[];

/** Those of x, and then those of y. */
export type Terms = readonly number[];

export class Series {
  private readonly values: Table;
  private readonly slopes: Table;
  private readonly fitting: Table;
  private readonly conjugating: Table;

  constructor(
    readonly isClosed: boolean,
    private readonly degree: number,
  ) {
    this.values = GRID.map((t) => this.functionsAt(t));
    this.slopes = GRID.map((t) => {
      const [before, after] = [t - 1e-6, t + 1e-6].map((own) => this.functionsAt(own));
      return after.map((value, k) => (value - before[k]) / 2e-6);
    });
    const values = new Matrix(this.values.map((row) => [...row]));
    const weighted = values.transpose().mulRowVector(WEIGHTS);
    this.fitting = solve(weighted.mmul(values), weighted).to2DArray();
    // An open front is mirrored at its ends, so it has half waves. The shortest fade out, or a kink there would ring.
    const count = isClosed ? WAVES : 2 * WAVES;
    const sums = tableOf(1, 3 * INTERVALS + 1, (_, k) =>
      total(evenGrid(count), (share) => {
        const wave = 2 * Math.PI * WAVES * share;
        return (1 - share ** 4) ** 2 * Math.sin(wave * (k / INTERVALS - 1));
      }),
    )[0];
    this.conjugating = tableOf(GRID.length, GRID.length, (i, j) => {
      const direct = sums[INTERVALS + i - j];
      return -WEIGHTS[j] * (direct + (isClosed ? direct : -sums[INTERVALS + i + j]));
    });
  }

  at(terms: Terms, t: number): Point {
    return pointOf(this.functionsAt(t), terms);
  }

  points(terms: Terms): Point[] {
    return this.values.map((row) => pointOf(row, terms));
  }

  velocities(terms: Terms): Point[] {
    return this.slopes.map((row) => pointOf(row, terms));
  }

  fit(points: readonly Point[]): number[] {
    return [0, 1].flatMap((axis) => {
      const values = points.map((point) => point[axis]);
      return this.fitting.map((row) => inner(row, values));
    });
  }

  /** The fit to values at the grid, there. */
  smoothed(values: readonly number[]): number[] {
    const terms = this.fitting.map((row) => inner(row, values));
    return this.values.map((row) => inner(row, terms));
  }

  /** Hilbert's transform of values at the grid, which turns sin into cos. At an end they are mirrored as a sine is. */
  conjugate(values: readonly number[]): number[] {
    return this.conjugating.map((row) => inner(row, values));
  }

  private functionsAt(t: number): number[] {
    const functions = [1];
    for (let m = 1; m <= this.degree; m++) {
      if (this.isClosed) functions.push(Math.cos(2 * Math.PI * m * t), Math.sin(2 * Math.PI * m * t));
      else functions.push(m === 1 ? 2 * t - 1 : 2 * functions[1] * functions[m - 1] - functions[m - 2]);
    }
    return functions;
  }
}

function pointOf(row: readonly number[], terms: Terms): Point {
  let x = 0;
  let y = 0;
  for (let k = 0; k < row.length; k++) {
    x += row[k] * terms[k];
    y += row[k] * terms[row.length + k];
  }
  return [x, y];
}
