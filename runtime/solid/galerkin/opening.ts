// K along a front, from the opening behind it.
//
// Across a cell of the front the distance is r = d u^2, and the exact jump is odd in u. The even part that the cell allows is
// all error, so the slope at u = 0 is taken from the odd polynomial that is nearest to the jump.

import { Matrix, solve } from "ml-matrix";
import { addScaled, inner, leastBy, neighbours, total } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import { tableOf } from "../../numerics/sweep.js";
import type { Spot } from "../front-frame.js";
import type { Front } from "../geometry/fronts.js";
import { footOf } from "../geometry/tracks.js";
import { cross, distance, dot, minus, unit, type Vec, ZERO } from "../geometry/vec.js";
import { type Element, jumpAt } from "./space.js";

/** A point of a front, in a row of cells. */
export interface Mark extends Spot {
  readonly element: Element;
  readonly v: number;
}

const FIT = gauss(12);

/** Weights at the nodes of `FIT` that give the slope of the nearest polynomial of so many odd terms. */
function slopeWeights(terms: number): number[] {
  const gram = tableOf(terms, terms, (i, j) => 1 / (2 * i + 2 * j + 3));
  const first = solve(new Matrix(gram), Matrix.eye(terms, 1)).to1DArray();
  return Array.from(
    FIT.nodes,
    (u, g) =>
      FIT.weights[g] *
      inner(
        first,
        first.map((_, k) => u ** (2 * k + 1)),
      ),
  );
}

const SLOPES: (number[] | undefined)[] = [];

export class Row {
  /** Where each cell starts, and the last ends. */
  readonly starts: readonly number[];
  readonly length: number;
  /** The distances of the front's breaks from its start. */
  readonly breaks: readonly number[];

  constructor(
    readonly front: Front,
    readonly elements: readonly Element[],
  ) {
    const starts = [0];
    for (const element of elements) starts.push(starts[starts.length - 1] + lengthTo(element, 0));
    this.starts = starts;
    this.length = starts[elements.length];
    const vertices = [elements[0].cell.corners[3], ...elements.map(({ cell }) => cell.corners[0])];
    this.breaks = starts.filter((_, k) => front.breaks.includes(vertices[k]));
  }

  markOn(k: number, v: number): Mark {
    const element = this.elements[k];
    const { map, patch } = element.cell;
    const { place, alongV } = map.frame(0, v);
    const normal = patch.normal(place);
    const ahead = unit(cross(normal, alongV));
    return {
      s: this.starts[k] + lengthTo(element, v),
      element,
      v,
      point: place,
      normal,
      ahead,
      along: cross(ahead, normal),
    };
  }

  /** A closed front goes round. */
  markAt(given: number): Mark {
    const s = this.front.isClosed ? given - this.length * Math.floor(given / this.length) : given;
    const k = Math.max(
      this.starts.findLastIndex((start, j) => start <= s && j < this.elements.length),
      0,
    );
    let v = 1 - (s - this.starts[k]) / (this.starts[k + 1] - this.starts[k]);
    for (let step = 0; step < 4; step++) {
      const speed = distance(this.elements[k].cell.map.frame(0, v).alongV, ZERO);
      v += (this.starts[k] + lengthTo(this.elements[k], v) - s) / speed;
    }
    return this.markOn(k, v);
  }

  nearest(point: Vec): Mark {
    const marks = this.elements.map(({ cell }, k) => {
      const track = { at: (v: number) => cell.map.place(0, v), patches: [] };
      return this.markOn(k, footOf(track, point));
    });
    return leastBy(marks, (mark) => distance(mark.point, point));
  }

  /** The nearest distance along it at which K has a value. */
  clear(s: number): number {
    const { margin } = this.front;
    const near = this.breaks.find((own) => Math.abs(own - s) < margin * (1 - 1e-9));
    if (near === undefined) return s;
    return near === 0 || (s > near && near < this.length) ? near + margin : near - margin;
  }

  /** Three in each cell, and one at each margin. */
  stations(): Mark[] {
    const inside = neighbours(this.starts).flatMap(([from, to]) => [0, 1, 2].map((k) => from + (k * (to - from)) / 3));
    const { margin } = this.front;
    const beside = this.breaks.flatMap((own) => [own - margin, own + margin]).filter((s) => s > 0 && s < this.length);
    const kept = inside.filter((s) => this.breaks.every((own) => Math.abs(own - s) > 1.1 * margin));
    return [...kept, ...beside].sort((a, b) => a - b).map((s) => this.markAt(s));
  }
}

/** Along the front, from v = 1. */
function lengthTo({ cell }: Element, v: number): number {
  const { nodes, weights } = gauss(5);
  return (
    (1 - v) * total(nodes.keys(), (g) => weights[g] * distance(cell.map.frame(0, v + (1 - v) * nodes[g]).alongV, ZERO))
  );
}

/** The odd terms that are fitted at an order. More would add more noise than they take away. */
export function termsAt(order: number): number {
  return Math.ceil(0.6 * order) + 1;
}

/** The jump from behind the normal to ahead of it, over the root of the distance from the front. */
export function openingAt({ element, v, point, ahead }: Mark, coefficients: Float64Array, terms: number): number[] {
  const depthAt = (u: number): number => dot(minus(point, element.cell.map.place(u, v)), ahead) / (u * u);
  const root = Math.sqrt((4 * depthAt(0.1) - depthAt(0.2)) / 3);
  const opening = new Array<number>(element.components).fill(0);
  for (const [g, weight] of (SLOPES[terms] ??= slopeWeights(terms)).entries())
    addScaled(opening, -weight / root, jumpAt(element, coefficients, FIT.nodes[g], v));
  return opening;
}
