// All echoes between elements, summed step by step in WebAssembly.
//
// The sum is bound by memory, so weights and past states have single precision. The running sums themselves have double.

import { cached } from "../numerics/maps.js";
import { doubles, instantiate, type Memory } from "../numerics/wasm.js";
import { binary } from "./chorus.generated.js";
import type { Echo, Echoes } from "./echo.js";

/** The exports of chorus.simd.ts. */
interface Loops {
  memory: Memory;
  firstFreeByte(): number;
  addEchoes(
    links: number,
    count: number,
    states: number,
    slot: number,
    ring: number,
    width: number,
    sums: number,
  ): void;
}

interface Source {
  readonly state: Float64Array;
  /** The addresses of its ring of past states, and of its blocks of links. */
  readonly ring: number;
  readonly blocks: number[];
  links: number;
}

const LINKS_IN_BLOCK = 64;

export class Chorus {
  /** The multiplications of a step. */
  work = 0;
  private readonly loops = instantiate(binary) as Loops;
  private readonly sources = new Map<number, Source>();
  /** Of a state, in bytes. */
  private readonly width: number;
  private readonly sums: number;
  private free: number;
  private floats = new Float32Array(0);
  private integers = new Int32Array(0);
  private step = 0;

  /** No delay is as long as `ring`. */
  constructor(
    private readonly echoes: Echoes,
    private readonly size: number,
    private readonly ring: number,
  ) {
    this.width = 16 * Math.ceil(echoes.width / 4);
    this.free = 16 * Math.ceil(this.loops.firstFreeByte() / 16);
    this.sums = this.allocate(16 * Math.ceil(size / 2));
  }

  /** An element must be heard from before it slips. */
  hear(from: number): Source {
    return cached(this.sources, from, () => ({
      state: new Float64Array(this.echoes.width),
      ring: this.allocate(this.ring * this.width),
      blocks: [],
      links: 0,
    }));
  }

  link(from: number, to: number, { delay, weights }: Echo): void {
    const [source, stride] = [this.hear(from), 16 + this.width];
    const place = source.links++ % LINKS_IN_BLOCK;
    if (place === 0) source.blocks.push(this.allocate(LINKS_IN_BLOCK * stride));
    const at = (source.blocks[source.blocks.length - 1] + place * stride) / 4;
    [this.integers[at], this.integers[at + 1]] = [to, delay];
    this.floats.set(weights, at + 4);
    this.work += weights.length;
  }

  /** Takes in the slips of a step and of the one before, and adds what the coming step feels of all the past. */
  advance(slip: Float64Array, before: Float64Array, stress: Float64Array): void {
    const { loops, ring, width } = this;
    const now = ++this.step % ring;
    const sums = new Float64Array(loops.memory.buffer, this.sums, this.size);
    sums.set(stress);
    for (const [index, source] of this.sources) {
      this.echoes.advance(source.state, slip[index] - before[index]);
      this.floats.set(source.state, (source.ring + now * width) / 4);
      source.blocks.forEach((block, k) => {
        loops.addEchoes(
          block,
          Math.min(source.links - k * LINKS_IN_BLOCK, LINKS_IN_BLOCK),
          source.ring,
          now + 1,
          ring,
          width,
          this.sums,
        );
      });
    }
    stress.set(sums);
  }

  private allocate(bytes: number): number {
    const address = this.free;
    this.free += bytes;
    if (this.free > this.floats.byteLength) {
      const { buffer } = doubles(this.loops.memory, Math.ceil(this.free / 7));
      [this.floats, this.integers] = [new Float32Array(buffer as ArrayBuffer), new Int32Array(buffer as ArrayBuffer)];
    }
    return address;
  }
}
