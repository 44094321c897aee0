// A rigid jump round a closed boundary strains nothing, so the equations alone leave it open.

import { girthAt } from "../../geometry/axis.js";
import { type Frame, frameAround, loopsOf, type Side } from "../../geometry/domain.js";
import { axisVector } from "../../material/medium.js";
import { addScaled, inner } from "../../numerics/arrays.js";
import { basicMotions, type Motion, MOTIONS, workOf } from "../rigid.js";
import { placeAt } from "./cell.js";
import type { Discretisation } from "./influence.js";
import { elementsBySide, KNOWN, overElement, speedAt } from "./space.js";
import type { System } from "./system.js";

export interface LoopMean {
  /** Its weights on the coefficients. */
  readonly weights: Float64Array;
  /** Its value if the jump were each of the basic motions. */
  readonly response: readonly number[];
}

/** For each motion, the integral of motion . w round a loop, over the frame's size. */
export function meansOver(
  { model, space }: Discretisation,
  loop: readonly Side[],
  frame: Frame,
  motions: readonly Motion[],
): LoopMean[] {
  const sides = new Set(loop);
  const directions = model.medium.axes.map(axisVector);
  const means = motions.map(() => ({
    weights: new Float64Array(space.length),
    response: new Array<number>(MOTIONS).fill(0),
  }));
  for (const element of space.elements.filter(({ arm }) => sides.has(arm.side))) {
    const { offset, width, slots, arm } = element;
    overElement(element, (xi, weight, _, integrals) => {
      const point = placeAt(element, xi);
      const ds = (weight * speedAt(element, xi) * girthAt(frame, point)) / frame.size;
      directions.forEach((direction, i) => {
        const work = workOf(frame, point, direction);
        means.forEach(({ weights, response }, m) => {
          const share = ds * inner(work, motions[m]);
          if (share === 0) return;
          addScaled(response, share, work);
          for (let k = 0; k < slots; k++) weights[offset + k * width + i] += arm.sign * share * integrals[k];
        });
      });
    });
  }
  return means;
}

/** A stiffness times the square of a weighted sum of unknowns, which are in ascending order. */
export interface Spring {
  readonly stiffness: number;
  readonly parts: readonly (readonly [unknown: number, weight: number])[];
}

/** Rows before `firstRow` have it. */
export function addSpring(matrix: System["matrix"], { stiffness, parts }: Spring, firstRow: number): void {
  parts.forEach(([row, weight], k) => {
    if (row < firstRow) return;
    for (let j = 0; j <= k; j++) matrix.add(row, parts[j][0], stiffness * weight * parts[j][1]);
  });
}

/**
 * Gives each loop's mean rigid jump a stiffness, which makes it zero. Unlike holding single nodes, this spreads the
 * discretisation's slight imbalance round the loop instead of making point forces of it. Loops that end before `firstRow` are left out.
 */
export function springsOf(setting: Discretisation, firstRow: number): Spring[] {
  const springs: Spring[] = [];
  const { model, space } = setting;
  const elementsOn = elementsBySide(space);
  for (const loop of loopsOf(model.domain)) {
    // The loop's coefficients get a vector of their own.
    let length = 0;
    const elements = loop
      .flatMap((side) => elementsOn.get(side) ?? [])
      .map((element) => ({
        ...element,
        offset: (length += element.slots * element.width) - element.slots * element.width,
      }));
    if (!elements.some(({ terms }) => terms.some(({ unknown }) => unknown >= firstRow))) continue;
    const frame = frameAround(loop, model.domain.axis !== undefined);
    const motions = basicMotions(model.medium.axes, frame);
    const girth = girthAt(model.domain, [frame.radius ?? 0, 0]);
    for (const [m, mean] of meansOver(
      { ...setting, space: { ...space, elements, length } },
      loop,
      frame,
      motions,
    ).entries()) {
      const [motion, weights] = [motions[m], new Map<number, number>()];
      for (const { terms, offset, width } of elements)
        for (const { unknown, slot, row, weight } of terms)
          if (unknown !== KNOWN)
            weights.set(unknown, (weights.get(unknown) ?? 0) + weight * mean.weights[offset + slot * width + row]);
      // A potential's own equations are negative.
      const stiffness = (motion[3] + motion[4] > 0 ? -1 : 1) * model.medium.modulus * girth;
      const used = [...weights].filter(([, weight]) => Math.abs(weight) > 1e-14).sort((a, b) => a[0] - b[0]);
      if (used.length > 0) springs.push({ stiffness, parts: used });
    }
  }
  return springs;
}
