import { checkSteady } from "../growth/check.js";
import { hasSteady } from "../growth/load-cases.js";
import { type Notice, refuse } from "../notices.js";
import { Model } from "./model.js";
import type { SolidRun } from "./plan.js";
import { queriesOf } from "./queries.js";

/** Finds all that is wrong with a run without solving it. */
export function checkedModel(run: SolidRun, notices: Notice[]): Model {
  const model = new Model(run);
  notices.push(...model.warnings);
  queriesOf(model, run.growth ? "initial" : "final");
  checkGrowth(model);
  return model;
}

function checkGrowth({ run, domain }: Model): void {
  const { growth } = run;
  if (!growth) return;
  if (growth.kind === "static")
    refuse("solid-lacks", growth.at, "static growth", "use grow: fatigue, or sweep the size of the crack");
  if (growth.tips) refuse("solid-lacks", growth.at, "a list of tips", "remove it; every front grows");
  for (const { owner, patches } of domain.skeleton.parts.filter((part) => part.owner.role === "crack")) {
    if (patches.length > 1 || patches[0].bend(domain.center) < Infinity)
      refuse("solid-lacks", owner.at, `the growth of ${owner.name}, which is not flat`, "use a plane problem");
  }
  if (domain.fronts.length === 0) refuse("no-front", growth.at, run.cracks[0].name);
  if (hasSteady(run)) checkSteady(run, growth, (own) => new Model(own, domain));
}
