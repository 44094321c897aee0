// The field of sources that are known along the elements.

import type { Element } from "./element.js";
import type { Quadrature, Rule, Target } from "./quadrature.js";
import type { Table } from "./table.js";

/** Either u or phi, and its derivatives along x and y. */
export type Field = readonly Float64Array[];

export function zeroField(size: number): Field {
  return [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
}

/** At one point, and along an element for each unit of xi. */
export interface Density {
  readonly table: Table;
  readonly sources: readonly number[];
  /** Where the sources are steps of a jump: that jump, which gives the field's value by parts. */
  readonly jump?: readonly number[];
}

/** Adds the field at (dx, dy) from a density, whose element has the velocity (vx, vy). */
export function addDensity(
  field: Field,
  { table, sources, jump }: Density,
  weight: number,
  dx: number,
  dy: number,
  vx: number = 0,
  vy: number = 0,
): void {
  const { rows, columns, radial, angular, turning } = table;
  const x = (weight * dx) / (dx * dx + dy * dy);
  const y = (weight * dy) / (dx * dx + dy * dy);
  // The value is a sum of the same form as the derivatives.
  const onRadial = jump ? x * vx + y * vy : weight * table.logarithmAt(dx, dy);
  const onRest = jump ? x * vy - y * vx : weight;
  const rest = jump ? turning : angular;
  const amounts = jump ?? sources;
  table.lookUp(dx, dy);
  for (let i = 0, entry = 0; i < rows; i++) {
    let value = 0;
    let outward = 0;
    let round = 0;
    for (let j = 0; j < columns; j++, entry++) {
      value += (onRadial * radial[entry] + onRest * rest[entry]) * amounts[j];
      outward += radial[entry] * sources[j];
      round += turning[entry] * sources[j];
    }
    field[0][i] += value;
    field[1][i] += x * outward - y * round;
    field[2][i] += y * outward + x * round;
  }
}

export class Layer {
  private readonly known = new WeakMap<Rule, readonly (readonly Density[])[]>();

  constructor(
    private readonly quadrature: Quadrature,
    private readonly elements: readonly Element[],
    private readonly densitiesAt: (element: Element, rule: Rule, point: number) => Density[],
  ) {}

  addTo(field: Field, target: Target): void {
    for (const element of this.elements) {
      const { rule, seen } = this.quadrature.about(element, target);
      const { weights, places, velocities } = rule;
      let densities = this.known.get(rule);
      if (!densities) this.known.set(rule, (densities = weights.map((_, g) => this.densitiesAt(element, rule, g))));
      for (let g = 0; g < weights.length; g++) {
        const dx = seen[0] - places[2 * g];
        const dy = seen[1] - places[2 * g + 1];
        for (const density of densities[g])
          addDensity(field, density, weights[g], dx, dy, velocities[2 * g], velocities[2 * g + 1]);
      }
    }
  }
}
