// The cracks that the Green's function holds, each as one straight cut between two tips.

import { type Line, line } from "../../geometry/curve.js";
import { isCrack, type Side } from "../../geometry/domain.js";
import { distance, minus, type Point, unit } from "../../geometry/vector.js";
import { groupedBy } from "../../numerics/arrays.js";
import { jumpingRows, type Model } from "../model.js";

export interface Slit {
  readonly name: string;
  /** From start to end. There are several where a load breaks. */
  readonly sides: readonly Side[];
  readonly chord: Line;
  readonly tangent: Point;
  readonly halfLength: number;
  /** The components that jump, as places among the medium's axes. */
  readonly open: readonly number[];
}

export function slitsOf(model: Model): Slit[] {
  return groupedBy(model.domain.sides.filter(isCrack), ({ figure }) => figure.name).map((sides) => {
    const [from, to] = [sides[0].curve.from, sides[sides.length - 1].curve.to];
    return {
      name: sides[0].figure.name,
      sides,
      chord: line(from, to),
      tangent: unit(minus(to, from)),
      halfLength: distance(from, to) / 2,
      open: jumpingRows(model, sides[0]),
    };
  });
}

/** A point of one of a slit's sides is at x = a cos(angle) from its middle, so the angle is 0 at its end. */
export function angleOn({ chord, halfLength }: Slit, { curve }: Side, t: number): number {
  const length = distance(curve.from, curve.to);
  const [behind, ahead] = [
    distance(chord.from, curve.from) + t * length,
    distance(chord.to, curve.to) + (1 - t) * length,
  ];
  return 2 * Math.atan2(Math.sqrt(ahead / halfLength), Math.sqrt(behind / halfLength));
}
