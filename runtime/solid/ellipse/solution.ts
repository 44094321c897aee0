// The series of one elliptical crack, read as a solution. It has K and the openings; elements give the rest when asked.

import { notice, type Notice } from "../../notices.js";
import { inner, largest, total } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import type { FrontResult } from "../../results.js";
import type { Estimate, Step } from "../../solution.js";
import { jumpDirectionOf } from "../components.js";
import { estimateOf, FrontFrame, scaleOf } from "../front-frame.js";
import { footOf } from "../geometry/tracks.js";
import type { Model } from "../model.js";
import type { FlatCrack } from "../plan.js";
import { type Skin, skinOver } from "../skin.js";
import type { SolidQuery, SolidSolution } from "../solution.js";
import { loneEllipseOf, sectorsOf } from "./lone.js";
import { EllipseSeries } from "./series.js";

const POINTS = 48;
/** What rounding leaves, with a margin. */
const ERROR = 1e-9;

/** Nothing if the series does not apply. `others` solves the model by elements. */
export function exactSolution(model: Model, others: () => SolidSolution): SolidSolution | undefined {
  const lone = loneEllipseOf(model.run);
  const series = lone && new EllipseSeries(model, lone.crack, lone.degree);
  return lone && series?.isSettled ? new ExactEllipse(model, lone.crack, series, others) : undefined;
}

class ExactEllipse implements SolidSolution {
  readonly scale: number;
  readonly error = ERROR;
  readonly fronts: ReadonlyMap<string, readonly FrontResult[]>;
  private readonly length: number;
  private readonly overlaps: readonly Notice[];
  private rest?: SolidSolution;

  constructor(
    private readonly model: Model,
    private readonly crack: FlatCrack,
    private readonly series: EllipseSeries,
    private readonly others: () => SolidSolution,
  ) {
    const [{ nodes, weights }, step] = [gauss(12), (2 * Math.PI) / POINTS];
    let length = 0;
    const readings = Array.from({ length: POINTS }, (_, k) => {
      const reading = this.readingAt(k * step, length);
      length += step * total(nodes.entries(), ([g, t]) => weights[g] * series.spotAt((k + t) * step).speed);
      return reading;
    });
    this.length = length;
    this.scale = scaleOf(
      model,
      readings.map(({ K }) => K),
      length,
    );
    const points = readings.map(({ frame, K }) => frame.resultOf(K, ERROR * this.scale, this.scale));
    this.fronts = new Map([[crack.name, [{ closed: true, length: length * model.domain.size, margin: 0, points }]]]);
    const shut = readings.findIndex(({ frame, K }) => frame.isShut(K, ERROR * this.scale));
    const place = model.domain.show(series.spotAt(shut * step).point);
    this.overlaps = shut < 0 ? [] : [notice("warning", "faces-overlap", crack.at, crack.name, place)];
  }

  get unknowns(): number {
    return this.series.unknowns + (this.rest?.unknowns ?? 0);
  }

  get order(): number {
    return this.series.degree + 1;
  }

  get warnings(): Notice[] {
    return [...this.overlaps, ...(this.rest?.warnings.filter(({ code }) => code !== "faces-overlap") ?? [])];
  }

  value(query: SolidQuery): Estimate {
    const { model, series, scale } = this;
    const { domain, bulk } = model;
    const [point, [{ track, patches }]] = [domain.local(query.point), domain.fronts[0].pieces];
    if (query.of === "field") return (this.rest ??= this.others()).value(query);
    if (query.of === "opening") {
      const { direction, unit } = jumpDirectionOf(model, query.quantity, patches[0], point);
      // Beside the front, the root magnifies the rounding of the point.
      const error =
        100 * ERROR * scale * Math.sqrt(this.length / domain.size) * largest(bulk.compliance.flat(), Math.abs);
      return { value: unit * inner(series.jumpAt(point), direction), error: unit * error };
    }
    const { quantity } = query;
    if (quantity === "T") return (this.rest ??= this.others()).value(query);
    const { frame, K } = this.readingAt(2 * Math.PI * footOf(track, point), 0);
    const result = frame.resultOf(K, ERROR * scale, scale);
    const isPlace = quantity === "x" || quantity === "y" || quantity === "z";
    return isPlace
      ? { value: result[quantity], error: ERROR * this.length * domain.size }
      : estimateOf(result, quantity);
  }

  history(): Step[] {
    return [];
  }

  skin(): Skin {
    const cells = sectorsOf(this.model.domain, 4, 16);
    return skinOver(this.model, cells, (c, u, v) => this.series.jumpAt(cells[c].map.place(u, v)));
  }

  private readingAt(angle: number, s: number): { frame: FrontFrame; K: number[] } {
    const frame = new FrontFrame(this.model, this.crack.name, { ...this.series.spotAt(angle), s });
    return { frame, K: frame.intensities(this.series.openingAt(angle)) };
  }
}
