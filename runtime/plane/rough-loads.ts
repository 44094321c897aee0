// What a load that is not smooth at a tip, such as a root of the distance, leaves open in K and T.
//
// Such a load leaves a tiny panel there on which no order converges fast, so no comparison of solutions shows these errors.

import { lengthOf } from "../geometry/curve.js";
import type { Tensors } from "../material/tip-field.js";
import { added, inner } from "../numerics/arrays.js";
import { closureLoadError } from "./extraction/closure.js";
import { loadedSide, panelAt } from "./model.js";
import type { Panel } from "./sampling.js";
import type { TipFrame } from "./tip-frame.js";
import { tipStressWeights } from "./tip-stress.js";

/** A power of the distance, if above a tenth, changes more from one place to this many times as far than from there to the tip. */
const FURTHER = 1000;

/** Bounds what the panel's misfit does to K, through the weight function sqrt(2 / pi r), with a margin for an unbounded load. */
export function loadErrorOfK(frame: TipFrame): number {
  const panel = tinyPanelAt(frame);
  if (!panel) return 0;
  const ofPanel = 3 * panel.misfit * Math.sqrt((8 / Math.PI) * (panel.t1 - panel.t0) * lengthOf(frame.side.curve));
  return ofPanel + (frame.model.run.solve.extraction === "closure" ? closureLoadError(frame) : 0);
}

/** T takes the load at the tip, which is read just short of it. This is how much T changes if it is read further off. */
export function loadErrorOfT(frame: TipFrame, tensors: Tensors): number {
  if (!tinyPanelAt(frame) || !frame.model.medium.axes.includes(0)) return 0;
  const further = frame.loadAt(frame.t + FURTHER * (frame.inside - frame.t));
  return Math.abs(inner(tipStressWeights(frame, tensors).perLoad, added(further, frame.load, -1)));
}

function tinyPanelAt({ model, side, t }: TipFrame): Panel | undefined {
  const loaded = loadedSide(model, side);
  const own = panelAt(loaded, t);
  return loaded.panels.some(({ t0, t1 }) => t1 - t0 > 10 * (own.t1 - own.t0)) ? own : undefined;
}
