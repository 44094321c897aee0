// The deformed body, magnified so that its cracks gape.

import { showNumber } from "../../format.js";
import { distanceToBox, grown, spanOf } from "../../geometry/box.js";
import { isCrack } from "../../geometry/domain.js";
import { combined, cross, dot, left, minus, norm, plus, type Point, scaled } from "../../geometry/vector.js";
import { clamp, largest, total } from "../../numerics/arrays.js";
import { roundedDown } from "../drawing/legend.js";
import { pathOf } from "../drawing/view.js";
import type { Field } from "../field/field.js";
import { markup } from "../markup.js";
import type { Figure, Subject } from "./figure.js";
import { framed, type Scene, scenesOf } from "./scene.js";

/** The most that any point in view moves, in pixels. */
const TRAVEL = 20;

export function openedShape(subject: Subject): Figure[] {
  const { field, survey, run, result } = subject;
  if (!field || !survey || run.analysis === "antiplane") return [];
  return scenesOf(subject).flatMap((scene) => {
    const { view, isDetail } = scene;
    const moves = movesOf(field, scene);
    const inView = [...field.nodes.keys()].filter((k) => view.shows(field.nodes[k].point));
    const most = largest(inView, (k) => norm(moves[k]));
    // Rounding must not be magnified into a shape.
    if (!(most > 1e-7 * largest(inView, (k) => Math.hypot(...field.samples[k].displacement)))) return [];
    const factor = roundedDown((isDetail ? 2 * TRAVEL : TRAVEL) / view.scale / most);
    const limits = grown(view.window, spanOf(view.window));
    const loops = (magnification: number): Point[][] =>
      field.loops.map((loop) =>
        loop.map((k) => {
          const { point } = field.nodes[k];
          // Far from a detail, the rigid motion that suits it would swing the body back into view.
          const [x, y] = distanceToBox(limits, point) > 0 ? point : combined(1, point, magnification, moves[k]);
          return view.place([clamp(x, ...limits[0]), clamp(y, ...limits[1])]);
        }),
      );
    const shape = pathOf(loops(factor), true);
    const before = pathOf(survey.domain.sides.map(({ curve }) => view.trace(curve)));
    const hasCracks = survey.domain.sides.some(isCrack);
    const overlaps = result.diagnostics.some(({ code }) => code === "faces-overlap");
    return {
      title: hasCracks && !scene.close ? "The opened crack" : "The deformed body",
      caption: [
        `Displacements are drawn ×\u00a0${showNumber(factor)}${isDetail ? ", less the rigid motion of this window" : ""}. The dotted outline is the unloaded body.`,
        overlaps && "Faces pass through each other here, which a real crack's cannot.",
        run.body.shape.kind === "infinite" && !isDetail && "The outer edge is only a window on an infinite body.",
        ...survey.caveats.stress,
        ...(isDetail ? [] : survey.caveats.displacement),
      ],
      picture: framed(
        subject,
        scene,
        markup`<g class="body"><path class="area line" d="${shape}"/></g><path class="before" d="${before}"/>`,
        isDetail ? 4 : TRAVEL + 2,
      ),
    };
  });
}

/** The displacements in the plane. In a detail they are taken from the rigid motion that fits its nodes best. */
function movesOf({ nodes, samples }: Field, { view, isDetail }: Scene): Point[] {
  const moves = samples.map(({ displacement: [x, y] }): Point => [x, y]);
  if (!isDetail) return moves;
  const own = [...nodes.keys()].filter((k) => view.shows(nodes[k].point));
  const mean = (of: (k: number) => Point): Point => scaled(own.map(of).reduce(plus, [0, 0]), 1 / own.length);
  const [centre, shift] = [mean((k) => nodes[k].point), mean((k) => moves[k])];
  const arms = nodes.map(({ point }) => minus(point, centre));
  const turn = total(own, (k) => cross(arms[k], minus(moves[k], shift))) / total(own, (k) => dot(arms[k], arms[k]));
  return moves.map((move, k) => combined(1, minus(move, shift), -turn, left(arms[k])));
}
