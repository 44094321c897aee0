// Heat on a mesh: its temperature, the loads that this puts on the body's equations, and what it adds to their fields.
//
// The temperature is that of sources and jumps on the surfaces, and is zero beyond them. Its field in the whole space has a
// stress function, so its work on a jump v is an integral of Dv, and needs neither the volume nor a stress on a surface.

import { addScaled, inner, largest } from "../../numerics/arrays.js";
import { gauss } from "../../numerics/legendre.js";
import { horner } from "../../numerics/polynomial.js";
import { norm, plus, scaled, type Vec } from "../geometry/vec.js";
import type { Heat } from "../heat.js";
import type { Skin } from "../skin.js";
import { slopeOf } from "./basis.js";
import type { Level } from "./equations.js";
import { Fields, unpacked, type Warmth } from "./fields.js";
import type { Image, Probe } from "./image.js";
import type { Kernels } from "./kernels.js";
import { skinOf } from "./skin.js";
import { jumpAt, type Space } from "./space.js";
import { fullCountOf } from "./writer.js";

export class Warming implements Warmth {
  readonly temperatures: Fields;
  /** By level. The constant of the temperature is a jump on the outer surface. */
  private readonly sets: readonly Float64Array[];

  /** `kernels` are the body's own, and the rest the conduction's. */
  constructor(
    private readonly heat: Heat,
    private readonly kernels: Kernels,
    private readonly space: Space,
    private readonly image: Image,
    private readonly levels: readonly Level[],
  ) {
    this.temperatures = new Fields(heat.conduction, space, image, levels);
    this.sets = levels.map(({ coefficients, motion }, l) => {
      const set = coefficients.slice();
      for (const { offset } of space.elements.filter(({ cell }) => cell.patch.owner.role === "body"))
        for (const corner of [0, 1, 2, 3]) set[offset + 2 * corner] += motion[0] + this.temperatures.datums[l][0];
      return set;
    });
  }

  /** The size of the stresses that the solver has to balance. */
  get stress(): number {
    const jumps = this.space.elements.map((element) => jumpAt(element, this.sets[0], 0.7, 0.5)[0]);
    return this.heat.stress * largest(jumps, Math.abs);
  }

  gradients(points: readonly Vec[]): number[][][] {
    return this.sampled(
      "heatGradient",
      points.map((point) => ({ point })),
    );
  }

  displacements(points: readonly Vec[]): number[][][] {
    const values = this.sampled(
      "heat",
      points.map((point) => ({ point })),
    );
    return values.map((own) => own.map((row) => row.slice(this.kernels.bulk.stiffness.length)));
  }

  states(points: readonly Vec[]): number[][][] {
    const { heating, strength } = this.heat;
    const values = this.image.sample(
      "displacement",
      points.map((point) => ({ point })),
      this.sets,
    );
    return unpacked(values, points.length, this.sets.length, strength).map((own) =>
      own.map(([temperature]) => heating.state.map((entry) => entry * temperature)),
    );
  }

  skin(): Skin {
    return skinOf(this.heat.conduction, this.space, this.levels[0], this.temperatures);
  }

  /** By level: the load on each coefficient of a space on the same mesh. */
  works({ elements, length, components: n }: Space): Float64Array[] {
    const rules = elements.flatMap((element, e) => {
      const { modes, inV } = element.shape;
      const [inU, across] = [modes.map((mode) => mode.inU), inV].map((family) => gauss(fullCountOf(family)));
      return Array.from(inU.nodes).flatMap((u, i) =>
        Array.from(across.nodes, (v, j) => {
          const frame = element.cell.map.frame(u, v);
          return {
            element,
            frame,
            point: frame.place,
            on: [e, u, v] as const,
            weight: inU.weights[i] * across.weights[j],
          };
        }),
      );
    });
    const values = this.sampled("heat", rules);
    const works = this.sets.map(() => new Float64Array(length));
    rules.forEach(({ element: { shape, offset }, frame, on: [, u, v], weight }, p) => {
      const area = norm(frame.area) / (shape.isRooted ? u : 1);
      shape.modes.forEach(({ inU, partner }, mode) => {
        const [[a, alongU], [b, alongV]] = [[inU, u] as const, [shape.inV[partner], v] as const].map(([own, t]) => [
          horner(own, t),
          horner(slopeOf(own), t),
        ]);
        const curl = plus(scaled(frame.alongV, alongU * b), frame.alongU, -a * alongV);
        values[p].forEach((row, l) => {
          const loads = row.slice(3 * n).map((_, J) => inner(curl, row.slice(3 * J)));
          const own = [...loads, ...row.slice(3 * n).map((moved) => area * a * b * moved)];
          addScaled(works[l].subarray(offset + 2 * n * mode), weight, own);
        });
      });
    });
    return works;
  }

  private sampled(mode: "heat" | "heatGradient", probes: readonly Probe[]): number[][][] {
    const { heat, kernels, sets } = this;
    const rows = (mode === "heat" ? 4 : 3) * kernels.bulk.axes.length;
    const kernel = { mode, rows, table: kernels[mode](heat.heating), bluntness: kernels.bluntness };
    return unpacked(this.image.sample(kernel, probes, sets), probes.length, sets.length, heat.strength);
  }
}
