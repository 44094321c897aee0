// Cuts the sides into cells on which the solution is smooth enough for polynomials to converge fast.

import { isOnAxis, mirrored } from "../../geometry/axis.js";
import { distanceToBox, squareAbout } from "../../geometry/box.js";
import { BoxIndex } from "../../geometry/box-index.js";
import { type Box, boxOf, curvatureAt, fociOf, lengthOf, nearestOn } from "../../geometry/curve.js";
import { crackLength, isCrack, type Side } from "../../geometry/domain.js";
import { distance, norm, type Point } from "../../geometry/vector.js";
import { leastBy, neighbours, smallest } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { exponentOf, SMOOTH_EXPONENT } from "../corners.js";
import { type Lens, lensesOfModel, reachThrough } from "../lenses.js";
import { frictionOn, loadedSide, type Model, withConduction } from "../model.js";
import { pointOf, siteAt } from "../place.js";
import { type Basis, CORNER, PLAIN, TIP, WHOLE } from "./basis.js";
import { armOf, type Cell, cellOf, convergenceRate, ownRate, seenFrom, singularities, siteOn } from "./cell.js";

/** Every cell sees every singular point from outside this Bernstein ellipse. */
const RATE = 3;
/** The steepest grading towards a point that keeps to that rate. */
const GRADING = 0.26;

interface VertexRule {
  readonly basis: Basis;
  /** The distance to the nearest side that does not end here. */
  readonly clearance: number;
  /** The longest cell that may touch the vertex. */
  readonly longest: number;
}

export class Mesher {
  /** The temperature is found on the same mesh. */
  private readonly models: readonly Model[];
  private readonly boxes: readonly Box[];
  private readonly sideIndex: BoxIndex;
  private readonly rules: ReadonlyMap<number, VertexRule>;
  /** Where the solution may be singular. */
  private readonly features: readonly Point[];
  private readonly featureIndex: BoxIndex;
  private readonly lenses: readonly Lens[];
  private readonly reach: number;
  private readonly hasArcs: boolean;

  /** `order` is the order that the mesh is first solved at, and `probes` are points where results are wanted. */
  constructor(
    private readonly model: Model,
    order: number,
    private readonly probes: readonly Point[],
  ) {
    const { sides, vertices } = model.domain;
    this.models = withConduction(model);
    this.lenses = lensesOfModel(model);
    this.reach = reachThrough(this.lenses);
    this.boxes = sides.map(({ curve }) => boxOf(curve));
    this.sideIndex = new BoxIndex(this.boxes);
    this.hasArcs = sides.some(({ curve }) => curve.kind === "arc");
    const used = [...new Set(sides.flatMap((side) => [side.start, side.end]))];
    this.rules = new Map(used.map((vertex) => [vertex, this.ruleAt(vertex, order)]));
    this.features = [
      ...used.map((vertex) => vertices[vertex]),
      ...model.forces.flatMap(({ point, vertex }) => (vertex === undefined ? [point] : [])),
      ...sides.flatMap(({ curve }) => fociOf(curve)),
    ].flatMap((point) => (model.domain.axis && point[0] > 0 ? [point, mirrored(point)] : [point]));
    this.featureIndex = new BoxIndex(this.features.map((point) => squareAbout(point, 0)));
  }

  /** The first mesh. The cells of a side follow each other in the side's direction. */
  mesh(): Cell[] {
    const { elements } = this.model.run.solve;
    return this.model.domain.sides.flatMap((side) => {
      const loadBreaks = [
        ...new Set(this.models.flatMap((model) => loadedSide(model, side).panels.map(({ t0 }) => t0))),
      ];
      if (elements !== undefined && isCrack(side)) {
        const share = Math.round((elements * lengthOf(side.curve)) / crackLength(this.model.domain, side.figure.name));
        return (share <= 1 && this.wholeCell(side)) || this.cellsBetween(side, evenGrid(Math.max(share, 2)));
      }
      const whole = loadBreaks.length === 1 && this.wholeCell(side);
      return (whole || this.cellsBetween(side, [...new Set([...loadBreaks, 0.5, 1])])).flatMap((cell) =>
        this.settled(cell),
      );
    });
  }

  /** Splits cells. One that touches a vertex is graded into it by the given number of layers. Their neighbours follow. */
  refined(cells: readonly Cell[], layers: ReadonlyMap<Cell, number>): readonly Cell[] {
    const deepen = (cell: Cell, count: number): Cell[] => {
      if (count === 0) return this.settled(cell);
      const isGraded = cell.from === 0 && cell.basis !== WHOLE;
      return this.split(cell, isGraded ? GRADING : 0.5).flatMap((piece) =>
        deepen(piece, isGraded && piece.from === 0 ? count - 1 : 0),
      );
    };
    let mesh = cells;
    for (let marks = layers; marks.size > 0; marks = outsized(mesh)) {
      mesh = mesh.flatMap((cell) => (marks.has(cell) ? deepen(cell, marks.get(cell) ?? 1) : [cell]));
    }
    return mesh;
  }

  clearanceOf(vertex: number): number {
    return this.rule(vertex).clearance;
  }

  private rule(vertex: number): VertexRule {
    const rule = this.rules.get(vertex);
    if (!rule) throw new Error(`no side ends at vertex ${vertex}`);
    return rule;
  }

  private ruleAt(vertex: number, order: number): VertexRule {
    const { domain, wedges, forces, run } = this.model;
    const point = domain.vertices[vertex];
    const shortest = smallest(
      wedges[vertex].flatMap(({ first, second }) => [first, second]),
      ({ side }) => lengthOf(side.curve),
    );
    const clearance = Math.min(domain.axis && point[0] > 0 ? point[0] : Infinity, this.gapAt(vertex, shortest));
    const [{ first, second }] = wedges[vertex];
    if (first === second) return { basis: TIP, clearance, longest: 1.3 * clearance };

    const exponents = wedges[vertex].map((wedge) => smallest(this.models, (model) => exponentOf(model, wedge)));
    const isForced = forces.some((force) => force.vertex === vertex);
    // The facets of a curve meet so nearly straight that plain cells leave an error of only (exponent - 1)^2 / order^4.
    // Faces that slide past a kink bear on its corner, and that error does not fall with the order.
    const hasContact = wedges[vertex].some((wedge) => frictionOn(this.model, wedge.first.side) !== undefined);
    const allowed = run.solve.tolerance * (hasContact ? 1 : order ** 4);
    const isMild = wedges[vertex].every((wedge, k) => {
      const own = exponents[k];
      return own >= SMOOTH_EXPONENT || (Math.abs(wedge.angle - Math.PI) < 0.2 && (own - 1) ** 2 < allowed && own > 0.8);
    });
    if (isMild && !isForced) return { basis: PLAIN, clearance, longest: 1.3 * clearance };
    // With N modes, a corner cell of relative size h leaves an error in K of about (h / N^6)^(2 exponent).
    const depth =
      (CORNER.modesPerOrder * (order - 1)) ** 6 * (0.1 * run.solve.tolerance) ** (0.5 / Math.min(...exponents));
    const reach = Math.min(clearance, shortest) * Math.min(depth, isForced ? 0.125 : 0.5);
    const toProbe = smallest(this.probes, (probe) =>
      distance(probe, point) > domain.tolerance ? distance(probe, point) : Infinity,
    );
    return { basis: CORNER, clearance, longest: Math.min(reach, toProbe / 8) };
  }

  /** The distance to the nearest side that does not end at a vertex. The search widens from `reach`. */
  private gapAt(vertex: number, reach: number): number {
    const { sides, vertices, size } = this.model.domain;
    const point = vertices[vertex];
    let gap = Infinity;
    for (const k of this.sideIndex.meeting(squareAbout(point, reach))) {
      const side = sides[k];
      if (side.start !== vertex && side.end !== vertex && distanceToBox(this.boxes[k], point) < gap)
        gap = Math.min(gap, nearestOn(side.curve, point).distance);
    }
    return gap <= reach || reach > size ? gap : this.gapAt(vertex, Math.min(gap, 3 * reach));
  }

  private wholeCell(side: Side): Cell[] | undefined {
    const isAlone =
      side.curve.kind === "line" && [side.start, side.end].every((vertex) => this.rule(vertex).basis === TIP);
    // Its second tip is not an anchor, so points very close to it would lose accuracy.
    const isProbed = this.probes.some((probe) => distance(probe, side.curve.to) < 1e-3 * lengthOf(side.curve));
    // Contact needs an element for each tip, since one may be shut and the other open. With heat or a hoop,
    // T is read beside each tip.
    return isAlone &&
      !isProbed &&
      !this.model.heat &&
      !this.model.domain.axis &&
      frictionOn(this.model, side) === undefined
      ? [cellOf(armOf(side, 1, WHOLE, this.lenses), 0, 1)]
      : undefined;
  }

  private cellsBetween(side: Side, parameters: readonly number[]): Cell[] {
    const forward = armOf(side, 1, this.rule(side.start).basis, this.lenses);
    const backward = armOf(side, -1, this.rule(side.end).basis, this.lenses);
    return neighbours(parameters.toSorted((a, b) => a - b)).map(([t0, t1]) =>
      t0 + t1 <= 1 ? cellOf(forward, t0, t1) : cellOf(backward, 1 - t1, 1 - t0),
    );
  }

  private split(cell: Cell, t: number): Cell[] {
    const { arm, from, to } = cell;
    if (cell.basis === WHOLE) return this.cellsBetween(arm.side, [0, 0.5, 1]);
    const middle = from + (to - from) * t;
    const pieces = [cellOf(arm, from, middle), cellOf(arm, middle, to)];
    return arm.sign === 1 ? pieces : pieces.reverse();
  }

  /** The cell, split until every piece keeps the rules or is as small as rounding allows. */
  private settled(cell: Cell): Cell[] {
    const t = cell.to - cell.from > 1e-11 * cell.to && cell.to > 1e-16 ? this.whereToSplit(cell) : undefined;
    return t === undefined ? [cell] : this.split(cell, t).flatMap((piece) => this.settled(piece));
  }

  private whereToSplit(cell: Cell): number | undefined {
    const { arm, curve, length } = cell;
    if (curve.kind === "arc" && curve.sweep > 0.51 * Math.PI) return 0.5;
    if (this.lenses.length > 1 && ownRate(cell) < RATE) return 0.5;
    const ends = cell.basis === WHOLE ? [arm.side.start, arm.side.end] : cell.from === 0 ? [arm.vertex] : [];
    if (ends.some((vertex) => length > 1.001 * this.rule(vertex).longest)) return GRADING;

    const middle = pointOf(siteOn(cell, 0.5));
    const own = ends.map((vertex) => this.model.domain.vertices[vertex]);
    const reach = 2 * this.reach * length + this.model.domain.precision;
    const near = this.featureIndex
      .meeting(squareAbout(middle, reach))
      .map((k) => this.features[k])
      .filter((point) => distance(point, middle) < reach && !own.includes(point));
    const points = near.flatMap((point) => singularities(cell, seenFrom(cell, siteAt(point))));
    if (convergenceRate(points) < RATE) {
      const [re] = leastBy(points, (point) => convergenceRate([point]));
      return re < 0.15 ? GRADING : re > 0.85 ? 1 - GRADING : 0.5;
    }
    return this.passesCloseBy(cell, middle) || this.grazesAxis(cell) ? 0.5 : undefined;
  }

  /** An arc that passes the axis makes a neck with its own far side. */
  private grazesAxis(cell: Cell): boolean {
    const { domain } = this.model;
    const { arm, curve, length } = cell;
    if (!domain.axis || curve.kind === "line") return false;
    const ends = [arm.side.start, arm.side.end].filter((vertex) => isOnAxis(domain, vertex));
    return evenGrid(4).some((t) => {
      const point = pointOf(siteOn(cell, t));
      const scale = Math.max(point[0], Math.sqrt(point[0] / norm(curvatureAt(curve, t))));
      return length > 2 * scale && ends.every((end) => distance(domain.vertices[end], point) > 2 * length);
    });
  }

  /**
   * Across a gap d between curves whose curvatures differ by 1 / R, the solution changes over a length sqrt(d R).
   * Between straight sides it has no such scale, however thin the ligament.
   */
  private passesCloseBy(cell: Cell, middle: Point): boolean {
    const { arm, curve, length } = cell;
    const own = [arm.side.start, arm.side.end];
    if (!this.hasArcs) return false;
    return this.sideIndex.meeting(squareAbout(middle, length)).some((k) => {
      const other = this.model.domain.sides[k];
      if (curve.kind === "line" && other.curve.kind === "line") return false;
      if (distanceToBox(this.boxes[k], middle) > length || own.includes(other.start) || own.includes(other.end))
        return false;
      return evenGrid(4).some((t) => {
        const foot = nearestOn(other.curve, pointOf(siteOn(cell, t)));
        const radius = 1 / distance(curvatureAt(curve, t), curvatureAt(other.curve, foot.t));
        return length > 2.5 * Math.max(foot.distance, Math.sqrt(foot.distance * radius));
      });
    });
  }
}

/**
 * The cells that are much longer than one they touch, each with one layer. A tiny cell beside a large one resolves the
 * large one's error at its end, as a false singularity.
 */
function outsized(cells: readonly Cell[]): Map<Cell, number> {
  const shortestAt = new Map<number, number>();
  for (const { arm, length } of cells.filter(({ from }) => from === 0)) {
    shortestAt.set(arm.vertex, Math.min(length, shortestAt.get(arm.vertex) ?? Infinity));
  }
  const isOutsized = ({ arm, from, length }: Cell, k: number): boolean => {
    const beside = smallest([cells[k - 1], cells[k + 1]] as (Cell | undefined)[], (other) =>
      other?.arm.side === arm.side ? other.length : Infinity,
    );
    return length > 6 * beside || (from === 0 && length > (shortestAt.get(arm.vertex) ?? Infinity) / GRADING);
  };
  return new Map(cells.filter(isOutsized).map((cell) => [cell, 1]));
}
