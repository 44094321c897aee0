// The mirrors that a creep problem has, each of which halves its mesh.
//
// Creep and plasticity are odd in the stress, so a mirror that turns the load into its opposite serves as well.

import { largest } from "../numerics/arrays.js";
import type { Point } from "../plan.js";
import { dependsOn, type Loads, scatterOn, variesInSpace } from "./loads.js";
import type { CreepModel } from "./model.js";

/** For each set of equations, the factor on each component at the mirrored point. */
export type Parities = ReadonlyMap<Loads["physics"], readonly number[]>;

/** Across x, y and z. */
export type Mirrors = readonly (Parities | undefined)[];

const ROUNDING = 1e-9;

/** `all` has the solid's loads, and then any of its heat. */
export function mirrorsOf(model: CreepModel, all: readonly Loads[], times: readonly number[]): Mirrors {
  const { solid, heat } = model;
  const free = solid.isTied.length - 2 + Number(heat !== undefined);
  return [0, 1, 2].map((axis) => {
    for (let choice = 0; choice < 2 ** free; choice++) {
      const sign = (bit: number): number => ((choice >> bit) & 1 ? -1 : 1);
      const own = solid.isTied.map((_, J) => (J < 3 ? sign(0) * (J === axis ? -1 : 1) : sign(J - 2)));
      const parities: Parities = new Map<Loads["physics"], readonly number[]>([
        [solid, own],
        ...(heat ? [[heat, [sign(free - 1)]] as const] : []),
      ]);
      const warming = heat?.gradient.map((entry, row) => entry * (factorOn(row, axis, own) * sign(free - 1) - 1)) ?? [];
      if (largest(warming, Math.abs) > ROUNDING * largest(heat?.gradient ?? [], Math.abs)) continue;
      if (all.every((loads) => allows(model, loads, axis, parities.get(loads.physics) ?? [], times))) return parities;
    }
    return undefined;
  });
}

/** On one entry of a state or a gradient. */
export function factorOn(row: number, axis: number, parities: readonly number[]): number {
  return parities[Math.floor(row / 3)] * (row % 3 === axis ? -1 : 1);
}

function allows(
  model: CreepModel,
  loads: Loads,
  axis: number,
  parities: readonly number[],
  times: readonly number[],
): boolean {
  const factors = loads.physics.stiffness.map((_, row) => factorOn(row, axis, parities));
  if (
    loads.physics.stiffness.some((row, p) =>
      row.some((entry, q) => factors[p] !== factors[q] && Math.abs(entry) > ROUNDING),
    )
  )
    return false;
  const points = scatterOn(model, loads.terms.some(({ formula }) => variesInSpace(formula)) ? 600 : 1);
  const isSteady = loads.terms.every(({ formula }) => !dependsOn(formula).has("time"));
  return (isSteady ? [0] : times).every((time) => {
    const remote = loads.remote(time);
    const gaps = remote.map((entry, row) => entry * (factors[row] - 1));
    let size = largest(remote, Math.abs);
    for (const point of points) {
      const image: Point = [axis === 0 ? -point[0] : point[0], axis === 1 ? -point[1] : point[1]];
      const [own, other] = [point, image].map((place) => loads.traction(place, time, false));
      size = Math.max(size, largest(own, Math.abs));
      gaps.push(...own.map((entry, J) => factors[3 * J + 2] * entry - other[J]));
    }
    return largest(gaps, Math.abs) <= ROUNDING * size;
  });
}
