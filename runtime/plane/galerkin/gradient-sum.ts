// `addGradient` for the hundreds of sites of an integral round a tip, and for all its modes at once.
//
// Most sites see an element through one of a few rules. So what they make of each source is summed at the nodes of the
// rule, and the element's modes are applied once, to those sums.

import type { Point } from "../../geometry/vector.js";
import type { Site } from "../place.js";
import { seenFrom } from "./cell.js";
import { addGradient, contracted, type Discretisation, type Functional } from "./influence.js";
import type { Quadrature, Rule } from "./rules.js";
import type { Element } from "./space.js";

/** For each target, weights on du/dx and du/dy at a site. */
export interface GradientTerm {
  readonly site: Site;
  readonly rows: readonly (readonly (readonly number[])[])[];
  readonly quadrature: Quadrature;
}

export function addGradients(
  targets: readonly Functional[],
  setting: Discretisation,
  terms: readonly GradientTerm[],
): void {
  const { model, space, warmth } = setting;
  const used = [...targets.keys()].filter((k) => terms.some(({ rows }) => rows[k].some((row) => row.some(Boolean))));
  const sum = new GradientSum(
    used.map((k) => targets[k]),
    setting,
  );
  for (const { site, rows, quadrature } of terms) {
    sum.add(
      site,
      used.map((k) => rows[k]),
      quadrature,
    );
    if (model.forces.length === 0 && !warmth) continue;
    const others = { ...setting, space: { ...space, elements: [] }, quadrature };
    for (const k of used) addGradient(targets[k], others, site, rows[k]);
  }
  sum.finish();
}

class GradientSum {
  /** For each rule that lasts, [node][target][source]. */
  private readonly kept = new Map<Rule, { element: Element; sums: Float64Array }>();
  /** Of the site at hand, for each target in turn, the `contracted` rows along x and along y. */
  private readonly tables: Float64Array[] = [];
  private readonly alongX: Float64Array;
  private readonly alongY: Float64Array;

  constructor(
    private readonly targets: readonly Functional[],
    private readonly setting: Discretisation,
  ) {
    [this.alongX, this.alongY] = [0, 1].map(() => new Float64Array(setting.kernel.channels + 1));
  }

  add(site: Site, rows: GradientTerm["rows"], quadrature: Quadrature): void {
    const { kernel, space } = this.setting;
    rows.flat().forEach((row, k) => (this.tables[k] = contracted(kernel, row)));
    for (const element of space.elements) {
      const point = seenFrom(element, site);
      const rule = quadrature.about(element, point);
      const known = this.kept.get(rule);
      const sums = known?.sums ?? new Float64Array(rule.count * this.targets.length * element.width);
      this.addAtNodes(sums, rule, point, element.width);
      if (!quadrature.isKept(rule)) this.spread(element, rule, sums);
      else if (!known) this.kept.set(rule, { element, sums });
    }
  }

  finish(): void {
    for (const [rule, { element, sums }] of this.kept) this.spread(element, rule, sums);
  }

  private addAtNodes(sums: Float64Array, { count, nodes }: Rule, point: Point, width: number): void {
    const { tables, alongX, alongY } = this;
    const { kernel } = this.setting;
    const size = 2 * kernel.components;
    for (let j = 0; j < count; j++) {
      const dx = point[0] - nodes[4 * j];
      const dy = point[1] - nodes[4 * j + 1];
      if (dx === 0 && dy === 0) continue;
      kernel.differentiate(dx, dy, alongX, alongY);
      for (let k = 0, at = j * this.targets.length * width; k < tables.length; k += 2) {
        const tableX = tables[k];
        const tableY = tables[k + 1];
        for (let s = 0; s < width; s++) {
          let sum = 0;
          for (let c = 0, entry = s; c < alongX.length; c++, entry += size)
            sum += alongX[c] * tableX[entry] + alongY[c] * tableY[entry];
          sums[at++] += sum;
        }
      }
    }
  }

  private spread({ offset, width }: Element, { count, slots, modes }: Rule, sums: Float64Array): void {
    const { targets } = this;
    for (let j = 0, first = 0; j < count; j++) {
      for (let target = 0; target < targets.length; target++, first += width) {
        const { weights } = targets[target];
        for (let k = 1, at = offset + width; k < slots; k++) {
          const mode = modes[j * slots + k];
          for (let s = 0; s < width; s++) weights[at++] += sums[first + s] * mode;
        }
      }
    }
  }
}
