// The entries of the matrix that are stored: those within each patch, and those between near elements.

import { total } from "../../../numerics/arrays.js";
import { BlockDiagonal } from "../../../numerics/fast/block-diagonal.js";
import { islandsOf, type Patch } from "../../../numerics/fast/patches.js";
import { Triplets } from "../../../numerics/fast/triplets.js";
import { cached } from "../../../numerics/maps.js";
import { addEquationsOf } from "../assemble.js";
import type { Discretisation } from "../influence.js";
import { addSpring, type Spring, springsOf } from "../loops.js";
import type { System } from "../system.js";

export class NearMatrix {
  readonly blocks: BlockDiagonal;
  /** By unknown: its island, or -1. */
  readonly islands: Int32Array;
  /** Those that no island has. Each is in the matrix with its mirror image. */
  private readonly others = new Triplets();
  private readonly springs: readonly Spring[];
  /** For an unknown that no island has: the patches that have it, each followed by its place there. */
  private readonly homes = new Map<number, number[]>();

  /** `near` are the pairs of elements in different bundles that are not far apart. The loads on boundaries go to `system`. */
  constructor(
    setting: Discretisation,
    patches: readonly Patch[],
    bundles: readonly (readonly number[])[],
    near: readonly (readonly [number, number])[],
    system: Omit<System, "matrix">,
  ) {
    const { length } = system.rhs;
    this.blocks = new BlockDiagonal(
      patches.map(({ unknowns }) => unknowns),
      length,
    );
    this.islands = islandsOf(patches, length);
    for (const [p, { isIsland, unknowns }] of patches.entries())
      for (const [place, unknown] of isIsland ? [] : unknowns.entries())
        cached(this.homes, unknown, () => []).push(p, place);
    addEquationsOf({ ...system, matrix: this }, setting, bundles, near);
    const all = springsOf(setting, 0);
    const isWide = ({ parts }: Spring): boolean => this.islands[parts[0][0]] < 0;
    this.springs = all.filter(isWide);
    for (const spring of all) if (!isWide(spring)) addSpring(this, spring, 0);
    this.completePatches(setting, patches, near);
  }

  /** Adds to an entry and its mirror image. */
  add(row: number, column: number, value: number): void {
    if (this.islands[row] >= 0 && this.islands[row] === this.islands[column]) {
      this.blocks.add(row, column, value);
      return;
    }
    this.others.add(row, column, row === column ? value / 2 : value);
    const rows = this.homes.get(row);
    const columns = rows && this.homes.get(column);
    for (let i = 0; columns && i < rows.length; i += 2)
      for (let j = 0; j < columns.length; j += 2)
        if (rows[i] === columns[j]) this.blocks.addAt(rows[i], rows[i + 1], columns[j + 1], value);
  }

  /** A patch that is cut from a larger set has its near pairs by now. The far field has the others, but its block needs them too. */
  private completePatches(
    setting: Discretisation,
    patches: readonly Patch[],
    near: readonly (readonly [number, number])[],
  ): void {
    const { length } = this.islands;
    const keyOf = (a: number, b: number): number => Math.max(a, b) * setting.space.elements.length + Math.min(a, b);
    const done = new Set(this.homes.size > 0 ? near.map(([a, b]) => keyOf(a, b)) : []);
    const [places, unwanted] = [new Int32Array(length).fill(-1), new Float64Array(length)];
    for (const [p, { isIsland, unknowns, elements }] of patches.entries()) {
      if (isIsland) continue;
      const add = (row: number, column: number, value: number): void => {
        if (places[row] >= 0 && places[column] >= 0) this.blocks.addAt(p, places[row], places[column], value);
      };
      const far = elements.flatMap((a, k) =>
        elements.slice(0, k).flatMap((b): [number, number][] => (done.has(keyOf(a, b)) ? [] : [[a, b]])),
      );
      unknowns.forEach((unknown, k) => (places[unknown] = k));
      addEquationsOf({ matrix: { add }, rhs: unwanted, kept: 0 }, setting, [], far);
      for (const unknown of unknowns) places[unknown] = -1;
    }
  }

  /** Adds the product of the entries that no island has with a vector. */
  addProduct(out: Float64Array, x: Float64Array): Float64Array {
    for (const { stiffness, parts } of this.springs) {
      const force = stiffness * total(parts, ([unknown, weight]) => weight * x[unknown]);
      for (const [unknown, weight] of parts) out[unknown] += force * weight;
    }
    return this.others.addTransposedProduct(this.others.addProduct(out, x), x);
  }
}
