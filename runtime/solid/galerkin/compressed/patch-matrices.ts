// The matrix of each patch: the integrals over all pairs of its elements, its local terms and its springs.

import type { Arena } from "../../../numerics/arena.js";
import type { Patch } from "../../../numerics/fast/patches.js";
import type { Block, SingleBlocks } from "../../../numerics/fast/singles.js";
import type { Triplets } from "../../../numerics/fast/triplets.js";
import { inFours } from "../../../numerics/fast/vectors.js";
import { MOST_SIDES, type SharedMatrix } from "../../../numerics/shared-lu.js";
import { addSprings, type Anchor } from "../anchors.js";
import type { NearField } from "./near-field.js";
import type { Strips } from "./strips.js";

/** A patch that is no island only steers the iteration, so its far pairs need only this share of the digits. */
const ROUGH = 0.45;

export interface Parts {
  readonly strips: Strips;
  readonly near: NearField;
  /** What `near` has integrated. */
  readonly values: SingleBlocks;
  /** The local terms within islands, and the others. */
  readonly inner: Triplets;
  readonly outer: Triplets;
  /** Those of the islands, by their first unknown. */
  readonly anchors: ReadonlyMap<number, Anchor>;
  /** By case. An island adds the work of its known forces. */
  readonly loads: readonly Float64Array[];
}

export class PatchMatrices {
  /** By unknown and right-hand side: its column in the matrix that is being filled, or -1. */
  private readonly places: Int32Array;
  private readonly inner: ReturnType<Triplets["byRow"]>;
  private readonly outer: ReturnType<Triplets["byRow"]>;

  constructor(
    private readonly parts: Parts,
    size: number,
  ) {
    this.places = new Int32Array(inFours(size) + MOST_SIDES).fill(-1);
    [this.inner, this.outer] = [parts.inner.byRow(size), parts.outer.byRow(size)];
  }

  readonly fill = (patch: Patch, matrix: SharedMatrix, room: Arena): void => {
    const [{ places, parts }, { unknowns, isIsland }] = [this, patch];
    unknowns.forEach((unknown, i) => (places[unknown] = i));
    for (let side = 0; side < MOST_SIDES; side++)
      places[places.length - MOST_SIDES + side] = isIsland ? matrix.sides + side : -1;
    this.addPairs(patch, matrix, room);
    for (const [i, unknown] of unknowns.entries()) {
      (isIsland ? this.inner : this.outer)(unknown, (column, value) => {
        if (places[column] >= 0) matrix.add(i, places[column], value);
      });
    }
    for (const anchor of unknowns.flatMap((unknown) => parts.anchors.get(unknown) ?? []))
      addSprings(matrix, { ...anchor, unknowns: anchor.unknowns.map((unknown) => places[unknown]) });
    for (const [side, loads] of parts.loads.entries())
      matrix.side(side).forEach((work, i) => (loads[unknowns[i]] -= work));
    for (const unknown of unknowns) places[unknown] = -1;
  };

  /** Outside an island, the near field has the pairs that cost most. */
  private addPairs({ elements, isIsland }: Patch, matrix: SharedMatrix, room: Arena): void {
    const { strips, near, values } = this.parts;
    const missing = elements.map((e) => {
      const known = new Set(near.strips[e].sources);
      return strips.stripOf(
        e,
        elements.filter((source) => !known.has(source)),
      );
    });
    strips.integrate(missing, room, isIsland ? 1 : ROUGH, (k, own) => {
      this.enter(matrix, missing[k], own);
    });
    for (const e of isIsland ? [] : elements) this.enter(matrix, values.blocks[e], values.blocks[e].values);
  }

  private enter(matrix: SharedMatrix, { rows, columns, mirror }: Block, values: Float32Array | Float64Array): void {
    const [{ places }, width] = [this, values.length / rows.length];
    const kept: number[] = [];
    for (let j = 0; j < columns.length; j++) if (places[columns[j]] >= 0) kept.push(j);
    for (let i = 0; i < rows.length; i++) {
      const row = places[rows[i]];
      if (row < 0) continue;
      const end = mirror && i >= mirror.firstRow ? mirror.endColumn : 0;
      for (const j of kept) {
        const column = places[columns[j]];
        if (row < matrix.size) matrix.add(row, column, values[i * width + j]);
        if (j < end) matrix.add(column, row, values[i * width + j]);
      }
    }
  }
}
