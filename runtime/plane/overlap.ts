// Warnings of faces that pass through each other.

import { showPoint } from "../format.js";
import { isCrack, type Side } from "../geometry/domain.js";
import type { Figure } from "../geometry/figures.js";
import type { Point } from "../geometry/vector.js";
import type { Tensors } from "../material/tip-field.js";
import { notice, type Notice } from "../notices.js";
import type { Measured } from "./estimates.js";
import { frictionOn, type Model } from "./model.js";
import type { TipFrame } from "./tip-frame.js";

/**
 * One for each crack without contact whose faces overlap by more than the error: behind a tip, as its K tells, or where
 * `search` finds that they do. In a coupled solid, a negative K_I alone does not shut a tip.
 */
export function overlapWarnings(
  model: Model,
  tensors: Tensors,
  tips: readonly { readonly frame: TipFrame; readonly K: Measured }[],
  search: (side: Side) => Point | undefined,
): Notice[] {
  if (!model.medium.axes.includes(0)) return [];
  const mayOverlap = (side: Side): boolean => isCrack(side) && frictionOn(model, side) === undefined;
  const places = new Map<Figure, Point>();
  for (const { frame, K } of tips) {
    const { value, error } = frame.openingOf(K.values, K.error, tensors);
    if (mayOverlap(frame.side) && value < -error) places.set(frame.side.figure, frame.point);
  }
  for (const side of model.domain.sides) {
    const point = mayOverlap(side) && !places.has(side.figure) && search(side);
    if (point) places.set(side.figure, point);
  }
  return [...places].map(([{ name, at }, point]) =>
    notice("warning", "faces-overlap", at, name, showPoint(point, model.run.units)),
  );
}
