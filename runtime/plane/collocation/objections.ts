import { isCrack, type Side } from "../../geometry/domain.js";
import { total } from "../../numerics/arrays.js";
import { jumpingRows, type Model } from "../model.js";

/** The matrix of this many unknowns takes 290 MB. */
export const MAX_UNKNOWNS = 6000;
/** An error is judged by at least three solves, of which the last is this many orders above the first. */
const JUDGING_ORDERS = 4;

export function objectionOf(model: Model): string | undefined {
  const { sides } = model.domain;
  const { order = 2, elements } = model.run.solve;
  if (elements === 1) return "a crack needs at least two of its elements";
  const widthOf = (side: Side): number => jumpingRows(model, side).length;
  // A side has an element at each end.
  const judged = 2 * (order + JUDGING_ORDERS + 1) * total(sides, widthOf);
  const widths = new Map(sides.filter(isCrack).map((side) => [side.figure, widthOf(side)]));
  const fewest = Math.max(judged, (elements ?? 0) * (order + 1) * total(widths.values(), Number));
  return fewest > MAX_UNKNOWNS
    ? `it would need at least ${fewest} unknowns, and its limit is ${MAX_UNKNOWNS}`
    : undefined;
}
