// Factors the equations of each patch, and keeps them in single precision.

import type { Arena } from "../../../numerics/arena.js";
import type { Patch } from "../../../numerics/fast/patches.js";
import { type Block, SingleBlocks } from "../../../numerics/fast/singles.js";
import { SharedMatrix } from "../../../numerics/shared-lu.js";

export function blockOf({ unknowns }: Patch): Block {
  return { rows: unknowns, columns: unknowns };
}

/**
 * With the roots of the diagonal entries. `fill` gives a patch its matrix, and may use the room that it is given.
 * Nothing if a pivot has the wrong sign.
 */
export function factorsOf(
  patches: readonly Patch[],
  size: number,
  arena: Arena,
  fill: (patch: Patch, matrix: SharedMatrix, room: Arena) => void,
  onShare: (share: number) => void,
): { factors: SingleBlocks; scales: Float64Array } | undefined {
  const [factors, scales] = [new SingleBlocks(arena, patches.map(blockOf), size), new Float64Array(size)];
  for (const [p, patch] of patches.entries()) {
    onShare(p / patches.length);
    const [room, { unknowns }] = [arena.beyond(), patch];
    const matrix = new SharedMatrix(room.crew, room.room(SharedMatrix.bytesOf(unknowns.length)), unknowns.length);
    fill(patch, matrix, room);
    const diagonal = unknowns.map((_, i) => matrix.diagonal(i));
    matrix.factor();
    if (!diagonal.every((entry, i) => entry * matrix.diagonal(i) > 0)) return undefined;
    unknowns.forEach((unknown, i) => (scales[unknown] = Math.sqrt(Math.abs(diagonal[i]))));
    matrix.copyTo(factors.blocks[p].values);
  }
  return { factors, scales };
}
