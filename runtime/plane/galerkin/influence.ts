// The field at a site as a weighted sum of the coefficients, from the representation in kernel.ts.

import type { Point } from "../../geometry/vector.js";
import { FOLLOWING, VOIGT } from "../../material/medium.js";
import { addScaled } from "../../numerics/arrays.js";
import { STATES } from "../../plan.js";
import type { Kernel } from "../kernel.js";
import type { Model } from "../model.js";
import { pointOf, type Site, stepTo } from "../place.js";
import { completed } from "../remote-displacement.js";
import { workOf } from "../rigid.js";
import { seenFrom } from "./cell.js";
import type { Warmth } from "./heat/warmth.js";
import type { Quadrature, Rule } from "./rules.js";
import type { Element, Space } from "./space.js";

/** A quantity that is `constant` plus the weighted sum of the coefficients from `offset` on. */
export interface Functional {
  readonly offset: number;
  readonly weights: Float64Array;
  constant: number;
  /** A further linear part, which has no weights at hand. */
  readonly rest?: (coefficients: Float64Array) => number;
}

export function valueOf({ offset, weights, constant, rest }: Functional, coefficients: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < weights.length; k++) sum += weights[k] * coefficients[offset + k];
  return constant + sum + (rest ? rest(coefficients) : 0);
}

/** What the field's evaluation needs of a discretisation. */
export interface Discretisation {
  readonly model: Model;
  readonly space: Space;
  readonly kernel: Kernel;
  readonly quadrature: Quadrature;
  /** Present if the model has heat. */
  readonly warmth?: Warmth;
}

/** Writes what a unit of each of the 2n sources at x - (dx, dy) adds to the quantity. */
type Source = (dx: number, dy: number, out: Float64Array) => void;

export const NO_WEIGHTS = new Float64Array(0);

const POOL = 4096;
let pool = NO_WEIGHTS;

/** Zeros. Short vectors are cut from a longer one, since each buffer is slow to make. */
export function newWeights(length: number): Float64Array {
  if (pool.length < length) pool = new Float64Array(Math.max(POOL, length));
  const weights = pool.subarray(0, length);
  pool = pool.subarray(length);
  return weights;
}

export function zeroFunctional({ length }: Space): Functional {
  return { offset: 0, weights: new Float64Array(length), constant: 0 };
}

/** [channel][source]: a combination of the rows [u; phi] of the kernel's response. */
export function contracted({ response, components, channels }: Kernel, rows: ArrayLike<number>): Float64Array {
  const size = 2 * components;
  const result = new Float64Array((channels + 1) * size);
  for (let c = 0; c <= channels; c++) {
    for (let row = 0; row < rows.length; row++) {
      for (let s = 0; s < size; s++) result[c * size + s] += rows[row] * response[(c * size + row) * size + s];
    }
  }
  return result;
}

function addSources(
  target: Functional,
  element: Element,
  rule: Rule,
  [x, y]: Point,
  source: Source,
  out: Float64Array,
): void {
  const { offset, width } = element;
  const { nodes, modes, slots } = rule;
  const { weights } = target;
  for (let j = 0; j < rule.count; j++) {
    const dx = x - nodes[4 * j];
    const dy = y - nodes[4 * j + 1];
    if (dx === 0 && dy === 0) continue;
    source(dx, dy, out);
    for (let k = 1, at = offset + width; k < slots; k++) {
      const mode = modes[j * slots + k];
      for (let s = 0; s < width; s++) weights[at++] += out[s] * mode;
    }
  }
}

function addPointForces(
  target: Functional,
  { forces, medium }: Model,
  site: Site,
  source: Source,
  out: Float64Array,
): void {
  for (const { point, force } of forces) {
    const [dx, dy] = stepTo(site, point);
    if (dx === 0 && dy === 0) continue;
    source(dx, dy, out);
    medium.axes.forEach((axis, i) => (target.constant += out[medium.axes.length + i] * force[axis]));
  }
}

/** Adds direction . u at a site in the material, where `direction` has a component for every axis. */
export function addDisplacement(
  target: Functional,
  setting: Discretisation,
  site: Site,
  direction: readonly number[],
): void {
  const { model, space, kernel, quadrature } = setting;
  const size = 2 * kernel.components;
  const along = model.medium.axes.map((axis) => direction[axis]);
  const table = contracted(kernel, along);
  const [values, out] = [new Float64Array(kernel.channels), new Float64Array(size)];
  const source: Source = (dx, dy, result) => {
    kernel.evaluate(dx, dy, values);
    result.fill(0);
    for (let c = 0; c < kernel.channels; c++)
      for (let s = 0; s < size; s++) result[s] += values[c] * table[c * size + s];
  };
  for (const element of space.elements) {
    const point = seenFrom(element, site);
    const rule = quadrature.about(element, point);
    addSources(target, element, rule, point, source, out);
    // theta has no single value, so its term is integrated by parts: w d theta / 2 pi.
    for (let j = 0; j < rule.count; j++) {
      const [dx, dy] = [point[0] - rule.nodes[4 * j], point[1] - rule.nodes[4 * j + 1]];
      const turning =
        (dy * rule.nodes[4 * j + 2] - dx * rule.nodes[4 * j + 3]) / (2 * Math.PI * (dx * dx + dy * dy)) || 0;
      for (let i = 0; i < along.length; i++) {
        for (let k = 0; k < rule.slots; k++) {
          target.weights[element.offset + k * element.width + i] +=
            along[i] * turning * rule.integrals[j * rule.slots + k];
        }
      }
    }
  }
  addPointForces(target, model, site, source, out);
  setting.warmth?.addField(target, site, [along], quadrature);
  workOf(model.domain, pointOf(site), direction).forEach((work, j) => (target.weights[space.rigidOffset + j] += work));
}

/**
 * Adds alongX . d[u; phi]/dx + alongY . d[u; phi]/dy at a site. `ruleFor` may replace the quadrature of an element.
 */
export function addGradient(
  target: Functional,
  { model, space, kernel, quadrature, warmth }: Discretisation,
  site: Site,
  [alongX, alongY]: readonly ArrayLike<number>[],
  ruleFor: (element: Element, point: Point) => Rule = (element, point) => quadrature.about(element, point),
): void {
  const size = 2 * kernel.components;
  const [tableX, tableY] = [contracted(kernel, alongX), contracted(kernel, alongY)];
  const [slopesX, slopesY] = [new Float64Array(kernel.channels + 1), new Float64Array(kernel.channels + 1)];
  const out = new Float64Array(size);
  const source: Source = (dx, dy, result) => {
    kernel.differentiate(dx, dy, slopesX, slopesY);
    for (let s = 0; s < size; s++) {
      let sum = 0;
      for (let c = 0; c <= kernel.channels; c++)
        sum += slopesX[c] * tableX[c * size + s] + slopesY[c] * tableY[c * size + s];
      result[s] = sum;
    }
  };
  for (const element of space.elements) {
    const point = seenFrom(element, site);
    addSources(target, element, ruleFor(element, point), point, source, out);
  }
  addPointForces(target, model, site, source, out);
  warmth?.addField(target, site, [[], alongX, alongY], quadrature);
}

/** The weights of d[u; phi]/dx and d[u; phi]/dy that give one row of the state, but for the temperature's own part. */
export function gradientRows(model: Model, component: number): number[][] {
  const { axes } = model.medium;
  const none = axes.map(() => 0);
  if (FOLLOWING.includes(component)) {
    const rows = [0, 1].map(() => [...none, ...none]);
    for (const other of [...STATES.keys()].filter((row) => !FOLLOWING.includes(row))) {
      const share = completed(
        model,
        STATES.map((_, row) => Number(row === other)),
      )[component];
      gradientRows(model, other).forEach((row, j) => {
        addScaled(rows[j], share, row);
      });
    }
    return rows;
  }
  const onY = axes.map((axis) => Number(VOIGT[axis][1] === component));
  const onX = onY.includes(1) ? none : axes.map((axis) => -Number(VOIGT[axis][0] === component));
  return [
    [...none, ...onY],
    [...none, ...onX],
  ];
}
