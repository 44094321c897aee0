// The range of a map's colours, and its key.

import { showNumber } from "../../format.js";
import { largest } from "../../numerics/arrays.js";
import type { Interval } from "../../numerics/interval.js";
import { evenGrid } from "../../numerics/roots.js";
import type { DisplayUnit } from "../../plan.js";
import { roundedDown } from "../drawing/legend.js";
import { px } from "../drawing/view.js";
import { type Markup, markup } from "../markup.js";
import { labelled } from "../params.js";
import { imageOf } from "./raster.js";
import { WIDTH } from "./scene.js";

/** The length of the key, in pixels. */
const BAR = 270;

/** A colour scale in a unit, from one round number to another. */
export interface Scale {
  readonly range: Interval;
  readonly step: number;
  readonly label: string;
  readonly isClipped: boolean;
}

export function scaleOf([low, high]: Interval, name: string, unit: DisplayUnit): Scale {
  const step = roundedDown((high - low) / 2.5);
  // A value a shade over a round number is sampling error, and must not add a step.
  const range: Interval = [step * Math.floor(low / step + 0.002), step * Math.ceil(high / step - 0.002)];
  return { range, step, label: labelled(name, unit), isClipped: false };
}

export function keyOf({ range: [low, high], step, label, isClipped }: Scale): Markup {
  const ramp = imageOf({ width: BAR + 1, height: 1, values: Float64Array.from(evenGrid(BAR)) }, [0, 1]);
  const steps = Math.round((high - low) / step);
  const texts = evenGrid(steps).map((share) => showNumber(Math.round(low / step + share * steps) * step, 10));
  const every = largest(texts, ({ length }) => length) * 7.5 > BAR / steps ? steps : 1;
  const ticks = texts.map((text, k) => {
    const x = px((BAR * k) / steps);
    return (
      k % every === 0 &&
      markup`<path class="leader" d="M${x} 28v4"/><text x="${x}" y="44">${isClipped && k === steps ? "≥ " : ""}${text}</text>`
    );
  });
  return markup`<g transform="translate(${WIDTH - BAR - 32} 0)"><text x="${BAR / 2}" y="11">${label}</text><image y="17" width="${BAR}" height="11" preserveAspectRatio="none" href="${ramp}"/>${ticks}</g>`;
}
