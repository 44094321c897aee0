// The elements along a route: chords of one length h, but between two kinks or junctions, where they are stretched to fit.
// A lattice coordinate counts them, so element j lies between j and j + 1.

import { distance, minus, type Point, unit } from "../geometry/vector.js";
import { clamp, neighbours } from "../numerics/arrays.js";
import { intervalAt } from "../numerics/sorted.js";
import { TIP_ENDS, type TipEnd } from "../plan.js";
import type { Route } from "./route.js";

/** A smaller turn does not count as a kink. */
export const KINK = 0.1;
/** The elements that a tip needs beyond the farthest that it gets. */
export const SPARE = 4;

export class Track {
  readonly nodes: readonly Point[];
  readonly tangents: readonly Point[];
  /** In units of h. */
  readonly lengths: readonly number[];
  /** Whether its elements are all alike. */
  readonly isStraight: boolean;
  /** The s of each node. */
  private readonly places: readonly number[];

  /** `reaches` is how far each tip may advance. An end at a junction has none. */
  constructor(
    readonly route: Route,
    readonly h: number,
    readonly reaches: Readonly<Partial<Record<TipEnd, number>>>,
  ) {
    const anchors = anchorsOf(route, h);
    const [before, beyond] = TIP_ENDS.map((end, k) => {
      const reach = reaches[end];
      return reach === undefined
        ? []
        : walk(route, anchors[k * (anchors.length - 1)], route.placeOf(end, reach + SPARE * h), end === "end" ? h : -h);
    });
    const between = neighbours(anchors).flatMap(([from, to]) => {
      const count = Math.max(Math.round((to - from) / h), 1);
      return Array.from({ length: count }, (_, k) => from + ((k + 1) * (to - from)) / count);
    });
    this.places = [...before.reverse(), anchors[0], ...between, ...beyond];
    this.nodes = this.places.map((s) => route.pointAt(s));
    this.tangents = neighbours(this.nodes).map(([from, to]) => unit(minus(to, from)));
    this.lengths = neighbours(this.nodes).map(([from, to]) => distance(from, to) / h);
    this.isStraight = this.tangents.every(
      (tangent, j) => distance(tangent, this.tangents[0]) + Math.abs(this.lengths[j] - 1) < 1e-8,
    );
  }

  get size(): number {
    return this.nodes.length - 1;
  }

  /** On the chords. */
  pointAt(coordinate: number): Point {
    const j = clamp(Math.floor(coordinate), 0, this.size - 1);
    const [[x0, y0], [x1, y1], share] = [this.nodes[j], this.nodes[j + 1], coordinate - j];
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
  }

  placeAt(coordinate: number): number {
    const j = clamp(Math.floor(coordinate), 0, this.size - 1);
    return this.places[j] + (coordinate - j) * (this.places[j + 1] - this.places[j]);
  }

  coordinateOf(s: number): number {
    const { places } = this;
    const j = intervalAt(places, s, this.size);
    return j + (s - places[j]) / (places[j + 1] - places[j]);
  }
}

/** The places that are sure to be nodes: junctions, and the kinks that leave room between them. Chords cut off other corners. */
function anchorsOf(route: Route, h: number): number[] {
  const anchors = route.junctions();
  const { length } = route.fault;
  for (const { s, angle } of route.corners().sort((a, b) => b.angle - a.angle)) {
    // A tip needs elements of the length h, so no kink ahead of it counts.
    const isFit = s >= 0 && s <= length * (1 + 1e-12);
    if (angle > KINK && isFit && anchors.every((other) => Math.abs(other - s) > 1.5 * h)) anchors.push(s);
  }
  return anchors.length > 0 ? anchors.sort((a, b) => a - b) : [length / 2];
}

/** The places at which compasses of one opening land, from one place to beyond another. */
function walk(route: Route, from: number, to: number, step: number): number[] {
  const places: number[] = [];
  for (let s = from; (to - s) * step > 0; places.push(s)) {
    const start = route.pointAt(s);
    // A chord is never longer than its arc, so this nears the first such place from behind.
    for (let lack = 1, pass = 0; lack > 1e-11 && pass < 500; pass++) {
      s += lack * step;
      lack = 1 - distance(route.pointAt(s), start) / Math.abs(step);
    }
  }
  return places;
}
