// The meshes that refinement goes through. They differ only in the order, and in how deep the layers round each
// corner go.

import { curvatureAt, fociOf, nearestOn, pointAt, velocityAt } from "../../geometry/curve.js";
import { isCrack, type Side } from "../../geometry/domain.js";
import { combined, distance, left, minus, type Point } from "../../geometry/vector.js";
import { leastBy, neighbours, smallest } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { exponentOf, hasMatchingData, SMOOTH_EXPONENT } from "../corners.js";
import { type Lens, lensesOfModel, reachThrough } from "../lenses.js";
import { type LoadedSide, loadedSide, type Model, withConduction } from "../model.js";
import { pointOf } from "../place.js";
import { Branch, Element, type Span } from "./element.js";
import { rateOn } from "./quadrature.js";

/** An element sees every point where the solution may be singular from outside this Bernstein ellipse. */
const RATE = 4;
/** The steepest grading that keeps to that rate. */
const GRADING = 0.37;
/** The layers at a singular corner are even in this root of the distance, in which each is `LAYERING` of the last. */
const CORNER_POWER = 4;
const LAYERING = 0.3;
const LEAST_LAYER_ORDER = 5;
/** The logarithm of the factor by which the error of a corner is to fall with each order. */
const GAIN = 1.4;
/** The logarithm under a point force converges about as this power would. */
const FORCE_EXPONENT = 0.3;
/** A load of up to this degree needs no shorter element than the solution does. */
const EASY_DEGREE = 8;

interface Corner {
  readonly isTip: boolean;
  readonly isSingular: boolean;
  /** The error that an element there leaves in K goes as this power of its length. */
  readonly decay: number;
  /** The distance to the nearest side that does not end there. */
  readonly clearance: number;
}

export class Mesh {
  private readonly models: readonly Model[];
  private readonly lenses: readonly Lens[];
  private readonly corners: readonly Corner[];
  private readonly features: readonly Point[];
  /** Those of a side follow each other in its direction. */
  private readonly spans: readonly Span[];

  constructor(private readonly model: Model) {
    const { domain, forces } = model;
    this.models = withConduction(model);
    this.lenses = lensesOfModel(model);
    this.corners = domain.vertices.map((_, vertex) => this.cornerAt(vertex));
    this.features = [
      ...domain.vertices.filter((_, vertex) => model.wedges[vertex].length > 0),
      ...forces.flatMap(({ point, vertex }) => (vertex === undefined ? [point] : [])),
      ...domain.sides.flatMap(({ curve }) => fociOf(curve)),
      ...this.models.flatMap(({ sides }) => [...sides.values()].flatMap(polesOfLoads)),
    ];
    this.spans = domain.sides.flatMap((side) => {
      const breaks = this.models.flatMap((each) => loadedSide(each, side).panels.map(({ t0 }) => t0));
      const cuts = [...new Set([...breaks, 0.5, 1])].sort((a, b) => a - b);
      const powerOf = ({ vertex }: Branch): number => (this.corners[vertex].isTip ? 2 : 1);
      return spansBetween(side, cuts, this.lenses, powerOf).flatMap((span) => this.settled(span));
    });
  }

  elements(order: number): Element[] {
    return this.spans.flatMap((span) => {
      const corner = this.corners[span.branch.vertex];
      const isPlain = span.from > 0 || corner.isTip || corner.decay === Infinity;
      return isPlain ? [new Element(span, order)] : alongSide(span, layersOf(span, order, corner));
    });
  }

  private cornerAt(vertex: number): Corner {
    const { domain, wedges, forces } = this.model;
    const around = wedges[vertex];
    const isTip = domain.tips.some((tip) => tip.vertex === vertex);
    const exponents = this.models.flatMap((model) =>
      around.map((wedge) => Math.min(exponentOf(model, wedge), hasMatchingData(model, wedge) ? Infinity : 1)),
    );
    const exponent = forces.some((force) => force.vertex === vertex) ? FORCE_EXPONENT : Math.min(...exponents);
    const clearance = smallest(domain.sides, ({ start, end, curve }) =>
      start === vertex || end === vertex ? Infinity : nearestOn(curve, domain.vertices[vertex]).distance,
    );
    // The traction equation loses a force of the order of the error in w, while the other's error is quadratic in it.
    const decay = around.some(({ first }) => isCrack(first.side)) ? exponent : 2 * exponent;
    return { isTip, isSingular: exponent < SMOOTH_EXPONENT, decay, clearance };
  }

  private settled(span: Span): Span[] {
    const element = new Element(span, 1);
    const xi = span.to - span.from > 1e-11 * span.to && span.to > 1e-16 ? this.cutOf(element) : undefined;
    if (xi === undefined) return [span];
    const t = element.parameterAt(xi);
    return alongSide(span, [
      { ...span, to: t },
      { ...span, from: t },
    ]).flatMap((piece) => this.settled(piece));
  }

  /** Where to cut an element that is too long. */
  private cutOf(element: Element): number | undefined {
    const { branch, from, to, length } = element;
    const { curve, vertex } = branch;
    const corner = this.corners[vertex];
    if (curve.kind === "arc" && curve.sweep * (to - from) > 0.51 * Math.PI) return 0.5;
    if (from === 0 && length > corner.clearance) return corner.isTip ? 0.5 : GRADING;
    const middle = pointOf(element.siteAt(0.5));
    const reach = 2 * reachThrough(this.lenses) * length + this.model.domain.precision;
    const own = from === 0 || corner.isTip ? this.model.domain.vertices[vertex] : undefined;
    const poles = this.features.flatMap((point) =>
      point !== own && distance(point, middle) < reach ? element.polesOf(minus(point, curve.from)) : [],
    );
    if (rateOn(poles, 0, 1) < RATE) {
      const [re] = leastBy(poles, (pole) => rateOn([pole], 0, 1));
      return re < 0.15 ? GRADING : re > 0.85 ? 1 - GRADING : 0.5;
    }
    return this.bendsSharply(element) || this.crossesNeck(element, middle) ? 0.5 : undefined;
  }

  /** Through a lens an arc is an ellipse, whose kernels have a second pole across it. */
  private bendsSharply(element: Element): boolean {
    if (element.branch.curve.kind === "line") return false;
    return [0.1, 0.5, 0.9].some((xi) => {
      const poles = element.polesOf(element.siteAt(xi).offset).filter(([re, im]) => Math.hypot(re - xi, im) > 1e-3);
      return rateOn(poles, 0, 1) < RATE;
    });
  }

  /** In a gap d between curves that part with a radius R, the solution varies over sqrt(d R). */
  private crossesNeck(element: Element, middle: Point): boolean {
    const { side, branch, length } = element;
    const others = this.model.domain.sides.filter(
      ({ curve, start, end }) =>
        (curve.kind === "arc" || side.curve.kind === "arc") &&
        ![start, end].some((vertex) => vertex === side.start || vertex === side.end) &&
        nearestOn(curve, middle).distance < length,
    );
    return others.some(({ curve }) =>
      evenGrid(4).some((xi) => {
        const own = element.parameterAt(xi);
        const { t, distance: gap } = nearestOn(curve, pointAt(branch.curve, own));
        const parting = distance(curvatureAt(branch.curve, own), curvatureAt(curve, t));
        return length > 2 * Math.max(gap, Math.sqrt(gap / parting));
      }),
    );
  }
}

/** A load that varies fast acts like one with a pole beside each panel, and the nearer the higher its degree. */
function polesOfLoads({ side: { curve }, panels }: LoadedSide): Point[] {
  return panels
    .filter(({ degree }) => panels.length > 1 || degree > EASY_DEGREE)
    .map(({ t0, t1, degree }) => {
      const [t, away] = [(t0 + t1) / 2, (t1 - t0) * Math.min(1, EASY_DEGREE / degree)];
      return combined(1, pointAt(curve, t), away, left(velocityAt(curve, t)));
    });
}

/** Each is measured from the nearer end of the side. */
export function spansBetween(
  side: Side,
  cuts: readonly number[],
  lenses: readonly Lens[],
  powerOf: (branch: Branch, from: number, to: number) => number,
): Span[] {
  const [forward, backward] = ([1, -1] as const).map((sign) => new Branch(side, sign, lenses));
  return neighbours(cuts).map(([t0, t1]) => {
    const [branch, from, to] = t0 + t1 <= 1 ? [forward, t0, t1] : [backward, 1 - t1, 1 - t0];
    return { branch, from, to, power: powerOf(branch, from, to) };
  });
}

/** Pieces that run away from the vertex, put in the order of their side. */
function alongSide<T>({ branch }: Span, pieces: T[]): T[] {
  return branch.sign === 1 ? pieces : pieces.reverse();
}

/**
 * Layers from a vertex outwards. The innermost keeps the order beyond which shrinking it gains more than raising that,
 * and those between matter the less the smaller they are.
 */
function layersOf(span: Span, order: number, { isSingular, decay }: Corner): Element[] {
  // With a power above the order, an element could not turn as a rigid body.
  const power = isSingular ? Math.min(CORNER_POWER, order) : 1;
  const to = isSingular ? span.to * GRADING : span.to;
  const least = Math.min(order, Math.max(LEAST_LAYER_ORDER, Math.floor((2 * power * decay) / GAIN)));
  const depth = (GAIN * (order - least)) / decay;
  const count = Math.ceil(depth / (power * Math.log(1 / LAYERING)));
  const shares = count === 0 ? [0] : evenGrid(count).reverse();
  const cuts = [0, ...shares.map((share) => to * Math.exp(-depth * share))];
  const layers = shares.map(
    (share, j) =>
      new Element({ ...span, from: cuts[j], to: cuts[j + 1], power }, Math.round(order - share * (order - least))),
  );
  return isSingular ? [...layers, new Element({ ...span, from: to }, order)] : layers;
}
