// The double integrals of one pair of elements, summed in WebAssembly.

import type { Point } from "../../geometry/vector.js";
import { doubles, instantiate, type Memory } from "../../numerics/wasm.js";
import { binary } from "./moments.generated.js";
import type { Rule } from "./rules.js";

/** The exports of moments.simd.ts. Arguments named for arrays are byte addresses. */
interface Loops {
  memory: Memory;
  firstFreeByte(): number;
  setMoments(address: number, room: number, slots: number, used: number): void;
  setKinds(outerFrom: number, innerFrom: number, bothFrom: number): void;
  setOuter(nodes: number, modes: number, integrals: number, slots: number): void;
  setInner(nodes: number, modes: number, integrals: number, slots: number, count: number, scratch: number): void;
  integrate(first: number, last: number, shiftX: number, shiftY: number, perRadiusSquared: number): void;
  contract(i: number): void;
}

let loops: Loops | undefined;

/** Copying this many numbers takes as long as making a view that leaves them out. */
const SPARE = 256;

/**
 * There is room for `depth` channels, of which the first `used` are summed. They are integrated against the modes of both
 * elements, and then from each mark on against the integrals of the outer element's modes, of the inner's, and of both.
 */
export interface Layout {
  readonly depth: number;
  readonly used: number;
  readonly outerFrom: number;
  readonly innerFrom: number;
  readonly bothFrom: number;
}

/** For slots m of the outer element a and n of the inner element b, the integral of each channel. */
export class Moments {
  depth = 0;
  /** The slots that the pair has moments for. */
  slotsA = 0;
  slotsB = 0;
  /** The distance in `heap` from one channel to the next. */
  width = 0;
  private readonly loops = (loops ??= instantiate(binary) as Loops);
  heap = doubles(this.loops.memory, 0);
  private readonly base = 2 * Math.ceil(this.loops.firstFreeByte() / 16);
  /** Where the inner rule goes in `heap`: after the moments and the outer rule. */
  private free = 0;

  /** The index in `heap` of a moment. */
  index(m: number, n: number, channel: number): number {
    return this.base + (m * this.depth + channel) * this.width + n;
  }

  /** Starts a pair with the rule on a. */
  start(outer: Rule, slotsA: number, slotsB: number, layout: Layout): void {
    this.depth = layout.depth;
    this.slotsA = slotsA;
    this.slotsB = slotsB;
    this.width = slotsB + (slotsB % 2);
    const end = this.index(slotsA, 0, 0);
    this.free = this.place(outer, end);
    this.heap.fill(0, this.base, end);
    this.loops.setMoments(8 * this.base, this.depth, this.width, layout.used);
    this.loops.setKinds(layout.outerFrom, layout.innerFrom, layout.bothFrom);
    const modes = end + outer.nodes.length;
    this.loops.setOuter(8 * end, 8 * modes, 8 * (modes + outer.modes.length), outer.slots);
  }

  /** Adds the outer nodes first..last-1 with a rule on b, for the channels of a plane. `shift` is a's anchor less b's. */
  add(first: number, last: number, inner: Rule, shift: Point, perRadiusSquared: number): void {
    this.useInner(inner);
    this.loops.integrate(first, last, shift[0], shift[1], perRadiusSquared);
  }

  /** Adds outer node i, once the caller has written the channels. */
  contract(i: number): void {
    this.loops.contract(i);
  }

  /** Returns where in `heap` the channels go, [inner node][channel]. */
  useInner(inner: Rule): number {
    const values = this.place(inner, this.free);
    const modes = this.free + inner.nodes.length;
    this.loops.setInner(
      8 * this.free,
      8 * modes,
      8 * (modes + inner.modes.length),
      inner.slots,
      inner.count,
      8 * values,
    );
    return values;
  }

  /** Copies a rule's three arrays to index `at`, with room after them for its channels. Returns where that starts. */
  private place(rule: Rule, at: number): number {
    const modes = at + rule.nodes.length;
    const integrals = modes + rule.modes.length;
    const end = integrals + rule.integrals.length;
    // The loops read up to three slots past a rule's last, and rings write one channel past theirs.
    const needed = end + rule.count * this.depth + 3;
    if (this.heap.length < needed) this.heap = doubles(this.loops.memory, needed);
    this.copy(rule.nodes, 4 * rule.count, at);
    this.copy(rule.modes, rule.slots * rule.count, modes);
    this.copy(rule.integrals, rule.slots * rule.count, integrals);
    return end;
  }

  /** A rule that is filled again and again has the room of its largest, which is not worth copying. */
  private copy(array: Float64Array, used: number, at: number): void {
    this.heap.set(array.length > used + SPARE ? array.subarray(0, used) : array, at);
  }
}
