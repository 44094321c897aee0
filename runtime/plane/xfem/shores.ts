// What the boundary and the faces add to the equations: their loads, and what they hold.
//
// A support holds a displacement to a value, and a permeable crack holds the jump of a potential to zero. Both are imposed
// by Nitsche's method, which needs no nodes on the curve and keeps the matrix symmetric and quasi-definite. With [u] the
// value or the jump along a direction, g what it should be, and {t} the traction or its mean over both faces, it adds
//
//   integral of penalty ([u] - g) [v] - {t(u)} [v] - {t(v)} ([u] - g).

import { lengthOf } from "../../geometry/curve.js";
import { distance, type Point } from "../../geometry/vector.js";
import { axisVector } from "../../material/medium.js";
import { addScaled, inner, largest, total } from "../../numerics/arrays.js";
import { loadedSide } from "../model.js";
import { orthonormal, type Prescribed, prescribedAt } from "../restraints.js";
import { type Field, scalarAt } from "./field.js";
import { dyad } from "./law.js";
import { cornersOf } from "./mesh.js";
import type { Shore } from "./pieces.js";
import { shoreRule, type Station } from "./quadrature.js";
import type { Space } from "./space.js";

/** Times the least penalty that the inverse inequality of polynomials asks for. */
const SAFETY = 10;

export function stationsOn({ model, order, lenses }: Space, shore: Shore, tips: readonly Point[]): Station[] {
  return shoreRule(shore, { count: order, tips, lenses }, loadedSide(model, shore.on.side).panels);
}

/** The pieces that the terms of a shore couple. None if it holds nothing, or if the other face has its terms. */
export function heldPieces({ model }: Space, { on, piece, opposite }: Shore): number[] {
  const { restraints, continuous } = loadedSide(model, on.side);
  if (opposite === undefined) return restraints.length > 0 ? [piece] : [];
  return on.t0 < on.t1 && continuous.some((axis) => model.medium.axes.includes(axis)) ? [piece, opposite] : [];
}

/** What a shore holds at a parameter, along orthonormal directions over the medium's axes. */
function heldAt({ model }: Space, { on: { side } }: Shore, t: number): Prescribed[] {
  const { restraints, continuous } = loadedSide(model, side);
  if (restraints.length + continuous.length === 0) return [];
  const { axes } = model.medium;
  const shut = continuous
    .filter((axis) => axes.includes(axis))
    .map((axis) => ({ direction: axisVector(axis), value: 0 }));
  return orthonormal([...restraints.map((restraint) => prescribedAt(restraint, side, t)), ...shut]).map(
    ({ direction, value }) => ({ direction: axes.map((axis) => direction[axis]), value }),
  );
}

/** The load at a parameter of a shore, on its outward normal, without the parts along what it holds. */
export function loadAt(space: Space, shore: Shore, t: number): number[] {
  const { model } = space;
  const { side, t0, t1 } = shore.on;
  const traction = loadedSide(model, side).traction?.(t);
  const load = model.medium.axes.map((axis) => Math.sign(t1 - t0) * (traction?.[axis] ?? 0));
  for (const { direction } of heldAt(space, shore, t)) addScaled(load, -inner(direction, load), direction);
  return load;
}

export function addLoads(space: Space, shore: Shore, b: Float64Array): void {
  if (!loadedSide(space.model, shore.on.side).traction) return;
  for (const { point, t, weight } of stationsOn(space, shore, space.tipsOn(shore.piece)))
    addForce(
      space,
      shore.piece,
      point,
      loadAt(space, shore, t).map((x) => weight * x),
      b,
    );
}

export function addForce(space: Space, piece: number, [x, y]: Point, force: readonly number[], b: Float64Array): void {
  const shapes = space.shapesOn(piece);
  const { n } = space.law;
  shapes.evaluate(x, y);
  space.unknownsOf(piece).forEach((unknown, k) => (b[unknown] += shapes.values[Math.floor(k / n)] * force[k % n]));
}

/** Writes the matrix of what a shore holds, over the unknowns of its `heldPieces`, and adds its part of `b`. */
export function writeHold(
  space: Space,
  shore: Shore,
  warmth: Field | undefined,
  packed: Float64Array,
  b: Float64Array,
): void {
  const { law, pieces, order } = space;
  const { n } = law;
  const held = heldPieces(space, shore);
  const unknowns = held.flatMap((piece) => space.unknownsOf(piece));
  const tips = space.tipsOn(shore.piece);
  // Weighting each face by the area of its piece keeps the penalty bounded where a crack cuts off a sliver.
  const areas = held.map((piece) => pieces.areaOf(piece));
  const area = total(areas, (each) => each);
  const corners = cornersOf(pieces.mesh, pieces.cellOf(shore.piece));
  const length = held.length > 1 ? largest(corners, (corner) => distance(corner, corners[0])) : lengthOf(shore.curve);
  const degree = order + (tips.length > 0 ? 2 : 0);
  const [jumps, tractions] = [0, 1].map(() => new Float64Array(unknowns.length));
  packed.fill(0, 0, (unknowns.length * (unknowns.length + 1)) / 2);

  for (const { point, t, normal, weight } of stationsOn(space, shore, tips)) {
    const [x, y] = point;
    const temperature = total(held.keys(), (k) => (areas[k] / area) * scalarAt(warmth, held[k], x, y));
    // The square of a tip's traction goes as 1 / r, and so must the penalty.
    const closeness = (degree * (degree + 1) * length) / (2 * area) + largest(tips, (tip) => 1 / distance(tip, point));
    for (const { direction, value } of heldAt(space, shore, t)) {
      const probe = dyad(direction, normal);
      const pull = law.fluxOf(probe);
      const penalty = SAFETY * closeness * inner(pull, probe);
      let at = 0;
      held.forEach((piece, k) => {
        const shapes = space.shapesOn(piece);
        shapes.evaluate(x, y);
        const { values, gradients, count } = shapes;
        for (let f = 0; f < count; f++) {
          for (let i = 0; i < n; i++, at++) {
            jumps[at] = (k === 0 ? 1 : -1) * values[f] * direction[i];
            tractions[at] =
              (areas[k] / area) * (gradients[2 * f] * pull[2 * i] + gradients[2 * f + 1] * pull[2 * i + 1]);
          }
        }
      });
      const thermal = temperature * inner(law.thermal, probe);
      unknowns.forEach(
        (unknown, i) => (b[unknown] += weight * (jumps[i] * (penalty * value + thermal) - tractions[i] * value)),
      );
      addPair(packed, jumps, tractions, weight, penalty);
    }
  }
}

function addPair(
  packed: Float64Array,
  jumps: Float64Array,
  tractions: Float64Array,
  weight: number,
  penalty: number,
): void {
  for (let i = 0, at = 0; i < jumps.length; i++) {
    const onJump = weight * (penalty * jumps[i] - tractions[i]);
    const onTraction = weight * jumps[i];
    for (let j = 0; j <= i; j++) packed[at++] += onJump * jumps[j] - onTraction * tractions[j];
  }
}
