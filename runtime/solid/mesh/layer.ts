// The row of four-sided elements behind a front.

import { clamp, neighbours, smallest } from "../../numerics/arrays.js";
import type { Front } from "../geometry/fronts.js";
import { type Patch, projected } from "../geometry/part.js";
import { between, cross, distance, dot, minus, plus, scaled, unit, type Vec } from "../geometry/vec.js";
import type { Curve, Link, Net } from "./net.js";

/** The width over the shorter link at a vertex, and at a corner. */
const WIDTH = 0.6;
const AT_CORNER = 0.4;

/**
 * The vertices of the inner side, one for each in `outer`, those of the front. A closed front repeats its first. `others`
 * are the links on the crack that are no front. Nothing if an end of the front has no mouth to follow.
 */
export function layerOf(
  net: Net,
  front: Front,
  outer: readonly number[],
  others: readonly Link[],
): number[] | undefined {
  const [patch] = front.pieces[0].patches;
  const links = neighbours(outer);
  const curves = links.map((link) => net.curveOf(link, patch));
  const inner: number[] = [];
  for (const [k, vertex] of outer.entries()) {
    if (!front.isClosed && (k === 0 || k === links.length)) {
      const mouths = others.filter((link) => link.includes(vertex));
      if (mouths.length !== 1) return undefined;
      inner.push(mouths[0][0] + mouths[0][1] - vertex);
    } else if (k === links.length) inner.push(inner[0]);
    else {
      const [before, after, point] = [curves.at(k - 1) ?? curves[0], curves[k], net.points[vertex]];
      const [a, b] = [inwardOn(patch, before, 1), inwardOn(patch, after, 0)];
      const shorter = Math.min(distance(before(0), point), distance(point, after(1)));
      const room = smallest(others, (link) => gapToChord(point, net.points[link[0]], net.points[link[1]]));
      const width = Math.min(shorter * (front.breaks.includes(vertex) ? AT_CORNER : WIDTH), 0.6 * room);
      inner.push(net.add(projected(patch, plus(point, plus(a, b), width / (1 + dot(a, b))))));
    }
  }
  // The inner side runs beside the front.
  neighbours(inner).forEach((link, k) => {
    const [start, end] = [0, 1].map((j) => minus(net.points[link[j]], net.points[links[k][j]]));
    net.bend(link, (t) => projected(patch, plus(curves[k](t), between(start, end, t))));
  });
  return inner;
}

function inwardOn(patch: Patch, curve: Curve, t: 0 | 1): Vec {
  const tangent = scaled(minus(curve(Math.abs(t - 1e-4)), curve(t)), 1 - 2 * t);
  return unit(cross(patch.normal(curve(t)), tangent));
}

export function gapToChord(point: Vec, a: Vec, b: Vec): number {
  const chord = minus(b, a);
  return distance(point, between(a, b, clamp(dot(minus(point, a), chord) / dot(chord, chord), 0, 1)));
}
