/** Coefficients of ascending powers. */
export type Polynomial = readonly number[];

export function productOf(a: Polynomial, b: Polynomial): number[] {
  const result = new Array<number>(a.length + b.length - 1).fill(0);
  for (const [i, x] of a.entries()) for (const [j, y] of b.entries()) result[i + j] += x * y;
  return result;
}

/** The weights that give, from values at distinct nodes, the value at x of the polynomial through them. */
export function lagrangeWeights(nodes: readonly number[], x: number): number[] {
  return nodes.map((own, i) =>
    nodes.reduce((product, other, j) => (j === i ? product : (product * (x - other)) / (own - other)), 1),
  );
}

export function horner(polynomial: Polynomial, x: number): number {
  let sum = 0;
  for (let k = polynomial.length - 1; k >= 0; k--) sum = sum * x + polynomial[k];
  return sum;
}
