// The results of one approximation, with the remote state and the rigid motion added.

import { Matrix, solve } from "ml-matrix";
import { velocityAt } from "../../geometry/curve.js";
import { isOuter, loopsOf, type Side } from "../../geometry/domain.js";
import { left, type Point, unit } from "../../geometry/vector.js";
import type { Wedge } from "../../geometry/wedges.js";
import { AXES, axisVector, padded } from "../../material/medium.js";
import { stressOf } from "../../material/stroh.js";
import type { Tensors } from "../../material/tip-field.js";
import { addScaled, clamp, inner } from "../../numerics/arrays.js";
import { cached } from "../../numerics/maps.js";
import { METHOD_DEFAULTS } from "../../plan.js";
import { cornerStress } from "../corners.js";
import { closureLengths, closureRecipe } from "../extraction/closure.js";
import { Interaction } from "../extraction/interaction.js";
import type { Recipe } from "../extraction/recipe.js";
import { remoteSlope } from "../heat/heat.js";
import type { Model } from "../model.js";
import { belowPin } from "../pins.js";
import { type Place, placeIn, placeOn, pointOf } from "../place.js";
import { completed, remoteDisplacement } from "../remote-displacement.js";
import { combinedMotion, type Motion, MOTIONS, STILL, workOf } from "../rigid.js";
import type { TipFrame } from "../tip-frame.js";
import { stateAt } from "../tractions.js";
import type { Approximation, Sample } from "./approximation.js";

/** The levels that each add a point to a recipe's rule, or a length to closure, which has at most so many. */
const FINER_RULES = 4;
const MOST_LENGTHS = 7;
const SHORTENING = 1.5;

/** The K that a recipe takes from a field. */
function followed({ constants, fields, jumps }: Recipe, field: Pick<Approximation, "sample" | "jump">): number[] {
  const K = [...constants];
  for (const { place, alongX, alongY, temperature } of fields) {
    const sample = field.sample(place);
    for (const mode of K.keys()) {
      K[mode] += inner(alongX[mode], sample.alongX) + inner(alongY[mode], sample.alongY);
      K[mode] += (temperature?.[mode] ?? 0) * (sample.temperature ?? 0);
    }
  }
  for (const { side, t, weights } of jumps) {
    const jump = field.jump(side, t);
    for (const mode of K.keys()) K[mode] += inner(weights[mode], jump);
  }
  return K;
}

/** The state of a sample alone. */
export function stateOf({ medium, heat }: Model, { alongX, alongY, temperature = 0 }: Sample): number[] {
  const state = stressOf(medium, alongX, alongY);
  if (heat) addScaled(state, temperature, heat.state);
  return state;
}

export class Reader {
  private readonly known = new Map<TipFrame, readonly number[]>();
  private motion: Motion | undefined;

  constructor(
    private readonly model: Model,
    private readonly tensors: Tensors,
    readonly approximation: Approximation,
    private readonly level: number,
  ) {}

  intensities(frame: TipFrame): readonly number[] {
    return cached(this.known, frame, () => this.extracted(frame));
  }

  stressAt(frame: TipFrame): number {
    return this.model.medium.axes.includes(0) ? this.approximation.stressAt(frame) + frame.givenStress : 0;
  }

  /** In the order of `STATES`. */
  state(place: Place, sample: Sample = this.approximation.sample(place)): number[] {
    const { model } = this;
    const state = stateOf(model, sample);
    if (model.domain.isInfinite)
      addScaled(state, 1, completed(model, stateAt(model.remote, pointOf(place)), this.remoteTemperature(place)));
    return state;
  }

  /** The same at the vertex of a free corner, where the loads fix it. */
  cornerState(wedge: Wedge, place: Place): number[] {
    const { model } = this;
    const state = cornerStress(model, wedge);
    addScaled(state, 1, stateAt(model.remote, pointOf(place)));
    return completed(model, state, model.heat ? this.temperature(place) : 0);
  }

  temperature(place: Place, sample: Sample = this.approximation.sample(place)): number {
    return (sample.temperature ?? 0) + this.remoteTemperature(place);
  }

  /** The displacement of the remote state and temperature. Refuses one that has none. */
  far(): Far {
    return remoteDisplacement(this.model, this.approximation.remoteLevel);
  }

  /** Along every axis. `far` gives that of the remote state. */
  displacement(place: Place, far: Far, sample: Sample = this.approximation.sample(place)): number[] {
    const motion = (this.motion ??= this.datum(far));
    const moved = this.unheld(place, far, sample);
    return AXES.map((axis) => moved[axis] + inner(motion, workOf(this.model.domain, pointOf(place), axisVector(axis))));
  }

  /** In the order of `ALL_JUMPS`. */
  opening(side: Side, t: number): number[] {
    const jump = this.overAxes(this.approximation.jump(side, t));
    const tangent = unit(velocityAt(side.curve, t));
    return [inner(left(tangent), jump), inner(tangent, jump), ...jump.slice(2)];
  }

  /** The recipes get finer with the level, so that comparing levels sees their errors too. */
  private extracted(frame: TipFrame): readonly number[] {
    const { approximation, tensors, level } = this;
    const { method, extraction, tolerance } = this.model.run.solve;
    if (extraction === "opening" || extraction === METHOD_DEFAULTS[method].extraction)
      return approximation.intensities(frame);
    const digits = Math.ceil(-Math.log10(tolerance));
    if (extraction === "interaction")
      return followed(new Interaction(frame, tensors).recipe(digits + Math.min(level, FINER_RULES) + 1), approximation);
    // Once a level can have no more lengths than the last, it has shorter ones.
    const gained = clamp(MOST_LENGTHS - (digits - 1), 0, Math.min(level, FINER_RULES));
    const count = Math.min(digits - 1 + gained, MOST_LENGTHS);
    const lengths = closureLengths(frame, count).map((length) => length / SHORTENING ** (level - gained));
    return followed(closureRecipe(frame, tensors, lengths), approximation);
  }

  private remoteTemperature(place: Place): number {
    const { heat } = this.model;
    return heat ? (this.approximation.remoteLevel ?? 0) + inner(remoteSlope(heat), pointOf(place)) : 0;
  }

  private overAxes(rows: ArrayLike<number>): number[] {
    const all = padded([]);
    this.model.medium.axes.forEach((axis, i) => (all[axis] = rows[i]));
    return all;
  }

  private unheld(place: Place, far: Far, sample: Sample = this.approximation.sample(place)): number[] {
    const displacement = this.overAxes(sample.displacement);
    addScaled(displacement, 1, far(pointOf(place)));
    return displacement;
  }

  /** The motion that meets the pins, and leaves the outer boundary of a finite body without a mean shift or turn. */
  private datum(far: Far): Motion {
    const { model } = this;
    const { domain, balance, wedges } = model;
    const pins = model.pins.map((pin) => {
      const place = belowPin(model, pin) ?? placeIn(wedges[pin.vertex ?? 0][0]);
      const misfit = inner(this.unheld(place, far), pin.direction) - pin.value;
      return { misfit, response: workOf(domain, pointOf(place), pin.direction) };
    });
    const rim = (balance.free.length > 0 ? (loopsOf(domain).find(isOuter) ?? []) : []).flatMap((side) =>
      this.approximation.ruleOn(side).map(([t, length]) => {
        const place = placeOn(side, t, 1);
        return { point: place.anchor, ds: length / domain.size, moved: this.unheld(place, far) };
      }),
    );
    const means = balance.free.map((motion) => {
      const mean = { misfit: 0, response: domain.isInfinite ? [...motion] : new Array<number>(MOTIONS).fill(0) };
      for (const { point, ds, moved } of rim) {
        const own = AXES.map((axis) => ds * inner(motion, workOf(domain, point, axisVector(axis))));
        mean.misfit += inner(own, moved);
        addScaled(mean.response, 1, workOf(domain, point, own));
      }
      return mean;
    });
    const conditions = [...pins, ...means];
    const motions = [...balance.pinned, ...balance.free];
    if (motions.length === 0) return STILL;
    const responses = new Matrix(conditions.map(({ response }) => motions.map((motion) => inner(response, motion))));
    const amounts = solve(responses, Matrix.columnVector(conditions.map(({ misfit }) => -misfit)));
    return combinedMotion(motions, (k) => amounts.get(k, 0));
  }
}

type Far = (point: Point) => number[];
