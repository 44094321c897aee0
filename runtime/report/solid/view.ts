// A solid as an SVG that turns as the pointer moves across it. It needs no script: each strip shows its own frame.

import { showQuantity } from "../../format.js";
import { clamp, groupedBy, largest, leastBy } from "../../numerics/arrays.js";
import type { RunResult } from "../../results.js";
import { between, boundsOf, cross, distance, dot, minus, plus, UNITS, type Vec } from "../../solid/geometry/vec.js";
import type { SolidRun } from "../../solid/plan.js";
import { type Scene, sceneOf } from "../../solid/scene.js";
import { loadText, supportText } from "../actions.js";
import { type Markup, markup } from "../markup.js";
import { type Traces, tracesOf } from "./traces.js";

const [WIDTH, HEIGHT] = [420, 380];
const FRAMES = 12;
/** In radians: the first frame's turn about y, and how far all look down. */
const [FIRST, TILT] = [0.6, 0.42];
/** A crack that is smaller than this share of the whole gets a view of its own. */
const SMALL = 0.3;
const MOST_LABELS = 12;

/** To the right of the picture, and up. */
type Axes = readonly [Vec, Vec];

interface Window {
  readonly center: Vec;
  readonly radius: number;
  readonly isWhole: boolean;
}

export function viewOf(run: SolidRun, result?: RunResult): string {
  const scene = sceneOf(run);
  const points = [...(scene?.edges ?? []), ...(scene?.fronts ?? []), ...(scene?.curved ?? [])].flat();
  if (!scene || points.length === 0)
    return markup`<svg xmlns="http://www.w3.org/2000/svg" class="crack-drawing" viewBox="0 0 ${WIDTH} 40" width="${WIDTH}"><text x="${WIDTH / 2}" y="24">There is no shape to draw.</text></svg>`
      .source;
  const traces = tracesOf(scene.domain, result);
  const whole = windowRound([...points, ...traces.marks.flatMap(({ lines }) => lines.flat())], 1.25, true);
  const details = scene.cracks.map((crack) => windowRound(reachOf(crack, traces), 1.6, false));
  const detail = details.length > 0 ? leastBy(details, ({ radius }) => -radius) : whole;
  const windows = detail.radius < SMALL * whole.radius ? [whole, detail] : [whole];
  const width = WIDTH * windows.length;
  const frameAt = (turn: number): Markup[] =>
    windows.map(
      (window, k) =>
        markup`<svg x="${k * WIDTH}" width="${WIDTH}" height="${HEIGHT}">${frameOf(scene, traces, window, turnedBy(turn))}</svg>`,
    );
  const strips = Array.from({ length: FRAMES }, (_, k) => {
    const turn = FIRST - (2 * Math.PI * (k - FRAMES / 2)) / FRAMES;
    return markup`<g class="turn"><rect x="${(k * width) / FRAMES}" width="${width / FRAMES}" height="${HEIGHT}"/><g class="frame">${frameAt(turn)}</g></g>`;
  });
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="crack-drawing solid" viewBox="0 0 ${width} ${HEIGHT}" width="${width}" height="${HEIGHT}" role="img" aria-label="Drawing of ${run.problem}"><g class="first">${frameAt(FIRST)}</g>${strips}${traces.legend}</svg>`
    .source;
}

/** The crack that has grown furthest, seen square on. */
export function beachMarksOf(run: SolidRun, result: RunResult): { crack: string; picture: Markup } | undefined {
  const grown = Object.entries(result.growth?.history.at(-1)?.cracks ?? {}).filter(([, own]) => own.extension > 0);
  if (grown.length === 0) return undefined;
  const [[name], scene] = [leastBy(grown, ([, { extension }]) => -extension), sceneOf(run)];
  const crack = scene?.cracks.find((own) => own.name === name);
  if (!scene || !crack) return undefined;
  const traces = tracesOf(scene.domain, result);
  const frame = frameOf(scene, traces, windowRound(reachOf(crack, traces), 1.15, false), crack.axes);
  return {
    crack: name,
    picture: markup`<svg xmlns="http://www.w3.org/2000/svg" class="crack-drawing solid" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" role="img" aria-label="Beach marks of ${name}">${frame}${traces.legend}</svg>`,
  };
}

function reachOf({ name, cells }: Scene["cracks"][number], { marks }: Traces): Vec[] {
  return [...cells, ...marks.flatMap(({ crack, lines }) => (crack === name ? lines : []))].flat();
}

function turnedBy(turn: number): Axes {
  const right: Vec = [Math.cos(turn), 0, -Math.sin(turn)];
  return [right, cross([Math.sin(turn) * Math.cos(TILT), Math.sin(TILT), Math.cos(turn) * Math.cos(TILT)], right)];
}

function windowRound(points: readonly Vec[], room: number, isWhole: boolean): Window {
  const center = between(...boundsOf(points), 0.5);
  return { center, radius: room * largest(points, (point) => distance(point, center)), isWhole };
}

function frameOf(scene: Scene, traces: Traces, { center, radius, isWhole }: Window, [right, up]: Axes): Markup {
  const { run, size } = scene.domain;
  const scale = HEIGHT / (2 * radius);
  const rounded = (x: number): number => Math.round(10 * x) / 10;
  const seen = (point: Vec): number[] => [
    rounded(WIDTH / 2 + scale * dot(minus(point, center), right)),
    rounded(HEIGHT / 2 - scale * dot(minus(point, center), up)),
  ];
  const path = (lines: readonly (readonly Vec[])[], end: string = ""): string =>
    lines.map((line) => `M${line.map((point) => seen(point).join(" ")).join("L")}${end}`).join("");
  const near = (lines: readonly (readonly Vec[])[]): (readonly Vec[])[] =>
    lines.filter((line) => line.some((point) => distance(point, center) < 2 * radius));
  const label = (kind: string, point: Vec, text: string, line: number = 0): Markup => {
    const [x, y] = seen(point);
    const half = 3.2 * text.length;
    return markup`<text class="${kind}" x="${clamp(x, half, WIDTH - half)}" y="${y - 5 + 13 * line}">${text}</text>`;
  };
  const places = isWhole ? groupedBy(scene.actions, ({ point }) => point.join()).slice(0, MOST_LABELS) : [];
  const actions = places.map((own) => {
    const [{ point, normal }] = own;
    const tip = plus(point, normal ?? up, 0.16 * radius);
    const texts = own.map(({ action }, line) =>
      action.kind === "edge" || ("component" in action && "point" in action)
        ? label("support", tip, supportText(action, run), line)
        : label("load", tip, loadText(action, run), line),
    );
    return markup`<path class="stalk" d="${path([[point, tip]])}"/><circle cx="${seen(point)[0]}" cy="${seen(point)[1]}" r="2"/>${texts}`;
  });
  const axes = UNITS.map((axis, k) => {
    const [x, y] = [right, up].map((own, j) => rounded((j ? -22 : 22) * dot(axis, own)));
    return markup`<path class="stalk" d="M36 ${HEIGHT - 36}l${x} ${y}"/><text x="${rounded(36 + 1.3 * x)}" y="${rounded(HEIGHT - 32 + 1.3 * y)}">${"xyz"[k]}</text>`;
  });
  const results = [
    ...traces.marks.map(({ lines }) => markup`<path class="mark" d="${path(lines)}"/>`),
    ...traces.shades.map(({ colour, lines }) => markup`<path class="shade" stroke="${colour}" d="${path(lines)}"/>`),
  ];
  const decade =
    10 ** Math.floor(Math.log10((0.6 * radius * size) / run.units.length.factor)) * run.units.length.factor;
  const bar = rounded((scale * decade) / size);
  return markup`<path class="net" d="${path(near(scene.curved), "Z")}"/>${scene.cracks.map(({ cells }) => markup`<path class="sheet" d="${path(cells, "Z")}"/>`)}<path class="rim" d="${path(scene.edges)}"/><path class="front" d="${path(scene.fronts)}"/>${results}${scene.cracks
    .slice(0, MOST_LABELS)
    .map(({ name, cells }) =>
      label(
        "crack",
        leastBy(cells.flat(), (point) => -dot(point, up)),
        name,
      ),
    )}${actions}${axes}<path class="stalk" d="M${WIDTH - 40 - bar} ${HEIGHT - 14}h${bar}"/><text x="${rounded(WIDTH - 40 - bar / 2)}" y="${HEIGHT - 20}">${showQuantity(decade, run.units.length)}</text>`;
}
