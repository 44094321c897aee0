// K by the domain interaction integral of Cisilino and Ortiz, over a tube round a stretch of the front.
//
// With 1 straight ahead, 2 along the normal and 3 along the front, a hat on the plane singular field that is carried along
// the front, q the virtual advance and m the normal out of a face,
//
//   M = integral of P_kj (q e1_k)_,j + q stress^_ij,j u_i,1 dV - integral over the faces of q P_1j m_j,
//   P_kj = stress_ij u^_i,k + stress^_ij u_i,k - stress_il u^_i,l delta_kj.
//
// The paper has only the first term, which is all for a straight front with flat, free faces.

import { inner, neighbours, smallest, total } from "../../numerics/arrays.js";
import { gaussOn } from "../../numerics/legendre.js";
import { evenGrid } from "../../numerics/roots.js";
import { clearanceAt } from "../geometry/fronts.js";
import { projected } from "../geometry/part.js";
import { distance, dot, minus, plus, scaled, UNITS, type Vec, vec } from "../geometry/vec.js";
import type { Model } from "../model.js";
import type { Fields } from "./fields.js";
import type { Mark, Row } from "./opening.js";

/** A face is read this far off it, in radians. */
const OFF_FACE = 1e-4;
/** The paper's weight of the middle against each outer node, and its exponent. */
const [PULL, STEEPNESS] = [6, 6];

/** The derivatives of the displacement along the three axes, or the tractions on them. */
type Gradient = readonly Vec[];

/** For a shear modulus of 1. */
function stressOf(gradient: Gradient, nu: number): Gradient {
  const mean = ((2 * nu) / (1 - 2 * nu)) * total([0, 1, 2], (k) => gradient[k][k]);
  return gradient.map((row, i) => vec((j) => row[j] + gradient[j][i] + (i === j ? mean : 0)));
}

function tractionOf(stress: Gradient, normal: Vec): Vec {
  return vec((i) => dot(stress[i], normal));
}

/** In the shares a of the half-length, from -1 to 1, and b of the radius: q and its two derivatives. */
type Weight = (a: number, b: number) => readonly [number, number, number];

const biquadratic: Weight = (a, b) => [(1 - a * a) * (1 - b * b), -2 * a * (1 - b * b), -2 * b * (1 - a * a)];

/** Saliva's weight, which keeps close to the middle. As in the paper, quadratic cells interpolate it between their nodes. */
function optimised(aspect: number): Weight {
  const nodes = evenGrid(4).flatMap((share) => evenGrid(4).map((b) => [2 * share - 1, b]));
  const outer = nodes.filter(([a, b]) => Math.abs(a) === 1 || b === 1);
  const power = (da: number, db: number): number => Math.hypot(aspect * da, db) ** -STEEPNESS;
  const values = nodes.map(([a, b]) => 1 / (1 + total(outer, ([c, d]) => power(a - c, b - d)) / (PULL * power(a, b))));
  const lagrange = (t: number): number[][] => [
    [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)],
    [4 * t - 3, 4 - 8 * t, 4 * t - 1],
  ];
  return (a, b) => {
    const [i, j] = [Number(a > 0), Number(b > 0.5)];
    const [inA, inB] = [lagrange(a + 1 - i), lagrange(2 * b - j)];
    const sum = (first: number[], second: number[]): number =>
      total([0, 1, 2], (k) => total([0, 1, 2], (l) => first[k] * second[l] * values[5 * (2 * i + k) + 2 * j + l]));
    return [sum(inA[0], inB[0]), sum(inA[1], inB[0]), 2 * sum(inA[0], inB[1])];
  };
}

function ruleOver(cuts: readonly number[], count: number): [node: number, weight: number][] {
  return neighbours(cuts).flatMap(([low, high]) => gaussOn(count, low, high));
}

/** One mode's field in the front's frame, for a shear modulus of 1. `bend` is the curvature of the line along the front there. */
function auxiliary(
  mode: number,
  r: number,
  theta: number,
  bend: number,
  nu: number,
): { gradient: Gradient; stress: Gradient; force: Vec } {
  const profile = (angle: number): Vec => {
    const [c, s, kappa] = [Math.cos(angle / 2), Math.sin(angle / 2), 3 - 4 * nu];
    if (mode === 2) return [0, 0, 4 * s];
    const cos = Math.cos(angle);
    return mode === 0 ? [c * (kappa - cos), s * (kappa - cos), 0] : [s * (kappa + 2 + cos), -c * (kappa - 2 + cos), 0];
  };
  const size = Math.sqrt(r / (8 * Math.PI));
  const u = scaled(profile(theta), size);
  const [outward, round] = [
    scaled(u, 0.5 / r),
    scaled(minus(profile(theta + 1e-5), profile(theta - 1e-5)), size / (2e-5 * r)),
  ];
  const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
  const gradient: Gradient = [
    plus(scaled(outward, cos), round, -sin),
    plus(scaled(outward, sin), round, cos),
    [-bend * u[2], 0, bend * u[0]],
  ];
  const [stress, lame] = [stressOf(gradient, nu), (2 * nu) / (1 - 2 * nu)];
  const force: Vec = [
    lame * (gradient[0][0] - bend * u[0]) + stress[0][0] - stress[2][2],
    lame * gradient[1][0] + stress[0][1],
    bend * u[2] - gradient[0][2] + 2 * stress[0][2],
  ];
  return { gradient, stress, force: scaled(force, bend) };
}

/** A point of the integral. It gives its share of M for each mode, from the gradient in the front's frame. */
interface Sample {
  readonly point: Vec;
  readonly frame: readonly Vec[];
  share(gradient: Gradient, mode: number): number;
}

/** By level, for a shear modulus of 1. */
export function interactionIntensities(model: Model, order: number, fields: Fields, row: Row, mark: Mark): Vec[] {
  const {
    bulk: { nu = 0 },
    domain,
    forces,
    actions,
  } = model;
  const { patch, map } = mark.element.cell;
  const toBreak = smallest(row.breaks, (s) => Math.abs(s - mark.s));
  const wanted = 2 ** (1 - order) * distance(map.place(0, 0), map.place(0, 1));
  const half = Math.min(wanted, 0.6 * toBreak);
  const roomAt = (s: number): number => {
    const { point } = row.markAt(s);
    return Math.min(
      clearanceAt(domain.skeleton, point, patch),
      0.5 * smallest(forces, (force) => distance(force.point, point)),
    );
  };
  const radius = Math.min(
    1.5 * distance(map.place(0, 0.5), map.place(1, 0.5)),
    0.8 * smallest([-1, 0, 1], (a) => roomAt(mark.s + a * half)),
  );
  const isCut = toBreak < 2 * row.front.margin;
  const weightAt = isCut ? optimised(half / radius) : biquadratic;
  const radial = ruleOver(isCut ? [0, Math.SQRT1_2, 1] : [0, 1], isCut ? order : order + 1);
  const loads = actions.loadsOn(patch);

  let advance = 0;
  const samples = ruleOver(isCut ? [-1, 0, 1] : [-1, 1], order).flatMap(([a, da]): Sample[] => {
    const [{ point, ahead, normal, along }, before, after] = [0, -0.02, 0.02].map((step) =>
      row.markAt(mark.s + (a + step) * half),
    );
    const frame = [ahead, normal, along];
    const curvature = dot(minus(after.ahead, before.ahead), along) / dot(minus(after.point, before.point), along);
    const sense = Math.sign(dot(minus(after.point, before.point), along));
    const placeAt = (r: number, theta: number): Vec =>
      plus(plus(point, ahead, r * Math.cos(theta)), normal, r * Math.sin(theta));
    advance += weightAt(a, 0)[0] * half * da;
    return radial.flatMap(([root, dRoot]) => {
      const [r, dr] = [radius * root * root, 2 * radius * root * dRoot];
      const [q, alongA, alongB] = weightAt(a, root * root);
      const stretchAt = (theta: number): number => 1 + curvature * r * Math.cos(theta);
      // On a curved sheet, the faces lie off the line straight back.
      let face = Math.PI;
      for (let step = 0; step < 12; step++) face += patch.offset(placeAt(r, face)) / r;
      const inside = ruleOver([face - 2 * Math.PI, face], 2 * order + 4).map(([theta, dTheta]): Sample => {
        const [stretch, volume] = [stretchAt(theta), stretchAt(theta) * r * dr * dTheta * half * da];
        const slope: Vec = [
          (alongB / radius) * Math.cos(theta),
          (alongB / radius) * Math.sin(theta),
          (sense * alongA) / (half * stretch),
        ];
        const hats = [0, 1, 2].map((mode) => auxiliary(mode, r, theta, curvature / stretch, nu));
        const share: Sample["share"] = (gradient, mode) => {
          const [hat, stress] = [hats[mode], stressOf(gradient, nu)];
          const work = workOf(stress, hat.gradient);
          const flux = (k: number, m: Vec): number =>
            dot(tractionOf(stress, m), hat.gradient[k]) + dot(tractionOf(hat.stress, m), gradient[k]) - work * m[k];
          return (
            volume * (flux(0, slope) + q * ((curvature / stretch) * flux(2, UNITS[2]) + dot(hat.force, gradient[0])))
          );
        };
        return { point: placeAt(r, theta), frame, share };
      });
      const faces = [1, -1].map((side): Sample => {
        const theta = side > 0 ? face : face - 2 * Math.PI;
        const place = projected(patch, placeAt(r, theta));
        const own = patch.normal(place);
        const load = model.disturbance({
          point: place,
          normal: own,
          traction: actions.traction(loads, patch, place, own),
          holds: [],
        });
        const [m, traction] = [own, load].map((vector) => vec((k) => -side * inner(vector, frame[k])));
        const slant = Math.abs(m[1] * Math.cos(theta) - m[0] * Math.sin(theta));
        const area = (stretchAt(theta) * dr * half * da) / slant;
        const share: Sample["share"] = (gradient, mode) => {
          const hat = auxiliary(mode, r, theta, curvature / stretchAt(theta), nu);
          const work = workOf(stressOf(gradient, nu), hat.gradient);
          return (
            -area * q * (dot(traction, hat.gradient[0]) + dot(tractionOf(hat.stress, m), gradient[0]) - work * m[0])
          );
        };
        return { point: placeAt(r, theta - side * OFF_FACE), frame, share };
      });
      return [...inside, ...faces];
    });
  });
  const gradients = fields.gradients(samples.map(({ point }) => point));
  return gradients[0].map((_, level) => {
    const turned = samples.map(({ frame }, k) =>
      frame.map((direction) =>
        vec((i) => total([0, 1, 2], (j) => direction[j] * inner(frame[i], gradients[k][level].slice(3 * j)))),
      ),
    );
    return vec(
      (mode) =>
        total(samples.entries(), ([k, sample]) => sample.share(turned[k], mode)) / (advance * (mode < 2 ? 1 - nu : 1)),
    );
  });
}

function workOf(stress: Gradient, gradient: Gradient): number {
  return total([0, 1, 2], (j) => dot(stress[j], gradient[j]));
}
