// J and C(t) along the front, as domain integrals over tubes round it.
//
// For an advance q of the nodes, J times the area gained is the integral of (s_iK U_K,k - W delta_ik) q_k,i, with terms for
// heat and for loads on the faces. W is all the work that has been done. C(t) has rates in its place, and the potential
// W = n / (n + 1) s : creep rate + s : plastic rate. It does not depend on its tube only where elastic rates are negligible,
// so its tubes lie deep in the creep zone.

import { clamp, inner, leastBy } from "../numerics/arrays.js";
import { gauss } from "../numerics/legendre.js";
import { lagrangeWeights } from "../numerics/polynomial.js";
import { applied } from "../numerics/tables.js";
import type { Point } from "../plan.js";
import { AT_POINTS, NODES, POINTS } from "./brick.js";
import { FLUIDITY, MEMORY, PLASTIC, STRESS } from "./flow.js";
import { CORE, type Mesh } from "./mesh.js";
import { folded } from "./outline.js";
import type { Solid, State } from "./solid.js";

export type Tubes = readonly [own: readonly number[], other: readonly number[]];

export interface Integrals {
  readonly J: Tubes;
  /** Absent without creep, and in a jump of the load. `leak` is the elastic rate of strain over the inelastic, in its tube. */
  readonly Ct?: { readonly tubes: Tubes; readonly leak: number };
}

/** Of the stress in a tube, the crack's own part counts as no less than this. */
const LEAST_SHARE = 0.03;

export class FrontIntegrals {
  /** How each place of the front moves as the crack grows. */
  private readonly advances: readonly Point[];
  /** The area that is gained beside each end of a brick: [towards the end before, towards the end after]. */
  private readonly areas: number[][];

  constructor(private readonly solid: Solid) {
    const { outline, turns } = solid.mesh;
    this.advances = turns.map((turn) => {
      const [inside, outside] = [1 - 1e-5, 1 + 1e-5].map((rho) => outline.pointAt(rho, turn));
      return [(outside[0] - inside[0]) / 2e-5, (outside[1] - inside[1]) / 2e-5];
    });
    this.areas = Array.from({ length: (turns.length + 1) / 2 }, () => [0, 0]);
    const { nodes, weights } = gauss(4);
    for (let along = 0; along < turns.length - 1; along += 2) {
      const places = [0, 1, 2].map((k) => outline.pointAt(1, turns[along + k]));
      nodes.forEach((t, g) => {
        const [values, slopes] = [
          [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)],
          [4 * t - 3, 4 - 8 * t, 4 * t - 1],
        ];
        const [dx, dy] = [0, 1].map((axis) =>
          inner(
            slopes,
            places.map((place) => place[axis]),
          ),
        );
        const swept = values.map(
          (value, k) => weights[g] * value * (this.advances[along + k][0] * dy - this.advances[along + k][1] * dx),
        );
        this.areas[along / 2][1] += swept[0] + swept[1] / 2;
        this.areas[along / 2 + 1][0] += swept[2] + swept[1] / 2;
      });
    }
  }

  of(old: State, state: State): Integrals {
    const { mesh, model } = this.solid;
    const pull = this.energyPull(state);
    const J: Tubes = [this.tube(pull, mesh.rings - 2), this.tube(pull, mesh.rings - 6)];
    if (!model.run.body.material.creep || state.rule.weight === 0) return { J };
    const { pull: rates, leaks } = this.ratePull(old, state);
    // The outermost ring that is deep enough in the zone is the one that the mesh resolves best.
    let ring = CORE;
    while (ring + 1 < leaks.length && leaks[ring + 1] <= model.run.solve.tolerance / 2) ring++;
    const tubes: Tubes = [this.tube(rates, 2 * ring + 2), this.tube(rates, 2 * ring + (ring > CORE ? 0 : 4))];
    return { J, Ct: { tubes, leak: leaks[ring] } };
  }

  /** What a unit advance of each node along x and y releases: [node][axis]. */
  private energyPull(state: State): Float64Array {
    const { mesh, flow, model, faces } = this.solid;
    const { states, gradients, memory, warmth } = state;
    const { width } = flow;
    const [pull, heated] = [new Float64Array(2 * mesh.nodes.length), model.heat?.gradient ?? []];
    const whole = new Float64Array(width);
    const uniform = applied(model.solid.compliance, state.remote);
    for (const point of this.pointsWithin(mesh.rings - 2)) {
      const own = states.subarray(point * width, (point + 1) * width);
      // A uniform gradient adds nothing, by equilibrium.
      for (let k = 0; k < width; k++)
        whole[k] = gradients[point * width + k] - uniform[k] - (warmth ? warmth.values[point] * heated[k] : 0);
      const source =
        warmth && ([0, 1].map((axis) => -inner(heated, own) * warmth.gradients[3 * point + axis]) as unknown as Point);
      addPull(mesh, point, own, whole, flow.workAt(point, gradients, memory), pull, source);
    }
    faces.addPull(state.stage, state.vector, pull);
    return pull;
  }

  private ratePull(
    old: State,
    { states, memory, rule, change, stage, remote }: State,
  ): { pull: Float64Array; leaks: number[] } {
    const { mesh, flow, space, model, faces } = this.solid;
    const { width, moduli } = flow;
    const n = model.run.body.material.creep?.n ?? 1;
    const [pull, rates] = [new Float64Array(2 * mesh.nodes.length), new Float64Array(states.length)];
    const velocity = change.map((value, k) => (value - rule.carry * old.change[k]) / rule.weight);
    space.gradients(velocity, rates);
    for (let k = 0; k < space.unknowns.length; k++) if (k % space.components > 2) velocity[space.unknowns[k]] = 0;
    faces.addPull(stage, velocity, pull);
    const step = stage.time - old.stage.time;
    const [elastic, inelastic] = [0, 1].map(() => new Array<number>(mesh.rings / 2 - 2).fill(0));
    for (const point of this.pointsWithin(mesh.rings - 4)) {
      const at = point * MEMORY;
      let [square, plastic, springing] = [0, 0, 0];
      for (let i = 0; i < 5; i++) {
        const stress = memory[at + STRESS + i];
        square += stress * stress;
        plastic += (stress * (memory[at + PLASTIC + i] - old.memory[at + PLASTIC + i])) / step;
        springing += ((stress - old.memory[at + STRESS + i]) / moduli[i] / step) ** 2;
      }
      const creeping = (square * memory[at + FLUIDITY]) / rule.weight;
      // The potentials take no part, since creep does not act on them.
      const [own, rate] = [states, rates].map((all) => all.subarray(point * width, point * width + 9));
      addPull(mesh, point, own, rate, (n / (n + 1)) * creeping + plastic, pull);
      const ring = mesh.bricks[Math.floor(point / POINTS)].out >> 1;
      // The flow of a uniform stress adds nothing to C(t), so it must not make the elastic rates look small.
      // That matters only near n = 1, since at a higher power the front's own flow is far the larger.
      const share = clamp(deviatorOf(own, remote) / deviatorOf(own) || 1, LEAST_SHARE, 1) ** (1 / n ** 2);
      elastic[ring] += mesh.volumes[point] * share * Math.sqrt(square * springing);
      inelastic[ring] += mesh.volumes[point] * share * (share * creeping + plastic);
    }
    return { pull, leaks: elastic.map((part, ring) => (part === 0 ? 0 : part / inelastic[ring])) };
  }

  private *pointsWithin(out: number): Generator<number> {
    const { bricks } = this.solid.mesh;
    for (let e = 0; e < bricks.length && bricks[e].out < out; e++)
      for (let p = 0; p < POINTS; p++) yield e * POINTS + p;
  }

  /** The advance falls to zero over the ring that ends at `out`, and along the front over one brick to either side. */
  private tube(pull: Float64Array, out: number): number[] {
    const { mesh, model } = this.solid;
    const { areas } = this;
    const last = areas.length - 1;
    const sums = areas.map(() => 0);
    mesh.nodes.forEach((node, a) => {
      const [x, y] = this.advances[node.along];
      const own = clamp((out - node.out) / 2, 0, 1) * (pull[2 * a] * x + pull[2 * a + 1] * y);
      for (const end of [Math.floor(node.along / 2), Math.ceil(node.along / 2)]) sums[end] += own / 2;
    });
    const sides = areas.map(([before, after]) => [before, after]);
    if (mesh.isClosed) {
      sums[0] = sums[last] = sums[0] + sums[last];
      sides[0] = sides[last] = [areas[last][0], areas[0][1]];
    }
    const unit = ((mesh.mirrors[2] ? 2 : 1) * model.size) / model.solid.bulk.modulus;
    const means = sums.map((sum, k) => (unit * sum) / (sides[k][0] + sides[k][1]));
    // A mean over two bricks is off by a twelfth of the second difference, and a third of their difference in length times the slope.
    return means.map((mean, k) => {
      const [before, after] = [
        k > 0 ? k - 1 : mesh.isClosed ? last - 1 : 1,
        k < last ? k + 1 : mesh.isClosed ? 1 : last - 1,
      ];
      if (isCorner(mesh, mesh.turns[2 * k])) return mean;
      return (
        mean -
        (sides[k][0] * (means[before] - mean) + sides[k][1] * (means[after] - mean)) / (6 * (sides[k][0] + sides[k][1]))
      );
    });
  }
}

function isCorner({ outline }: Mesh, turn: number): boolean {
  return Math.abs(folded(turn).turn - (outline.corner ?? NaN)) < 1e-9;
}

function addPull(
  mesh: Mesh,
  point: number,
  state: Float64Array,
  gradient: Float64Array,
  energy: number,
  pull: Float64Array,
  source?: Point,
): void {
  const { nodes } = mesh.bricks[Math.floor(point / POINTS)];
  const { values } = AT_POINTS[point % POINTS];
  for (let axis = 0; axis < 2; axis++) {
    const flux = [0, 0, 0];
    for (let k = 0; k < state.length; k++) flux[k % 3] += state[k] * gradient[k - (k % 3) + axis];
    flux[axis] -= energy;
    for (let a = 0, s = point * NODES * 3; a < NODES; a++, s += 3) {
      const divergence = flux[0] * mesh.slopes[s] + flux[1] * mesh.slopes[s + 1] + flux[2] * mesh.slopes[s + 2];
      pull[2 * nodes[a] + axis] += mesh.volumes[point] * (divergence + (source ? source[axis] * values[a] : 0));
    }
  }
}

/** The weights on the values of a tube that give it at any turn: a cubic through the nearest four that no corner parts from it. */
export function weightsAt(mesh: Mesh, turn: number): { end: number; weight: number }[] {
  const { turns, mirrors, outline } = mesh;
  const images = new Map<number, { end: number; turn: number }>();
  for (let along = 0; along < turns.length; along += 2) {
    const across = [turns[along], ...(mirrors[0] ? [2 - turns[along]] : [])];
    for (const own of across.flatMap((each) => (mirrors[1] ? [each, -each] : [each]))) {
      const near = own + 4 * Math.round((turn - own) / 4);
      images.set(Math.round(near * 1e9), { end: along / 2, turn: near });
    }
  }
  const side = Math.round(turn);
  const usable = [...images.values()].filter(
    (image) => outline.corner === undefined || Math.abs(image.turn - side) < outline.corner + 1e-9,
  );
  usable.sort((a, b) => a.turn - b.turn);
  const nearest = usable.indexOf(leastBy(usable, (image) => (image.turn <= turn ? turn - image.turn : Infinity)));
  const first = clamp(nearest - 1, 0, usable.length - 4);
  const stencil = usable.slice(first, first + 4);
  const weights = lagrangeWeights(
    stencil.map((own) => own.turn),
    turn,
  );
  return stencil.map(({ end }, k) => ({ end, weight: weights[k] }));
}

/** The size of the deviator of a stress, or of its difference from another. */
function deviatorOf(stress: ArrayLike<number>, less?: ArrayLike<number>): number {
  let [square, trace] = [0, 0];
  for (let k = 0; k < 9; k++) {
    const part = stress[k] - (less?.[k] ?? 0);
    square += part * part;
    if (k % 4 === 0) trace += part;
  }
  return Math.sqrt(Math.max(square - (trace * trace) / 3, 0));
}
