// One solved space, read as a solution. Each value is compared with those of the orders below it.

import { showError, showQuantity } from "../../format.js";
import { notice, type Notice, refuse } from "../../notices.js";
import { distanceBetween, largest, neighbours, smallest } from "../../numerics/arrays.js";
import { append, cached } from "../../numerics/maps.js";
import type { FrontPoint, FrontResult } from "../../results.js";
import type { Estimate, Step } from "../../solution.js";
import { estimateOf, FrontFrame, scaleOf } from "../front-frame.js";
import { distance } from "../geometry/vec.js";
import type { Model } from "../model.js";
import type { Skin } from "../skin.js";
import type { Profile, SolidQuery, Surveyed } from "../solution.js";
import type { Level } from "./equations.js";
import { Fields } from "./fields.js";
import type { Image } from "./image.js";
import { interactionIntensities } from "./interaction.js";
import { type Mark, openingAt, Row, termsAt } from "./opening.js";
import { Probes, type Scaled, tailOf } from "./probes.js";
import { skinOf } from "./skin.js";
import type { Space } from "./space.js";
import type { Warming } from "./warming.js";

export interface Solved {
  readonly space: Space;
  readonly image: Image;
  readonly levels: readonly Level[];
  /** The share of any value's scale that quadrature leaves. */
  readonly floor: number;
  readonly warming?: Warming;
}

/** As `tailOf` takes them. */
const OF_K = [1, 0.04];
/** Over 4 to the order: the least error beside a break, where K waves alike at neighbouring orders. It is from cracks between walls. */
const AT_BREAK = 0.45;

interface Reading {
  readonly mark: Mark;
  readonly frame: FrontFrame;
  /** By level. */
  readonly K: readonly (readonly number[])[];
  /** What one more term in the fit of the opening changes. Two orders may share a fit, and then their change hides it. */
  readonly misfit: number;
  /** About what compression and iteration have left. */
  readonly doubt: number;
}

export class GalerkinSolid implements Surveyed {
  readonly scale: number;
  readonly error: number;
  readonly warnings: Notice[] = [];
  /** The error of each query, over its scale. */
  readonly goals: readonly number[];
  readonly rows: readonly Row[];
  /** What the floors of the error are shares of. */
  private readonly gross: number;
  private readonly fields: Fields;
  private readonly probes: Probes;
  private readonly readings: ReadonlyMap<Row, readonly Reading[]>;
  /** The rows by crack. */
  private readonly owned = new Map<string, Row[]>();
  private readonly known = new Map<string, Scaled>();

  constructor(
    private readonly model: Model,
    private readonly solved: Solved,
    private readonly queries: readonly SolidQuery[],
  ) {
    const [{ domain }, { space, image, levels, warming }] = [model, solved];
    const elementOf = new Map(space.elements.map((element) => [element.cell, element]));
    this.rows = domain.fronts.map(
      (front, k) =>
        new Row(
          front,
          space.mesh.rows[k].flatMap((cell) => elementOf.get(cell) ?? []),
        ),
    );
    for (const row of this.rows) append(this.owned, row.front.owner.name, row);
    this.fields = new Fields(model, space, image, levels, warming);
    this.probes = new Probes(model, solved, this.fields);
    this.readings = new Map(this.rows.map((row) => [row, row.stations().map((mark) => this.readingAt(row, mark))]));
    const all = [...this.readings].flatMap(([row, own]) => own.map((reading) => ({ row, ...reading })));
    const length = largest(this.rows, (row) => row.length);
    const peak = scaleOf(
      model,
      all.map(({ K }) => K[0]),
      length,
    );
    // Under heat, K is a difference of terms that may be much larger, and is often zero.
    this.gross = Math.max(peak, (warming?.stress ?? 0) * Math.sqrt((domain.size * length) / (2 * Math.PI)));
    const isIdle = warming && all.every((own) => Math.hypot(...own.K[0]) <= this.errorOf(own.row, own));
    this.scale = isIdle ? Math.max(this.gross, scaleOf(model, [], length)) : peak;
    this.goals = queries.map((query) => this.read(query)).map(({ error, scale }) => error / scale || 0);
    this.error =
      all.length > 0
        ? largest(all, (own) => this.errorOf(own.row, own) / this.scale || 0)
        : largest(this.goals, Number);
    for (const [row, own] of this.readings) {
      const shut = own.find((reading) => reading.frame.isShut(reading.K[0], this.errorOf(row, reading)));
      const { name, at } = row.front.owner;
      if (shut) this.warn(notice("warning", "faces-overlap", at, name, domain.show(shut.mark.point)));
    }
    queries.forEach((query, k) => {
      const isMissed = this.goals[k] > 3 * Math.max(model.run.solve.tolerance, this.error);
      const what = `${query.quantity} at ${domain.show(domain.local(query.point))}`;
      if (isMissed) this.warn(notice("warning", "imprecise-result", query.at, what, showError(this.goals[k])));
    });
  }

  get unknowns(): number {
    return this.solved.space.size;
  }

  get floor(): number {
    return this.solved.floor;
  }

  get order(): number {
    return this.solved.space.order;
  }

  get fronts(): ReadonlyMap<string, readonly FrontResult[]> {
    const { size, run } = this.model.domain;
    const resultOf = (row: Row): FrontResult => ({
      closed: row.front.isClosed,
      length: row.length * size,
      margin: row.breaks.length > 0 ? row.front.margin * size : 0,
      points: (this.readings.get(row) ?? []).map((reading) => this.pointOf(row, reading)),
    });
    return new Map(run.cracks.map(({ name }) => [name, this.rowsOf(name).map(resultOf)]));
  }

  value(query: SolidQuery): Estimate {
    return this.read(query);
  }

  history(): Step[] {
    const readings = [...this.readings.values()].flat();
    const steps = this.solved.levels.map(({ order, unknowns }, l) => ({
      order,
      unknowns,
      error: this.error + largest(readings, ({ K }) => distanceBetween(K[l], K[0])) / this.scale,
      tips: new Map<string, number[]>(),
    }));
    return readings.length > 0 ? steps.reverse() : [];
  }

  skin(): Skin {
    const { space, levels, warming } = this.solved;
    const own = skinOf(this.model, space, levels[0], this.fields);
    return { ...own, values: { ...own.values, ...warming?.skin().values } };
  }

  profiles(): Profile[] {
    return [...this.readings].map(([row, readings]) => ({
      crack: row.front.owner.name,
      start: this.model.domain.global(row.markAt(0).point),
      breaks: row.breaks.map((s) => s / row.length),
      points: readings.map(({ mark, frame: { sense }, K }) => ({
        share: mark.s / row.length,
        K: K.map(([a, b, c]) => [a, sense * b, sense * c]),
      })),
    }));
  }

  widened(share: number): GalerkinSolid {
    return new GalerkinSolid(this.model, { ...this.solved, floor: this.floor + share }, this.queries);
  }

  private warn(fresh: Notice): void {
    if (!this.warnings.some(({ message }) => message === fresh.message)) this.warnings.push(fresh);
  }

  private rowsOf(crack: string): Row[] {
    return this.owned.get(crack) ?? [];
  }

  private readingAt(row: Row, mark: Mark): Reading {
    const [{ model, fields }, { levels, space }] = [this, this.solved];
    const frame = new FrontFrame(model, row.front.owner.name, mark);
    if (model.run.solve.extraction === "interaction") {
      const K = interactionIntensities(model, space.order, fields, row, mark);
      return { mark, frame, K: K.map((own) => own.map((x) => x * Math.sqrt(model.domain.size))), misfit: 0, doubt: 0 };
    }
    const fit = ({ coefficients, order }: Level, more: number): number[] =>
      frame.intensities(openingAt(mark, coefficients, termsAt(order) + more));
    const K = levels.map((level) => fit(level, 0));
    const { doubted } = levels[0];
    const doubt = doubted ? distanceBetween(K[0], fit({ ...levels[0], coefficients: doubted }, 0)) : 0;
    return { mark, frame, K, misfit: distanceBetween(K[0], fit(levels[0], 1)), doubt };
  }

  /** The change between orders waves along a cell, so the largest nearby counts. */
  private errorOf(row: Row, reading: Reading): number {
    const k = row.elements.indexOf(reading.mark.element);
    const reach = 0.7 * (row.starts[k + 1] - row.starts[k]);
    const gapTo = ({ mark }: Reading): number => {
      const gap = Math.abs(mark.s - reading.mark.s);
      return row.front.isClosed ? Math.min(gap, row.length - gap) : gap;
    };
    const changesOf = (K: Reading["K"]): number[] => neighbours(K).map(([a, b]) => distanceBetween(a, b));
    const near = [reading, ...(this.readings.get(row) ?? []).filter((other) => gapTo(other) <= reach)];
    const change = largest(near, ({ K, misfit }) => Math.max(misfit, tailOf(changesOf(K), OF_K)));
    const isAtBreak = row.breaks.some((s) => Math.abs(s - reading.mark.s) < 3 * row.front.margin);
    const least = isAtBreak ? AT_BREAK * 4 ** -this.order * this.gross : 0;
    return Math.max(change, least) + largest(near, ({ doubt }) => doubt) + this.floor * this.gross;
  }

  private pointOf(row: Row, reading: Reading): FrontPoint {
    return reading.frame.resultOf(reading.K[0], this.errorOf(row, reading), this.scale);
  }

  private read(query: SolidQuery): Scaled {
    const key = JSON.stringify({ ...query, at: undefined });
    return cached(this.known, key, () =>
      query.of === "front"
        ? this.onFront(query)
        : query.of === "field"
          ? this.probes.field(query)
          : this.probes.opening(query, this.openingSize(query.crack)),
    );
  }

  private onFront({ crack, point: given, quantity, at }: Extract<SolidQuery, { of: "front" }>): Scaled {
    const { domain, nominalStress, run } = this.model;
    const point = domain.local(given);
    const feet = this.rowsOf(crack).map((row) => ({ row, mark: row.nearest(point) }));
    const least = smallest(feet, ({ mark }) => distance(mark.point, point));
    const { row, mark: nearest } =
      feet.find(({ mark }) => distance(mark.point, point) === least) ?? refuse("no-front", at, crack);
    if (quantity === "x" || quantity === "y" || quantity === "z")
      return {
        value: domain.global(nearest.point)["xyz".indexOf(quantity)],
        error: 1e-7 * row.length * domain.size,
        scale: domain.size,
      };
    const s = row.clear(nearest.s);
    if (s !== nearest.s) {
      const place = row.breaks.reduce((a, b) => (Math.abs(a - s) <= Math.abs(b - s) ? a : b));
      const margin = showQuantity(row.front.margin * domain.size, run.units.length, 3);
      this.warn(notice("warning", "front-break", at, crack, domain.show(row.markAt(place).point), margin));
    }
    const mark = s === nearest.s ? nearest : row.markAt(s);
    if (quantity === "T")
      return this.probes.stressAlong(
        mark,
        new FrontFrame(this.model, crack, mark).shares(),
        Math.max(nominalStress, this.scale / Math.sqrt(row.length * domain.size)),
      );
    const result = this.pointOf(row, this.readingAt(row, mark));
    const estimate = estimateOf(result, quantity);
    return { ...estimate, scale: estimate.error / result.error };
  }

  /** What the largest K would open a crack by. */
  private openingSize(crack: string): number {
    return (
      this.scale *
      Math.sqrt(largest(this.rowsOf(crack), ({ length }) => length) / (2 * Math.PI * this.model.domain.size))
    );
  }
}
