// One solved problem on one mesh, and its field anywhere. The temperature is such a displacement too.

import { isCrack, type Side } from "../../geometry/domain.js";
import { distance, left, norm, type Point, scaled } from "../../geometry/vector.js";
import { addScaled, clamp, leastBy } from "../../numerics/arrays.js";
import { type Face, type Place, pointOf } from "../place.js";
import { movedBy, TURN } from "../rigid.js";
import type { Element } from "./element.js";
import { addDensity, type Field, Layer } from "./layer.js";
import type { Node } from "./nodes.js";
import type { Target } from "./quadrature.js";
import { blend } from "./shape.js";
import type { Setting, Solved } from "./system.js";

/** In units of xi: a face is read this far from the ends of its element, and this far into the material. */
const MARGIN = 1e-8;
const DEPTH = 1e-11;

export class Displacement {
  readonly elements: readonly Element[];
  private readonly states: ReadonlyMap<Element, { nodes: readonly Node[]; values: readonly (readonly number[])[] }>;
  private readonly layer: Layer;

  constructor(
    readonly setting: Setting,
    readonly solved: Solved,
  ) {
    const { nodes, quadrature, kernel, ofStep, ofForce } = setting;
    const n = kernel.components;
    this.elements = nodes.map(([{ element }]) => element);
    this.states = new Map(this.elements.map((element, e) => [element, { nodes: nodes[e], values: solved.values[e] }]));
    this.layer = new Layer(quadrature, this.elements, (element, { values, slopes }, g) => {
      const own = this.valuesOn(element);
      const [value, slope] = [values, slopes].map((shares) => blend(own, shares, g * own.length));
      const steps = slope.slice(0, n).map((x) => element.branch.sign * x);
      const force = value.slice(n);
      return [
        { table: ofStep.u, sources: steps, jump: value.slice(0, n) },
        ...(force.some((x) => x !== 0) ? [{ table: ofForce.u, sources: force }] : []),
      ];
    });
  }

  /** [w; f] at each node. */
  valuesOn(element: Element): readonly (readonly number[])[] {
    return this.stateOn(element).values;
  }

  nodesOn(element: Element): readonly Node[] {
    return this.stateOn(element).nodes;
  }

  /** The element that holds a parameter of a side. */
  find(side: Side, t: number): { element: Element; xi: number } {
    const own = this.elements.filter((element) => element.side === side);
    const element = leastBy(own, (each) => Math.abs(each.coordinateOf(t) - 0.5));
    return { element, xi: clamp(element.coordinateOf(t), 0, 1) };
  }

  jump(side: Side, t: number): number[] {
    const { element, xi } = this.find(side, t);
    return blend(this.valuesOn(element), element.shape.at(xi).values).slice(0, this.setting.kernel.components);
  }

  /** At a node of a crack: the mean of the two faces, as the node's own equation has it. */
  meanAt(node: Node): Field {
    return this.fieldAt(node.target, 0);
  }

  at(place: Place): Field {
    const target = place.on ? this.targetOn(place.on) : { anchor: place.anchor, offset: place.offset };
    const point = pointOf(target);
    const nearest = leastBy(this.elements, (element) => distance(pointOf(element.siteAt(0.5)), point));
    return this.fieldAt(target, this.elements.length > 0 ? nearest.length / 3 : 0);
  }

  /** Without its derivatives, which on a boundary takes no integral. */
  valueAt(place: Place): ArrayLike<number> {
    return place.on && !isCrack(place.on.side) ? this.jump(place.on.side, place.on.t) : this.at(place)[0];
  }

  private stateOn(element: Element): { nodes: readonly Node[]; values: readonly (readonly number[])[] } {
    const state = this.states.get(element);
    if (!state) throw new Error("the element is not of this mesh");
    return state;
  }

  private targetOn({ side, t, sign }: Face): Target {
    const { element, xi: exact } = this.find(side, t);
    const xi = clamp(exact, MARGIN, 1 - MARGIN);
    const gap: Point = scaled(left(element.velocityAt(xi)), sign * DEPTH);
    const { anchor, offset } = element.siteAt(xi);
    return { anchor, offset: [offset[0] + gap[0], offset[1] + gap[1]], on: { element, xi, gap } };
  }

  /** The small steps of w between elements are errors, whose stress is unbounded. They fade out within `calm`. */
  private fieldAt(target: Target, calm: number): Field {
    const { model, ofStep, incident } = this.setting;
    const field = incident(target, "u");
    this.layer.addTo(field, target);
    // The value, being by parts, has these steps already.
    const jump = model.medium.axes.map(() => 0);
    for (const element of this.elements) {
      for (const { away, sense, shares } of element.stepsSeenFrom(target)) {
        const nearness = norm(away) < calm ? (norm(away) / calm) ** 2 : 1;
        const weight = sense * nearness ** 2 * (3 - 2 * nearness);
        const sources = blend(this.valuesOn(element), shares);
        if (weight !== 0) addDensity(field, { table: ofStep.u, sources, jump }, weight, away[0], away[1]);
      }
    }
    const { motion } = this.solved;
    addScaled(field[0], 1, movedBy(model, motion, pointOf(target)));
    if (model.medium.axes.includes(0)) {
      field[1][1] += motion[TURN] / model.domain.size;
      field[2][0] -= motion[TURN] / model.domain.size;
    }
    return field;
  }
}
