// The geometry of an element. It is measured from one end of its side, so that the smallest keep all their digits.
//
// A root of the distance from that end runs evenly with xi. With the square root, an element at a tip is the
// quarter-point element, and one further back is its transition element.

import { type Curve, offsetAt, preimages, reversed, velocityAt } from "../../geometry/curve.js";
import type { Side } from "../../geometry/domain.js";
import { combined, minus, norm, type Point, scaled } from "../../geometry/vector.js";
import type { Complex } from "../../numerics/complex.js";
import { curveThrough, type Lens, seenThrough } from "../lenses.js";
import { type Site, stepTo } from "../place.js";
import { type Shape, shapeOf } from "./shape.js";

/** A side, as it leaves one of its vertices. */
export class Branch {
  readonly vertex: number;
  readonly curve: Curve;
  readonly views: readonly { readonly lens: Lens; readonly curve: Curve }[];

  /** `sign` is 1 if it runs the way of the side. */
  constructor(
    readonly side: Side,
    readonly sign: 1 | -1,
    lenses: readonly Lens[],
  ) {
    this.vertex = sign === 1 ? side.start : side.end;
    this.curve = sign === 1 ? side.curve : reversed(side.curve);
    this.views = lenses.map((lens) => ({ lens, curve: curveThrough(lens, this.curve) }));
  }

  /** From the vertex to a site. */
  towards(site: Site): Point {
    return stepTo(site, this.curve.from);
  }
}

/** What an element covers: a range of its branch's parameter, which is that `power` of a linear function of xi. */
export interface Span {
  readonly branch: Branch;
  readonly from: number;
  readonly to: number;
  readonly power: number;
}

export class Element implements Span {
  readonly branch: Branch;
  readonly from: number;
  readonly to: number;
  readonly power: number;
  readonly shape: Shape;
  /** For an ellipse, an estimate. */
  readonly length: number;
  /** The root of the parameter is low + width xi. */
  private readonly low: number;
  private readonly width: number;

  constructor(
    span: Span,
    readonly order: number,
  ) {
    ({ branch: this.branch, from: this.from, to: this.to, power: this.power } = span);
    this.shape = shapeOf(order);
    this.low = this.from ** (1 / this.power);
    this.width = this.to ** (1 / this.power) - this.low;
    this.length = norm(velocityAt(this.branch.curve, (this.from + this.to) / 2)) * (this.to - this.from);
  }

  get side(): Side {
    return this.branch.side;
  }

  /** The branch's parameter. */
  parameterAt(xi: number): number {
    return xi === 0 ? this.from : xi === 1 ? this.to : (this.low + this.width * xi) ** this.power;
  }

  sideParameterAt(xi: number): number {
    return this.branch.sign === 1 ? this.parameterAt(xi) : 1 - this.parameterAt(xi);
  }

  /** The xi of a parameter of the side. It is outside [0, 1] if the element does not hold that point. */
  coordinateOf(t: number): number {
    return ((this.branch.sign === 1 ? t : 1 - t) ** (1 / this.power) - this.low) / this.width;
  }

  siteAt(xi: number): Site {
    const { curve } = this.branch;
    return { anchor: curve.from, offset: offsetAt(curve, this.parameterAt(xi)) };
  }

  /** The derivative of the position with respect to xi, turned to point the way of the side. */
  velocityAt(xi: number): Point {
    const { branch, low, width, power } = this;
    const rate = power * width * (low + width * xi) ** (power - 1);
    return scaled(velocityAt(branch.curve, this.parameterAt(xi)), branch.sign * rate);
  }

  /** From the point at xi to that at xi + step, without the cancellation of a difference. */
  chord(xi: number, step: number): Point {
    const { curve } = this.branch;
    const near = this.low + this.width * xi;
    const far = near + this.width * step;
    let [sum, powered] = [0, 1];
    for (let k = 0; k < this.power; k++, powered *= near) sum = sum * far + powered;
    const change = this.width * step * sum;
    if (curve.kind === "line") return offsetAt(curve, change);
    const [middle, size] = [curve.sweep * (powered + change / 2), 2 * Math.sin((curve.sweep * change) / 2)];
    return combined(-size * Math.sin(middle), curve.u, size * Math.cos(middle), curve.v);
  }

  /** The jump steps up from zero at one end, and back at the other: each is `sense` times `shares` of the nodes' jumps. */
  stepsSeenFrom(site: Site): { away: Point; sense: number; shares: Float64Array }[] {
    const seen = this.branch.towards(site);
    return this.shape.ends.map((shares, end) => ({
      away: minus(seen, this.siteAt(end).offset),
      sense: this.branch.sign * (1 - 2 * end),
      shares,
    }));
  }

  /** The complex xi at which kernels centred at an offset from the vertex are singular. */
  polesOf(offset: Point): Complex[] {
    const { branch, low, width, power } = this;
    const poles: Complex[] = [];
    for (const { lens, curve } of branch.views) {
      for (const [re, im] of preimages(curve, seenThrough(lens, offset), (this.from + this.to) / 2)) {
        if (power === 1) {
          poles.push([(re - low) / width, im / width]);
          continue;
        }
        const [radius, angle] = [(re * re + im * im) ** (0.5 / power), Math.atan2(im, re) / power];
        poles.push([(radius * Math.cos(angle) - low) / width, (radius * Math.sin(angle)) / width]);
      }
    }
    return poles;
  }
}
