// The constants of a transversely isotropic solid as full tables.

import type { Fault } from "../../runtime/material/constants.js";
import type { General, Table } from "../../runtime/material/plan.js";
import { tableOf } from "../../runtime/numerics/sweep.js";
import type { CheckedBlock } from "../check/checked.js";

/** Refuses unstable constants by their own names. A coupling that is not written is zero. */
export function transverseConstants(block: CheckedBlock): General {
  const fault = stiffnessFault(block) ?? couplingFault(block, "11") ?? couplingFault(block, "33");
  if (fault) block.fail(fault.field, "unstable-material", fault.why);

  const read = (name: string, indices: string): number[] =>
    indices.split(" ").map((index) => (block.has(name + index) ? block.number(name + index) : 0));
  const [c11, c12, c13, c33, c44] = read("c", "11 12 13 33 44");
  const diagonal = [c11, c11, c33, c44, c44, (c11 - c12) / 2];
  const c = tableOf(6, 6, (i, j) => (i === j ? diagonal[i] : i > 2 || j > 2 ? 0 : i + j === 1 ? c12 : c13));
  const coupling = (name: string): Table => {
    const [across, along, shear] = read(name, "31 33 15");
    return [
      [0, 0, 0, 0, shear, 0],
      [0, 0, 0, shear, 0, 0],
      [across, across, along, 0, 0, 0],
    ];
  };
  const principal = (name: string): Table => tableOf(3, 3, (i, j) => (i === j ? read(name, "11 11 33")[i] : 0));
  const [isElectric, isMagnetic] = [block.has("kappa11"), block.has("mu11")];
  return {
    kind: "transversely_isotropic",
    c,
    ...(isElectric && { e: coupling("e"), kappa: principal("kappa") }),
    ...(isMagnetic && { h: coupling("h"), mu: principal("mu") }),
    ...(isElectric && isMagnetic && { beta: principal("beta") }),
  };
}

function stiffnessFault(block: CheckedBlock): Fault | undefined {
  const field = ["c11", "c33", "c44"].find((diagonal) => block.number(diagonal) <= 0);
  if (field) return { field, why: `${field} must be above zero` };
  const [c11, c12, c13, c33] = ["c11", "c12", "c13", "c33"].map((name) => block.number(name));
  if (Math.abs(c12) >= c11) return { field: "c12", why: "c12 must be smaller in size than c11" };
  if (2 * c13 ** 2 < (c11 + c12) * c33) return undefined;
  return { field: "c13", why: "c13 must be smaller in size than sqrt((c11 + c12) * c33 / 2)" };
}

/** The piezoelectric and piezomagnetic constants drop out of the energy, so only beta is bounded. */
function couplingFault(block: CheckedBlock, axis: string): Fault | undefined {
  const [field, kappa, mu] = ["beta", "kappa", "mu"].map((name) => name + axis);
  if (!block.has(field) || block.number(field) ** 2 < block.number(kappa) * block.number(mu)) return undefined;
  return { field, why: `${field} must be smaller in size than sqrt(${kappa} * ${mu})` };
}
