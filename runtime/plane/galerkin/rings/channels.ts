// The entries of the kernel's work that a pair of elements needs, as channels of ../moments.ts.

import { areCoupled } from "../../../axisymmetric/coupling.js";
import { FORCE, JUMP, SOURCES } from "../../../axisymmetric/kernel.js";
import { remembered } from "../../../numerics/maps.js";
import type { Layout } from "../moments.js";

export interface RingChannels extends Layout {
  /** The channel of each entry of the kernel's work. One that is not needed has `depth`, which the next node overwrites. */
  readonly places: Int32Array;
  /** The first of those that make up each [row of a][row of b], or -1. A slot has 2n rows. */
  readonly firsts: Int32Array;
  /** Each of the others, followed by the first of its rows. */
  readonly merges: Int32Array;
}

/** The row of a slot that a source belongs to. The jump shares its coefficients with its slope. */
export function rowOf(source: number, n: number): number {
  return (source % 3) + (source >= FORCE && source < JUMP ? n : 0);
}

/** For n components: by whether the first element of a pair has forces, and then the second. */
export const ringChannelsOf = remembered((n): readonly RingChannels[] =>
  [n, 2 * n].flatMap((widthA) => [n, 2 * n].map((widthB) => ringChannels(n, widthA, widthB))),
);

function ringChannels(n: number, widthA: number, widthB: number): RingChannels {
  const sourcesOf = (width: number): number[] =>
    Array.from({ length: SOURCES }, (_, source) => source).filter(
      (source) => source % 3 < n && rowOf(source, n) < width,
    );
  const kindOf = ([a, b]: readonly number[]): number => Number(a >= JUMP) + 2 * Number(b >= JUMP);
  const pairs = sourcesOf(widthA)
    .flatMap((a) => sourcesOf(widthB).flatMap((b) => (areCoupled(a, b) ? [[a, b]] : [])))
    .sort((p, q) => kindOf(p) - kindOf(q));
  const byRows = Array.from({ length: 4 * n * n }, (): number[] => []);
  pairs.forEach(([a, b], channel) => byRows[2 * n * rowOf(a, n) + rowOf(b, n)].push(channel));
  const [outerFrom, innerFrom, bothFrom] = [1, 2, 3].map((kind) => pairs.filter((pair) => kindOf(pair) < kind).length);
  const places = new Int32Array(SOURCES * SOURCES).fill(pairs.length);
  pairs.forEach(([a, b], channel) => (places[a * SOURCES + b] = channel));
  const firsts = Int32Array.from(byRows, (own) => own.at(0) ?? -1);
  const merges = Int32Array.from(byRows.flatMap(([first, ...others]) => others.flatMap((other) => [other, first])));
  return { depth: pairs.length, used: pairs.length, outerFrom, innerFrom, bothFrom, places, firsts, merges };
}
