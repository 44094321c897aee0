// The vertices of a mesh and the exact curves between them, starting from the pieces of the skeleton.

import { neighbours, smallest } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { placeOn } from "../geometry/fronts.js";
import { type Patch, projected } from "../geometry/part.js";
import type { Piece } from "../geometry/skeleton.js";
import { between, distance, minus, type Vec } from "../geometry/vec.js";
import { type Focus, type Sizing, TURN } from "./sizing.js";

/** From 0 to 1. */
export type Curve = (t: number) => Vec;
export type Link = readonly [from: number, to: number];

export class Net {
  readonly points: Vec[];
  private readonly curves = new Map<string, Curve>();

  constructor(vertices: readonly Vec[]) {
    this.points = [...vertices];
  }

  add(point: Vec): number {
    return this.points.push(point) - 1;
  }

  bend([from, to]: Link, curve: Curve): void {
    this.curves.set(`${from} ${to}`, curve).set(`${to} ${from}`, (t) => curve(1 - t));
  }

  /** One that has not been given is the chord, laid on the patch. */
  curveOf([from, to]: Link, patch: Patch): Curve {
    const [a, b] = [this.points[from], this.points[to]];
    return this.curves.get(`${from} ${to}`) ?? ((t) => projected(patch, between(a, b, t)));
  }

  /** Cuts a piece into links, and returns their vertices in order. */
  divide(piece: Piece, sizing: Sizing): number[] {
    const shares = sharesOf(piece, sizing);
    const chain = [piece.from, ...shares.slice(1, -1).map((share) => this.add(placeOn(piece, share))), piece.to];
    neighbours(chain).forEach((link, k) => {
      const [a, b] = link.map((vertex) => this.points[vertex]);
      const { track } = piece;
      this.bend(
        link,
        (t) =>
          track.snap?.(between(a, b, t), minus(b, a)) ?? placeOn(piece, shares[k] + t * (shares[k + 1] - shares[k])),
      );
    });
    return chain;
  }
}

/** Where a piece is cut, with its ends, so that each link has about the size that is wanted there. */
function sharesOf(piece: Piece, sizing: Sizing): number[] {
  const sampleAt = (share: number): Focus & { share: number } => {
    const point = placeOn(piece, share);
    const curved = smallest(piece.patches, (patch) => TURN * patch.bend(point));
    return { share, point, size: Math.min(sizing(point), curved) };
  };
  // The number of links up to each sample. Samples are at most a quarter of a link apart.
  const [samples, counts] = [[sampleAt(0)], [0]];
  const ahead = evenGrid(4).slice(1).reverse().map(sampleAt);
  for (let b = ahead.pop(); b; b = ahead.pop()) {
    const a = samples[samples.length - 1];
    const count = (2 * distance(a.point, b.point)) / (a.size + b.size);
    if (count > 0.25) {
      ahead.push(b, sampleAt((a.share + b.share) / 2));
    } else {
      samples.push(b);
      counts.push(counts[counts.length - 1] + count);
    }
  }
  const sum = counts[counts.length - 1];
  const least = piece.from === piece.to ? 6 : piece.isFront ? 3 : 1;
  let k = 1;
  return evenGrid(Math.max(Math.ceil(sum - 0.25), least)).map((part) => {
    while (counts[k] < part * sum) k++;
    const [low, high] = [samples[k - 1].share, samples[k].share];
    return low + ((high - low) * (part * sum - counts[k - 1])) / (counts[k] - counts[k - 1]);
  });
}
