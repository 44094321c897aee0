// One solved space, read as a solution. Each value is compared with those of the orders below it.

import { showError, showQuantity } from "../../format.js";
import { notice, type Notice, refuse } from "../../notices.js";
import { largest, neighbours, smallest } from "../../numerics/arrays.js";
import { DISPLACEMENTS, JUMPS, STRESSES } from "../../plan.js";
import type { FrontPoint, FrontResult } from "../../results.js";
import type { Estimate, Step } from "../../solution.js";
import { kinkAngle } from "../../tip-results.js";
import { tractionOf } from "../actions.js";
import { isCrack } from "../geometry/part.js";
import { distance, dot, minus, norm, plus, scaled, unit, type Vec } from "../geometry/vec.js";
import { footOn, justInside } from "../locate.js";
import type { Model } from "../model.js";
import { locateField } from "../queries.js";
import type { Profile, Skin, SolidQuery, SolidSolution } from "../solution.js";
import type { Level } from "./equations.js";
import { Fields } from "./fields.js";
import type { Image } from "./image.js";
import { interactionIntensities } from "./interaction.js";
import { intensityAt, type Mark, Row, termsAt } from "./opening.js";
import { skinOf } from "./skin.js";
import { jumpAt, type Space } from "./space.js";

/** What the last change between orders is multiplied by, and the least share of the change before it that it counts as. */
const OF_K = [1, 0.04];
const OF_FIELD = [2, 0.2];
/** Over 4 to the order: the least error beside a break, where K waves alike at neighbouring orders. It is from cracks between walls. */
const AT_BREAK = 0.45;
/** A stress on a surface is read this far inside, over the size of the elements there. */
const SKIN = 1e-5;

interface Reading {
  readonly mark: Mark;
  /** By level. */
  readonly K: readonly Vec[];
  /** What one more term in the fit of the opening changes. Two orders may share a fit, and then their change hides it. */
  readonly misfit: number;
}

export class GalerkinSolid implements SolidSolution {
  readonly scale: number;
  readonly error: number;
  readonly warnings: Notice[] = [];
  /** The error of each query, over its scale. */
  readonly goals: readonly number[];
  readonly rows: readonly Row[];
  private readonly fields: Fields;
  private readonly readings: ReadonlyMap<Row, readonly Reading[]>;
  private readonly known = new Map<string, Estimate & { scale: number }>();

  /** `floor` is the share of any value's scale that quadrature leaves. */
  constructor(
    private readonly model: Model,
    private readonly space: Space,
    private readonly image: Image,
    private readonly levels: readonly Level[],
    readonly floor: number,
    private readonly queries: readonly SolidQuery[],
  ) {
    const { domain, nominalStress } = model;
    const elementOf = new Map(space.elements.map((element) => [element.cell, element]));
    this.rows = domain.fronts.map(
      (front, k) =>
        new Row(
          front,
          space.mesh.rows[k].flatMap((cell) => elementOf.get(cell) ?? []),
        ),
    );
    this.fields = new Fields(model, space, image, levels);
    this.readings = new Map(this.rows.map((row) => [row, row.stations().map((mark) => this.readingAt(row, mark))]));
    const all = [...this.readings].flatMap(([row, own]) => own.map((reading) => ({ row, ...reading })));
    const nominal = nominalStress * Math.sqrt(domain.size * largest(this.rows, ({ length }) => length / (2 * Math.PI)));
    const peak = largest(all, ({ K }) => largest(K[0], Math.abs));
    this.scale = peak > 1e-6 * nominal ? peak : nominal;
    this.goals = queries.map((query) => this.read(query)).map(({ error, scale }) => error / scale || 0);
    this.error =
      all.length > 0
        ? largest(all, (own) => this.errorOf(own.row, own) / this.scale || 0)
        : largest(this.goals, Number);
    for (const [row, own] of this.readings) {
      const shut = own.find((reading) => reading.K[0][0] < -this.errorOf(row, reading));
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
    return this.space.size;
  }

  get order(): number {
    return this.space.order;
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
    const steps = this.levels.map(({ order, unknowns }, l) => ({
      order,
      unknowns,
      error: this.error + largest(readings, ({ K }) => distance(K[l], K[0])) / this.scale,
      tips: new Map<string, number[]>(),
    }));
    return readings.length > 0 ? steps.reverse() : [];
  }

  skin(): Skin {
    return skinOf(this.model, this.space, this.levels[0], this.fields);
  }

  profiles(): Profile[] {
    return [...this.readings].map(([row, readings]) => ({
      crack: row.front.owner.name,
      start: this.model.domain.global(row.markAt(0).point),
      breaks: row.breaks.map((s) => s / row.length),
      points: readings.map(({ mark, K }) => ({ share: mark.s / row.length, K })),
    }));
  }

  widened(share: number): GalerkinSolid {
    return new GalerkinSolid(this.model, this.space, this.image, this.levels, this.floor + share, this.queries);
  }

  /** K_I, K_II and K_III by level, with e1 straight ahead. */
  intensities(row: Row, mark: Mark): Vec[] {
    const { model, levels, fields, space } = this;
    const own =
      model.run.solve.extraction === "interaction"
        ? interactionIntensities(model, space.order, fields, row, mark)
        : levels.map(({ coefficients, order }) => intensityAt(mark, coefficients, termsAt(order), model.nu));
    return own.map((K) => scaled(K, Math.sqrt(model.domain.size)));
  }

  private warn(added: Notice): void {
    if (!this.warnings.some(({ message }) => message === added.message)) this.warnings.push(added);
  }

  private rowsOf(crack: string): Row[] {
    return this.rows.filter(({ front }) => front.owner.name === crack);
  }

  /** A through crack keeps the signs of a plane one, whose e1 runs from its start to its end. */
  private readingAt(row: Row, mark: Mark): Reading {
    const isThrough = this.model.run.cracks.some((crack) => crack.name === row.front.owner.name && "path" in crack);
    const sign = isThrough && mark.along[2] < 0 ? -1 : 1;
    const [{ run, nu, domain }, [{ coefficients, order }]] = [this.model, this.levels];
    const fit = (more: number): Vec => intensityAt(mark, coefficients, termsAt(order) + more, nu);
    return {
      mark,
      K: this.intensities(row, mark).map(([a, b, c]) => [a, sign * b, sign * c]),
      misfit: run.solve.extraction === "interaction" ? 0 : distance(fit(0), fit(1)) * Math.sqrt(domain.size),
    };
  }

  /** The change between orders waves along a cell, so the largest nearby counts. */
  private errorOf(row: Row, reading: Reading): number {
    const k = row.elements.indexOf(reading.mark.element);
    const reach = 0.7 * (row.starts[k + 1] - row.starts[k]);
    const gapTo = ({ mark }: Reading): number => {
      const gap = Math.abs(mark.s - reading.mark.s);
      return row.front.isClosed ? Math.min(gap, row.length - gap) : gap;
    };
    const changesOf = (K: readonly Vec[]): number[] => neighbours(K).map(([a, b]) => distance(a, b));
    const near = [reading, ...(this.readings.get(row) ?? []).filter((other) => gapTo(other) <= reach)];
    const change = largest(near, ({ K, misfit }) => Math.max(misfit, tailOf(changesOf(K), OF_K)));
    const isAtBreak = row.breaks.some((s) => Math.abs(s - reading.mark.s) < 3 * row.front.margin);
    const least = isAtBreak ? AT_BREAK * 4 ** -this.order * this.scale : 0;
    return Math.max(change, least) + this.floor * this.scale;
  }

  private pointOf(row: Row, reading: Reading): FrontPoint {
    const { domain, modulus, nu } = this.model;
    const [[KI, KII, KIII], error] = [reading.K[0], this.errorOf(row, reading)];
    const [x, y, z] = domain.global(reading.mark.point).map((own) => (Math.abs(own) < 1e-11 * domain.size ? 0 : own));
    const angle = kinkAngle(KI, KII, error);
    return {
      s: reading.mark.s * domain.size,
      ...{ x, y, z, KI, KII, KIII },
      G: ((1 - nu) * (KI * KI + KII * KII) + KIII * KIII) / (2 * modulus),
      angle: angle.value + 0,
      error: error / this.scale || 0,
      errors: {
        K: error,
        G: (Math.max(1, 1 - nu) * error * (norm(reading.K[0]) + error / 2)) / modulus,
        angle: angle.error,
      },
    };
  }

  private read(query: SolidQuery): Estimate & { scale: number } {
    const key = JSON.stringify({ ...query, at: undefined });
    const reading =
      this.known.get(key) ??
      (query.of === "front" ? this.onFront(query) : query.of === "field" ? this.field(query) : this.opening(query));
    this.known.set(key, reading);
    return reading;
  }

  private estimate(values: readonly number[], natural: number, factor: number = 1): Estimate & { scale: number } {
    const scale = Math.max(natural, Math.abs(values[0]));
    const error =
      tailOf(
        neighbours(values).map(([a, b]) => Math.abs(a - b)),
        OF_FIELD,
      ) +
      this.floor * scale;
    return { value: values[0] * factor, error: error * factor, scale: scale * factor };
  }

  private onFront({
    crack,
    point: given,
    quantity,
    at,
  }: Extract<SolidQuery, { of: "front" }>): Estimate & { scale: number } {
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
      return this.estimate(
        this.stressAlong(mark),
        Math.max(nominalStress, this.scale / Math.sqrt(row.length * domain.size)),
      );
    const { errors, ...result } = this.pointOf(row, this.readingAt(row, mark));
    if (quantity === "KD" || quantity === "KB" || quantity === "error")
      return { value: quantity === "error" ? result.error : 0, error: 0, scale: 1 };
    const error = quantity === "G" || quantity === "angle" ? errors[quantity] : errors.K;
    return { value: result[quantity], error, scale: error / result.error };
  }

  /** Straight ahead, the stress along e1 less that across the crack is bounded. It has a term in the root of the distance. */
  private stressAlong({ point, ahead, normal, element }: Mark): number[] {
    const { model, fields } = this;
    const { patch, map } = element.cell;
    const step = 0.02 * distance(map.place(0, 0.5), map.place(1, 0.5));
    const [near, far] = [1, 4].map((count) =>
      fields
        .stresses(plus(point, ahead, count * step))
        .map((stress) => dot(ahead, tractionOf(stress, ahead)) - dot(normal, tractionOf(stress, normal))),
    );
    const loads = model.actions.loadsOn(patch).filter(({ kind }) => kind !== "state");
    const pressure = dot(normal, model.actions.traction(loads, patch, point, normal));
    // A state on the crack is the uncracked body's own, and so adds its stress along the crack.
    const states = model.actions.loadsOn(patch).filter(({ kind }) => kind === "state");
    const given =
      dot(normal, model.actions.traction(states, patch, point, normal)) -
      dot(ahead, model.actions.traction(states, patch, point, ahead));
    return near.map((value, l) => 2 * value - far[l] + pressure + given);
  }

  private field(query: Extract<SolidQuery, { of: "field" }>): Estimate & { scale: number } {
    const { model, fields, space } = this;
    const { domain, modulus, nominalStress } = model;
    const location = locateField(model, query);
    const axis = DISPLACEMENTS.findIndex((name) => name === query.quantity);
    if (axis >= 0) {
      const [values] = fields.displacements([justInside(space.mesh, location)]);
      return this.estimate(
        values.map((u) => u[axis]),
        nominalStress / 8,
        domain.size / modulus,
      );
    }
    const point = justInside(space.mesh, location, SKIN);
    const [stresses, row] = [fields.stresses(point), STRESSES.findIndex((name) => name === query.quantity)];
    // One component may hardly change between two orders by chance, so the others count too.
    const doubts = STRESSES.map((_, other) =>
      this.estimate(
        stresses.map((stress) => stress[other]),
        nominalStress,
      ),
    );
    return { ...doubts[row], error: Math.max(doubts[row].error, largest(doubts, ({ error }) => error) / 2) };
  }

  private opening({ crack, point, quantity }: Extract<SolidQuery, { of: "opening" }>): Estimate & { scale: number } {
    const { domain, modulus } = this.model;
    const { cells } = this.space.mesh;
    const among = [...cells.keys()].filter((c) => isCrack(cells[c].patch) && cells[c].patch.owner.name === crack);
    const { index, u, v } = footOn(cells, domain.local(point), among);
    const { patch, map } = cells[index];
    const place = map.place(u, v);
    const [a, b] = patch.flat(place);
    const directions = [
      patch.normal(place),
      ...[
        [0, 1e-6],
        [1e-6, 0],
      ].map(([da, db]) => unit(minus(patch.lift([a + da, b + db]), patch.lift([a - da, b - db])))),
    ];
    const direction = directions[JUMPS.findIndex((name) => name === quantity)];
    const values = this.levels.map(
      ({ coefficients }) => -dot(jumpAt(this.space.elements[index], coefficients, u, v), direction),
    );
    const natural =
      (this.scale / Math.sqrt(domain.size)) *
      Math.sqrt(largest(this.rowsOf(crack), ({ length }) => length) / (2 * Math.PI));
    return this.estimate(values, natural, domain.size / modulus);
  }
}

/** From the changes between orders, of which the last comes first. */
function tailOf([last, before = 0]: readonly number[], [factor, least]: readonly number[]): number {
  return factor * Math.max(last, least * before);
}
