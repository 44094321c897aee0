// Notices when a tip is about to run into a crack.

import { cross, dot, minus, scaled } from "../geometry/vector.js";
import { clamp } from "../numerics/arrays.js";
import type { Edge } from "./edge.js";
import { OUTWARD } from "./route.js";
import type { Track } from "./track.js";

export interface Arrival {
  readonly tip: string;
  readonly crack: string;
  /** With its fraction. */
  readonly step: number;
}

interface Crack {
  readonly track: Track;
  readonly edges: readonly Edge[];
}

/** To be asked after each step. It tells when the way ahead of a tip first falls to `margin`. */
export function arrivalOf(cracks: readonly Crack[], margin: number): (step: number) => Arrival | undefined {
  const isAlone = cracks.length === 1 && cracks[0].track.isStraight;
  const free = isAlone ? [] : cracks.flatMap(({ edges }) => edges.filter(({ tip }) => tip.isFree));
  const before = new Map<Edge, number>();
  return (step) => {
    let first: Arrival | undefined;
    for (const edge of free) {
      const ways = cracks.map((crack) => wayTo(crack, edge, margin / 1000));
      const [way, last] = [ways.reduce((a, b) => Math.min(a, b)), before.get(edge) ?? Infinity];
      before.set(edge, way);
      if (way > margin) continue;
      const when = step - (last < Infinity ? (margin - way) / (last - way) : 0);
      if (!first || when < first.step)
        first = { tip: edge.tip.name, crack: cracks[ways.indexOf(way)].track.route.fault.name, step: when };
    }
    return first;
  };
}

/** How far a tip can go straight on until it comes within `width` of what is broken of a crack. */
function wayTo({ track, edges }: Crack, edge: Edge, width: number): number {
  const tip = edge.track.pointAt(edge.coordinate);
  const ahead = scaled(edge.track.tangents[Math.floor(edge.coordinate)], OUTWARD[edge.tip.end]);
  const [from, to] = (["start", "end"] as const).map((end, k) => {
    const own = edges.find((other) => other.tip.end === end);
    return own ? own.coordinate - (own === edge ? 2 * OUTWARD[end] : 0) : k * track.size;
  });
  let way = Infinity;
  let [x0, y0] = [0, 0];
  for (let node = Math.floor(from); node <= Math.ceil(to); node++) {
    const offset = minus(track.pointAt(clamp(node, from, to)), tip);
    const [x, y] = [dot(ahead, offset), cross(ahead, offset)];
    const hit = Math.abs(y) < width ? x : y * y0 < 0 ? x + ((x0 - x) * y) / (y - y0) : 0;
    if (hit > 0) way = Math.min(way, hit);
    [x0, y0] = [x, y];
  }
  return way;
}
