// The patches of a space. A crack or a hole that touches nothing is an island, unless it is large.

import { groupedBy, largest, total } from "../../../numerics/arrays.js";
import { DisjointSets } from "../../../numerics/disjoint-sets.js";
import { type Patch, patchesAmong } from "../../../numerics/fast/patches.js";
import type { Space } from "../space.js";

/** The most unknowns of an island, and about those of another patch. */
const [ISLAND, PATCH] = [4200, 900];

/** From these sizes on, compression is quicker: if islands have most of the unknowns, and in any case. */
const [WITH_ISLANDS, ALWAYS] = [3000, 12000];

/** Nothing if the dense matrix is the better. */
export function worthwhilePatchesOf(space: Space): Patch[] | undefined {
  if (space.size <= WITH_ISLANDS) return undefined;
  const patches = patchesOf(space);
  const sizes = patches.map(({ isIsland, unknowns }) => (isIsland ? unknowns.length : 0));
  return space.size > ALWAYS || total(sizes, Number) - largest(sizes, Number) > 0.45 * space.size ? patches : undefined;
}

export function patchesOf({ elements, size, components }: Space): Patch[] {
  const [sets, owners] = [new DisjointSets(elements.length), new Int32Array(size).fill(-1)];
  const members = elements.map(({ terms, cell }, element) => {
    const unknowns = [...new Set(terms.map(({ unknown }) => unknown))].filter((unknown) => unknown < size);
    for (const unknown of unknowns) {
      if (owners[unknown] >= 0) sets.join(owners[unknown], element);
      owners[unknown] = element;
    }
    // The rigid motions tie all reactions together.
    const isHeld = terms.some(({ column, unknown }) => column >= components && unknown < size);
    return { element, unknowns, centre: cell.map.center, isHeld };
  });
  return groupedBy(members, ({ element }) => String(sets.find(element))).flatMap((own) => {
    const unknowns = [...new Set(own.flatMap((member) => member.unknowns))].sort((a, b) => a - b);
    return unknowns.length > ISLAND || own.some(({ isHeld }) => isHeld)
      ? patchesAmong(own, PATCH)
      : { isIsland: true, unknowns, elements: own.map(({ element }) => element) };
  });
}
