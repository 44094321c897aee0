// How the material lies: its axes as they are seen along z, or its poling alone.

import { NO_UNIT, showVector } from "../../format.js";
import { combined, type Point } from "../../geometry/vector.js";
import { frameOf } from "../../material/orientation.js";
import { isAlikeEveryWay } from "../../material/plan.js";
import { attempt } from "../../notices.js";
import type { Body } from "../../plan.js";
import { type Markup, markup } from "../markup.js";
import { arrowsOf, signAlongZ } from "./arrows.js";
import { onPage, px } from "./view.js";

/** In pixels: an axis that lies in the plane, and the room that the key takes round its centre and to its right. */
const LENGTH = 24;
export const KEY_RADIUS = 38;
export const KEY_WIDTH = 124;

/** Nothing for a material that is alike every way, or whose axes are refused. */
export function orientationKey(body: Body, centre: Point): Markup | undefined {
  const { material, at } = body;
  const frame = isAlikeEveryWay(material) ? undefined : attempt([], () => frameOf(body));
  if (!frame) return undefined;
  const isTransverse = material.kind === "transversely_isotropic";
  const axes = (isTransverse ? [3] : [1, 2, 3]).map((number) => ({ number, axis: frame[number - 1] }));
  const name = !isTransverse ? "material axes" : (material.e ?? material.h) ? "poling" : "material axis";
  const marks = axes.map(({ number, axis: [x, y, z] }) => {
    const length = LENGTH * Math.hypot(x, y);
    if (length < 4) return signAlongZ(centre, 5, z > 0);
    const [tip, [u, v]] = [length, length + 8].map((reach) => combined(1, centre, reach, onPage([x, y])));
    return [arrowsOf([[centre, tip]], 7), markup`<text x="${px(u)}" y="${px(v + 4)}">${number}</text>`];
  });
  const rounded = (axis: readonly number[]): number[] => axis.map((part) => Number(part.toFixed(3)) + 0);
  const title = axes.map(({ number, axis }) => `axis${number} = ${showVector(rounded(axis), NO_UNIT)}`);
  return markup`<g class="orientation" data-line="${at.line}"><title>${title.join(", ")}</title>${marks}<text class="caption" x="${px(centre[0] + KEY_RADIUS + 2)}" y="${px(centre[1] + 4)}">${name}</text></g>`;
}
