// The shapes that the fronts pass through.

import { distance, dot, minus } from "../../geometry/vector.js";
import { largest, total } from "../../numerics/arrays.js";
import { cached } from "../../numerics/maps.js";
import type { Point } from "../../plan.js";
import type { GrownFront, Outlines } from "../geometry/grown.js";
import { footOn } from "../geometry/polyline.js";
import { GRID, INTERVALS, Series, type Terms, WEIGHTS } from "./series.js";
import type { Lead, Sheet } from "./start.js";
import { Trace } from "./trace.js";

/** Every list is by lead. */
export interface Shape {
  readonly terms: readonly Terms[];
  /** What each has swept. */
  readonly areas: readonly number[];
  readonly trails: readonly GrownFront["trails"][];
}

export type Change = Omit<Shape, "trails">;

/** At a fineness of 1: of an open front and of a closed one. One with corners has half as much again. */
const DEGREES = [12, 12];
/** g has fewer terms, since it is carried from one solved state to the next, which its short waves would not bear. */
const OF_G = [6, 8];
/** The grid supports no higher. */
const HIGHEST = [22, 32];

export class Shapes {
  readonly first: Shape;
  readonly sheets: readonly Sheet[];
  private readonly series: readonly Series[];
  private readonly filters: readonly Series[];

  constructor(
    readonly leads: readonly Lead[],
    fineness: number,
  ) {
    const made = new Map<string, Series>();
    const seriesOf = ({ hosts }: Lead, degrees: readonly number[], more: number): Series => {
      const kind = Number(hosts.length === 0);
      const degree = Math.min(Math.round(fineness * degrees[kind] * more), HIGHEST[kind]);
      return cached(made, `${kind} ${degree}`, () => new Series(kind === 1, degree));
    };
    this.series = leads.map((lead) => seriesOf(lead, DEGREES, lead.hasCorners ? 1.5 : 1));
    this.filters = leads.map((lead) => seriesOf(lead, OF_G, 1));
    this.sheets = [...new Set(leads.map(({ sheet }) => sheet))];
    this.first = this.seated({
      terms: leads.map(({ points }, k) => this.series[k].fit(points)),
      areas: leads.map(() => 0),
      trails: leads.map(({ points, hosts }) => hosts.map((_, end) => [points[end * INTERVALS]])),
    });
  }

  traces({ terms }: Change): Trace[] {
    return this.series.map((series, k) => new Trace(series, terms[k], this.leads[k].hosts));
  }

  points({ terms }: Change): Point[][] {
    return this.series.map((series, k) => series.points(terms[k]));
  }

  outlines({ terms, trails }: Shape): Outlines {
    const frontOf = (k: number): GrownFront => ({ at: (t) => this.series[k].at(terms[k], t), trails: trails[k] });
    return new Map(this.sheets.map((sheet) => [sheet.name, this.leadsOn(sheet).map(frontOf)]));
  }

  leadsOn(sheet: Sheet): number[] {
    return [...this.leads.keys()].filter((k) => this.leads[k].sheet === sheet);
  }

  areaOf({ areas }: Change, sheet: Sheet): number {
    return sheet.area + total(this.leadsOn(sheet), (k) => areas[k]);
  }

  /** K over g, at the points of all fronts in turn. */
  gains(shape: Change, traces: readonly Trace[]): number[] {
    return traces.flatMap(({ conformal }, k) => {
      const { sheet } = this.leads[k];
      const size = Math.sqrt(this.areaOf(shape, sheet)) / total(this.leadsOn(sheet), (own) => traces[own].length);
      return conformal.map((pace) => size * Math.sqrt(pace));
    });
  }

  /** Of values at the points of all fronts. */
  smoothed(all: readonly number[]): number[] {
    return this.filters.flatMap((filter, k) => filter.smoothed(all.slice(k * GRID.length, (k + 1) * GRID.length)));
  }

  /** How the shape changes when the points of all fronts advance at these speeds. */
  change(traces: readonly Trace[], all: readonly number[]): Change {
    const speedsOn = (k: number): number[] => all.slice(k * GRID.length, (k + 1) * GRID.length);
    const terms = traces.map((trace, k) => this.series[k].fit(trace.velocities(speedsOn(k), this.filters[k])));
    const areas = traces.map(({ paces }, k) => total(speedsOn(k).entries(), ([j, v]) => WEIGHTS[j] * paces[j] * v));
    return { terms, areas };
  }

  /** The same curves, slid along themselves until their ends are on their faces, which adds those to the trails. */
  seated(shape: Shape): Shape {
    const traces = this.traces(shape);
    const fronts = this.leads.map(({ hosts }, k) => {
      if (hosts.length === 0) return { terms: shape.terms[k], trails: [] };
      const moved = traces[k].seated();
      const trails = shape.trails[k].map((trail, end) => [...trail, moved[end * INTERVALS]]);
      return { terms: this.series[k].fit(moved), trails };
    });
    return { areas: shape.areas, terms: fronts.map(({ terms }) => terms), trails: fronts.map(({ trails }) => trails) };
  }

  /** The greatest distance of a point from where its front began. */
  extension(traces: readonly Trace[]): number {
    return largest(traces.entries(), ([k, { points }]) =>
      largest(points, (point) => footOn(this.leads[k].chain, point).gap),
    );
  }

  /** The longest chord of any crack's fronts. */
  breadth(traces: readonly Trace[]): number {
    return largest(this.sheets, (sheet) => {
      const points = this.leadsOn(sheet).flatMap((k) => traces[k].points.filter((_, j) => j % 4 === 0));
      return largest(points, (point) => largest(points, (other) => distance(point, other)));
    });
  }
}

/** s a + t b. */
export function blended(s: number, a: Change, t: number, b: Change): Change {
  const mix = (first: readonly number[], second: readonly number[]): number[] =>
    first.map((value, k) => s * value + t * second[k]);
  return { terms: a.terms.map((own, k) => mix(own, b.terms[k])), areas: mix(a.areas, b.areas) };
}

/** How far apart the fronts of two shapes are, along their normals. */
export function apart(first: readonly Trace[], second: readonly Trace[]): number {
  return largest(first.entries(), ([k, { points, normals }]) =>
    largest(points.entries(), ([j, point]) => {
      const { point: foot, link } = footOn(second[k].points, point);
      // The chords of the other lie inside its curve by their sag.
      const share =
        distance(foot, second[k].points[link]) / distance(second[k].points[link + 1], second[k].points[link]);
      const bend = dot(
        minus(second[k].points[link + 1], second[k].points[link]),
        minus(second[k].normals[link + 1], second[k].normals[link]),
      );
      return Math.abs(dot(minus(point, foot), normals[j]) - (share * (1 - share) * bend) / 2);
    }),
  );
}
