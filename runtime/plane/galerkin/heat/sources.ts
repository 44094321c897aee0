// A solved temperature as the sources of ../../heat/kernel.ts, in the modes of each element.

import { velocityAt } from "../../../geometry/curve.js";
import { isOuter } from "../../../geometry/domain.js";
import { type Point, scaled } from "../../../geometry/vector.js";
import { gauss } from "../../../numerics/legendre.js";
import { circuitsOf } from "../../circuits.js";
import type { HeatKernel } from "../../heat/kernel.js";
import type { Discretisation } from "../influence.js";
import { type Element, elementsBySide } from "../space.js";

export interface Sources {
  /** For each element that has any, two numbers a slot. */
  readonly densities: readonly (Float64Array | undefined)[];
  /** Where each loop closes, and what is left of the jump of psi there. */
  readonly cuts: readonly { readonly point: Point; readonly psi: number }[];
}

/** An element with room for the product of a temperature's element and the tangent. */
export function widened(element: Element, twin: Element | undefined): Element {
  const spare = 2 * element.basis.modesPerOrder + (element.curve.kind === "arc" ? 5 : 0);
  return { ...element, width: 0, slots: Math.max(element.slots, twin ? twin.slots + spare : 0) };
}

/**
 * `twins` are the conduction's elements under `elements`. `level` is the constant in its temperature, which the jump
 * round a finite body takes in, so that nothing is warm outside it.
 */
export function sourcesOf(
  kernel: HeatKernel,
  { model, space }: Discretisation,
  coefficients: Float64Array,
  level: number,
  elements: readonly Element[],
  twins: readonly (Element | undefined)[],
): Sources {
  const onSide = elementsBySide(space);
  const forceOf = ({ offset, width }: Element, slot: number): number =>
    width > 1 ? coefficients[offset + slot * width + 1] : 0;

  /** The jumps of the side at xi = 0 that the element's own coefficients leave out. */
  const starts = new Map<Element, { temperature: number; psi: number }>();
  const cuts = circuitsOf(model.domain).map((loop) => {
    const temperature = isOuter(loop) ? level : 0;
    let psi = 0;
    for (const side of loop) {
      for (const twin of onSide.get(side) ?? []) {
        const after = psi - forceOf(twin, 1);
        starts.set(twin, { temperature, psi: twin.arm.sign === 1 ? psi : after });
        psi = after;
      }
    }
    return { point: model.domain.vertices[loop[0].start], psi };
  });

  const densities = elements.map(({ basis, curve, slots, arm }, e) => {
    const twin = twins[e];
    if (!twin) return undefined;
    const start = starts.get(twin) ?? { temperature: 0, psi: 0 };
    const [modes, integrals, norms] = [0, 1, 2].map(() => new Float64Array(slots));
    const density = new Float64Array(2 * slots);
    const { nodes, weights } = gauss(2 * slots + 10);
    nodes.forEach((xi, g) => {
      basis.evaluate(xi, slots, modes, integrals, 0);
      // In the element's own direction.
      let [temperature, psi] = [arm.sign * start.temperature, arm.sign * start.psi];
      for (let k = 0; k < twin.slots; k++) {
        temperature += integrals[k] * coefficients[twin.offset + k * twin.width];
        psi -= integrals[k] * forceOf(twin, k);
      }
      const sources = kernel.sourcesOn(scaled(velocityAt(curve, basis.map(xi)), basis.slope(xi)), temperature, psi);
      for (let k = 1; k < slots; k++) {
        norms[k] += weights[g] * modes[k] ** 2;
        for (const s of [0, 1]) density[2 * k + s] += weights[g] * modes[k] * sources[s];
      }
    });
    return density.map((moment, i) => (i < 2 ? 0 : moment / norms[i >> 1]));
  });
  return { densities, cuts };
}

export function difference(a: Sources, b: Sources): Sources {
  return {
    densities: a.densities.map((density, e) => density?.map((value, i) => value - (b.densities[e]?.[i] ?? 0))),
    cuts: a.cuts.map(({ point, psi }, k) => ({ point, psi: psi - b.cuts[k].psi })),
  };
}
