// The modes of the jump on the unit disc, seen as the upper half of a sphere: spherical harmonics that are odd in its height h.

import { gauss } from "../../numerics/legendre.js";
import { cached } from "../../numerics/maps.js";

/** Those of one degree, each over h, at a height and an angle. There are as many as the degree. */
export function harmonics(degree: number, height: number, angle: number): number[] {
  const values: number[] = [];
  for (let m = degree - 1; m >= 0; m -= 2) {
    let [before, own] = [0, (1 - height * height) ** (m / 2)];
    for (let l = m + 1; l <= degree; l++)
      [before, own] = [own, ((2 * l - 1) * ((l - m) % 2 ? 1 : height * height) * own - (l + m - 1) * before) / (l - m)];
    values.push(own * Math.cos(m * angle), ...(m > 0 ? [own * Math.sin(m * angle)] : []));
  }
  return values;
}

/** How many there are up to a degree. */
export function modesUpTo(degree: number): number {
  return (degree * (degree + 1)) / 2;
}

export interface DiscRule {
  readonly points: readonly (readonly [number, number])[];
  /** [mode][point]: the weights for the integral of the mode times a function. */
  readonly values: readonly (readonly number[])[];
  /** [mode][point][axis]: the same for its derivatives. */
  readonly slopes: readonly (readonly number[])[];
}

const STEP = 1e-4;
const rules = new Map<string, DiscRule>();

/** For the modes up to a degree. It is exact for a function that is a polynomial of the degree `terms`. */
export function discRule(degree: number, terms: number): DiscRule {
  const key = `${degree} ${terms}`;
  return cached(rules, key, () => newRule(degree, degree + terms + 1));
}

/** The area is h dh d(angle), and each integrand is even in h. */
function newRule(degree: number, turns: number): DiscRule {
  const rings = Math.ceil((turns + 1) / 4);
  const { nodes, weights } = gauss(2 * rings);
  const modesAt = (height: number, angle: number): number[] =>
    Array.from({ length: degree }, (_, l) => harmonics(l + 1, height, angle))
      .flat()
      .map((value) => height * value);
  const slopeOf = (at: (step: number) => number[]): number[] => {
    const [a, b, c, d] = [-2, -1, 1, 2].map((k) => at(k * STEP));
    return a.map((_, k) => (a[k] - 8 * b[k] + 8 * c[k] - d[k]) / (12 * STEP));
  };
  const stations = Array.from({ length: rings * turns }, (_, k) => {
    const ring = rings + Math.floor(k / turns);
    const [height, angle, weight] = [
      2 * nodes[ring] - 1,
      (2 * Math.PI * k) / turns,
      (4 * Math.PI * weights[ring]) / turns,
    ];
    const [radius, cos, sin] = [Math.sqrt(1 - height * height), Math.cos(angle), Math.sin(angle)];
    const outward = slopeOf((step) => modesAt(Math.cos(Math.acos(height) + step), angle));
    const round = slopeOf((step) => modesAt(height, angle + step)).map((slope) => (height * slope) / radius);
    return {
      point: [radius * cos, radius * sin] as const,
      values: modesAt(height, angle).map((value) => weight * height * value),
      slopes: outward.map((slope, mode) => [
        weight * (cos * slope - sin * round[mode]),
        weight * (sin * slope + cos * round[mode]),
      ]),
    };
  });
  const modes = [...stations[0].values.keys()];
  return {
    points: stations.map(({ point }) => point),
    values: modes.map((mode) => stations.map(({ values }) => values[mode])),
    slopes: modes.map((mode) => stations.flatMap(({ slopes }) => slopes[mode])),
  };
}
