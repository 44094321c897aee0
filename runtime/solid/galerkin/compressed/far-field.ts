// What far elements put into each other's equations, by ../far.simd.ts.

import type { Arena } from "../../../numerics/arena.js";
import { Boxes } from "../../../numerics/fast/boxes.js";
import { type Bunch, Grids } from "../../../numerics/fast/grids.js";
import { bundlesOf, type Patch } from "../../../numerics/fast/patches.js";
import { Triplets } from "../../../numerics/fast/triplets.js";
import { evenGrid } from "../../../numerics/roots.js";
import type { Image } from "../image.js";
import type { Space } from "../space.js";
import { fullCountOf } from "../writer.js";

/** In an isotropic solid, the gap between far clusters over the larger radius. The test rule is then good for both. */
const APART = 0.8;
/** A finer one would be lost in the near field's single precision. */
const FINEST = 1e-8;
/** Up to this accuracy, an isotropic solid's sums are in single precision, which is four times as quick. */
const SINGLE = 1e-5;

export class FarField {
  readonly boxes: Boxes;
  private readonly bunches: readonly Bunch[];
  /** From unknowns to coefficients. */
  private readonly spread = new Triplets();
  /**
   * A boundary that is cut into patches bends with little energy, against which the error of a cluster counts as its size does.
   * So there the accuracy goes inversely as the root of a cluster's elements. That costs little, since large clusters are few.
   */
  private readonly grading: number;
  private laid?: { readonly accuracy: number; readonly grids: Grids; readonly coefficients: Float64Array };

  /** It leaves out the pairs within each island. `job` is that of the space's image. */
  constructor(
    private readonly space: Space,
    patches: readonly Patch[],
    private readonly job: number,
    private readonly image: Image,
  ) {
    const { elements, components: n } = space;
    this.grading = patches.every(({ isIsland }) => isIsland) ? 0 : 0.5;
    const outlines = elements.map(({ cell: { map } }) => {
      const shares = evenGrid(map.isCurved ? 4 : 1);
      return shares.flatMap((u) => shares.map((v) => map.place(u, v)));
    });
    this.boxes = new Boxes(outlines, bundlesOf(patches), APART / image.felt);
    this.bunches = elements.map(({ shape, hasForces }) => ({
      count: fullCountOf(shape.modes.map(({ inU }) => inU)) * fullCountOf(shape.inV),
      isMarked: hasForces,
    }));
    for (const { terms, offset } of elements)
      for (const { mode, column, unknown, weight } of terms)
        this.spread.add(offset + 2 * n * mode + column, unknown, weight);
  }

  /** It keeps the room beyond `arena` from call to call. */
  addProduct(out: Float64Array, x: Float64Array, accuracy: number, arena: Arena): void {
    const wanted = Math.max(accuracy, FINEST);
    if (this.laid?.accuracy !== wanted) this.laid = { accuracy: wanted, ...this.layOut(arena.beyond(), wanted) };
    const { grids, coefficients } = this.laid;
    this.spread.addProduct(coefficients.fill(0), x);
    grids.apply("emit", this.isCoarse(wanted) ? ["pack", "interact"] : ["interact"], "collect");
    this.spread.addTransposedProduct(out, coefficients);
  }

  private isCoarse(accuracy: number): boolean {
    return accuracy >= SINGLE && !this.image.isTabulated;
  }

  private layOut(arena: Arena, accuracy: number): { grids: Grids; coefficients: Float64Array } {
    const { space, bunches } = this;
    const strengths = (bunches.some(({ isMarked }) => isMarked) ? 7 : 3) * space.components;
    const at = arena.room(8 * space.length);
    const accuracyOf = (elements: number): number => Math.max(accuracy / elements ** this.grading, FINEST);
    const width = strengths + (strengths % 2);
    const grids = new Grids(arena, this.boxes, bunches, width, accuracyOf, this.image.felt, [
      this.job,
      at,
      Number(this.isCoarse(accuracy)),
    ]);
    return { grids, coefficients: arena.doublesAt(at, space.length) };
  }
}
