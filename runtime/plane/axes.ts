// Which components a run solves for.

import { areCoupled, AXES, type Axis, type Constitution, FOLLOWING, VOIGT } from "../material/medium.js";
import { hasPhysics, type Physics } from "../material/plan.js";
import { refuse } from "../notices.js";
import {
  type AnyRun,
  type Formula,
  type Load,
  physicsOf,
  type Position,
  type Run,
  STATES,
  STRESSES,
  type Support,
} from "../plan.js";

interface Action {
  readonly what: string;
  /** 0 stands for both axes of the plane. */
  readonly axis: Axis;
  readonly value: Formula;
}

/**
 * Those of the analysis, those that a load or the temperature drives, and those that the material couples to them. Any other load across
 * the analysis is refused, not dropped.
 */
export function axesOf(run: Run, constitution: Constitution, heated: readonly Axis[] = []): Axis[] {
  const { analysis, body } = run;
  const axes = new Set<Axis>(analysis === "antiplane" ? [2, ...heated] : [0, 1, ...heated]);
  for (const source of [...run.loads, ...run.supports]) {
    for (const { what, axis, value } of actionsOf(source)) {
      checkPhysics(run, what, source.at);
      if (value === 0) continue;
      if (analysis !== "axisymmetric" && FOLLOWING.some((row) => STATES[row] === what))
        refuse("out-of-plane", source.at, what, analysis, `${what} follows from the rest of the state; leave it out`);
      if (axis < 3 && analysis === (axis === 2 ? "plane_stress" : "antiplane"))
        refuse("out-of-plane", source.at, what, analysis, "plane_strain takes loads in the plane and along z together");
      axes.add(axis);
    }
  }
  // The set grows as it is walked.
  for (const axis of axes) for (const other of AXES) if (areCoupled(constitution, axis, other)) axes.add(other);
  if (analysis === "antiplane" && (axes.has(0) || axes.has(1)))
    refuse("coupled-antiplane", body.at, body.material.name);
  return AXES.filter((axis) => axes.has(axis));
}

/** Refuses a load, a support or a result of a field that the material lacks. */
export function checkPhysics({ body: { material } }: AnyRun, name: string, at: Position): void {
  const physics = physicsOf(name);
  if (physics && !hasPhysics(material, physics)) refuse("material-lacks", at, material.name, physics, name);
}

/** The axis of a potential, a flux or a charge. Anything else has 0. */
export function axisOfName(name: string): Axis {
  const physics = physicsOf(name);
  return physics && physics !== "thermal" ? axisOfPhysics(physics) : 0;
}

export function axisOfPhysics(physics: Physics): Axis {
  return physics === "electric" ? 3 : 4;
}

function actionsOf(source: Load | Support): Action[] {
  if ("component" in source) {
    const { component, value } = source;
    const isAlongZ = component === "uz" || VOIGT[2].some((row) => STRESSES[row] === component);
    return [{ what: component, axis: isAlongZ ? 2 : axisOfName(component), value }];
  }
  if (source.kind === "charge") return [{ what: "charge", axis: 3, value: source.value }];
  if (source.kind === "tension") return [{ what: "a normal load", axis: 0, value: source.value }];
  return source.value.map((value, k) => ({ what: `a load along ${"xyz"[k]}`, axis: k === 2 ? 2 : 0, value }));
}
