// What is prescribed must not jump where two faces meet, which would take infinite energy.

import { evaluateAt } from "../formula.js";
import { refuse } from "../notices.js";
import { largest } from "../numerics/arrays.js";
import type { Position } from "../plan.js";
import type { Actions } from "./actions.js";
import type { Domain } from "./domain.js";
import { placeOn } from "./geometry/fronts.js";
import { type Patch, senseOf } from "./geometry/part.js";
import { dot, scaled, UNITS, type Vec } from "./geometry/vec.js";

interface Prescribed {
  readonly at: Position;
  /** A displacement's direction, or else the name of the field. */
  readonly along: Vec | string;
  readonly value: number;
  readonly slack: number;
}

export function checkContinuous(domain: Domain, actions: Actions): void {
  const { pieces, vertices } = domain.skeleton;
  const prescribedOn = (patch: Patch, point: Vec): Prescribed[] =>
    actions.fixesOn(patch).map(({ component, value, at }) => ({
      at,
      along:
        component === "un"
          ? scaled(patch.normal(point), senseOf(patch))
          : /^u[xyz]$/.test(component)
            ? UNITS["xyz".indexOf(component[1])]
            : component,
      value: actions.valueOf(value, point, at),
      slack:
        typeof value === "number"
          ? 1e-6 * Math.abs(value)
          : 1e-6 * largest(vertices, (own) => Math.abs(evaluateAt(value, domain.global(own))) || 0),
    }));
  for (const piece of pieces.filter(
    ({ patches }) => patches.filter((patch) => actions.fixesOn(patch).length > 0).length > 1,
  )) {
    for (const point of [0, 0.3, 1].map((share) => placeOn(piece, share))) {
      const all = piece.patches.flatMap((patch) => prescribedOn(patch, point));
      const clash = all.find((one) => all.some((other) => disagree(one, other)));
      if (clash?.along === "temperature")
        refuse("temperature-jump", clash.at, `the prescribed temperature jumps at ${domain.show(point)}`);
      if (clash) refuse("support-jump", clash.at, domain.show(point));
    }
  }
}

function disagree(a: Prescribed, b: Prescribed): boolean {
  const cosine =
    typeof a.along === "string" || typeof b.along === "string" ? Number(a.along === b.along) : dot(a.along, b.along);
  return Math.abs(cosine) > 1 - 1e-14 && Math.abs(a.value - cosine * b.value) > a.slack + b.slack;
}
