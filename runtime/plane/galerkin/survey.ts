// Solved coefficients as a survey: the sampler's field, with the remote state and the rigid motion added.

import { plus } from "../../geometry/vector.js";
import { axisVector, padded } from "../../material/medium.js";
import { attempt } from "../../notices.js";
import { addScaled, inner } from "../../numerics/arrays.js";
import { DISPLACEMENTS, JUMPS, STATES, STRESSES, UNKNOWNS } from "../../plan.js";
import type { Survey } from "../../solution.js";
import { sampleMakerOf, unitState } from "../field-sample.js";
import { completed, remoteDisplacement } from "../remote-displacement.js";
import { MOTIONS, workOf } from "../rigid.js";
import { surveyBasis } from "../survey.js";
import { stateAt } from "../tractions.js";
import { elementAt } from "./approach.js";
import { Datum } from "./datum.js";
import { jumpOn } from "./fields.js";
import { contracted, type Discretisation, gradientRows, valueOf } from "./influence.js";
import { ringSampler } from "./rings/influence.js";
import { Quadrature } from "./rules.js";

export async function surveyOf(setting: Discretisation, coefficients: Float64Array): Promise<Survey> {
  const { Sampler } = await import("./sampler.js");
  const { model, space, kernel, warmth } = setting;
  const { domain, medium, remote } = model;
  // A picture needs fewer digits than K, but must keep those that the solve set aside for a tiny crack.
  const quadrature = new Quadrature(Math.min(1e3 * setting.quadrature.accuracy, 1e-6));
  const [unknowns, states] = medium.isIsotropic ? [DISPLACEMENTS, STRESSES] : [UNKNOWNS, STATES];
  const alongAxes = unknowns.map((_, k) => medium.axes.map((axis) => Number(axis === k)));
  const gradients = states.map((_, k) => gradientRows(model, k));
  const sampler = domain.axis
    ? { at: ringSampler({ ...setting, quadrature }, coefficients) }
    : new Sampler({ ...setting, quadrature }, coefficients, {
        displacements: alongAxes.map((row) => contracted(kernel, row)),
        stresses: gradients.map((rows) => rows.map((row) => contracted(kernel, row))),
      });

  const farDisplacement = attempt([], () => remoteDisplacement(model, warmth?.level));
  const far = farDisplacement ?? (() => padded([]));
  const motion = [...new Datum(setting, far).motionOf(coefficients)];
  addScaled(motion, 1, coefficients.subarray(space.rigidOffset, space.rigidOffset + MOTIONS));
  const completions = STATES.map((_, row) => completed(model, unitState(row)).slice(0, states.length));
  const none = STATES.map(() => 0);
  const perTemperature = completed(model, none, 1).slice(0, states.length);
  const sampleOf = sampleMakerOf(model);

  return {
    ...surveyBasis(model, farDisplacement !== undefined),
    field(anchor, offset = [0, 0]) {
      const point = plus(anchor, offset);
      const site = { anchor, offset };
      const { displacement, stress } = sampler.at(site);
      if (warmth) {
        addScaled(
          displacement,
          1,
          alongAxes.map((row) => warmth.fieldAt(site, [row], quadrature)),
        );
        addScaled(
          stress,
          1,
          gradients.map((rows) => warmth.fieldAt(site, [[], ...rows], quadrature)),
        );
      }
      const temperature = warmth?.temperatureAt(site) ?? 0;
      addScaled(stress, temperature, perTemperature);
      for (const [row, value] of stateAt(remote, point).entries()) addScaled(stress, value, completions[row]);
      addScaled(displacement, 1, far(point).slice(0, unknowns.length));
      for (const axis of medium.axes) displacement[axis] += inner(motion, workOf(domain, point, axisVector(axis)));
      return sampleOf(displacement, stress, temperature);
    },
    opening(side, t) {
      const { element, t: local } = elementAt(space, { side, t, distance: 0 });
      const [xi] = element.basis.invert([local, 0]);
      return JUMPS.map((jump) => valueOf(jumpOn(model, element, xi, jump), coefficients));
    },
  };
}
