// How far a tip may go without stepping over a feature of the loads. K could rise and fall there, unseen from both ends.

import { apply } from "../formula.js";
import { line } from "../geometry/curve.js";
import type { Domain } from "../geometry/domain.js";
import { combined, distance, type Point, towards } from "../geometry/vector.js";
import { constitutionOf } from "../material/medium.js";
import { conductorOf, thermalStateOf } from "../material/thermal.js";
import { attempt } from "../notices.js";
import { largest, smallest } from "../numerics/arrays.js";
import { type Load, physicsOf, type Run } from "../plan.js";
import { breaksOf, panelsOf, type Varying } from "../plane/sampling.js";
import { REACH } from "./ahead.js";
import type { Front } from "./stations.js";
import { FINEST, headingOf, tipOf } from "./trail.js";

/** A step may hold as much of a load's shape as a polynomial of this degree. */
const DEGREE = 4;

/** At most `wanted`. */
export function clearAdvance(run: Run, domain: Domain, front: Front, wanted: number, accuracy: number): number {
  const { trail, angle, length, peak } = front;
  const from = tipOf(trail);
  const ahead = (advance: number): Point => combined(1, from, advance, towards(headingOf(trail) + angle));
  const least = Math.min(10 * FINEST * length, wanted);
  const toForce = smallest(run.loads, (load) => ("point" in load ? distance(load.point, from) : Infinity));
  const most = Math.max(Math.min(wanted, REACH * toForce), least);

  // Against this stress, the tail of a load is seen not to matter.
  const base = (0.1 * Math.abs(peak)) / Math.sqrt(Math.PI * length);
  const varying = facesLoads(run, trail.crack, length).map(({ formula, at }) => ({
    formula: apply("+", base, formula),
    at,
  }));
  if (varying.length === 0) return most;

  // A load that cannot be followed so far is refused when the crack gets there, if it does.
  const breaks = varying.flatMap((each) => attempt([], () => breaksOf(line(from, ahead(most)), each, run.units)) ?? []);
  const sorted = [...new Set(breaks)].sort((a, b) => a - b);
  // A step ends just short of a jump, and the next takes it at its very start.
  const next = sorted.findIndex((t, k) => t * most > least && t > 0.02 * (sorted[k + 1] ?? 1));
  const [start, end] = next < 0 ? [sorted.at(-1) ?? 0, 1] : [sorted[next - 1] ?? 0, 0.999 * sorted[next]];
  const fit = { tolerance: 100 * accuracy, precision: domain.precision, units: run.units };
  const panel = attempt([], () => panelsOf(line(ahead(start * most), ahead(end * most)), varying, true, fit))?.[0];
  const share = panel ? panel.t1 * Math.min(DEGREE / panel.degree, 1) : 1;
  return Math.max(most * (start + share * (end - start)), least);
}

type FaceLoad = Extract<Load, { kind: "state" | "tension" | "heat" }>;

/** The formulas that act on a crack's faces and vary along them, as stresses. A remote state does. */
function facesLoads(run: Run, crack: string, length: number): Varying[] {
  const { loads, body } = run;
  const parts = body.shape.kind === "infinite" ? [crack, body.name] : [crack];
  return loads.flatMap((load) =>
    (load.kind === "state" || load.kind === "tension" || load.kind === "heat") &&
    typeof load.value !== "number" &&
    load.on.some(({ part }) => parts.includes(part))
      ? [{ formula: apply("*", stressPer(load, run, length), load.value), at: load.at }]
      : [],
  );
}

/** The stress that a unit of a load is worth, on a crack of that length. */
function stressPer(load: FaceLoad, { body, analysis }: Run, length: number): number {
  const physics = load.kind === "tension" ? undefined : physicsOf(load.component);
  if (!physics) return 1;
  const constitution = constitutionOf(body, analysis);
  if (physics !== "thermal") return constitution.scales[physics === "electric" ? 3 : 4];
  const perKelvin = largest(thermalStateOf(body, analysis, constitution), Math.abs);
  return (perKelvin * length) / conductorOf(body, analysis).modulus;
}
