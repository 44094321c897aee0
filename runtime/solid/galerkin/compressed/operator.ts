// The equations of ../equations.ts without their dense matrix: the factored patches, and the rest.
//
// An island's own equations are in its factors alone. All others are in the rest: the near field, the far field and the
// local terms.

import type { Arena } from "../../../numerics/arena.js";
import { total } from "../../../numerics/arrays.js";
import { bundlesOf, islandsOf, type Patch } from "../../../numerics/fast/patches.js";
import { Schwarz, tiesOf } from "../../../numerics/fast/schwarz.js";
import { SingleBlocks } from "../../../numerics/fast/singles.js";
import { SmoothModes } from "../../../numerics/fast/smooth-modes.js";
import { OVERLAPPING, type Rest, SplitSystem } from "../../../numerics/fast/split-system.js";
import { Triplets } from "../../../numerics/fast/triplets.js";
import { MOST_SIDES, SharedMatrix } from "../../../numerics/shared-lu.js";
import { addSprings, type Anchor, anchorsOf } from "../anchors.js";
import type { Space } from "../space.js";
import { blockOf, factorsOf } from "./factors.js";
import { FarField } from "./far-field.js";
import { NearField } from "./near-field.js";
import { enter, Strips } from "./strips.js";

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

  /** `job` and `felt` are those of the space's image. */
  constructor(
    private readonly space: Space,
    private readonly patches: readonly Patch[],
    job: number,
    felt: number,
    private readonly arena: Arena,
  ) {
    this.sides = SharedMatrix.padded(space.size);
    this.loads = Array.from({ length: MOST_SIDES }, () => new Float64Array(space.size));
    this.islands = islandsOf(patches, space.size);
    const isolated = new Set(patches.flatMap(({ isIsland, elements }) => (isIsland ? elements : [])));
    this.far = new FarField(space, bundlesOf(patches), job, felt);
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
    const { space, patches, arena, islands, outer, sides } = this;
    const { size, components } = space;
    const diagonal = new Float64Array(sides + MOST_SIDES);
    const near = this.near.integrated(arena, diagonal, (share) => {
      onWork("integrating", share);
    });
    const anchors = anchorsOf(space);
    const large = anchors.filter(({ unknowns }) => islands[unknowns[0]] < 0);
    for (const anchor of large)
      addSprings({ add: this.add.bind(this), diagonal: (unknown) => diagonal[unknown] }, anchor);
    const factored = factorsOf(patches, size, arena, this.filler(near, anchors), (share) => {
      onWork("factoring", share);
    });
    if (!factored) return undefined;

    const rest = (x: Float64Array, accuracy: number, side?: number): Float64Array => {
      const [whole, out] = [0, 1].map(() => new Float64Array(diagonal.length));
      whole.set(x);
      if (side !== undefined) whole[sides + side] = 1;
      near.addProduct(out, whole);
      this.far.addProduct(out, whole, accuracy, arena);
      return outer.addProduct(out, whole).subarray(0, size);
    };
    const nodes = large.map(({ corners }) =>
      corners.flatMap(({ point, unknowns }) =>
        unknowns.map((unknown, component) => ({ point, component, unknown, weight: 1 })),
      ),
    );
    const counts = space.counts.toReversed();
    const schwarz = new Schwarz(
      patches,
      counts,
      (loads, depth) => factored.factors.solved(loads, counts[depth]),
      new SmoothModes(nodes, components, size, (x) => rest(x, OVERLAPPING)),
      tiesOf(space.rigid, size, (x) => outer.addProduct(new Float64Array(size), x)),
    );
    return {
      system: new SplitSystem(schwarz.solve, rest, schwarz.completed(factored.scales), schwarz.overlap),
      loaded: (side) => (x, accuracy) => rest(x, accuracy, side),
    };
  }

  /** Returns what gives a patch its matrix. An island also adds the work of its known forces to the loads. */
  private filler(
    near: SingleBlocks,
    anchors: readonly Anchor[],
  ): (patch: Patch, matrix: SharedMatrix, room: Arena) => void {
    const { sides, space } = this;
    const places = new Int32Array(sides + MOST_SIDES).fill(-1);
    const [inner, outer] = [this.inner, this.outer].map((terms) => terms.byRow(space.size));
    return (patch, matrix, room) => {
      const { unknowns, isIsland } = patch;
      unknowns.forEach((unknown, i) => (places[unknown] = i));
      for (let side = 0; side < MOST_SIDES; side++) places[sides + side] = isIsland ? matrix.sides + side : -1;
      this.addPairs(patch, matrix, places, near, room);
      for (const [i, unknown] of unknowns.entries()) {
        (isIsland ? inner : outer)(unknown, (column, value) => {
          if (places[column] >= 0) matrix.add(i, places[column], value);
        });
      }
      for (const anchor of anchors.filter((own) => isIsland && places[own.unknowns[0]] >= 0))
        addSprings(matrix, { ...anchor, unknowns: anchor.unknowns.map((unknown) => places[unknown]) });
      for (const [side, loads] of this.loads.entries())
        matrix.side(side).forEach((work, i) => (loads[unknowns[i]] -= work));
      for (const unknown of unknowns) places[unknown] = -1;
    };
  }

  /** The integrals over all pairs of a patch's elements. Outside an island, the near field has those that cost most. */
  private addPairs(
    { elements, isIsland }: Patch,
    matrix: SharedMatrix,
    places: Int32Array,
    near: SingleBlocks,
    room: Arena,
  ): void {
    const strips = elements.map((e) => {
      const known = new Set(this.near.strips[e].sources);
      return this.strips.stripOf(
        e,
        elements.filter((source) => !known.has(source)),
      );
    });
    this.strips.integrate(strips, room, (k, values) => {
      enter(matrix, places, strips[k], values);
    });
    for (const e of isIsland ? [] : elements) enter(matrix, places, near.blocks[e], near.blocks[e].values);
  }
}
