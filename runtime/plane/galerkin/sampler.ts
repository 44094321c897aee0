// The representation of kernel.ts, summed for known coefficients.
//
// influence.ts finds the weight of every coefficient in one component, which an error estimate needs. Here the
// coefficients are folded into a source at each quadrature node first, so all components together cost less than that.

import { AXES } from "../../material/medium.js";
import { inner } from "../../numerics/arrays.js";
import { type Site, stepTo } from "../place.js";
import { seenFrom } from "./cell.js";
import type { Discretisation } from "./influence.js";
import type { Rule } from "./rules.js";
import type { Element } from "./space.js";

/** What each [channel][source] adds to each component; for a stress, through its derivatives along x and along y. */
export interface Tables {
  readonly displacements: readonly Float64Array[];
  readonly stresses: readonly (readonly Float64Array[])[];
}

export class Sampler {
  /** The number of sources at a node: n of dw, and n of f. */
  private readonly size: number;
  private readonly strengths = new Map<Rule, Float64Array>();
  /** The kernel's channels at one node, and their derivatives. */
  private readonly channels: readonly Float64Array[];
  /** Those times each source, summed over the nodes. */
  private readonly sums: readonly Float64Array[];

  constructor(
    private readonly setting: Discretisation,
    private readonly coefficients: Float64Array,
    private readonly tables: Tables,
  ) {
    const { components, channels } = setting.kernel;
    this.size = 2 * components;
    this.channels = [0, 1, 2].map(() => new Float64Array(channels + 1));
    this.sums = [0, 1, 2].map(() => new Float64Array((channels + 1) * this.size));
  }

  /** Without the remote state and the rigid motion. */
  at(site: Site): { displacement: number[]; stress: number[] } {
    const { model, space, kernel, quadrature } = this.setting;
    const { size, sums, tables } = this;
    const { axes } = model.medium;
    const n = kernel.components;
    for (const sum of sums) sum.fill(0);
    const swept = AXES.map(() => 0);
    for (const element of space.elements) {
      const point = seenFrom(element, site);
      const rule = quadrature.about(element, point);
      const strengths = quadrature.isKept(rule) ? this.keptStrengths(element, rule) : this.strengthsOn(element, rule);
      const { nodes } = rule;
      for (let j = 0; j < rule.count; j++) {
        const dx = point[0] - nodes[4 * j];
        const dy = point[1] - nodes[4 * j + 1];
        if (dx === 0 && dy === 0) continue;
        this.add(dx, dy, strengths, 3 * n * j, element.width);
        // theta has no single value, so its term is integrated by parts: w d theta / 2 pi.
        const turning = (dy * nodes[4 * j + 2] - dx * nodes[4 * j + 3]) / (2 * Math.PI * (dx * dx + dy * dy));
        for (let i = 0; i < n; i++) swept[axes[i]] += turning * strengths[3 * n * j + size + i];
      }
    }
    for (const { point, force } of model.forces) {
      const [dx, dy] = stepTo(site, point);
      const strengths = Float64Array.from([...axes.map(() => 0), ...axes.map((axis) => force[axis])]);
      if (dx !== 0 || dy !== 0) this.add(dx, dy, strengths, 0, size);
    }
    return {
      displacement: tables.displacements.map((table, axis) => inner(table, sums[0]) + swept[axis]),
      stress: tables.stresses.map(([alongX, alongY]) => inner(alongX, sums[1]) + inner(alongY, sums[2])),
    };
  }

  /** Adds the `count` sources from index `from` on, which lie at -(dx, dy) from the site. */
  private add(dx: number, dy: number, strengths: Float64Array, from: number, count: number): void {
    const { size, channels, sums } = this;
    const { kernel } = this.setting;
    const values = channels[0],
      alongX = channels[1],
      alongY = channels[2];
    const sum = sums[0],
      sumX = sums[1],
      sumY = sums[2];
    kernel.evaluate(dx, dy, values);
    kernel.differentiate(dx, dy, alongX, alongY);
    for (let s = 0; s < count; s++) {
      const strength = strengths[from + s];
      for (let c = 0, k = s; c < values.length; c++, k += size) {
        sum[k] += values[c] * strength;
        sumX[k] += alongX[c] * strength;
        sumY[k] += alongY[c] * strength;
      }
    }
  }

  private keptStrengths(element: Element, rule: Rule): Float64Array {
    let strengths = this.strengths.get(rule);
    if (!strengths) this.strengths.set(rule, (strengths = this.strengthsOn(element, rule)));
    return strengths;
  }

  /** 3n numbers a node, each with its weight: the sources, and then the jump. */
  private strengthsOn({ offset, width }: Element, { count, slots, modes, integrals }: Rule): Float64Array {
    const { coefficients, size } = this;
    const n = size / 2;
    const strengths = new Float64Array(3 * n * count);
    for (let j = 0; j < count; j++) {
      for (let k = 0; k < slots; k++) {
        const first = offset + k * width;
        for (let s = 0; s < width; s++) strengths[3 * n * j + s] += modes[j * slots + k] * coefficients[first + s];
        for (let i = 0; i < n; i++)
          strengths[3 * n * j + size + i] += integrals[j * slots + k] * coefficients[first + i];
      }
    }
    return strengths;
  }
}
