// Stresses, displacements and openings at a point, as functionals of the coefficients.

import { pointAt, velocityAt } from "../../geometry/curve.js";
import { isCrack } from "../../geometry/domain.js";
import type { Location } from "../../geometry/locate.js";
import { cross, left, minus, type Point, scaled, unit } from "../../geometry/vector.js";
import type { Wedge } from "../../geometry/wedges.js";
import { axisVector, padded } from "../../material/medium.js";
import { ALL_JUMPS, type JumpName, STATES, UNKNOWNS } from "../../plan.js";
import type { Query } from "../../solution.js";
import { cornerStress, isFreeCorner } from "../corners.js";
import { footOfOpening, locateField } from "../field-points.js";
import type { Model } from "../model.js";
import { type Site, siteAt } from "../place.js";
import { completed } from "../remote-displacement.js";
import { stateAt } from "../tractions.js";
import { type Approach, approachToSide, approachToVertex, elementAt, siteInWedge } from "./approach.js";
import { Datum } from "./datum.js";
import { type Discretisation, type Functional, zeroFunctional } from "./influence.js";
import { representationOf } from "./representation.js";
import { FINEST_QUADRATURE, Quadrature } from "./rules.js";
import type { Element } from "./space.js";

/** One functional for each piece of material that touches the point, such as the two faces of a crack. */
export interface FieldRows {
  readonly faces: readonly Functional[];
  /** Whether they are limits extrapolated from inside. */
  readonly isLimit: boolean;
}

export class Fields {
  private datum: Datum | undefined;

  private readonly setting: Discretisation;

  /** Close to a side, a field is a small difference of large terms, so it gets the finest quadrature. */
  constructor(setting: Discretisation) {
    this.setting = { ...setting, quadrature: new Quadrature(FINEST_QUADRATURE) };
  }

  read(query: Query): FieldRows {
    const { model, space, warmth } = this.setting;
    const { point } = query;
    if (query.of === "opening") {
      const { element, t } = elementAt(space, footOfOpening(model, query));
      return { faces: [jumpOn(model, element, element.basis.invert([t, 0])[0], query.quantity)], isLimit: false };
    }
    const location = locateField(model, query);
    if (query.quantity === "temperature") {
      return this.valueAt(location, point, (target, site, weight) => warmth?.addTemperature(target, site, weight));
    }
    const axis = UNKNOWNS.findIndex((name) => name === query.quantity);
    if (axis >= 0) return this.displacement(location, point, axis);
    return this.stress(
      location,
      point,
      STATES.findIndex((name) => name === query.quantity),
    );
  }

  private approaches(location: Exclude<Location, { kind: "vertex" }>, point: Point): Approach[] {
    const { foot } = location;
    const direct = [{ site: siteAt(point), weight: 1 }];
    if (!foot) return [direct];
    const { curve } = foot.side;
    const face = Math.sign(cross(velocityAt(curve, foot.t), minus(point, pointAt(curve, foot.t))));
    const faces = location.kind !== "side" ? [face] : isCrack(foot.side) ? [1, -1] : [1];
    const depth = location.kind === "side" ? 0 : foot.distance;
    return faces.map((side) => approachToSide(this.setting, foot, side, depth) ?? direct);
  }

  private displacement(location: Location, point: Point, axis: number): FieldRows {
    const direction = axisVector(axis);
    const { addDisplacement } = representationOf(this.setting.model);
    const rows = this.valueAt(location, point, (target, site, weight) => {
      addDisplacement(
        target,
        this.setting,
        site,
        direction.map((x) => x * weight),
      );
    });
    for (const face of rows.faces) (this.datum ??= new Datum(this.setting)).addTo(face, point, direction);
    return rows;
  }

  /** Of a field that is continuous up to each face. */
  private valueAt(
    location: Location,
    point: Point,
    add: (target: Functional, site: Site, weight: number) => void,
  ): FieldRows {
    const { model, space } = this.setting;
    const approaches =
      location.kind === "vertex"
        ? model.wedges[location.vertex].map((wedge) => [{ site: siteInWedge(wedge), weight: 1 }])
        : this.approaches(location, point);
    const faces = approaches.map((approach) => {
      const target = zeroFunctional(space);
      for (const { site, weight } of approach) add(target, site, weight);
      return target;
    });
    return { faces, isLimit: approaches[0].length > 1 };
  }

  private stress(location: Location, point: Point, component: number): FieldRows {
    const { model, space, warmth } = this.setting;
    const perTemperature = completed(
      model,
      STATES.map(() => 0),
      1,
    )[component];
    const ways =
      location.kind === "vertex"
        ? model.wedges[location.vertex].map((wedge) => this.wayIntoCorner(wedge, component))
        : this.approaches(location, point);
    const { addState } = representationOf(model);
    const faces = ways.map((way, k) => {
      const target = zeroFunctional(space);
      target.constant = completed(model, stateAt(model.remote, point))[component];
      if (warmth && perTemperature !== 0) {
        const sites =
          location.kind === "vertex" ? [{ site: siteInWedge(model.wedges[location.vertex][k]), weight: 1 }] : way;
        for (const { site, weight } of typeof sites === "number" ? [] : sites)
          warmth.addTemperature(target, site, weight * perTemperature);
      }
      if (typeof way === "number") target.constant += way;
      else for (const { site, weight } of way) addState(target, this.setting, site, { row: component, weight });
      return target;
    });
    return { faces, isLimit: ways.some((way) => typeof way !== "number" && way.length > 1) };
  }

  /** The stress itself where the loads on a corner fix it, or else how to approach it. */
  private wayIntoCorner(wedge: Wedge, component: number): Approach | number {
    const { model } = this.setting;
    // The loads do not fix the hoop stress.
    return isFreeCorner(model, wedge) && !(model.domain.axis && component === 2)
      ? completed(model, cornerStress(model, wedge))[component]
      : approachToVertex(this.setting, wedge);
  }
}

/** The jump across a crack at xi, the +n side less the -n side. */
export function jumpOn({ medium }: Model, element: Element, xi: number, quantity: JumpName): Functional {
  const { basis, slots, width, offset, arm, curve } = element;
  const tangent = scaled(unit(velocityAt(curve, basis.map(xi))), arm.sign);
  const mode = ALL_JUMPS.indexOf(quantity);
  const direction = mode < 2 ? padded(mode === 0 ? left(tangent) : tangent) : axisVector(mode);
  const weights = new Float64Array(slots * width);
  addJump(
    weights,
    element,
    xi,
    medium.axes.map((axis) => direction[axis]),
  );
  return { offset, weights, constant: 0 };
}

/** Adds vector . (the side's jump at xi) to weights on the element's own coefficients. */
export function addJump(weights: Float64Array, element: Element, xi: number, vector: readonly number[]): void {
  const { basis, slots, width, arm } = element;
  const [modes, integrals] = [new Float64Array(slots), new Float64Array(slots)];
  basis.evaluate(xi, slots, modes, integrals, 0);
  integrals.forEach((value, k) => {
    vector.forEach((share, i) => (weights[k * width + i] += arm.sign * value * share));
  });
}
