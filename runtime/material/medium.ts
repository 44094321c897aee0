// A material as a plane problem sees it: one stiffness tensor over the n generalised displacements that take part.
//
// The potentials are measured in units that make them lengths, and D and B stresses, of the same energy. So the blocks of
// the tensor are of one size, and a solver treats all components alike.

import { refuse } from "../notices.js";
import { total } from "../numerics/arrays.js";
import { condensed, tableOf } from "../numerics/sweep.js";
import type { Analysis, Body } from "../plan.js";
import { instability, STATE_SIZE, tableOfConstants } from "./constants.js";
import { frameOf, turned } from "./orientation.js";
import { type Isotropic, OUT_OF_PLANE, type Table } from "./plan.js";

/** 0, 1 and 2 are x, y and z. 3 is the electric potential, and 4 the magnetic one. */
export const AXES = [0, 1, 2, 3, 4] as const;
export type Axis = (typeof AXES)[number];

/** The row of a state for the flux of component i along axis j: a stress in Voigt's notation, then D, then B. */
export const VOIGT = [
  [0, 5, 4],
  [5, 1, 3],
  [4, 3, 2],
  [6, 7, 8],
  [9, 10, 11],
] as const;

/** The rows that act on no plane along z, and so follow from the others: szz, Dz and Bz. */
export const FOLLOWING: readonly number[] = [2, 8, 11];

/** The rows that act on a plate's faces. */
export const ON_FACES: readonly number[] = VOIGT.map((rows) => rows[2]);

export interface Constitution {
  /** Over the rows of a state. In plane stress, those on the plate's faces are eliminated. */
  readonly stiffness: Table;
  /** A typical stiffness, for scaling. */
  readonly modulus: number;
  /** By axis: a potential is its scale times the solver's, and a flux is the solver's over it. */
  readonly scales: readonly number[];
  /** Whether it was declared so. Any other may be isotropic too. */
  readonly isIsotropic: boolean;
}

export interface Medium extends Constitution {
  /** The components that are solved for. */
  readonly axes: readonly Axis[];
  /** Set where u_z stands for the temperature. */
  readonly isConductor?: true;
}

/** The axis whose flux a row of a state is. For a stress, one of them. */
export function axisOfRow(row: number): Axis {
  return row < 6 ? 0 : row < 9 ? 3 : 4;
}

/** A vector over all axes, from its first components. */
export function padded(first: readonly number[]): number[] {
  return AXES.map((axis) => first[axis] ?? 0);
}

export function axisVector(axis: number): number[] {
  return AXES.map((other) => Number(other === axis));
}

export function constitutionOf(body: Omit<Body, "shape">, analysis: Analysis): Constitution {
  const { material, at } = body;
  const fault = instability(material);
  if (fault) refuse("bad-material", at, fault.why);
  const isThin = analysis === "plane_stress";
  if (material.kind === "isotropic") return isotropicConstitution(material, isThin);

  const frame = frameOf(body);
  const missing = material.kind === "orthotropic" ? OUT_OF_PLANE.filter((name) => material[name] === undefined) : [];
  if (missing.length > 0 && !(isThin && Math.hypot(frame[2][0], frame[2][1]) < 1e-12))
    refuse("thin-material", at, material.name, missing.join(", "));
  const whole = turned(tableOfConstants(material), frame);
  const table = isThin ? condensed(whole, ON_FACES) : whole;
  const meanOver = (rows: readonly number[]): number =>
    Math.exp(total(rows, (row) => Math.log(Math.abs(table[row][row])) / rows.length));
  const modulus = meanOver(analysis === "antiplane" ? [3, 4] : [0, 1, 5, 5]);
  const scales = AXES.map((axis) => {
    const own = axis < 3 ? 0 : meanOver(VOIGT[axis].slice(0, 2));
    return own > 0 ? Math.sqrt(modulus / own) : 1;
  });
  const stiffness = table.map((row, i) => row.map((entry, j) => entry * scales[axisOfRow(i)] * scales[axisOfRow(j)]));
  return { stiffness, modulus, scales, isIsotropic: false };
}

/** In closed form, which stays exact as nu nears 0.5. */
function isotropicConstitution({ E, nu }: Isotropic, isThin: boolean): Constitution {
  const shear = E / (2 * (1 + nu));
  const lame = (2 * shear * nu) / (isThin ? 1 - nu : 1 - 2 * nu);
  const entry = (i: number, j: number): number => {
    if (i >= 3 || j >= 3) return i === j && i < 6 ? shear : 0;
    return isThin && (i === 2 || j === 2) ? 0 : lame + (i === j ? 2 * shear : 0);
  };
  return {
    stiffness: tableOf(STATE_SIZE, STATE_SIZE, entry),
    modulus: shear,
    scales: AXES.map(() => 1),
    isIsotropic: true,
  };
}

/** Whether a gradient of one component in the plane causes a flux of the other there. */
export function areCoupled({ stiffness, modulus }: Constitution, a: Axis, b: Axis): boolean {
  return [0, 1].some((k) => [0, 1].some((l) => Math.abs(stiffness[VOIGT[a][k]][VOIGT[b][l]]) > 1e-14 * modulus));
}

/** The n x n matrix (ab)_ij = a_k c_ikjl b_l, for directions a and b in the plane. */
export function contraction({ axes, stiffness }: Medium, a: readonly number[], b: readonly number[]): number[][] {
  const term = (i: Axis, k: 0 | 1, j: Axis, l: 0 | 1): number => a[k] * stiffness[VOIGT[i][k]][VOIGT[j][l]] * b[l];
  return axes.map((i) => axes.map((j) => term(i, 0, j, 0) + term(i, 0, j, 1) + term(i, 1, j, 0) + term(i, 1, j, 1)));
}

/** The traction, along every axis, of a state on a normal in the plane. */
export function tractionOf(stress: ArrayLike<number>, normal: readonly number[]): number[] {
  return VOIGT.map((row) => stress[row[0]] * normal[0] + stress[row[1]] * normal[1]);
}
