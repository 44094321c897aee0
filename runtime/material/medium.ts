// A material as a plane problem sees it: a stiffness tensor over the n displacement components that take part.

import { showNumber } from "../format.js";
import { refuse } from "../notices.js";
import type { Analysis, Material, Position } from "../plan.js";

/** 0, 1 and 2 are x, y and z. */
export type Axis = 0 | 1 | 2;

/** The row of Voigt's notation for the stress component ij. */
export const VOIGT = [
  [0, 5, 4],
  [5, 1, 3],
  [4, 3, 2],
] as const;

export interface Medium {
  /** The displacement components that are solved for. */
  readonly axes: readonly Axis[];
  /** 6 x 6 in Voigt's notation. In plane stress, the strain along z is eliminated. */
  readonly stiffness: readonly (readonly number[])[];
  /** A typical stiffness, for scaling. */
  readonly modulus: number;
}

/** What is wrong with a material's constants, and which of them, if no stable solid has them. */
export function instability({ E, nu }: Pick<Material, "E" | "nu">): { field: "E" | "nu"; why: string } | undefined {
  if (!(E > 0)) return { field: "E", why: "E must be above zero" };
  if (!(nu > -1 && nu < 0.5))
    return { field: "nu", why: `nu must lie between -1 and 0.5, but it is ${showNumber(nu)}` };
  return undefined;
}

export function mediumOf(material: Material, analysis: Analysis, axes: readonly Axis[], at: Position): Medium {
  const fault = instability(material);
  if (fault) refuse("bad-material", at, fault.why);
  const { E, nu } = material;
  const shear = E / (2 * (1 + nu));
  const isThin = analysis === "plane_stress";
  const lame = (2 * shear * nu) / (isThin ? 1 - nu : 1 - 2 * nu);
  const entry = (i: number, j: number): number => {
    if (i >= 3 || j >= 3) return i === j ? shear : 0;
    return isThin && (i === 2 || j === 2) ? 0 : lame + (i === j ? 2 * shear : 0);
  };
  const rows = [0, 1, 2, 3, 4, 5];
  return { axes, stiffness: rows.map((i) => rows.map((j) => entry(i, j))), modulus: shear };
}

/** The n x n matrix (ab)_ij = a_k c_ikjl b_l, for directions a and b in the plane. */
export function contraction({ axes, stiffness }: Medium, a: readonly number[], b: readonly number[]): number[][] {
  const term = (i: Axis, k: 0 | 1, j: Axis, l: 0 | 1): number => a[k] * stiffness[VOIGT[i][k]][VOIGT[j][l]] * b[l];
  return axes.map((i) => axes.map((j) => term(i, 0, j, 0) + term(i, 0, j, 1) + term(i, 1, j, 0) + term(i, 1, j, 1)));
}

/** The traction, in x, y and z, of a stress in Voigt's notation on a normal in the plane. */
export function tractionOf(stress: ArrayLike<number>, normal: readonly number[]): number[] {
  return VOIGT.map((row) => stress[row[0]] * normal[0] + stress[row[1]] * normal[1]);
}
