// K for a growing crack with contact. Its zones move from one state to the next, so each is solved afresh.

import { attempt } from "../../notices.js";
import { largest, total } from "../../numerics/arrays.js";
import type { Intensities, TipSolution } from "../../solution.js";
import type { Model } from "../model.js";
import { buildSpace } from "./build-space.js";
import { ContactLadder } from "./contact/ladder.js";
import { scaleOf } from "./growing.js";
import { growingMesh } from "./growing-mesh.js";
import { withWarmth } from "./heat/warmth.js";
import { Quadrature } from "./rules.js";
import { firstAccuracy, firstOrderOf, kernelOf, solveGalerkin } from "./solve.js";
import { MAX_UNKNOWNS } from "./storage.js";
import { tipReadersOf } from "./tips.js";

/** One order on the first mesh will do, unless the ends of the zones need a finer one. */
export function intensitiesInContact(model: Model): Intensities {
  const quick = attempt([], () => onFirstMesh(model));
  if (quick && quick.error <= model.run.solve.tolerance) return quick;
  const { tips, scale } = solveGalerkin(model, []);
  const error = largest(tips.values(), (tip) => tip.error);
  const { isIsotropic, scales } = model.medium;
  const modesOf = ({ K, KD, KB }: TipSolution): readonly number[] =>
    isIsotropic ? K : [...K, (KD?.value ?? 0) * scales[3], (KB?.value ?? 0) * scales[4]];
  return { domain: model.domain, tips: new Map([...tips].map(([name, tip]) => [name, modesOf(tip)])), scale, error };
}

/** Its error is only what the places of those ends leave open. */
function onFirstMesh(model: Model): Intensities | undefined {
  const { domain, run } = model;
  const [order, accuracy] = [run.solve.order ?? firstOrderOf(run.solve) + 1, firstAccuracy(model)];
  const space = buildSpace(model, growingMesh(model, order), order, 0, accuracy);
  if (space.counts[0] > MAX_UNKNOWNS) return undefined;
  const setting = withWarmth({
    model,
    space,
    kernel: kernelOf(model, 8 * domain.size, accuracy),
    quadrature: new Quadrature(accuracy),
  });
  const ladder = new ContactLadder(setting, 0, 0, () => undefined);
  if (!ladder.isSound) return undefined;

  const gauges = tipReadersOf(setting).map((reader) => reader.intensities(order));
  const tips = new Map(domain.tips.map(({ name }, k) => [name, gauges[k].map((part) => ladder.value(part))]));
  const scale = scaleOf(model, tips);
  const doubt = largest(gauges, (gauge) =>
    total(
      ladder.doubts(() => gauge),
      Number,
    ),
  );
  return { domain, tips, scale, error: doubt / scale || 0 };
}
