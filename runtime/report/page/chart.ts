// Charts as static SVG, by Observable Plot.

import * as Plot from "@observablehq/plot";
import { schemeObservable10 } from "d3-scale-chromatic";
import { parseHTML } from "linkedom/worker";
import { showNumber } from "../../format.js";
import { largest, rangeOf } from "../../numerics/arrays.js";
import type { Interval } from "../../numerics/interval.js";
import type { Axis, Chart } from "../figures/figure.js";
import { type Markup, markup, trusted } from "../markup.js";

/** The pale yellow that comes second in the scheme is hard to see on white, so it goes last. */
const COLOURS = [0, 2, 4, 6, 3, 8, 5, 7, 9, 1].map((k) => schemeObservable10[k]);
/** With more points than this on a line, dots would run together. */
const MAX_DOTS = 60;

export function chartOf({ x, y, series, hasDots, level }: Chart): Markup {
  const points = series.flatMap((each, k) => each.points.map((point) => ({ ...point, colour: COLOURS[k], line: k })));
  const known = points.flatMap((point) =>
    point.y === undefined ? [] : [{ ...point, y: point.y, error: point.error ?? 0 }],
  );
  const radius = largest(series, (each) => each.points.length) > MAX_DOTS ? 1.2 : 3;
  const [sound, doubtful] = [
    known.filter(({ isDoubtful }) => !isDoubtful),
    known.filter(({ isDoubtful }) => isDoubtful),
  ];
  const [dots, crosses, bars] = hasDots ? [sound, doubtful, known.filter(({ error }) => error > 0)] : [[], [], []];
  const domain = domainOf(y, [
    ...known.flatMap((point) => [point.y - point.error, point.y + point.error]),
    ...(level ? [level.y] : []),
  ]);
  const words = [...new Set(points.map((point) => point.x))];
  const isSlanted = x.type === "point" && words.length * largest(words, (word) => String(word).length) > 56;
  const { document } = parseHTML("<!doctype html><html></html>") as { document: unknown };
  const plot: unknown = Plot.plot({
    document,
    className: "chart",
    width: 440,
    height: isSlanted ? 340 : 290,
    marginLeft: 64,
    marginRight: 24,
    marginTop: 30,
    marginBottom: isSlanted ? 92 : 42,
    style: { fontSize: "12px" },
    color: { type: "identity" },
    x: {
      ...scaleOf(x),
      labelAnchor: "center",
      ...(x.type === "point"
        ? {
            domain: words,
            tickRotate: isSlanted ? -30 : 0,
            ticks: words.filter((_, k) => k % Math.ceil(words.length / 12) === 0),
          }
        : { nice: x.type !== "log", inset: 6 }),
    },
    y: { ...scaleOf(y), domain, nice: true, grid: true, ...(y.type === "log" && { ticks: decadesOver(domain) }) },
    marks: [
      Plot.frame({ strokeOpacity: 0.3 }),
      level && Plot.ruleY([level.y], { strokeDasharray: "5 4", strokeOpacity: 0.7 }),
      level && Plot.text([level], { y: "y", text: "label", frameAnchor: "left", dx: 6, dy: -9 }),
      // Nothing lies between two words.
      x.type === "point" ? undefined : Plot.line(points, { x: "x", y: "y", z: "line", stroke: "colour" }),
      Plot.ruleX(bars, { x: "x", y1: (p: Bar) => p.y - p.error, y2: (p: Bar) => p.y + p.error, stroke: "colour" }),
      Plot.dot(dots, { x: "x", y: "y", fill: "colour", r: radius }),
      Plot.dot(crosses, { x: "x", y: "y", stroke: "colour", symbol: "times", r: 5 }),
    ],
  });
  const keys = series.map(
    ({ name }, k) =>
      name &&
      markup`<li><svg width="16" height="8"><rect y="2" width="16" height="4" rx="2" fill="${COLOURS[k]}"/></svg>${name}</li>`,
  );
  // The light DOM escapes text as a browser's does.
  return markup`${trusted((plot as { outerHTML: string }).outerHTML)}<ul class="key">${keys}</ul>`;
}

interface Bar {
  readonly y: number;
  readonly error: number;
}

function scaleOf({ label, type = "linear" }: Axis): Plot.ScaleOptions {
  if (type === "point") return { label, type };
  const isDecade = (value: number): boolean => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;
  // One axis keeps to one notation.
  const plain = (value: number, ticks: readonly number[]): string =>
    value !== 0 && ticks.some((tick) => showNumber(tick).includes("e"))
      ? Number(value.toPrecision(6)).toExponential().replace("+", "")
      : showNumber(value);
  const tickFormat = (value: number, _?: number, ticks: readonly number[] = []): string =>
    type !== "log" ? plain(value, ticks) : isDecade(value) ? value.toExponential(0).replace("+", "") : "";
  return { label, type, tickFormat, ticks: 6, labelArrow: "none" };
}

function decadesOver([low, high]: Interval): number[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  return Array.from({ length: last - first + 1 }, (_, k) => Number(`1e${first + k}`));
}

/** It is never so narrow that differences in the last digits would look like a trend. */
function domainOf({ type, hasZero }: Axis, values: readonly number[]): Interval {
  const all = hasZero ? [0, ...values] : values;
  const [low, high] = rangeOf(all, Number);
  if (type === "log") return [low / 1.5, high * 2];
  const lack = Math.max(0.01 * largest(all, Math.abs) - (high - low), 0) / 2;
  return high === 0 && low === 0 ? [-1, 1] : [low - lack, high + lack];
}
