// A dynamic run, checked: an infinite isotropic solid in antiplane shear, with cracks that are each one curve.

import { showNumber } from "../format.js";
import { leaves } from "../formula.js";
import { type Curve, lengthOf, nearestOn } from "../geometry/curve.js";
import { figureOf } from "../geometry/figures.js";
import type { Point } from "../geometry/vector.js";
import { growingTips } from "../growth/check.js";
import { type Notice, refuse } from "../notices.js";
import { total } from "../numerics/arrays.js";
import { type Load, type Run, TIP_ENDS, type TipEnd } from "../plan.js";
import { buildModel, type Model } from "../plane/model.js";
import type { Dynamics } from "./plan.js";

export interface Fault {
  readonly name: string;
  readonly curves: readonly Curve[];
  readonly length: number;
  readonly tips: readonly FaultTip[];
  /** Where it meets other cracks. */
  readonly junctions: readonly Point[];
}

export interface FaultTip {
  readonly name: string;
  readonly end: TipEnd;
  readonly isFree: boolean;
}

export interface DynamicModel {
  readonly run: Run;
  readonly dynamics: Dynamics;
  /** The same run at rest, with a unit load in the place of each that varies with time. */
  readonly statics: Model;
  readonly faults: readonly Fault[];
  readonly modulus: number;
  readonly waveSpeed: number;
  readonly warnings: readonly Notice[];
}

export function variesWithTime(load: Load): boolean {
  return [load.value]
    .flat()
    .some((formula) => leaves(formula).some((leaf) => "quantity" in leaf && leaf.quantity === "time"));
}

export function dynamicModel(run: Run, dynamics: Dynamics): DynamicModel {
  const { modulus, waveSpeed } = mediumOf(run, dynamics);
  checkLoads(run, dynamics);
  const loads = run.loads.map((load) => (variesWithTime(load) ? ({ ...load, value: 1 } as Load) : load));
  const statics = buildModel({ ...run, loads });
  checkRupture(statics, dynamics, waveSpeed);
  const faults = run.cracks.map((crack) => faultOf(crack, statics, dynamics));
  return { run, dynamics, statics, faults, modulus, waveSpeed, warnings: statics.warnings };
}

function mediumOf({ body, holes, cracks }: Run, { at }: Dynamics): Pick<DynamicModel, "modulus" | "waveSpeed"> {
  const { material } = body;
  if (body.shape.kind !== "infinite")
    refuse(
      "not-dynamic",
      at,
      `needs an infinite body, and ${body.name} is finite`,
      "waves that edges reflect are not solved; use body ...: infinite",
    );
  if (holes.length > 0)
    refuse(
      "not-dynamic",
      holes[0].at,
      `cannot take hole ${holes[0].name}`,
      "waves that edges reflect are not solved; remove it",
    );
  if (cracks.length === 0) refuse("not-dynamic", at, "needs a crack", "without one the body stays at rest");
  if (material.kind !== "isotropic")
    refuse(
      "not-dynamic",
      at,
      `needs an isotropic material, and ${material.name} is ${material.kind}`,
      "give it E and nu",
    );
  if (material.density === undefined)
    refuse(
      "not-dynamic",
      at,
      `needs the density of ${material.name}`,
      "add it to the material, as in density = 2700 kg/m^3",
    );
  const modulus = material.E / (2 * (1 + material.nu));
  return { modulus, waveSpeed: Math.sqrt(modulus / material.density) };
}

function checkLoads({ loads, supports, body }: Run, dynamics: Dynamics): void {
  const heat = [...loads.filter(({ kind }) => kind === "heat"), ...supports].at(0);
  if (heat)
    refuse(
      "not-dynamic",
      heat.at,
      "takes no heat and no supports",
      `remove this, or the evolve block of line ${dynamics.at.line}`,
    );
  const remote = loads.find(
    (load) => variesWithTime(load) && "on" in load && load.on.some(({ part }) => part === body.name),
  );
  if (remote)
    refuse(
      "not-dynamic",
      remote.at,
      "starts from a body at rest, so only a load on a crack may vary with time",
      "put this state on the cracks",
    );
}

function checkRupture({ run, domain }: Model, { rupture }: Dynamics, waveSpeed: number): void {
  if (!rupture) return;
  const { at, speed } = rupture;
  growingTips(rupture, domain);
  // A speed that was worked out as the wave speed may differ from it by rounding.
  if (speed && speed.value >= waveSpeed * (1 - 1e-12))
    refuse("supersonic", speed.at, `${showNumber(speed.value)} m/s`, `${showNumber(waveSpeed)} m/s`);
  const { material } = run.body;
  if (!speed && material.toughness === undefined)
    refuse(
      "not-dynamic",
      at,
      `needs a speed of rupture, or the toughness of ${material.name}`,
      "add speed = ... here, or toughness = ... to the material",
    );
}

function faultOf(crack: Run["cracks"][number], { domain }: Model, { rupture }: Dynamics): Fault {
  const { name } = crack;
  const curves = figureOf({ role: "crack", ...crack }).strokes.map(({ curve }) => curve);
  const tips = domain.tips
    .filter((tip) => tip.crack === name)
    .map(({ name: tip, end }) => ({
      name: tip,
      end,
      isFree: rupture !== undefined && (rupture.tips?.some((free) => free.crack === name && free.end === end) ?? true),
    }));
  const others = new Set(
    domain.sides.flatMap((side) => (side.figure.name === name ? [] : TIP_ENDS.map((end) => side[end]))),
  );
  const junctions = [...others]
    .map((vertex) => domain.vertices[vertex])
    .filter((point) => curves.some((curve) => nearestOn(curve, point).distance <= 2 * domain.tolerance));
  return { name, curves, length: total(curves, lengthOf), tips, junctions };
}
