// Orthonormal sets of short vectors, by Gram-Schmidt.

import { inner } from "./arrays.js";

/** The part of a vector across an orthonormal set. */
export function beyond(vector: readonly number[], basis: readonly (readonly number[])[]): number[] {
  return [...basis, ...basis].reduce<number[]>(
    (rest, own) => {
      const share = inner(rest, own);
      return rest.map((x, k) => x - share * own[k]);
    },
    [...vector],
  );
}

/** Orthonormal vectors that `vectors` add to an orthonormal set, the largest first. Less than `least` adds nothing. */
export function spanBeyond(
  vectors: readonly (readonly number[])[],
  basis: readonly (readonly number[])[],
  least: number,
): number[][] {
  const added: number[][] = [];
  for (let rest = vectors.map((vector) => beyond(vector, basis)); rest.length > 0;) {
    const best = rest.reduce((a, b) => (inner(b, b) > inner(a, a) ? b : a));
    const length = Math.hypot(...best);
    if (!(length > least)) break;
    const own = best.map((x) => x / length);
    added.push(own);
    rest = rest.map((vector) => beyond(vector, [own]));
  }
  return added;
}
