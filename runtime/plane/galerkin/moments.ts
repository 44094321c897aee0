// The double integrals of one pair of elements, summed in WebAssembly.

import type { Point } from "../../geometry/vector.js";
import { doubles, instantiate, type Memory } from "../../numerics/wasm.js";
import type { Kernel } from "./kernel.js";
import { binary } from "./moments.generated.js";
import type { Rule } from "./rules.js";

/** The exports of moments.simd.ts, which describes their arguments. */
interface Loops {
  memory: Memory;
  firstFreeByte(): number;
  evaluate(...args: number[]): void;
  contract(...args: number[]): void;
}

/** A rule's copy in WebAssembly memory: the indices at which its arrays start, and the one after them. */
interface Placed {
  readonly rule: Rule;
  readonly nodes: number;
  readonly modes: number;
  readonly integrals: number;
  readonly end: number;
}

let loops: Loops | undefined;

/**
 * For slots m of element a and n of element b, a kernel's channel is integrated against both modes. Two channels follow
 * the kernel's: d theta along a against the integral of mode m and mode n, and the same with a and b exchanged.
 */
export class Moments {
  readonly depth: number;
  /** The slots that the pair has moments for. */
  slotsA = 0;
  slotsB = 0;
  /** The distance in `heap` from one channel to the next. */
  width = 0;
  heap: Float64Array;
  private readonly loops = (loops ??= instantiate(binary) as Loops);
  private readonly base = 2 * Math.ceil(this.loops.firstFreeByte() / 16);
  private channels = 0;
  private outer: Placed | undefined;
  private inner: Placed | undefined;

  constructor(private readonly kernel: Kernel) {
    this.depth = kernel.channels + 2;
    this.heap = doubles(this.loops.memory, 0);
  }

  /** The index in `heap` of a moment. */
  index(m: number, n: number, channel: number): number {
    return this.base + (m * this.depth + channel) * this.width + n;
  }

  /** Starts a pair with the rule on a. The channels of theta matter only if there are forces. */
  start(outer: Rule, slotsB: number, hasForces: boolean): void {
    this.slotsA = outer.slots;
    this.slotsB = slotsB;
    this.width = slotsB + (slotsB % 2);
    this.channels = hasForces ? this.depth : this.kernel.channels;
    const end = this.index(outer.slots, 0, 0);
    this.outer = this.place(outer, end);
    this.heap.fill(0, this.base, end);
  }

  /** Sets the rule on b for the outer nodes that follow. */
  useInner(rule: Rule): void {
    this.inner = this.place(rule, this.outer?.end ?? 0);
  }

  /** Adds outer node i. `shift` is a's anchor less b's. */
  add(i: number, shift: Point): void {
    const { outer, inner } = this;
    if (!outer || !inner) throw new Error("a pair needs both of its rules");
    const node = outer.nodes + 4 * i;
    this.loops.evaluate(8 * inner.end, this.depth, 8 * node, 8 * inner.nodes, inner.rule.count, shift[0], shift[1], this.kernel.perRadiusSquared);
    this.contract(i, outer, inner);
  }

  /** Adds outer node i, with the channels at each inner node j written by the caller. */
  addGiven(i: number, write: (j: number, channels: Float64Array) => void): void {
    const { outer, inner, depth } = this;
    if (!outer || !inner) throw new Error("a pair needs both of its rules");
    for (let j = 0; j < inner.rule.count; j++) write(j, this.heap.subarray(inner.end + j * depth));
    this.contract(i, outer, inner);
  }

  private contract(i: number, outer: Placed, inner: Placed): void {
    const { depth, width } = this;
    const { slots, stride, count } = inner.rule;
    for (let c = 0; c < this.channels; c++) {
      const weightsA = (c === depth - 2 ? outer.integrals : outer.modes) + i * outer.rule.stride;
      const weightsB = c === depth - 1 ? inner.integrals : inner.modes;
      const [target, values] = [this.base + c * width, inner.end + c];
      this.loops.contract(8 * target, 8 * depth * width, 8 * values, depth, 8 * weightsA, this.slotsA, 8 * weightsB, slots, stride, count);
    }
  }

  /** Copies a rule to index `at`, with room after it for the channels at its nodes. */
  private place(rule: Rule, at: number): Placed {
    const modes = at + rule.nodes.length;
    const integrals = modes + rule.modes.length;
    const end = integrals + rule.integrals.length;
    if (this.heap.length < end + rule.count * this.depth) this.heap = doubles(this.loops.memory, end + rule.count * this.depth);
    this.heap.set(rule.nodes, at);
    this.heap.set(rule.modes, modes);
    if (this.channels === this.depth) this.heap.set(rule.integrals, integrals);
    return { rule, nodes: at, modes, integrals, end };
  }
}
