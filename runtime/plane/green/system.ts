// The boundary's equations, with the Green's function of the cracked plane as their kernel.
//
// The displacement equation is collocated at every node. A rigid shift of the boundary causes no field but that shift in
// a finite body, which gives the weights on a node's own displacement without any principal value. Some rigid motion of
// the whole plane is unknown too: one that the supports hold has no net force against it, and any other is taken out of
// the outer edge.

import { isOuter } from "../../geometry/domain.js";
import { inner, total } from "../../numerics/arrays.js";
import { LuFactors } from "../../numerics/lu.js";
import type { Lens } from "../lenses.js";
import type { Model } from "../model.js";
import { combinedMotion, type Motion, movedBy, workOf } from "../rigid.js";
import type { Boundary } from "./boundary.js";
import type { Responding } from "./compact-kernel.js";
import type { GreenFunction } from "./green-function.js";
import { Influence } from "./influence.js";
import { fieldOf, slopeOf, type Source } from "./sources.js";

export interface Problem {
  readonly model: Model;
  readonly kernel: Responding;
  readonly lenses: readonly Lens[];
  readonly boundary: Boundary;
  readonly green: GreenFunction;
  /** All that is known beforehand. */
  readonly sources: readonly Source[];
}

export interface Solved {
  /** [node][u; f]. */
  readonly states: readonly (readonly number[])[];
  /** [slit][mode][component]. */
  readonly jumps: readonly (readonly number[])[][];
  readonly motion: Motion;
}

export function solveSystem(problem: Problem, onWork: (stage: string, share: number) => void): Solved {
  const { model, kernel, lenses, boundary, green, sources } = problem;
  const { held, pinned, free } = model.balance;
  const motions = model.domain.isInfinite ? held : [...held, ...pinned, ...free];
  const { size, nodes } = boundary;
  // Each row says that its weights on the unknowns and its last entry sum to zero.
  const last = boundary.unknowns + motions.length;
  const influence = new Influence(boundary, kernel, lenses);

  const tractions = green.stations.flatMap((station) => {
    const known = slopeOf(fieldOf(sources, station.place, size, 3), station.tangent);
    return influence.traction(station).map((weights, k) => {
      const row = boundary.reduced(weights, last + 1);
      row[last] += known[size + station.open[k]];
      return row;
    });
  });
  const whole = (index: number): Float64Array[] => {
    onWork("assembling", index / nodes.length);
    const { target, point } = nodes[index];
    const [known] = fieldOf(sources, target, size, 1);
    const moved = motions.map((motion) => movedBy(model, motion, point));
    return influence.displacement(target).map((weights, i) => {
      for (let j = 0; j < size; j++) {
        let sum = Number(model.domain.isInfinite && i === j);
        for (let k = j; k < weights.length; k += 2 * size) sum += weights[k];
        weights[2 * size * index + j] -= sum;
      }
      const row = boundary.reduced(weights, last + 1);
      moved.forEach((shift, k) => (row[boundary.unknowns + k] = shift[i]));
      row[last] += known[i];
      return row;
    });
  };
  const rows = green.cracked(
    nodes.map(({ target }) => target),
    whole,
    tractions,
  );
  rows.push(...motions.map((motion) => (held.includes(motion) ? netForce : meanMotion)(problem, motion, last)));

  const rightSide = rows.map((row) => -row[last]);
  const solution = new LuFactors(
    rows.map((row) => row.subarray(0, last)),
    (share) => {
      onWork("factoring", share);
    },
  ).solve(rightSide);
  const motion = combinedMotion(motions, (k) => solution[boundary.unknowns + k]);
  const jumps = green.jumpsAgainst(tractions.map((row) => inner(solution, row) + row[last]));
  return { states: boundary.statesOf(solution), jumps, motion };
}

function netForce({ model, boundary }: Problem, motion: Motion, last: number): Float64Array {
  const { domain, forces, medium } = model;
  const weights = boundary.nodes.flatMap((node) => {
    const moved = movedBy(model, motion, node.point);
    return [...moved.map(() => 0), ...moved.map((shift) => shift * node.weight)];
  });
  const row = boundary.reduced(Float64Array.from(weights), last + 1);
  row[last] += total(forces, ({ point, force }) => inner(motion, workOf(domain, point, force)));
  return row.map((entry) => entry / medium.modulus);
}

function meanMotion({ model, boundary }: Problem, motion: Motion, last: number): Float64Array {
  const rim = new Set(boundary.mesh.find((loop) => isOuter([...new Set(loop.map(({ side }) => side))])));
  const weights = boundary.nodes.flatMap((node) => {
    const share = node.target.node && rim.has(node.target.node.element) ? node.length / model.domain.size : 0;
    const moved = movedBy(model, motion, node.point);
    return [...moved.map((shift) => shift * share), ...moved.map(() => 0)];
  });
  return boundary.reduced(Float64Array.from(weights), last + 1);
}
