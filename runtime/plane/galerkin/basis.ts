// The four kinds of element. Each maps xi in [0, 1] to the curve's parameter t, and expands the slope dw/dxi of the jump
// and the force per unit xi in the same modes.
//
// Coefficients are stored by slot. Slot 0 is the jump at xi = 0, which has no slope, and slot k + 1 is mode k. Mode 0
// integrates to 1 over the element and all others to 0, so slot 1 is the rise of the jump and the rest are bubbles.

import { clamp } from "../../numerics/arrays.js";
import { type Complex, root } from "../../numerics/complex.js";
import { bernsteinRadius, gauss, type GaussRule, legendre, logWeights } from "../../numerics/legendre.js";
import { cached } from "../../numerics/maps.js";

export interface Basis {
  readonly name: "plain" | "corner" | "tip" | "whole";
  /** Each order adds this many modes. */
  readonly modesPerOrder: number;
  map(xi: number): number;
  /** dt/dxi. */
  slope(xi: number): number;
  /** The xi nearest to [0, 1] that maps to a complex t. */
  invert(t: Complex): Complex;
  /** Writes the modes and their integrals for `slots` slots, from index `at` on. */
  evaluate(xi: number, slots: number, modes: Float64Array, integrals: Float64Array, at: number): void;
  /**
   * A Gauss rule in xi for the first `slots` slots times a polynomial in t with `terms` terms. Where mode k is
   * orthogonal to lower degrees in t, the later slots give nothing, so it needs only `terms` points and drops them.
   */
  ruleFor(terms: number, slots: number): GaussRule & { readonly slots: number };
  /** The logarithm of the factor by which each mode exceeds the one before, at a complex xi. */
  growth(re: number, im: number): number;
  /** The double integral of mode m, mode n and ln|t(xi) - t(eta)|, for m and n below `count`. */
  logIntegrals(count: number): (m: number, n: number) => number;
}

let scratch = new Float64Array(256);

function polynomials(z: number, count: number): Float64Array {
  if (count > scratch.length) scratch = new Float64Array(2 * count);
  legendre(z, count, scratch);
  return scratch;
}

/** The double integral of P_m(x) P_n(y) ln|x - y| over [-1, 1] squared. */
function legendreLog(m: number, n: number): number {
  if ((m + n) % 2) return 0;
  return m + n === 0 ? 4 * Math.LN2 - 6 : 8 / ((m + n) * (m + n + 2) * ((m - n) ** 2 - 1));
}

/** The same over [0, 1] squared. */
function shiftedLog(m: number, n: number): number {
  return legendreLog(m, n) / 4 - (m + n === 0 ? Math.LN2 : 0);
}

/** t = xi, with Legendre polynomials. */
export const PLAIN: Basis = {
  name: "plain",
  modesPerOrder: 1,
  ruleFor: (terms, slots) => ({ ...gauss(terms), slots: Math.min(slots, terms + 1) }),
  map: (xi) => xi,
  slope: () => 1,
  invert: (t) => t,
  evaluate(xi, slots, modes, integrals, at) {
    const p = polynomials(2 * xi - 1, slots);
    modes[at] = 0;
    integrals[at] = 1;
    for (let k = 0; k + 1 < slots; k++) {
      modes[at + k + 1] = p[k];
      integrals[at + k + 1] = k === 0 ? xi : (p[k + 1] - p[k - 1]) / (4 * k + 2);
    }
  },
  growth: (re, im) => Math.log(bernsteinRadius(re, im)),
  logIntegrals: () => shiftedLog,
};

/** t = xi^3, which turns the unknown power at a corner into a function that polynomials fit quickly. */
export const CORNER: Basis = {
  ...PLAIN,
  name: "corner",
  modesPerOrder: 2,
  ruleFor: (terms, slots) => ({ ...gauss(Math.ceil((3 * terms + slots) / 2)), slots }),
  map: (xi) => xi * xi * xi,
  slope: (xi) => 3 * xi * xi,
  invert: (t) => root(t, 3),
  logIntegrals(count) {
    // xi^3 - eta^3 = (xi - eta)(xi^2 + xi eta + eta^2). On the half eta < xi, put eta = s xi: the logarithm of the
    // second factor is then 2 ln(xi) + ln(1 + s + s^2).
    const [outer, logs, inner] = [gauss(2 * count + 1), logWeights(2 * count + 1), gauss((count >> 1) + 18)];
    const half = new Float64Array(count * count);
    const moments = new Float64Array(count);
    outer.nodes.forEach((xi, i) => {
      moments.fill(0);
      inner.nodes.forEach((s, j) => {
        const weight = xi * inner.weights[j] * (2 * logs[i] + outer.weights[i] * Math.log(1 + s + s * s));
        const p = polynomials(2 * s * xi - 1, count);
        for (let n = 0; n < count; n++) moments[n] += weight * p[n];
      });
      const p = polynomials(2 * xi - 1, count);
      for (let m = 0; m < count; m++) for (let n = 0; n < count; n++) half[m * count + n] += p[m] * moments[n];
    });
    return (m, n) => shiftedLog(m, n) + half[m * count + n] + half[n * count + m];
  },
};

/** t = xi^2 with the even P_2k(xi), so that the jump is sqrt(r) times a polynomial in r, as it is behind a tip. */
export const TIP: Basis = {
  name: "tip",
  modesPerOrder: 2,
  ruleFor(terms, slots) {
    // The positive half of a rule on [-1, 1].
    const { nodes, weights } = gauss(2 * terms);
    return {
      nodes: nodes.slice(terms).map((x) => 2 * x - 1),
      weights: weights.slice(terms).map((w) => 2 * w),
      slots: Math.min(slots, terms + 1),
    };
  },
  map: (xi) => xi * xi,
  slope: (xi) => 2 * xi,
  invert: (t) => root(t, 2),
  evaluate(xi, slots, modes, integrals, at) {
    const p = polynomials(xi, 2 * slots);
    modes[at] = 0;
    integrals[at] = 1;
    for (let k = 0; k + 1 < slots; k++) {
      modes[at + k + 1] = p[2 * k];
      integrals[at + k + 1] = k === 0 ? xi : (p[2 * k + 1] - p[2 * k - 1]) / (4 * k + 1);
    }
  },
  growth: (re, im) => 2 * Math.log(bernsteinRadius((re + 1) / 2, im / 2)),
  logIntegrals: () => (m, n) => legendreLog(2 * m, 2 * n) / 2,
};

/** A whole straight crack with both of its tips: t = (1 - cos(pi xi)) / 2 with cos(k pi xi), Chebyshev's basis. */
export const WHOLE: Basis = {
  name: "whole",
  modesPerOrder: 2,
  ruleFor: (terms, slots) => ({
    nodes: new Float64Array(terms).map((_, i) => (i + 0.5) / terms),
    weights: new Float64Array(terms).fill(1 / terms),
    slots: Math.min(slots, terms + 1),
  }),
  map: (xi) => Math.sin((Math.PI * xi) / 2) ** 2,
  slope: (xi) => (Math.PI / 2) * Math.sin(Math.PI * xi),
  invert([re, im]) {
    const [first, second] = [Math.hypot(re, im), Math.hypot(re - 1, im)];
    const along = Math.acos(clamp(second - first, -1, 1));
    // Close to the crack the sum of the distances rounds to 1, so the small part comes from the height instead.
    const isClose = first + second < 1 + 1e-8 && re > 0 && re < 1;
    const across = isClose ? Math.abs(im) / Math.sqrt(first * second) : Math.acosh(Math.max(first + second, 1));
    return [along / Math.PI, across / Math.PI];
  },
  evaluate(xi, slots, modes, integrals, at) {
    modes[at] = 0;
    integrals[at] = 1;
    for (let k = 0; k + 1 < slots; k++) {
      modes[at + k + 1] = Math.cos(k * Math.PI * xi);
      integrals[at + k + 1] = k === 0 ? xi : Math.sin(k * Math.PI * xi) / (k * Math.PI);
    }
  },
  growth: (_, im) => Math.PI * Math.abs(im),
  logIntegrals: () => (m, n) => (m !== n ? 0 : m === 0 ? -2 * Math.LN2 : -1 / (2 * m)),
};

const logTables = new Map<string, ReturnType<Basis["logIntegrals"]>>();

/** `basis.logIntegrals`, remembered. */
export function logIntegralsOf(basis: Basis, count: number): (m: number, n: number) => number {
  const key = `${basis.name} ${count}`;
  return cached(logTables, key, () => basis.logIntegrals(count));
}
