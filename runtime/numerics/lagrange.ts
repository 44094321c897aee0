/** Lagrange's polynomials through some distinct nodes, with their derivatives. */
export class Lagrange {
  /** Where `evaluate` writes. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly scales: Float64Array;

  constructor(readonly nodes: Float64Array) {
    this.scales = nodes.map((own, k) =>
      nodes.reduce((scale, other, j) => (j === k ? scale : scale / (own - other)), 1),
    );
    [this.values, this.slopes] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  }

  evaluate(xi: number): void {
    this.write(xi, this.values, this.slopes, 0);
  }

  /** Writes each node's polynomial and its derivative, from `offset` on. Nothing is divided, so xi may be a node. */
  write(xi: number, values: Float64Array, slopes: Float64Array, offset: number): void {
    const { nodes, scales } = this;
    for (let k = 0, product = 1, slope = 0; k < nodes.length; k++) {
      values[offset + k] = product * scales[k];
      slopes[offset + k] = slope * scales[k];
      slope = slope * (xi - nodes[k]) + product;
      product *= xi - nodes[k];
    }
    for (let k = nodes.length - 1, product = 1, slope = 0; k >= 0; k--) {
      slopes[offset + k] = slopes[offset + k] * product + values[offset + k] * slope;
      values[offset + k] *= product;
      slope = slope * (xi - nodes[k]) + product;
      product *= xi - nodes[k];
    }
  }
}
