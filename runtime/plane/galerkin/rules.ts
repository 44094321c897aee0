// Quadrature on one element, with the basis already folded into the weights.

import { writePlace } from "../../geometry/curve.js";
import type { Point } from "../../geometry/vector.js";
import { clamp } from "../../numerics/arrays.js";
import type { Complex } from "../../numerics/complex.js";
import { bernsteinRadius, gauss, type GaussRule } from "../../numerics/legendre.js";
import { cached } from "../../numerics/maps.js";
import { convergenceRate, singularities } from "./cell.js";
import type { Element } from "./space.js";

export const FINEST_QUADRATURE = 2e-16;
/** Below this rate of convergence a kernel is too close for one rule, and the element is cut into panels. */
export const FAR_RATE = 2;
/** A panel is cut until it has this rate. Above the best rate, the growth of the modes sets the number of points. */
const PANEL_RATE = 2.2;
const BEST_RATE = 8;

/**
 * For a function f at node i, the integral of mode f dxi is the sum of modes[i * slots + slot] f_i, and the integral
 * of (the mode's integral) f dt is the same with `integrals`. Slots from `slots` on give nothing.
 */
export interface Rule {
  count: number;
  slots: number;
  /** The parameter t of each node. */
  parameters: number[];
  /** Four numbers a node: x and y from the element's anchor, and their derivatives with respect to t. */
  nodes: Float64Array;
  modes: Float64Array;
  integrals: Float64Array;
}

/** A point where the integrand is singular, as a complex xi. */
export interface Singularity {
  readonly xi: Complex;
  /** Set at an end of the element where the integrand is like min(softness x, 1) ln x, so that small panels matter little. */
  readonly softness?: number;
  /** Set if singular points also run out from that end, at this angle to the element or more. */
  readonly spread?: number;
}

/** A rule without nodes, but with room for some. */
export function emptyRule(slots: number = 0, room: number = 0): Rule {
  const [nodes, modes, integrals] = [4, slots, slots].map((size) => new Float64Array(size * room));
  return { count: 0, slots, parameters: [], nodes, modes, integrals };
}

export class Quadrature {
  /** The natural logarithm of 1 / accuracy. */
  readonly digits: number;
  private readonly farRules = new Map<Element, (Rule | undefined)[]>();
  private readonly near = emptyRule();

  constructor(readonly accuracy: number) {
    this.digits = -Math.log(accuracy);
  }

  /** A rule for a kernel that polynomials in t converge to at `rate`. Its size follows the distance, not the modes. */
  far(element: Element, rate: number): Rule {
    const own = this.digits / Math.log(rate);
    // However far its point is, a ring's kernel has a few powers of the radius.
    const terms = Math.ceil(clamp(this.digits / Math.log(element.radiusRate), own, own + 2)) + 1;
    let rules = this.farRules.get(element);
    if (!rules) this.farRules.set(element, (rules = []));
    // Sharing rules between similar distances costs less than making one for each.
    const shared = terms > 12 ? 4 * Math.ceil(terms / 4) : terms;
    return (rules[shared] ??= farRule(element, shared));
  }

  /** A rule for a kernel centred on a point, given from the element's anchor. It holds until the next call. */
  about(element: Element, point: Point): Rule {
    const points = singularities(element, point);
    const rate = convergenceRate(points);
    if (rate >= FAR_RATE) return this.far(element, rate);
    return this.graded(
      element,
      points.map((t) => ({ xi: element.basis.invert(t) })),
      0,
      this.near,
    );
  }

  /** Whether a rule from `about` outlasts the next call. */
  isKept(rule: Rule): boolean {
    return rule !== this.near;
  }

  /** Fills `rule` with Gauss panels graded towards the singularities. `padding` allows for a wavy integrand. */
  graded(element: Element, points: readonly Singularity[], padding: number, rule: Rule): Rule {
    rule.count = 0;
    rule.slots = element.slots;
    this.appendGraded(element, points, padding, rule, 0, 1);
    return rule;
  }

  /** The same over a range of xi, after the nodes that the rule has. */
  appendGraded(
    element: Element,
    points: readonly Singularity[],
    padding: number,
    rule: Rule,
    from: number,
    to: number,
  ): void {
    const cover = (low: number, high: number): void => {
      const width = high - low;
      let count = Math.max(this.pointsFor(element, low, width, BEST_RATE, width), 5);
      let [slowest, where] = [PANEL_RATE, NaN];
      for (const point of points) {
        const weight = point.softness ? Math.min(point.softness * width, 1) * width : 1;
        const [re, im] = nearestOf(point, low, high);
        const rate = bernsteinRadius((re - low) / width, im / width);
        if (rate >= PANEL_RATE)
          count = Math.max(count, this.pointsFor(element, low, width, Math.min(rate, BEST_RATE), weight));
        else if (rate < slowest && weight > 10 * this.accuracy) [slowest, where] = [rate, (re - low) / width];
      }
      if (slowest < PANEL_RATE && width > 1e-15 * low + 1e-30) {
        const cut = low + width * (where < 0.1 ? 0.16 : where > 0.9 ? 0.84 : where);
        cover(low, cut);
        cover(cut, high);
      } else {
        appendPanel(element, low, width, gauss(count + Math.ceil(padding * Math.sqrt(width))), rule);
      }
    };
    cover(from, to);
  }

  /** Gauss's error is rate^(-2 count) times the size of the integrand on the panel's Bernstein ellipse of that rate. */
  pointsFor({ basis, slots }: Element, low: number, width: number, rate: number, weight: number): number {
    const middle = low + width / 2;
    const [major, minor] = [(width * (rate + 1 / rate)) / 4, (width * (rate - 1 / rate)) / 4];
    const growth = Math.max(basis.growth(middle + (middle < 0.5 ? -major : major), 0), basis.growth(middle, minor));
    return Math.ceil((this.digits + Math.log(weight) + (slots + 1) * growth) / (2 * Math.log(rate))) + 1;
  }
}

/** The singular point that most troubles a panel. On a ray, it is at the geometric mean of the panel's ends. */
function nearestOf({ xi, spread = Math.PI }: Singularity, low: number, high: number): Complex {
  if (spread >= Math.PI / 2) return xi;
  const reach = Math.sqrt((low - xi[0]) * (high - xi[0])) * Math.cos(spread);
  return [xi[0] + (xi[0] === 0 ? reach : -reach) * Math.cos(spread), reach * Math.sin(spread)];
}

/** By basis, slots and terms. Only the places of the nodes differ between elements. */
const patterns = new Map<string, Rule>();

function farRule(element: Element, terms: number): Rule {
  const { basis, curve } = element;
  const { count, slots, parameters, modes, integrals } = cached(
    patterns,
    `${basis.name} ${element.slots} ${terms}`,
    () => {
      const gaussian = basis.ruleFor(terms, element.slots);
      const rule = emptyRule(gaussian.slots, gaussian.nodes.length);
      appendPanel(element, 0, 1, gaussian, rule);
      return rule;
    },
  );
  const nodes = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) writePlace(curve, parameters[i], nodes, 4 * i);
  return { count, slots, parameters, nodes, modes, integrals };
}

function withRoom(array: Float64Array, length: number): Float64Array {
  if (array.length >= length) return array;
  const larger = new Float64Array(2 * length);
  larger.set(array);
  return larger;
}

export function appendPanel(
  { basis, curve }: Element,
  low: number,
  width: number,
  gaussian: GaussRule,
  rule: Rule,
): void {
  const { slots } = rule;
  const total = rule.count + gaussian.nodes.length;
  const nodes = (rule.nodes = withRoom(rule.nodes, 4 * total));
  const modes = (rule.modes = withRoom(rule.modes, slots * total));
  const integrals = (rule.integrals = withRoom(rule.integrals, slots * total));
  for (let g = 0, i = rule.count; i < total; g++, i++) {
    const xi = low + width * gaussian.nodes[g];
    const t = (rule.parameters[i] = basis.map(xi));
    writePlace(curve, t, nodes, 4 * i);
    basis.evaluate(xi, slots, modes, integrals, i * slots);
    const weight = width * gaussian.weights[g];
    const slope = weight * basis.slope(xi);
    for (let k = i * slots; k < (i + 1) * slots; k++) {
      modes[k] *= weight;
      integrals[k] *= slope;
    }
  }
  rule.count = total;
}
