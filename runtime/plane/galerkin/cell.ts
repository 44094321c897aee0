// A cell is the geometry of one element. Each is measured from the nearer vertex of its side, its anchor, and runs away
// from it, so that cells graded into a corner keep their full relative accuracy however small they are.

import { type Curve, fociOf, offsetAt, part, preimages, reversed, velocityAt } from "../../geometry/curve.js";
import type { Side } from "../../geometry/domain.js";
import { minus, norm, plus, type Point } from "../../geometry/vector.js";
import { smallest } from "../../numerics/arrays.js";
import type { Complex } from "../../numerics/complex.js";
import { bernsteinRadius } from "../../numerics/legendre.js";
import { curveThrough, type Lens, seenThrough } from "../lenses.js";
import { pointOf, type Site, stepTo } from "../place.js";
import { type Basis, PLAIN } from "./basis.js";

/** A side as seen from one of its ends. */
export interface Arm {
  readonly side: Side;
  readonly vertex: number;
  readonly anchor: Point;
  /** 1 if it runs the way of the side. The jump of a cell that runs the other way has the opposite sign. */
  readonly sign: 1 | -1;
  /** The side's curve, directed away from the anchor and moved to put the anchor at the origin. */
  readonly curve: Curve;
  /** The basis of the cell that touches the anchor. */
  readonly basis: Basis;
  readonly lenses: readonly Lens[];
}

export interface Cell {
  readonly arm: Arm;
  /** Its range of the arm's parameter. */
  readonly from: number;
  readonly to: number;
  readonly basis: Basis;
  /** Relative to the anchor. */
  readonly curve: Curve;
  /** Its length, or for an ellipse an estimate of it. */
  readonly length: number;
  /** How many of the order's modes it does without. */
  readonly spared?: number;
}

export function armOf(side: Side, sign: 1 | -1, basis: Basis, lenses: readonly Lens[]): Arm {
  const directed = sign === 1 ? side.curve : reversed(side.curve);
  const curve: Curve = { ...directed, from: [0, 0], to: offsetAt(directed, 1) };
  return { side, sign, basis, lenses, curve, anchor: directed.from, vertex: sign === 1 ? side.start : side.end };
}

export function cellOf(arm: Arm, from: number, to: number): Cell {
  const curve = part(arm.curve, from, to);
  return { arm, from, to, curve, basis: from === 0 ? arm.basis : PLAIN, length: norm(velocityAt(curve, 0.5)) };
}

export function siteOn(cell: Cell, t: number): Site {
  return { anchor: cell.arm.anchor, offset: plus(cell.curve.from, offsetAt(cell.curve, t)) };
}

/** The point of a cell at xi. */
export function placeAt(cell: Cell, xi: number): Point {
  return pointOf(siteOn(cell, cell.basis.map(xi)));
}

/** A site relative to a cell's anchor. */
export function seenFrom(cell: Cell, site: Site): Point {
  return stepTo(site, cell.arm.anchor);
}

/** The parameter of the side at a parameter of the cell. */
export function sideParameter({ arm, from, to }: Cell, t: number): number {
  const along = from + (to - from) * t;
  return arm.sign === 1 ? along : 1 - along;
}

/** The parameter of the cell at a parameter of its side. */
export function cellParameter({ arm, from, to }: Cell, t: number): number {
  return ((arm.sign === 1 ? t : 1 - t) - from) / (to - from);
}

/** The complex parameters of a cell at which a kernel centred on a point, given relative to the anchor, is singular. */
export function singularities(cell: Cell, point: Point): Complex[] {
  const { curve, arm } = cell;
  const offset = minus(point, curve.from);
  if (arm.lenses.length === 1) return preimages(curve, offset, 0.5);
  return arm.lenses.flatMap((lens) => preimages(curveThrough(lens, curve), seenThrough(lens, offset), 0.5));
}

/** The rate of convergence that a cell's own curve allows a kernel between two of its points. */
export function ownRate({ curve, arm }: Cell): number {
  if (curve.kind === "line") return Infinity;
  const views = arm.lenses.map((lens) => curveThrough(lens, curve));
  return convergenceRate(
    views.flatMap((view) => fociOf(view).flatMap((focus) => preimages(view, minus(focus, view.from), 0.5))),
  );
}

/** The rate at which polynomials in t converge to a function with these singularities. */
export function convergenceRate(points: readonly Complex[]): number {
  return smallest(points, (point) => bernsteinRadius(point[0], point[1]));
}
