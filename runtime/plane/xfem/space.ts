// The unknowns of a cut mesh.
//
// Heaviside enrichment gives a function whose support a crack parts in two a second unknown. Here that is done in the
// equivalent form of one unknown for each connected part of the support, which also covers kinks, branches and
// neighbouring cracks. The unknowns of one node, edge or interior on one such part make a block.

import { following } from "../../geometry/mesh/triangulate.js";
import type { Point } from "../../geometry/vector.js";
import { DisjointSets } from "../../numerics/disjoint-sets.js";
import { append } from "../../numerics/maps.js";
import { type Lens, lensesOfModel } from "../lenses.js";
import type { Model } from "../model.js";
import { Law } from "./law.js";
import type { Pieces } from "./pieces.js";
import { type Enrichment, Shapes } from "./shapes.js";
import { TipFunctions } from "./tip-functions.js";
import type { Zone } from "./zone.js";

/** A piece has three corners, three edges and an interior. */
const SLOTS = 7;
const NONE: readonly never[] = [];

export class Space {
  readonly law: Law;
  readonly lenses: readonly Lens[];
  /** The first unknown of each block, and lastly their number. Within a block, the components of a function adjoin. */
  readonly starts: Int32Array;
  /** Of each piece, in the order of its shapes. */
  readonly blocks: number[][] = [];
  /** For each zone. */
  readonly functions: readonly TipFunctions[];
  private readonly enrichments = new Map<number, Enrichment[]>();
  private readonly shapes: Shapes;

  constructor(
    readonly model: Model,
    readonly pieces: Pieces,
    readonly zones: readonly Zone[],
    readonly order: number,
  ) {
    this.law = new Law(model);
    this.lenses = lensesOfModel(model);
    this.shapes = new Shapes(pieces.mesh, order);
    this.functions = zones.map(({ frame }) => new TipFunctions(model.medium, frame));
    const zonesAt = new Map<number, number[]>();
    zones.forEach(({ enriched }, k) => {
      for (const node of enriched) append(zonesAt, node, k);
    });

    const parts = connectedParts(pieces);
    const numbers = new Int32Array(SLOTS * pieces.count).fill(-1);
    const starts = [0];
    const slots = order > 2 ? SLOTS : 3 * order;
    const perTip = this.functions.at(0)?.count ?? 0;
    for (let piece = 0; piece < pieces.count; piece++) {
      const first = 3 * pieces.cellOf(piece);
      const blocks: number[] = [];
      for (let slot = 0; slot < slots; slot++) {
        const tips = slot < 3 ? (zonesAt.get(pieces.mesh.triangles[first + slot]) ?? NONE) : NONE;
        if (tips.length > 0 && !this.enrichments.has(piece)) this.enrich(piece);
        const part = parts.find(SLOTS * piece + slot);
        if (numbers[part] < 0) {
          const count = slot < 3 ? 1 + perTip * tips.length : slot < 6 ? order - 1 : ((order - 1) * (order - 2)) / 2;
          numbers[part] = starts.push(starts[starts.length - 1] + this.law.n * count) - 2;
        }
        blocks.push(numbers[part]);
      }
      this.blocks.push(blocks);
    }
    this.starts = Int32Array.from(starts);
  }

  get size(): number {
    return this.starts[this.starts.length - 1];
  }

  /** They are good until the next call. */
  shapesOn(piece: number): Shapes {
    this.shapes.moveTo(this.pieces.cellOf(piece), this.enrichments.get(piece) ?? NONE);
    return this.shapes;
  }

  /** The tips whose functions a piece has. */
  tipsOn(piece: number): readonly Point[] {
    return this.enrichments.get(piece)?.map(({ functions }) => functions.frame.point) ?? NONE;
  }

  /** Those of a piece, in the order of its shapes. */
  unknownsOf(piece: number): number[] {
    const unknowns: number[] = [];
    for (const block of this.blocks[piece])
      for (let unknown = this.starts[block]; unknown < this.starts[block + 1]; unknown++) unknowns.push(unknown);
    return unknowns;
  }

  private enrich(piece: number): void {
    const first = 3 * this.pieces.cellOf(piece);
    const nodes = [...this.pieces.mesh.triangles.subarray(first, first + 3)];
    const enrichments = this.zones.flatMap((zone, k) => {
      const bearings = nodes.map((node) => (zone.enriched.has(node) ? zone.bearingOf(node, piece) : undefined));
      return bearings.some((bearing) => bearing !== undefined) ? [{ functions: this.functions[k], bearings }] : [];
    });
    this.enrichments.set(piece, enrichments);
  }
}

/** Joins the slots of pieces that meet along an edge or a seam, and so have no crack between them. */
function connectedParts(pieces: Pieces): DisjointSets {
  const parts = new DisjointSets(SLOTS * pieces.count);
  pieces.mesh.halfedges.forEach((other, e) => {
    if (other < e) return;
    const [near, far] = [pieces.along(e), pieces.along(other)];
    for (let k = 0; k < near.length; k++) {
      const a = SLOTS * near[k];
      const b = SLOTS * far[far.length - 1 - k];
      parts.join(a + (e % 3), b + (following(other) % 3));
      parts.join(a + (following(e) % 3), b + (other % 3));
      parts.join(a + 3 + (e % 3), b + 3 + (other % 3));
    }
  });
  for (const [a, b] of pieces.atTips.values())
    for (let slot = 0; slot < SLOTS; slot++) parts.join(SLOTS * a + slot, SLOTS * b + slot);
  return parts;
}
