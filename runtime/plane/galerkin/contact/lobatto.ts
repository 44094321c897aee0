// The Gauss-Lobatto points of each kind of element. The jump at them fixes the whole jump, and forces at them stand for
// a traction as a quadrature rule does.

import { gauss } from "../../../numerics/legendre.js";
import { cached } from "../../../numerics/maps.js";
import { evenGrid, signChanges } from "../../../numerics/roots.js";
import { type Basis, TIP } from "../basis.js";

/** Jacobi's polynomial P^(1, beta) of 2t - 1, which is orthogonal under the weight (1 - t) t^beta. */
function jacobi(degree: number, beta: number, t: number): number {
  const x = 2 * t - 1;
  let previous = 0;
  let current = 1;
  for (let k = 1; k <= degree; k++) {
    const s = 2 * k + 1 + beta;
    const next = (s - 1) * (s * (s - 2) * x + 1 - beta * beta) * current - 2 * k * (k + beta - 1) * s * previous;
    previous = current;
    current = next / (2 * k * (k + 1 + beta) * (s - 2));
  }
  return current;
}

function zerosOf(degree: number, beta: number): number[] {
  const grid = evenGrid(3 * degree + 5).map((s) => Math.sin((Math.PI * s) / 2) ** 2);
  return signChanges((t) => jacobi(degree, beta, t), grid);
}

const known = new Map<string, readonly number[]>();

/**
 * The xi of the points of an element with `modes` modes, from 0 to 1. Behind a tip the jump is sqrt(t) times a
 * polynomial in t, so there the rule is the one for the weight sqrt(t), and its first point holds that polynomial.
 */
export function lobattoPoints(basis: Basis, modes: number): readonly number[] {
  const key = `${basis.name} ${modes}`;
  return cached(known, key, () => [
    0,
    ...(basis === TIP ? zerosOf(modes - 2, 1.5).map(Math.sqrt) : zerosOf(modes - 1, 1)),
    1,
  ]);
}

/** The weight of t = 0 in a tip's rule: the integral of sqrt(t) times the polynomial that is 1 there and 0 at the others. */
export function tipWeight(modes: number): number {
  const { nodes, weights } = gauss(modes + 1);
  const shape = (t: number): number => ((1 - t) * jacobi(modes - 2, 1.5, t)) / jacobi(modes - 2, 1.5, 0);
  return nodes.reduce((sum, xi, g) => sum + weights[g] * 2 * xi * xi * shape(xi * xi), 0);
}
