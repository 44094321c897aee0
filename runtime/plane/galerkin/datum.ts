// The rigid part of the displacement that the equations leave open.
//
// Pins fix their part of it. The rest is chosen so that the outer boundary of a finite body has no mean shift or turn,
// and so that the disturbance of an infinite body dies away.

import { Matrix, solve } from "ml-matrix";
import { isOuter, loopsOf } from "../../geometry/domain.js";
import type { Point } from "../../geometry/vector.js";
import { addScaled, inner } from "../../numerics/arrays.js";
import { belowPin } from "../pins.js";
import { pointOf } from "../place.js";
import { remoteDisplacement } from "../remote-displacement.js";
import { combinedMotion, type Motion, STILL, workOf } from "../rigid.js";
import { siteOfSpot } from "./approach.js";
import { type Discretisation, type Functional, valueOf, zeroFunctional } from "./influence.js";
import { meansOver } from "./loops.js";
import { representationOf } from "./representation.js";

/** misfit + response . (the added motion) = 0. */
interface Condition {
  readonly misfit: Functional;
  readonly response: readonly number[];
}

export class Datum {
  private readonly motions: readonly Motion[];
  private readonly conditions: readonly Condition[];

  constructor(
    private readonly setting: Discretisation,
    private readonly remote: (point: Point) => number[] = remoteDisplacement(setting.model, setting.warmth?.level),
  ) {
    const { model } = setting;
    this.motions = [...model.balance.pinned, ...model.balance.free];
    this.conditions = [...this.pinConditions(), ...model.balance.free.map((motion) => this.meanCondition(motion))];
  }

  /** Adds the remote state's displacement and the rigid part, along `direction` at a point. */
  addTo(target: Functional, point: Point, direction: readonly number[]): void {
    target.constant += inner(this.remote(point), direction);
    if (this.motions.length === 0) return;
    const work = workOf(this.setting.model.domain, point, direction);
    const shares = solve(this.responses(), Matrix.columnVector(this.motions.map((motion) => inner(work, motion))));
    this.conditions.forEach(({ misfit }, k) => {
      addScaled(target.weights, -shares.get(k, 0), misfit.weights);
      target.constant -= shares.get(k, 0) * misfit.constant;
    });
  }

  /** The rigid part for one set of coefficients. */
  motionOf(coefficients: Float64Array): Motion {
    if (this.motions.length === 0) return STILL;
    const misfits = Matrix.columnVector(this.conditions.map(({ misfit }) => valueOf(misfit, coefficients)));
    const amounts = solve(this.responses().transpose(), misfits);
    return combinedMotion(this.motions, (k) => -amounts.get(k, 0));
  }

  /** [motion][condition]. */
  private responses(): Matrix {
    return new Matrix(this.motions.map((motion) => this.conditions.map(({ response }) => inner(response, motion))));
  }

  private pinConditions(): Condition[] {
    const { model, space } = this.setting;
    return model.pins.map((pin) => {
      const site = belowPin(model, pin) ?? siteOfSpot(model, pin);
      const point = pointOf(site);
      const misfit = zeroFunctional(space);
      representationOf(model).addDisplacement(misfit, this.setting, site, pin.direction);
      misfit.constant += inner(this.remote(point), pin.direction) - pin.value;
      return { misfit, response: workOf(model.domain, point, pin.direction) };
    });
  }

  /** Nothing moves outside a finite body, so on its outer boundary the displacement is the jump plus the held motion. */
  private meanCondition(motion: Motion): Condition {
    const { model, space } = this.setting;
    const misfit = zeroFunctional(space);
    if (model.domain.isInfinite) return { misfit, response: motion };
    const [{ weights, response }] = meansOver(this.setting, loopsOf(model.domain).find(isOuter) ?? [], model.domain, [
      motion,
    ]);
    misfit.weights.set(weights);
    misfit.weights.set(response, space.rigidOffset);
    return { misfit, response };
  }
}
