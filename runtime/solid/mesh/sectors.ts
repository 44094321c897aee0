// The material round each vertex and edge of a mesh. A crack parts it into sectors, each with a displacement of its own.

import { DisjointSets } from "../../numerics/disjoint-sets.js";
import { isCrack } from "../geometry/part.js";
import { edgesOf, type Mesh } from "./mesh.js";

/** A cell has slots for its corners, then for its sides, and then for its inside. */
export const SIDES = 4;
export const INSIDE = 8;
const SLOTS = 9;

export class Sectors {
  /** Cells and their backs, joined wherever material runs on from one to the next. */
  readonly shells: DisjointSets;
  /** The cells of the boundary, joined along their edges. */
  readonly surfaces: DisjointSets;
  private readonly sets: DisjointSets;
  private readonly bounded = new Set<number>();

  /** A crack that is `sealed` parts nothing. */
  constructor(
    private readonly mesh: Mesh,
    sealed: readonly string[] = [],
  ) {
    const { cells } = mesh;
    const sets = (this.sets = new DisjointSets(2 * SLOTS * cells.length));
    this.shells = new DisjointSets(2 * cells.length);
    this.surfaces = new DisjointSets(cells.length);
    const names = new Set(sealed);
    cells.forEach(({ corners, patch }, cell) => {
      for (let slot = 0; slot < SLOTS && names.has(patch.owner.name); slot++)
        sets.join(SLOTS * 2 * cell + slot, SLOTS * (2 * cell + 1) + slot);
      for (const face of corners[0] === corners[3] ? [2 * cell, 2 * cell + 1] : [])
        sets.join(SLOTS * face, SLOTS * face + 3);
    });
    for (const halves of edgesOf(cells)) {
      // Face 2c has the material behind cell c, and 2c + 1 that ahead of a crack. Two that bound the same run opposite ways.
      const faces = halves.flatMap((half) =>
        (isCrack(cells[half.cell].patch) ? [0, 1] : [0]).map((ahead) => ({
          ...half,
          face: 2 * half.cell + ahead,
          start: ahead ? half.to : half.from,
        })),
      );
      const bounding = faces.filter(({ cell }) => !isCrack(cells[cell].patch));
      if (bounding.length > 0) this.surfaces.join(bounding[0].cell, bounding[1].cell);
      for (const a of faces) {
        const isPartner = (b: typeof a): boolean =>
          a.start !== b.start &&
          (halves.length === 1 ||
            (a.cell !== b.cell && (halves.length === 2 || bounding.includes(a) !== bounding.includes(b))));
        const b = faces.find(isPartner) ?? a;
        this.shells.join(a.face, b.face);
        sets.join(SLOTS * a.face + SIDES + a.index, SLOTS * b.face + SIDES + b.index);
        sets.join(SLOTS * a.face + a.index, SLOTS * b.face + (a.from === b.from ? b.index : (b.index + 1) % 4));
        sets.join(
          SLOTS * a.face + ((a.index + 1) % 4),
          SLOTS * b.face + (a.to === b.from ? b.index : (b.index + 1) % 4),
        );
      }
    }
    cells.forEach(({ patch }, cell) => {
      for (let slot = 0; slot < SLOTS && !isCrack(patch); slot++) this.bounded.add(sets.find(2 * SLOTS * cell + slot));
    });
  }

  /** The jump at a slot, as sectors with their signs. Off the boundary, that ahead of a crack is the datum. */
  jumpAt(cell: number, slot: number): [sector: number, sign: number][] {
    const [behind, ahead] = [0, 1].map((side) => this.sets.find(SLOTS * (2 * cell + side) + slot));
    if (behind === ahead) return [];
    const isOpen = isCrack(this.mesh.cells[cell].patch) && this.bounded.has(ahead);
    return isOpen
      ? [
          [behind, 1],
          [ahead, -1],
        ]
      : [[behind, 1]];
  }
}
