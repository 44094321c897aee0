// Double integrals of the kernel's channels over two elements.

import { velocityAt } from "../../geometry/curve.js";
import { cross, dot, plus, scaled } from "../../geometry/vector.js";
import type { Channels } from "../channels.js";
import { logIntegralsOf } from "./basis.js";
import { ownRate } from "./cell.js";
import { type Layout, Moments } from "./moments.js";
import { PairRules } from "./pair-rules.js";
import { FAR_RATE, type Quadrature } from "./rules.js";
import type { Element } from "./space.js";

/**
 * Leaves each pair's integrals in `moments`. Two channels follow the kernel's, and matter only if there are forces:
 * d theta along a against the integral of mode m and mode n, and the same with a and b exchanged.
 */
export class PairIntegrator {
  readonly moments = new Moments();
  /** Without forces, and with. */
  private readonly layouts: readonly Layout[];
  private readonly rules: PairRules;

  constructor(
    private readonly kernel: Channels & { readonly components: number },
    private readonly quadrature: Quadrature,
  ) {
    const { channels } = kernel;
    const marks = { depth: channels + 2, outerFrom: channels, innerFrom: channels + 1, bothFrom: channels + 2 };
    this.layouts = [channels, channels + 2].map((used) => ({ ...marks, used }));
    this.rules = new PairRules(quadrature);
  }

  /** `a` should be the shorter. */
  between(a: Element, b: Element): void {
    const { moments, quadrature } = this;
    const { perRadiusSquared } = this.kernel;
    const hasForces = Math.max(a.width, b.width) > this.kernel.components;
    const { outer, inner, shift } = this.rules.between(a, b, hasForces);
    moments.start(outer, outer.slots, inner?.slots ?? b.slots, this.layouts[Number(hasForces)]);
    if (inner) moments.add(0, outer.count, inner, shift, perRadiusSquared);
    for (let i = 0; !inner && i < outer.count; i++) {
      moments.add(
        i,
        i + 1,
        quadrature.about(b, plus(shift, [outer.nodes[4 * i], outer.nodes[4 * i + 1]])),
        shift,
        perRadiusSquared,
      );
    }
  }

  /**
   * An element with itself. On an arc, the chord from t' to t is (t - t') times a smooth vector, so only ln|t - t'| is
   * singular, and the basis knows its integrals.
   */
  within(element: Element): void {
    const { curve, basis, slots, width } = element;
    const { moments, kernel } = this;
    const rate = curve.kind === "line" ? Infinity : Math.min(ownRate(element), (4 * Math.PI) / curve.sweep);
    const rule = this.quadrature.far(element, Math.max(rate, FAR_RATE));
    moments.start(rule, slots, slots, this.layouts[Number(width > kernel.components)]);
    const values = moments.useInner(rule);
    for (let i = 0; i < rule.count; i++) {
      for (let j = 0; j < rule.count; j++) {
        const channels = moments.heap.subarray(values + j * moments.depth);
        const [t, s] = [rule.parameters[i], rule.parameters[j]];
        const velocity = velocityAt(curve, (t + s) / 2);
        const half = curve.kind === "arc" ? (curve.sweep * (t - s)) / 2 : 0;
        const [dx, dy] = half === 0 ? velocity : scaled(velocity, Math.sin(half) / half);
        kernel.evaluate(dx, dy, channels);
        const area = curve.kind === "arc" ? cross(curve.u, curve.v) * curve.sweep ** 3 : 0;
        channels[kernel.channels] = channels[kernel.channels + 1] = area / (2 * dot(velocity, velocity));
      }
      moments.contract(i);
    }
    const logIntegral = logIntegralsOf(basis, slots - 1);
    for (let m = 1; m < slots; m++) {
      for (let n = 1; n < slots; n++) moments.heap[moments.index(m, n, 0)] += logIntegral(m - 1, n - 1);
    }
  }
}
