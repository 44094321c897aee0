// Approximations on finer and finer meshes, read as one solution with errors.

import { pointAt, velocityAt } from "../../geometry/curve.js";
import { coordinateError, isCrack, type Side } from "../../geometry/domain.js";
import { type Foot, locate } from "../../geometry/locate.js";
import { cross, type Point } from "../../geometry/vector.js";
import { padded } from "../../material/medium.js";
import type { Tensors } from "../../material/tip-field.js";
import { attempt, type Notice } from "../../notices.js";
import { distanceBetween, largest, neighbours, smallest } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import type { Estimate, Probe, Query, Solution, Step, Survey, TipSolution } from "../../solution.js";
import {
  intensityScale,
  meanOf,
  type Measured,
  naturalSizeOf,
  naturalStressAt,
  peakOf,
  relative,
} from "../estimates.js";
import { clearRadius } from "../extraction/recipe.js";
import { refuseTwoFaces } from "../field-points.js";
import { sampleMakerOf } from "../field-sample.js";
import type { Model } from "../model.js";
import { overlapWarnings } from "../overlap.js";
import { type Place, placeOn, pointOf, type Site, stepTo } from "../place.js";
import { probeWarnings } from "../probe-warnings.js";
import { loadErrorOfK, loadErrorOfT } from "../rough-loads.js";
import { inSI } from "../scaling.js";
import { surveyBasis } from "../survey.js";
import type { TipFrame } from "../tip-frame.js";
import type { Scheme } from "./approximation.js";
import { facesOf, type Gauge } from "./gauges.js";
import type { Reader } from "./reader.js";

export interface Series {
  readonly model: Model;
  readonly tensors: Tensors;
  readonly frames: readonly TipFrame[];
  readonly scheme: Scheme;
  /** From the coarsest up. */
  readonly readers: readonly Reader[];
}

interface Reading {
  readonly estimate: Estimate;
  /** What its error is held against. */
  readonly scale: number;
  /** Whether the faces that meet at its point agree. */
  readonly isSingle: boolean;
}

export class SeriesSolution implements Solution {
  readonly scale: number;
  readonly error: number;
  readonly goals: readonly { probe: Probe; error: number }[];
  private readonly reported: Reader;
  private readonly floor: number;
  private readonly intensities: readonly Measured[];

  constructor(
    private readonly series: Series,
    probes: readonly Probe[],
  ) {
    const { model, frames, readers, scheme } = series;
    this.reported = readers[scheme.fixed?.level ?? readers.length - 1];
    this.floor = this.reported.approximation.floor + coordinateError(model.domain) / smallest(frames, clearRadius);
    const measures = frames.map((frame) => this.measure((reader) => reader.intensities(frame), "K"));
    this.scale = intensityScale(model, measures, this.floor).scale;
    this.intensities = measures.map(({ values, error }, k) => ({
      values,
      error: error + this.floor * this.scale + loadErrorOfK(frames[k]),
    }));
    this.goals = probes.map((probe) => {
      const frame = probe.of === "T" ? frames.find(({ tip }) => tip.name === probe.tip) : undefined;
      const { estimate, scale } = probe.of === "T" ? this.stressAt(frame ?? frames[0]) : this.read(probe);
      return { probe, error: relative(estimate.error, scale) };
    });
    this.error =
      frames.length > 0
        ? largest(this.intensities, ({ error }) => relative(error, this.scale))
        : largest(this.goals, ({ error }) => error);
  }

  get unknowns(): number {
    return this.reported.approximation.unknowns;
  }

  get order(): number {
    return this.reported.approximation.order;
  }

  /** Whether the error is nearly all that of a rough load, which no finer level would lessen. */
  get isLimitedByLoads(): boolean {
    return largest(this.series.frames, loadErrorOfK) > 0.8 * this.error * this.scale;
  }

  get tips(): ReadonlyMap<string, TipSolution> {
    const { frames, tensors } = this.series;
    return new Map(
      frames.map((frame, k) => {
        const { values, error } = this.intensities[k];
        const results = frame.resultsOf(values, error, tensors);
        return [frame.tip.name, { ...results, T: this.stressAt(frame).estimate, error: relative(error, this.scale) }];
      }),
    );
  }

  get warnings(): Notice[] {
    const { model, tensors, frames } = this.series;
    const tips = frames.map((frame, k) => ({ frame, K: this.intensities[k] }));
    return [
      ...overlapWarnings(model, tensors, tips, (side) => this.overlapOn(side)),
      ...probeWarnings(model, this.goals, this.error),
    ];
  }

  value(query: Query): Estimate {
    const { model } = this.series;
    const { estimate, isSingle } = this.read(query);
    return isSingle ? inSI(model.medium, query.quantity, estimate) : refuseTwoFaces(model, query);
  }

  history(): Step[] {
    const { frames, readers } = this.series;
    if (frames.length === 0) return [];
    return readers.map((reader) => ({
      order: reader.approximation.order,
      unknowns: reader.approximation.unknowns,
      error: largest(frames.entries(), ([k, frame]) => {
        const [own, reported, finest] = [reader, this.reported, readers[readers.length - 1]].map((each) =>
          each.intensities(frame),
        );
        const error = this.intensities[k].error + distanceBetween(own, finest) - distanceBetween(reported, finest);
        return relative(error, this.scale);
      }),
      tips: new Map(frames.map((frame) => [frame.tip.name, reader.intensities(frame)])),
    }));
  }

  survey(): Promise<Survey> {
    const [{ model }, reader] = [this.series, this.reported];
    const far = attempt([], () => reader.far());
    const sampleOf = sampleMakerOf(model);
    return Promise.resolve({
      ...surveyBasis(model, far !== undefined),
      field(anchor, offset = [0, 0]) {
        const site = { anchor, offset };
        const location = locate(model.domain, pointOf(site), true);
        const place = location.kind === "side" ? faceTowards(location.foot, site) : site;
        const sample = reader.approximation.sample(place);
        const displacement = reader.displacement(place, far ?? (() => padded([])), sample);
        return sampleOf(displacement, reader.state(place, sample), model.heat ? reader.temperature(place, sample) : 0);
      },
      opening: (side, t) => reader.opening(side, t).slice(0, 3),
    });
  }

  private measure(read: (reader: Reader) => readonly number[], of: "K" | Probe["of"]): Measured {
    const { readers, scheme } = this.series;
    const finest = readers.slice(-4).map(read).reverse();
    const values = this.reported === readers.at(-1) ? finest[0] : read(this.reported);
    const changes = neighbours(finest).map(([fine, coarse]) => distanceBetween(fine, coarse));
    return { values, error: scheme.tail(changes, of) + distanceBetween(values, finest[0]) };
  }

  /** The scale is the value or `natural`, whichever is larger. */
  private readingOf(faces: readonly Gauge[], of: Probe["of"], natural: number): Reading {
    const measures = faces.map((face) => this.measure((reader) => [face(reader)], of));
    const scale = Math.max(natural, peakOf(measures));
    return { ...meanOf(measures.map(({ values, error }) => ({ values, error: error + this.floor * scale }))), scale };
  }

  private stressAt(frame: TipFrame): Reading {
    const reading = this.readingOf([(reader) => reader.stressAt(frame)], "T", naturalStressAt(frame, this.scale));
    const { value, error } = reading.estimate;
    return { ...reading, estimate: { value, error: error + loadErrorOfT(frame, this.series.tensors) } };
  }

  private read(query: Query): Reading {
    const { model } = this.series;
    return this.readingOf(facesOf(model, query), query.of, naturalSizeOf(model, query));
  }

  /** A point of a side where the faces pass through each other by more than the error. */
  private overlapOn(side: Side): Point | undefined {
    const { domain, medium, nominalStress } = this.series.model;
    const rounding = ((1e-12 + this.floor) * nominalStress * domain.size) / medium.modulus;
    const t = evenGrid(16).find((at) => {
      if (this.reported.opening(side, at)[0] > -rounding) return false;
      const { values, error } = this.measure((reader) => reader.opening(side, at).slice(0, 3), "opening");
      return values[0] < -3 * error - rounding;
    });
    return t === undefined ? undefined : pointAt(side.curve, t);
  }
}

/** For a site that rounding puts on a side. */
function faceTowards({ side, t }: Foot, site: Site): Place {
  const away = stepTo(site, pointAt(side.curve, t));
  return placeOn(side, t, isCrack(side) && cross(velocityAt(side.curve, t), away) < 0 ? -1 : 1);
}
