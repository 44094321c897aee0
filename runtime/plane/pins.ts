// What point supports make of the rigid part of the displacement.

import { scaled } from "../geometry/vector.js";
import { bisector } from "../geometry/wedges.js";
import type { Model } from "./model.js";
import type { Site } from "./place.js";
import type { Pin } from "./spots.js";

const PIN_DEPTH = 1e-3;

/** A pin that carries a force sinks without bound, so it is taken to hold a point a little below it. Nothing for any other. */
export function belowPin({ forces, wedges, domain }: Model, { point, vertex }: Pin): Site | undefined {
  if (!forces.some((force) => force.vertex === vertex)) return undefined;
  return { anchor: point, offset: scaled(bisector(wedges[vertex ?? 0][0]), PIN_DEPTH * domain.size) };
}

/** Why displacements are not unique, if they are not. */
export function arbitraryDatum(model: Model): string | undefined {
  const { pins, wedges, balance } = model;
  if (balance.pushesInfinity) return "the effect of a net force or charge on an infinite plane has no bound";
  if (pins.some((pin) => belowPin(model, pin))) return "a point support that carries a force sinks without bound";
  return pins.some(({ vertex }) => wedges[vertex ?? 0].length > 1) ? "a support sits on a crack's mouth" : undefined;
}
