// From unknowns to the coefficients of elements, without the loads.

import { Triplets } from "../../../numerics/fast/triplets.js";
import { KNOWN, type Space } from "../space.js";

export function spreadOf({ elements }: Space): Triplets {
  const spread = new Triplets();
  for (const { terms, offset, width } of elements)
    for (const { unknown, slot, row, weight } of terms)
      if (unknown !== KNOWN) spread.add(offset + slot * width + row, unknown, weight);
  return spread;
}
