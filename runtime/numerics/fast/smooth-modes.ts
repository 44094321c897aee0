// The smoothest modes of each large closed boundary: polynomials, taken at its nodes. No patch sees how soft they are, so their
// own equations are solved beside those of the patches.

import { Matrix, pseudoInverse } from "ml-matrix";
import { added } from "../arrays.js";
import { applied } from "../tables.js";
import { middleOf } from "./cluster-tree.js";
import { Triplets } from "./triplets.js";

/** An unknown is `weight` times one component of a mode at a point. */
export interface Node {
  readonly point: readonly number[];
  readonly component: number;
  readonly unknown: number;
  readonly weight: number;
}

/** Up to cubics in a plane, and quadratics in space. */
const MONOMIALS = 10;

function monomialsAt(point: readonly number[]): number[] {
  const [x, y, z] = point;
  const more = point.length === 2 ? [x ** 3, x * x * y, x * y * y, y ** 3] : [z, x * z, y * z, z * z];
  return [1, x, y, x * x, x * y, y * y, ...more];
}

export class SmoothModes {
  /** From the amounts, [boundary][monomial][component], to the unknowns. */
  private readonly shapes = new Triplets();
  private readonly count: number;
  /** By boundary. */
  private readonly inverses: readonly (readonly number[])[][];

  /** `product` is that of the whole matrix. The boundaries are taken as if they did not feel each other. */
  constructor(
    boundaries: readonly (readonly Node[])[],
    components: number,
    size: number,
    product: (x: Float64Array) => Float64Array,
  ) {
    const count = (this.count = components * MONOMIALS);
    for (const [b, nodes] of boundaries.entries()) {
      const middle = middleOf(nodes.map(({ point }) => point));
      for (const { point, component, unknown, weight } of new Map(nodes.map((node) => [node.unknown, node])).values())
        for (const [k, value] of monomialsAt(added(point, middle, -1)).entries())
          this.shapes.add(unknown, b * count + k * components + component, weight * value);
    }
    const zeros = (): Float64Array => new Float64Array(count * boundaries.length);
    const columns = Array.from({ length: boundaries.length > 0 ? count : 0 }, (_, mode) => {
      const x = this.shapes.addProduct(
        new Float64Array(size),
        zeros().map((__, k) => Number(k % count === mode)),
      );
      return this.shapes.addTransposedProduct(zeros(), product(x));
    });
    this.inverses = boundaries.map((_, b) => {
      const own = new Matrix(columns.map((column) => [...column.subarray(b * count, (b + 1) * count)])).transpose();
      const sizes = own.diag().map((entry) => (entry === 0 ? 0 : Math.abs(entry) ** -0.5));
      const scaled = (matrix: Matrix): Matrix => matrix.mulRowVector(sizes).mulColumnVector(sizes);
      // On a circle or a sphere, some sums of the monomials vanish.
      return scaled(pseudoInverse(scaled(own), 1e-10)).to2DArray();
    });
  }

  /** Adds their answer to some loads. */
  addAnswer(sum: Float64Array, loads: Float64Array): Float64Array {
    const { shapes, count, inverses } = this;
    const works = shapes.addTransposedProduct(new Float64Array(count * inverses.length), loads);
    const amounts = inverses.flatMap((inverse, b) => applied(inverse, [...works.subarray(b * count, (b + 1) * count)]));
    return shapes.addProduct(sum, Float64Array.from(amounts));
  }
}
