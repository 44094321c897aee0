// Means of the inverse of K(z) = z E z round a great circle, by the trapezoidal rule.
//
// With e the circle's axis, the inverse at z + t e is G0 + t G1 + t^2 G2. Each term is found by solving with K, which stays
// accurate in a nearly incompressible solid, as multiplying by G0 would not.

import { addScaled } from "../../numerics/arrays.js";
import { type Bulk, contracted, type Frame } from "./bulk.js";

const FEWEST = 6;
const MOST = 2 ** 21;

/** The matrices of K(c a + s b + t e) for a frame (a, b, e), by the two of those that they multiply. */
type Pencil = Readonly<Record<"cc" | "cs" | "ss" | "ct" | "st" | "tt", Float64Array>>;

export function pencilOf(bulk: Bulk, [a, b, e]: Frame): Pencil {
  const n = bulk.axes.length;
  const doubled = (matrix: Float64Array): Float64Array =>
    matrix.map((entry, k) => entry + matrix[(k % n) * n + Math.floor(k / n)]);
  return {
    cc: contracted(bulk, a, a),
    cs: doubled(contracted(bulk, a, b)),
    ss: contracted(bulk, b, b),
    ct: doubled(contracted(bulk, a, e)),
    st: doubled(contracted(bulk, b, e)),
    tt: contracted(bulk, e, e),
  };
}

/** In place, as L D L'. K is quasi-definite, so it needs no pivots. */
export function factor(matrix: Float64Array, n: number): Float64Array {
  for (let k = 0; k < n; k++) {
    for (let i = k + 1; i < n; i++) {
      const share = matrix[k * n + i] / matrix[k * n + k];
      for (let j = i; j < n; j++) matrix[i * n + j] -= share * matrix[k * n + j];
      matrix[i * n + k] = share;
    }
  }
  return matrix;
}

/** In place, for every column of `sides`. */
export function substitute(factors: Float64Array, n: number, sides: Float64Array): Float64Array {
  const width = sides.length / n;
  for (let c = 0; c < width; c++) {
    for (let i = 1; i < n; i++)
      for (let k = 0; k < i; k++) sides[i * width + c] -= factors[i * n + k] * sides[k * width + c];
    for (let i = n - 1; i >= 0; i--) {
      let sum = sides[i * width + c];
      for (let k = i + 1; k < n; k++) sum -= factors[i * n + k] * sides[k * width + c];
      sides[i * width + c] = sum / factors[i * n + i];
    }
  }
  return sides;
}

function subtractProduct(target: Float64Array, a: Float64Array, b: Float64Array, n: number): Float64Array {
  for (let i = 0; i < n; i++)
    for (let k = 0; k < n; k++) for (let j = 0; j < n; j++) target[i * n + j] -= a[i * n + k] * b[k * n + j];
  return target;
}

/**
 * The means of c^2 G0, c s G0 and s^2 G0; from a `depth` of 1, of c G1 and s G1; and at 2, of c^2 G2, c s G2 and s^2 G2.
 * The points are doubled until that changes each by less than `change`, and the error is then about its square.
 */
export function circleMeans(bulk: Bulk, frame: Frame, depth: number, change: number): Means {
  const n = bulk.axes.length;
  const { cc, cs, ss, ct, st, tt } = pencilOf(bulk, frame);
  const sums = Array.from({ length: [3, 5, 8][depth] }, () => new Float64Array(n * n));
  const [K, F, G0, G1, G2] = Array.from({ length: 5 }, () => new Float64Array(n * n));
  const add = (angle: number): void => {
    const c = Math.cos(angle);
    const s = Math.sin(angle);
    for (let k = 0; k < n * n; k++) {
      K[k] = c * c * cc[k] + c * s * cs[k] + s * s * ss[k];
      F[k] = c * ct[k] + s * st[k];
      G0[k] = k % (n + 1) === 0 ? 1 : 0;
    }
    substitute(factor(K, n), n, G0);
    for (let k = 0; k < n * n; k++) {
      sums[0][k] += c * c * G0[k];
      sums[1][k] += c * s * G0[k];
      sums[2][k] += s * s * G0[k];
    }
    if (depth === 0) return;
    substitute(K, n, subtractProduct(G1.fill(0), F, G0, n));
    addScaled(sums[3], c, G1);
    addScaled(sums[4], s, G1);
    if (depth === 1) return;
    substitute(K, n, subtractProduct(subtractProduct(G2.fill(0), F, G1, n), tt, G0, n));
    addScaled(sums[5], c * c, G2);
    addScaled(sums[6], c * s, G2);
    addScaled(sums[7], s * s, G2);
  };
  // No symmetry of a material goes with this first angle, so none hides a wave.
  for (let k = 0; k < FEWEST; k++) add(0.3 + (Math.PI * k) / FEWEST);
  for (let count = FEWEST; ; count *= 2) {
    const before = sums.map((sum) => sum.slice());
    for (let k = 0; k < count; k++) add(0.3 + (Math.PI * (k + 0.5)) / count);
    let [moved, size] = [0, 0];
    for (let m = 0; m < sums.length; m++) {
      for (let k = 0; k < n * n; k++) {
        moved = Math.max(moved, Math.abs(sums[m][k] - 2 * before[m][k]));
        size = Math.max(size, Math.abs(sums[m][k]));
      }
    }
    const isSettled = moved <= change * size;
    if (isSettled || count > MOST)
      return { means: sums.map((sum) => sum.map((entry) => entry / (2 * count))), isSettled };
  }
}

export interface Means {
  readonly means: readonly Float64Array[];
  readonly isSettled: boolean;
}
