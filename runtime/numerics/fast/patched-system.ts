// Joins factored patches and the rest of their matrix into a system that can be iterated.

import type { Patch } from "./patches.js";
import { Schwarz } from "./schwarz.js";
import { type Node, SmoothModes } from "./smooth-modes.js";
import { type Blocks, OVERLAPPING, type Rest, SplitSystem } from "./split-system.js";

export interface Patched {
  readonly patches: readonly Patch[];
  /** Of the unknowns, by depth. */
  readonly counts: readonly number[];
  /** The sum of all patches' solutions. */
  readonly summed: Blocks;
  readonly rest: Rest;
  /** The roots of the diagonal entries. Those of the ties are filled in. */
  readonly scales: Float64Array;
  /** The closed ones that are cut into patches. */
  readonly boundaries: readonly (readonly Node[])[];
  readonly components: number;
  /** The unknowns that no patch has, and the product of the part of the matrix which has their columns. */
  readonly ties: readonly number[];
  readonly tied: (x: Float64Array) => Float64Array;
}

export function systemOf(patched: Patched): SplitSystem {
  const { patches, counts, summed, rest, scales, boundaries, components, ties, tied } = patched;
  const size = scales.length;
  const schwarz = new Schwarz(
    patches,
    counts,
    summed,
    new SmoothModes(boundaries, components, size, (x) => rest(x, OVERLAPPING)),
    ties.map((unknown) => ({ unknown, column: tied(new Float64Array(size).with(unknown, 1)) })),
  );
  return new SplitSystem(schwarz.solve, rest, schwarz.completed(scales), schwarz.overlap);
}
