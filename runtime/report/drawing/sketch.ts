// The geometry of a run as far as it can be made out. A picture matters most when the solver refuses the run.

import { boxAround, boxRound, cornersOf, grown, middleOf, spanOf } from "../../geometry/box.js";
import { buildDomain } from "../../geometry/build-domain.js";
import { type Box, line } from "../../geometry/curve.js";
import { type Domain, frameAround, isCrack, type Side } from "../../geometry/domain.js";
import { type Figure, figureOf, type Part, partsOf, type Stroke } from "../../geometry/figures.js";
import { turnsRound } from "../../geometry/locate.js";
import { distance, type Point } from "../../geometry/vector.js";
import { attempt } from "../../notices.js";
import { groupedBy, leastBy } from "../../numerics/arrays.js";
import type { Run } from "../../plan.js";
import { atStrongest } from "./moment.js";

/** The way that a tip has grown. */
export interface GrownPath {
  readonly crack: string;
  readonly points: readonly Point[];
}

export interface Sketch {
  readonly run: Run;
  /** As they are drawn. The body comes first, and an infinite one is its window. */
  readonly figures: readonly Figure[];
  /** The figures where they bound material. If the cracks are refused, they are left whole and have no tips. */
  readonly domain: Domain;
  readonly paths: readonly GrownPath[];
  /** The crack that matters most, if that is known. */
  readonly focus?: string;
  /** Holds every figure and path, and every point that is loaded or held. */
  readonly window: Box;
}

export function sketchOf(given: Run, paths: readonly GrownPath[] = []): Sketch {
  const run = atStrongest(given);
  const drawn = partsOf(run).flatMap((part) => attempt([], () => figureOf(part)) ?? roughFigure(part) ?? []);
  const points = [...run.loads, ...run.supports].flatMap((source) => ("point" in source ? [source.point] : []));
  const isInfinite = run.body.shape.kind === "infinite";
  const extent = [
    ...drawn.flatMap(({ strokes }) => cornersOf(boxAround(strokes))),
    ...points,
    ...paths.flatMap((path) => cornersOf(boxRound(path.points))),
  ];
  const windowOf = run.analysis === "axisymmetric" ? windowBesideAxis : windowRound;
  const window = windowOf(extent, isInfinite, run.units.length.factor);
  const frame = isInfinite ? [frameOf(run, window)] : [];

  const cracks = drawn.filter(({ role }) => role === "crack");
  const whole = attempt([], () => buildDomain(run));
  const bare = whole ?? attempt([], () => buildDomain({ ...run, cracks: [] }));
  const sides = [...uncut(frame), ...(bare?.sides ?? []), ...uncut(whole ? [] : bare ? cracks : drawn)];
  const domain = { vertices: [], tips: [], precision: 0, tolerance: 0, ...frameAround(sides), ...bare };
  return { run, figures: [...frame, ...drawn], domain: { ...domain, sides, isInfinite: false }, paths, window };
}

/** Whether a point is in the material. It needs no vertices, which a refused geometry lacks. */
export function isInside(domain: Domain, point: Point): boolean {
  return turnsRound(domain, point) > 0.5 && !(domain.axis && point[0] < 0);
}

/** Each stroke as one side. */
export function uncut(figures: readonly Figure[]): Side[] {
  return figures.flatMap((figure) => figure.strokes.map((stroke) => ({ ...stroke, figure, start: -1, end: -1 })));
}

/** A degenerate part, as straight lines through those of its points that differ. */
function roughFigure(part: Part): Figure | undefined {
  const segments = part.role === "crack" ? part.path : part.shape.kind === "outline" ? part.shape.edges : [];
  const strokes = segments.flatMap(({ from, to, name }) =>
    distance(from, to) > 0 ? [{ curve: line(from, to), edge: name }] : [],
  );
  return strokes.length > 0 ? { role: part.role, name: part.name, at: part.at, strokes } : undefined;
}

function windowRound(points: readonly Point[], isInfinite: boolean, unitLength: number): Box {
  const box = boxRound(points.length > 0 ? points : [[0, 0]]);
  const span = spanOf(box) || Math.max(unitLength, ...middleOf(box).map(Math.abs));
  const [width, height] = box.map(([low, high]) => high - low);
  if (!isInfinite) return grown(box, width > 0 ? 0 : span / 20, height > 0 ? 0 : span / 20);
  // One crack disturbs the field for about its own length, and many disturb it for a small part of their spread.
  const margin = span * Math.max(0.5 * Math.sqrt(4 / Math.max(points.length, 4)), 0.08);
  return grown(box, Math.max(margin, (span - width) / 2), Math.max(margin, (span - height) / 2));
}

/** It leaves out x < 0, and reaches to the axis unless that would leave the parts small. */
function windowBesideAxis(points: readonly Point[], isInfinite: boolean, unitLength: number): Box {
  const halves = points.map(([x, y]): Point => [Math.max(x, 0), y]);
  const window = windowRound(halves, isInfinite, unitLength);
  const [[left, right], height] = window;
  return left < 2 * spanOf(window) ? [[0, right], height] : window;
}

function frameOf({ body: { name, at }, analysis }: Run, window: Box): Figure {
  const corners = cornersOf(window);
  const strokes = corners.map((corner, k) => ({ curve: line(corner, corners[(k + 1) % 4]) }));
  const isOnAxis = ({ curve }: Stroke): boolean =>
    analysis === "axisymmetric" && curve.from[0] === 0 && curve.to[0] === 0;
  return { role: "body", name, at, strokes: strokes.filter((stroke) => !isOnAxis(stroke)) };
}

/**
 * A square window on the cracks, or else on the focus or the smallest, if they span less than `share` of the whole window. Without
 * cracks, the holes take their place.
 */
export function detailOf({ domain: { sides }, paths, focus, window }: Sketch, share: number): Box | undefined {
  const role = sides.some(isCrack) ? "crack" : "hole";
  const parts = groupedBy(
    sides.filter(({ figure }) => figure.role === role),
    ({ figure }) => figure.name,
  );
  if (parts.length === 0) return undefined;
  const limit = share * spanOf(window);
  const boxes = parts.map((own) => {
    const grownPoints = paths.flatMap(({ crack, points }) => (crack === own[0].figure.name ? points : []));
    return boxRound([...cornersOf(boxAround(own)), ...grownPoints]);
  });
  const all = boxRound(boxes.flatMap(cornersOf));
  const one = boxes.find((_, k) => parts[k][0].figure.name === focus) ?? leastBy(boxes, spanOf);
  // Among many, no single one stands for the problem.
  const box = spanOf(all) < limit ? all : parts.length <= 12 && spanOf(one) < limit / 2 ? one : undefined;
  return box && spanOf(box) > 1e-12 * spanOf(window) ? grown(boxRound([middleOf(box)]), 1.25 * spanOf(box)) : undefined;
}
