// What every method returns. Reports, checks and tables work on this and never ask which method it was.

import type { Notice } from "./notices.js";
import type { FieldName, JumpName, Point, Position } from "./plan.js";

/** A value, and a bound on its absolute error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

export interface TipSolution {
  readonly point: Point;
  /** K_I, K_II and K_III. */
  readonly K: readonly [number, number, number];
  /** Bounds the length of the error in K, relative to the solution's `scale`. */
  readonly error: number;
  readonly G: Estimate;
  readonly T: Estimate;
}

/** A value that depends on a point. */
export type Query = { readonly point: Point; readonly at: Position } & (
  | { readonly of: "field"; readonly quantity: FieldName }
  | { readonly of: "opening"; readonly crack: string; readonly quantity: JumpName }
);

/** What a method is told will be asked, so that it can refine until that is accurate too. */
export type Probe = Query | { readonly of: "T"; readonly tip: string; readonly at: Position };

export interface Solution {
  readonly unknowns: number;
  readonly order: number;
  /** The largest K in the problem. When every K is zero, the K that the loads could be expected to cause. */
  readonly scale: number;
  /** What the tolerance is held against: the worst error of a tip or, without tips, of a probe. */
  readonly error: number;
  /** By name, such as `c.end`. */
  readonly tips: ReadonlyMap<string, TipSolution>;
  readonly warnings: readonly Notice[];
  /** Throws a refusal if the value does not exist there. */
  value(query: Query): Estimate;
}
