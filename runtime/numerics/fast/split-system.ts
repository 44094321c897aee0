// Equations whose matrix is its diagonal blocks, which are factored, and a rest that can be applied to any accuracy.
//
// Where blocks overlap, they only approximate the inverse, and the rest has the whole of those equations.

import { Krylov } from "./krylov.js";
import { gain, weighed } from "./vectors.js";

/** Solves the diagonal blocks, at so many levels below the highest. Unknowns of the levels above are zero. */
export type Blocks = (loads: Float64Array, depth: number) => Float64Array;

/** The product of all that lies outside the blocks with a vector, to that relative accuracy. */
export type Rest = (unknowns: Float64Array, accuracy: number) => Float64Array;

/** The part of a vector in whose unknowns blocks overlap, at so many levels below the highest. */
export type Overlap = (unknowns: Float64Array, depth: number) => Float64Array;

/** Iterations use this accuracy and reach this residual. Each round then gains about `GAIN`. */
const [COARSE, INNER, GAIN] = [1e-2, 3e-3, 1e-2];
/** The accuracy where blocks overlap, and the rest is no longer small. */
export const OVERLAPPING = 2e-3;
/** The residual for something that only serves to estimate an error. */
const ROUGH = 0.04;
/** The share of the goal below which the error of the compression is not looked at again. */
const SETTLED = 0.1;
const FINEST = 1e-15;
const MAX_ROUNDS = 16;

export interface Iterated {
  readonly unknowns: Float64Array;
  /** About what compression and iteration have left in them, or more. */
  readonly doubt: Float64Array;
  /** The loads less what the rest carries. */
  readonly relieved: Float64Array;
}

export class SplitSystem {
  private accuracy: number;
  /** Overlapping blocks leave smooth errors, which would take every round as long to find. */
  private kept?: Krylov;

  /** `scales` are the roots of the diagonal entries, by which unknowns are weighed. */
  constructor(
    readonly blocks: Blocks,
    private readonly rest: Rest,
    private readonly scales: Float64Array,
    private readonly overlap?: Overlap,
  ) {
    this.accuracy = overlap ? OVERLAPPING : COARSE;
  }

  /**
   * By iterative refinement, until the doubt is `goal` of the largest unknown. Each round takes its residual with a finer
   * compression, so its correction shows the error of the compression before, as well as that of the iteration.
   * `loaded` is the rest together with loads that are compressed too, if there are any.
   */
  solve(loads: Float64Array, goal: number, onShare?: (share: number) => void, loaded?: Rest): Iterated | undefined {
    const unknowns = new Float64Array(loads.length);
    const relief = (accuracy: number): Float64Array =>
      gain(loads.slice(), -1, (loaded ?? this.rest)(unknowns, accuracy));
    let relieved = loaded ? relief(this.accuracy) : loads.slice();
    // `gained` is the error of the unknowns over the accuracy, which the first correction shows.
    let [before, accuracy, gained] = [Infinity, this.accuracy, Infinity];
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const residual = gain(this.blocks(relieved, 0), -1, unknowns);
      if (this.overlap) gain(residual, 1, this.overlap(unknowns, 0));
      const step = this.iterate(residual, 0, INNER);
      if (!step) return undefined;
      gain(unknowns, 1, step);
      const size = this.peakOf(step) / this.peakOf(unknowns) || 0;
      const share = round === 0 ? 1 : Math.min(Math.max((3 * size) / before, GAIN), 1);
      const isSlow = size > 0.2 * before;
      if (size * share <= goal || (isSlow && size < 1e-11)) {
        gain(relieved, -1, this.rest(step, this.accuracy));
        return { unknowns, relieved, doubt: gain(new Float64Array(step.length), share, step) };
      }
      if (round === 1) gained = Math.max(size / this.accuracy, 1);
      // Where equations are nearly singular, a coarse compression is far off.
      if (isSlow) [this.accuracy, this.kept] = [this.accuracy * GAIN, undefined];
      onShare?.(Math.min(Math.log(size * GAIN) / Math.log(goal), 1));
      before = size;
      // Once the compression is fine enough, only the small step needs a product, and a coarser one will do for that.
      const isFine = !isSlow && gained * accuracy < SETTLED * goal;
      if (!isFine) accuracy = Math.max(Math.min(accuracy, this.accuracy) * GAIN, FINEST);
      relieved = isFine
        ? gain(relieved, -1, this.rest(step, Math.min(accuracy / size, this.accuracy)))
        : relief(accuracy);
    }
    return undefined;
  }

  /** The response to some loads, to a few per cent. */
  respond(loads: Float64Array): Float64Array | undefined {
    return this.iterate(this.blocks(loads, 0), 0, ROUGH);
  }

  /** From the solution of all the equations, that of a lower level. Their difference is good to a few per cent. */
  leading({ unknowns: whole, relieved }: Iterated, depth: number): Float64Array | undefined {
    const { blocks, rest, accuracy, overlap } = this;
    // The blocks alone take up what the dropped unknowns leave, and the rest then answers to that change.
    const step = blocks(relieved, depth);
    gain(step, -1, whole);
    if (overlap) gain(step, 1, overlap(whole, depth));
    const first = blocks(rest(step, accuracy), depth);
    const ratio = this.peakOf(first) / this.peakOf(step);
    // Overlapping blocks leave the whole of the step to the iteration, and the difference is a small part of that.
    const share = overlap ? INNER / Math.max(ratio, 1) : ROUGH;
    const answer = ratio < 2 * share ? first : this.iterate(first, depth, share);
    return answer && gain(gain(step, -1, answer), 1, whole);
  }

  peakOf(unknowns: Float64Array): number {
    let peak = 0;
    for (let i = 0; i < unknowns.length; i++) peak = Math.max(peak, Math.abs(unknowns[i] * this.scales[i]));
    return peak;
  }

  /** Solves x + inverse(blocks) rest x = `start`. */
  private iterate(start: Float64Array, depth: number, share: number): Float64Array | undefined {
    const { blocks, scales, overlap } = this;
    const plain = (y: Float64Array): Float64Array => {
      const x = new Float64Array(y.length);
      for (let i = 0; i < y.length; i++) x[i] = y[i] / scales[i];
      return x;
    };
    const restOf = (x: Float64Array): Float64Array => {
      const answer = blocks(this.rest(x, this.accuracy), depth);
      return overlap ? gain(answer, -1, overlap(x, depth)) : answer;
    };
    const krylov = (depth === 0 ? this.kept : undefined) ?? new Krylov((y) => weighed(restOf(plain(y)), scales));
    if (overlap && depth === 0) this.kept = krylov;
    const found = krylov.solve(weighed(start, scales), share);
    return found && plain(found);
  }
}
