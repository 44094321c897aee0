// What a unit source of heat does to the whole space.
//
// In Fourier's space its temperature is t = 1 / (z k z). With b the state of one degree, the displacement has the gradient
// h = -z G (b z) t, and the state S = b t + E h has no divergence, so it is the curl of a stress function whose gradient is
// -z (z x S). Each gradient is even and of degree -2, so in real space it is its mean round a great circle, over 4 pi r.

import { inner } from "../../numerics/arrays.js";
import { type Bulk, contracted, type Direction, frameRound, tractionOf } from "./bulk.js";
import { factor, substitute } from "./circle.js";

export interface Heating {
  readonly bulk: Bulk;
  readonly conductor: Bulk;
  /** b. */
  readonly state: readonly number[];
}

/** Along each axis, the derivatives of the stress function's 3n entries and then of the displacement. `count` points take them. */
export function heatGradients({ bulk, conductor, state }: Heating, point: Direction, count: number): Float64Array[] {
  const n = bulk.axes.length;
  const r = Math.hypot(...point);
  const [a, b] = frameRound(point.map((part) => part / r));
  const gradients = [0, 1, 2].map(() => new Float64Array(4 * n));
  const [slope, own] = [new Float64Array(3 * n), new Float64Array(4 * n)];
  for (let k = 0; k < count; k++) {
    const [cos, sin] = [Math.cos((Math.PI * k) / count), Math.sin((Math.PI * k) / count)];
    const z = a.map((part, i) => cos * part + sin * b[i]);
    const moved = substitute(factor(contracted(bulk, z, z), n), n, Float64Array.from(tractionOf(state, z)));
    for (let i = 0; i < 3 * n; i++) slope[i] = z[i % 3] * moved[Math.floor(i / 3)];
    const left = state.map((entry, i) => entry - inner(bulk.stiffness[i], slope));
    for (let i = 0; i < 3 * n; i++) {
      const [first, p, q] = [i - (i % 3), (i + 1) % 3, (i + 2) % 3];
      own[i] = z[p] * left[first + q] - z[q] * left[first + p];
    }
    own.set(moved, 3 * n);
    const weight = -1 / (4 * Math.PI * r * count * contracted(conductor, z, z)[0]);
    for (let j = 0; j < 3; j++) for (let i = 0; i < 4 * n; i++) gradients[j][i] += weight * z[j] * own[i];
  }
  return gradients;
}
