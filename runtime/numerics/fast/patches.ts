// The patches of elements whose equations are factored together.
//
// A small set that shares no unknown with others is one patch, an island. A large one is cut into patches, which overlap in the
// unknowns along their cuts.

import { total } from "../arrays.js";
import { append } from "../maps.js";
import { ClusterTree } from "./cluster-tree.js";

export interface Patch {
  readonly isIsland: boolean;
  /** In ascending order. */
  readonly unknowns: readonly number[];
  /** All that have any of them. */
  readonly elements: readonly number[];
}

export interface Member {
  readonly element: number;
  readonly centre: readonly number[];
  /** Each once. */
  readonly unknowns: readonly number[];
}

/** Patches of about `most` unknowns or fewer. */
export function patchesAmong(members: readonly Member[], most: number): Patch[] {
  const supports = new Map<number, number[]>();
  for (const { element, unknowns } of members) for (const unknown of unknowns) append(supports, unknown, element);
  const supportOf = (unknown: number): readonly number[] => supports.get(unknown) ?? [];
  const tree = new ClusterTree(
    members.map(({ centre }) => centre),
    members.map((_, k) => [k]),
  );
  return tree
    .cut((k) => total(members[k].unknowns, (unknown) => 1 / supportOf(unknown).length), most)
    .map((some) => {
      const unknowns = [...new Set(some.flatMap((k) => members[k].unknowns))].sort((a, b) => a - b);
      return { isIsland: false, unknowns, elements: [...new Set(unknowns.flatMap(supportOf))] };
    });
}

/** By unknown: its island, or -1. */
export function islandsOf(patches: readonly Patch[], size: number): Int32Array {
  const islands = new Int32Array(size).fill(-1);
  for (const [k, { unknowns, isIsland }] of patches.entries())
    for (const unknown of isIsland ? unknowns : []) islands[unknown] = k;
  return islands;
}

/** Each island's elements together, and every other element alone. */
export function bundlesOf(patches: readonly Patch[]): (readonly number[])[] {
  const others = new Set(patches.flatMap(({ isIsland, elements }) => (isIsland ? [] : elements)));
  return [...patches.flatMap(({ isIsland, elements }) => (isIsland ? [elements] : [])), ...[...others].map((e) => [e])];
}
