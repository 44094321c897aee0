// Double integrals of the kernel's channels over two elements.

import { FARTHEST_ANGLE, fociOf, velocityAt } from "../../geometry/curve.js";
import { cross, distance, dot, norm, type Point, scaled } from "../../geometry/vector.js";
import { bernsteinRadius } from "../../numerics/legendre.js";
import { logIntegralsOf, PLAIN } from "./basis.js";
import { type Cell, convergenceRate, seenFrom, singularities, siteOn } from "./cell.js";
import type { Kernel } from "./kernel.js";
import { emptyRule, FAR_RATE, farNode, type Quadrature, type Rule, type Singularity } from "./rules.js";
import type { Element } from "./space.js";

/** A disc that holds a cell, with its centre given from the cell's anchor. */
export interface Disc {
  readonly center: Point;
  readonly radius: number;
}

export function discOf(cell: Cell): Disc {
  const center = siteOn(cell, 0.5).offset;
  return { center, radius: Math.max(distance(center, cell.curve.from), distance(center, cell.curve.to)) };
}

/** A lower bound on the rate of convergence on a cell, for any singular point at least `gap` from its middle. */
export function rateBeyond({ curve }: Cell, disc: Disc, gap: number): number {
  if (gap <= 0) return 1;
  if (curve.kind === "line") return bernsteinRadius(0.5 + gap / (2 * disc.radius), 0);
  const angle = Math.log1p(
    gap / Math.sqrt(Math.max(dot(curve.u, curve.u), dot(curve.v, curve.v)) + Math.abs(dot(curve.u, curve.v))),
  );
  return bernsteinRadius(0.5 + Math.min(angle, FARTHEST_ANGLE) / curve.sweep, 0);
}

/**
 * Integrates pairs into `moments`, laid out as [slot of a][slot of b][channel]. Two channels follow the kernel's: the
 * integral of a's mode with b's mode and d theta along a, and the same with a and b exchanged.
 */
export class PairIntegrator {
  moments = new Float64Array(0);
  /** The slots that the last pair filled. */
  slotsA = 0;
  slotsB = 0;
  readonly depth: number;
  private readonly values: Float64Array;
  /** The inner integrals at one outer node, as [slot of b][channel]. */
  private readonly partial: Float64Array;
  private readonly outer = emptyRule();
  private readonly discs: ReadonlyMap<Element, Disc>;

  constructor(
    private readonly kernel: Kernel,
    private readonly quadrature: Quadrature,
    elements: readonly Element[],
  ) {
    const slots = elements.reduce((most, element) => Math.max(most, element.slots), 0);
    this.depth = kernel.channels + 2;
    this.values = new Float64Array(this.depth);
    this.partial = new Float64Array(slots * this.depth);
    this.moments = new Float64Array(slots * slots * this.depth);
    this.discs = new Map(elements.map((element) => [element, discOf(element)]));
  }

  /** `a` should be the shorter, so that the integral over `b` is smooth along most of it. */
  between(a: Element, b: Element): void {
    const shiftX = a.arm.anchor[0] - b.arm.anchor[0];
    const shiftY = a.arm.anchor[1] - b.arm.anchor[1];
    const discA = this.discs.get(a) ?? discOf(a);
    const discB = this.discs.get(b) ?? discOf(b);
    const apart = norm([shiftX + discA.center[0] - discB.center[0], shiftY + discA.center[1] - discB.center[1]]);
    const rateA = rateBeyond(a, discA, apart - discB.radius);
    const rateB = rateBeyond(b, discB, apart - discA.radius);
    const outer = rateA >= FAR_RATE ? this.quadrature.far(a, rateA) : this.gradedOuter(a, b);
    const shared = rateB >= FAR_RATE ? this.quadrature.far(b, rateB) : undefined;
    const channels = this.start(outer.slots, shared?.slots ?? b.slots, a, b);

    const { values, kernel } = this;
    for (let i = 0; i < outer.count; i++) {
      const x = shiftX + outer.nodes[4 * i];
      const y = shiftY + outer.nodes[4 * i + 1];
      const inner = shared ?? this.quadrature.about(b, [x, y]);
      const { nodes } = inner;
      for (let j = 0; j < inner.count; j++) {
        const dx = x - nodes[4 * j];
        const dy = y - nodes[4 * j + 1];
        const square = dx * dx + dy * dy;
        if (square === 0) continue;
        kernel.evaluate(dx, dy, values);
        values[kernel.channels] = (dx * outer.nodes[4 * i + 3] - dy * outer.nodes[4 * i + 2]) / square;
        values[kernel.channels + 1] = (dy * nodes[4 * j + 2] - dx * nodes[4 * j + 3]) / square;
        this.addInner(inner, j, channels);
      }
      this.addOuter(outer, i, channels);
    }
  }

  /**
   * An element with itself. On an arc, the chord from t' to t is (t - t') times a smooth vector, so only ln|t - t'| is
   * singular, and the basis knows its integrals.
   */
  within(element: Element): void {
    const { curve, basis, slots } = element;
    const foci = fociOf(curve).flatMap((focus) => singularities(element, focus));
    const rate = curve.kind === "line" ? Infinity : Math.min(convergenceRate(foci), 4 * (Math.PI / curve.sweep));
    const rule = this.quadrature.far(element, Math.max(rate, FAR_RATE));
    const channels = this.start(slots, slots, element, element);
    const { values, kernel } = this;
    for (let i = 0; i < rule.count; i++) {
      for (let j = 0; j < rule.count; j++) {
        const [t, s] = [farNode(i, rule.count), farNode(j, rule.count)];
        const velocity = velocityAt(curve, (t + s) / 2);
        const half = curve.kind === "arc" ? (curve.sweep * (t - s)) / 2 : 0;
        const [dx, dy] = half === 0 ? velocity : scaled(velocity, Math.sin(half) / half);
        kernel.evaluate(dx, dy, values);
        const turning =
          curve.kind === "arc" ? (cross(curve.u, curve.v) * curve.sweep ** 3) / (2 * dot(velocity, velocity)) : 0;
        values[kernel.channels] = values[kernel.channels + 1] = turning;
        this.addInner(rule, j, channels);
      }
      this.addOuter(rule, i, channels);
    }
    const logIntegral = logIntegralsOf(basis, slots - 1);
    for (let m = 1; m < slots; m++) {
      for (let n = 1; n < slots; n++) this.moments[(m * slots + n) * this.depth] += logIntegral(m - 1, n - 1);
    }
  }

  /** Clears the moments, and tells how many channels the pair needs: those of theta matter only with forces. */
  private start(slotsA: number, slotsB: number, a: Element, b: Element): number {
    this.slotsA = slotsA;
    this.slotsB = slotsB;
    this.moments.fill(0, 0, slotsA * slotsB * this.depth);
    return Math.max(a.width, b.width) > this.kernel.components ? this.depth : this.kernel.channels;
  }

  private addInner({ modes, integrals, stride, slots }: Rule, j: number, channels: number): void {
    const { values, partial, depth } = this;
    const last = depth - 1;
    for (let c = 0; c < channels; c++) {
      const value = values[c];
      const weights = c === last ? integrals : modes;
      for (let k = 0, at = c; k < slots; k++, at += depth) partial[at] += value * weights[j * stride + k];
    }
  }

  private addOuter({ modes, integrals, stride, slots }: Rule, i: number, channels: number): void {
    const { partial, moments, depth } = this;
    const length = this.slotsB * depth;
    for (let c = 0; c < channels; c++) {
      const weights = c === depth - 2 ? integrals : modes;
      for (let k = 0; k < slots; k++) {
        const weight = weights[i * stride + k];
        for (let at = c; at < length; at += depth) moments[k * length + at] += weight * partial[at];
      }
    }
    partial.fill(0, 0, length);
  }

  /** The integral over b is analytic along a, however close they run, except where a passes an end of b. */
  private gradedOuter(a: Element, b: Element): Rule {
    const points = [0, 1].flatMap((end): Singularity[] => {
      const found = singularities(a, seenFrom(a, siteOn(b, end))).map((t) => ({ xi: a.basis.invert(t) }));
      const shared = a.nodes.indexOf(b.nodes[end]);
      if (shared < 0) return found;
      // The integral is like x ln x at a shared end. Only that of d theta round a plain corner is as hard as ln x.
      const isHard = shared === 0 && a.from === 0 && a.basis === PLAIN && b.width > this.kernel.components;
      const softness = isHard ? Infinity : b.slots * Math.max(a.length / b.length, 1);
      return [{ xi: [shared, 0], softness }, ...found.filter(({ xi }) => distance(xi, [shared, 0]) > 0.01)];
    });
    // Where a runs alongside b, that integral also has the waves of b's modes.
    const isAlongside = [0.05, 0.5, 0.95].some((t) =>
      singularities(b, seenFrom(b, siteOn(a, t))).some(([re, im]) => Math.abs(im) < 1.5 * Math.min(re, 1 - re)),
    );
    return this.quadrature.graded(a, points, isAlongside ? b.slots : 0, this.outer);
  }
}
