// What far elements put into each other's equations, by ../far.simd.ts.

import type { Arena } from "../../../numerics/arena.js";
import { Boxes } from "../../../numerics/fast/boxes.js";
import { type Bunch, Grids } from "../../../numerics/fast/grids.js";
import { bundlesOf, type Patch } from "../../../numerics/fast/patches.js";
import { Triplets } from "../../../numerics/fast/triplets.js";
import { evenGrid } from "../../../numerics/roots.js";
import type { Image } from "../image.js";
import type { Element, Space } from "../space.js";
import { fullCountOf } from "../writer.js";

/** In an isotropic solid, the gap between far clusters over the larger radius. The test rule is then good for both. */
const APART = 0.8;
/** A finer one would be lost in the near field's single precision. */
const FINEST = 1e-8;
/** Up to this accuracy, an isotropic solid's sums are in single precision, which is four times as quick. */
const SINGLE = 1e-5;
/** The marks of ../far.simd.ts. */
const [EXERTS, FEELS] = [1, 2];

interface Layout {
  readonly accuracy: number;
  readonly isLoaded: boolean;
  readonly grids: Grids;
  readonly interactions: readonly string[];
  readonly coefficients: Float64Array;
}

export class FarField {
  readonly boxes: Boxes;
  /** From unknowns to coefficients. */
  private readonly spread = new Triplets();
  /**
   * A boundary that is cut into patches bends with little energy, against which the error of a cluster counts as its size does.
   * So there the accuracy goes inversely as the root of a cluster's elements. That costs little, since large clusters are few.
   * The grids of a sharp kernel have nodes to spare already.
   */
  private readonly grading: number;
  private laid?: Layout;

  /** It leaves out the pairs within each island. `job` is that of the space's image. */
  constructor(
    private readonly space: Space,
    patches: readonly Patch[],
    private readonly job: number,
    private readonly image: Image,
  ) {
    const { elements, components: n } = space;
    this.grading = patches.every(({ isIsland }) => isIsland) ? 0 : 0.5 * image.felt ** 3;
    const outlines = elements.map(({ cell: { map } }) => {
      const shares = evenGrid(map.isCurved ? 4 : 1);
      return shares.flatMap((u) => shares.map((v) => map.place(u, v)));
    });
    this.boxes = new Boxes(outlines, bundlesOf(patches), APART / image.felt);
    for (const { terms, offset } of elements)
      for (const { mode, column, unknown, weight } of terms)
        this.spread.add(offset + 2 * n * mode + column, unknown, weight);
  }

  /** It keeps the room beyond `arena` from call to call. Known forces cost much, and act only if the right-hand sides of x say so. */
  addProduct(out: Float64Array, x: Float64Array, accuracy: number, arena: Arena): void {
    const [wanted, isLoaded] = [Math.max(accuracy, FINEST), x.subarray(this.space.size).some(Boolean)];
    if (this.laid?.accuracy !== wanted || this.laid.isLoaded !== isLoaded)
      this.laid = this.layOut(arena.beyond(), wanted, isLoaded);
    const { grids, interactions, coefficients } = this.laid;
    this.spread.addProduct(coefficients.fill(0), x);
    grids.apply("emit", interactions, "collect");
    this.spread.addTransposedProduct(out, coefficients);
  }

  private layOut(arena: Arena, accuracy: number, isLoaded: boolean): Layout {
    const { space, image } = this;
    const bunches = space.elements.map((element) => this.bunchOf(element, isLoaded));
    const strengths = (bunches.some(({ marks }) => marks > 0) ? 7 : 3) * space.components;
    const [at, isSingle] = [arena.room(8 * space.length), accuracy >= SINGLE && !image.isTabulated];
    const accuracyOf = (elements: number): number => Math.max(accuracy / elements ** this.grading, FINEST);
    const own = [this.job, at, Number(isSingle)];
    return {
      ...{ accuracy, isLoaded },
      grids: new Grids(arena, this.boxes, bunches, strengths + (strengths % 2), accuracyOf, image.felt, own),
      interactions: isSingle ? ["pack", "interact"] : ["interact"],
      coefficients: arena.doublesAt(at, space.length),
    };
  }

  private bunchOf({ shape, terms, hasForces }: Element, isLoaded: boolean): Bunch {
    const { components, size } = this.space;
    const isHeld = hasForces && terms.some(({ column, unknown }) => column >= components && unknown < size);
    return {
      count: fullCountOf(shape.modes.map(({ inU }) => inU)) * fullCountOf(shape.inV),
      marks: isHeld ? EXERTS | FEELS : hasForces && isLoaded ? EXERTS : 0,
    };
  }
}
