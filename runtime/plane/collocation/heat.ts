// The field that a solved temperature causes in the whole plane, from the sources of ../heat/kernel.ts.

import { isCrack } from "../../geometry/domain.js";
import type { Point } from "../../geometry/vector.js";
import { inner } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import { circuitsOf } from "../circuits.js";
import { stepTo } from "../place.js";
import type { Displacement } from "./displacement.js";
import type { Element } from "./element.js";
import { type Field, Layer, zeroField } from "./layer.js";
import type { HeatPhysics } from "./physics.js";
import type { Target } from "./quadrature.js";
import { blend, shapeOf } from "./shape.js";
import type { Half } from "./table.js";

export class HeatSources {
  /** The remote temperature at the origin. Zero in a finite body. */
  readonly level: number;
  /** The jump of psi at the nodes of a shape one order above the element's own. */
  private readonly psi = new Map<Element, readonly number[]>();
  /** Where each loop closes, and what is left of that jump there. */
  private readonly cuts: readonly { readonly point: Point; readonly psi: number }[];
  private readonly layers: Readonly<Record<Half, Layer>>;

  constructor(
    private readonly physics: HeatPhysics,
    private readonly temperature: Displacement,
  ) {
    const { model, quadrature } = temperature.setting;
    const { domain } = model;
    this.level = domain.isInfinite ? temperature.solved.motion[2] : 0;
    this.cuts = circuitsOf(domain).map((loop) => {
      let psi = 0;
      for (const side of loop)
        for (const element of temperature.elements) if (element.side === side) psi = this.follow(element, psi);
      return { point: domain.vertices[loop[0].start], psi };
    });
    const layerOf = (half: Half): Layer =>
      new Layer(quadrature, temperature.elements, (element, { xi, values, velocities }, g) => {
        const own = temperature.valuesOn(element);
        const jump = blend(own, values, g * own.length)[0] - (isCrack(element.side) ? 0 : this.level);
        const nodal = this.psi.get(element);
        const psi = nodal ? inner(nodal, shapeOf(element.order + 1).at(xi[g]).values) : 0;
        const sources = physics.kernel.sourcesOn([velocities[2 * g], velocities[2 * g + 1]], jump, psi);
        return [{ table: physics.ofSources[half], sources }];
      });
    this.layers = { u: layerOf("u"), phi: layerOf("phi") };
  }

  fieldAt(target: Target, half: Half): Field {
    const { kernel } = this.physics;
    const n = kernel.components;
    const whole = zeroField(2 * n);
    for (const { point, psi } of this.cuts) kernel.addCut(...stepTo(target, point), psi, whole);
    const field = whole.map((part) => (half === "u" ? part.slice(0, n) : part.slice(n)));
    this.layers[half].addTo(field, target);
    return field;
  }

  /** Takes the jump of psi along an element, the way of its side. It falls by the force of the conduction model. */
  private follow(element: Element, before: number): number {
    const own = this.temperature.valuesOn(element);
    const { nodes, weights } = gauss(own.length);
    const forceUpTo = (xi: number): number =>
      xi *
      inner(
        weights,
        nodes.map((node) => blend(own, element.shape.at(xi * node).values)[1]),
      );
    const after = before - forceUpTo(1);
    const psiAt = (xi: number): number => (element.branch.sign === 1 ? before - forceUpTo(xi) : after + forceUpTo(xi));
    this.psi.set(element, [...shapeOf(element.order + 1).nodes].map(psiAt));
    return after;
  }
}
