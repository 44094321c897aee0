// Jumps and fields at any point of a state, in the frame of the crack and in the solver's units.

import { clamp, inner, leastBy, smallest, total } from "../numerics/arrays.js";
import { distance, minus, type Vec, vec } from "../solid/geometry/vec.js";
import { CORNERS, fromPoints, inverseAt, POINTS, shapesAt } from "./brick.js";
import type { Brick, Mesh } from "./mesh.js";
import type { Physics } from "./model.js";
import { unfolded } from "./outline.js";
import type { Space } from "./space.js";
import { factorOn } from "./symmetry.js";

/** The nodes of a brick of some space, with which to read a vector. */
export type Numbering = Pick<Space, "mesh" | "physics" | "unknowns" | "components">;

export interface Spot {
  readonly brick: number;
  /** In the brick's coordinates. */
  readonly place: readonly number[];
  /** The mirrors that lead there from the point that was asked for. */
  readonly across: readonly number[];
}

function intoMesh({ mirrors }: Mesh, point: Vec): { image: Vec; across: number[] } {
  const across = [0, 1, 2].filter((axis) => mirrors[axis] && point[axis] < 0);
  return { image: vec((axis) => (across.includes(axis) ? -point[axis] : point[axis])), across };
}

function paritiesOf({ mirrors }: Mesh, physics: Physics, axis: number): readonly number[] {
  return mirrors[axis]?.get(physics) ?? [];
}

export function valuesAt(
  { mesh, physics, unknowns, components }: Numbering,
  vector: Float64Array,
  { brick, place, across }: Spot,
): number[] {
  const { values } = shapesAt(place);
  return physics.isTied.map((_, J) =>
    across.reduce(
      (value, axis) => value * paritiesOf(mesh, physics, axis)[J],
      inner(
        values,
        mesh.bricks[brick].nodes.map((node) => vector[unknowns[node * components + J]]),
      ),
    ),
  );
}

/** Of something that the points have, such as a state. */
export function tensorAt({ mesh, physics }: Numbering, all: Float64Array, { brick, place, across }: Spot): number[] {
  const [weights, width] = [fromPoints(place), physics.turn.length];
  return physics.turn.map((_, row) =>
    across.reduce(
      (value, axis) => value * factorOn(row, axis, paritiesOf(mesh, physics, axis)),
      total(weights.keys(), (p) => weights[p] * all[(brick * POINTS + p) * width + row]),
    ),
  );
}

/**
 * What a straight line through a brick's points leaves out of a value that is read from them. Each way, that is
 * (u^2 - 1/3) / 8 of its second difference from brick to brick, or at least its mean. At an edge of the mesh the three bricks lie to one side.
 */
export function bendAt({ bricks }: Mesh, spot: Spot, read: (spot: Spot) => number): number {
  const [own, ways] = [bricks[spot.brick], ["out", "round", "along"] as const];
  return total(ways.entries(), ([k, way]) => {
    const row = [...bricks.keys()].filter((e) =>
      ways.every((other) => other === way || bricks[e][other] === own[other]),
    );
    const first = clamp(row.indexOf(spot.brick) - 1, 0, row.length - 3);
    const [before, middle, after] = row
      .slice(first, first + 3)
      .map((brick) => read({ ...spot, brick, place: [0, 0, 0] }));
    return (Math.abs(before - 2 * middle + after) * Math.max(Math.abs(spot.place[k] ** 2 - 1 / 3), 1 / 4)) / 8;
  });
}

/** The plus face less the minus face. It is zero beyond the front. */
export function jumpAt(space: Numbering, vector: Float64Array, x: number, y: number): number[] {
  const { mesh, physics } = space;
  const { image, across } = intoMesh(mesh, [x, y, 0]);
  const { rho, turn: own } = mesh.outline.locate(Math.abs(x), Math.abs(y));
  if (rho >= 1) return physics.isTied.map(() => 0);
  const whole = unfolded(own, image[0], image[1]);
  const within = (ends: readonly number[], value: number): [middle: number, place: number] => {
    const middle = clamp(ends.findIndex((end, k) => k % 2 === 0 && end >= value) - 1, 1, ends.length - 2);
    return [middle, (value - ends[middle]) / (ends[middle + 1] - ends[middle])];
  };
  const [[out, u], [along, v]] = [
    within(mesh.radii, Math.acos(rho)),
    within(mesh.turns, mesh.turns[0] < 0 && whole > 2 ? whole - 4 : whole),
  ];
  const [plus, minus] = [1, mesh.mirrors[2] ? 1 : -1].map((side, k) => {
    const brick = mesh.bricks.findIndex(
      (each) => each.out === out && each.along === along && each.round === side * (mesh.face - 1),
    );
    return valuesAt(space, vector, {
      brick,
      place: [u, side, v],
      across: k === 1 && side === 1 ? [...across, 2] : across,
    });
  });
  return plus.map((value, J) => value - minus[J]);
}

/** The bricks that hold a point, or nearly do, the best first. There are none beyond the mesh. */
export function spotsOf(mesh: Mesh, point: Vec): Spot[] {
  const { image, across } = intoMesh(mesh, point);
  const found = mesh.bricks.flatMap((brick, e) => {
    const place = image[2] * brick.round >= 0 ? placeIn(mesh, brick, image) : undefined;
    return place ? [{ brick: e, place, across, excess: Math.max(...place.map(Math.abs)) }] : [];
  });
  return found.filter(({ excess }) => excess < 1.25).sort((a, b) => a.excess - b.excess);
}

/** By Newton's method, from near the nearest node. */
function placeIn(mesh: Mesh, brick: Brick, point: Vec): number[] | undefined {
  const places = mesh.placesOf(brick);
  const span = Math.max(...places.map((place) => distance(place, places[0])));
  if (smallest(places, (place) => distance(place, point)) > span) return undefined;
  let place = CORNERS[leastBy([...CORNERS.keys()], (a) => distance(places[a], point))].map((c) => c / 2);
  for (let pass = 0; pass < 60; pass++) {
    const shapes = shapesAt(place);
    const gap = minus(
      point,
      vec((axis) =>
        inner(
          shapes.values,
          places.map((node) => node[axis]),
        ),
      ),
    );
    if (Math.hypot(...gap) < 1e-11 * span) return place;
    const { inverse } = inverseAt(shapes, places);
    const step = [0, 1, 2].map((k) => inner(inverse.slice(3 * k, 3 * k + 3), gap));
    const damping = Math.min(1, 0.5 / Math.max(...step.map(Math.abs)));
    place = place.map((c, k) => c + damping * step[k]);
    if (!place.every((c) => Math.abs(c) < 2)) return undefined;
  }
  return undefined;
}
