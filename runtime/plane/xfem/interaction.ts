// The interaction integral of extraction/interaction.ts, taken piece by piece with a weight q that is linear on each cell.
// The integrand is then smooth on each piece, and the error of K goes as that of the energy, not as its root.
//
// The integral is linear in the gradient of the auxiliary field, and that field is a sum of the tip functions or, for T,
// of their like with a logarithm. So a moment is summed for each component and function, and the results combine those.

import { dot, type Point, towards } from "../../geometry/vector.js";
import type { Tensors } from "../../material/tip-field.js";
import { addScaled, inner } from "../../numerics/arrays.js";
import { loadedSide } from "../model.js";
import { type Amplitudes, forceField, singularFields } from "./auxiliary.js";
import { type Field, scalarAt } from "./field.js";
import { dyad } from "./law.js";
import type { Shore } from "./pieces.js";
import { areaRule } from "./quadrature.js";
import { loadAt, stationsOn } from "./shores.js";
import { branchSign, type TipFunctions } from "./tip-functions.js";
import type { Zone } from "./zone.js";

/** A piece on which the weight is not zero. */
interface Patch {
  readonly piece: number;
  /** The weight at its corners. */
  readonly heights: readonly number[];
  readonly bearing: number;
}

export interface TipValues {
  /** For each direction of the tip's frame. */
  readonly K: readonly number[];
  readonly T: number;
}

export class DomainIntegral {
  private readonly ahead: Point;
  private readonly tipTemperature: number;
  /** The moments for K and for T. */
  private readonly ofRoots: Float64Array;
  private readonly ofLogarithms: Float64Array;
  /** What multiplies the gradient of the auxiliary field at a point. */
  private readonly factors: Float64Array;
  private readonly flux: Float64Array;
  private readonly probe: Float64Array;
  private readonly slope: Float64Array;

  constructor(
    private readonly field: Field,
    private readonly warmth: Field | undefined,
    private readonly zone: Zone,
    private readonly functions: TipFunctions,
  ) {
    const { law, pieces } = field.space;
    const { heading, point } = zone.frame;
    this.ahead = towards(heading);
    this.tipTemperature = scalarAt(warmth, zone.piece, ...point);
    [this.ofRoots, this.ofLogarithms] = [0, 1].map(() => new Float64Array(law.n * functions.count));
    [this.factors, this.flux, this.probe] = [0, 1, 2].map(() => new Float64Array(2 * law.n));
    this.slope = new Float64Array(law.n);
    const patches = this.patches();
    for (const patch of patches.values()) this.addArea(patch);
    for (const shore of pieces.shores) {
      const patch = patches.get(shore.piece);
      if (patch) this.addFace(patch, shore);
    }
  }

  values(tensors: Tensors): TipValues {
    const { frame } = this.zone;
    const integrals = (fields: Amplitudes, moments: Float64Array): number[] =>
      this.functions.weightsOf(fields).map((weights) => inner(weights.flat(), moments));
    const force = forceField(frame, tensors, this.tipTemperature);
    return {
      K: integrals(singularFields(frame, tensors), this.ofRoots),
      T: force.constant + integrals(force, this.ofLogarithms)[0],
    };
  }

  private patches(): Map<number, Patch> {
    const { zone } = this;
    const { pieces } = this.field.space;
    const { triangles, points } = pieces.mesh;
    const weights = new Float64Array(points.length);
    for (const [node, weight] of zone.weights) weights[node] = weight;
    const patches = new Map<number, Patch>();
    for (let piece = 0, { count } = pieces; piece < count; piece++) {
      const e = 3 * pieces.cellOf(piece);
      if (weights[triangles[e]] + weights[triangles[e + 1]] + weights[triangles[e + 2]] === 0) continue;
      patches.set(piece, {
        piece,
        heights: [0, 1, 2].map((k) => weights[triangles[e + k]]),
        bearing: zone.bearingOn(piece),
      });
    }
    return patches;
  }

  private addArea({ piece, heights, bearing }: Patch): void {
    const { field, warmth, functions, tipTemperature } = this;
    const { point } = this.zone.frame;
    const { pieces, order, lenses, law } = field.space;
    if (!warmth && heights.every((height) => height === 1)) return;
    const tips = [...new Set([point, ...field.space.tipsOn(piece)])];
    const rule = areaRule(pieces, piece, { count: warmth ? order : order - 1, tips, lenses });
    const { slopes } = field.space.shapesOn(piece);
    const [qx, qy] = [0, 1].map(
      (j) => heights[0] * slopes[j] + heights[1] * slopes[2 + j] + heights[2] * slopes[4 + j],
    );
    const rise: Point = [qx, qy];
    const heated = dyad(
      this.slope.map((_, i) => law.thermal[2 * i] * qx + law.thermal[2 * i + 1] * qy),
      this.ahead,
    );
    for (let k = 0; k < rule.length; k += 3) {
      const { hats } = field.read(piece, rule[k], rule[k + 1]);
      const temperature = scalarAt(warmth, piece, rule[k], rule[k + 1]);
      const factors = this.through(rise, temperature);
      const q = warmth ? inner(heights, hats) : 0;
      const signed = rule[k + 2] * this.evaluate(rule[k], rule[k + 1], bearing);
      this.addMoments(this.ofRoots, signed, factors);
      if (warmth) this.addSource(this.ofRoots, signed * q * temperature);
      functions.evaluateLogarithm(rule[k] - point[0], rule[k + 1] - point[1]);
      if (warmth) addScaled(factors, -tipTemperature, heated);
      this.addMoments(this.ofLogarithms, rule[k + 2], factors);
      if (warmth) this.addSource(this.ofLogarithms, rule[k + 2] * q * (temperature - tipTemperature));
    }
  }

  private addFace({ piece, heights, bearing }: Patch, shore: Shore): void {
    const { field, warmth, zone, functions } = this;
    const { space } = field;
    const { point: tip } = zone.frame;
    const { traction, continuous } = loadedSide(space.model, shore.on.side);
    const isStraight = shore.curve.kind === "line";
    if (isStraight && !traction) return;
    const isShut = space.model.medium.axes.map((axis) => continuous.includes(axis));
    for (const { point, t, normal, weight } of stationsOn(space, shore, [...new Set([tip, ...space.tipsOn(piece)])])) {
      const [x, y] = point;
      const share = -weight * inner(heights, field.read(piece, x, y).hats);
      // The traction is the load, but for a permeable potential, whose flux is that of the solution.
      const known = loadAt(space, shore, t).map((load, i) => (isShut[i] ? undefined : load));
      const factors = this.through(normal, scalarAt(warmth, piece, x, y), known);
      this.addMoments(this.ofRoots, share * this.evaluate(x, y, bearing), factors);
      if (isStraight) continue;
      // The logarithm is the same on both faces, so that the traction cancels, and all that does not jump.
      isShut.forEach((shut, i) => shut && field.gradient.fill(0, 2 * i, 2 * i + 2));
      functions.evaluateLogarithm(x - tip[0], y - tip[1]);
      this.addMoments(
        this.ofLogarithms,
        share,
        this.through(
          normal,
          0,
          isShut.map(() => 0),
        ),
      );
    }
  }

  /** Evaluates the tip functions, and gives the sign of their branch. */
  private evaluate(x: number, y: number, bearing: number): number {
    const { point } = this.zone.frame;
    this.functions.evaluate(x - point[0], y - point[1]);
    return branchSign(this.functions.angleOf(x - point[0], y - point[1]), bearing);
  }

  /** The factors for the flux of the integral along a vector, at the place last read. */
  private through(vector: Point, temperature: number, tractions?: readonly (number | undefined)[]): Float64Array {
    const { ahead, factors, flux, slope } = this;
    const { gradient, space } = this.field;
    const { law } = space;
    for (let i = 0; i < law.n; i++) slope[i] = gradient[2 * i] * ahead[0] + gradient[2 * i + 1] * ahead[1];
    law.fluxOf(dyad(slope, vector, this.probe), factors);
    law.fluxOf(gradient, flux);
    const forward = dot(ahead, vector);
    for (let k = 0; k < flux.length; k++) {
      factors[k] -= forward * flux[k];
      flux[k] += temperature * law.thermal[k];
    }
    for (let i = 0; i < law.n; i++) {
      const traction = tractions?.[i] ?? flux[2 * i] * vector[0] + flux[2 * i + 1] * vector[1];
      factors[2 * i] += traction * ahead[0];
      factors[2 * i + 1] += traction * ahead[1];
    }
    return factors;
  }

  /** The term of the temperature, which has the second derivatives. */
  private addSource(moments: Float64Array, weight: number): void {
    this.functions.differentiateAgain();
    this.addMoments(moments, weight, this.field.space.law.thermal);
  }

  private addMoments(moments: Float64Array, weight: number, factors: Float64Array): void {
    const { alongX, alongY, count } = this.functions;
    for (let i = 0, at = 0; i < factors.length; i += 2)
      for (let f = 0; f < count; f++) moments[at++] += weight * (factors[i] * alongX[f] + factors[i + 1] * alongY[f]);
  }
}
