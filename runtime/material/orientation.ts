// A material's table along the axes of its body.

import { refuse } from "../notices.js";
import { addScaled, inner } from "../numerics/arrays.js";
import { tableOf, unitsOf } from "../numerics/sweep.js";
import type { Body } from "../plan.js";
import { STATE_SIZE } from "./constants.js";
import type { Table } from "./plan.js";

type Vector = readonly number[];

/** The two axes of each row of Voigt's notation. */
const PAIRS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [1, 2],
  [0, 2],
  [0, 1],
] as const;
const [X, Y, Z] = unitsOf(3);
/** Of an angle in radians, below which it is taken for rounding. */
const SKEW = 1e-6;

function unit(vector: Vector): Vector {
  const length = Math.hypot(...vector);
  return vector.map((part) => part / length);
}

/** The direction across `axis` that is nearest to `wanted`, if there is one. */
function across(axis: Vector, wanted: Vector): Vector | undefined {
  const rest = [...wanted];
  addScaled(rest, -inner(axis, wanted), axis);
  return Math.hypot(...rest) > SKEW ? unit(rest) : undefined;
}

/** The material's axes 1, 2 and 3. */
export function frameOf({ axis1, axis3, material, at }: Omit<Body, "shape">): Table {
  const [one, three] = [axis1, axis3].map((axis) => axis && unit(axis));
  if (one && three && Math.abs(inner(one, three)) > SKEW) refuse("skew-axes", at);
  const third = three ?? (one ? across(one, Z) : Z) ?? refuse("open-axis", at, "axis1", "axis3");
  // Nothing tells the directions across the axis of a transversely isotropic solid apart.
  const spare = material.kind === "transversely_isotropic" ? across(third, Y) : undefined;
  const first = across(third, one ?? X) ?? spare ?? refuse("open-axis", at, "axis3", "axis1");
  const second = [0, 1, 2].map(
    (k) => third[(k + 1) % 3] * first[(k + 2) % 3] - third[(k + 2) % 3] * first[(k + 1) % 3],
  );
  return [first, second, third];
}

/** Turns a state from the material's axes to the body's: a stress by Bond's matrix, and D and B as vectors. */
export function turnOf(frame: Table): Table {
  // A right angle must decouple components exactly.
  const cosine = (axis: number, own: number): number => (Math.abs(frame[own][axis]) < 1e-15 ? 0 : frame[own][axis]);
  return tableOf(STATE_SIZE, STATE_SIZE, (row, column) => {
    if (row >= 6 || column >= 6)
      return Math.floor(row / 3) === Math.floor(column / 3) ? cosine(row % 3, column % 3) : 0;
    const [[i, j], [k, l]] = [PAIRS[row], PAIRS[column]];
    return cosine(i, k) * cosine(j, l) + (k === l ? 0 : cosine(i, l) * cosine(j, k));
  });
}

export function turned(table: Table, frame: Table): Table {
  const turn = turnOf(frame);
  const half = turn.map((row) => table.map((column) => inner(row, column)));
  return half.map((row) => turn.map((column) => inner(row, column)));
}
