// Whether supports agree where they meet: each other, the axis, or a pin.

import { checkOnAxis } from "../axisymmetric/limits.js";
import { showPoint } from "../format.js";
import { isCrack } from "../geometry/domain.js";
import type { Ray, Wedge } from "../geometry/wedges.js";
import { refuse } from "../notices.js";
import { UNKNOWNS } from "../plan.js";
import type { Model } from "./model.js";
import { type Agreement, implied, justInside, type Prescribed, prescribedAt, type Restraint } from "./restraints.js";
import { type Pin, pinsOf } from "./spots.js";

/** A model before its statics. */
type Supported = Pick<Model, "run" | "medium" | "domain" | "wedges" | "sides">;

/** Refuses displacements and potentials that disagree at a vertex. */
export function checkMeetings(model: Supported, agreement: Agreement): void {
  const { wedges, sides, run } = model;
  const checkBetween = (rays: readonly Ray[], counts: (restraint: Restraint) => boolean): void => {
    const known: Prescribed[] = [];
    for (const ray of rays) {
      for (const { restraint, given } of heldAt(model, ray)) {
        if (!counts(restraint)) continue;
        if (!agreement.allows(known, given)) refuse("support-jump", restraint.at, showPoint(ray.curve.from, run.units));
        known.push(given);
      }
    }
  };
  for (const { first, second } of wedges.flat()) checkBetween([first, second], () => true);
  checkOnAxis(model, agreement);
  for (const around of wedges) {
    // A potential does not jump at the mouth of a permeable crack either.
    const [edges, cracks] = [false, true].map((kind) => raysOf(around).filter(({ side }) => isCrack(side) === kind));
    if (edges.length !== 2 || cracks.length === 0) continue;
    checkBetween(edges, ({ component }) =>
      cracks.every(({ side }) => sides.get(side)?.continuous.some((axis) => UNKNOWNS[axis] === component)),
    );
  }
}

/** The pins, without those that repeat what the edge under them prescribes. Refuses one that contradicts it. */
export function neededPins(model: Supported, agreement: Agreement): Pin[] {
  const { run, domain, medium, wedges } = model;
  return pinsOf(run, domain, medium).filter((pin) => {
    const known = raysOf(wedges[pin.vertex ?? 0]).flatMap((ray) => heldAt(model, ray).map(({ given }) => given));
    if (!agreement.allows(known, pin)) refuse("support-clash", pin.at, showPoint(pin.point, run.units));
    return implied(known, pin.direction) === undefined;
  });
}

function raysOf(wedges: readonly Wedge[]): Ray[] {
  return wedges.flatMap(({ first, second }) => [first, second]);
}

/** What the supports of a side prescribe at the vertex of a ray. */
function heldAt({ sides, domain }: Supported, ray: Ray): { restraint: Restraint; given: Prescribed }[] {
  return (sides.get(ray.side)?.restraints ?? []).map((restraint) => ({
    restraint,
    given: prescribedAt(restraint, ray.side, justInside(ray, domain)),
  }));
}
