// What a stop means for the count of cycles.

import type { Stop } from "./plan.js";

/** The count is then given, so its error moves the tips instead. */
export function isCounted(stop: Stop | undefined): boolean {
  return stop === "cycles" || stop === "spectrum";
}

/** Tips come to rest ever more slowly, so the count is then no life, and is not held to the tolerance. */
export function isAtRest(stop: Stop | undefined): boolean {
  return stop === "threshold" || stop === "arrest";
}
