// What a pair of elements puts into the equations of ../assemble.ts, in a solid of revolution.

import { Encounter, RingCoupling } from "../../../axisymmetric/coupling.js";
import { FORCE, JUMP, SOURCES } from "../../../axisymmetric/kernel.js";
import { velocityAt } from "../../../geometry/curve.js";
import { cross, minus, type Point } from "../../../geometry/vector.js";
import { placeAt } from "../cell.js";
import type { Discretisation } from "../influence.js";
import { Moments } from "../moments.js";
import { PairRules, sharedNode, spreadBetween } from "../pair-rules.js";
import type { Rule } from "../rules.js";
import { type Element, overElement } from "../space.js";
import { enterRow, type PairEquations, rowFor, type System } from "../system.js";
import { type RingChannels, ringChannelsOf } from "./channels.js";
import { type Leg, Triangles } from "./triangles.js";

/** Elements that meet at less than this angle in xi are not smooth enough in a triangle's coordinates. */
const WIDE = 0.5;

export class RingEquations implements PairEquations {
  private readonly kernel: RingCoupling;
  private readonly rules: PairRules;
  private readonly triangles: Triangles;
  private readonly moments = new Moments();
  private readonly encounter = new Encounter();
  /** By whether each element of a pair has forces. */
  private readonly choices: readonly RingChannels[];
  private channels: RingChannels;

  constructor(
    private readonly system: System,
    private readonly setting: Discretisation,
  ) {
    const { model, quadrature } = setting;
    this.kernel = new RingCoupling(model.medium);
    this.rules = new PairRules(quadrature);
    this.triangles = new Triangles(quadrature);
    this.choices = ringChannelsOf(model.medium.axes.length);
    this.channels = this.choices[0];
  }

  between(a: Element, b: Element): void {
    const legs = legsOf(a, b);
    if (legs) {
      this.overTriangle(legs[0], legs[1]);
      this.overTriangle(legs[1], legs[0]);
      return;
    }
    const { moments } = this;
    const { outer, inner, shift } = this.rules.between(
      a,
      b,
      Math.max(a.width, b.width) > this.setting.kernel.components,
    );
    this.start(a, b, outer, inner?.slots ?? b.slots);
    const shared = inner && this.useInner(inner);
    for (let i = 0; i < outer.count; i++) {
      const point = this.standAt(a, outer, i, shift);
      const rule = inner ?? this.setting.quadrature.about(b, point);
      this.writeChannels(b, rule, point, 0, shared ?? this.useInner(rule));
      moments.contract(i);
    }
    this.scatter(a, b);
  }

  /** The chord and its heights come from the parameters, since a difference of places would round them away. */
  within(element: Element): void {
    const { encounter, triangles, moments } = this;
    const { curve, slots, basis } = element;
    const leg = { element, apex: 0 };
    const outer = triangles.outer(leg, leg);
    this.start(element, element, outer.rule, slots);
    const [sweep, area] = curve.kind === "arc" ? [curve.sweep, cross(curve.u, curve.v)] : [0, 0];
    const straight = velocityAt(curve, 0);
    for (let i = 0; i < outer.rule.count; i++) {
      const t = outer.rule.parameters[i];
      const { rule, shifts } = triangles.before(element, basis.invert([t, 0])[0]);
      const values = this.useInner(rule);
      this.standAt(element, outer.rule, i, [0, 0]);
      for (let j = 0; j < rule.count; j++) {
        const s = rule.parameters[j];
        const sine = Math.sin((sweep * (t - s)) / 2);
        const along = sweep === 0 ? straight : velocityAt(curve, (t + s) / 2);
        const length = sweep === 0 ? t - s : (2 * sine) / sweep;
        this.lookAt(element, rule, j);
        encounter.dx = length * along[0];
        encounter.dy = length * along[1];
        encounter.height = encounter.height0 = -2 * sweep * area * sine * sine;
        encounter.logShift = (outer.shifts.at(i) ?? 0) + (shifts.at(j) ?? 0);
        this.writeNode(values, j);
      }
      moments.contract(i);
    }
    this.addFreeTerm(element);
    this.scatter(element, element);
  }

  private overTriangle(own: Leg, other: Leg): void {
    const { triangles, moments } = this;
    const [a, b] = [own.element, other.element];
    const outer = triangles.outer(own, other);
    const shift = minus(a.arm.anchor, b.arm.anchor);
    this.start(a, b, outer.rule, b.slots);
    for (let i = 0; i < outer.rule.count; i++) {
      const point = this.standAt(a, outer.rule, i, shift);
      const [xi] = a.basis.invert([outer.rule.parameters[i], 0]);
      const { rule } = triangles.inner(other, Math.abs(xi - own.apex), point);
      this.writeChannels(b, rule, point, outer.shifts.at(i) ?? 0, this.useInner(rule));
      moments.contract(i);
    }
    this.scatter(a, b);
  }

  private start(a: Element, b: Element, outer: Rule, slotsB: number): void {
    const n = this.setting.kernel.components;
    this.channels = this.choices[2 * Number(a.width > n) + Number(b.width > n)];
    this.kernel.places = this.channels.places;
    this.moments.start(outer, outer.slots, slotsB, this.channels);
  }

  /** Returns the node's place, with `shift` added to its offset from the anchor. */
  private standAt({ arm }: Element, { nodes }: Rule, i: number, shift: Point): Point {
    const { encounter } = this;
    encounter.r = arm.anchor[0] + nodes[4 * i];
    encounter.tx = nodes[4 * i + 2];
    encounter.ty = nodes[4 * i + 3];
    return [shift[0] + nodes[4 * i], shift[1] + nodes[4 * i + 1]];
  }

  private lookAt({ arm }: Element, { nodes }: Rule, j: number): void {
    const { encounter } = this;
    encounter.r0 = arm.anchor[0] + nodes[4 * j];
    encounter.tx0 = nodes[4 * j + 2];
    encounter.ty0 = nodes[4 * j + 3];
  }

  /** `values` is where the channels go in the heap of the moments. */
  private writeChannels(b: Element, rule: Rule, point: Point, logShift: number, values: number): void {
    const { encounter } = this;
    encounter.logShift = logShift;
    for (let j = 0; j < rule.count; j++) {
      this.lookAt(b, rule, j);
      const dx = (encounter.dx = point[0] - rule.nodes[4 * j]);
      const dy = (encounter.dy = point[1] - rule.nodes[4 * j + 1]);
      encounter.height0 = dx * encounter.ty0 - dy * encounter.tx0;
      encounter.height = dy * encounter.tx - dx * encounter.ty;
      this.writeNode(values, j);
    }
  }

  private writeNode(values: number, j: number): void {
    const { encounter, kernel, channels } = this;
    const at = values + j * channels.depth;
    // Nodes that rounding has merged have no weight to speak of.
    if (encounter.dx === 0 && encounter.dy === 0) kernel.out.fill(0, at, at + channels.depth);
    else kernel.couple(encounter, channels !== this.choices[0], at);
  }

  /** Returns where in the heap of the moments the channels go. Making room for them may replace that heap. */
  private useInner(rule: Rule): number {
    const values = this.moments.useInner(rule);
    this.kernel.out = this.moments.heap;
    return values;
  }

  /** Just beside a side, the displacement has half of its jump, which the principal value leaves out. */
  private addFreeTerm(element: Element): void {
    const { moments } = this;
    const { slots, arm } = element;
    const channels = [0, 1, 2]
      .map((axis) => this.channels.places[(FORCE + axis) * SOURCES + JUMP + axis])
      .filter((channel) => channel < this.channels.depth);
    if (channels.length === 0) return;
    overElement(element, (xi, weight, modes, integrals) => {
      const half = (arm.sign * weight * placeAt(element, xi)[0]) / 2;
      for (const channel of channels)
        for (let m = 0; m < slots; m++)
          for (let k = 0; k < slots; k++) moments.heap[moments.index(m, k, channel)] -= half * modes[m] * integrals[k];
    });
  }

  /** The channels of each pair of rows are first summed into the first of them. */
  private scatter(a: Element, b: Element): void {
    const { system, moments } = this;
    const { heap, width, slotsA, slotsB } = moments;
    const { firsts, merges } = this.channels;
    for (let slot = 0; slot < slotsA; slot++) {
      const first = moments.index(slot, 0, 0);
      for (let k = 0; k < merges.length; k += 2) {
        const from = first + merges[k] * width;
        const to = first + merges[k + 1] * width;
        for (let j = 0; j < slotsB; j++) heap[to + j] += heap[from + j];
      }
    }
    const perRadius = 1 / (this.setting.model.domain.radius ?? 1);
    const rows = 2 * this.setting.kernel.components;
    const isSelf = a === b;
    const trials = b.terms;
    const integrals = rowFor(trials);
    for (const test of a.terms) {
      const { slot, row } = test;
      if (slot >= slotsA) break;
      const first = moments.index(slot, 0, 0);
      let j = 0;
      for (; j < trials.length && trials[j].slot < slotsB; j++) {
        const trial = trials[j];
        const channel = firsts[rows * row + trial.row];
        integrals[j] = 0;
        if (channel < 0) continue;
        const mirrored = isSelf ? heap[moments.index(trial.slot, slot, firsts[rows * trial.row + row])] : 0;
        integrals[j] = perRadius * (heap[first + channel * width + trial.slot] + mirrored);
      }
      enterRow(system, test, trials, integrals, j, isSelf);
    }
  }
}

/** The two elements from the node that they share, if triangles suit them. */
function legsOf(a: Element, b: Element): Leg[] | undefined {
  const shared = sharedNode(a, b);
  if (shared === undefined || (spreadBetween(a, b) ?? 0) < WIDE) return undefined;
  const legs = [a, b].map((element) => ({ element, apex: element.nodes.indexOf(shared) }));
  return placeAt(a, legs[0].apex)[0] > 0 ? legs : undefined;
}
