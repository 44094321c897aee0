// Quadrature on one element, with the basis already folded into the weights.

import { offsetAt, velocityAt } from "../../geometry/curve.js";
import type { Point } from "../../geometry/vector.js";
import type { Complex } from "../../numerics/complex.js";
import { bernsteinRadius, gauss } from "../../numerics/legendre.js";
import type { Basis } from "./basis.js";
import { convergenceRate, singularities } from "./cell.js";
import type { Element } from "./space.js";

/** Below this rate of convergence a kernel is too close to be interpolated, and the element is cut into panels. */
export const FAR_RATE = 2;
/** A panel is cut until it has this rate. Above the best rate, the growth of the modes sets the number of points. */
const PANEL_RATE = 2.2;
const BEST_RATE = 8;

/**
 * For a function f at node i, the integral of mode f dxi is the sum of modes[i * stride + slot] f_i, and the integral
 * of (the mode's integral) f dt is the same with `integrals`. Slots from `slots` on give nothing.
 */
export interface Rule {
  count: number;
  slots: number;
  stride: number;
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

export function emptyRule(): Rule {
  const none = new Float64Array(0);
  return { count: 0, slots: 0, stride: 0, nodes: none, modes: none, integrals: none };
}

/** Chebyshev's nodes on [0, 1]. */
export function farNode(i: number, count: number): number {
  return Math.sin((Math.PI * (i + 0.5)) / (2 * count)) ** 2;
}

function placeNode({ curve }: Element, t: number, nodes: Float64Array, i: number): void {
  const offset = offsetAt(curve, t);
  const velocity = velocityAt(curve, t);
  nodes[4 * i] = curve.from[0] + offset[0];
  nodes[4 * i + 1] = curve.from[1] + offset[1];
  nodes[4 * i + 2] = velocity[0];
  nodes[4 * i + 3] = velocity[1];
}

type Weights = Pick<Rule, "modes" | "integrals" | "stride">;
const farWeights = new Map<string, Weights>();

/** The integrals of the basis against the Lagrange polynomials of Chebyshev's nodes in t. */
function weightsFor(basis: Basis, count: number, slots: number): Weights {
  const stride = 8 * Math.ceil(slots / 8);
  const key = `${basis.name} ${count} ${stride}`;
  const known = farWeights.get(key);
  if (known) return known;
  const weights = { stride, modes: new Float64Array(count * stride), integrals: new Float64Array(count * stride) };
  const nodes = Array.from({ length: count }, (_, i) => farNode(i, count));
  const barycentric = nodes.map((_, i) => (i % 2 ? -1 : 1) * Math.sin((Math.PI * (i + 0.5)) / count));
  const [modes, integrals] = [new Float64Array(stride), new Float64Array(stride)];
  const degree =
    basis.name === "plain"
      ? count + stride
      : basis.name === "whole"
        ? 2 * (count + stride) + 24
        : 3 * count + 2 * stride + 2;
  const rule = gauss(8 * Math.ceil((degree + 2) / 16));
  rule.nodes.forEach((xi, g) => {
    basis.evaluate(xi, stride, modes, integrals, 0);
    const t = basis.map(xi);
    const slope = basis.slope(xi);
    let sum = 0;
    for (let i = 0; i < count; i++) sum += barycentric[i] / (t - nodes[i]);
    for (let i = 0; i < count; i++) {
      const lagrange = (rule.weights[g] * barycentric[i]) / ((t - nodes[i]) * sum);
      for (let k = 0; k < stride; k++) {
        weights.modes[i * stride + k] += lagrange * modes[k];
        weights.integrals[i * stride + k] += lagrange * slope * integrals[k];
      }
    }
  });
  farWeights.set(key, weights);
  return weights;
}

export class Quadrature {
  private readonly digits: number;
  private readonly farRules = new Map<Element, (Rule | undefined)[]>();
  private readonly near = emptyRule();

  constructor(readonly accuracy: number) {
    this.digits = -Math.log(accuracy);
  }

  /**
   * A rule that interpolates the kernel, for one that converges at `rate` in t. Its size depends on the distance alone,
   * not on the number of modes. It leaves out the slots that give nothing, unless `slots` asks for them.
   */
  far(element: Element, rate: number, slots?: number): Rule {
    const needed = Math.ceil(this.digits / Math.log(rate)) + 1;
    const count = needed > 12 ? 4 * Math.ceil(needed / 4) : needed;
    if (slots !== undefined) return farRule(element, count, slots);
    let rules = this.farRules.get(element);
    if (!rules) this.farRules.set(element, (rules = []));
    const useful = element.basis.isOrthogonal ? Math.min(element.slots, count + 2) : element.slots;
    return (rules[count] ??= farRule(element, count, useful));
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

  /** Fills `rule` with Gauss panels graded towards the singularities. `padding` allows for a wavy integrand. */
  graded(element: Element, points: readonly Singularity[], padding: number, rule: Rule): Rule {
    rule.count = 0;
    rule.slots = rule.stride = element.slots;
    const cover = (low: number, high: number): void => {
      const width = high - low;
      let count = Math.max(this.pointsFor(element, low, width, BEST_RATE, width), 5);
      let [slowest, where] = [PANEL_RATE, NaN];
      for (const point of points) {
        const weight = point.softness ? Math.min(point.softness * width, 1) * width : 1;
        const [re, im] = nearestOf(point, low, high);
        const rate = bernsteinRadius((re - low) / width, im / width);
        if (rate >= PANEL_RATE) count = Math.max(count, this.pointsFor(element, low, width, Math.min(rate, BEST_RATE), weight));
        else if (rate < slowest && weight > 10 * this.accuracy) [slowest, where] = [rate, (re - low) / width];
      }
      if (slowest < PANEL_RATE && width > 1e-15 * low + 1e-30) {
        const cut = low + width * (where < 0.1 ? 0.16 : where > 0.9 ? 0.84 : where);
        cover(low, cut);
        cover(cut, high);
      } else {
        appendPanel(element, low, width, count + Math.ceil(padding * Math.sqrt(width)), rule);
      }
    };
    cover(0, 1);
    return rule;
  }

  /** Gauss's error is rate^(-2 count) times the size of the integrand on the panel's Bernstein ellipse of that rate. */
  private pointsFor({ basis, slots }: Element, low: number, width: number, rate: number, weight: number): number {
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

function farRule(element: Element, count: number, slots: number): Rule {
  const nodes = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) placeNode(element, farNode(i, count), nodes, i);
  const { modes, integrals, stride } = weightsFor(element.basis, count, slots);
  return { count, slots, stride, nodes, modes, integrals };
}

function appendPanel(element: Element, low: number, width: number, count: number, rule: Rule): void {
  const { basis, slots } = element;
  const withRoom = (array: Float64Array, length: number): Float64Array => {
    if (array.length >= length) return array;
    const larger = new Float64Array(2 * length);
    larger.set(array);
    return larger;
  };
  rule.nodes = withRoom(rule.nodes, 4 * (rule.count + count));
  const modes = (rule.modes = withRoom(rule.modes, slots * (rule.count + count)));
  const integrals = (rule.integrals = withRoom(rule.integrals, slots * (rule.count + count)));
  const { nodes, weights } = gauss(count);
  for (let g = 0; g < count; g++, rule.count++) {
    const xi = low + width * nodes[g];
    const at = rule.count * slots;
    placeNode(element, basis.map(xi), rule.nodes, rule.count);
    basis.evaluate(xi, slots, modes, integrals, at);
    const weight = width * weights[g];
    const slope = weight * basis.slope(xi);
    for (let k = at; k < at + slots; k++) {
      modes[k] *= weight;
      integrals[k] *= slope;
    }
  }
}
