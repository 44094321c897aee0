// K and T at a tip.

import { velocityAt } from "../../geometry/curve.js";
import type { Tip } from "../../geometry/domain.js";
import { left, norm, right, scaled } from "../../geometry/vector.js";
import { padded, tractionOf } from "../../material/medium.js";
import { inner } from "../../numerics/arrays.js";
import { legendre } from "../../numerics/legendre.js";
import { applied, rowsOf } from "../../numerics/tables.js";
import { frictionOn } from "../model.js";
import { siteAt } from "../place.js";
import { TipFrame } from "../tip-frame.js";
import { tipStressWeights, type Weights } from "../tip-stress.js";
import { siteInWedge } from "./approach.js";
import { WHOLE } from "./basis.js";
import {
  addGradient,
  type Discretisation,
  type Functional,
  newWeights,
  NO_WEIGHTS,
  zeroFunctional,
} from "./influence.js";
import { addRingStress } from "./rings/influence.js";
import { FINEST_QUADRATURE, Quadrature } from "./rules.js";
import { type Element, modesAt } from "./space.js";

/** The share of its element by which T is read ahead of a ring's tip, which balances rounding against what is left. */
const AHEAD = 1e-10;

export function tipReadersOf(setting: Discretisation): TipReader[] {
  const elementAt = new Map<number, Element>();
  for (const element of setting.space.elements) for (const node of element.nodes) elementAt.set(node, element);
  return setting.model.domain.tips.map((tip) => {
    const element = elementAt.get(tip.vertex);
    if (!element) throw new Error(`no element reaches ${tip.name}`);
    return new TipReader(setting, tip, element);
  });
}

export class TipReader extends TipFrame {
  readonly hasContact: boolean;
  private readonly isFarEnd: boolean;
  private weights?: Weights;
  /** By mode: its direction times L. */
  private stiffness?: number[][];

  constructor(
    private readonly setting: Discretisation,
    tip: Tip,
    readonly element: Element,
  ) {
    super(setting.model, tip);
    this.hasContact = frictionOn(setting.model, element.arm.side) !== undefined;
    this.isFarEnd = element.nodes[1] === tip.vertex;
  }

  /**
   * The K of each mode for a solution of the given order. Behind the tip w = sqrt(8 r / pi) inverse(L) k, where k holds
   * the intensities of the traction ahead of it; and on the element r = l xi^2 and w = xi dw/dxi.
   */
  intensities(order: number): Functional[] {
    const { element, isFarEnd } = this;
    const { offset, width, slots, arm, basis } = element;
    const count = modesAt(element, order);
    const slopes =
      basis === WHOLE
        ? Array.from({ length: count }, (_, k) => (isFarEnd ? (k % 2 ? 1 : -1) : 1))
        : filteredSlopes(count);
    const length = norm(velocityAt(element.curve, 0)) * (basis === WHOLE ? Math.PI ** 2 / 4 : 1);
    const factor = arm.sign * Math.sqrt(Math.PI / (8 * length));
    this.stiffness ??= this.frame.map((direction) => applied(rowsOf(this.setting.kernel.L), direction));
    return this.stiffness.map((row) => {
      if (!row.some(Boolean)) return { offset, weights: NO_WEIGHTS, constant: 0 };
      const weights = newWeights(slots * width);
      for (let k = 0; k < count; k++)
        for (let i = 0; i < row.length; i++) weights[(k + 1) * width + i] = factor * row[i] * slopes[k];
      return { offset, weights, constant: 0 };
    });
  }

  /** Whether an element adds to T, in a plane. */
  isStressedBy({ arm }: Element): boolean {
    return arm.side !== this.side || this.side.curve.kind === "arc";
  }

  /** What T takes of d[u; phi]/dx and d[u; phi]/dy at the tip, in a plane. */
  get stressRows(): number[][] {
    const { trace, perLoad } = this.stressWeights;
    const n = perLoad.length;
    const row = [...trace.slice(0, n), ...perLoad.map((x, i) => x + trace[n + i])];
    return this.tangent.map((part) => row.map((x) => x * part));
  }

  private get stressWeights(): Weights {
    return (this.weights ??= tipStressWeights(this, this.setting.kernel));
  }

  /** T is the mean of the two faces' stress along the crack. In a plane, the sum may be over only some elements. */
  stress(
    target: Functional = zeroFunctional(this.setting.space),
    sources: readonly Element[] = this.setting.space.elements,
  ): Functional {
    const { model, space, kernel } = this.setting;
    const n = kernel.components;
    const perLoad = model.domain.axis ? this.addRingStress(target) : this.addPlaneStress(target, sources);
    // The side's load is on its right normal, and d phi/ds is the traction on its left.
    target.constant += inner(this.load, perLoad);
    target.constant += this.givenStress;
    if (!this.hasContact) return target;
    // The contact loads the faces too. Its tractions at the tips follow the coefficients.
    const { tips } = model.domain;
    const weights = new Float64Array(space.length + n * tips.length);
    weights.set(target.weights);
    weights.set(perLoad, space.length + n * tips.indexOf(this.tip));
    return { ...target, weights };
  }

  /**
   * Adds what the sources give of T, and returns its weights on the faces' load d phi/ds. With du/ds, that fixes T. The
   * sum du/ds + S inverse(L) d phi/ds has a bounded kernel, and none at all along a straight line, so it can be taken
   * at the tip itself.
   */
  private addPlaneStress(target: Functional, sources: readonly Element[]): readonly number[] {
    const { model, space, kernel, quadrature } = this.setting;
    const { tangent, element } = this;
    const n = kernel.components;
    const { along, trace, perLoad } = this.stressWeights;
    const elements = sources.filter((source) => this.isStressedBy(source));
    if (elements.length + model.forces.length > 0 || model.heat)
      addGradient(
        target,
        { ...this.setting, space: { ...space, elements } },
        siteAt(this.point),
        this.stressRows,
        (other, point) => (other === element ? quadrature.far(other, 3) : quadrature.about(other, point)),
      );

    const { warmth } = this.setting;
    if (warmth && model.heat) {
      // The trace takes the load less the thermal traction. In an infinite body, the remote temperature stresses nothing.
      const { state } = model.heat;
      const thermal = tractionOf(state, left(tangent));
      const perTemperature =
        inner(along, state) -
        inner(
          model.medium.axes.map((axis) => thermal[axis]),
          trace.slice(n),
        );
      warmth.addDisturbance(target, siteInWedge(model.wedges[this.tip.vertex][0]), perTemperature);
    }
    return perLoad;
  }

  /** The same in a solid of revolution. Straight ahead, the stress along the crack less that across it is bounded. */
  private addRingStress(target: Functional): readonly number[] {
    const { tangent, element, point } = this;
    const [c, s] = tangent;
    const difference = [c * c - s * s, s * s - c * c, 0, 0, 0, 4 * c * s];
    const setting = { ...this.setting, quadrature: new Quadrature(FINEST_QUADRATURE) };
    const step = this.sense * AHEAD * element.length;
    // It has a term in the root of the distance, which two sites remove.
    for (const [steps, weight] of [
      [1, 2],
      [4, -1],
    ]) {
      const weights = difference.map((x) => x * weight);
      addRingStress(target, setting, { anchor: point, offset: scaled(tangent, steps * step) }, weights);
    }
    return padded(right(tangent)).slice(0, setting.kernel.components);
  }
}

/**
 * What each mode P_2k adds to the slope at xi = 0. The error of the last modes comes from the element's far end and
 * alternates in sign at the tip, so the binomial mean of the upper half of the partial sums removes it.
 */
function filteredSlopes(count: number): number[] {
  const values = new Float64Array(2 * count);
  legendre(0, 2 * count, values);
  const span = count >> 1;
  let share = 0;
  let binomial = 2 ** -span;
  const slopes = new Array<number>(count);
  for (let j = 0; j < count; j++) {
    share += binomial;
    binomial *= Math.max(span - j, 0) / (j + 1);
    slopes[count - 1 - j] = share * values[2 * (count - 1 - j)];
  }
  return slopes;
}
