// Displacements and potentials that are prescribed on edges.

import { evaluateAt } from "../formula.js";
import { lengthOf, pointAt, velocityAt } from "../geometry/curve.js";
import { type Domain, nameOf, type Side } from "../geometry/domain.js";
import { right, unit } from "../geometry/vector.js";
import { ANGLE_TOLERANCE, type Ray } from "../geometry/wedges.js";
import { type Axis, axisVector, padded } from "../material/medium.js";
import { refuse } from "../notices.js";
import { addScaled, inner, largest } from "../numerics/arrays.js";
import { evenGrid } from "../numerics/roots.js";
import { type Run, type Support, UNKNOWNS } from "../plan.js";
import { covers, edgesOf } from "./targets.js";

export type Restraint = Extract<Support, { kind: "edge" }>;

/** A unit vector over the axes, and the displacement along it. */
export interface Prescribed {
  readonly direction: readonly number[];
  readonly value: number;
}

/** Values that differ by less than this share of the largest prescribed displacement agree. */
const AGREEMENT = 1e-6;

export function isActive(component: Support["component"], axes: readonly Axis[]): boolean {
  return axes.some((axis) => UNKNOWNS[axis] === (component === "un" ? "ux" : component));
}

export function edgeSupports(run: Run, domain: Domain, axes: readonly Axis[]): Restraint[] {
  const supports = run.supports.filter((support) => support.kind === "edge");
  for (const { on, at } of supports) {
    if (domain.isInfinite && on.some(({ part }) => part === run.body.name)) {
      refuse("bad-target", at, `the infinite body ${run.body.name}`, "it has no edge; fix the edge of a hole");
    }
    edgesOf(domain, on, at);
  }
  return supports.filter(({ component }) => isActive(component, axes));
}

export function prescribedAt({ component, value }: Restraint, side: Side, t: number): Prescribed {
  const direction =
    component === "un"
      ? padded(unit(right(velocityAt(side.curve, t))))
      : axisVector(UNKNOWNS.findIndex((name) => name === component));
  return { direction, value: evaluateAt(value, pointAt(side.curve, t)) };
}

/** What is left of a condition once an orthonormal set of others is taken out of it. */
function remainder(basis: readonly Prescribed[], given: Prescribed): Prescribed & { readonly length: number } {
  const direction = [...given.direction];
  let { value } = given;
  for (const known of basis) {
    const share = inner(direction, known.direction);
    addScaled(direction, -share, known.direction);
    value -= share * known.value;
  }
  return { direction, value, length: Math.sqrt(inner(direction, direction)) };
}

/** The same conditions in orthonormal directions. */
export function orthonormal(conditions: readonly Prescribed[]): Prescribed[] {
  const basis: Prescribed[] = [];
  for (const condition of conditions) {
    const { direction, value, length } = remainder(basis, condition);
    if (length > ANGLE_TOLERANCE) basis.push({ direction: direction.map((x) => x / length), value: value / length });
  }
  return basis;
}

/** The displacement along `direction`, if the conditions determine it. */
export function implied(conditions: readonly Prescribed[], direction: readonly number[]): number | undefined {
  const { value, length } = remainder(orthonormal(conditions), { direction, value: 0 });
  return length > ANGLE_TOLERANCE ? undefined : -value;
}

/** The smallest displacement that meets the conditions. */
export function displacementWith(conditions: readonly Prescribed[]): number[] {
  const displacement = padded([]);
  for (const { direction, value } of orthonormal(conditions)) addScaled(displacement, value, direction);
  return displacement;
}

/** Tells whether prescribed displacements agree, on the scale of the largest of them. */
export class Agreement {
  readonly scale: number;

  constructor(supports: readonly Restraint[], sides: readonly Side[]) {
    const sizeOn = (support: Restraint, side: Side): number =>
      largest(evenGrid(16).slice(1, -1), (t) => Math.abs(prescribedAt(support, side, t).value) || 0);
    this.scale = largest(supports, (support) =>
      largest(sides, (side) => (covers(support.on, side) ? sizeOn(support, side) : 0)),
    );
  }

  /** False if the others determine this displacement and give another value. */
  allows(others: readonly Prescribed[], { direction, value }: Prescribed): boolean {
    return Math.abs((implied(others, direction) ?? value) - value) <= AGREEMENT * this.scale;
  }
}

/** The supports of one side, without those that only repeat others. */
export function restraintsOn(side: Side, supports: readonly Restraint[], agreement: Agreement): Restraint[] {
  const kept: Restraint[] = [];
  const own = supports.filter(({ on }) => covers(on, side));
  // With un last, it is the one to go when ux and uy are both fixed.
  for (const support of own.sort((a, b) => Number(a.component === "un") - Number(b.component === "un"))) {
    const samples = evenGrid(16)
      .slice(1, -1)
      .map((t) => ({
        others: kept.map((other) => prescribedAt(other, side, t)),
        given: prescribedAt(support, side, t),
      }));
    const isRepeat = samples.every(({ others, given }) => implied(others, given.direction) !== undefined);
    const turnsAgainstAxis =
      side.curve.kind === "arc" &&
      support.component === "un" &&
      kept.some(({ component }) => component === "ux" || component === "uy" || component === "un");
    if (isRepeat ? samples.some(({ others, given }) => !agreement.allows(others, given)) : turnsAgainstAxis) {
      refuse("support-clash", support.at, nameOf(side));
    }
    if (!isRepeat) kept.push(support);
  }
  return kept;
}

/** A parameter just inside a side from the vertex of a ray, on its own side of any jump there. */
export function justInside({ side, t }: Ray, domain: Domain): number {
  return Math.abs(t - Math.max(1e-12, (20 * domain.precision) / lengthOf(side.curve)));
}
