// The symmetric Galerkin equations.
//
// Every side carries a jump w = u(left) - u(right), and boundaries a force f as well, known where they are loaded and
// unknown where they are fixed. A boundary is thus a crack with nothing behind it. With v and psi the test functions of
// w and f, the field of kernel.ts must give
//
//   integral of v . (traction on the right side) = 0 on a boundary, and the faces' load on a crack;
//  -integral of psi . (u on the left side) = -integral of psi . (the prescribed displacement);
//  -(work of all forces) = 0, in each rigid motion that the supports hold.
//
// The signs make the matrix symmetric, positive in w and negative in f. In a solid of revolution, each integral has
// the girth as its weight.

import { girthAt } from "../../geometry/axis.js";
import { isCrack } from "../../geometry/domain.js";
import { axisVector } from "../../material/medium.js";
import { addScaled, inner } from "../../numerics/arrays.js";
import type { Model } from "../model.js";
import { remoteDisplacement } from "../remote-displacement.js";
import { displacementWith, prescribedAt } from "../restraints.js";
import { workOf } from "../rigid.js";
import { siteOfSpot } from "./approach.js";
import { placeAt } from "./cell.js";
import { type Discretisation, zeroFunctional } from "./influence.js";
import { addSpring, springsOf } from "./loops.js";
import { representationOf } from "./representation.js";
import { dataParameter, type Element, KNOWN, overElement, speedAt, unknownWeights } from "./space.js";
import { addLoad, type PairEquations, type System } from "./system.js";

/**
 * All but the kept equations, and but for `rightHandSide`. Those of the rigid motions cannot be among the kept. `onRows` is
 * told the share of the elements that are done.
 */
export function addEquations(system: System, setting: Discretisation, onRows?: (share: number) => void): void {
  const { model, space, kernel } = setting;
  const pairs = new (representationOf(model).Equations)(system, setting);
  const isNew = space.elements.map(({ terms }) => terms.some(({ unknown }) => unknown >= system.kept));
  space.elements.forEach((element, e) => {
    onRows?.(e / space.elements.length);
    if (element.width > kernel.components) addRigidWork(system, setting, element);
    if (isNew[e]) pairs.within(element);
    for (let other = 0; other < e; other++)
      if (isNew[e] || isNew[other]) addPair(pairs, element, space.elements[other]);
  });
  for (const spring of springsOf(setting, system.kept)) addSpring(system.matrix, spring, system.kept);
}

/** The same for the pairs within each group of elements, and for some more, without the springs of loops. */
export function addEquationsOf(
  system: System,
  setting: Discretisation,
  groups: readonly (readonly number[])[],
  more: readonly (readonly [number, number])[],
): void {
  const { model, space, kernel } = setting;
  const pairs = new (representationOf(model).Equations)(system, setting);
  for (const group of groups) {
    group.forEach((e, k) => {
      const element = space.elements[e];
      if (element.width > kernel.components) addRigidWork(system, setting, element);
      pairs.within(element);
      for (let other = 0; other < k; other++) addPair(pairs, element, space.elements[group[other]]);
    });
  }
  for (const [a, b] of more) addPair(pairs, space.elements[a], space.elements[b]);
}

function addPair(pairs: PairEquations, a: Element, b: Element): void {
  if (a.length <= b.length) pairs.between(a, b);
  else pairs.between(b, a);
}

function addRigidWork(system: System, { model, space }: Discretisation, element: Element): void {
  const { axes } = model.medium;
  model.balance.held.forEach((motion, k) => {
    const work = axes.map(() => new Float64Array(element.slots));
    overElement(element, (xi, weight, modes) => {
      const point = placeAt(element, xi);
      axes.forEach((axis, i) => {
        const moved = inner(motion, workOf(model.domain, point, axisVector(axis)));
        addScaled(work[i], weight * girthAt(model.domain, point) * moved, modes);
      });
    });
    for (const term of element.terms.filter(({ row }) => row >= axes.length)) {
      const factor = -work[term.row - axes.length][term.slot];
      if (term.unknown === KNOWN) addLoad(system, space.rigidUnknowns[k], term, factor);
      else system.matrix.add(space.rigidUnknowns[k], term.unknown, factor * term.weight);
    }
  });
}

/** The loads on cracks, the prescribed displacements, the point forces and the heat. `addEquations` adds the loads on boundaries. */
export function rightHandSide(setting: Discretisation): Float64Array {
  const { model, space, warmth } = setting;
  if (model.heat && !warmth) throw new Error("the temperature has not been solved for");
  const work = zeroFunctional(space);
  if (warmth) work.weights.set(warmth.work);
  // By reciprocity, a point force loads each unknown as that unknown displaces the point.
  const { addDisplacement } = representationOf(model);
  for (const force of model.forces) addDisplacement(work, setting, siteOfSpot(model, force), force.force);
  const isHeld = space.elements.some(({ loaded }) => loaded.restraints.length > 0);
  const remote = isHeld ? remoteDisplacement(model, warmth?.level) : undefined;
  for (const element of space.elements) {
    if (isCrack(element.arm.side)) addFaceLoad(work.weights, model, element);
    else if (remote) addPrescribed(work.weights, model, element, remote);
  }
  return unknownWeights(model, space, work.weights);
}

function addFaceLoad(work: Float64Array, model: Model, element: Element): void {
  const { loaded, offset, width, arm } = element;
  const { traction } = loaded;
  if (!traction) return;
  const { axes } = model.medium;
  const even = loaded.isUniform ? traction(0.5) : undefined;
  overElement(element, (xi, weight, _, integrals) => {
    const load = even ?? traction(dataParameter(model, element, xi));
    const girth = model.domain.axis ? girthAt(model.domain, placeAt(element, xi)) : 1;
    const ds = arm.sign * weight * speedAt(element, xi) * girth;
    for (let i = 0; i < axes.length; i++)
      for (let k = 0; k < element.slots; k++) work[offset + k * width + i] += ds * load[axes[i]] * integrals[k];
  });
}

function addPrescribed(
  work: Float64Array,
  model: Model,
  element: Element,
  remote: ReturnType<typeof remoteDisplacement>,
): void {
  const { loaded, offset, width, arm } = element;
  if (loaded.restraints.length === 0) return;
  const { axes } = model.medium;
  overElement(element, (xi, weight, modes) => {
    const t = dataParameter(model, element, xi);
    const given = loaded.restraints.map((restraint) => prescribedAt(restraint, arm.side, t));
    const point = placeAt(element, xi);
    const background = remote(point);
    const target = displacementWith(given);
    axes.forEach((axis, i) => {
      const value = weight * girthAt(model.domain, point) * (target[axis] - background[axis]);
      for (let k = 1; k < element.slots; k++) work[offset + k * width + axes.length + i] -= value * modes[k];
    });
  });
}
