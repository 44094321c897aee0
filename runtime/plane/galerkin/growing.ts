// K for a crack at one length after another. An equation holds for as long as the elements under its unknown stay as
// they are, so each step integrates only what is new, and borders the factorisation with it.

import { distance } from "../../geometry/vector.js";
import { refuse } from "../../notices.js";
import { largest, smallest } from "../../numerics/arrays.js";
import { BorderedMatrix } from "../../numerics/bordered-matrix.js";
import type { Intensities } from "../../solution.js";
import type { Kernel } from "../kernel.js";
import type { Model } from "../model.js";
import { nominalIntensity } from "../tip-frame.js";
import { addEquations, rightHandSide } from "./assemble.js";
import { buildSpace } from "./build-space.js";
import { placeAt } from "./cell.js";
import { growingMesh } from "./growing-mesh.js";
import { withWarmth } from "./heat/warmth.js";
import { type Discretisation, valueOf } from "./influence.js";
import { isSoundPivot } from "./ladder.js";
import { FINEST_QUADRATURE, Quadrature } from "./rules.js";
import { firstAccuracy, firstOrderOf, kernelOf } from "./solve.js";
import { coefficientsOf, type Element, KNOWN, renumbered, type Space } from "./space.js";
import { MAX_UNKNOWNS } from "./storage.js";
import { type TipReader, tipReadersOf } from "./tips.js";

/** What the kept equations were made with. */
interface Footing {
  readonly kernel: Kernel;
  readonly size: number;
  readonly radius: number | undefined;
  readonly accuracy: number;
}

/** The largest K, or a small share of what the loads could be expected to cause, so that rounding is not taken for a K. */
export function scaleOf(model: Model, tips: Intensities["tips"]): number {
  return Math.max(largest([...tips.values()].flat(), Math.abs), 0.01 * nominalIntensity(model));
}

/** The models must have the same material, loads and supports. It keeps to one order, and estimates no error. */
export class GrowingSystem {
  private readonly matrix = new BorderedMatrix();
  private footing: Footing | undefined;
  /** A short name for each element that there has been. */
  private readonly elementNames = new Map<string, number>();
  /** The row of each unknown, by the elements' coefficients that it is made of. */
  private rows = new Map<string, number>();
  /** What the loads on boundaries put into each equation. */
  private loads: Float64Array = new Float64Array(0);

  solve(model: Model): Intensities {
    const { domain, run } = model;
    // The kernel's radius must stay several times the size of the geometry, and the girth keep its measure.
    const footing =
      this.footing && domain.size <= 3 * this.footing.size && domain.radius === this.footing.radius
        ? this.footing
        : this.restart(model, firstAccuracy(model));
    const order = firstOrderOf(run.solve);
    const unordered = buildSpace(model, growingMesh(model, order), order, 0, footing.accuracy);
    const [size] = unordered.counts;
    if (size > MAX_UNKNOWNS / 2) refuse("too-large", run.at, size, MAX_UNKNOWNS / 2);

    const { space, kept } = this.ordered(model, unordered);
    const setting = withWarmth(
      { model, space, kernel: footing.kernel, quadrature: new Quadrature(footing.accuracy) },
      0,
    );
    const unknowns = this.solved(setting, kept);
    if (!unknowns) {
      if (footing.accuracy <= FINEST_QUADRATURE) refuse("ill-conditioned", run.at);
      this.restart(model, FINEST_QUADRATURE);
      return this.solve(model);
    }

    const coefficients = coefficientsOf(model, space, unknowns);
    const intensitiesOf = (reader: TipReader): number[] =>
      reader.intensities(order).map((functional) => valueOf(functional, coefficients));
    const tips = new Map(tipReadersOf(setting).map((reader) => [reader.tip.name, intensitiesOf(reader)]));
    return { domain, tips, scale: scaleOf(model, tips), error: 0 };
  }

  private restart(model: Model, accuracy: number): Footing {
    const { size, radius } = model.domain;
    this.rows.clear();
    return (this.footing = { kernel: kernelOf(model, 12 * size, accuracy), size, radius, accuracy });
  }

  /**
   * Unknowns that live on keep their order. New ones follow, those far from the tips first since they will last longest,
   * and the rigid motions end the list. `kept` has the old rows of the first.
   */
  private ordered(model: Model, space: Space): { space: Space; kept: number[] } {
    const { tips, vertices } = model.domain;
    const names = new Array<string>(space.counts[0]).fill("");
    const remoteness = new Float64Array(names.length);
    for (const element of space.elements) {
      const [name, middle] = [this.nameOf(element), placeAt(element, 0.5)];
      const gap = smallest(tips, ({ vertex }) => distance(vertices[vertex], middle));
      for (const { unknown, slot, row, weight } of element.terms) {
        if (unknown === KNOWN) continue;
        names[unknown] += `${name} ${slot} ${row} ${weight},`;
        remoteness[unknown] = gap;
      }
    }
    const before = names.map((name) => (name === "" ? undefined : this.rows.get(name)));
    const old = [...names.keys()].filter((k) => before[k] !== undefined);
    const fresh = [...names.keys()].filter((k) => before[k] === undefined);
    const sequence = [
      ...old.sort((a, b) => Number(before[a]) - Number(before[b])),
      ...fresh.sort((a, b) => remoteness[b] - remoteness[a]),
    ];
    this.rows = new Map(sequence.map((unknown, row) => [names[unknown], row]));
    return { space: renumbered(space, sequence), kept: old.map((k) => Number(before[k])) };
  }

  private nameOf({ arm, curve, basis, slots, width }: Element): number {
    const text = JSON.stringify([arm.side.figure.name, arm.anchor, arm.sign, curve, basis.name, slots, width]);
    const name = this.elementNames.get(text) ?? this.elementNames.size;
    this.elementNames.set(text, name);
    return name;
  }

  /** Nothing if a pivot is not sound. */
  private solved(setting: Discretisation, kept: readonly number[]): Float64Array | undefined {
    const { matrix, loads: before } = this;
    const loads = (this.loads = new Float64Array(setting.space.counts[0]));
    kept.forEach((row, i) => (loads[i] = before[row]));
    matrix.keep(kept, loads.length);
    addEquations({ matrix, rhs: loads, kept: kept.length }, setting);
    matrix.factor();
    const isSound = loads.every((_, i) => isSoundPivot(setting.model, matrix.rawDiagonal(i), matrix.diagonal(i)));
    if (!isSound || setting.warmth?.isSound === false) return undefined;
    return matrix.backward(matrix.forward(rightHandSide(setting).map((value, i) => value + loads[i])));
  }
}
