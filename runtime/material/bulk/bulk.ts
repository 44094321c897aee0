// A material as a three-dimensional problem sees it: one stiffness over the gradients of its n components.
//
// Entry 3 J + i of a gradient is the derivative of component J along axis i, and that of a state is its flux there. The
// potentials are scaled as in ../medium.ts, and every stiffness is over the modulus.

import { total } from "../../numerics/arrays.js";
import { inverted, tableOf } from "../../numerics/sweep.js";
import type { Body } from "../../plan.js";
import { AXES, type Axis, constitutionOf, type Medium, VOIGT } from "../medium.js";
import { hasPhysics, PHYSICS, type Table } from "../plan.js";
import { conductivityOf, thermalStateOf } from "../thermal.js";

export type Direction = readonly number[];

export interface Bulk {
  /** Of its components. A conductor has one, the temperature, on axis 0. */
  readonly axes: readonly Axis[];
  readonly stiffness: Table;
  /** It gives the gradient that has no rotation. */
  readonly compliance: Table;
  readonly modulus: number;
  /** By component, as in ../medium.ts. */
  readonly scales: readonly number[];
  /** Poisson's ratio, if it was declared isotropic. */
  readonly nu?: number;
  /** Absent in a conductor. */
  readonly medium?: Medium;
}

type Matter = Omit<Body, "shape">;

/** The row of Voigt's notation for each entry of a state. */
export function voigtRows({ axes }: Pick<Bulk, "axes">): number[] {
  return axes.flatMap((axis) => VOIGT[axis]);
}

export function bulkOf(body: Matter): Bulk {
  const { material } = body;
  const axes = AXES.filter((axis) => axis < 3 || hasPhysics(material, PHYSICS[axis - 3]));
  const bulk = bulkOver({ ...constitutionOf(body, "plane_strain"), axes });
  return material.kind === "isotropic" ? { ...bulk, nu: material.nu } : bulk;
}

export function bulkOver(medium: Medium): Bulk {
  const { stiffness, modulus, scales, axes } = medium;
  const [rows, inverse] = [voigtRows({ axes }), inverted(stiffness)];
  const share = (row: number): number => (row >= 3 && row < 6 ? 0.5 : 1);
  return {
    axes,
    stiffness: rows.map((i) => rows.map((j) => stiffness[i][j] / modulus)),
    compliance: rows.map((i) => rows.map((j) => share(i) * share(j) * inverse[i][j] * modulus)),
    modulus,
    scales: axes.map((axis) => scales[axis]),
    medium,
  };
}

/** Its state is the opposite of the heat flux. */
export function conductingBulkOf(body: Matter): Bulk {
  const k = conductivityOf(body);
  const modulus = total([0, 1, 2], (i) => k[i][i]) / 3;
  const stiffness = tableOf(3, 3, (i, j) => k[i][j] / modulus);
  return { axes: [0], stiffness, compliance: inverted(stiffness), modulus, scales: [1] };
}

/** The state that one degree causes where there is no gradient. */
export function heatedStateOf(body: Matter, bulk: Bulk): number[] {
  const state = thermalStateOf(body, "plane_strain", constitutionOf(body, "plane_strain"));
  return voigtRows(bulk).map((row) => state[row]);
}

/** The flux of each component along a normal. */
export function tractionOf(state: readonly number[], normal: Direction): number[] {
  const traction: number[] = [];
  for (let k = 0; k < state.length; k += 3)
    traction.push(state[k] * normal[0] + state[k + 1] * normal[1] + state[k + 2] * normal[2]);
  return traction;
}

/** The n x n matrix a_i E_iJ,lK b_l, row by row. */
export function contracted({ axes: { length: n }, stiffness }: Bulk, a: Direction, b: Direction): Float64Array {
  const matrix = new Float64Array(n * n);
  for (let J = 0; J < n; J++) {
    for (let i = 0; i < 3; i++) {
      const row = stiffness[3 * J + i];
      for (let K = 0; K < n; K++)
        matrix[J * n + K] += a[i] * (row[3 * K] * b[0] + row[3 * K + 1] * b[1] + row[3 * K + 2] * b[2]);
    }
  }
  return matrix;
}

/** Two unit vectors across a unit vector, which come before it in a right-handed frame. `turn` is about it. */
export function frameRound([x, y, z]: Direction, turn: number = 0): Frame {
  const first = Math.abs(x) < 0.8 ? [0, z, -y] : [-z, 0, x];
  const [a, b, c] = first.map((part) => part / Math.hypot(...first));
  const second = [y * c - z * b, z * a - x * c, x * b - y * a];
  const turned = (angle: number): number[] =>
    [a, b, c].map((own, k) => own * Math.cos(angle) + second[k] * Math.sin(angle));
  return [turned(turn), turned(turn + Math.PI / 2), [x, y, z]];
}

export type Frame = readonly [Direction, Direction, Direction];
