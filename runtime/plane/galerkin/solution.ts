// One solved system, read as a solution.

import type { Notice } from "../../notices.js";
import { largest } from "../../numerics/arrays.js";
import type { Estimate, Probe, Query, Solution, Step, Survey, TipSolution } from "../../solution.js";
import { intensityScale } from "../estimates.js";
import { refuseTwoFaces } from "../field-points.js";
import { overlapWarnings } from "../overlap.js";
import { probeWarnings } from "../probe-warnings.js";
import { loadErrorOfK } from "../rough-loads.js";
import { inSI } from "../scaling.js";
import { type Goal, goalOf, withFloor } from "./goals.js";
import type { Ladder, Measure } from "./ladder.js";
import { overlapSearch } from "./overlap.js";
import { Readings } from "./readings.js";
import { gaugeOf } from "./recipes.js";
import { surveyOf } from "./survey.js";
import type { TipReader } from "./tips.js";

export class GalerkinSolution implements Solution {
  readonly scale: number;
  readonly error: number;
  /** The K of each tip, and then the probes. */
  readonly goals: readonly Goal[];
  /** Whether there are tips, but no K that can be told from zero. */
  readonly isZero: boolean;
  private readonly readers: readonly TipReader[];
  private readonly intensities: readonly Measure[];
  private readonly readings: Readings;

  /** `floor` is the relative error of K that the rounding of the input leaves. */
  constructor(
    readonly ladder: Ladder,
    probes: readonly Probe[],
    floor: number,
  ) {
    const { model } = ladder.setting;
    const readers = (this.readers = ladder.readers);
    const gauges = readers.map((reader) => gaugeOf(ladder.setting, reader));
    const measures = gauges.map((gauge) => ladder.measure(gauge));

    ({ scale: this.scale, isZero: this.isZero } = intensityScale(model, measures, floor));
    this.intensities = measures.map((measure, k) => withFloor(measure, floor * this.scale + loadErrorOfK(readers[k])));

    this.readings = new Readings(ladder);
    const tipGoals = readers.map(({ element }, k): Goal => ({
      ...goalOf(gauges[k], this.intensities[k], this.scale),
      element,
    }));
    const probeGoals = probes.flatMap((probe) => this.goalsOf(probe).map((goal): Goal => ({ ...goal, probe })));
    this.goals = [...tipGoals, ...probeGoals];
    this.error = largest(tipGoals.length > 0 ? tipGoals : probeGoals, ({ error }) => error);
  }

  get unknowns(): number {
    return this.ladder.unknowns;
  }

  get order(): number {
    return this.ladder.order;
  }

  /** The worst error of anything that refinement tries to get right. */
  get worstError(): number {
    return largest(this.goals, ({ error }) => error);
  }

  get tips(): ReadonlyMap<string, TipSolution> {
    return new Map(this.readers.map((reader, k) => [reader.tip.name, this.tipSolution(reader, k)]));
  }

  get warnings(): Notice[] {
    const { model, kernel } = this.ladder.setting;
    const tips = this.readers.map((frame, k) => ({ frame, K: this.intensities[k] }));
    return [
      ...overlapWarnings(model, kernel, tips, overlapSearch(this.ladder)),
      ...probeWarnings(model, this.goals, this.error),
    ];
  }

  value(query: Query): Estimate {
    const { model } = this.ladder.setting;
    const { estimate, isSingle } = this.readings.at(query);
    return isSingle ? inSI(model.medium, query.quantity, estimate) : refuseTwoFaces(model, query);
  }

  history(): Step[] {
    const { ladder, readers } = this;
    const { order, counts } = ladder.setting.space;
    const deciding = readers.length > 0 ? this.goals.slice(0, readers.length) : this.goals;
    const descents = deciding.map(({ gauge }) => ladder.descent(gauge));
    const steps = counts.map((unknowns, j) => ({
      order: order - j,
      unknowns,
      error: largest(deciding.entries(), ([k, { error, scale }]) => error + (descents[k][j].excess / scale || 0)),
      tips: new Map(readers.map(({ tip }, k) => [tip.name, descents[k][j].values])),
    }));
    return deciding.length > 0 ? steps.reverse() : [];
  }

  survey(): Promise<Survey> {
    return surveyOf(this.ladder.setting, this.ladder.coefficients);
  }

  private goalsOf(probe: Probe): readonly Goal[] {
    if (probe.of !== "T") return this.readings.at(probe).goals;
    return this.readers.flatMap((reader) =>
      reader.tip.name === probe.tip ? this.readings.stressAt(reader, this.scale).goals : [],
    );
  }

  private tipSolution(reader: TipReader, k: number): TipSolution {
    const { values, error } = this.intensities[k];
    const { kernel } = this.ladder.setting;
    const overlap = reader.hasContact ? Math.min(reader.openingOf(values, error, kernel).value, 0) : 0;
    const K = values.with(0, values[0] - overlap);
    const T = this.readings.stressAt(reader, this.scale).estimate;
    return { ...reader.resultsOf(K, error, kernel), T, error: this.goals[k].error };
  }
}
