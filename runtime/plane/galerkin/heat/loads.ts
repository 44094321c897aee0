// What the sources of heat put into the equations of ../assemble.ts, as work on the coefficients.

import type { HeatKernel } from "../../heat/kernel.js";
import { siteAt } from "../../place.js";
import { seenFrom } from "../cell.js";
import type { Discretisation } from "../influence.js";
import { PairIntegrator } from "../pairs.js";
import type { Element } from "../space.js";
import type { Sources } from "./sources.js";

/** One vector for each set of sources. `elements` are those of the space, widened. */
export function workOf(
  kernel: HeatKernel,
  { space, quadrature }: Discretisation,
  elements: readonly Element[],
  sets: readonly Sources[],
): Float64Array[] {
  const n = kernel.components;
  const works = sets.map(() => new Float64Array(space.length));
  const field = new Float64Array(2 * n);
  /** The jump's equations see phi, and the force's see -u. */
  const take = (work: Float64Array, { offset, width }: Element, slot: number, weight: number): void => {
    for (let row = 0; row < width; row++)
      work[offset + slot * width + row] += weight * (row < n ? -field[n + row] : field[row - n]);
  };

  const pairs = new PairIntegrator(kernel, quadrature);
  const { moments } = pairs;
  const sums = [0, 1].map(() => new Float64Array(kernel.channels));
  const test = (tested: number, source: number, isFirst: boolean): void => {
    const element = space.elements[tested];
    const [own, other] = isFirst ? [moments.slotsA, moments.slotsB] : [moments.slotsB, moments.slotsA];
    sets.forEach(({ densities }, set) => {
      const density = densities[source];
      for (let m = 1; density && m < Math.min(own, element.slots); m++) {
        for (let c = 0; c < kernel.channels; c++) {
          let [first, second] = [0, 0];
          for (let k = 1; k < other; k++) {
            const moment = moments.heap[isFirst ? moments.index(m, k, c) : moments.index(k, m, c)];
            first += moment * density[2 * k];
            second += moment * density[2 * k + 1];
          }
          sums[0][c] = first;
          sums[1][c] = second;
        }
        field.fill(0);
        kernel.addResponse(sums[0], [1, 0], field);
        kernel.addResponse(sums[1], [0, 1], field);
        take(works[set], element, m, 1);
      }
    });
  };
  elements.forEach((element, e) => {
    pairs.within(element);
    test(e, e, true);
    for (let other = 0; other < e; other++) {
      const [a, b] = element.length <= elements[other].length ? [e, other] : [other, e];
      pairs.between(elements[a], elements[b]);
      test(a, b, true);
      test(b, a, false);
    }
  });

  sets[0].cuts.forEach(({ point }, cut) => {
    if (sets.every(({ cuts }) => cuts[cut].psi === 0)) return;
    for (const element of space.elements) {
      const [x, y] = seenFrom(element, siteAt(point));
      const { count, slots, nodes, modes } = quadrature.about(element, [x, y]);
      for (let j = 0; j < count; j++) {
        kernel.addCut(nodes[4 * j] - x, nodes[4 * j + 1] - y, 1, [field.fill(0)]);
        sets.forEach(({ cuts }, set) => {
          for (let k = 1; k < slots; k++) take(works[set], element, k, cuts[cut].psi * modes[j * slots + k]);
        });
      }
    }
  });
  return works;
}
