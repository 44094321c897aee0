// The square root of a small matrix. It is wanted hundreds of times from cold, where flat arrays are several times quicker
// than ml-matrix's.

import { Matrix } from "ml-matrix";

/** The principal root, by Denman and Beavers's iteration. */
export function squareRootOf(matrix: Matrix): Matrix {
  const n = matrix.rows;
  const root = Float64Array.from(matrix.to1DArray());
  const reciprocal = new Float64Array(n * n);
  for (let i = 0; i < n; i++) reciprocal[i * n + i] = 1;
  for (let step = 0, change = 1, size = 1; step < 50 && change > 1e-16 * size; step++) {
    const ofRoot = inverted(root.slice(), n);
    const ofReciprocal = inverted(reciprocal.slice(), n);
    change = size = 0;
    for (let k = 0; k < root.length; k++) {
      const half = (ofReciprocal[k] - root[k]) / 2;
      root[k] += half;
      reciprocal[k] = (reciprocal[k] + ofRoot[k]) / 2;
      change += half * half;
      size += root[k] * root[k];
    }
  }
  return Matrix.from1DArray(n, n, root);
}

/** In place, by Gauss and Jordan's elimination with row pivots. */
function inverted(a: Float64Array, n: number): Float64Array {
  const pivots = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
    pivots[k] = best;
    swap(a, k * n, best * n, 1, n);
    const scale = 1 / a[k * n + k];
    a[k * n + k] = 1;
    for (let j = 0; j < n; j++) a[k * n + j] *= scale;
    for (let i = 0; i < n; i++) {
      if (i === k) continue;
      const factor = a[i * n + k];
      a[i * n + k] = 0;
      for (let j = 0; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
    }
  }
  for (let k = n - 1; k >= 0; k--) swap(a, k, pivots[k], n, n);
  return a;
}

function swap(a: Float64Array, first: number, second: number, stride: number, count: number): void {
  for (let j = 0; first !== second && j < count * stride; j += stride) {
    const kept = a[first + j];
    a[first + j] = a[second + j];
    a[second + j] = kept;
  }
}
