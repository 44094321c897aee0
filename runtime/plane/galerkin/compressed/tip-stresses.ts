// T at all tips at once: near elements by their own weights, and far ones by the series.

import { gain } from "../../../numerics/fast/vectors.js";
import { siteAt } from "../../place.js";
import { seenFrom } from "../cell.js";
import { type Discretisation, type Functional, NO_WEIGHTS, valueOf } from "../influence.js";
import type { Element } from "../space.js";
import type { TipReader } from "../tips.js";
import type { FarField } from "./far-field.js";

/** The accuracy for the small change from one set of coefficients to another. */
const COARSE = 2e-2;

export class TipStresses {
  private readonly numbers: ReadonlyMap<string, number>;
  /** By element: those that its series leaves out. */
  private readonly neighbours: (readonly number[])[][];
  private readonly indices: ReadonlyMap<Element, number>;
  private readonly read: ReturnType<FarField["readerOf"]>;
  private readonly scratch: Float64Array;
  private readonly readings: Map<Float64Array, Float64Array>;

  /** All coefficients that it is asked about are close to `top`. */
  constructor(
    private readonly setting: Discretisation,
    readers: readonly TipReader[],
    bundles: readonly (readonly number[])[],
    far: FarField,
    private readonly top: Float64Array,
  ) {
    const { elements } = setting.space;
    this.scratch = new Float64Array(setting.space.length);
    this.numbers = new Map(readers.map(({ tip }, k) => [tip.name, k]));
    this.indices = new Map(elements.map((element, e) => [element, e]));
    const near = elements.map((): number[] => []);
    for (const [a, b] of far.clusters.near) {
      near[a].push(b);
      near[b].push(a);
    }
    this.neighbours = near.map((own) => [own]);
    for (const group of bundles) for (const e of group) this.neighbours[e].push(group);
    this.read = far.readerOf(
      readers.map((reader) => ({
        element: this.indices.get(reader.element) ?? 0,
        point: seenFrom(reader.element, siteAt(reader.point)),
        rows: reader.stressRows,
      })),
    );
    this.readings = new Map([[top, this.read(top, setting.quadrature.accuracy / 100)]]);
  }

  of(reader: TipReader): Functional {
    const { space } = this.setting;
    const sources = this.neighbours[this.indices.get(reader.element) ?? 0]
      .flat()
      .map((e) => space.elements[e])
      .filter((source) => reader.isStressedBy(source));
    const { scratch } = this;
    const { constant } = reader.stress({ offset: 0, weights: scratch, constant: 0 }, sources);
    const parts = sources.map(({ offset, slots, width }) => ({
      offset,
      weights: scratch.slice(offset, offset + slots * width),
      constant: 0,
    }));
    for (const { offset, weights } of parts) scratch.fill(0, offset, offset + weights.length);
    const number = this.numbers.get(reader.tip.name) ?? 0;
    const rest = (coefficients: Float64Array): number =>
      parts.reduce((sum, part) => sum + valueOf(part, coefficients), this.farOf(coefficients)[number]);
    return { offset: 0, weights: NO_WEIGHTS, constant, rest };
  }

  private farOf(coefficients: Float64Array): Float64Array {
    const { readings, top } = this;
    const known = readings.get(coefficients);
    if (known) return known;
    const base = this.farOf(top);
    const fresh = this.read(gain(coefficients.slice(), -1, top), COARSE);
    readings.set(coefficients, gain(fresh, 1, base));
    return fresh;
  }
}
