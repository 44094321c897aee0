// The equations of ../equations.ts without their dense matrix: the factored patches, and the rest.
//
// An island's own equations are in its factors alone. All others are in the rest: the near field, the far field and the
// local terms.

import type { Arena } from "../../../numerics/arena.js";
import { total } from "../../../numerics/arrays.js";
import { systemOf } from "../../../numerics/fast/patched-system.js";
import { islandsOf, type Patch } from "../../../numerics/fast/patches.js";
import { SingleBlocks } from "../../../numerics/fast/singles.js";
import type { Node } from "../../../numerics/fast/smooth-modes.js";
import type { Rest, SplitSystem } from "../../../numerics/fast/split-system.js";
import { Triplets } from "../../../numerics/fast/triplets.js";
import { inFours } from "../../../numerics/fast/vectors.js";
import { MOST_SIDES } from "../../../numerics/shared-lu.js";
import { addSprings, type Anchor, anchorsOf } from "../anchors.js";
import type { Image } from "../image.js";
import type { Space } from "../space.js";
import { blockOf, factorsOf } from "./factors.js";
import { FarField } from "./far-field.js";
import { NearField } from "./near-field.js";
import { PatchMatrices } from "./patch-matrices.js";
import { Strips } from "./strips.js";

export class Operator {
  /** The column of the first right-hand side. */
  readonly sides: number;
  /** By case, without what the known forces put into the rest. */
  readonly loads: readonly Float64Array[];
  private readonly strips: Strips;
  private readonly far: FarField;
  private readonly near: NearField;
  /** By unknown: its island, or -1. */
  private readonly islands: Int32Array;
  /** The local terms within islands, and the others. */
  private readonly inner = new Triplets();
  private readonly outer = new Triplets();

  /** `job` is that of the space's image. */
  constructor(
    private readonly space: Space,
    private readonly patches: readonly Patch[],
    job: number,
    image: Image,
    private readonly arena: Arena,
  ) {
    this.sides = inFours(space.size);
    this.loads = Array.from({ length: MOST_SIDES }, () => new Float64Array(space.size));
    this.islands = islandsOf(patches, space.size);
    const isolated = new Set(patches.flatMap(({ isIsland, elements }) => (isIsland ? elements : [])));
    this.far = new FarField(space, patches, job, image);
    this.strips = new Strips(space, job);
    this.near = new NearField(
      space,
      this.strips,
      this.far.boxes.near.map((own, e) => (isolated.has(e) ? own : [e, ...own])),
    );
  }

  /** Of the near field and the factors. */
  get bytes(): number {
    return this.near.bytes + total(this.patches, (patch) => SingleBlocks.bytesOf(blockOf(patch)));
  }

  /** A local term. */
  add(row: number, column: number, value: number): void {
    const { islands } = this;
    if (column >= this.sides) this.loads[column - this.sides][row] += value;
    else (islands[row] >= 0 && islands[row] === islands[column] ? this.inner : this.outer).add(row, column, value);
  }

  /**
   * Integrates and factors, once the local terms are in. `loaded` gives the rest with a case's known forces.
   * Nothing if a pivot has the wrong sign.
   */
  completed(
    onWork: (stage: string, share: number) => void,
  ): { system: SplitSystem; loaded: (side: number) => Rest } | undefined {
    const { space, patches, arena, strips, near, inner, outer, loads } = this;
    const diagonal = new Float64Array(this.sides + MOST_SIDES);
    const values = near.integrated(arena, diagonal, (share) => {
      onWork("integrating", share);
    });
    const [anchors, large] = [new Map<number, Anchor>(), [] as Anchor[]];
    for (const anchor of anchorsOf(space)) {
      if (this.islands[anchor.unknowns[0]] >= 0) anchors.set(anchor.unknowns[0], anchor);
      else large.push(anchor);
    }
    for (const anchor of large)
      addSprings({ add: this.add.bind(this), diagonal: (unknown) => diagonal[unknown] }, anchor);
    const matrices = new PatchMatrices({ strips, near, values, inner, outer, anchors, loads }, space.size);
    const factored = factorsOf(patches, space.size, arena, matrices.fill, (share) => {
      onWork("factoring", share);
    });
    if (!factored) return undefined;

    const counts = space.counts.toReversed();
    const system = systemOf({
      patches,
      counts,
      summed: (given, depth) => factored.factors.solved(given, counts[depth]),
      rest: this.restOf(values),
      scales: factored.scales,
      boundaries: large.map(nodesOf),
      components: space.components,
      ties: space.rigid,
      tied: (x) => outer.addProduct(new Float64Array(space.size), x),
    });
    return { system, loaded: (side) => this.restOf(values, side) };
  }

  /** With the known forces of one case, if `side` is given. */
  private restOf(near: SingleBlocks, side?: number): Rest {
    const { far, outer, sides, space, arena } = this;
    return (x, accuracy) => {
      const [whole, out] = [0, 1].map(() => new Float64Array(sides + MOST_SIDES));
      whole.set(x);
      if (side !== undefined) whole[sides + side] = 1;
      near.addProduct(out, whole);
      far.addProduct(out, whole, accuracy, arena);
      return outer.addProduct(out, whole).subarray(0, space.size);
    };
  }
}

function nodesOf({ corners }: Anchor): Node[] {
  return corners.flatMap(({ point, unknowns }) =>
    unknowns.map((unknown, component) => ({ point, component, unknown, weight: 1 })),
  );
}
