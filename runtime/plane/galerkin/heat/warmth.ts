// The temperature of a model, and the field that it causes in the whole plane.
//
// It is solved on the mesh of the displacement, some orders higher. Its doubt is what it would change by at a lower
// order, and each functional has the effect of that as its last weight.

import { distance, norm } from "../../../geometry/vector.js";
import { axisVector } from "../../../material/medium.js";
import { inner, total } from "../../../numerics/arrays.js";
import { type Heat, remoteSlope } from "../../heat/heat.js";
import { HeatKernel } from "../../heat/kernel.js";
import { Kernel } from "../../kernel.js";
import { loadedSide } from "../../model.js";
import { pointOf, type Site, stepTo } from "../../place.js";
import { TIP } from "../basis.js";
import { buildSpace } from "../build-space.js";
import { seenFrom } from "../cell.js";
import { Datum } from "../datum.js";
import { DenseLadder } from "../dense-ladder.js";
import { addDisplacement, type Discretisation, type Functional, valueOf, zeroFunctional } from "../influence.js";
import { DEPTH } from "../ladder.js";
import { FINEST_QUADRATURE, Quadrature } from "../rules.js";
import type { Element } from "../space.js";
import { workOf } from "./loads.js";
import { difference, type Sources, sourcesOf, widened } from "./sources.js";

/** The orders by which the temperature exceeds the displacement, and by which it is lowered to find its doubt. */
const EXCESS = 3;
const LOWERED = 2;

/** Weights on [u; phi], and on its derivatives along x and y. Those left out are zero. */
type Rows = readonly ArrayLike<number>[];

/** A caller that estimates no error may ask for less `excess`. */
export function withWarmth(setting: Discretisation, excess: number = EXCESS): Discretisation {
  const { heat } = setting.model;
  return heat ? { ...setting, warmth: new Warmth(setting, heat, excess) } : setting;
}

export class Warmth {
  readonly isSound: boolean;
  /** The remote temperature at the origin. Zero in a finite body. */
  readonly level: number;
  /** On the coefficients: the work of the heat, and of its doubt. */
  readonly work: Float64Array;
  readonly doubt: Float64Array;
  /** How much of the doubt lies on each element. */
  readonly shares: readonly number[];
  private readonly conduction: Discretisation;
  private readonly kernel: HeatKernel;
  private readonly elements: readonly Element[];
  /** At the full order and the lower one. */
  private readonly solutions: readonly { coefficients: Float64Array; level: number }[];
  /** Those of the temperature, and of its doubt. */
  private readonly sources: readonly Sources[];
  /** A site is read many times running. */
  private lastField?: { site: Site; parts: Float64Array[][] };
  private lastTemperature?: { site: Site; values: number[] };

  constructor(
    setting: Discretisation,
    private readonly heat: Heat,
    excess: number,
  ) {
    const { conduction: model } = heat;
    const { space, quadrature } = setting;
    const { accuracy } = quadrature;
    const cells = space.elements.filter(({ arm }) => loadedSide(model, arm.side).continuous.length === 0);
    const conduction = {
      model,
      space: buildSpace(model, cells, space.order + excess, DEPTH, accuracy),
      kernel: new Kernel(model, 8 * model.domain.size, accuracy),
      quadrature: new Quadrature(Math.max(accuracy / 10, FINEST_QUADRATURE)),
    };
    this.conduction = conduction;
    const ladder = new DenseLadder(conduction, 0, 0, () => undefined);
    this.isSound = ladder.isSound;
    const datum = new Datum(conduction);
    this.solutions = [0, LOWERED].map((orders) => {
      const coefficients = ladder.coefficientsBelow(orders);
      return { coefficients, level: datum.motionOf(coefficients)[2] };
    });
    const constants = this.solutions.map(
      ({ coefficients, level }) => level + coefficients[conduction.space.rigidOffset + 2],
    );
    this.level = model.domain.isInfinite ? constants[0] : 0;

    const twinOf = new Map(cells.map((cell, k) => [cell, conduction.space.elements[k]]));
    const twins = space.elements.map((element) => twinOf.get(element));
    this.elements = space.elements.map((element, e) => widened(element, twins[e]));
    this.kernel = new HeatKernel(setting.model, heat, accuracy);
    const [fine, coarse] = this.solutions.map(({ coefficients }, k) =>
      sourcesOf(this.kernel, conduction, coefficients, constants[k], this.elements, twins),
    );
    this.sources = [fine, difference(coarse, fine)];
    [this.work, this.doubt] = workOf(this.kernel, setting, this.elements, this.sources);

    // The modes that the lower order lacks, each a temperature.
    const sizes = twins.map((twin) => {
      const [own, lower] = this.solutions.map(({ coefficients }) =>
        twin ? coefficients.subarray(twin.offset, twin.offset + twin.slots * twin.width) : new Float64Array(0),
      );
      const unitOf = (i: number): number => (i % (twin?.width ?? 1) === 0 ? 1 : model.medium.modulus);
      return total(own.keys(), (i) => (lower[i] === 0 ? (own[i] / unitOf(i)) ** 2 : 0));
    });
    const sum = total(sizes, Number);
    this.shares = sizes.map((size) => size / sum || 0);
  }

  addField(target: Functional, site: Site, rows: Rows, quadrature: Quadrature): void {
    const [value, doubt] = this.partsAt(site, quadrature).map((parts) => weighed(parts, rows));
    target.constant += value;
    target.weights[target.weights.length - 1] += doubt;
  }

  fieldAt(site: Site, rows: Rows, quadrature: Quadrature): number {
    return weighed(this.partsAt(site, quadrature)[0], rows);
  }

  addTemperature(target: Functional, site: Site, weight: number): void {
    this.addDisturbance(target, site, weight);
    target.constant += weight * this.remoteAt(site);
  }

  /** The same without the remote temperature. */
  addDisturbance(target: Functional, site: Site, weight: number): void {
    const [value, lower] = this.disturbancesAt(site);
    target.constant += weight * value;
    target.weights[target.weights.length - 1] += weight * (lower - value);
  }

  temperatureAt(site: Site): number {
    return this.disturbancesAt(site)[0] + this.remoteAt(site);
  }

  private remoteAt(site: Site): number {
    return this.level + inner(remoteSlope(this.heat), pointOf(site));
  }

  private disturbancesAt(site: Site): number[] {
    if (this.lastTemperature?.site === site) return this.lastTemperature.values;
    const functional = zeroFunctional(this.conduction.space);
    addDisplacement(functional, this.conduction, site, axisVector(2));
    const values = this.solutions.map(
      ({ coefficients, level }) => valueOf(functional, coefficients) + level - this.level,
    );
    this.lastTemperature = { site, values };
    return values;
  }

  /** [u; phi] and its two derivatives, for each set of sources. */
  private partsAt(site: Site, quadrature: Quadrature): Float64Array[][] {
    if (this.lastField?.site === site) return this.lastField.parts;
    const { kernel, sources } = this;
    const parts = sources.map(() => [0, 1, 2].map(() => new Float64Array(2 * kernel.components)));
    const channels = [0, 1, 2].map(() => new Float64Array(kernel.channels + 1));
    this.elements.forEach((element, e) => {
      if (!sources[0].densities[e]) return;
      const point = seenFrom(element, site);
      const { count, slots, nodes, modes } = isTipOf(element, site)
        ? quadrature.far(element, Math.min(3, quadrature.accuracy ** (-1 / element.slots)))
        : quadrature.about(element, point);
      for (let j = 0; j < count; j++) {
        const [dx, dy] = [point[0] - nodes[4 * j], point[1] - nodes[4 * j + 1]];
        if (dx === 0 && dy === 0) continue;
        kernel.evaluate(dx, dy, channels[0]);
        kernel.differentiate(dx, dy, channels[1], channels[2]);
        sources.forEach(({ densities }, set) => {
          const [density, strengths] = [densities[e] ?? [], [0, 0]];
          for (let k = 1; k < slots; k++) {
            strengths[0] += modes[j * slots + k] * density[2 * k];
            strengths[1] += modes[j * slots + k] * density[2 * k + 1];
          }
          for (let part = 0; part < 3; part++) kernel.addResponse(channels[part], strengths, parts[set][part]);
        });
      }
    });
    sources.forEach(({ cuts }, set) => {
      for (const { point, psi } of cuts) kernel.addCut(...stepTo(site, point), psi, parts[set]);
    });
    this.lastField = { site, parts };
    return parts;
  }
}

function weighed(parts: readonly Float64Array[], rows: Rows): number {
  return total(rows.keys(), (k) => inner(rows[k], parts[k]));
}

/** At its own tip the sources vanish as fast as the gradient's kernel grows, so one rule with all their modes will do. */
function isTipOf({ arm, basis }: Element, { anchor, offset }: Site): boolean {
  return basis === TIP && distance(anchor, arm.anchor) === 0 && norm(offset) === 0;
}
