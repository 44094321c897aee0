// The history of a motion in pictures.

import { showNumber, showQuantity, timeUnitFor } from "../../format.js";
import { largest, rangeOf } from "../../numerics/arrays.js";
import type { Interval } from "../../numerics/interval.js";
import type { DisplayUnit } from "../../plan.js";
import type { DynamicResult, DynamicTip } from "../../results.js";
import type { SlipMap } from "../../solution.js";
import { roundedDown } from "../drawing/legend.js";
import { px } from "../drawing/view.js";
import { nameOfSet, setsOfAlike } from "../figures/alike.js";
import { keyOf, scaleOf } from "../figures/colour-scale.js";
import { type Figure, ILLUSTRATION, MAX_SERIES, type Subject } from "../figures/figure.js";
import { imageOf } from "../figures/raster.js";
import { WIDTH } from "../figures/scene.js";
import { type Markup, markup } from "../markup.js";
import { labelled } from "../params.js";

/** The frame of a map, in pixels. */
const [LEFT, TOP, WIDE, HIGH] = [64, 24, WIDTH - 88, 230];

export function motionCurves({ run, result: { dynamics } }: Subject): Figure[] {
  if (!dynamics) return [];
  const { history, waveSpeed } = dynamics;
  const { length, intensity } = run.units;
  const { toughness } = run.body.material;
  const clock = timeUnitFor(dynamics.time);
  const sets = alikeTips(dynamics);
  const isCut = sets.length > MAX_SERIES && "These are the tips with the highest peaks.";
  const chart = (
    label: string,
    unit: DisplayUnit,
    read: (tip: DynamicTip) => number,
  ): Extract<Figure, { chart: unknown }>["chart"] => ({
    x: { label: labelled("time", clock) },
    y: { label: labelled(label, unit), hasZero: true },
    series: sets.slice(0, MAX_SERIES).map((set) => ({
      name: nameOfSet(set),
      points: history.map(({ time, tips }) => ({ x: time / clock.factor, y: read(tips[set[0]]) / unit.factor })),
    })),
    hasDots: false,
  });
  const worst = (key: keyof DynamicTip["errors"], unit: DisplayUnit): string =>
    `The error is at most ${showQuantity(
      largest(history, ({ tips }) => largest(Object.values(tips), ({ errors }) => errors[key])),
      unit,
      2,
    )}.`;
  const level = dynamics.stop &&
    toughness !== undefined && { level: { y: toughness / intensity.factor, label: "toughness" } };
  const K: Figure = {
    title: "K against time",
    caption: [worst("K", intensity), isCut],
    chart: { ...chart("KIII", intensity, (tip) => tip.KIII), ...level },
  };
  if (!dynamics.stop) return [K];
  return [
    K,
    {
      title: "Tips against time",
      caption: ["How far each has run.", worst("position", length), isCut],
      chart: chart("extension", length, (tip) => tip.extension),
    },
    {
      title: "Speed against time",
      caption: [`The shear wave speed is ${showNumber(waveSpeed, 4)} m/s.`, isCut],
      chart: chart("speed over the wave speed", { label: "", factor: waveSpeed }, (tip) => tip.speed),
    },
  ];
}

/** Tips that mirror each other share a line, since one would hide the other. Those with the highest peaks come first. */
function alikeTips({ history, peaks }: DynamicResult): string[][] {
  const names = Object.keys(peaks).sort((a, b) => Math.abs(peaks[b].KIII) - Math.abs(peaks[a].KIII));
  const last = history[history.length - 1].tips;
  const isAlike = (a: string, b: string): boolean =>
    history.every(
      ({ tips }) =>
        Math.abs(tips[a].KIII - tips[b].KIII) <= 1e-3 * Math.abs(peaks[a].KIII) &&
        Math.abs(tips[a].extension - tips[b].extension) <= 1e-3 * last[a].extension,
    );
  return setsOfAlike(names, isAlike);
}

export function slipFigures({ run, slipMaps = [] }: Subject): Figure[] {
  return slipMaps.flatMap((map) => {
    const picture = slipPicture(map, run.units.length);
    const caption = [
      "The distance runs along the crack, from its start as it was drawn. White is unbroken.",
      ILLUSTRATION,
    ];
    return picture ? { title: `Slip of ${map.crack} over position and time`, caption, picture } : [];
  });
}

function slipPicture({ places, times, stretches, slips }: SlipMap, length: DisplayUnit): Markup | undefined {
  const all = slips.flat();
  const peak = largest(all, Math.abs);
  if (peak === 0) return undefined;
  const small = Object.entries({ m: 1, mm: 1e-3, um: 1e-6 }).find(([, size]) => peak >= size) ?? ["nm", 1e-9];
  const unit = length.label === "in" ? length : { label: small[0], factor: small[1] };
  const scale = scaleOf(
    rangeOf(all, (slip) => slip / unit.factor),
    "tear",
    unit,
  );
  const rows = slips.map((row, n) =>
    row.map((slip, j) => (places[j] < stretches[n][0] || places[j] > stretches[n][1] ? NaN : slip / unit.factor)),
  );
  const image = imageOf(
    { width: places.length, height: times.length, values: Float64Array.from(rows.reverse().flat()) },
    scale.range,
  );
  const clock = timeUnitFor(times[times.length - 1]);
  const across = ticksOver([places[0] / length.factor, places[places.length - 1] / length.factor]).map(
    ({ share, text }) => {
      const x = px(LEFT + share * WIDE);
      return markup`<path class="leader" d="M${x} ${TOP + HIGH}v5"/><text x="${x}" y="${TOP + HIGH + 18}">${text}</text>`;
    },
  );
  const up = ticksOver([0, times[times.length - 1] / clock.factor]).map(({ share, text }) => {
    const y = px(TOP + (1 - share) * HIGH);
    return markup`<path class="leader" d="M${LEFT} ${y}h-5"/><text x="${LEFT - 9}" y="${px(y + 4)}" style="text-anchor:end">${text}</text>`;
  });
  const foot = TOP + HIGH + 44;
  return markup`<svg class="crack-drawing" viewBox="0 0 ${WIDTH} ${foot + 50}" width="${WIDTH}" height="${foot + 50}"><image x="${LEFT}" y="${TOP}" width="${WIDE}" height="${HIGH}" preserveAspectRatio="none" href="${image}"/><path class="leader" d="M${LEFT} ${TOP}h${WIDE}v${HIGH}H${LEFT}Z"/>${across}${up}<text x="${LEFT - 24}" y="12">${labelled("time", clock)}</text><text x="${LEFT + WIDE / 2}" y="${TOP + HIGH + 35}">${labelled("distance", length)}</text><g transform="translate(0 ${foot})">${keyOf(scale)}</g></svg>`;
}

function ticksOver([low, high]: Interval): { share: number; text: string }[] {
  const step = roundedDown((high - low) / 3);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => ({
    share: ((first + k) * step - low) / (high - low),
    text: showNumber((first + k) * step + 0, 10),
  }));
}
