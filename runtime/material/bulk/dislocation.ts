// The fields of dislocations, which are made of the same means as that of a point source.
//
// For z on the great circle about e, let G be the inverse of z E z, and Y(b) the mean of (b . z) E z G. The stiffness that is
// left across the plane of z has the mean R = E - Y(a) a E - Y(b) b E, for a frame (a, b, e).

import { EigenvalueDecomposition } from "ml-matrix";
import { largest, smallest } from "../../numerics/arrays.js";
import { tableOf } from "../../numerics/sweep.js";
import { type Bulk, contracted, type Direction, type Frame, frameRound } from "./bulk.js";
import { circleMeans } from "./circle.js";
import { fundamentalSeries } from "./eigenvectors.js";

export class Dislocation {
  private readonly n: number;
  private readonly means: readonly Float64Array[];
  /** E a and E b, and Y of each: 3n rows of n. */
  private readonly pulled: readonly Float64Array[];
  private readonly moments: readonly Float64Array[];

  /** `change` is that of circle.ts. */
  constructor(
    private readonly bulk: Bulk,
    private readonly frame: Frame,
    change: number,
  ) {
    const n = (this.n = bulk.axes.length);
    const means = (this.means = circleMeans(bulk, frame, 0, change).means);
    const pulled = (this.pulled = [new Float64Array(3 * n * n), new Float64Array(3 * n * n)]);
    const moments = (this.moments = [new Float64Array(3 * n * n), new Float64Array(3 * n * n)]);
    for (let a = 0; a < 2; a++) {
      const [x, y, z] = frame[a];
      for (let i = 0; i < 3 * n; i++) {
        const row = bulk.stiffness[i];
        for (let K = 0; K < n; K++) {
          const entry = (pulled[a][i * n + K] = row[3 * K] * x + row[3 * K + 1] * y + row[3 * K + 2] * z);
          for (let b = 0; b < 2; b++)
            for (let P = 0; P < n; P++) moments[b][i * n + P] += entry * means[a + b][K * n + P];
        }
      }
    }
  }

  /** 4 pi r times the displacement P under a unit force J. */
  source(P: number, J: number): number {
    return this.means[0][P * this.n + J] + this.means[2][P * this.n + J];
  }

  /** 4 pi r times the displacement P that a unit length of line along axis m causes, with the Burgers vector J. */
  displacement(m: number, P: number, J: number): number {
    const { n, frame, moments } = this;
    const i = (m + 1) % 3;
    const j = (m + 2) % 3;
    let sum = 0;
    for (let b = 0; b < 2; b++)
      sum += frame[b][j] * moments[b][(3 * J + i) * n + P] - frame[b][i] * moments[b][(3 * J + j) * n + P];
    return sum;
  }

  /** 4 pi r times the work between two such lengths, along m with J and along t with K. */
  work(m: number, J: number, t: number, K: number): number {
    const trace =
      m === t ? this.left(3 * J, 3 * K) + this.left(3 * J + 1, 3 * K + 1) + this.left(3 * J + 2, 3 * K + 2) : 0;
    return trace - this.left(3 * J + t, 3 * K + m);
  }

  /** Barnett and Lothe's L, for a straight line along e. */
  stiffness(): number[][] {
    const e = this.frame[2];
    return tableOf(this.n, this.n, (J, K) => {
      let sum = 0;
      for (let m = 0; m < 3; m++) for (let t = 0; t < 3; t++) sum += e[m] * e[t] * this.work(m, J, t, K);
      return sum;
    });
  }

  /** Their S. */
  skew(): number[][] {
    const { n, bulk, frame } = this;
    const [cc, cs, ss] = this.means;
    const [aa, ab, ba, bb] = [0, 1, 2, 3].map((k) => contracted(bulk, frame[k >> 1], frame[k & 1]));
    return tableOf(n, n, (I, J) => {
      let sum = 0;
      for (let K = 0, i = I * n, j = J; K < n; K++, i++, j += n)
        sum += cs[i] * (bb[j] - aa[j]) + cc[i] * ab[j] - ss[i] * ba[j];
      return sum;
    });
  }

  private left(i: number, j: number): number {
    const { n, moments, pulled } = this;
    let entry = this.bulk.stiffness[i][j];
    for (let P = 0; P < n; P++)
      entry -= moments[0][i * n + P] * pulled[0][j * n + P] + moments[1][i * n + P] * pulled[1][j * n + P];
    return entry;
  }
}

/** L for a line along a unit vector. */
export function lineStiffness(bulk: Bulk, line: Direction): number[][] {
  const { nu } = bulk;
  if (nu === undefined) return new Dislocation(bulk, frameRound(line), 1e-7).stiffness();
  return tableOf(3, 3, (i, j) => (Number(i === j) - nu * line[i] * line[j]) / (1 - nu));
}

const DIRECTIONS = 40;

/** A kernel is singular at no less than about this share of the distance off a real line. Isotropy has 1. */
export function bluntnessOf(bulk: Bulk): number {
  if (bulk.nu !== undefined) return 1;
  const spiral = Array.from({ length: DIRECTIONS }, (_, k) => {
    const [z, angle] = [(k + 0.5) / DIRECTIONS, 2.39996 * k];
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  });
  return smallest(spiral, (axis) => {
    const roots = new EigenvalueDecomposition(fundamentalSeries(bulk, frameRound(axis))[0]);
    const radius = largest(roots.realEigenvalues.entries(), ([k, re]) => {
      const im = Math.abs(roots.imaginaryEigenvalues[k]);
      return Math.hypot(re, im - 1) / Math.hypot(re, im + 1);
    });
    return (1 - radius) / (1 + radius);
  });
}
