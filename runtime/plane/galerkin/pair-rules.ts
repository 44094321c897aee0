// The quadrature of a double integral over two different elements.

import { type Curve, FARTHEST_ANGLE, velocityAt } from "../../geometry/curve.js";
import { angleBetween, distance, dot, minus, plus, type Point, scaled } from "../../geometry/vector.js";
import { smallest } from "../../numerics/arrays.js";
import { bernsteinRadius } from "../../numerics/legendre.js";
import { curveThrough, type Lens, seenThrough } from "../lenses.js";
import { CORNER } from "./basis.js";
import { type Cell, seenFrom, singularities, siteOn } from "./cell.js";
import { emptyRule, FAR_RATE, type Quadrature, type Rule, type Singularity } from "./rules.js";
import type { Element } from "./space.js";

/** A cell through one lens, and a disc that holds it there, with its centre given from the cell's anchor. */
interface View {
  readonly lens: Lens;
  readonly curve: Curve;
  readonly center: Point;
  readonly radius: number;
}

function viewsOf(cell: Cell): View[] {
  return cell.arm.lenses.map((lens) => {
    const [curve, center] = [curveThrough(lens, cell.curve), seenThrough(lens, siteOn(cell, 0.5).offset)];
    return { lens, curve, center, radius: Math.max(distance(center, curve.from), distance(center, curve.to)) };
  });
}

/** A lower bound on the rate of convergence on a cell, for any singular point at least `gap` from its middle. */
function rateBeyond({ curve, radius }: View, gap: number): number {
  if (gap <= 0) return 1;
  if (curve.kind === "line") return bernsteinRadius(0.5 + gap / (2 * radius), 0);
  const angle = Math.log1p(
    gap / Math.sqrt(Math.max(dot(curve.u, curve.u), dot(curve.v, curve.v)) + Math.abs(dot(curve.u, curve.v))),
  );
  return bernsteinRadius(0.5 + Math.min(angle, FARTHEST_ANGLE) / curve.sweep, 0);
}

/** Below this angle in xi between two elements that touch, no one rule on b suits all of a at a fair cost. */
const NARROW = 0.25;

/** The rules for a pair. They hold until the next is asked for. */
interface Pairing {
  readonly outer: Rule;
  /** Absent if each node of the outer rule needs its own. */
  readonly inner: Rule | undefined;
  /** The anchor of a less that of b. */
  readonly shift: Point;
}

export class PairRules {
  private readonly buffers = [emptyRule(), emptyRule()];
  private readonly views = new Map<Element, readonly View[]>();

  constructor(private readonly quadrature: Quadrature) {}

  /** `a` should be the shorter, so that the integral over `b` is smooth along most of it. */
  between(a: Element, b: Element, hasForces: boolean): Pairing {
    const { quadrature } = this;
    const shift = minus(a.arm.anchor, b.arm.anchor);
    const viewsA = this.views.get(a) ?? this.viewed(a);
    const viewsB = this.views.get(b) ?? this.viewed(b);
    let rateA = Infinity;
    let rateB = Infinity;
    for (let k = 0; k < viewsA.length; k++) {
      const apart = distance(plus(seenThrough(viewsA[k].lens, shift), viewsA[k].center), viewsB[k].center);
      rateA = Math.min(rateA, rateBeyond(viewsA[k], apart - viewsB[k].radius));
      rateB = Math.min(rateB, rateBeyond(viewsB[k], apart - viewsA[k].radius));
    }
    const spread = rateB >= FAR_RATE ? undefined : spreadBetween(a, b);

    let outer: Rule;
    let inner: Rule | undefined;
    if (spread !== undefined && spread >= NARROW) {
      outer = quadrature.graded(a, endsOf(b, a, hasForces, spread), 0, this.buffers[0]);
      inner = quadrature.graded(b, endsOf(a, b, hasForces, spread), 0, this.buffers[1]);
    } else {
      // The integral over b is analytic along a, however close they run, except where a passes an end of b.
      outer =
        rateA >= FAR_RATE
          ? quadrature.far(a, rateA)
          : quadrature.graded(a, endsOf(b, a, hasForces), wavesOf(b, a), this.buffers[0]);
      inner = rateB >= FAR_RATE ? quadrature.far(b, rateB) : undefined;
    }
    return { outer, inner, shift };
  }

  private viewed(element: Element): readonly View[] {
    const views = viewsOf(element);
    this.views.set(element, views);
    return views;
  }
}

/** The node at which two elements touch, if there is just one. */
export function sharedNode({ nodes: a }: Element, { nodes: b }: Element): number | undefined {
  const isFirst = a[0] === b[0] || a[0] === b[1];
  const isSecond = a[1] === b[0] || a[1] === b[1];
  return isFirst === isSecond ? undefined : a[Number(isSecond)];
}

/** If two elements touch at one node, the least angle in xi at which each sees the other from it. */
export function spreadBetween(a: Element, b: Element): number | undefined {
  const shared = sharedNode(a, b);
  if (shared === undefined) return undefined;
  const leaving = ({ nodes }: Element, curve: Curve): Point =>
    nodes[0] === shared ? velocityAt(curve, 0) : scaled(velocityAt(curve, 1), -1);
  const turning = (curve: Curve): number => Math.abs(angleBetween(velocityAt(curve, 0), velocityAt(curve, 1)));
  const angle = smallest(a.arm.lenses, (lens) => {
    const [own, other] = [curveThrough(lens, a.curve), curveThrough(lens, b.curve)];
    return Math.abs(angleBetween(leaving(a, own), leaving(b, other))) - (turning(own) + turning(other)) / 2;
  });
  return a.basis === CORNER && a.nodes[0] === shared ? angle / 3 : angle;
}

/** The ends of `other` as singularities on `own`. With `spread`, all of `other` between them counts too. */
function endsOf(other: Element, own: Element, hasForces: boolean, spread?: number): Singularity[] {
  return [0, 1].flatMap((end): Singularity[] => {
    const found = singularities(own, seenFrom(own, siteOn(other, end))).map((t) => ({ xi: own.basis.invert(t) }));
    const shared = own.nodes.indexOf(other.nodes[end]);
    if (shared < 0) return found;
    // Round a vertex d theta is like 1 / r, while the other channels are at worst like ln r.
    const isHard = hasForces && shared === 0 && own.from === 0;
    const softness = isHard ? Infinity : Math.max(own.length / other.length, 1) * (spread ? 4 : other.slots);
    return [{ xi: [shared, 0], softness, spread }, ...found.filter(({ xi }) => distance(xi, [shared, 0]) > 0.01)];
  });
}

/** Where `own` runs alongside `other`, the integral over that has the waves of its modes, which take more points. */
function wavesOf(other: Element, own: Element): number {
  const isAlongside = [0.05, 0.5, 0.95].some((t) =>
    singularities(other, seenFrom(other, siteOn(own, t))).some(([re, im]) => Math.abs(im) < 1.5 * Math.min(re, 1 - re)),
  );
  return isAlongside ? other.slots : 0;
}
