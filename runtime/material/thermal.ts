// What a problem sees of a material's thermal constants.

import { inner, largest } from "../numerics/arrays.js";
import { condensed, tableOf } from "../numerics/sweep.js";
import type { Analysis, Body } from "../plan.js";
import { STATE_SIZE, tableOfConstants } from "./constants.js";
import { AXES, type Axis, axisOfRow, type Constitution, type Medium, ON_FACES, VOIGT } from "./medium.js";
import { frameOf, turned, turnOf } from "./orientation.js";
import type { Table } from "./plan.js";

/** Along the body's axes. */
export function conductivityOf(body: Omit<Body, "shape">): Table {
  const { conductivity = [] } = body.material;
  const frame = frameOf(body);
  const isAlike = new Set(conductivity).size === 1;
  return tableOf(3, 3, (i, j) =>
    isAlike
      ? Number(i === j) * conductivity[0]
      : inner(
          conductivity,
          frame.map((axis) => axis[i] * axis[j]),
        ),
  );
}

/** Conduction as shear along z: the temperature is u_z, and the heat flux is the opposite of (sxz, syz). */
export function conductorOf(body: Body, analysis: Analysis): Medium {
  const whole = conductivityOf(body);
  // No heat leaves the faces of a thin plate, while a thick body has no gradient along z.
  const k = analysis === "plane_stress" ? condensed(whole, [2]) : whole;
  const along = [VOIGT[2][0], VOIGT[2][1]] as number[];
  return {
    stiffness: tableOf(STATE_SIZE, STATE_SIZE, (i, j) =>
      along.includes(i) && along.includes(j) ? k[along.indexOf(i)][along.indexOf(j)] : 0,
    ),
    modulus: Math.sqrt(k[0][0] * k[1][1] - k[0][1] ** 2),
    scales: AXES.map(() => 1),
    isIsotropic: k[0][1] === 0 && k[0][0] === k[1][1],
    axes: [2],
    isConductor: true,
  };
}

/** The state, in the medium's units, that a unit of temperature causes where there is no strain and no field. */
export function thermalStateOf(
  body: Omit<Body, "shape">,
  analysis: Analysis,
  { stiffness, scales }: Constitution,
): number[] {
  const { material } = body;
  const { expansion = [0, 0, 0], pyroelectric = [0, 0, 0], pyromagnetic = [0, 0, 0] } = material;
  const frame = frameOf(body);
  const own = [...expansion, 0, 0, 0, ...pyroelectric, ...pyromagnetic];
  const tensor = turnOf(frame).map((row) => inner(row, own));
  // A shear strain is twice the tensor's entry.
  const strain = tensor.map((entry, row) => (row < 3 ? entry : row < 6 ? 2 * entry : 0));
  let fluxes = tensor.map((entry, row) => (row < 6 ? 0 : entry));
  if (analysis === "plane_stress" && "c" in material) {
    const bordered = [
      ...turned(tableOfConstants(material), frame).map((row, i) => [...row, fluxes[i]]),
      [...fluxes, 0],
    ];
    fluxes = condensed(bordered, ON_FACES)[STATE_SIZE].slice(0, STATE_SIZE);
  }
  const state = stiffness.map((row, i) => fluxes[i] * scales[axisOfRow(i)] - inner(row, strain));
  const noise = 1e-14 * largest(state, Math.abs);
  return state.map((entry, row) =>
    Math.abs(entry) <= noise || (analysis === "plane_stress" && ON_FACES.includes(row)) ? 0 : entry,
  );
}

/** The components on which a thermal state pushes. */
export function heatedAxes(state: readonly number[]): Axis[] {
  return AXES.filter((axis) => state[VOIGT[axis][0]] !== 0 || state[VOIGT[axis][1]] !== 0);
}
