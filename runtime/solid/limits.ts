// How many unknowns a solid may have.

import { isThermal } from "./heat.js";
import type { SolidRun } from "./plan.js";

/** A dense matrix of this many takes 2 GB, and a compressed one of that many about 3 GB. */
export const MAX_DENSE = 16_000;
const MAX_COMPRESSED = 250_000;

/** The work of heat on the elements is not compressed, and growth takes many solves. */
export function limitOf({ loads, supports, growth }: SolidRun): number {
  return growth || [...loads, ...supports].some(isThermal) ? MAX_DENSE : MAX_COMPRESSED;
}
