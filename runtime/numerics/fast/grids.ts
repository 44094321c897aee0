// The far field of any smooth kernel, by interpolation. A cluster is replaced by a grid of Chebyshev's nodes in its box, if
// that has fewer stations than its children do. grids.simd.ts has the layout.

import type { Arena } from "../arena.js";
import { clamp, total } from "../arrays.js";
import { type Box, type Boxes, placeIn } from "./boxes.js";

/** The stations of one item. The kernel's tasks give them their places. */
export interface Bunch {
  readonly count: number;
  /** Bits for the kernel. A grid has all those of its parts. */
  readonly marks: number;
}

interface Laid extends Bunch {
  readonly address: number;
  /** How many grids lie between it and the items. */
  readonly height: number;
  readonly partners: number[];
}

const [BUNCH, PLACE, SPARE, MOST_NODES] = [136, 32, 64, 12];
/** The bound of the error is for the worst pair of points, and nodes for this share of its digits are enough. */
const OF_DIGITS = 0.7;

function nodesOf(count: number): number[] {
  return Array.from({ length: count }, (_, k) => (count === 1 ? 0 : Math.cos((Math.PI * (k + 0.5)) / count)));
}

const NODES = Array.from({ length: MOST_NODES + 1 }, (_, count) => nodesOf(count));

export class Grids {
  private readonly job: number;
  /** By height: the address of a list of bunches, and their count. The items come first, in their own order. */
  private readonly tiers: readonly (readonly [number, number])[];
  private readonly partnered: readonly [number, number];

  /**
   * A station has `width` strengths, an even number. A source acts as if it lay at the share `felt` of its distance.
   * `accuracyOf` is that of a cluster. `own` are words for the tasks of the kernel.
   */
  constructor(
    private readonly arena: Arena,
    { tree, boxes, far, gaps }: Boxes,
    bunches: readonly Bunch[],
    private readonly width: number,
    accuracyOf: (items: number) => number,
    felt: number,
    own: readonly number[],
  ) {
    const all = bunches.map((bunch) => this.laid(bunch, 0));
    const isPaired = new Set(far.flat());
    const standing: (readonly Laid[])[] = [];
    for (const cluster of tree.clusters.toReversed()) {
      const { index, first, end, children } = cluster;
      const parts = children.length > 0 ? children.flatMap((child) => standing[child.index]) : [all[tree.items[first]]];
      const counts = countsFor(boxes[index], gaps[index], felt, accuracyOf(end - first));
      const saving = total(parts, ({ count }) => count) / (counts[0] * counts[1] * counts[2]);
      const isWorth = gaps[index] < Infinity && saving > (isPaired.has(cluster) ? 1.2 : 4);
      standing[index] = isWorth ? [all[all.push(this.gridOf(boxes[index], counts, parts)) - 1]] : parts;
    }
    for (const [a, b] of far) {
      for (const one of standing[a.index]) {
        for (const other of standing[b.index]) {
          one.partners.push(other.address);
          other.partners.push(one.address);
        }
      }
    }
    for (const { address, partners } of all) arena.words([arena.words(partners), partners.length], address + 16);

    const listOf = (some: readonly Laid[]): [number, number] => [
      arena.words(some.map(({ address }) => address)),
      some.length,
    ];
    const tiers: Laid[][] = [];
    for (const bunch of all) (tiers[bunch.height] ??= []).push(bunch);
    this.tiers = tiers.map(listOf);
    this.partnered = listOf(all.filter(({ partners }) => partners.length > 0).toReversed());
    const table = NODES.flatMap((nodes) =>
      Array.from({ length: MOST_NODES }, (_, k) => [
        nodes.at(k) ?? 0,
        1 /
          nodes.reduce((product, node, j) => (j === k || k >= nodes.length ? product : product * (nodes[k] - node)), 1),
      ]),
    );
    this.job = arena.words([0, 8 * width, arena.doubles(table.flat()), ...own]);
  }

  /** The kernel's tasks set the strengths of an item, add the fields of a bunch's partners, and read those of an item. */
  apply(emit: string, interactions: readonly string[], collect: string): void {
    const run = (task: string, [list, count]: readonly [number, number]): void => {
      this.arena.words([list], this.job);
      this.arena.crew.run(task, this.job, count);
    };
    const [items, ...grids] = this.tiers;
    run(emit, items);
    for (const tier of grids) run("gather", tier);
    for (const task of interactions) run(task, this.partnered);
    for (const tier of grids.toReversed()) run("spread", tier);
    run(collect, items);
  }

  private laid({ count, marks }: Bunch, height: number, stations?: number): Laid {
    const { arena } = this;
    const address = arena.room(BUNCH);
    arena.words([stations ?? arena.room(count * (PLACE + 16 * this.width + SPARE)), count, 0, 0, 0, 0, marks], address);
    return { count, marks, address, height, partners: [] };
  }

  private gridOf(box: Box, counts: readonly number[], parts: readonly Laid[]): Laid {
    const { arena } = this;
    const [count, step] = [counts[0] * counts[1] * counts[2], PLACE / 8 + 2 * this.width];
    const stations = arena.room(count * (8 * step + SPARE));
    const places = arena.doublesAt(stations, count * step);
    let at = -step;
    for (const a of NODES[counts[0]])
      for (const b of NODES[counts[1]])
        for (const c of NODES[counts[2]]) places.set(placeIn(box, [a, b, c]), (at += step));
    const height = 1 + parts.reduce((most, part) => Math.max(most, part.height), 0);
    const grid = this.laid({ count, marks: parts.reduce((all, { marks }) => all | marks, 0) }, height, stations);
    arena.words([arena.words(parts.map(({ address }) => address)), parts.length], grid.address + 8);
    arena.words(counts, grid.address + 28);
    const duals = box.axes.flatMap((axis, k) => axis.map((x) => (counts[k] > 1 ? x / box.halves[k] : 0)));
    arena.doubles([...box.centre, ...duals], grid.address + 40);
    return grid;
  }
}

/**
 * The strengths of a cluster often sum to zero, so an axis that has any length gets two nodes. It gets one more for each
 * hundredfold accuracy, however far its partners are: the error of a grid shows only against a finer one.
 */
function countsFor({ halves }: Box, gap: number, felt: number, accuracy: number): number[] {
  const fewest = Math.max(1 + Math.round(-Math.log10(accuracy) / 2), 2);
  return halves.map((half) => {
    if (half < 0.1 * accuracy * gap && half < accuracy * Math.max(...halves)) return 1;
    return clamp(
      Math.ceil((-OF_DIGITS * Math.log(accuracy)) / Math.asinh(felt * (1 + gap / half))),
      fewest,
      MOST_NODES,
    );
  });
}
