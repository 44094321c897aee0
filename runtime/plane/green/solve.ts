// The method of the numerical Green's function, as a series of orders.

import { roundingOf } from "../../material/stroh.js";
import { refuse } from "../../notices.js";
import { total } from "../../numerics/arrays.js";
import type { Probe, Solution, Watcher } from "../../solution.js";
import { lensesOfModel } from "../lenses.js";
import type { Model } from "../model.js";
import { geometricTail, type Scheme } from "../series/approximation.js";
import { stateOf } from "../series/reader.js";
import { FEWEST_LEVELS, solveSeries } from "../series/solve.js";
import { Body, settingOf } from "./body.js";
import { Conductor } from "./heat.js";
import { Mesher, ruleOn } from "./mesh.js";
import { rateOf, termsAt } from "./reach.js";

const MAX_UNKNOWNS = 6000;
const HIGHEST_ORDER = 26;
/** Between levels. An even step keeps symmetry from hiding a change. */
const STEP = 2;

export function solveGreen(model: Model, probes: readonly Probe[], watcher?: Watcher): Solution {
  const { run, medium, heat } = model;
  const lenses = lensesOfModel(model);
  const setting = settingOf(model, lenses);
  const conductor = heat && new Conductor(model, heat, lenses);
  const mesher = new Mesher(model, lenses, probes);
  const rates = setting.cracks.map(({ slit }) => rateOf(model, slit, lenses));
  const floor = 1e-12 + 100 * roundingOf(medium);
  const first = run.solve.order ?? Math.max(Math.round(-1.1 * Math.log10(run.solve.tolerance)) - 2 * STEP, 1);

  const scheme: Scheme = {
    fixed: run.solve.order === undefined ? undefined : { level: 0, last: FEWEST_LEVELS - 1 },
    approximate(level, onWork) {
      const order = first + STEP * level;
      const discretisation = { order, mesh: mesher.mesh(order), terms: rates.map((rate) => termsAt(order, rate)) };
      const unknowns =
        total(discretisation.mesh.flat(), ({ count }) => count * medium.axes.length) +
        total(setting.cracks.entries(), ([k, { slit }]) => discretisation.terms[k] * slit.open.length);
      if (unknowns > MAX_UNKNOWNS || order > HIGHEST_ORDER)
        return level >= FEWEST_LEVELS ? undefined : refuse("too-large", run.at, unknowns, MAX_UNKNOWNS);
      const report = (stage: string, share: number): void => {
        onWork(unknowns, stage, share);
      };
      const warmth = conductor?.warmth(discretisation);
      const body = new Body(setting, discretisation, report, warmth);
      return {
        unknowns,
        order,
        floor,
        remoteLevel: warmth?.level,
        intensities: (frame) => body.intensities(frame),
        stressAt: (frame) => frame.stressAlong(stateOf(model, body.boundedAt(frame))),
        ruleOn: (side) => ruleOn(discretisation.mesh, side),
        sample: (place) => body.sample(place),
        jump: (side, t) => body.jump(side, t),
      };
    },
    tail: (changes) => geometricTail(changes, 0.02, 0.3),
  };
  return solveSeries(model, probes, scheme, setting.tensors, watcher);
}
