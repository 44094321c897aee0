// What the user must know about a motion that has been solved.

import { showError, showQuantity, showTime } from "../format.js";
import { notice, type Notice } from "../notices.js";
import { largest, leastBy, total } from "../numerics/arrays.js";
import { leavesOf } from "../queries.js";
import type { TipEstimates } from "./estimates.js";
import { stopOf } from "./history.js";
import type { DynamicModel } from "./model.js";

export function peakWarnings(tips: TipEstimates): Notice[] {
  const { run, dynamics } = tips.finest.motion.model;
  const name = leastBy(tips.names, (tip) => -tips.peak(tip).error);
  const error = tips.peak(name).error / tips.scale;
  const isRough = error > run.solve.tolerance && run.solve.elements === undefined;
  return isRough
    ? [notice("warning", "imprecise-wave", dynamics.at, `the peak of K at ${name}`, showError(error))]
    : [];
}

export function ruptureWarnings({ finest, levels, times, names }: TipEstimates, margin: number): Notice[] {
  const { motion, courses } = finest;
  const { run, dynamics } = motion.model;
  const { rupture } = dynamics;
  if (!rupture) return [];
  const { arrival, end } = motion.march;
  const show = (length: number): string => showQuantity(length, run.units.length, 3);
  const warnings: Notice[] = [];
  if (arrival)
    warnings.push(
      notice("warning", "before-joining", rupture.at, arrival.tip, arrival.crack, show(margin), showTime(end)),
    );
  const [own = "", other = ""] = [finest, levels[1]].map((level) => stopOf(level.motion));
  if (own !== other) warnings.push(notice("warning", "close-stops", rupture.at, own, other));
  for (const [name, { kinks = [], step }] of courses) {
    const first = kinks.findIndex((kink) => kink > 0);
    if (first >= 0) warnings.push(notice("warning", "fast-kink", rupture.at, name, show(first * step)));
  }
  const { toughness = Infinity } = rupture.speed ? {} : run.body.material;
  for (const name of names.filter((tip) => !motion.edge(tip).tip.isFree)) {
    const time = times.find((each) => Math.abs(motion.tipAt(name, each).K) > toughness);
    if (time !== undefined) warnings.push(notice("warning", "idle-rupture", rupture.at, name, showTime(time)));
  }
  return warnings;
}

export function datumWarnings({ run, statics: { forces } }: DynamicModel): Notice[] {
  const asked = leavesOf(run).find(({ leaf }) => leaf.of === "field" && leaf.quantity === "uz");
  const net = Math.abs(total(forces, ({ force }) => force[2]));
  const isArbitrary = asked && net > 1e-9 * largest(forces, ({ force }) => Math.abs(force[2]));
  return isArbitrary ? [notice("warning", "arbitrary-datum", asked.at, "the forces have a resultant")] : [];
}
