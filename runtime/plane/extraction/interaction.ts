// K by the domain interaction integral: the cross term of J between the solution and a singular field of tip-field.ts.
//
// With 1 straight ahead, a hat on that field, t the traction on a face, s its tangent and q a weight that falls from 1
// at the tip to 0, the field with k^ = L d gives
//
//   d . k = integral of (stress_ij u^_i,1 + stress^_ij u_i,1 - stress^_ik u_i,k delta_1j) q_,j dA
//         + integral of q T (thermal state)_ij u^_i,j1 dA
//         - the same flux through both faces, times q.
//
// On a face that flux is t . u^_,1 -+ phi^_,1 . du/ds. The second part is zero where the face is straight.

import { lengthOf, offsetAt, part, velocityAt } from "../../geometry/curve.js";
import { angleBetween, combined, left, norm, type Point, scaled, unit } from "../../geometry/vector.js";
import type { Tensors } from "../../material/tip-field.js";
import { clamp, inner, neighbours, smallest, total } from "../../numerics/arrays.js";
import { bernsteinRadius, gauss } from "../../numerics/legendre.js";
import { remembered } from "../../numerics/maps.js";
import { type Lens, lensesOfModel, reachThrough } from "../lenses.js";
import { loadedSide } from "../model.js";
import type { Place } from "../place.js";
import type { TipFrame } from "../tip-frame.js";
import { auxiliariesOf, type Auxiliary } from "./auxiliary.js";
import { clearRadius, type FieldTerm, parameterBehind, type Recipe, tractionWeights, type Weights } from "./recipe.js";

/** The weight q as a function of the distance from the tip. It is 1 up to `inner` and 0 from `outer` on. */
interface Plateau {
  readonly inner: number;
  readonly outer: number;
}

function heightAt({ inner: low, outer }: Plateau, r: number): { q: number; slope: number } {
  const x = clamp((r - low) / (outer - low), 0, 1);
  return { q: 1 - x * x * (3 - 2 * x), slope: (-6 * x * (1 - x)) / (outer - low) };
}

/** For each mode, the integrand at a unit distance: its weights for a unit slope of q along the radius, and for a unit of q. */
type Spoke = readonly {
  readonly onGradient: readonly (readonly number[])[];
  readonly onTemperature: number;
  readonly source: number;
}[];

export class Interaction {
  private readonly ahead: Point;
  /** By angle. Round a straight crack, every ring has the same ones. */
  private readonly auxiliaries: (theta: number) => Auxiliary[];
  private readonly spokes = remembered((theta) => this.spokeAt(theta));

  constructor(
    private readonly frame: TipFrame,
    tensors: Tensors,
  ) {
    this.ahead = scaled(frame.tangent, frame.sense);
    this.auxiliaries = remembered(auxiliariesOf(frame, tensors));
  }

  /** The whole integral on a polar grid, for a field that is smooth. Each further point of `count` gains about a digit. */
  recipe(count: number): Recipe {
    const { model } = this.frame;
    const lenses = lensesOfModel(model);
    const outer = clearRadius(this.frame) / (2 * reachThrough(lenses));
    const plateau = { inner: outer / 2, outer };
    const { nodes, weights } = gauss(count);
    const rings = radialRule([...(model.heat ? [0] : []), plateau.inner, outer], Math.ceil(count / 2) + 2);
    const fields = rings.flatMap(([r, dr]) => {
      const face = this.faceAngle(r);
      const cuts = this.angularCuts(face - 2 * Math.PI, face, lenses);
      const { q, slope } = heightAt(plateau, r);
      return neighbours(cuts).flatMap(([low, high]) =>
        [...nodes].map((node, g) => {
          const theta = low + (high - low) * node;
          const area = r * dr * (high - low) * weights[g];
          return this.areaTerm(r, theta, q * area, slope * area);
        }),
      );
    });
    const faces = this.faceTerms(plateau, count + 2);
    return { ...faces, fields: [...fields, ...faces.fields] };
  }

  /** The polar angle, from straight ahead, of the face on the left at a distance from the tip. The other is 2 pi less. */
  private faceAngle(r: number): number {
    const { side } = this.frame;
    return side.curve.kind === "line" ? Math.PI : Math.PI + this.bendAt(this.lengthTo(r));
  }

  /** The term of one point in polar coordinates. `q` and its `slope` along the radius are multiplied by the point's area. */
  private areaTerm(r: number, theta: number, q: number, slope: number): FieldTerm {
    const { model, point } = this.frame;
    const spoke = this.spokes(theta);
    const [perSlope, perSource] = [slope / Math.sqrt(r), q / (r * Math.sqrt(r))];
    const along = (j: number): Weights => spoke.map(({ onGradient }) => onGradient[j].map((x) => x * perSlope));
    return {
      place: { anchor: point, offset: scaled(this.radial(theta), r) },
      alongX: along(0),
      alongY: along(1),
      temperature:
        model.heat && spoke.map(({ onTemperature, source }) => perSlope * onTemperature + perSource * source),
    };
  }

  private spokeAt(theta: number): Spoke {
    const { model } = this.frame;
    const [e, radial] = [this.ahead, this.radial(theta)];
    return this.auxiliaries(theta).map(({ slope, stress, curving = [] }) => {
      const pull = tractionWeights(model, slope, radial);
      const along = stress(radial);
      const onGradient = [0, 1].map((j) => {
        const own = stress(j === 0 ? [1, 0] : [0, 1]);
        return pull.onGradient[j].map((x, i) => x + along[i] * e[j] - own[i] * Math.cos(theta));
      });
      const source = total(
        curving.keys(),
        (k) => tractionWeights(model, curving[k], k === 0 ? e : left(e)).onTemperature,
      );
      return { onGradient, onTemperature: pull.onTemperature, source };
    });
  }

  /** The terms of the two faces, by Gauss rules of `count` points. */
  private faceTerms(plateau: Plateau, count: number): Recipe {
    const { model, side, point, sense } = this.frame;
    const { axes } = model.medium;
    const { continuous, panels } = loadedSide(model, side);
    const constants = this.frame.frame.map(() => 0);
    const fields: FieldTerm[] = [];
    const [low, outer] = [plateau.inner, plateau.outer].map((r) => this.lengthTo(r));
    const breaks = panels.map(({ t0 }) => Math.abs(t0 - this.frame.t) * lengthOf(side.curve)).filter((s) => s < outer);
    const cuts = [...new Set([0, low, outer, ...breaks])].sort((a, b) => a - b);
    for (const [s, ds] of radialRule(cuts, count)) {
      const t = parameterBehind(this.frame, s);
      const offset = this.offsetBehind(s);
      const r = norm(offset);
      const weight = (heightAt(plateau, r).q * ds) / Math.sqrt(r);
      const forward = scaled(unit(velocityAt(side.curve, t)), sense);
      // The singular field has opposite signs on the two faces.
      const auxiliaries = this.auxiliaries(Math.PI + this.bendAt(s));
      const known = this.frame.loadAt(t).map((load, i) => (continuous.includes(axes[i]) ? 0 : load));
      auxiliaries.forEach(({ slope }, mode) => (constants[mode] -= 2 * sense * weight * inner(known, slope)));
      if (side.curve.kind === "line") continue;
      // The flux through a permeable face is that of the solution.
      const rows = auxiliaries.map(({ slope, stress }) => {
        const unknown = slope.map((x, i) => (continuous.includes(axes[i]) ? x : 0));
        const { onGradient, onTemperature } = tractionWeights(model, unknown, scaled(left(forward), weight));
        const across = stress(left(this.ahead));
        return {
          onTemperature,
          onGradient: onGradient.map((row, j) => row.map((x, i) => x + weight * across[i] * forward[j])),
        };
      });
      for (const sign of [1, -1] as const) {
        const place: Place = { anchor: point, offset, on: { side, t, sign } };
        const [alongX, alongY] = [0, 1].map((j) => rows.map(({ onGradient }) => onGradient[j]));
        fields.push({
          place,
          alongX,
          alongY,
          ...(model.heat && { temperature: rows.map((row) => row.onTemperature) }),
        });
      }
    }
    return { constants, fields, jumps: [] };
  }

  private radial(theta: number): Point {
    return combined(Math.cos(theta), this.ahead, Math.sin(theta), left(this.ahead));
  }

  private offsetBehind(length: number): Point {
    const { side, t } = this.frame;
    return offsetAt(part(side.curve, t, 1 - t), length / lengthOf(side.curve));
  }

  /** The angle by which the face, a length behind the tip, lies off the tangent. */
  private bendAt(length: number): number {
    return this.frame.side.curve.kind === "line" ? 0 : angleBetween(scaled(this.ahead, -1), this.offsetBehind(length));
  }

  /** The length along the face to a distance from the tip. */
  private lengthTo(r: number): number {
    const { curve } = this.frame.side;
    return curve.kind === "line" ? r : 2 * norm(curve.u) * Math.asin(r / (2 * norm(curve.u)));
  }

  /** Stretches of angle on which a Gauss rule gains a digit with each point, in view of where x + p y vanishes. */
  private angularCuts(low: number, high: number, lenses: readonly Lens[]): number[] {
    const width = high - low;
    const rate = smallest(lenses, ([re, im]) => {
      // cos a + p sin a = 0 where exp(2 i a) = (p - i) / (p + i).
      const depth = Math.log((re * re + (im + 1) ** 2) / (re * re + (im - 1) ** 2)) / 4;
      const angle = Math.atan2(-2 * re, re * re + im * im - 1) / 2 - this.frame.heading;
      const nearest = angle + Math.PI * Math.round((low + width / 2 - angle) / Math.PI);
      return bernsteinRadius((nearest - low) / width, Math.min(depth, 1.2) / width);
    });
    if (rate >= 3) return [low, high];
    return [
      ...this.angularCuts(low, low + width / 2, lenses),
      ...this.angularCuts(low + width / 2, high, lenses).slice(1),
    ];
  }
}

/** Nodes and weights between the cuts, by Gauss rules in the root of the distance. */
function radialRule(cuts: readonly number[], count: number): [r: number, weight: number][] {
  const { nodes, weights } = gauss(count);
  return neighbours(cuts.map(Math.sqrt)).flatMap(([low, high]) =>
    [...nodes].map((node, g): [number, number] => {
      const root = low + (high - low) * node;
      return [root * root, 2 * root * (high - low) * weights[g]];
    }),
  );
}
