// Rules that integrate a kernel times a polynomial over an element to rounding, however near the target is.

import { offsetAt, part, preimages, velocityAt } from "../../geometry/curve.js";
import { minus, type Point } from "../../geometry/vector.js";
import { smallest } from "../../numerics/arrays.js";
import type { Complex } from "../../numerics/complex.js";
import { bernsteinRadius, gauss } from "../../numerics/legendre.js";
import { logShifts } from "../../numerics/log-shifts.js";
import { curveThrough, type Lens, seenThrough } from "../lenses.js";
import { type Place, stepTo } from "../place.js";
import type { Element } from "./mesh.js";

/** A place, which may be a node of the boundary. */
export interface Target extends Place {
  readonly node?: { readonly element: Element; readonly xi: number };
}

/**
 * Takes a point of a rule, with the step from it to the target and the element's velocity there. On the target's own
 * element, `logShift` must be added to ln r.
 */
export type Visitor = (xi: number, weight: number, step: Point, velocity: Point, logShift: number) => void;

/** The natural logarithm of the accuracy. */
const FOLDS = 31;
const LEAST_RADIUS = 2.5;
/** A panel this narrow that is still too near a singularity holds nothing of a logarithm's integral. */
const NARROWEST = 2 ** -46;

/** Gauss panels on [0, 1] for a polynomial of some degree times a function with these singularities. */
export function gradedRule(
  singularities: readonly Complex[],
  degree: number,
  visit: (xi: number, weight: number) => void,
): void {
  const cover = (low: number, width: number): void => {
    const radius = smallest(singularities, ([re, im]) => bernsteinRadius((re - low) / width, im / width));
    if (radius >= LEAST_RADIUS) {
      const { nodes, weights } = gauss(Math.ceil((degree + 1 + FOLDS / Math.log(radius)) / 2));
      for (let g = 0; g < nodes.length; g++) visit(low + width * nodes[g], width * weights[g]);
    } else if (width > NARROWEST) {
      cover(low, width / 2);
      cover(low + width / 2, width / 2);
    }
  };
  cover(0, 1);
}

export function integrate(
  element: Element,
  target: Target,
  lenses: readonly Lens[],
  degree: number,
  visit: Visitor,
): void {
  const { curve } = element;
  if (target.node?.element === element) {
    integrateOwn(element, target.node.xi, degree, visit);
    return;
  }
  const offset = stepTo(target, curve.from);
  const singularities = lenses.flatMap((lens) => preimages(curveThrough(lens, curve), seenThrough(lens, offset), 0.5));
  gradedRule(singularities, degree, (xi, weight) => {
    visit(xi, weight, minus(offset, offsetAt(curve, xi)), velocityAt(curve, xi), 0);
  });
}

/** From the node to either end, ln r is the logarithm of the parameter, which has weights of its own, and a smooth rest. */
function integrateOwn({ curve }: Element, node: number, degree: number, visit: Visitor): void {
  const count = degree + (curve.kind === "line" ? 1 : 10);
  const { nodes, weights } = gauss(count);
  const shifts = logShifts(count);
  for (const end of [0, 1]) {
    const half = part(curve, node, end, [0, 0], curve.kind === "line" ? offsetAt(curve, end - node) : curve.to);
    nodes.forEach((share, g) => {
      const xi = node + share * (end - node);
      const step = minus([0, 0], offsetAt(half, share));
      visit(xi, weights[g] * Math.abs(end - node), step, velocityAt(curve, xi), shifts[g]);
    });
  }
}
