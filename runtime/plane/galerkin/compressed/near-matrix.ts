// The entries of the matrix that are stored: those within each patch, and those between near elements.

import { total } from "../../../numerics/arrays.js";
import { BlockDiagonal } from "../../../numerics/fast/block-diagonal.js";
import { islandsOf, type Patch } from "../../../numerics/fast/patches.js";
import { Triplets } from "../../../numerics/fast/triplets.js";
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
    addEquationsOf({ ...system, matrix: this }, setting, bundles, near);
    const all = springsOf(setting, 0);
    const isWide = ({ parts }: Spring): boolean => this.islands[parts[0][0]] < 0;
    this.springs = all.filter(isWide);
    for (const spring of all) if (!isWide(spring)) addSpring(this, spring, 0);

    const [places, unwanted] = [new Int32Array(length).fill(-1), new Float64Array(length)];
    for (const [p, { isIsland, unknowns, elements }] of patches.entries()) {
      if (isIsland) continue;
      const add = (row: number, column: number, value: number): void => {
        if (places[row] >= 0 && places[column] >= 0) this.blocks.addAt(p, places[row], places[column], value);
      };
      unknowns.forEach((unknown, k) => (places[unknown] = k));
      addEquationsOf({ matrix: { add }, rhs: unwanted, kept: 0 }, setting, [elements], []);
      for (const unknown of unknowns) places[unknown] = -1;
    }
  }

  /** Adds to an entry and its mirror image. */
  add(row: number, column: number, value: number): void {
    if (this.islands[row] >= 0 && this.islands[row] === this.islands[column]) this.blocks.add(row, column, value);
    else this.others.add(row, column, row === column ? value / 2 : value);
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
