// The way of the fronts from one sum of extensions to another, under a known g.
//
// The kinetics follow a few points of each front as their tips, and two more: wherever the front is fastest, and wherever
// its K is highest. The sum of those tips' extensions measures the growth. The shape moves by Heun's rule.

import type { Drive, Drives, Kinetics } from "../../growth/kinetics.js";
import { peakOf } from "../../growth/rates/fatigue.js";
import { refuse } from "../../notices.js";
import { clamp, largest, leastBy, smallest, total } from "../../numerics/arrays.js";
import { rootBetween } from "../../numerics/roots.js";
import type { Position } from "../../plan.js";
import { ligamentOf } from "./ligament.js";
import { GRID, INTERVALS } from "./series.js";
import { blended, type Change, type Shape, type Shapes } from "./shapes.js";
import type { Trace } from "./trace.js";

/** Every so many points of the grid is a tip. */
const STRIDE = 12;
const TIPS = INTERVALS / STRIDE + 1;
/** A point advances by at most this share of the grid's spacing there, and the two stages may differ by that one. */
const LONGEST = 0.6;
const ROUGHEST = 0.01;
const MOST_NODES = 5000;

export interface Course {
  readonly shapes: Shapes;
  readonly kinetics: Kinetics;
  /** g at the points of all fronts. */
  readonly drives: Drives;
  readonly maxExtension: number;
  readonly at: Position;
  /** By tip of the fronts: what retardation and the like do to the rate that guides. */
  readonly factors: readonly number[];
}

export interface Node {
  readonly sum: number;
  readonly shape: Shape;
  /** Of the tips. */
  readonly drives: readonly Drive[];
  readonly extensions: readonly number[];
}

export interface Leg {
  readonly nodes: readonly Node[];
  /** `near` has come down to the ligament that was asked for. `short` has stopped for any other reason. */
  readonly end: "sum" | "extension" | "near" | "short";
}

interface Motion {
  readonly traces: readonly Trace[];
  readonly drives: readonly Drive[];
  /** Per unit of the sum: of all points, and of the tips. */
  readonly speeds: readonly number[];
  readonly shares: readonly number[];
  readonly change: Change;
}

export function tipsOf({ leads }: Shapes): number {
  return TIPS * leads.length + 2;
}

/** At the points of all fronts. */
export function drivesAt(
  course: Pick<Course, "shapes" | "drives">,
  shape: Change,
  sum: number,
  traces: readonly Trace[],
): Drive[] {
  const gains = course.shapes.gains(shape, traces);
  return course.drives(sum).map(({ cyclic, steady }, j) => ({ cyclic: gains[j] * cyclic, steady: gains[j] * steady }));
}

function motionOf(course: Course, shape: Change, sum: number): Motion {
  const { shapes, kinetics, factors } = course;
  const traces = shapes.traces(shape);
  const drives = drivesAt(course, shape, sum, traces);
  // A law would take a K that is no number for one below its threshold.
  if (!drives.every(({ cyclic, steady }) => Number.isFinite(cyclic + steady))) refuse("tangled-front", course.at);
  const rates = kinetics.rates(drives).map((rate, j) => {
    const place = (j % GRID.length) / STRIDE;
    const [tip, share] = [TIPS * Math.floor(j / GRID.length) + Math.floor(place), place % 1];
    return rate * (share === 0 ? factors[tip] : (1 - share) * factors[tip] + share * factors[tip + 1]);
  });
  const all = [...rates.keys()];
  const tips = [
    ...all.filter((j) => (j % GRID.length) % STRIDE === 0),
    leastBy(all, (j) => -rates[j]),
    leastBy(all, (j) => -peakOf(drives[j], kinetics.factors)),
  ];
  const pace = total(tips, (j) => rates[j]);
  const speeds = rates.map((rate) => rate / pace || 0);
  return {
    traces,
    drives: tips.map((j) => drives[j]),
    speeds,
    shares: tips.map((j) => speeds[j]),
    change: shapes.change(traces, speeds),
  };
}

/** It ends early where a ligament is down to `least`. */
export function legOf(course: Course, start: Pick<Node, "sum" | "shape">, to: number, least: number): Leg {
  const { shapes, maxExtension } = course;
  let motion = motionOf(course, start.shape, start.sum);
  const nodes: Node[] = [
    { sum: start.sum, shape: start.shape, drives: motion.drives, extensions: motion.shares.map(() => 0) },
  ];
  // Both are bounds, which are worked out afresh only when they come to matter.
  let [gap, extension, width] = [0, Infinity, Infinity];
  for (let last = nodes[0]; nodes.length < MOST_NODES; last = nodes[nodes.length - 1]) {
    const { traces, speeds, shares, change } = motion;
    const fastest = largest(speeds, Number);
    if (fastest === 0) return { nodes: nodes.length > 1 ? nodes : [last, { ...last, sum: to }], end: "short" };
    const spacings = traces.flatMap(({ paces }) => paces.map((pace) => pace / INTERVALS));
    width = Math.min(width, LONGEST * smallest(speeds.keys(), (j) => spacings[j] / speeds[j]), to - last.sum);
    if (gap - 2.5 * fastest * width < least) gap = ligamentOf(shapes, last.shape, traces).gap;
    if (gap <= 1.02 * least) return { nodes, end: "near" };
    width = Math.min(width, (gap - least) / (2.5 * fastest));

    const ahead = motionOf(course, blended(1, last.shape, width, change), last.sum + width);
    const second = ahead.speeds.some((speed) => speed > 0) ? ahead : motion;
    const excess = roughnessOf(shapes, motion, second, spacings) * width;
    const next = width * clamp(0.8 / Math.sqrt(excess), 0.3, 2);
    if (excess > 1) {
      width = next;
      continue;
    }
    const sum = width === to - last.sum ? to : last.sum + width;
    const shape = shapes.seated({
      ...last.shape,
      ...blended(1, last.shape, width, blended(0.5, change, 0.5, second.change)),
    });
    const extensions = last.extensions.map((own, tip) => own + (width * (shares[tip] + second.shares[tip])) / 2);
    motion = motionOf(course, shape, sum);
    nodes.push({ sum, shape, drives: motion.drives, extensions });
    [gap, extension, width] = [gap - 2.5 * fastest * width, extension + 2.5 * fastest * width, next];

    if (extension >= maxExtension && maxExtension < Infinity) extension = shapes.extension(motion.traces);
    if (extension >= maxExtension && maxExtension < Infinity) {
      const overrun = (at: number): number => shapes.extension(shapes.traces(nodeAt(nodes, at).shape)) - maxExtension;
      const first = [last.sum, overrun(last.sum)];
      const at = first[1] < 0 ? rootBetween(overrun, first, [sum, overrun(sum)], 1e-9 * sum) : last.sum;
      return { nodes: nodes.with(-1, nodeAt(nodes, at)), end: "extension" };
    }
    if (sum === to) return { nodes, end: "sum" };
  }
  return { nodes, end: "short" };
}

/** How much the two stages differ along the normals, over what is allowed, per unit of the sum. */
function roughnessOf(shapes: Shapes, first: Motion, second: Motion, spacings: readonly number[]): number {
  const shifts = shapes.points(blended(1, second.change, -1, first.change)).flat();
  const normals = first.traces.flatMap((trace) => trace.normals);
  return (
    largest(shifts.entries(), ([j, [x, y]]) => Math.abs(x * normals[j][0] + y * normals[j][1]) / spacings[j]) / ROUGHEST
  );
}

function spanAt(nodes: readonly Node[], sum: number): [before: Node, after: Node, share: number] {
  let [low, high] = [0, nodes.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (nodes[middle].sum <= sum) low = middle;
    else high = middle;
  }
  return [nodes[low], nodes[high], (sum - nodes[low].sum) / (nodes[high].sum - nodes[low].sum) || 0];
}

export function drivesAlong(nodes: readonly Node[]): Drives {
  return (sum) => {
    const [before, after, share] = spanAt(nodes, sum);
    return before.drives.map(({ cyclic, steady }, tip) => ({
      cyclic: cyclic + share * (after.drives[tip].cyclic - cyclic),
      steady: steady + share * (after.drives[tip].steady - steady),
    }));
  };
}

export function nodeAt(nodes: readonly Node[], sum: number): Node {
  const [before, after, share] = spanAt(nodes, sum);
  return {
    sum,
    shape: { ...before.shape, ...blended(1 - share, before.shape, share, after.shape) },
    drives: drivesAlong(nodes)(sum),
    extensions: before.extensions.map((own, tip) => own + share * (after.extensions[tip] - own)),
  };
}
