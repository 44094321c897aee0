// The functions on an element. Each is a polynomial in u times one in v, on the unit square.
//
// A triangle has its side u = 0 collapsed into a corner. A rooted element has u^2 for the distance from that side, which is
// the front or the point where a front ends, and twice the order along u. So its jump can be sqrt(r) times a polynomial.

import { gauss, legendre } from "../../numerics/legendre.js";
import { cached } from "../../numerics/maps.js";
import { horner, type Polynomial, productOf } from "../../numerics/polynomial.js";

/** Corners count from (0, 0) by (1, 0), and side k runs from corner k to the next. */
export type Home =
  | { readonly on: "corner"; readonly index: number }
  | { readonly on: "side"; readonly index: number; readonly degree: number }
  | { readonly on: "inside" };

export interface Mode {
  readonly inU: Polynomial;
  /** Its index in `inV`. */
  readonly partner: number;
  readonly home: Home;
  /** The least order that has it, on a crack's front and elsewhere. */
  readonly level: number;
  readonly plainLevel: number;
}

export interface Shape {
  readonly isRooted: boolean;
  readonly order: number;
  readonly modes: readonly Mode[];
  readonly inV: readonly Polynomial[];
}

/** On [0, 1]. */
function legendrePolynomial(k: number): number[] {
  const result = [k % 2 ? -1 : 1];
  for (let i = 1; i <= k; i++) result.push((-result[i - 1] * (k - i + 1) * (k + i)) / (i * i));
  return result;
}

/** 1 - t, t, and then the integrals of Legendre's polynomials, which vanish at both ends. */
function lobatto(k: number): number[] {
  return k === 0 ? [1, -1] : [0, ...legendrePolynomial(k - 1).map((c, i) => ((2 * k - 1) * c) / (i + 1))];
}

export function slopeOf(polynomial: Polynomial): number[] {
  return polynomial.slice(1).map((c, k) => c * (k + 1));
}

export function modesAt({ modes, inV }: Shape, u: number, v: number): number[] {
  const across = inV.map((polynomial) => horner(polynomial, v));
  return modes.map(({ inU, partner }) => horner(inU, u) * across[partner]);
}

const shapes = new Map<number, Shape>();

export function shapeOf(isRooted: boolean, order: number): Shape {
  const key = isRooted ? -order : order;
  return cached(shapes, key, () => ({
    isRooted,
    order,
    modes: modesOf(isRooted, order),
    inV: Array.from({ length: order + 1 }, (_, j) => lobatto(j)),
  }));
}

function modesOf(isRooted: boolean, order: number): Mode[] {
  const modes: Mode[] = [];
  const add = (inU: Polynomial, partner: number, home: Home, plainLevel: number, level = plainLevel): void => {
    modes.push({ inU, partner, home, level, plainLevel });
  };
  [0, 1, 1, 0].forEach((k, index) => {
    add(lobatto(k), index >> 1, { on: "corner", index }, 1);
  });
  const power = (k: number): number[] => [...new Array<number>(k).fill(0), 1];
  for (let k = 2; k <= (isRooted ? 2 * order - 1 : order); k++) {
    const level = isRooted ? Math.ceil((k + 1) / 2) : k;
    for (const j of [0, 1]) add(lobatto(k), j, { on: "side", index: 2 * j, degree: k }, k, level);
    for (let j = 2; isRooted && j <= order; j++)
      add(lobatto(k), j, { on: "inside" }, Math.max(k, j), Math.max(level, j));
  }
  for (let j = 2; j <= order; j++) {
    add(power(isRooted ? 1 : j), j, { on: "side", index: 1, degree: j }, j);
    for (let i = 0; !isRooted && j + 1 + i <= order; i++)
      add(productOf(productOf(power(j), [4, -4]), legendrePolynomial(i)), j, { on: "inside" }, j + 1 + i);
  }
  return modes;
}

/**
 * Weights at `count` Gauss points that integrate a polynomial times any other of a degree below `count` exactly. With
 * enough points they are Gauss's own, times the polynomial.
 */
export function momentWeights(polynomial: Polynomial, count: number): number[] {
  const fine = gauss(Math.ceil((polynomial.length + count) / 2));
  const [moments, p] = [new Float64Array(count), new Float64Array(count)];
  fine.nodes.forEach((t, g) => {
    legendre(2 * t - 1, count, p);
    const value = fine.weights[g] * horner(polynomial, t);
    for (let k = 0; k < count; k++) moments[k] += (2 * k + 1) * value * p[k];
  });
  const { nodes, weights } = gauss(count);
  return Array.from(nodes, (t, g) => {
    if (count >= polynomial.length) return weights[g] * horner(polynomial, t);
    legendre(2 * t - 1, count, p);
    return weights[g] * moments.reduce((sum, moment, k) => sum + moment * p[k], 0);
  });
}
