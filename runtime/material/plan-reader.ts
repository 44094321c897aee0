// Validates the material of a plan. Whether it is stable is checked with its run.

import * as v from "valibot";
import { creepLaw, plasticity } from "../creep/plan-reader.js";
import { fatigueLaw } from "../growth/plan-reader.js";
import { number, positive } from "../plan-numbers.js";
import { type Material, type Table, TABLE_SIZES, type TableName } from "./plan.js";

function table(name: TableName): v.GenericSchema<Table> {
  const [rows, columns] = TABLE_SIZES[name];
  return v.pipe(v.array(v.pipe(v.array(number), v.length(columns))), v.length(rows));
}

const modulus = v.exactOptional(positive);
const three = v.exactOptional(v.pipe(v.array(number), v.length(3)));
const common = {
  name: v.string(),
  density: modulus,
  toughness: modulus,
  yield: modulus,
  fatigue: v.exactOptional(fatigueLaw),
  creep: v.exactOptional(creepLaw),
  plasticity: v.exactOptional(plasticity),
  conductivity: v.exactOptional(v.pipe(v.array(positive), v.length(3))),
  expansion: three,
};

export const material: v.GenericSchema<unknown, Material> = v.pipe(
  v.variant("kind", [
    v.strictObject({ kind: v.literal("isotropic"), ...common, E: number, nu: number }),
    v.strictObject({
      kind: v.literal("orthotropic"),
      ...common,
      ...{ E1: positive, E2: positive, G12: positive, nu12: number },
      ...{ E3: modulus, G13: modulus, G23: modulus, nu13: v.exactOptional(number), nu23: v.exactOptional(number) },
    }),
    v.strictObject({
      kind: v.picklist(["transversely_isotropic", "anisotropic"]),
      ...common,
      c: table("c"),
      e: v.exactOptional(table("e")),
      h: v.exactOptional(table("h")),
      kappa: v.exactOptional(table("kappa")),
      mu: v.exactOptional(table("mu")),
      beta: v.exactOptional(table("beta")),
      pyroelectric: three,
      pyromagnetic: three,
    }),
  ]),
  v.check(
    (given) =>
      !("c" in given) ||
      !(
        ((given.e ?? given.beta ?? given.pyroelectric) && !given.kappa) ||
        ((given.h ?? given.beta ?? given.pyromagnetic) && !given.mu)
      ),
    "e and pyroelectric need kappa, h and pyromagnetic need mu, and beta needs both",
  ),
);
