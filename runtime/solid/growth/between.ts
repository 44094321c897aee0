// g between solved states, and beyond them.

import type { Drives } from "../../growth/kinetics.js";
import { inner } from "../../numerics/arrays.js";
import { lagrangeWeights } from "../../numerics/polynomial.js";
import type { Shapes } from "./shapes.js";
import type { Station } from "./station.js";

/** How much the logarithm of a closing ligament counts beside that of the size. */
const OF_LIGAMENT = 0.5;
/** g stops rising when this share of the last station's ligament is left. */
const LEAST_LEFT = 0.1;

/** g is smooth in the logarithm of the size, which is the sum plus `start`, and in that of a ligament that is closing. */
function variableOf(stations: readonly Station[], start: number): (sum: number) => number {
  const [last, before = last] = stations.toReversed();
  const closing = Math.max((before.gap - last.gap) / (last.sum - before.sum) / last.gap, 0) || 0;
  return (sum) => Math.log(start + sum) - OF_LIGAMENT * Math.log(Math.max(1 - closing * (sum - last.sum), LEAST_LEFT));
}

/** The polynomial through g at some stations. */
export function drivesThrough(
  shapes: Shapes,
  stations: readonly Station[],
  start: number,
  level: number = 0,
  gain: number = 1,
): Drives {
  const variable = variableOf(stations, start);
  const nodes = stations.map(({ sum }) => variable(sum));
  const [cyclic, steady] = (["cyclic", "steady"] as const).map((part) => {
    const rows = stations.map(({ levels }) => shapes.smoothed(levels[level].map((drive) => gain * drive[part])));
    return rows[0].map((_, j) => rows.map((row) => row[j]));
  });
  return (sum) => {
    const weights = lagrangeWeights(nodes, variable(sum));
    return cyclic.map((own, j) => ({ cyclic: inner(weights, own), steady: inner(weights, steady[j]) }));
  };
}
