// Coloured maps of a field.

import { showQuantity } from "../../format.js";
import { isCrack } from "../../geometry/domain.js";
import { largest, rangeOf } from "../../numerics/arrays.js";
import type { Interval } from "../../numerics/interval.js";
import type { DisplayUnit } from "../../plan.js";
import { pathOf, px } from "../drawing/view.js";
import { vonMises } from "../field/field.js";
import { type Markup, markup } from "../markup.js";
import { keyOf, type Scale, scaleOf } from "./colour-scale.js";
import { type Figure, ILLUSTRATION, type Subject } from "./figure.js";
import { imageOf, type Raster, rasterOf } from "./raster.js";
import { framed, type Scene, scenesOf } from "./scene.js";

/** A scalar to be mapped. */
export interface Quantity {
  readonly title: string;
  readonly name: string;
  readonly unit: DisplayUnit;
  /** By node, in SI units. */
  readonly nodal: readonly number[];
  /** Anything up to this is rounding, which must not be coloured. */
  readonly least: number;
  readonly notes: readonly string[];
}

export function stressMaps(subject: Subject): Figure[] {
  const { field, survey, run } = subject;
  if (!field || !survey) return [];
  return sizeMaps(subject, {
    title: "Stress",
    name: "von Mises stress",
    unit: run.units.stress,
    nodal: field.samples.map(({ stress }) => vonMises(stress)),
    least: 1e-9 * survey.nominalStress,
    notes: survey.caveats.stress,
  });
}

/** In antiplane shear the faces slide across the page, which only colours can show. */
export function warpingMap(subject: Subject): Figure[] {
  const { field, survey, run } = subject;
  if (!field || !survey || run.analysis !== "antiplane") return [];
  const nodal = field.samples.map(({ displacement }) => displacement[2]);
  const { stress, displacement } = survey.caveats;
  return levelMap(subject, scenesOf(subject).reverse()[0], {
    title: "Displacement along z",
    name: "uz",
    unit: run.units.length,
    nodal,
    least: 1e-9 * largest(nodal, Math.abs),
    notes: ["The faces of a crack slide past each other where the colour jumps.", ...stress, ...displacement],
  });
}

/** Of the size of something that may have no bound at a tip: the whole body, and a detail if its cracks are small. */
export function sizeMaps(subject: Subject, { title, name, unit, least, notes, ...quantity }: Quantity): Figure[] {
  const { field, survey, run } = subject;
  if (!field || !survey) return [];
  const nodal = quantity.nodal.map((value) => value / unit.factor);
  return scenesOf(subject).flatMap((scene) => {
    const { view } = scene;
    const raster = rasterOf(field, nodal, view);
    const inView = field.nodes.flatMap((node, k) => (view.shows(node.point) ? [{ ...node, value: nodal[k] }] : []));
    const peak = largest(inView, ({ value }) => value);
    if (peak * unit.factor <= least) return [];
    const isSingular = inView.some(({ isSharp }) => isSharp) || survey.forces.some((point) => view.shows(point));
    const usual = usualTop(raster) || peak;
    const scale = scaleOf([0, !isSingular && peak < 3 * usual ? peak : usual], name, unit);
    const isClipped = isSingular || peak > scale.range[1] * 1.002;
    const top = showQuantity(scale.range[1] * unit.factor, unit);
    return {
      title: scene.isDetail ? `${title} in detail` : title,
      caption: [
        ILLUSTRATION,
        isClipped &&
          `The colours are clipped at ${top}${isSingular ? `: at a tip, a sharp corner or a point force the ${title.toLowerCase()} has no bound` : ", below the peak"}.`,
        run.body.shape.kind === "infinite" && !scene.isDetail && "This is a window on an infinite body.",
        scene.close !== undefined && "The square marks the detail.",
        ...notes,
      ],
      picture: mapOf(subject, scene, raster, { ...scale, isClipped }),
    };
  });
}

/** Of something that is bounded, over its whole range. Nothing if it is even. */
export function levelMap(
  subject: Subject,
  scene: Scene,
  { title, name, unit, nodal, least, notes }: Quantity,
): Figure[] {
  if (!subject.field) return [];
  const scaled = nodal.map((value) => value / unit.factor);
  const raster = rasterOf(subject.field, scaled, scene.view);
  const values = raster.values.filter((value) => !Number.isNaN(value));
  const range: Interval = rangeOf(values, Number);
  if (!((range[1] - range[0]) * unit.factor > least)) return [];
  const picture = mapOf(subject, { ...scene, close: undefined }, raster, scaleOf(range, name, unit));
  return [{ title, caption: [ILLUSTRATION, ...notes], picture }];
}

/** A top for the scale that leaves a hundredth of the area above it, and keeps an even field near the middle. */
function usualTop({ values }: Raster): number {
  const sorted = values.filter((value, k) => k % 7 === 0 && !Number.isNaN(value)).sort();
  const at = (share: number): number => sorted.at(Math.floor(share * sorted.length)) ?? 0;
  return Math.max(at(0.99), 2 * at(0.5));
}

function mapOf(subject: Subject, scene: Scene, raster: Raster, scale: Scale): Markup {
  const { view } = scene;
  const sides = subject.survey?.domain.sides ?? [];
  const [outline, cracks] = [sides, sides.filter(isCrack)].map((some) =>
    pathOf(some.map(({ curve }) => view.trace(curve))),
  );
  const picture = markup`<image width="${px(view.width)}" height="${px(view.height)}" preserveAspectRatio="none" href="${imageOf(raster, scale.range)}"/><path class="leader" d="${outline}"/><path class="halo" d="${cracks}"/>`;
  const mark = scene.close && markup`<path class="window" d="${pathOf([view.squareRound(scene.close)], true)}"/>`;
  return framed(subject, scene, [picture, mark], 4, keyOf(scale));
}
