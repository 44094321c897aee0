// One solved system, read as a solution.

import { showError, showPoint } from "../../format.js";
import { lengthOf } from "../../geometry/curve.js";
import { crackLength, isCrack } from "../../geometry/domain.js";
import { distance, plus } from "../../geometry/vector.js";
import { notice, type Notice, refuse } from "../../notices.js";
import { inner, largest, smallest } from "../../numerics/arrays.js";
import { JUMPS, type Position } from "../../plan.js";
import type { Estimate, Probe, Query, Solution, TipSolution } from "../../solution.js";
import { APPROACH_ERROR } from "./approach.js";
import { siteOn } from "./cell.js";
import { arbitraryDatum } from "./datum.js";
import { Fields, jumpOn } from "./fields.js";
import type { Functional } from "./influence.js";
import type { Gauge, Ladder, Measure } from "./ladder.js";
import type { Element } from "./space.js";
import { TipReader } from "./tips.js";

/** Something that refinement tries to get right. Its errors are relative to its own scale. */
export interface Goal {
  readonly gauge: Gauge;
  readonly error: number;
  readonly tail: number;
  readonly noise: number;
  readonly rate: number;
  /** The element of the tip whose K this is. */
  readonly element?: Element;
  /** What was asked for, if this is not a K. */
  readonly probe?: Probe;
}

interface Reading {
  readonly estimate: Estimate;
  readonly goals: readonly Goal[];
  /** Whether the faces that meet at the point agree. */
  readonly isSingle: boolean;
}

export class GalerkinSolution implements Solution {
  readonly scale: number;
  readonly error: number;
  readonly goals: readonly Goal[];
  /** Whether no K can be told from zero. */
  readonly isZero: boolean;
  private readonly readers: readonly TipReader[];
  private readonly intensities: readonly Measure[];
  private readonly fields: Fields;
  private readonly readings = new Map<string, Reading>();
  private tipSolutions: Map<string, TipSolution> | undefined;

  /** `floor` is the relative error of K that the rounding of the input leaves. */
  constructor(
    readonly ladder: Ladder,
    private readonly probes: readonly Probe[],
    floor: number,
  ) {
    const { setting } = ladder;
    this.fields = new Fields(setting);
    this.readers = setting.model.domain.tips.map((tip) => new TipReader(setting, tip));
    const gauges = this.readers.map(
      (reader): Gauge =>
        (order) =>
          reader.intensities(order),
    );
    const measures = gauges.map((gauge) => ladder.measure(gauge));
    const peak = largest(measures, ({ values }) => largest(values, Math.abs));
    const isZero = measures.every(
      ({ values, error }) => largest(values, Math.abs) <= error + floor * this.nominalIntensity(),
    );
    this.scale = isZero ? this.nominalIntensity() : peak;
    this.intensities = measures.map((measure, k) =>
      withFloor(measure, floor * this.scale + this.readers[k].loadError()),
    );
    const tipGoals = this.intensities.map((measure, k) => ({
      ...goalOf(gauges[k], measure, this.scale),
      element: this.readers[k].element,
    }));
    const probeGoals = probes.flatMap((probe) => this.read(probe).goals.map((goal) => ({ ...goal, probe })));
    this.goals = [...tipGoals, ...probeGoals];
    this.error = largest<Goal>(tipGoals.length > 0 ? tipGoals : probeGoals, ({ error }) => error);
    this.isZero = isZero && tipGoals.length > 0;
  }

  get unknowns(): number {
    return this.ladder.unknowns;
  }

  get order(): number {
    return this.ladder.order;
  }

  get tips(): ReadonlyMap<string, TipSolution> {
    return (this.tipSolutions ??= new Map(
      this.readers.map((reader, k) => [reader.tip.name, this.tipSolution(reader, k)]),
    ));
  }

  get warnings(): Notice[] {
    const { model } = this.ladder.setting;
    const { tolerance } = model.run.solve;
    const imprecise = this.goals.flatMap(({ probe, error }) => {
      if (!probe || error <= Math.max(100 * tolerance, 10 * this.error)) return [];
      const what =
        probe.of === "T" ? `${probe.tip}.T` : `${probe.quantity} at ${showPoint(probe.point, model.run.units)}`;
      return [notice("warning", "imprecise-result", probe.at, what, showError(error))];
    });
    const asked = this.probes.find((probe) => probe.of === "field" && probe.quantity.startsWith("u"));
    const why = arbitraryDatum(model);
    return [
      ...this.overlaps(),
      ...imprecise,
      ...(asked && why ? [notice("warning", "arbitrary-datum", asked.at, why)] : []),
    ];
  }

  value(query: Query): Estimate {
    const { estimate, isSingle } = this.read(query);
    if (isSingle) return estimate;
    const place = showPoint(query.point, this.ladder.setting.model.run.units);
    const hint = "move it slightly towards the face that you mean, or ask for opening(...)";
    return refuse(
      "misplaced-point",
      query.at,
      place,
      `lies on a crack, and ${query.quantity} differs between its faces`,
      hint,
    );
  }

  private nominalIntensity(): number {
    const { domain, nominalStress } = this.ladder.setting.model;
    return nominalStress * Math.sqrt(largest(domain.sides, (side) => (isCrack(side) ? lengthOf(side.curve) : 0)));
  }

  private read(probe: Probe): Reading {
    const key = JSON.stringify({ ...probe, at: undefined });
    const reading = this.readings.get(key) ?? this.takeReading(probe);
    this.readings.set(key, reading);
    return reading;
  }

  private takeReading(probe: Probe): Reading {
    const { domain, nominalStress, medium } = this.ladder.setting.model;
    if (probe.of === "T") {
      const reader = this.readers.find(({ tip }) => tip.name === probe.tip);
      return this.readingOf(
        reader && medium.axes.includes(0) ? [reader.stress()] : [],
        this.stressScale(reader),
        1e-13,
      );
    }
    const { faces, isLimit } = this.fields.read(probe);
    const length = probe.of === "opening" ? crackLength(domain, probe.crack) : domain.size;
    const isStress = probe.of === "field" && probe.quantity.startsWith("s");
    const natural = isStress ? nominalStress : (nominalStress * length) / (4 * medium.modulus);
    // Near a vertex the field changes over the distance to it, so the rounding of the point's coordinates shows.
    const toVertex = smallest(domain.vertices, (vertex) =>
      distance(vertex, probe.point) > domain.tolerance || isStress
        ? distance(vertex, probe.point) || Infinity
        : Infinity,
    );
    const rounding = Math.min(domain.precision / 50 / toVertex, 1);
    return this.readingOf(faces, natural, isLimit ? APPROACH_ERROR : 1e-13, isLimit ? 0 : rounding);
  }

  /** The stress that a tip's neighbourhood sees: the loads' own, or what its K implies. */
  private stressScale(reader: TipReader | undefined): number {
    const { nominalStress } = this.ladder.setting.model;
    return Math.max(
      nominalStress,
      reader ? this.scale / Math.sqrt(2 * Math.PI * lengthOf(reader.element.arm.side.curve)) : 0,
    );
  }

  /** `floor` is a share of the scale and `rounding` a share of the value. */
  private readingOf(faces: readonly Functional[], natural: number, floor: number, rounding: number = 0): Reading {
    const measures = faces.map((face) => pointwise(this.ladder.measure(() => [face])));
    const peak = largest(measures, ({ values }) => Math.abs(values[0]));
    const scale = Math.max(natural, peak);
    const floored = measures.map((measure) => withFloor(measure, floor * scale + rounding * peak));
    const value = floored.reduce((sum, { values }) => sum + values[0] / floored.length, 0);
    const error = largest(floored, (measure) => measure.error);
    const spread = largest(floored, ({ values }) => Math.abs(values[0] - value));
    return {
      estimate: { value, error: error + spread },
      goals: floored.map((measure, k) => goalOf(() => [faces[k]], measure, scale)),
      isSingle: spread <= 2 * error,
    };
  }

  private tipSolution(reader: TipReader, k: number): TipSolution {
    const { values, error } = this.intensities[k];
    const form = reader.energyForm();
    const pull = form.map((row) => inner(row, values));
    const at: Position = reader.element.arm.side.figure.at;
    return {
      point: reader.point,
      K: [values[0], values[1], values[2]],
      error: this.goals[k].error,
      G: { value: inner(pull, values), error: error * (2 * Math.hypot(...pull) + error * Math.hypot(...form.flat())) },
      T: this.takeReading({ of: "T", tip: reader.tip.name, at }).estimate,
    };
  }

  /** One warning for each crack whose faces pass through each other by more than the error. */
  private overlaps(): Notice[] {
    const { model, space } = this.ladder.setting;
    const warnings = new Map<string, Notice>();
    const warn = ({ arm }: Element, point: readonly [number, number]): void => {
      const { name, at } = arm.side.figure;
      if (!warnings.has(name))
        warnings.set(name, notice("warning", "faces-overlap", at, name, showPoint(point, model.run.units)));
    };
    this.intensities.forEach(({ values, error }, k) => {
      if (values[0] < -error) warn(this.readers[k].element, this.readers[k].point);
    });
    for (const element of model.medium.axes.includes(0) ? space.elements : []) {
      if (!isCrack(element.arm.side)) continue;
      for (let i = 0; i <= 8 && !warnings.has(element.arm.side.figure.name); i++) {
        const jumps = JUMPS.map((quantity) => jumpOn(model, element, i / 8, quantity));
        const { values, error } = this.ladder.measure(() => jumps);
        const { anchor, offset } = siteOn(element, element.basis.map(i / 8));
        const rounding = (1e-12 * model.nominalStress * model.domain.size) / model.medium.modulus;
        if (values[0] < -3 * error - rounding) warn(element, plus(anchor, offset));
      }
    }
    return [...warnings.values()];
  }
}

/** A value at a point converges at half the rate of K, so near a corner its tail is longer. */
function pointwise(measure: Measure): Measure {
  return { ...measure, tail: 2.5 * measure.tail, error: measure.error + 1.5 * measure.tail };
}

function withFloor(measure: Measure, floor: number): Measure {
  return { ...measure, error: measure.error + floor };
}

function goalOf(gauge: Gauge, { error, tail, noise, rate }: Measure, scale: number): Goal {
  return { gauge, rate, error: error / scale || 0, tail: tail / scale || 0, noise: noise / scale || 0 };
}
