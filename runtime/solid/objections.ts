// What a three-dimensional problem cannot be asked to do.

import { refuse } from "../notices.js";
import { checkPhysics } from "../plane/axes.js";
import { isThermal } from "./heat.js";
import type { SolidRun } from "./plan.js";

function isHeated({ loads, supports }: SolidRun): boolean {
  return [...loads, ...supports].some(isThermal);
}

/** Why a way cannot take a solid, as a clause after "because". */
export function objectionInSolid(run: SolidRun): string | undefined {
  const { method, extraction } = run.solve;
  if (method !== "galerkin") return "it solves only plane problems";
  if (extraction === "closure") return "it is built for tips, not fronts";
  const isPlain = run.body.material.kind === "isotropic" && !isHeated(run);
  return extraction === "interaction" && !isPlain ? "on a front it needs an isotropic solid without heat" : undefined;
}

export function checkSupported(run: SolidRun): void {
  const { body, cracks, loads, supports, solve, growth, at } = run;
  const { material } = body;
  if (material.kind === "isotropic" && !(material.E > 1e-30 && material.E < 1e30))
    refuse("extreme", body.at, "the modulus");
  if (body.thickness !== undefined) refuse("solid-lacks", body.at, "a thickness", "remove it; the shape has its own");
  for (const crack of cracks)
    if (crack.contact) refuse("solid-lacks", crack.at, "contact", "use open faces, or a plane problem");
  for (const source of [...loads, ...supports])
    checkPhysics(run, "component" in source ? source.component : source.kind, source.at);
  if (growth && (material.kind !== "isotropic" || isHeated(run))) {
    const what = isHeated(run) ? "growth under heat" : `growth in the ${material.kind} material ${material.name}`;
    refuse("solid-lacks", growth.at, what, "sweep the size of the crack, or use a plane problem");
  }
  const why = objectionInSolid(run);
  const isOwn = solve.method === "galerkin";
  const others = objectionInSolid({ ...run, solve: { ...solve, extraction: "interaction" } })
    ? ""
    : ", extraction = interaction";
  const able = isOwn ? `extraction = opening${others}` : "method = galerkin";
  if (why) refuse("method-declines", solve.at ?? at, isOwn ? solve.extraction : solve.method, why, able);
}
