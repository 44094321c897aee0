// What a solved run adds to the view of its solid: the beach marks of its growth, and its fronts coloured by K.

import { interpolateViridis } from "d3-scale-chromatic";
import { showEstimate, withUnit } from "../../format.js";
import { groupedBy, largest, neighbours, rangeOf } from "../../numerics/arrays.js";
import type { GrowthState, RunResult } from "../../results.js";
import type { Domain } from "../../solid/domain.js";
import type { Vec } from "../../solid/geometry/vec.js";
import { type Markup, markup } from "../markup.js";
import { allFrontRows, greatestOf } from "./fronts.js";

const SHADES = 12;
const MOST_MARKS = 12;

type Lines = readonly (readonly Vec[])[];

/** In the lengths of the domain. */
export interface Traces {
  readonly marks: readonly { readonly crack: string; readonly lines: Lines }[];
  readonly shades: readonly { readonly colour: string; readonly lines: Lines }[];
  /** Drawn from the top left corner. */
  readonly legend?: Markup;
}

/** The states that are drawn as beach marks. */
export function markedStates({ growth }: RunResult): GrowthState[] {
  const later = growth?.history.slice(1) ?? [];
  return later.filter((_, k) => (later.length - 1 - k) % Math.ceil(later.length / MOST_MARKS) === 0);
}

export function tracesOf(domain: Domain, result?: RunResult): Traces {
  const local = ({ x, y, z }: { x: number; y: number; z: number }): Vec => domain.local([x, y, z]);
  const marks = (result ? markedStates(result) : []).flatMap(({ cracks = {} }) =>
    Object.entries(cracks).map(([crack, { fronts }]) => ({
      crack,
      lines: fronts.map(({ points }) => points.filter((_, j) => j % 2 === 0).map(local)),
    })),
  );
  const rows = result ? allFrontRows([{ run: domain.run, result }]) : [];
  if (rows.length === 0) return { marks, shades: [] };

  const { mode } = greatestOf(rows);
  const [low, high] = rangeOf(rows, ({ point }) => point[mode]);
  const error = largest(rows, ({ point }) => point.errors.K);
  // Colours must not make much of differences that are within the error.
  const span = Math.max(high - low, 4 * error) || 1;
  const shadeOf = (K: number): number =>
    Math.min(Math.floor(SHADES * (0.5 + (K - (low + high) / 2) / span)), SHADES - 1);
  const colourOf = (shade: number): string => interpolateViridis(0.2 + (0.7 * shade) / (SHADES - 1));
  const links = [...new Set(rows.map(({ front }) => front))]
    .flatMap(({ points, closed }) => neighbours(closed ? [...points, points[0]] : points))
    .map(([a, b]) => ({ shade: shadeOf((a[mode] + b[mode]) / 2), line: [local(a), local(b)] }));
  const shades = groupedBy(links, ({ shade }) => shade).map((own) => ({
    colour: colourOf(own[0].shade),
    lines: own.map(({ line }) => line),
  }));

  const { intensity } = domain.run.units;
  const [from, to] = [low, high].map((K) => showEstimate(K, error, intensity, 6));
  const keys = Array.from({ length: shadeOf(high) - shadeOf(low) + 1 }, (_, k) => colourOf(shadeOf(low) + k));
  const text = withUnit(from === to ? `${mode} = ${to}` : `${mode} from ${from} to ${to}`, intensity);
  const legend = markup`${keys.map((colour, k) => markup`<rect x="${10 + 6 * k}" y="8" width="6" height="10" fill="${colour}"/>`)}<text class="caption" x="${16 + 6 * keys.length}" y="17">${text}</text>`;
  return { marks, shades, legend };
}
