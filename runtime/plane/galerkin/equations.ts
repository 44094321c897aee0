// What a pair of elements puts into the equations of assemble.ts, in a plane.

import type { Kernel } from "../kernel.js";
import type { Discretisation } from "./influence.js";
import { PairIntegrator } from "./pairs.js";
import { type Element, overElement } from "./space.js";
import { enterRow, type PairEquations, rowFor, type System } from "./system.js";

export class PlaneEquations implements PairEquations {
  private readonly kernel: Kernel;
  private readonly pairs: PairIntegrator;

  constructor(
    private readonly system: System,
    { kernel, quadrature }: Discretisation,
  ) {
    this.kernel = kernel;
    this.pairs = new PairIntegrator(kernel, quadrature);
  }

  within(element: Element): void {
    this.pairs.within(element);
    if (element.width > this.kernel.components) this.addFreeTerm(element);
    this.scatter(element, element);
  }

  between(a: Element, b: Element): void {
    this.pairs.between(a, b);
    this.scatter(a, b);
  }

  /** Seen from just beside a side, the side itself sweeps half a turn, which the principal value leaves out. */
  private addFreeTerm(element: Element): void {
    const { moments } = this.pairs;
    const { slots, arm } = element;
    overElement(element, (_, weight, modes, integrals) => {
      for (let m = 0; m < slots; m++) {
        for (let n = 0; n < slots; n++) {
          const half = Math.PI * arm.sign * weight * integrals[m] * modes[n];
          moments.heap[moments.index(m, n, moments.depth - 2)] += half;
          moments.heap[moments.index(n, m, moments.depth - 1)] += half;
        }
      }
    });
  }

  /** Its loops are plain, to be quick from cold. */
  private scatter(a: Element, b: Element): void {
    const { system } = this;
    const { moments } = this.pairs;
    const { coupling, channels, components: n } = this.kernel;
    const { heap, width, slotsA, slotsB } = moments;
    const trials = b.terms;
    const integrals = rowFor(trials);
    for (const test of a.terms) {
      const { slot, row } = test;
      if (slot >= slotsA) break;
      const first = moments.index(slot, 0, 0);
      let j = 0;
      for (; j < trials.length && trials[j].slot < slotsB; j++) {
        const trial = trials[j];

        let moment = first + trial.slot;
        let value = 0;
        for (
          let entry = (row * 2 * n + trial.row) * channels, end = entry + channels;
          entry < end;
          entry++, moment += width
        )
          value += coupling[entry] * heap[moment];
        if (trial.row === row + n) value -= heap[moment] / (2 * Math.PI);
        else if (row === trial.row + n) value -= heap[moment + width] / (2 * Math.PI);
        integrals[j] = value;
      }
      enterRow(system, test, trials, integrals, j, a === b);
    }
  }
}
