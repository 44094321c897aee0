// Finds out how the users' formulas behave along a side, so that no step or narrow peak of a load is missed.

import { showPoint } from "../format.js";
import { encloseOver, evaluateAt, switches } from "../formula.js";
import { boxOf, type Curve, lengthOf, pointAt, velocityAt } from "../geometry/curve.js";
import { norm } from "../geometry/vector.js";
import { refuse } from "../notices.js";
import { clamp, largest, neighbours } from "../numerics/arrays.js";
import { holdsZero, type Interval } from "../numerics/interval.js";
import { gauss, legendreCoefficients, legendreSeries } from "../numerics/legendre.js";
import { evenGrid, signChanges } from "../numerics/roots.js";
import type { DisplayUnits, Formula, Position } from "../plan.js";

/** A formula in x and y, and where the source gives it. */
export interface Varying {
  readonly formula: Formula;
  readonly at: Position;
}

/** A stretch of a side on which every formula is a polynomial in t, for all practical purposes. */
export interface Panel {
  readonly t0: number;
  readonly t1: number;
  /** The degree beyond which the formulas hold nothing that matters at the run's tolerance. */
  readonly degree: number;
  /** The most that a formula departs from its polynomial, in its own unit. */
  readonly misfit: number;
}

export interface Accuracy {
  /** The run's tolerance. */
  readonly tolerance: number;
  /** The rounding of coordinates. */
  readonly precision: number;
  readonly units: DisplayUnits;
}

/** A Gauss rule of this many points integrates anything on a panel. */
export const PANEL_POINTS = 24;
const PANEL_DEGREE = 16;
const MAX_SAMPLES = 6000;
const MAX_PANELS = 400;
const NARROWEST = 2 ** -40;

/**
 * Parameters dense enough that, by interval arithmetic, the formula varies by under a tenth of its size between
 * neighbours, and none of its switches changes sign unseen.
 */
function guidedGrid(curve: Curve, formula: Formula): number[] {
  const grid = evenGrid(32);
  const tests = switches(formula);
  const sizeAt = (t: number): number => Math.abs(evaluateAt(formula, pointAt(curve, t))) || 0;
  let size = Math.max(noiseOf(curve, formula), largest(grid, sizeAt));
  for (let open = neighbours(grid); open.length > 0 && grid.length < MAX_SAMPLES;) {
    open = open.flatMap(([t0, t1]): [number, number][] => {
      const box = boxOf(curve, t0, t1);
      const [low, high] = encloseOver(formula, box);
      const maySwitch = (range: Interval): boolean => holdsZero(range) && range[0] < range[1];
      const isSettled = high - low <= size / 10 && !tests.some((test) => maySwitch(encloseOver(test, box)));
      if (isSettled || t1 - t0 <= NARROWEST) return [];
      const middle = (t0 + t1) / 2;
      grid.push(middle);
      size = Math.max(size, sizeAt(middle));
      return [
        [t0, middle],
        [middle, t1],
      ];
    });
  }
  return grid.sort((a, b) => a - b);
}

/** A size below which the formula's values on this curve may be mere rounding. */
function noiseOf(curve: Curve, formula: Formula): number {
  const size = largest(encloseOver(formula, boxOf(curve)), Math.abs);
  const isCancelled = largest(evenGrid(7), (t) => Math.abs(evaluateAt(formula, pointAt(curve, t)))) < 1e-13 * size;
  return isCancelled && Number.isFinite(size) && switches(formula).length === 0 ? 1e-13 * size : 0;
}

/** The parameters at which a formula jumps or kinks. */
export function breaksOf(curve: Curve, { formula, at }: Varying, units: DisplayUnits): number[] {
  const tests = switches(formula);
  if (tests.length === 0) return [];
  const grid = guidedGrid(curve, formula);
  const breaks = tests.flatMap((test) => {
    const value = (t: number): number => evaluateAt(test, pointAt(curve, t));
    return largest(grid, (t) => Math.abs(value(t))) > noiseOf(curve, test) ? signChanges(value, grid) : [];
  });
  if (breaks.length > MAX_PANELS) refuse("rough-value", at, showPoint(pointAt(curve, breaks[0]), units));
  return breaks;
}

interface Signal {
  readonly value: (t: number) => number;
  readonly checkpoints: readonly number[];
  readonly size: number;
  readonly at: Position;
}

/**
 * Splits a side that has no breaks into panels. A misfit on a panel of width w moves K by about w times its size, or by
 * sqrt(w) on a crack, where it may be next to a tip; `onCrack` chooses between them.
 */
export function panelsOf(curve: Curve, varying: readonly Varying[], onCrack: boolean, accuracy: Accuracy): Panel[] {
  const rounding = accuracy.precision / lengthOf(curve);
  // Loads on boundaries must also be seen to balance.
  const allowed = Math.max(
    onCrack ? Math.min(0.1 * accuracy.tolerance, 1e-5) : Math.min(1e-3 * accuracy.tolerance, 1e-9),
    rounding,
  );
  const signals = varying.flatMap((source) => signalOf(curve, source, 20 * rounding, accuracy.units));
  if (curve.kind === "arc" && varying.length > 0) {
    const speed = (t: number): number => norm(velocityAt(curve, t));
    signals.push({ value: speed, checkpoints: [], size: lengthOf(curve), at: varying[0].at });
  }

  const panels: Panel[] = [];
  const split = (t0: number, t1: number): void => {
    // Narrower panels would fit the rounding of x and y. What is then left at a tip is added to its error.
    const isNarrowest = t1 - t0 < Math.max(NARROWEST, 2e4 * rounding);
    const weight = onCrack && !isNarrowest ? Math.sqrt(t1 - t0) : t1 - t0;
    const fits = signals.map((signal) => fit(signal, t0, t1));
    const rough = fits.findIndex(({ misfit }) => !(weight * misfit <= allowed));
    if (rough < 0) {
      const matters = (size: number): boolean => weight * Math.abs(size) > 0.01 * accuracy.tolerance;
      const degree = largest(fits, ({ series }) => series.findLastIndex(matters));
      panels.push({ t0, t1, degree, misfit: largest(fits.keys(), (k) => fits[k].misfit * signals[k].size) });
    } else if (isNarrowest || panels.length > MAX_PANELS) {
      refuse("rough-value", signals[rough].at, showPoint(pointAt(curve, t0), accuracy.units));
    } else {
      split(t0, (t0 + t1) / 2);
      split((t0 + t1) / 2, t1);
    }
  };
  split(0, 1);
  return panels;
}

/** The formula along the curve, kept `margin` away from the ends, where it may jump. Nothing if it is constant. */
function signalOf(curve: Curve, { formula, at }: Varying, margin: number, units: DisplayUnits): Signal[] {
  if (typeof formula === "number") return [];
  const value = (t: number): number => {
    const point = pointAt(curve, clamp(t, margin, 1 - margin));
    const result = evaluateAt(formula, point);
    return Number.isFinite(result) ? result : refuse("not-finite", at, showPoint(point, units));
  };
  const checkpoints = guidedGrid(curve, formula);
  // The mean size, not the peak, so that a narrow or singular load is fitted to a share of its resultant.
  const size = neighbours(checkpoints).reduce((sum, [t0, t1]) => sum + (t1 - t0) * Math.abs(value((t0 + t1) / 2)), 0);
  return size > noiseOf(curve, formula) ? [{ value, checkpoints, size, at }] : [];
}

/** The Legendre series of a signal on a panel and its greatest misfit, both relative to the signal's size. */
function fit({ value, checkpoints, size }: Signal, t0: number, t1: number): { series: Float64Array; misfit: number } {
  const full = legendreCoefficients(gauss(PANEL_POINTS).nodes.map((node) => value(t0 + (t1 - t0) * node) / size));
  const series = full.subarray(0, PANEL_DEGREE + 1);
  const inside = checkpoints.filter((t) => t >= t0 && t <= t1);
  const misfit = largest(inside, (t) => Math.abs(legendreSeries(series, (t - t0) / (t1 - t0)) - value(t) / size));
  return { series, misfit: Math.max(misfit, largest(full.subarray(PANEL_DEGREE + 1), Math.abs)) };
}
