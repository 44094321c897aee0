// The patches of a space. Each crack, hole or boundary is an island with all that it touches, unless that is large.

import { lengthOf } from "../../../geometry/curve.js";
import type { Side } from "../../../geometry/domain.js";
import { closePairs, gapBetween } from "../../../geometry/intersect.js";
import { total } from "../../../numerics/arrays.js";
import { DisjointSets } from "../../../numerics/disjoint-sets.js";
import { type Patch, patchesAmong } from "../../../numerics/fast/patches.js";
import type { Model } from "../../model.js";
import { placeAt } from "../cell.js";
import { KNOWN, type Space } from "../space.js";

/** Sides with a gap of less than this share of the shorter one would slow the iteration. They join, up to that many unknowns. */
const [CLOSE, MOST_JOINED] = [0.05, 1000];
/** The most unknowns of a patch that is cut from a larger set. */
const PATCH = 500;

/** A set of more than `mostWhole` unknowns is cut. */
export function patchesOf(model: Model, space: Space, mostWhole: number): Patch[] {
  const { elements } = space;
  return islandsIn(model, space).flatMap((island) => {
    if (island.unknowns.length <= mostWhole) return island;
    const members = island.elements.map((element) => ({
      element,
      centre: placeAt(elements[element], 0.5),
      unknowns: [...new Set(elements[element].terms.flatMap(({ unknown }) => (unknown === KNOWN ? [] : unknown)))],
    }));
    return patchesAmong(members, Math.min(PATCH, mostWhole));
  });
}

function islandsIn({ domain, sides: loaded }: Model, space: Space): Patch[] {
  const { sides, vertices } = domain;
  const sets = new DisjointSets(vertices.length);
  for (const { start, end } of sides) sets.join(start, end);
  // The rigid motions have no equations but those of the supports.
  const held = space.rigidUnknowns.length > 0 ? sides.filter((side) => loaded.get(side)?.restraints.length) : [];
  for (const { start } of held) sets.join(held[0].start, start);

  const sizes = new Float64Array(vertices.length);
  for (const { arm, terms } of space.elements) sizes[sets.find(arm.side.start)] += terms.length;
  const reachOf = ({ curve }: Side): number => CLOSE * lengthOf(curve);
  for (const [i, j] of closePairs(
    sides.map(({ curve }) => curve),
    sides.map(reachOf),
  )) {
    const [a, b] = [sets.find(sides[i].start), sets.find(sides[j].start)];
    const size = sizes[a] + sizes[b];
    if (
      a === b ||
      size > MOST_JOINED ||
      gapBetween(sides[i].curve, sides[j].curve) > Math.min(reachOf(sides[i]), reachOf(sides[j]))
    )
      continue;
    sets.join(a, b);
    sizes[sets.find(a)] = size;
  }

  const numbers = new Map<number, number>();
  const [elements, owners] = [[] as number[][], new Int32Array(space.counts[0])];
  const numberOf = ({ start }: Side): number => {
    const root = sets.find(start);
    if (!numbers.has(root)) numbers.set(root, elements.push([]) - 1);
    return numbers.get(root) ?? 0;
  };
  for (const [e, { arm, terms }] of space.elements.entries()) {
    const group = numberOf(arm.side);
    elements[group].push(e);
    for (const { unknown } of terms) if (unknown !== KNOWN) owners[unknown] = group;
  }
  for (const unknown of space.rigidUnknowns) owners[unknown] = numberOf(held[0]);
  const unknowns = elements.map((): number[] => []);
  owners.forEach((group, unknown) => unknowns[group].push(unknown));
  return elements.map((own, k) => ({ isIsland: true, elements: own, unknowns: unknowns[k] }));
}

/** The size of a dense matrix that takes as much memory as all the patches do. */
export function denseSizeOf(patches: readonly Patch[]): number {
  return Math.sqrt(total(patches, ({ unknowns }) => unknowns.length ** 2));
}
