// An approximate inverse from factored patches, by Schwarz's additive method. It is exact within each island.

import { inverse, Matrix } from "ml-matrix";
import type { Patch } from "./patches.js";
import type { SmoothModes } from "./smooth-modes.js";
import type { Blocks, Overlap } from "./split-system.js";
import { dot, gain, weighed } from "./vectors.js";

/** An unknown with no diagonal entry, which no patch has, and its column of the matrix. */
interface Tie {
  readonly unknown: number;
  readonly column: Float64Array;
}

/** The patches' answer to each tie, and the inverse of Schur's complement. */
interface Border {
  readonly answers: readonly Float64Array[];
  readonly inverse: Matrix;
}

export class Schwarz {
  /** Nothing if all patches are islands. */
  readonly overlap?: Overlap;
  /** By unknown: one over the root of the number of its patches. */
  private readonly weights: Float64Array;
  private readonly borders = new Map<number, Border>();

  /** `counts` are those of the unknowns by depth, and `summed` gives the sum of all patches' solutions. */
  constructor(
    patches: readonly Patch[],
    counts: readonly number[],
    private readonly summed: Blocks,
    private readonly smooth: SmoothModes,
    private readonly ties: readonly Tie[],
  ) {
    const [shares, isWhole] = [new Float64Array(counts[0]), new Uint8Array(counts[0]).fill(1)];
    for (const { unknowns, isIsland } of patches) {
      for (const unknown of unknowns) {
        shares[unknown]++;
        isWhole[unknown] = Number(!isIsland);
      }
    }
    this.weights = shares.map((count) => (count > 0 ? count ** -0.5 : 0));
    if (!isWhole.includes(1)) return;
    this.overlap = (x, depth) => {
      const part = new Float64Array(x.length);
      for (let i = 0; i < counts[depth]; i++) part[i] = isWhole[i] * x[i];
      return part;
    };
  }

  readonly solve: Blocks = (loads, depth) => {
    const { ties } = this;
    if (!this.overlap) return this.summed(loads, depth);
    const answer = this.untied(loads, depth);
    if (ties.length === 0) return answer;
    const border = this.borderAt(depth);
    const left = Matrix.columnVector(ties.map(({ unknown, column }) => loads[unknown] - dot(column, answer)));
    for (const [k, amount] of border.inverse.mmul(left).to1DArray().entries())
      gain(answer, -amount, border.answers[k])[ties[k].unknown] = amount;
    return answer;
  };

  /** Gives the ties the roots of their pivots, among those of the diagonal entries. */
  completed(scales: Float64Array): Float64Array {
    for (const [k, { unknown }] of this.ties.entries())
      scales[unknown] = Math.abs(this.borderAt(0).inverse.get(k, k)) ** -0.5;
    return scales;
  }

  private untied(loads: Float64Array, depth: number): Float64Array {
    const { weights } = this;
    return this.smooth.addAnswer(weighed(this.summed(weighed(loads.slice(), weights), depth), weights), loads);
  }

  private borderAt(depth: number): Border {
    const { ties, borders } = this;
    const known = borders.get(depth);
    if (known) return known;
    const answers = ties.map(({ column }) => this.untied(column, depth));
    const border = {
      answers,
      inverse: inverse(new Matrix(ties.map(({ column }) => answers.map((own) => -dot(column, own))))),
    };
    borders.set(depth, border);
    return border;
  }
}
