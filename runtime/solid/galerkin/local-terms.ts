// All that the equations of equations.ts have besides the integrals over pairs of elements.

import { addScaled, inner } from "../../numerics/arrays.js";
import type { SharedMatrix } from "../../numerics/shared-lu.js";
import { isCrack } from "../geometry/part.js";
import type { Loaded, Loading } from "../loading.js";
import { justInside, locate } from "../locate.js";
import { movedBy } from "../rigid.js";
import { modesAt } from "./basis.js";
import type { Image } from "./image.js";
import type { Element, Space, Term } from "./space.js";

type Sums = Pick<SharedMatrix, "add" | "sides">;

/** `works` are the loads on the coefficients, by case. */
export function addLocalTerms(
  matrix: Sums,
  cases: readonly Loading[],
  space: Space,
  works: readonly Float64Array[],
): void {
  const { size, rigid, components: n } = space;
  const [{ balance }] = cases;
  const add = (test: Term, trial: Term, integral: number): void => {
    if (test.unknown < size)
      matrix.add(test.unknown, trial.unknown, (trial.unknown < size ? 1 : -1) * test.weight * trial.weight * integral);
  };
  for (const element of space.elements.filter(({ hasForces }) => hasForces)) {
    addFreeTerms(element, add);
    balance.held.forEach((motion, k) => {
      const own = { mode: 0, column: 0, unknown: rigid[k], weight: 1 };
      const work = momentsOf(element, ruleOf(element), true, ({ point }) => movedBy(motion, point));
      for (const term of element.terms.filter(({ column }) => column >= n)) {
        add(own, term, -work[term.mode][term.column - n]);
        add(term, own, -work[term.mode][term.column - n]);
      }
    });
  }
  cases.forEach((model, k) => {
    addLoads(matrix, model, space, k, works[k]);
  });
}

function ruleOf({ stations }: Element): readonly Loaded[] {
  return stations.find((own) => own.length > 0) ?? [];
}

/** [mode][component]: the integrals of a vector against the modes, as jumps or as forces. */
function momentsOf(
  { shape, components }: Element,
  rule: readonly Loaded[],
  isForce: boolean,
  vectorAt: (station: Loaded) => readonly number[],
): number[][] {
  const moments = shape.modes.map(() => new Array<number>(components).fill(0));
  for (const station of rule) {
    const [vector, weight] = [
      vectorAt(station),
      isForce && shape.isRooted ? station.weight / station.u : station.weight,
    ];
    for (const [mode, value] of modesAt(shape, station.u, station.v).entries())
      addScaled(moments[mode], weight * value, vector);
  }
  return moments;
}

/** Just behind a surface the displacement has half of its jump, which the principal value leaves out. */
function addFreeTerms(element: Element, add: (test: Term, trial: Term, integral: number) => void): void {
  const { shape, terms, components: n } = element;
  const mass = shape.modes.map(() => shape.modes.map(() => 0));
  for (const { u, v, weight } of ruleOf(element)) {
    const values = modesAt(shape, u, v);
    for (const [mode, value] of values.entries())
      addScaled(mass[mode], (shape.isRooted ? weight / u : weight) * value, values);
  }
  for (const jump of terms.filter(({ column }) => column < n)) {
    for (const force of terms.filter(({ column }) => column === jump.column + n)) {
      add(jump, force, -mass[jump.mode][force.mode] / 2);
      add(force, jump, -mass[jump.mode][force.mode] / 2);
    }
  }
}

/** By reciprocity, a point force loads each coefficient as that displaces the point. */
export function workOfForces({ forces, domain }: Loading, { length, mesh }: Space, image: Image): Float64Array {
  const work = new Float64Array(length);
  for (const { point, force } of forces) {
    const rows = image.influence(justInside(mesh, locate(domain, point)));
    for (let k = 0; k < length; k++) work[k] += inner(force, rows.subarray(force.length * k));
  }
  return work;
}

function addLoads(matrix: Sums, model: Loading, space: Space, side: number, pointWork: Float64Array): void {
  const [load, n] = [matrix.sides + side, space.components];
  for (const element of space.elements) {
    const [{ terms, offset, cell }, rule] = [element, element.stations[side]];
    const onCrack = isCrack(cell.patch);
    const moments = momentsOf(element, rule, !onCrack, (station) => {
      if (onCrack) return model.disturbance(station);
      const [base, sum] = [
        station.holds.length > 0 && model.base.displacement?.(station.point),
        station.traction.map(() => 0),
      ];
      for (const { direction, value } of station.holds)
        addScaled(sum, (base ? inner(base, direction) : 0) - value, direction);
      return sum;
    });
    for (const { mode, column, unknown, weight } of terms.filter((term) => term.unknown < space.size)) {
      const own = column < n === onCrack ? moments[mode][column % n] : 0;
      matrix.add(unknown, load, weight * (own + pointWork[offset + 2 * n * mode + column]));
    }
  }
  model.balance.held.forEach((motion, k) => {
    for (const { point, force } of model.forces) matrix.add(space.rigid[k], load, inner(force, movedBy(motion, point)));
  });
}
