// All that differs between a plane and a solid of revolution once there is a discrete space: what its sources cause.

import { VOIGT } from "../../material/medium.js";
import { strainOf } from "../../material/stroh.js";
import { STATES } from "../../plan.js";
import type { Model } from "../model.js";
import type { Site } from "../place.js";
import { PlaneEquations } from "./equations.js";
import { addGradients } from "./gradient-sum.js";
import { addDisplacement, addGradient, type Discretisation, type Functional, gradientRows } from "./influence.js";
import { RingEquations } from "./rings/equations.js";
import { addRingDisplacement, addRingStress } from "./rings/influence.js";
import type { PairEquations, System } from "./system.js";

type Adder<Weights> = (target: Functional, setting: Discretisation, site: Site, weights: Weights) => void;

export interface Representation {
  readonly Equations: new (system: System, setting: Discretisation) => PairEquations;
  readonly addDisplacement: Adder<readonly number[]>;
  /** One row of the state, but for the temperature's own part. */
  readonly addState: Adder<{ readonly row: number; readonly weight: number }>;
  /** The weights must be those that some stress has in a plane problem. */
  readonly addStrains: typeof addGradients;
}

const PLANE: Representation = {
  Equations: PlaneEquations,
  addDisplacement,
  addState(target, setting, site, { row, weight }) {
    const rows = gradientRows(setting.model, row).map((own) => own.map((x) => x * weight));
    addGradient(target, setting, site, rows);
  },
  addStrains: addGradients,
};

const RINGS: Representation = {
  Equations: RingEquations,
  addDisplacement: addRingDisplacement,
  addState(target, setting, site, { row, weight }) {
    const weights = STATES.map((_, k) => (k === row ? weight : 0));
    addRingStress(target, setting, site, weights);
  },
  addStrains(targets, setting, terms) {
    const { medium } = setting.model;
    for (const { site, rows, quadrature } of terms) {
      targets.forEach((target, k) => {
        const onStrain = STATES.map(() => 0);
        for (const j of [0, 1]) medium.axes.forEach((axis, i) => (onStrain[VOIGT[axis][j]] = rows[k][j][i]));
        if (onStrain.some(Boolean)) addRingStress(target, { ...setting, quadrature }, site, strainOf(medium, onStrain));
      });
    }
  },
};

export function representationOf({ domain }: Model): Representation {
  return domain.axis ? RINGS : PLANE;
}
