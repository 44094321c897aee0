// The nodes of a discontinuous element, and the polynomials through them. An element's coordinate xi runs from 0 to 1.

import { Lagrange } from "../../numerics/lagrange.js";
import { gauss } from "../../numerics/legendre.js";

/** Those of Sáez, Gallego and Domínguez: three quarters of the way from the middle to each end. */
const QUADRATIC_NODES = [1 / 8, 1 / 2, 7 / 8];

export class Shape extends Lagrange {
  /** The integral of each node's polynomial. */
  readonly weights: Float64Array;
  /** The polynomials at xi = 0 and at xi = 1. */
  readonly ends: readonly Float64Array[];

  constructor(nodes: Float64Array) {
    super(nodes);
    this.ends = [0, 1].map((xi) => this.at(xi).values);
    const rule = gauss(nodes.length);
    const values = [...rule.nodes].map((xi) => this.at(xi).values);
    this.weights = nodes.map((_, k) => rule.weights.reduce((sum, weight, g) => sum + weight * values[g][k], 0));
  }

  at(xi: number): { values: Float64Array; slopes: Float64Array } {
    const [values, slopes] = [new Float64Array(this.nodes.length), new Float64Array(this.nodes.length)];
    this.write(xi, values, slopes, 0);
    return { values, slopes };
  }
}

const shapes: (Shape | undefined)[] = [];

export function shapeOf(order: number): Shape {
  return (shapes[order] ??= new Shape(order === 2 ? Float64Array.from(QUADRATIC_NODES) : gauss(order + 1).nodes));
}

/** The sum of some vectors, each times its share. */
export function blend(vectors: readonly ArrayLike<number>[], shares: ArrayLike<number>, offset: number = 0): number[] {
  const sum = new Array<number>(vectors[0].length).fill(0);
  for (let k = 0; k < vectors.length; k++) {
    for (let i = 0; i < sum.length; i++) sum[i] += shares[offset + k] * vectors[k][i];
  }
  return sum;
}
