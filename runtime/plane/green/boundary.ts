// The nodes of the boundary. Each has a displacement and a force, of which supports and loads give one half.

import { offsetAt, velocityAt } from "../../geometry/curve.js";
import { norm, type Point } from "../../geometry/vector.js";
import { axisVector } from "../../material/medium.js";
import { addScaled, inner } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import { loadedSide, type Model } from "../model.js";
import { pointOf } from "../place.js";
import { remoteDisplacement } from "../remote-displacement.js";
import { displacementWith, prescribedAt } from "../restraints.js";
import { extension } from "../rigid.js";
import type { Element, Mesh } from "./mesh.js";
import type { Target } from "./quadrature.js";

/** Its state is [u; f], where f is the force for each unit of the element's parameter. */
export interface Node {
  readonly target: Target;
  readonly point: Point;
  /** Its weight in the element's Gauss rule, and the length that it stands for. */
  readonly weight: number;
  readonly length: number;
  readonly known: readonly number[];
  /** What each of its unknowns adds to the state. */
  readonly unknown: readonly (readonly number[])[];
}

export class Boundary {
  readonly elements: readonly Element[];
  /** Element by element. */
  readonly nodes: readonly Node[];
  /** The number of components, and of unknowns at a node. */
  readonly size: number;
  /** The elements that have a load or a support. */
  readonly forced: ReadonlySet<Element>;

  /** `level` is the remote temperature at the origin. */
  constructor(
    model: Model,
    readonly mesh: Mesh,
    level: number,
  ) {
    const { axes, modulus } = model.medium;
    const isHeld = model.balance.held.length > 0;
    const remote = isHeld ? remoteDisplacement(model, level) : undefined;
    const own = (vector: readonly number[], factor: number): number[] => axes.map((axis) => factor * vector[axis]);
    const none = axes.map(() => 0);
    this.size = axes.length;
    this.elements = mesh.flat();
    this.forced = new Set(
      this.elements.filter(({ side }) => {
        const { traction, restraints } = loadedSide(model, side);
        return traction !== undefined || restraints.length > 0;
      }),
    );
    this.nodes = this.elements.flatMap((element) => {
      const { side, t0, t1, curve, count } = element;
      const { traction, restraints } = loadedSide(model, side);
      const { nodes, weights } = gauss(count);
      return [...nodes].map((xi, g): Node => {
        const target = { anchor: curve.from, offset: offsetAt(curve, xi), node: { element, xi } };
        const [point, t, speed] = [pointOf(target), t0 + xi * (t1 - t0), norm(velocityAt(curve, xi))];
        const prescribed = restraints.map((restraint) => {
          const { direction, value } = prescribedAt(restraint, side, t);
          return { direction, value: value - (remote ? inner(remote(point), direction) : 0) };
        });
        const fixed = extension(
          [],
          prescribed.map(({ direction }) => direction),
        );
        return {
          target,
          point,
          weight: weights[g],
          length: weights[g] * speed,
          known: [...own(displacementWith(prescribed), 1), ...(traction ? own(traction(t), speed) : none)],
          unknown: [
            ...extension(fixed, axes.map(axisVector)).map((direction) => [...own(direction, 1), ...none]),
            ...fixed.map((direction) => [...none, ...own(direction, modulus)]),
          ],
        };
      });
    });
  }

  get unknowns(): number {
    return this.size * this.nodes.length;
  }

  /** Turns weights on all the states into weights on the unknowns, in a row of some length whose last entry is the rest. */
  reduced(weights: Float64Array, length: number): Float64Array {
    const { size } = this;
    const row = new Float64Array(length);
    this.nodes.forEach(({ known, unknown }, node) => {
      const first = 2 * size * node;
      for (let j = 0; j < 2 * size; j++) {
        const weight = weights[first + j];
        row[length - 1] += weight * known[j];
        for (let k = 0; k < size; k++) row[size * node + k] += weight * unknown[k][j];
      }
    });
    return row;
  }

  statesOf(solution: Float64Array): number[][] {
    return this.nodes.map(({ known, unknown }, node) => {
      const state = [...known];
      unknown.forEach((direction, k) => {
        addScaled(state, solution[this.size * node + k], direction);
      });
      return state;
    });
  }
}
