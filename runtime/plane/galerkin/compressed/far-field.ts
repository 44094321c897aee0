// What far elements put into each other's equations, by multipole series.
//
// The strands give the kernel Phi + theta / 2 pi of ../../kernel.ts but for its value between the centres of two clusters. Of
// that, Phi is added apart. The equations take theta by parts, element by element. That adds a term in theta between the ends
// of a jump and a force, whose value between the centres cancels the other.

import { pointAt } from "../../../geometry/curve.js";
import type { Point } from "../../../geometry/vector.js";
import { addScaled, inner } from "../../../numerics/arrays.js";
import type { Pair } from "../../../numerics/fast/cluster-tree.js";
import { type Item, Multipoles } from "../../../numerics/fast/multipole.js";
import { bernsteinRadius } from "../../../numerics/legendre.js";
import { CLEAR } from "../../lenses.js";
import { WHOLE } from "../basis.js";
import { ownRate } from "../cell.js";
import type { Discretisation } from "../influence.js";
import type { Rule } from "../rules.js";
import type { Element } from "../space.js";
import { Clusters, GAP } from "./clusters.js";
import { type Strand, strandsOf } from "./strands.js";

/** A derivative to read: its weights on d[u; phi]/dx and d[u; phi]/dy, at a point of an element, given from its anchor. */
export interface Slope {
  readonly element: number;
  readonly point: Point;
  readonly rows: readonly (readonly number[])[];
}

/** The complex numbers. */
const TURN = [
  [0, -1],
  [1, 0],
];

const NOTHING: Item = { points: [], weights: new Float64Array(0), slots: 0 };

export class FarField {
  readonly clusters: Clusters;
  private readonly strands: readonly (Strand & { readonly series: Multipoles })[];
  private readonly items: readonly Item[];
  /** Only with forces. An item's slots are its modes, and then the jumps at its two ends. */
  private readonly angles?: Multipoles;
  /** The elements that take part in those. */
  private readonly angled: readonly number[] = [];
  /** The pairs of clusters that can both have a net source, and Phi between them as the equations see it. */
  private readonly open: readonly Pair[];
  private readonly couplings: Float64Array;
  /** Of the widest slot. */
  private readonly width: number;

  constructor(
    private readonly setting: Discretisation,
    groups: readonly (readonly number[])[],
  ) {
    const { model, kernel, space } = setting;
    const { elements } = space;
    const strands = strandsOf(model.medium, kernel);
    const isForced = ({ width }: Element): boolean => width > kernel.components;
    const hasForces = elements.some(isForced);
    const clusters = (this.clusters = new Clusters(elements, groups, [
      ...strands.map(({ roots }) => roots),
      ...(hasForces ? [[CLEAR]] : []),
    ]));
    const rules = new Map<string, Rule>();
    const items = (this.items = elements.map((element, e) => this.itemOf(element, clusters.centres[e], rules)));
    this.strands = strands.map((strand, k) => ({
      ...strand,
      series: new Multipoles(strand.generator, clusters.layoutOf(k), items),
    }));

    const { tree } = clusters;
    // The sources of an island without forces sum to zero, and the jumps at its elements' ends cancel, unless it is seen in parts.
    const loose = new Set(
      groups
        .filter((own) => own.some((e) => isForced(elements[e]) || (own.length === 1 && elements[e].basis !== WHOLE)))
        .flat(),
    );
    const [isLoose, isParted] = [tree.holding((e) => loose.has(e)), tree.holding((e) => elements[e].basis !== WHOLE)];
    const isOpen = tree.clusters.map(({ index, parent }) => (parent?.isOneGroup ? isParted : isLoose)[index]);
    this.open = clusters.far.filter(([a, b]) => isOpen[a.index] && isOpen[b.index]);
    const width = (this.width = (hasForces ? 2 : 1) * kernel.components);
    const channels = new Float64Array(kernel.channels);
    this.couplings = new Float64Array(this.open.length * width * width);
    for (const [k, [a, b]] of this.open.entries()) {
      kernel.evaluate(...clusters.step(a.index, b.index), channels);
      for (let i = 0, at = k * width * width; i < width; i++)
        for (let j = 0; j < width; j++, at++)
          for (let c = 0; c < channels.length; c++)
            this.couplings[at] += kernel.coupling[(i * 2 * kernel.components + j) * channels.length + c] * channels[c];
    }
    if (!hasForces) return;
    const forced = tree.holding((e) => isForced(elements[e]));
    const pairs = this.open.filter(([a, b]) => forced[a.index] || forced[b.index]);
    const parts = new Set(pairs.flat().flatMap(({ first, parent }) => (parent?.isOneGroup ? tree.items[first] : [])));
    this.angled = groups.filter((own) => own.some((e) => loose.has(e) || parts.has(e))).flat();
    const angled = new Set(this.angled);
    const isBusy = tree.holding((e) => angled.has(e));
    this.angles = new Multipoles(
      TURN,
      { ...clusters.layoutOf(strands.length, pairs), isIdle: ({ index }) => !isBusy[index] },
      elements.map((element, e) => (angled.has(e) ? withEnds(items[e], element, clusters.centres[e]) : NOTHING)),
    );
  }

  /** The work of the far field of some coefficients on each coefficient. */
  apply(coefficients: Float64Array, accuracy: number): Float64Array {
    const { kernel, space } = this.setting;
    const n = kernel.components;
    const works = new Float64Array(coefficients.length);
    for (const strand of this.strands) {
      const { series, outward, generator } = strand;
      const { values, starts } = series;
      // Row i < n of the equations takes phi_i, and row n + i takes -u_i.
      const tests = Float64Array.from([
        ...outward.slice(n).flat(),
        ...outward
          .slice(0, n)
          .flat()
          .map((x) => -x),
      ]);
      const m = generator.length;
      this.expand(strand, coefficients, accuracy);
      series.read();
      for (let e = 0; e < space.elements.length; e++) {
        const { offset, width } = space.elements[e];
        for (let at = starts[e], to = offset; at < starts[e + 1]; at += m)
          for (let entry = 0; entry < width * m; to++)
            for (let j = 0; j < m; j++) works[to] += tests[entry++] * values[at + j];
      }
    }
    this.addCentres(works, coefficients);
    if (this.angles)
      for (let row = 0; row < 2 * n; row++) this.addAngles(works, coefficients, this.angles, row, accuracy);
    return works;
  }

  /** Returns what reads those derivatives of the far field of any coefficients. */
  readerOf(slopes: readonly Slope[]): (coefficients: Float64Array, accuracy: number) => Float64Array {
    const { centres } = this.clusters;
    const weights = this.strands.map(({ outward, generator }) => {
      const alongX = generator.map((_, j) => outward.map((row) => row[j]));
      const alongY = generator.map((_, j) =>
        outward.map((row) =>
          inner(
            row,
            generator.map((own) => own[j]),
          ),
        ),
      );
      return slopes.map(({ rows }) => alongX.map((column, j) => inner(column, rows[0]) + inner(alongY[j], rows[1])));
    });
    return (coefficients, accuracy) => {
      const readings = new Float64Array(slopes.length);
      for (const [s, strand] of this.strands.entries()) {
        this.expand(strand, coefficients, accuracy);
        slopes.forEach(
          ({ element: e, point }, k) =>
            (readings[k] += strand.series.slopeAt(
              e,
              point[0] - centres[e][0],
              point[1] - centres[e][1],
              weights[s][k],
            )),
        );
      }
      return readings;
    };
  }

  private expand({ series, inward }: FarField["strands"][number], coefficients: Float64Array, accuracy: number): void {
    const { values, starts } = series;
    const { elements } = this.setting.space;
    const table = Float64Array.from(inward.flat());
    const columns = inward[0].length;
    for (let e = 0; e < elements.length; e++) {
      const { offset, width } = elements[e];
      for (let at = starts[e], from = offset; at < starts[e + 1]; from += width) {
        for (let row = 0; row < table.length; row += columns) {
          let sum = 0;
          for (let j = 0; j < width; j++) sum += table[row + j] * coefficients[from + j];
          values[at++] = sum;
        }
      }
    }
    series.expand(accuracy);
  }

  /** Only slot 1 has a net source. */
  private addCentres(works: Float64Array, coefficients: Float64Array): void {
    if (this.open.length === 0) return;
    const { space } = this.setting;
    const { clusters, items } = this.clusters.tree;
    const { couplings, width: size } = this;
    const [nets, fields] = [0, 1].map(() => new Float64Array(size * clusters.length));
    for (let c = clusters.length - 1; c > 0; c--) {
      const { children, first, parent } = clusters[c];
      const { offset, width } = space.elements[items[first]];
      for (let i = 0; children.length === 0 && i < width; i++) nets[size * c + i] = coefficients[offset + width + i];
      for (let i = 0; parent && i < size; i++) nets[size * parent.index + i] += nets[size * c + i];
    }
    this.open.forEach(([{ index: a }, { index: b }], k) => {
      for (let i = 0, entry = k * size * size; i < size; i++) {
        for (let j = 0; j < size; j++) {
          const value = couplings[entry++];
          fields[size * a + i] += value * nets[size * b + j];
          fields[size * b + i] += value * nets[size * a + j];
        }
      }
    });
    for (const { index, children, first, parent } of clusters) {
      const { offset, width } = space.elements[items[first]];
      for (let i = 0; parent && i < size; i++) fields[size * index + i] += fields[size * parent.index + i];
      for (let i = 0; children.length === 0 && i < width; i++) works[offset + width + i] += fields[size * index + i];
    }
  }

  /** For the sources in one row. Theta is the imaginary part of the logarithm. */
  private addAngles(
    works: Float64Array,
    coefficients: Float64Array,
    series: Multipoles,
    row: number,
    accuracy: number,
  ): void {
    const { kernel, space } = this.setting;
    const n = kernel.components;
    const { values, starts } = series;
    /** Calls `visit` with the place in `values` and the coefficient of each slot of a row. */
    const overRow = (own: number, visit: (at: number, coefficient: number) => void): void => {
      for (const e of this.angled) {
        const { offset, width } = space.elements[e];
        const { slots } = this.items[e];
        const [first, count] = own < n ? [slots, 2] : [0, own < width ? slots : 0];
        for (let k = 0; k < count; k++) visit(starts[e] + 2 * (first + k), offset + k * width + own);
      }
    };
    values.fill(0);
    overRow(row, (at, coefficient) => (values[at] = coefficients[coefficient]));
    series.expand(accuracy);
    series.read();
    overRow((row + n) % (2 * n), (at, coefficient) => (works[coefficient] -= values[at + 1] / (2 * Math.PI)));
  }

  /** Elements of one kind share the weights of a rule. */
  private itemOf(element: Element, centre: Point, rules: Map<string, Rule>): Item {
    const { basis, slots, curve } = element;
    // An arc bends towards what it is far from.
    const rate = curve.kind === "line" ? bernsteinRadius(1 + GAP / 2, 0) : Math.min(2.5, ownRate(element));
    const key = `${basis.name} ${slots} ${rate}`;
    const rule = rules.get(key) ?? this.setting.quadrature.far(element, rate);
    rules.set(key, rule);
    const points: number[] = [];
    for (const t of rule.parameters) {
      const point = pointAt(curve, t);
      points.push(point[0] - centre[0], point[1] - centre[1]);
    }
    return { points, weights: rule.modes, slots: rule.slots };
  }
}

/** Slot 0 is the jump at the start, and slot 1 its rise. */
function withEnds({ points, weights, slots }: Item, { curve }: Element, centre: Point): Item {
  const count = points.length / 2;
  const wider = new Float64Array((count + 2) * (slots + 2));
  for (let j = 0; j < count; j++)
    addScaled(wider.subarray(j * (slots + 2)), 1, weights.subarray(j * slots, (j + 1) * slots));
  wider.set([-1, 0], count * (slots + 2) + slots);
  wider.set([1, 1], (count + 1) * (slots + 2) + slots);
  const ends = [curve.from, curve.to].flatMap(([x, y]) => [x - centre[0], y - centre[1]]);
  return { points: [...points, ...ends], weights: wider, slots: slots + 2 };
}
