// The directions at a tip, and the results that follow from its K.

import { lengthOf, velocityAt } from "../geometry/curve.js";
import { isCrack, type Side, type Tip } from "../geometry/domain.js";
import { left, type Point, unit } from "../geometry/vector.js";
import { axisVector, padded, tractionOf } from "../material/medium.js";
import { hoopPeak } from "../material/near-tip.js";
import { hasPhysics } from "../material/plan.js";
import type { Tensors } from "../material/tip-field.js";
import { inner, largest } from "../numerics/arrays.js";
import { applied, mixed, rowsOf } from "../numerics/tables.js";
import type { Estimate, TipSolution } from "../solution.js";
import { loadedSide, type Model } from "./model.js";
import { justInside } from "./restraints.js";
import { inSI } from "./scaling.js";
import { stateAt } from "./tractions.js";

/** The K that the loads could be expected to cause. */
export function nominalIntensity({ nominalStress, domain }: Model): number {
  return nominalStress * Math.sqrt(largest(domain.sides, (side) => (isCrack(side) ? lengthOf(side.curve) : 0)));
}

export class TipFrame {
  readonly point: Point;
  /** The side that ends at the tip, and its parameter there. */
  readonly side: Side;
  readonly t: 0 | 1;
  /** The crack's tangent s, from its start to its end. */
  readonly tangent: Point;
  /** -1 at a start, where straight ahead is against that tangent, and the left of the heading is the right of the crack. */
  readonly sense: 1 | -1;

  constructor(
    readonly model: Model,
    readonly tip: Tip,
  ) {
    ({ side: this.side, t: this.t } = model.wedges[tip.vertex][0].first);
    this.point = model.domain.vertices[tip.vertex];
    this.tangent = unit(velocityAt(this.side.curve, this.t));
    this.sense = this.t === 0 ? -1 : 1;
  }

  /** A parameter of the side that is clear of the tip's rounding. */
  get inside(): number {
    return justInside(this.model.wedges[this.tip.vertex][0].first, this.model.domain);
  }

  /** The load on the faces at the tip, over the medium's axes. It acts on the side's right normal. */
  get load(): number[] {
    return this.loadAt(this.inside);
  }

  /** The part of T that is given: by the remote state, and by those on the crack. */
  get givenStress(): number {
    const { model, side, point } = this;
    return this.stressAlong(stateAt([...model.remote, ...loadedSide(model, side).states], point));
  }

  /**
   * The directions, over the medium's axes, of modes I, II and III and, in a solid that is not isotropic, of the
   * potentials. A mode's K is its direction times k, the intensity of the traction on the crack's left normal.
   */
  get frame(): number[][] {
    const { axes, isIsotropic } = this.model.medium;
    const directions = [
      padded(left(this.tangent)),
      padded(this.tangent),
      ...(isIsotropic ? [2] : [2, 3, 4]).map(axisVector),
    ];
    return directions.map((direction) => axes.map((axis) => direction[axis]));
  }

  /** The direction straight ahead, counter-clockwise from x. */
  get heading(): number {
    return Math.atan2(this.tangent[1], this.tangent[0]) + (this.t === 0 ? Math.PI : 0);
  }

  /** The load on the faces at a parameter of the side. */
  loadAt(t: number): number[] {
    const load = loadedSide(this.model, this.side).traction?.(t);
    return this.model.medium.axes.map((axis) => load?.[axis] ?? 0);
  }

  /** The normal stress of a state along the crack. */
  stressAlong(state: ArrayLike<number>): number {
    return inner(this.tangent, tractionOf(state, this.tangent));
  }

  /** The K for a crack that ran along the heading. At a start, n and s turn round, but z and the potentials do not. */
  seenAhead(K: readonly number[]): number[] {
    return K.map((value, mode) => (mode > 1 && this.t === 0 ? -value : value));
  }

  /** The K_I that alone would open the faces as far as all these modes do. In an isotropic solid it is K_I. */
  openingOf(K: readonly number[], error: number, tensors: Tensors): Estimate {
    if (this.model.medium.isIsotropic) return { value: K[0], error };
    const [row] = this.complianceOf(tensors);
    return { value: inner(row, K) / row[0], error: (error * Math.hypot(...row)) / row[0] };
  }

  /** `K` has a value for each direction of the frame, and `error` bounds the length of its error. */
  resultsOf(K: readonly number[], error: number, tensors: Tensors): Omit<TipSolution, "T" | "error"> {
    const { medium, run } = this.model;
    // G = k . inverse(L) k / 2.
    const form = this.complianceOf(tensors).map((row) => row.map((entry) => entry / 2));
    const pull = form.map((row) => inner(row, K));
    return {
      point: this.point,
      K: [K[0], K[1], K[2]],
      G: { value: inner(pull, K), error: error * (2 * Math.hypot(...pull) + error * Math.hypot(...form.flat())) },
      ...(hasPhysics(run.body.material, "electric") && { KD: inSI(medium, "KD", { value: K[3], error }) }),
      ...(hasPhysics(run.body.material, "magnetic") && { KB: inSI(medium, "KB", { value: K[4], error }) }),
      ...(!medium.isIsotropic && { angle: hoopPeak(medium, tensors, this.heading, this.seenAhead(K), error) }),
    };
  }

  /** inverse(L), between the modes. */
  private complianceOf({ compliance }: Tensors): number[][] {
    const { frame } = this;
    return frame.map((direction) => applied(frame, mixed(direction, rowsOf(compliance))));
  }
}
