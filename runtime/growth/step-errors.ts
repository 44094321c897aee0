// The errors of one step, which size the next and add up to those of the whole growth.

import { largest, total } from "../numerics/arrays.js";
import type { Arc } from "./arc.js";
import { type Course, NODES } from "./course.js";
import type { Drive } from "./kinetics.js";
import { apart, drivesThrough, type Known, type Station } from "./stations.js";

export interface StepErrors {
  /** The estimated error over the allowed. */
  readonly excess: number;
  /** The estimated errors: of the path, and relative to the step's cycles. */
  readonly pathError: number;
  readonly rateError: number;
}

/** The relative error of the rates in a step in which a tip starts or stops, per length of the step over the crack's. */
const SWITCH = 0.1;

/** The interpolation of K is judged, in the middle of the step, against that of one degree less. */
export function stepErrorsOf(
  { accuracy, start, kinetics, steepness, hasToughness }: Course,
  base: Station,
  known: readonly Known[],
  arcs: readonly Arc[],
  extensions: readonly number[],
): StepErrors {
  const end = known[known.length - 1];
  const [length, middle] = [end.total - base.total, (end.total + base.total) / 2];
  const [fine, rough] = [known, known.length > 2 ? known.slice(1) : known].map((nodes) =>
    drivesThrough(nodes, start)(middle),
  );
  // After longer steps, that cannot see a sudden change. With equal steps it is a sixteenth of the miss of a forecast.
  const foreseen = known.length === NODES ? drivesThrough(known.slice(0, -1), start)(end.total) : undefined;
  const peakOf = ({ cyclic, steady }: Drive): number =>
    largest(kinetics.factors, (factor) => Math.abs(steady + factor * cyclic));
  const floor = 0.02 * largest(known, ({ fronts }) => largest(fronts, ({ peak }) => peak));
  const cycles = length / total(kinetics.rates(fine), Number);
  const lifeShare = kinetics.factors[0] === kinetics.factors[1] ? 0 : Math.min(cycles / (0.1 * base.state.cycles), 1);

  const endRates = kinetics.rates(end.fronts.map(({ drive }) => drive));
  const goesOn = base.fronts.some(({ rate }, tip) => rate > 0 && endRates[tip] > 0);
  let [excess, pathError, rateError, unseen] = [0, 0, 0, 0];
  base.fronts.forEach((front, tip) => {
    const advance = extensions[tip] - base.state.extensions[tip];
    const share = advance / length;
    const surprise = foreseen ? apart(end.fronts[tip].drive, foreseen[tip], kinetics.factors) : 0;
    const misfit =
      Math.max(apart(fine[tip], rough[tip], kinetics.factors), surprise / 16) / Math.max(peakOf(fine[tip]), floor) || 0;
    // Where a tip starts or stops, its rate jumps, and K has a corner that no polynomial follows.
    const isSwitching = goesOn && (front.rate === 0) !== (endRates[tip] === 0);
    const jump = isSwitching ? (SWITCH * length) / front.length : 0;
    const error = arcs[tip].error + steepness * misfit * advance * (1 - share) + jump * length;
    rateError += jump;
    // However little a step counts, K must be followed closely enough to see an arrest or the toughness.
    const roughness = share > 0 ? misfit / (hasToughness ? Math.min(3 * accuracy, 0.02) : 0.02) : 0;
    const hasLevel = hasToughness || end.fronts[tip].peak < front.peak;
    excess = Math.max(excess, error / (accuracy * Math.max(advance, front.length / 10)), hasLevel ? roughness : 0);
    pathError = Math.max(pathError, error + arcs[tip].slip);
    // The first step has no lower degree to compare. After a kink K changes as the root of the advance, and else smoothly.
    const change = (end.fronts[tip].peak - front.peak) / Math.max(peakOf(fine[tip]), floor) || 0;
    const guess =
      (front.angle === 0 ? change ** 2 : Math.abs(change) / 4) + Math.min(advance / front.length, 1) ** 2 / 8;
    rateError += steepness * share * (known.length > 2 ? misfit : guess);
    // K may rise and fall again within that arc. A shorter one would turn as far, so this does not size the step.
    unseen += (steepness * share * arcs[tip].turnAfterKink ** 2) / 3;
  });
  excess = Math.max(excess, (rateError * (lifeShare || 0)) / (3 * accuracy));
  return { excess, pathError, rateError: rateError + unseen };
}
