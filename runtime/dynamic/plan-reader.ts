// Validates the dynamic part of a plan.

import * as v from "valibot";
import { tips } from "../growth/plan-reader.js";
import { at, positive } from "../plan-numbers.js";
import { RUPTURE_DIRECTIONS } from "./plan.js";

const rupture = v.strictObject({
  at,
  direction: v.picklist(RUPTURE_DIRECTIONS),
  tips,
  speed: v.exactOptional(v.strictObject({ value: positive, at })),
});

export const dynamics = v.strictObject({
  kind: v.literal("dynamic"),
  at,
  duration: positive,
  rupture: v.exactOptional(rupture),
});
