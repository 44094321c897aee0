// What is known and what is sought at each node.
//
// A node has a jump w, left less right, which on a boundary is the displacement; and a force f for each unit of xi,
// which on a crack is zero. Both are stored as [w; f], over the medium's axes.

import { isCrack } from "../../geometry/domain.js";
import { norm, type Point, unit } from "../../geometry/vector.js";
import { axisVector, padded } from "../../material/medium.js";
import { addScaled, clamp, inner } from "../../numerics/arrays.js";
import { jumpingRows, loadedSide, type Model } from "../model.js";
import { pointOf } from "../place.js";
import { displacementWith, prescribedAt } from "../restraints.js";
import { extension } from "../rigid.js";
import type { Element } from "./element.js";
import type { Target } from "./quadrature.js";

export interface Node {
  readonly element: Element;
  readonly xi: number;
  readonly target: Target;
  /** Its share of the element's range of xi, and the length for each unit of xi. */
  readonly weight: number;
  readonly speed: number;
  readonly tangent: Point;
  /** The traction on the right normal. */
  readonly load: readonly number[];
  /** [w; f] is `known` plus each unknown times its mode. */
  readonly known: Float64Array;
  readonly modes: readonly Float64Array[];
  /** The number of its first unknown, and of its first equation. */
  readonly offset: number;
}

export function unknownsOn(model: Model, { side, order }: Pick<Element, "side" | "order">): number {
  return (order + 1) * jumpingRows(model, side).length;
}

/** By element. `far` is the displacement of the remote state, which supports must take back. */
export function nodesOf(model: Model, elements: readonly Element[], far: (point: Point) => number[]): Node[][] {
  const { axes, modulus } = model.medium;
  const none = axes.map(() => 0);
  const own = (vector: readonly number[]): number[] => axes.map((axis) => vector[axis]);
  let count = 0;
  return elements.map((element) => {
    const { side, shape } = element;
    const { traction, restraints, continuous } = loadedSide(model, side);
    const jumping = axes.filter((axis) => !continuous.includes(axis)).map(axisVector);
    // A load or a support may jump at a vertex, so it is not read within rounding of one.
    const margin = (20 * model.domain.precision * (element.to - element.from)) / element.length;
    return [...shape.nodes].map((xi, k): Node => {
      const t = clamp(element.sideParameterAt(xi), margin, 1 - margin);
      const target = { ...element.siteAt(xi), on: { element, xi } };
      const velocity = element.velocityAt(xi);
      const speed = norm(velocity);
      const load = own(traction?.(t) ?? padded([]));
      const prescribed = restraints.map((restraint) => {
        const { direction, value } = prescribedAt(restraint, side, t);
        return { direction, value: value - inner(direction, far(pointOf(target))) };
      });
      const held = extension(
        [],
        prescribed.map(({ direction }) => direction),
      );
      const free = held.length > 0 ? extension(held, jumping) : jumping;
      const force = [...none];
      for (const direction of isCrack(side) ? [] : free.map(own))
        addScaled(force, speed * inner(direction, load), direction);
      const modes = [
        ...free.map((direction) => Float64Array.of(...own(direction), ...none)),
        ...held.map((direction) => Float64Array.of(...none, ...own(direction).map((x) => x * modulus))),
      ];
      const known = Float64Array.of(...own(displacementWith(prescribed)), ...force);
      const offset = count;
      count += modes.length;
      const weight = shape.weights[k];
      return { element, xi, target, weight, speed, tangent: unit(velocity), load, known, modes, offset };
    });
  });
}
