// Approximations on finer and finer meshes, read as one solution with errors.

import { showPoint } from "../../format.js";
import { lengthOf, pointAt, velocityAt } from "../../geometry/curve.js";
import { coordinateError, crackLength, isCrack } from "../../geometry/domain.js";
import { type Foot, footOn, locate, type Location } from "../../geometry/locate.js";
import { cross, type Point } from "../../geometry/vector.js";
import type { Wedge } from "../../geometry/wedges.js";
import { padded } from "../../material/medium.js";
import type { Tensors } from "../../material/tip-field.js";
import { attempt, notice, type Notice } from "../../notices.js";
import { distanceBetween, largest, neighbours, smallest, total } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { ALL_JUMPS, isState, STATES, UNKNOWNS } from "../../plan.js";
import type { Estimate, Probe, Query, Solution, Step, Survey, TipSolution } from "../../solution.js";
import { caveatsOf } from "../caveats.js";
import { isFreeCorner } from "../corners.js";
import { clearRadius } from "../extraction/recipe.js";
import { locateField, refuseTwoFaces } from "../field-points.js";
import { sampleMakerOf } from "../field-sample.js";
import type { Model } from "../model.js";
import { type Place, placeIn, placeOn, pointOf, type Site, siteAt, stepTo } from "../place.js";
import { probeWarnings } from "../probe-warnings.js";
import { inSI } from "../scaling.js";
import { nominalIntensity, type TipFrame } from "../tip-frame.js";
import type { Scheme } from "./approximation.js";
import type { Reader } from "./reader.js";

export interface Series {
  readonly model: Model;
  readonly tensors: Tensors;
  readonly frames: readonly TipFrame[];
  readonly scheme: Scheme;
  /** From the coarsest up. */
  readonly readers: readonly Reader[];
}

interface Measure {
  readonly values: readonly number[];
  readonly error: number;
}

interface Reading extends Estimate {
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
  private readonly intensities: readonly Measure[];

  constructor(
    private readonly series: Series,
    probes: readonly Probe[],
  ) {
    const { model, frames, readers, scheme } = series;
    this.reported = readers[scheme.fixed?.level ?? readers.length - 1];
    this.floor = this.reported.approximation.floor + coordinateError(model.domain) / smallest(frames, clearRadius);
    const measures = frames.map((frame) => this.measure((reader) => reader.intensities(frame), "K"));
    const nominal = nominalIntensity(model);
    const sizeOf = ({ values }: Measure): number => largest(values, Math.abs);
    const isZero = measures.every((measure) => sizeOf(measure) <= measure.error + this.floor * nominal);
    this.scale = isZero ? nominal : largest(measures, sizeOf);
    this.intensities = measures.map(({ values, error }) => ({ values, error: error + this.floor * this.scale }));
    this.goals = probes.map((probe) => {
      const frame = probe.of === "T" ? frames.find(({ tip }) => tip.name === probe.tip) : undefined;
      const { error, scale } = probe.of === "T" ? this.stressAt(frame ?? frames[0]) : this.read(probe);
      return { probe, error: error / scale || 0 };
    });
    this.error =
      frames.length > 0
        ? largest(this.intensities, ({ error }) => error / this.scale || 0)
        : largest(this.goals, ({ error }) => error);
  }

  get unknowns(): number {
    return this.reported.approximation.unknowns;
  }

  get order(): number {
    return this.reported.approximation.order;
  }

  get tips(): ReadonlyMap<string, TipSolution> {
    const { frames, tensors } = this.series;
    return new Map(
      frames.map((frame, k) => {
        const [{ values, error }, T] = [this.intensities[k], this.stressAt(frame)];
        const results = frame.resultsOf(values, error, tensors);
        return [frame.tip.name, { ...results, T: { value: T.value, error: T.error }, error: error / this.scale || 0 }];
      }),
    );
  }

  get warnings(): Notice[] {
    return [...this.overlaps(), ...probeWarnings(this.series.model, this.goals, this.error)];
  }

  value(query: Query): Estimate {
    const { model } = this.series;
    const reading = this.read(query);
    return reading.isSingle ? inSI(model.medium, query.quantity, reading) : refuseTwoFaces(model, query);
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
        return (
          (this.intensities[k].error + distanceBetween(own, finest) - distanceBetween(reported, finest)) / this.scale ||
          0
        );
      }),
      tips: new Map(frames.map((frame) => [frame.tip.name, reader.intensities(frame)])),
    }));
  }

  survey(): Promise<Survey> {
    const [{ model }, reader] = [this.series, this.reported];
    const far = attempt([], () => reader.far());
    const sampleOf = sampleMakerOf(model);
    return Promise.resolve({
      domain: model.domain,
      forces: model.forces.map(({ point }) => point),
      nominalStress: model.nominalStress,
      caveats: caveatsOf(model, far !== undefined),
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

  private measure(read: (reader: Reader) => readonly number[], of: "K" | Probe["of"]): Measure {
    const { readers, scheme } = this.series;
    const finest = readers.slice(-4).map(read).reverse();
    const values = this.reported === readers.at(-1) ? finest[0] : read(this.reported);
    const changes = neighbours(finest).map(([fine, coarse]) => distanceBetween(fine, coarse));
    return { values, error: scheme.tail(changes, of) + distanceBetween(values, finest[0]) };
  }

  /** The scale is the value or `natural`, whichever is larger. */
  private readingOf(faces: readonly ((reader: Reader) => number)[], of: Probe["of"], natural: number): Reading {
    const measures = faces.map((face) => this.measure((reader) => [face(reader)], of));
    const scale = Math.max(
      natural,
      largest(measures, ({ values }) => Math.abs(values[0])),
    );
    const value = total(measures, ({ values }) => values[0] / measures.length);
    const error = largest(measures, (measure) => measure.error) + this.floor * scale;
    const spread = largest(measures, ({ values }) => Math.abs(values[0] - value));
    return { value, error: error + spread, scale, isSingle: spread <= 2 * error };
  }

  private stressAt(frame: TipFrame): Reading {
    const implied = this.scale / Math.sqrt(2 * Math.PI * lengthOf(frame.side.curve));
    return this.readingOf([(reader) => reader.stressAt(frame)], "T", Math.max(frame.model.nominalStress, implied));
  }

  private read(query: Query): Reading {
    const { model } = this.series;
    const { domain, nominalStress, medium, heat } = model;
    const { point, quantity } = query;
    const strain = nominalStress / (4 * medium.modulus);
    if (query.of === "opening") {
      const { side, t } = footOn(
        domain.sides.filter(({ figure }) => figure.name === query.crack),
        point,
      );
      const row = ALL_JUMPS.indexOf(query.quantity);
      return this.readingOf(
        [(reader) => reader.opening(side, t)[row]],
        "opening",
        strain * crackLength(domain, query.crack),
      );
    }
    const location = locateField(model, query);
    const wedges = location.kind === "vertex" ? model.wedges[location.vertex] : [];
    const along = (read: (reader: Reader, place: Place, wedge?: Wedge) => number, natural: number): Reading =>
      this.readingOf(
        placesAt(model, location, point).map((place, k) => (reader: Reader) => read(reader, place, wedges.at(k))),
        "field",
        natural,
      );
    if (isState(quantity)) {
      return along((reader, place, wedge) => {
        const state = wedge && isFreeCorner(model, wedge) ? reader.cornerState(wedge, place) : reader.state(place);
        return state[STATES.indexOf(quantity)];
      }, nominalStress);
    }
    if (quantity === "temperature")
      return along((reader, place) => reader.temperature(place), heat?.nominalTemperature ?? 0);
    const axis = UNKNOWNS.findIndex((name) => name === quantity);
    return along((reader, place) => reader.displacement(place, reader.far())[axis], strain * domain.size);
  }

  /** One warning for each crack whose faces pass through each other by more than the error. */
  private overlaps(): Notice[] {
    const { model, frames } = this.series;
    const { domain, medium, nominalStress, run } = model;
    if (!medium.axes.includes(0)) return [];
    const closed = frames.filter((_, k) => this.intensities[k].values[0] < -this.intensities[k].error);
    const places = new Map(closed.map(({ side, point }) => [side.figure, point]));
    const rounding = ((1e-12 + this.floor) * nominalStress * domain.size) / medium.modulus;
    for (const side of domain.sides.filter(isCrack)) {
      const t = evenGrid(16).find((at) => {
        if (places.has(side.figure) || this.reported.opening(side, at)[0] > -rounding) return false;
        const { values, error } = this.measure((reader) => reader.opening(side, at).slice(0, 3), "opening");
        return values[0] < -3 * error - rounding;
      });
      if (t !== undefined) places.set(side.figure, pointAt(side.curve, t));
    }
    return [...places].map(([{ name, at }, point]) =>
      notice("warning", "faces-overlap", at, name, showPoint(point, run.units)),
    );
  }
}

/** One for each piece of material that touches a point. */
function placesAt({ wedges }: Model, location: Location, point: Point): Place[] {
  if (location.kind === "vertex") return wedges[location.vertex].map(placeIn);
  if (location.kind !== "side") return [siteAt(point)];
  const { side, t } = location.foot;
  return (isCrack(side) ? ([1, -1] as const) : ([1] as const)).map((sign) => placeOn(side, t, sign));
}

/** For a site that rounding puts on a side. */
function faceTowards({ side, t }: Foot, site: Site): Place {
  const away = stepTo(site, pointAt(side.curve, t));
  return placeOn(side, t, isCrack(side) && cross(velocityAt(side.curve, t), away) < 0 ? -1 : 1);
}
