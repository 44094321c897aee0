// The jobs of ../discs.simd.ts.

import { cached } from "../../../numerics/maps.js";
import type { DiscRule } from "../../ellipse/harmonics.js";
import type { Vec } from "../../geometry/vec.js";
import { type Image, JOB, summonCrew } from "../image.js";
import { padded, Writer } from "../writer.js";

export interface Side {
  readonly disc: number;
  readonly rule: DiscRule;
}

/** In bytes and in words. */
const [FRAME, PAIR] = [80, 8];

/** It holds the crew's memory until the image is used for something else. */
export class Discs {
  private readonly writer: Writer;
  private readonly job: number;
  private readonly frames: number;
  private readonly components: number;
  private readonly rules = new Map<DiscRule, number>();

  /** Each frame is a centre and two half-axes. */
  constructor(image: Image, frames: readonly (readonly Vec[])[]) {
    ({ writer: this.writer, job: this.job } = image.forWork());
    this.components = image.kernels.bulk.axes.length;
    this.frames = this.writer.doubles(frames.flatMap((frame) => [...frame.flat(), 0]));
  }

  /** Each block is [test mode][component][source mode][component]. */
  between(pairs: readonly (readonly [test: Side, source: Side])[]): Float64Array[] {
    const [crew, n] = [summonCrew(), this.components];
    const words = new Uint32Array(PAIR * pairs.length);
    for (const [k, pair] of pairs.entries())
      for (const [j, { disc, rule }] of pair.entries())
        words.set([this.frames + FRAME * disc, this.addressOf(rule), rule.values.length], PAIR * k + 3 * j);
    const writer = new Writer(crew, this.writer.room(0));
    for (let at = 0; at < words.length; at += PAIR)
      words[at + 6] = writer.room(8 * words[at + 2] * padded(words[at + 5] * n * n));
    writer.words([writer.words(words)], this.job + JOB.list);
    crew.run("coupleDiscs", this.job, pairs.length);

    const heap = new Float64Array(crew.reaching(0));
    return pairs.map((_, k) => {
      const [tests, sources, start] = [words[PAIR * k + 2], words[PAIR * k + 5], words[PAIR * k + 6] / 8];
      const block = new Float64Array(tests * sources * n * n);
      for (let mode = 0, to = 0; mode < tests; mode++)
        for (let row = 0; row < n; row++)
          for (let j = 0, from = start + mode * padded(sources * n * n) + row; j < sources * n; j++, from += n)
            block[to++] = heap[from];
      return block;
    });
  }

  private addressOf(rule: DiscRule): number {
    const { writer, rules } = this;
    return cached(rules, rule, () =>
      writer.words([rule.points.length, writer.doubles(rule.points.flat()), writer.doubles(rule.slopes.flat())]),
    );
  }
}
