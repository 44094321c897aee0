// K by an integral round the tip, as functionals of the coefficients.

import { closureLengths, closureRecipe } from "../extraction/closure.js";
import { Interaction } from "../extraction/interaction.js";
import type { Recipe } from "../extraction/recipe.js";
import { approachToSide, elementAt } from "./approach.js";
import { addJump } from "./fields.js";
import type { GradientTerm } from "./gradient-sum.js";
import { type Discretisation, type Functional, zeroFunctional } from "./influence.js";
import type { Gauge } from "./ladder.js";
import { representationOf } from "./representation.js";
import { Quadrature } from "./rules.js";
import type { TipReader } from "./tips.js";

/** Closure over more lengths would gain only rounding. */
const MOST_LENGTHS = 9;

/** The lower orders share a coarser rule than the highest, so that the error estimate sees the rule's error too. */
export function gaugeOf(setting: Discretisation, reader: TipReader): Gauge {
  const { model, space, kernel } = setting;
  const { extraction } = model.run.solve;
  if (extraction === "opening") return (order) => reader.intensities(order);
  const interaction = extraction === "interaction" && new Interaction(reader, kernel);
  const [fine, coarse] = [0, 1].map((less) => {
    const recipe = interaction
      ? interaction.recipe(space.order + 1 - less)
      : closureRecipe(reader, kernel, closureLengths(reader, Math.min(space.order, MOST_LENGTHS) - less));
    return functionalsOf(setting, recipe);
  });
  return (order) => (order === space.order ? fine : coarse);
}

function functionalsOf(setting: Discretisation, { constants, fields, jumps }: Recipe): Functional[] {
  const { model, space, warmth } = setting;
  // Near a side, a gradient is a small difference of large terms.
  const close = new Quadrature(setting.quadrature.accuracy / 100);
  const targets = constants.map((constant) => ({ ...zeroFunctional(space), constant }));
  const terms: GradientTerm[] = [];
  for (const { place, alongX, alongY, temperature } of fields) {
    const { on } = place;
    const quadrature = on || jumps.length > 0 ? close : setting.quadrature;
    const approach = on && approachToSide(setting, { ...on, distance: 0 }, on.sign, 0);
    for (const { site, weight } of approach ?? [{ site: place, weight: 1 }]) {
      const rows = targets.map((_, mode) => [alongX[mode], alongY[mode]].map((row) => row.map((x) => x * weight)));
      terms.push({ site, rows, quadrature });
      temperature?.forEach((share, mode) => warmth?.addDisturbance(targets[mode], site, weight * share));
    }
  }
  representationOf(model).addStrains(targets, setting, terms);
  for (const { side, t, weights } of jumps) {
    const { element, t: local } = elementAt(space, { side, t, distance: 0 });
    const [xi] = element.basis.invert([local, 0]);
    targets.forEach((target, mode) => {
      addJump(target.weights.subarray(element.offset), element, xi, weights[mode]);
    });
  }
  return targets;
}
