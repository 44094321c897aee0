// Lays out the records of records.simd.ts.

import { largest } from "../../numerics/arrays.js";
import { Arena } from "../../numerics/arena.js";
import { gauss } from "../../numerics/legendre.js";
import { cached } from "../../numerics/maps.js";
import { horner, type Polynomial } from "../../numerics/polynomial.js";
import { evenGrid } from "../../numerics/roots.js";
import { distance, type Vec } from "../geometry/vec.js";
import { momentWeights, type Shape, slopeOf } from "./basis.js";
import type { KernelTable } from "./kernel-table.js";
import type { Element } from "./space.js";

export const MOST_POINTS = 16;
export const ELEMENT = 88;
/** The test rule has this many more points than the degree. */
const SPARE_POINTS = 2;
/** On a curved element, no integrand converges faster than this. */
const CURVED_RATE = 12;

const tables = new WeakMap<Shape, number[][][]>();

export class Writer extends Arena {
  /** Zero if there is none. */
  table(table?: KernelTable): number {
    if (!table) return 0;
    const { values, intervals, width, blockSize } = table;
    const at = this.room(values.byteLength);
    this.singlesAt(at, values.length).set(values);
    return this.words([at, intervals, 4 * width, 4 * blockSize]);
  }

  shape(shape: Shape): number {
    const families = [shape.modes.map(({ inU }) => inU), shape.inV];
    const known = cached(tables, shape, () => families.map(tablesOf));
    const sets = families.flatMap((family, axis) => {
      const [powers, ...rules] = known[axis].map((table) => this.doubles(table));
      const degree = largest(family, ({ length }) => length - 1);
      return [
        family.length,
        degree,
        powers,
        this.words([0, ...rules]),
        fullCountOf(family),
        8 * (1 + padded(2 * family.length)),
      ];
    });
    return this.words([Number(shape.isRooted), this.words(shape.modes.map(({ partner }) => partner)), ...sets]);
  }

  element(at: number, { cell: { map }, terms, offset, hasForces }: Element, shape: number): void {
    const grid = evenGrid(2).map((u) => evenGrid(2).map((v) => map.place(u, v)));
    const lengthOf = ([a, b, c]: readonly Vec[]): number => distance(a, b) + distance(b, c);
    const lengths = [largest([0, 1, 2], (j) => lengthOf(grid.map((row) => row[j]))), largest(grid, lengthOf)];
    this.doubles([...map.center, map.radius, ...lengths, map.isCurved ? CURVED_RATE : Infinity], at);
    const list = this.room(16 * terms.length);
    const view = new DataView(this.crew.reaching(this.room(0)), list);
    terms.forEach(({ mode, column, unknown, weight }, k) => {
      view.setUint16(16 * k, mode, true);
      view.setUint16(16 * k + 2, column, true);
      view.setUint32(16 * k + 4, unknown, true);
      view.setFloat64(16 * k + 8, weight, true);
    });
    this.words(
      [shape, this.doubles(map.coefficients), ...map.degrees, list, terms.length, hasForces ? 3 : 2, offset],
      at + 56,
    );
  }
}

/** The points of the test rule along one axis. */
export function fullCountOf(family: readonly Polynomial[]): number {
  return Math.min(largest(family, ({ length }) => length - 1) + SPARE_POINTS, MOST_POINTS);
}

export function padded(count: number): number {
  return 6 * Math.ceil(count / 6);
}

/** The coefficients of each power in the functions and their derivatives, and then the rule of each number of points. */
function tablesOf(family: readonly Polynomial[]): number[][] {
  const all = [...family, ...family.map(slopeOf)];
  const row = (entry: (polynomial: Polynomial, k: number) => number): number[] =>
    Array.from({ length: padded(all.length) }, (_, k) => (k < all.length ? entry(all[k], k) : 0));
  const terms = largest(family, ({ length }) => length);
  const powers = Array.from({ length: terms }, (_, k) => row((polynomial) => polynomial.at(k) ?? 0));
  const rules = Array.from({ length: MOST_POINTS }, (_, less) => {
    const { nodes, weights } = gauss(less + 1);
    const moments = less + 1 < terms && all.map((polynomial) => momentWeights(polynomial, less + 1));
    return [...nodes].flatMap((t, g) => [
      t,
      ...row((own, k) => (moments ? moments[k][g] : weights[g] * horner(own, t))),
    ]);
  });
  return [powers.flat(), ...rules];
}
