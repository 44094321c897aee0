// Validates the part of a plan that describes creep and plasticity.

import * as v from "valibot";
import { at, between, positive } from "../plan-numbers.js";
import { EXPONENT_RANGE } from "./plan.js";

const hardening = between(0, Infinity);

export const creep = v.strictObject({ kind: v.literal("creep"), at, duration: positive });
export const creepLaw = v.strictObject({
  kind: v.literal("norton"),
  rate: positive,
  stress: positive,
  n: between(...EXPONENT_RANGE),
});
export const plasticity = v.strictObject({
  kind: v.literal("linear"),
  yield: positive,
  isotropic: hardening,
  kinematic: hardening,
});
