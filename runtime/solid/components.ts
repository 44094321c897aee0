// Where a named load, support or result lies among a material's components, and its size in the solver's units.

import { type Bulk, voigtRows } from "../material/bulk/bulk.js";
import { HEAT_FLUXES, type JumpName, JUMPS, STATES } from "../plan.js";
import { axisOfName } from "../plane/axes.js";
import type { Patch } from "./geometry/part.js";
import { minus, unit, type Vec } from "./geometry/vec.js";
import type { Loading } from "./loading.js";

/** Of a potential, a flux, a charge or a temperature. */
export function componentOf({ axes }: Bulk, name: string): number {
  return axes.indexOf(axisOfName(name));
}

/** The state of one SI unit of a name. */
export function unitStateOf(bulk: Bulk, name: string): number[] {
  if (!bulk.medium) return HEAT_FLUXES.slice(1).map((own) => -Number(own === name));
  const scale = bulk.scales[componentOf(bulk, name)];
  return voigtRows(bulk).map((row) => (STATES[row] === name ? scale : 0));
}

/** The force of one SI unit of a flux along the outward normal. A free charge acts as the opposite of one. */
export function unitFluxOf(bulk: Bulk, name: string): number[] {
  const [own, sign] = [componentOf(bulk, name), name === "heat_flux" || name === "charge" ? -1 : 1];
  return bulk.scales.map((scale, k) => (k === own ? sign * scale : 0));
}

/** A vector in space, among the components. */
export function mechanical({ axes }: Bulk, vector: readonly number[]): number[] {
  return axes.map((_, k) => vector.at(k) ?? 0);
}

/** The size in SI units of the solver's unit of a displacement, a potential or a temperature. */
export function unitOfUnknown({ bulk, domain }: Loading, name: string): number {
  return (bulk.scales[componentOf(bulk, name)] * domain.size) / bulk.modulus;
}

/** The part of a jump that a name stands for at a place on a crack, and its unit. */
export function jumpDirectionOf(
  model: Loading,
  name: JumpName,
  patch: Patch,
  place: Vec,
): { direction: number[]; unit: number } {
  const [{ bulk }, [a, b], k] = [model, patch.flat(place), JUMPS.findIndex((own) => own === name)];
  const alongChart = (da: number, db: number): Vec =>
    unit(minus(patch.lift([a + da, b + db]), patch.lift([a - da, b - db])));
  const direction =
    k < 0
      ? bulk.axes.map((_, own) => Number(own === componentOf(bulk, name)))
      : mechanical(bulk, [patch.normal(place), alongChart(0, 1e-6), alongChart(1e-6, 0)][k]);
  return { direction, unit: unitOfUnknown(model, name) };
}
