// The field of a solid of revolution at a site: as a weighted sum of the coefficients, or for known ones.

import { FORCE, JUMP, RingKernel, Sight, SOURCES } from "../../../axisymmetric/kernel.js";
import { inner } from "../../../numerics/arrays.js";
import { pointOf, type Site, stepTo } from "../../place.js";
import { workOf } from "../../rigid.js";
import { seenFrom } from "../cell.js";
import type { Discretisation, Functional } from "../influence.js";
import type { Rule } from "../rules.js";
import type { Element } from "../space.js";
import { rowOf } from "./channels.js";

/** Takes a site past every ring. */
class Tour {
  readonly kernel: RingKernel;
  readonly sight = new Sight();
  readonly sources = new Float64Array(SOURCES);

  constructor(private readonly setting: Discretisation) {
    this.kernel = new RingKernel(setting.model.medium);
  }

  /** `visit` is called at each node of each element, once the kernel has looked at it. */
  overNodes(site: Site, forStress: boolean, visit: (element: Element, rule: Rule, j: number) => void): void {
    const { space, quadrature } = this.setting;
    const { sight } = this;
    sight.r = Math.max(pointOf(site)[0], 0);
    for (const element of space.elements) {
      const point = seenFrom(element, site);
      const rule = quadrature.about(element, point);
      const { nodes } = rule;
      for (let j = 0; j < rule.count; j++) {
        sight.dx = point[0] - nodes[4 * j];
        sight.dy = point[1] - nodes[4 * j + 1];
        if (sight.dx === 0 && sight.dy === 0) continue;
        sight.r0 = element.arm.anchor[0] + nodes[4 * j];
        sight.tx0 = nodes[4 * j + 2];
        sight.ty0 = nodes[4 * j + 3];
        sight.height0 = sight.dx * sight.ty0 - sight.dy * sight.tx0;
        this.kernel.look(sight, forStress);
        visit(element, rule, j);
      }
    }
  }

  /** The same at each force that acts at a point, with that force in `sources`. */
  overForces(site: Site, forStress: boolean, visit: () => void): void {
    const { forces, domain } = this.setting.model;
    const { sight, sources } = this;
    sight.r = Math.max(pointOf(site)[0], 0);
    for (const { point, force } of forces) {
      [sight.dx, sight.dy] = stepTo(site, point);
      if (sight.dx === 0 && sight.dy === 0) continue;
      sight.r0 = Math.max(point[0], 0);
      sources.fill(0);
      for (const axis of [0, 1, 2]) sources[FORCE + axis] = force[axis] * (domain.radius ?? 1);
      this.kernel.look(sight, forStress);
      visit();
    }
  }

  /** Where a source lies in an element's slot, or -1 if it has none. */
  columnOf({ width }: Element, source: number): number {
    const n = this.setting.kernel.components;
    const column = rowOf(source, n);
    return source % 3 < n && column < width ? column : -1;
  }

  /** The kernel takes forces per radian, and the elements hold tractions. */
  strengthOf(source: number): number {
    return source >= FORCE && source < JUMP ? this.sight.r0 : 1;
  }
}

function addField(
  target: Functional,
  setting: Discretisation,
  site: Site,
  weights: readonly number[],
  isStress: boolean,
): void {
  const tour = new Tour(setting);
  const { kernel, sight, sources } = tour;
  const out = new Float64Array(isStress ? 6 : 3);
  const response = (): number => {
    if (isStress) kernel.addStress(sight, sources, out.fill(0));
    else kernel.addDisplacement(sight, sources, out.fill(0));
    return inner(out, weights);
  };
  tour.overNodes(site, isStress, (element, { modes, integrals, slots }, j) => {
    for (let source = 0; source < SOURCES; source++) {
      const column = tour.columnOf(element, source);
      if (column < 0) continue;
      sources[source] = tour.strengthOf(source);
      const value = response();
      sources[source] = 0;
      const shares = source < JUMP ? modes : integrals;
      for (let k = 0; k < slots; k++)
        target.weights[element.offset + k * element.width + column] += value * shares[j * slots + k];
    }
  });
  tour.overForces(site, isStress, () => (target.constant += response()));
}

export function addRingDisplacement(
  target: Functional,
  setting: Discretisation,
  site: Site,
  direction: readonly number[],
): void {
  const { model, space } = setting;
  addField(target, setting, site, direction, false);
  workOf(model.domain, pointOf(site), direction).forEach((work, j) => (target.weights[space.rigidOffset + j] += work));
}

/** Adds weights . (the stress in Voigt's order). */
export function addRingStress(
  target: Functional,
  setting: Discretisation,
  site: Site,
  weights: readonly number[],
): void {
  addField(target, setting, site, weights, true);
}

/** Without the remote state and the rigid motion. */
export function ringSampler(
  setting: Discretisation,
  coefficients: Float64Array,
): (site: Site) => { displacement: number[]; stress: number[] } {
  const tour = new Tour(setting);
  const { kernel, sight, sources } = tour;
  return (site) => {
    const [displacement, stress] = [new Float64Array(3), new Float64Array(6)];
    const add = (): void => {
      kernel.addDisplacement(sight, sources, displacement);
      kernel.addStress(sight, sources, stress);
    };
    tour.overNodes(site, true, (element, { modes, integrals, slots }, j) => {
      for (let source = 0; source < SOURCES; source++) {
        const column = tour.columnOf(element, source);
        const shares = source < JUMP ? modes : integrals;
        let sum = 0;
        for (let k = 0; column >= 0 && k < slots; k++)
          sum += coefficients[element.offset + k * element.width + column] * shares[j * slots + k];
        sources[source] = sum * tour.strengthOf(source);
      }
      add();
    });
    tour.overForces(site, true, add);
    return { displacement: [...displacement], stress: [...stress] };
  };
}
