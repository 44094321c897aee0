// The part of a survey that no method has a say in.

import { isCrack } from "../geometry/domain.js";
import type { Survey } from "../solution.js";
import type { Model } from "./model.js";
import { arbitraryDatum } from "./pins.js";

export function surveyBasis(model: Model, hasFarDisplacement: boolean): Omit<Survey, "field" | "opening"> {
  const { domain, forces, nominalStress } = model;
  return {
    domain,
    forces: forces.map(({ point }) => point),
    nominalStress,
    caveats: caveatsOf(model, hasFarDisplacement),
  };
}

/** How a surveyed field differs from the body's own. */
function caveatsOf(model: Model, hasFarDisplacement: boolean): Survey["caveats"] {
  const isRelieved = [...model.sides.values()].some(({ side, states }) => isCrack(side) && states.length > 0);
  const datum = arbitraryDatum(model);
  return {
    stress: isRelieved
      ? ["A stress state given on a crack is not in this field: only the change that the crack makes to it is."]
      : [],
    displacement: [
      ...(hasFarDisplacement ? [] : ["The displacements leave out those of the remote stress, which are not known."]),
      ...(datum ? [`The displacements hold an arbitrary rigid motion, because ${datum}.`] : []),
    ],
  };
}
