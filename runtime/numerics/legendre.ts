// Legendre polynomials and Gauss rules, on [0, 1] unless a range is given.

export interface GaussRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** Writes P_0 .. P_(count-1) of the usual argument z in [-1, 1] to `out`. */
export function legendre(z: number, count: number, out: Float64Array): void {
  let previous = 0;
  let current = 1;
  for (let k = 0; k < count; k++) {
    out[k] = current;
    const next = ((2 * k + 1) * z * current - k * previous) / (k + 1);
    previous = current;
    current = next;
  }
}

const rules: (GaussRule | undefined)[] = [];

/** The Gauss-Legendre rule of `count` points, by Newton's method on P_count. */
export function gauss(count: number): GaussRule {
  const known = rules[count];
  if (known) return known;
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  const p = new Float64Array(count + 1);
  for (let i = 0; 2 * i < count; i++) {
    let z = (1 - (count - 1) / (8 * count ** 3)) * Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 4; iteration++) {
      legendre(z, count + 1, p);
      slope = (count * (z * p[count] - p[count - 1])) / ((z - 1) * (z + 1));
      z -= p[count] / slope;
    }
    rule.nodes[i] = (1 - z) / 2;
    rule.nodes[count - 1 - i] = (1 + z) / 2;
    rule.weights[i] = rule.weights[count - 1 - i] = 1 / ((1 - z) * (1 + z) * slope * slope);
  }
  return (rules[count] = rule);
}

/** The Gauss rule of `count` points, moved to [low, high]. */
export function gaussOn(count: number, low: number, high: number): [node: number, weight: number][] {
  const { nodes, weights } = gauss(count);
  const rule: [number, number][] = [];
  for (let g = 0; g < count; g++) rule.push([low + (high - low) * nodes[g], (high - low) * weights[g]]);
  return rule;
}

/** The Legendre coefficients of the polynomial that takes these values at the nodes of `gauss(values.length)`. */
export function legendreCoefficients(values: ArrayLike<number>): Float64Array {
  const count = values.length;
  const { nodes, weights } = gauss(count);
  const coefficients = new Float64Array(count);
  const p = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    legendre(2 * nodes[i] - 1, count, p);
    for (let k = 0; k < count; k++) coefficients[k] += (2 * k + 1) * weights[i] * values[i] * p[k];
  }
  return coefficients;
}

/** The value of a Legendre series at t in [0, 1]. */
export function legendreSeries(coefficients: Float64Array, t: number): number {
  const p = new Float64Array(coefficients.length);
  legendre(2 * t - 1, p.length, p);
  return coefficients.reduce((sum, c, k) => sum + c * p[k], 0);
}

/** Weights at the nodes of `gauss(count)` that integrate p(t) ln(t) exactly for polynomials of degree below `count`. */
export function logWeights(count: number): Float64Array {
  // The series of ln(t) has the coefficients -1 and (-1)^(k+1) (2k + 1) / (k (k + 1)).
  const series = Float64Array.from({ length: count }, (_, k) =>
    k === 0 ? -1 : ((k % 2 ? 1 : -1) * (2 * k + 1)) / (k * (k + 1)),
  );
  const { nodes, weights } = gauss(count);
  return weights.map((weight, i) => weight * legendreSeries(series, nodes[i]));
}

/**
 * The radius of the Bernstein ellipse of [0, 1] through the complex point (re, im). Polynomials of degree p approximate
 * a function that is singular there to about radius^-p.
 */
export function bernsteinRadius(re: number, im: number): number {
  const axis = Math.sqrt(re * re + im * im) + Math.sqrt((re - 1) * (re - 1) + im * im);
  return axis + Math.sqrt(Math.max(axis * axis - 1, 0));
}
