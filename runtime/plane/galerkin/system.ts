// The equations while they are being assembled.

import type { SymmetricMatrix } from "../../numerics/symmetric-matrix.js";
import type { LoadTape } from "./kept-factors.js";
import { type Element, KNOWN, type Term } from "./space.js";

export interface System {
  readonly matrix: Pick<SymmetricMatrix, "add">;
  readonly rhs: Float64Array;
  /** How many of the first equations are in place already. */
  readonly kept: number;
  readonly tape?: LoadTape;
}

/** Adds the integrals over pairs of elements to a system. */
export interface PairEquations {
  within(element: Element): void;
  /** `a` should be the shorter, so that the integral over `b` is smooth along most of it. */
  between(a: Element, b: Element): void;
}

let row = new Float64Array(256);

/** Room for the integrals of `enterRow`, which holds until the next call. */
export function rowFor({ length }: readonly Term[]): Float64Array {
  if (row.length < length) row = new Float64Array(2 * length);
  return row;
}

/** Adds the integrals of one term's coefficient with those of the first `count` trials to the equations of both. */
export function enterRow(
  system: System,
  test: Term,
  trials: readonly Term[],
  integrals: Float64Array,
  count: number,
  isSelf: boolean,
): void {
  const { matrix, kept } = system;
  const { unknown, weight } = test;
  for (let j = 0; j < count; j++) {
    const trial = trials[j];
    const other = trial.unknown;
    const integral = integrals[j];
    // Within one element, each pair comes twice.
    if ((unknown < kept && other < kept) || (isSelf && other > unknown)) continue;
    if (unknown === KNOWN) addLoad(system, other, test, integral * trial.weight);
    else if (other === KNOWN) addLoad(system, unknown, trial, integral * weight);
    else matrix.add(unknown, other, (!isSelf && unknown === other ? 2 : 1) * integral * weight * trial.weight);
  }
}

/** Moves `factor` times a load to the right-hand side of an unknown's equation. */
export function addLoad({ rhs, tape }: System, unknown: number, load: Term, factor: number): void {
  rhs[unknown] -= factor * load.weight;
  tape?.record(unknown, load, factor);
}
