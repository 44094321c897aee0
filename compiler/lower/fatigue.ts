// A material's fatigue law.

import type { FatigueLaw } from "../../runtime/growth/plan.js";
import type { CheckedBlock } from "../check/checked.js";
import { readRates } from "../data/rates.js";

export function lowerLaw(law: CheckedBlock, material: CheckedBlock): FatigueLaw {
  if (!law.has("threshold")) return curveOf(law, material);
  const threshold = law.number("threshold");
  if (material.has("toughness") && threshold >= material.number("toughness"))
    law.fail(
      "threshold",
      "bad-growth",
      "the threshold is not below the toughness",
      "check both values and their units",
    );
  return { ...curveOf(law, material), threshold };
}

function curveOf(law: CheckedBlock, material: CheckedBlock): FatigueLaw {
  const { kind } = law.header;
  if (kind === "table") return tableOf(law);
  const power = { C: law.number("C"), n: law.number("n"), per: law.number("per") };
  const needToughness = (field: string, user: string): void => {
    if (!material.has("toughness"))
      law.fail(field, "missing-field", user, "a toughness", `add toughness = ... to the material ${material.name}`);
  };
  switch (kind) {
    case "walker":
      return { kind, ...power, gamma: law.number("gamma") };
    case "forman":
      needToughness("", "fatigue: forman");
      return { kind, ...power };
    case "nasgro": {
      const [p, q] = [law.number("p"), law.number("q")];
      if (p > 0 && !law.has("threshold"))
        law.fail("p", "no-effect", "p", "without a threshold", "add threshold = ..., or remove p");
      if (q > 0) needToughness("q", "q");
      return { kind, ...power, p, q, alpha: law.number("alpha"), stressRatio: law.number("stress_ratio") };
    }
    default:
      return { kind: "paris", ...power };
  }
}

function tableOf(law: CheckedBlock): FatigueLaw {
  const { scope } = law.item;
  const [per, rateUnit] = [law.number("per"), law.number("rate_unit")];
  const { rows, units } = scope.context.files.read(law.file("file"), "rates", readRates, scope);
  for (const [field, unit] of Object.entries(units)) {
    if (!unit || Math.abs(law.number(field) / unit.factor - 1) < 1e-3) continue;
    const hint = `write ${field} = 1 ${unit.label}, or mend the heading`;
    law.fail(field, "bad-growth", `${field} differs from the ${unit.label} in the heading of the table`, hint);
  }
  const points = rows.map(([range, rate]) => [range * per, rate * rateUnit] as const);
  if (!points.flat().every((value) => value > 0 && value < Infinity)) law.fail("file", "not-finite");
  return { kind: "table", points };
}
