// Statics of the whole body: point supports take the reactions that equilibrium gives them, and what no support takes
// must cancel.

import { showPoint, showQuantity, showVector } from "../format.js";
import { girthAt } from "../geometry/axis.js";
import { pointAt, velocityAt } from "../geometry/curve.js";
import { type Domain, isCrack } from "../geometry/domain.js";
import { norm, type Point } from "../geometry/vector.js";
import type { Axis } from "../material/medium.js";
import { PHYSICS } from "../material/plan.js";
import { refuse } from "../notices.js";
import { addScaled, clamp, inner, largest } from "../numerics/arrays.js";
import { gauss } from "../numerics/legendre.js";
import { evenGrid } from "../numerics/roots.js";
import type { DisplayUnit, Position, Run } from "../plan.js";
import { axisOfPhysics } from "./axes.js";
import type { LoadedSide } from "./model.js";
import { prescribedAt } from "./restraints.js";
import { basicMotions, combinedMotion, extension, type Motion, MOTIONS, TURN, workOf } from "./rigid.js";
import { PANEL_POINTS } from "./sampling.js";
import type { Pin, PointForce } from "./spots.js";
import { thicknessOf } from "./tractions.js";

export interface Balance {
  /** Orthonormal bases of the motions that edges resist, that pins then remove, and that remain. */
  readonly held: readonly Motion[];
  readonly pinned: readonly Motion[];
  readonly free: readonly Motion[];
  /** The force of each pin along its direction. */
  readonly reactions: readonly number[];
  /** Whether a net force is left for an infinite plane to take, which moves it without bound. */
  readonly pushesInfinity: boolean;
}

export interface Statics {
  readonly domain: Domain;
  readonly axes: readonly Axis[];
  readonly sides: readonly LoadedSide[];
  readonly forces: readonly PointForce[];
  readonly pins: readonly Pin[];
}

export function balance(statics: Statics, run: Run): Balance {
  const { domain, sides, pins } = statics;
  const resisted = sides.flatMap(({ side, restraints }) =>
    restraints.flatMap((restraint) =>
      evenGrid(5).map((t) => workOf(domain, pointAt(side.curve, t), prescribedAt(restraint, side, t).direction)),
    ),
  );
  const held = extension([], resisted);
  const pinWork = pins.map(({ point, direction }) => workOf(domain, point, direction));
  const pinned: Motion[] = [];
  pins.forEach(({ component, point, at }, k) => {
    const added = extension([...held, ...pinned], [pinWork[k]]);
    if (added.length === 0) refuse("redundant-support", at, component, showPoint(point, run.units));
    pinned.push(...added);
  });
  const free = extension([...held, ...pinned], basicMotions(statics.axes, domain));

  const { net, gross } = resultant(statics);
  const negligible = gross * Math.max(clamp(run.solve.tolerance / 10, 1e-11, 1e-6), domain.precision / domain.size);
  // Pin k does no work in the motions that later pins remove, so the reactions follow from last to first.
  const reactions = pins.map(() => 0);
  for (let k = pins.length - 1; k >= 0; k--) {
    const unmet = inner(net, pinned[k]);
    if (Math.abs(unmet) <= 1e-3 * negligible) continue;
    reactions[k] = -unmet / inner(pinWork[k], pinned[k]);
    addScaled(net, reactions[k], pinWork[k]);
  }
  const left = combinedMotion(free, (k) => inner(net, free[k]));
  const leaking = PHYSICS.find((physics) => Math.abs(left[axisOfPhysics(physics)]) > negligible);
  if (!domain.isInfinite && leaking) refuse("unbalanced-flux", run.loads[0].at, leaking);
  if (!domain.isInfinite && largest(left, Math.abs) > negligible) {
    refuseUnbalanced(net, gross, statics, run, run.loads[0].at);
  }
  const pushesInfinity = !domain.axis && largest(left.slice(0, TURN), Math.abs) > negligible;
  return { held, pinned, free, reactions, pushesInfinity };
}

/** The work of all loads in the basic motions, and the sum of their sizes. A crack's two faces cancel. */
function resultant({ domain, sides, forces }: Statics): { net: number[]; gross: number } {
  const net = new Array<number>(MOTIONS).fill(0);
  let gross = 0;
  const add = (point: Point, force: readonly number[], weight: number): void => {
    addScaled(net, weight, workOf(domain, point, force));
    gross += weight * Math.sqrt(inner(force, force));
  };
  for (const { point, force } of forces) add(point, force, 1);
  for (const { side, traction, panels, isUniform } of sides) {
    if (!traction || isCrack(side)) continue;
    const { nodes, weights } = gauss(isUniform && !domain.axis ? 1 : PANEL_POINTS);
    for (const { t0, t1 } of panels) {
      nodes.forEach((node, i) => {
        const t = t0 + (t1 - t0) * node;
        const point = pointAt(side.curve, t);
        add(point, traction(t), (t1 - t0) * weights[i] * norm(velocityAt(side.curve, t)) * girthAt(domain, point));
      });
    }
  }
  return { net, gross };
}

function refuseUnbalanced(net: Motion, gross: number, { domain, axes }: Statics, run: Run, at: Position): never {
  const { length, force } = run.units;
  const thickness = thicknessOf(run, domain);
  // The sums are per unit thickness, so with a thickness the units shrink by it.
  const perLength = (unit: DisplayUnit): DisplayUnit =>
    thickness === undefined
      ? { label: `${unit.label}/${length.label}`, factor: unit.factor / length.factor }
      : { label: unit.label, factor: unit.factor / thickness };
  const momentUnit = perLength({ label: `${force.label}*${length.label}`, factor: force.factor * length.factor });
  if (domain.radius !== undefined) {
    const [axial, twisting] = [net[1], net[2]].map((work) => (Math.abs(work) < 1e-12 * gross ? 0 : work));
    const torque = showQuantity(twisting * domain.radius, momentUnit);
    refuse("unbalanced-revolved", at, showQuantity(axial, perLength(force)), torque);
  }
  const moment = Math.abs(net[TURN]) < 1e-12 * gross ? 0 : net[TURN] * domain.size;
  refuse(
    "unbalanced",
    at,
    showVector(net.slice(0, axes.includes(2) ? 3 : 2), perLength(force), gross),
    `${showQuantity(moment, momentUnit)} about ${showVector(domain.center, length, domain.size)}`,
  );
}
