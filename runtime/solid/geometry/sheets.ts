// Cracks as they are drawn, before the body cuts them.

import { evenGrid } from "../../numerics/roots.js";
import type { Point } from "../../plan.js";
import type { Owner, Part, Patch, Track } from "./part.js";
import { type Charted, plane, tube } from "./surfaces.js";
import { nearestOn, straight, velocityOn } from "./tracks.js";
import { angleBetween, boundsOf, cross, distance, dot, minus, plus, scaled, unit, UNITS, type Vec } from "./vec.js";

/** A crack's plane. The first two are unit vectors at right angles. */
export interface Level {
  readonly normal: Vec;
  readonly along: Vec;
  readonly center: Vec;
}

function flatCrack(owner: Owner, level: Level, outline: readonly Point[], margin: Patch["margin"]): Patch {
  const chart = plane(level.center, cross(level.along, level.normal), level.along);
  const points = outline.map((place) => chart.lift(place));
  return { ...chart, owner, faces: [], bounds: boundsOf(points, 0.02 * distance(...boundsOf(points))), margin };
}

/** How far a point of a crack's surface is to the left of a front. */
export function depthBehind(front: Track, point: Vec): number {
  const t = nearestOn(front, point);
  return dot(minus(point, front.at(t)), cross(front.patches[0].normal(point), unit(velocityOn(front, t))));
}

/** `front` is periodic in the level's chart, and runs counter-clockwise. */
export function roundCrack(owner: Owner, level: Level, front: (t: number) => Point): Part {
  const patch = flatCrack(owner, level, evenGrid(64).map(front), (point) => depthBehind(track, point));
  const track: Track = { at: (t) => patch.lift(front(t)), patches: [patch], isClosed: true, isFront: true };
  return { owner, patches: [patch], tracks: [track], holds: () => false };
}

/** The first radius lies along the level's `along`, which is the chart's second axis. */
export function ellipseFront([a, b]: Point): (t: number) => Point {
  return (t) => [-b * Math.sin(2 * Math.PI * t), a * Math.cos(2 * Math.PI * t)];
}

export function rectangleCrack(owner: Owner, level: Level, [a, b]: Point): Part {
  const corners: Point[] = [
    [b, a],
    [-b, a],
    [-b, -a],
    [b, -a],
  ];
  const patch = flatCrack(owner, level, corners, (point) => {
    const [x, y] = patch.flat(point);
    return Math.min(b - Math.abs(x), a - Math.abs(y));
  });
  const tracks = corners.map((from, k) => straight(patch.lift(from), patch.lift(corners[(k + 1) % 4]), [patch], true));
  return { owner, patches: [patch], tracks, holds: () => false };
}

/** A piece of a path, at the foot of its sheet. */
export interface Stroke {
  readonly from: Vec;
  readonly to: Vec;
  readonly through?: Vec;
}

/** The path, raised by `height` along z. */
export function throughCrack(owner: Owner, path: readonly Stroke[], height: number): Part {
  const up = UNITS[2];
  const sheets = path.map((stroke): Patch => {
    const { chart, range } = sheetOf(stroke);
    const rimAt = (z: number) => (t: number) => chart.lift([z, range[0] + t * (range[1] - range[0])]);
    const outline = [0, height].flatMap((z) => evenGrid(32).map(rimAt(z)));
    return {
      ...chart,
      owner,
      faces: [],
      bounds: boundsOf(outline, 0.01 * (range[1] - range[0])),
      margin(point) {
        const [z, s] = chart.flat(point);
        return Math.min(z, height - z, s - range[0], range[1] - s);
      },
    };
  });
  const [start, end] = [path[0].from, path[path.length - 1].to];
  // The sheets reach past the body, so their tops and bottoms meet nothing.
  const tracks = [
    straight(start, plus(start, up, height), [sheets[0]], true),
    straight(plus(end, up, height), end, [sheets[sheets.length - 1]], true),
    ...path.slice(1).map(({ from }, k) => straight(from, plus(from, up, height), [sheets[k], sheets[k + 1]])),
  ];
  return { owner, patches: sheets, tracks, holds: () => false };
}

/** The chart, and the range of its second coordinate. */
function sheetOf({ from, to, through }: Stroke): { chart: Charted; range: Point } {
  const up = UNITS[2];
  const [a, b] = [minus(through ?? from, from), minus(to, from)];
  const turn = cross(a, b)[2];
  if (!through || Math.abs(turn) < 1e-9 * dot(b, b))
    return { chart: plane(from, up, unit(b)), range: [0, distance(from, to)] };
  const center = plus(from, cross(minus(scaled(b, dot(a, a)), scaled(a, dot(b, b))), up), 1 / (2 * turn));
  const radius = distance(center, from);
  const middle = scaled(unit(cross(b, up)), Math.sign(turn));
  const half = radius * angleBetween(middle, minus(from, center));
  return { chart: tube(center, up, middle, radius, turn > 0 ? -1 : 1), range: [-half, half] };
}
