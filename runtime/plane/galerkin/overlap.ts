import type { Side } from "../../geometry/domain.js";
import type { Point } from "../../geometry/vector.js";
import { evenGrid } from "../../numerics/roots.js";
import { JUMPS } from "../../plan.js";
import { placeAt } from "./cell.js";
import { jumpOn } from "./fields.js";
import type { Ladder } from "./ladder.js";
import { type Element, elementsBySide } from "./space.js";

/** Returns what finds a point of a side where the faces pass through each other by more than the error. */
export function overlapSearch(ladder: Ladder): (side: Side) => Point | undefined {
  const { model, space } = ladder.setting;
  const rounding = (1e-12 * model.nominalStress * model.domain.size) / model.medium.modulus;
  const overlaps = (element: Element, xi: number): boolean => {
    if (ladder.value(jumpOn(model, element, xi, "normal")) > -rounding) return false;
    const jumps = JUMPS.map((quantity) => jumpOn(model, element, xi, quantity));
    const { values, error } = ladder.measure(() => jumps);
    return values[0] < -3 * error - rounding;
  };
  const elementsOn = elementsBySide(space);
  return (side) => {
    for (const element of elementsOn.get(side) ?? []) {
      const xi = evenGrid(8).find((at) => overlaps(element, at));
      if (xi !== undefined) return placeAt(element, xi);
    }
    return undefined;
  };
}
