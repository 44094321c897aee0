// Values at a point, with their errors: fields, openings and T.

import { coordinateError } from "../../geometry/domain.js";
import { distance } from "../../geometry/vector.js";
import { largest, smallest } from "../../numerics/arrays.js";
import { cached } from "../../numerics/maps.js";
import { isState } from "../../plan.js";
import type { Estimate, Query } from "../../solution.js";
import { meanOf, naturalSizeOf, naturalStressAt, peakOf } from "../estimates.js";
import { loadErrorOfT } from "../rough-loads.js";
import { APPROACH_ERROR } from "./approach.js";
import { Fields } from "./fields.js";
import { type Goal, goalOf, withFloor } from "./goals.js";
import type { Functional } from "./influence.js";
import type { Ladder, Measure } from "./ladder.js";
import type { TipReader } from "./tips.js";

export interface Reading {
  readonly estimate: Estimate;
  readonly goals: readonly Goal[];
  /** Whether the faces that meet at the point agree. */
  readonly isSingle: boolean;
}

/** The share of its scale that rounding leaves in any sum over the elements. */
const SUM_ERROR = 1e-13;
const HOOP_ERROR = 1e-14;

export class Readings {
  private readonly fields: Fields;
  private readonly taken = new Map<string, Reading>();

  constructor(private readonly ladder: Ladder) {
    this.fields = new Fields(ladder.setting);
  }

  at(query: Query): Reading {
    return cached(this.taken, JSON.stringify({ ...query, at: undefined }), () => {
      const { model, quadrature } = this.ladder.setting;
      const { domain } = model;
      const { faces, isLimit } = this.fields.read(query);
      const natural = naturalSizeOf(model, query);
      // The temperature has a system of its own, whose quadrature the ladder does not measure.
      const rough = query.quantity === "temperature" ? quadrature.accuracy : this.hoopRounding();
      if (isLimit) return this.readingOf(faces, natural, (scale) => (APPROACH_ERROR + rough) * scale);
      // Near a vertex the field changes over the distance to it, so the rounding of the point's coordinates shows.
      const gaps = domain.vertices.map((vertex) => distance(vertex, query.point));
      const gap = smallest(gaps, (value) =>
        value > (isState(query.quantity) ? domain.precision : domain.tolerance) ? value : Infinity,
      );
      const rounding = coordinateError(domain) / gap;
      return this.readingOf(faces, natural, (scale, peak) => (SUM_ERROR + rough) * scale + rounding * peak);
    });
  }

  /** T, where the largest K is `intensity`. */
  stressAt(reader: TipReader, intensity: number): Reading {
    return cached(this.taken, reader.tip.name, () => {
      const { medium, domain } = reader.model;
      const share = domain.axis ? 10 * APPROACH_ERROR : SUM_ERROR;
      const ofLoad = loadErrorOfT(reader, this.ladder.setting.kernel);
      return this.readingOf(
        medium.axes.includes(0) ? [this.ladder.stressAt(reader)] : [],
        naturalStressAt(reader, intensity),
        (scale) => share * scale + ofLoad,
      );
    });
  }

  /** Near the axis, the far sides of a twisted ring cancel in the kernel. This is what is left, over the nominal stress. */
  private hoopRounding(): number {
    const { setting, coefficients } = this.ladder;
    const { domain, medium, nominalStress } = setting.model;
    if (!domain.radius || !medium.axes.includes(2)) return 0;
    const twist = largest(setting.space.elements, ({ offset }) => Math.abs(coefficients[offset + 2]));
    return (HOOP_ERROR * medium.modulus * twist) / (domain.radius * nominalStress) || 0;
  }

  /** The scale is the peak of the values or `natural`, whichever is larger. No refinement removes the floor of the error. */
  private readingOf(
    faces: readonly Functional[],
    natural: number,
    floorOf: (scale: number, peak: number) => number,
  ): Reading {
    const measures = faces.map((face) => pointwise(this.ladder.measure(() => [face])));
    const peak = peakOf(measures);
    const scale = Math.max(natural, peak);
    const floored = measures.map((measure) => withFloor(measure, floorOf(scale, peak)));
    return { ...meanOf(floored), goals: floored.map((measure, k) => goalOf(() => [faces[k]], measure, scale)) };
  }
}

/** A value at a point converges at half the rate of K, so near a corner its tail is longer. */
function pointwise(measure: Measure): Measure {
  return { ...measure, tail: 2.5 * measure.tail, error: measure.error + 1.5 * measure.tail };
}
