// Boundary elements. One outline serves every order, and the layers that it is cut into at each corner multiply with
// the order, so that the error falls geometrically in spite of the singularities there.

import { type Curve, fociOf, lengthOf, part, velocityAt } from "../../geometry/curve.js";
import type { Side } from "../../geometry/domain.js";
import { distance, norm, type Point } from "../../geometry/vector.js";
import { neighbours, smallest } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import { evenGrid } from "../../numerics/roots.js";
import type { Probe } from "../../solution.js";
import { circuitsOf } from "../circuits.js";
import { exponentOf } from "../corners.js";
import { CLEAR, curveThrough, type Lens } from "../lenses.js";
import { loadedSide, type Model, withConduction } from "../model.js";
import { neckAt, radiusAbout } from "./reach.js";

interface Stretch {
  readonly side: Side;
  readonly t0: number;
  readonly t1: number;
}

export interface Element extends Stretch {
  readonly curve: Curve;
  /** Its Gauss points, which are its nodes. */
  readonly count: number;
}

/** The closed loops of the boundary, each in the order of its elements. */
export type Mesh = readonly (readonly Element[])[];

/** Every singular point lies outside this Bernstein ellipse of an element of the outline. */
const CLEARANCE = 3;
/** The least ratio of a layer's distance from its corner to that of the next. */
const GRADING = 0.17;
/** A result on or near the boundary converges at half the rate of K, so the elements there are this much shorter. */
const AT_PROBES = 1 / 8;
/** A stretch of a load takes an element for every so many degrees of its polynomial. */
const DEGREES = 6;
/** A weaker singularity is graded as if it had this exponent. */
const MILDEST = 1.5;

/** Parameters of a side, each with its share of the length, that integrate what the elements hold. */
export function ruleOn(mesh: Mesh, side: Side): [t: number, length: number][] {
  return mesh.flat().flatMap(({ side: own, t0, t1, curve, count }) => {
    const { nodes, weights } = gauss(count + 2);
    return Array.from(own === side ? nodes : [], (xi, g): [number, number] => [
      t0 + xi * (t1 - t0),
      weights[g] * norm(velocityAt(curve, xi)),
    ]);
  });
}

export class Mesher {
  private readonly outline: readonly (readonly Stretch[])[];
  /** By vertex: the error of K goes as the length of the innermost element to twice this power. */
  private readonly exponents: readonly number[];
  private readonly singular: readonly Point[];
  private readonly probed: readonly Point[];
  private readonly shortest: number;

  constructor(
    private readonly model: Model,
    private readonly lenses: readonly Lens[],
    probes: readonly Probe[],
  ) {
    const { domain, forces } = model;
    this.shortest = 1e3 * domain.precision;
    this.probed = probes.flatMap((probe) => (probe.of === "field" ? [probe.point] : []));
    this.exponents = domain.vertices.map((_, vertex) => this.exponentAt(vertex));
    this.singular = [
      ...domain.vertices.filter((_, vertex) => this.exponents[vertex] < Infinity),
      ...forces.map(({ point }) => point),
    ];
    this.outline = circuitsOf(domain).map((loop) => loop.flatMap((side) => this.stretchesOf(side)));
  }

  mesh(order: number): Mesh {
    return this.outline.map((loop) => loop.flatMap((stretch) => this.layersOf(stretch, order + 1)));
  }

  private exponentAt(vertex: number): number {
    const { wedges, forces, pins, domain } = this.model;
    const around = wedges[vertex];
    if (around.length === 0) return Infinity;
    if (forces.some((force) => force.vertex === vertex)) return 0.5;
    const [{ first, second }] = around;
    if (first.side === second.side && first !== second) return Infinity;

    const exponent = Math.min(
      MILDEST,
      smallest(withConduction(this.model), (model) => exponentOf(model, around[0])),
    );
    const isRead =
      this.probed.some((point) => distance(point, domain.vertices[vertex]) <= domain.tolerance) ||
      (this.probed.length > 0 && pins.some((pin) => pin.vertex === vertex));
    return isRead ? exponent / 2 : exponent;
  }

  private stretchesOf(side: Side): Stretch[] {
    const cuts = withConduction(this.model).flatMap((model) =>
      loadedSide(model, side).panels.flatMap(({ t0, t1, degree }) =>
        evenGrid(Math.ceil((degree + 1) / DEGREES)).map((share) => t0 + share * (t1 - t0)),
      ),
    );
    const halved = (stretch: Stretch, isLong: (stretch: Stretch) => boolean): Stretch[] => {
      const { t0, t1 } = stretch;
      if ((t1 - t0) * lengthOf(side.curve) < this.shortest || !isLong(stretch)) return [stretch];
      const middle = (t0 + t1) / 2;
      return [...halved({ side, t0, t1: middle }, isLong), ...halved({ side, t0: middle, t1 }, isLong)];
    };
    return neighbours(cuts.sort((a, b) => a - b))
      .filter(([t0, t1]) => t1 - t0 > 4 * Number.EPSILON)
      .flatMap(([t0, t1]) => halved({ side, t0, t1 }, (stretch) => this.isTooLong(stretch)))
      .flatMap((whole) =>
        halved(
          whole,
          ({ t0, t1 }) => t1 - t0 > 1.01 * AT_PROBES * (whole.t1 - whole.t0) && this.isProbed(side, t0, t1),
        ),
      );
  }

  private isTooLong({ side, t0, t1 }: Stretch): boolean {
    const { domain } = this.model;
    const curve = part(side.curve, t0, t1);
    if ((t0 === 0 && t1 === 1) || (curve.kind === "arc" && curve.sweep > 1.6)) return true;
    const own = [...(t0 === 0 ? [side.start] : []), ...(t1 === 1 ? [side.end] : [])].map((v) => domain.vertices[v]);
    const isNear = (point: Point): boolean =>
      own.every((end) => distance(end, point) > domain.precision) && radiusAbout(curve, point, this.lenses) < CLEARANCE;
    const isBent = (lens: Lens): boolean => {
      const seen = curveThrough(lens, curve);
      return fociOf(seen).some((focus) => radiusAbout(seen, focus, [CLEAR]) < CLEARANCE);
    };
    const length = lengthOf(curve);
    const isPinched = (other: Side): boolean =>
      [other.start, other.end].every((vertex) => vertex !== side.start && vertex !== side.end) &&
      length > 1.3 * neckAt(curve, 0.5, other.curve);
    return this.singular.some(isNear) || this.lenses.some(isBent) || domain.sides.some(isPinched);
  }

  private isProbed(side: Side, t0: number, t1: number): boolean {
    const curve = part(side.curve, t0, t1);
    return this.probed.some((point) => radiusAbout(curve, point, [CLEAR]) < CLEARANCE);
  }

  /** Nearer a corner less is at stake, so the layers have fewer and fewer nodes. */
  private layersOf({ side, t0, t1 }: Stretch, count: number): Element[] {
    const element = (from: number, to: number, nodes: number): Element => ({
      side,
      t0: from,
      t1: to,
      curve: part(side.curve, from, to),
      count: nodes,
    });
    const exponent = t0 === 0 ? this.exponents[side.start] : t1 === 1 ? this.exponents[side.end] : Infinity;
    const wanted = CLEARANCE ** (-count / exponent);
    const innermost = Math.max(wanted, this.shortest / ((t1 - t0) * lengthOf(side.curve)));
    if (innermost >= 1) return [element(t0, t1, count)];
    const layers = Math.ceil(Math.log(innermost) / Math.log(GRADING));
    const shares = [...evenGrid(layers).map((depth) => innermost ** depth), 0];
    const inward = neighbours(shares).map(([outer, inner]) => {
      const nodes = Math.max(Math.ceil(count * (1 - Math.log(outer) / Math.log(wanted)) - 0.01), 2);
      return t0 === 0
        ? element(inner * t1, outer * t1, nodes)
        : element(1 - outer * (1 - t0), 1 - inner * (1 - t0), nodes);
    });
    return t0 === 0 ? inward.reverse() : inward;
  }
}
