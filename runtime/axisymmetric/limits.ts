// What a solid of revolution cannot have, and the supports that its axis makes needless.

import { showPoint } from "../format.js";
import { isOnAxis } from "../geometry/axis.js";
import { boxOf } from "../geometry/curve.js";
import type { Domain } from "../geometry/domain.js";
import { figureOf, partsOf } from "../geometry/figures.js";
import { axisVector } from "../material/medium.js";
import { refuse } from "../notices.js";
import { type Load, physicsOf, type Run, type Support, type Target } from "../plan.js";
import type { Model } from "../plane/model.js";
import { type Agreement, justInside, prescribedAt } from "../plane/restraints.js";
import { targetName } from "../plane/targets.js";

export function checkRevolvable({ body, loads, supports }: Run): void {
  const { material, thickness, at } = body;
  if (material.kind !== "isotropic")
    refuse("axisymmetric-lacks", at, `the ${material.kind} material ${material.name}`, "use an isotropic material");
  if (thickness !== undefined)
    refuse("axisymmetric-lacks", at, "a thickness", "remove it; a force is the total round the circumference");
  for (const source of [...loads, ...supports]) {
    if ("component" in source && physicsOf(source.component) === "thermal")
      refuse(
        "axisymmetric-lacks",
        source.at,
        "heat",
        "put the thermal stress of the uncracked body on the crack, as a state",
      );
    if (source.kind === "bearing")
      refuse(
        "not-axisymmetric",
        source.at,
        "a pin's bearing load",
        "a hole here is a cavity; give it a pressure or a force",
      );
    if (source.kind === "state" && source.component === "szz" && source.value !== 0 && isAlone(source, loads))
      refuse(
        "out-of-plane",
        source.at,
        "szz alone",
        "axisymmetric",
        "the hoop stress acts on no surface; give the pressure or the whole state that causes it",
      );
  }
}

function isAlone(load: Extract<Load, { kind: "state" }>, loads: readonly Load[]): boolean {
  const names = new Set(load.on.map(targetName));
  return !loads.some(
    (other) => other.kind === "state" && other.component !== "szz" && other.on.some((on) => names.has(targetName(on))),
  );
}

/** The run without the supports that only say what symmetry does. It refuses any other support or load on the axis. */
export function offAxis(run: Run, { tolerance }: Domain): Run {
  const figures = partsOf(run).map(figureOf);
  const isAlong = ({ part, edge }: Target): boolean =>
    edge !== undefined &&
    figures.some(({ name, strokes }) =>
      strokes.some(
        (stroke) =>
          name === part && stroke.edge === edge && boxOf(stroke.curve)[0].every((x) => Math.abs(x) <= tolerance),
      ),
    );
  const isNeedless = ({ component, value }: Support): boolean => component !== "uy" && value === 0;

  for (const load of run.loads) {
    const along = "on" in load && load.on.find(isAlong);
    if (along) refuse("on-axis", load.at, `${targetName(along)} lies`, "so it cannot be loaded");
    if (load.kind === "point" && Math.abs(load.point[0]) <= tolerance && (load.value[0] !== 0 || load.value[2] !== 0))
      refuse(
        "not-axisymmetric",
        load.at,
        "a force across the axis, at a point on it,",
        "there it can only act along y",
      );
  }
  const supports = run.supports.flatMap((support): Support[] => {
    if (support.kind === "edge") {
      const along = support.on.find(isAlong);
      if (along && !isNeedless(support))
        refuse(
          "on-axis",
          support.at,
          `${targetName(along)} lies`,
          `so its ${support.component} cannot be fixed like this`,
        );
      const on = support.on.filter((target) => !isAlong(target));
      return on.length > 0 ? [{ ...support, on }] : [];
    }
    if (support.component === "uy") return [support];
    if (Math.abs(support.point[0]) <= tolerance)
      return isNeedless(support)
        ? []
        : refuse("on-axis", support.at, "this point lies", `where ${support.component} is 0`);
    if (support.component === "uz") return [support];
    const hint = "a solid of revolution has no rigid motion along its radius; remove ux, or fix an edge";
    return refuse("axisymmetric-lacks", support.at, "a radial support at a point", hint);
  });
  return { ...run, supports };
}

/** An edge that reaches the axis cannot be moved away from it, or round it. */
export function checkOnAxis(
  { domain, wedges, sides, run }: Pick<Model, "domain" | "wedges" | "sides" | "run">,
  agreement: Agreement,
): void {
  const rays = wedges.flatMap((around, vertex) => (isOnAxis(domain, vertex) ? around : [])).map(({ first }) => first);
  for (const ray of rays) {
    const known = [0, 2].map((axis) => ({ direction: axisVector(axis), value: 0 }));
    for (const restraint of sides.get(ray.side)?.restraints ?? []) {
      if (!agreement.allows(known, prescribedAt(restraint, ray.side, justInside(ray, domain)))) {
        const place = showPoint(ray.curve.from, run.units);
        refuse("on-axis", restraint.at, `this edge ends at ${place}`, `where ${restraint.component} must be 0`);
      }
    }
  }
}
