// The numbers that every part of a stored plan is made of.

import * as v from "valibot";

export const number = v.pipe(v.number(), v.finite());
export const positive = v.pipe(number, v.gtValue(0));
export const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(number, v.minValue(least), v.maxValue(most));
export const count = (most: number): v.GenericSchema<number> => v.pipe(between(1, most), v.integer());
export const at = v.strictObject({ line: count(2 ** 31), column: count(2 ** 31) });
