// Integrals over the faces of the crack.

import { switches } from "../formula.js";
import { addScaled } from "../numerics/arrays.js";
import { gauss } from "../numerics/legendre.js";
import type { Point } from "../plan.js";
import { NODES, shapesAt } from "./brick.js";
import { type Loads, variesInSpace } from "./loads.js";
import type { Stage } from "./schedule.js";
import type { Space } from "./space.js";

interface Station {
  readonly nodes: readonly number[];
  readonly point: Point;
  /** Its area, which is negative on the minus face. */
  readonly weight: number;
  readonly values: readonly number[];
  /** Of the shapes, along x and along y. */
  readonly slopes: readonly (readonly number[])[];
}

/** The points each way in a brick: for even loads, for smooth ones, and for those with jumps or kinks. */
const [EVEN, SMOOTH, ROUGH] = [3, 5, 20];

/**
 * The shapes, as straight lines through their values at the brick's two sections of points. The thin bricks at the front hardly
 * resist a wave along it that vanishes there, so a load must not drive one.
 */
function linearAlong(u: number, side: number, v: number): number[] {
  const [before, after] = [-1, 1].map((sign) => shapesAt([u, side, sign / Math.sqrt(3)]).values);
  return before.map((value, a) => value + ((1 + Math.sqrt(3) * v) / 2) * (after[a] - value));
}

export class Faces {
  private readonly stations: Station[] = [];

  constructor(
    private readonly space: Space,
    private readonly loads: Loads,
  ) {
    const { mesh } = space;
    const formulas = loads.terms.map(({ formula }) => formula);
    const count = formulas.flatMap(switches).some(variesInSpace) ? ROUGH : formulas.some(variesInSpace) ? SMOOTH : EVEN;
    for (const brick of mesh.bricks.filter(({ round }) => Math.abs(round) === mesh.face - 1)) {
      const [side, places] = [Math.sign(brick.round), mesh.placesOf(brick)];
      const rules = [gauss(mesh.radii[brick.out] > 0.1 ? count : EVEN), gauss(count)];
      for (const [i, u] of rules[0].nodes.entries()) {
        for (const [j, v] of rules[1].nodes.entries()) {
          const { values, slopes } = shapesAt([2 * u - 1, side, 2 * v - 1]);
          const along = (axis: number, k: number): number =>
            places.reduce((sum, place, a) => sum + (place[axis] - places[0][axis]) * slopes[3 * a + k], 0);
          const [xu, xv, yu, yv] = [along(0, 0), along(0, 2), along(1, 0), along(1, 2)];
          const area = xu * yv - xv * yu;
          const [x, y] = [0, 1].map((axis) => places.reduce((sum, place, a) => sum + place[axis] * values[a], 0));
          // The bricks only approach the outline, and a load need not have a value beyond it.
          const { rho, turn } = mesh.outline.locate(Math.abs(x), Math.abs(y));
          const [insideX, insideY] = mesh.outline.pointAt(Math.min(rho, 1 - 1e-12), turn);
          this.stations.push({
            nodes: brick.nodes,
            point: [Math.sign(x) * insideX, Math.sign(y) * insideY],
            weight: side * 4 * rules[0].weights[i] * rules[1].weights[j] * Math.abs(area),
            values: linearAlong(2 * u - 1, side, 2 * v - 1),
            slopes: [
              values.map((_, a) => (yv * slopes[3 * a] - yu * slopes[3 * a + 2]) / area),
              values.map((_, a) => (xu * slopes[3 * a + 2] - xv * slopes[3 * a]) / area),
            ],
          });
        }
      }
    }
  }

  /** The forces that free the faces of the remote state, and load them. */
  forcesAt(stage: Stage): Float64Array {
    const { components: n, unknowns } = this.space;
    const forces = this.space.vector();
    const relief = this.tractionAt([0, 0], stage, true);
    for (const { nodes, point, weight, values } of this.stations) {
      const own = this.tractionAt(point, stage, false);
      for (let a = 0; a < NODES; a++)
        for (let J = 0; J < n; J++) forces[unknowns[nodes[a] * n + J]] += weight * values[a] * (relief[J] + own[J]);
    }
    return forces;
  }

  /** Adds what the loads on the faces give to J, for a unit advance of each node along x and y: [node][axis]. */
  addPull(stage: Stage, vector: Float64Array, pull: Float64Array): void {
    const { components: n, unknowns } = this.space;
    if (this.loads.terms.every(({ isRemote }) => isRemote)) return;
    for (const { nodes, point, weight, values, slopes } of this.stations) {
      const traction = this.tractionAt(point, stage, false);
      const work = nodes.map((node) =>
        traction.reduce((sum, part, J) => sum + part * vector[unknowns[node * n + J]], 0),
      );
      slopes.forEach((slope, axis) => {
        const rate = work.reduce((sum, own, a) => sum + own * slope[a], 0);
        for (let a = 0; a < NODES; a++) pull[2 * nodes[a] + axis] -= weight * values[a] * rate;
      });
    }
  }

  private tractionAt(point: Point, { blend }: Stage, isRemote: boolean): number[] {
    const sum = new Array<number>(this.space.components).fill(0);
    for (const [time, share] of blend) addScaled(sum, share, this.loads.traction(point, time, isRemote));
    return sum;
  }
}
