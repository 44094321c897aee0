// Quadrature for elements that touch, when the kernel is A ln d + B with smooth A and B that are only known together.
//
// The square of two elements is cut into triangles from the node that they share. In each, the outer point lies at rho
// from that apex and the inner one within rho of it, so that d is a power of rho times a smooth function. A Gauss rule
// then takes the logarithm exactly, once a shift is added to it at each node. An element and itself make one triangle
// and its transpose, with one more logarithm where the inner point reaches the outer one.

import { velocityAt } from "../../../geometry/curve.js";
import { distance, type Point } from "../../../geometry/vector.js";
import { clamp, largest, smallest, total } from "../../../numerics/arrays.js";
import type { Complex } from "../../../numerics/complex.js";
import { bernsteinRadius, gauss } from "../../../numerics/legendre.js";
import { logShifts } from "../../../numerics/log-shifts.js";
import { CORNER, TIP } from "../basis.js";
import { placeAt, seenFrom, singularities, siteOn } from "../cell.js";
import { appendPanel, emptyRule, type Quadrature, type Rule, type Singularity } from "../rules.js";
import type { Element } from "../space.js";

/** An element, and the xi at which it touches the other. */
export interface Leg {
  readonly element: Element;
  readonly apex: number;
}

/** A rule with the shifts of its first nodes. The others have none. */
export interface ShiftedRule {
  readonly rule: Rule;
  readonly shifts: number[];
}

/** The mesh leaves B at least this rate on any element, and a point at this xi has it. */
const MESH_RATE = 3;
const MESH_POINT: Complex = [0.5, 2 / 3];

function powerOf({ basis }: Element): number {
  return basis === CORNER ? 3 : basis === TIP ? 2 : 1;
}

/** The degree in xi of the highest mode's integral, times dt/dxi. */
function degreeOf(element: Element): number {
  return element.basis === TIP ? 2 * element.slots - 2 : element.slots + powerOf(element) - 2;
}

/** Each rule holds until the next of its kind is asked for. */
export class Triangles {
  private readonly outerRule: ShiftedRule = { rule: emptyRule(), shifts: [] };
  private readonly innerRule: ShiftedRule = { rule: emptyRule(), shifts: [] };

  constructor(private readonly quadrature: Quadrature) {}

  outer(own: Leg, other: Leg): ShiftedRule {
    const { element, apex } = own;
    const result = cleared(this.outerRule, element);
    // At an apex on the axis the kernel is homogeneous in rho, and has no logarithm of it.
    const isOnAxis = placeAt(element, apex)[0] === 0;
    const reach = isOnAxis ? 0 : this.addLogPanel(result, [own, other], 1, apex === 0 ? powerOf(element) : 1);
    if (reach === 1) return result;
    const asOwn = ([re, im]: Complex, leg: Leg): Complex => [leg.apex === apex ? re : 1 - re, im];
    const points = [own, other].flatMap((leg) => axisCrossings(leg.element).map((xi) => asOwn(xi, leg)));
    const troubles = [...points, MESH_POINT].filter((xi) => !isOnAxis || distance(xi, [apex, 0]) > 1e-6);
    if (!isOnAxis) troubles.push([apex, 0]);
    const [from, to] = apex === 0 ? [reach, 1] : [0, 1 - reach];
    this.quadrature.appendGraded(
      element,
      troubles.map(singularAt),
      degreeOf(other.element) / 2 + 2,
      result.rule,
      from,
      to,
    );
    return result;
  }

  /** On the other element, for an outer point at rho that lies at `point` from that element's anchor. */
  inner({ element, apex }: Leg, rho: number, point: Point): ShiftedRule {
    const result = cleared(this.innerRule, element);
    const points = singularities(element, point).map((t) => singularAt(element.basis.invert(t)));
    const [from, to] = apex === 0 ? [0, rho] : [1 - rho, 1];
    this.quadrature.appendGraded(element, points, 0, result.rule, from, to);
    return result;
  }

  /** On an element from its start to its own point at xi. */
  before(element: Element, xi: number): ShiftedRule {
    const result = cleared(this.innerRule, element);
    const t = element.basis.map(xi);
    const images = (element.curve.kind === "line" ? [] : singularities(element, seenFrom(element, siteOn(element, t))))
      .filter((other) => distance(other, [t, 0]) > 1e-6)
      .map((other) => element.basis.invert(other));
    const room = Math.min(
      xi,
      smallest(images, (image) => distance(image, [xi, 0])),
    );
    const rest = xi - this.addLogPanel(result, [{ element, apex: xi }], room, 1);
    if (rest > 0)
      this.quadrature.appendGraded(element, [[xi, 0] as const, ...images].map(singularAt), 0, result.rule, 0, rest);
    return result;
  }

  /**
   * A panel on the first leg from its apex, forwards only from xi = 0, for `power` times the logarithm. A is singular on
   * the axis, so it keeps within half the radius on every leg. Returns its width, which is at most `room`.
   */
  private addLogPanel({ rule, shifts }: ShiftedRule, legs: readonly Leg[], room: number, power: number): number {
    const [{ element, apex }] = legs;
    const [radius] = placeAt(element, apex);
    const extentOf = (width: number): number =>
      largest(legs, (leg) => {
        const { basis, length } = leg.element;
        return length * Math.abs(basis.map(leg.apex + (leg.apex === 0 ? width : -width)) - basis.map(leg.apex));
      });
    let width = room;
    while (extentOf(width) > radius / 2 && width > 1e-30) width *= 0.7;

    const turning = largest(legs, ({ element: { curve } }) => (curve.kind === "arc" ? curve.sweep : 0));
    const rate = Math.min(bernsteinRadius(radius / extentOf(width), 0), (4 * Math.PI) / turning);
    const { digits } = this.quadrature;
    const degree = total(legs, (leg) => degreeOf(leg.element));
    const terms = (largest(legs, (leg) => powerOf(leg.element)) * digits) / Math.log(rate);
    // The shifted rule interpolates A, so it has half the degree that it has for B.
    const count = Math.ceil(Math.max(degree + terms, (degree + digits / Math.log(MESH_RATE)) / 2)) + legs.length;
    appendPanel(element, apex === 0 ? 0 : apex - width, width, gauss(count), rule);
    const table = logShifts(count);
    for (let j = 0; j < count; j++) shifts.push(power * table[apex === 0 ? j : count - 1 - j]);
    return width;
  }
}

function cleared(shifted: ShiftedRule, { slots }: Element): ShiftedRule {
  shifted.rule.count = shifted.shifts.length = 0;
  shifted.rule.slots = slots;
  return shifted;
}

function singularAt(xi: Complex): Singularity {
  return { xi };
}

/** The nearest complex xi at which x is zero. */
function axisCrossings({ curve, arm, basis }: Element): Complex[] {
  const start = arm.anchor[0] + curve.from[0];
  if (curve.kind === "line") {
    const t = -start / velocityAt(curve, 0)[0];
    return Math.abs(t) < 1e3 ? [basis.invert([t, 0])] : [];
  }
  const { u, v, sweep } = curve;
  const cosine = (u[0] - start) / Math.hypot(u[0], v[0]);
  const [along, across] = [Math.acos(clamp(cosine, -1, 1)), Math.acosh(Math.max(Math.abs(cosine), 1))];
  return [-along, along].map((angle) => {
    const crossing = Math.atan2(v[0], u[0]) + angle;
    const nearest = crossing - 2 * Math.PI * Math.round((crossing - sweep / 2) / (2 * Math.PI));
    // A cell that starts on the axis crosses it at exactly 0, which a root would magnify the rounding of.
    return basis.invert(start === 0 && Math.abs(nearest) < 1e-7 ? [0, 0] : [nearest / sweep, across / sweep]);
  });
}
