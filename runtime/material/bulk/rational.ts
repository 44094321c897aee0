// The means of circle.ts in closed form. With z = a + p b they are integrals of rational functions of p, whose poles are
// Stroh's roots. They come down to integrals of powers of p over a power of the determinant, which can be had in two ways.

import { EigenvalueDecomposition } from "ml-matrix";
import { addScaled, total } from "../../numerics/arrays.js";
import type { Complex } from "../../numerics/complex.js";
import { type Polynomial, productOf } from "../../numerics/polynomial.js";
import { tableOf } from "../../numerics/sweep.js";
import { over, plus, times, type Twofold, widened } from "../../numerics/twofold.js";
import type { Bulk, Frame } from "./bulk.js";
import { pencilOf } from "./circle.js";
import { fundamentalSeries } from "./eigenvectors.js";

type Grid = readonly (readonly Polynomial[])[];

/** The means of so many powers of p, over that power of the product of |p - root|^2. The roots lie above the real axis. */
export type Powers = (roots: readonly Complex[], power: number, count: number) => number[];

const conjugate = ([re, im]: Complex): Complex => [re, -im];

/** Each pole's residue by itself. They grow without bound, and cancel, as two roots meet: in PZT by some 16 digits. */
export const byResidues: Powers = (roots, power, count) => {
  const residues = roots.map((root) => {
    const others = [...roots.filter((other) => other !== root), ...roots.map(conjugate)];
    return differencesAt(repeated([root], power), repeated(others, power), count);
  });
  return residues.reduce((sums, own) => sums.map((sum, k) => plus(sum, own[k]))).map(meanOf);
};

/** The sum of the residues is one divided difference, in which a root is only ever divided by its distance from a conjugate. */
export const unified: Powers = (roots, power, count) => {
  const nodes = repeated(roots, power);
  return differencesAt(nodes, nodes.map(conjugate), count).map(meanOf);
};

function repeated(roots: readonly Complex[], power: number): Complex[] {
  return roots.flatMap((root) => new Array<Complex>(power).fill(root));
}

/** 2 i times the sum of the residues. */
function meanOf([, [high, low]]: Twofold): number {
  return -2 * (high + low);
}

/** The divided difference at the nodes of each power of p over the product of p - pole, by Leibniz's rule. */
function differencesAt(places: readonly Complex[], poles: readonly Complex[], count: number): Twofold[] {
  const [nodes, zero] = [places.map(widened), widened([0, 0])];
  let table = nodes.map((_, k) => widened([Number(k === 0), 0]));
  for (const pole of poles.map(widened)) {
    let before = zero;
    table = table.map((own, k) => (before = over(plus(own, before, -1), plus(nodes[k], pole, -1))));
  }
  return Array.from({ length: count }, () => {
    const last = table[nodes.length - 1];
    table = table.map((own, k) => plus(times(own, nodes[k]), k > 0 ? table[k - 1] : zero));
    return last;
  });
}

function signedSum(terms: readonly Polynomial[], signOf: (k: number) => number): number[] {
  const result = terms[0].map(() => 0);
  for (const [k, term] of terms.entries()) addScaled(result, signOf(k), term);
  return result;
}

function minorOf(grid: Grid, row: number, column: number): Polynomial {
  return determinantOf(grid.toSpliced(row, 1).map((own) => own.toSpliced(column, 1)));
}

function determinantOf(grid: Grid): Polynomial {
  if (grid.length === 1) return grid[0][0];
  const terms = grid[0].map((entry, j) => productOf(entry, minorOf(grid, 0, j)));
  return signedSum(terms, (j) => (-1) ** j);
}

/** The opposite of their product. */
function lessProduct(a: Grid, b: Grid): Grid {
  const entry = (row: readonly Polynomial[], j: number): Polynomial =>
    signedSum(
      row.map((own, k) => productOf(own, b[k][j])),
      () => -1,
    );
  return a.map((row) => row.map((_, j) => entry(row, j)));
}

export function rationalMeans(bulk: Bulk, frame: Frame, powers: Powers): Float64Array[] {
  const n = bulk.axes.length;
  const { cc, cs, ss, ct, st, tt } = pencilOf(bulk, frame);
  const [K, F, T] = [[cc, cs, ss], [ct, st], [tt]].map((terms): Grid =>
    tableOf(n, n, (i, j) => i * n + j).map((row) => row.map((k) => terms.map((term) => term[k]))),
  );
  const determinant = determinantOf(K);
  const adjugate = K.map((row, i) => row.map((_, j) => minorOf(K, i, j).map((term) => term * (-1) ** (i + j))));
  const first = lessProduct(adjugate, F).map((row) => row.map((entry) => entry.map((term) => -term)));
  const ofG1 = lessProduct(first, adjugate);
  const [twice, direct] = [lessProduct(first, ofG1), lessProduct(lessProduct(adjugate, T), adjugate)];
  const ofG2 = twice.map((row, i) =>
    row.map((entry, j) => signedSum([entry, productOf(determinant, direct[i][j])], (k) => 1 - 2 * k)),
  );

  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(fundamentalSeries(bulk, frame)[0]);
  const roots = imaginaryEigenvalues.flatMap((im, k): Complex[] => (im > 0 ? [[realEigenvalues[k], im]] : []));
  return [adjugate, ofG1, ofG2].flatMap((numerators, depth) => {
    const means = powers(roots, depth + 1, numerators[0][0].length + depth);
    const matrixOf = (shift: number): Float64Array =>
      Float64Array.from(
        numerators.flat(),
        (entry) => total(entry.entries(), ([k, term]) => term * means[k + shift]) / determinant[2 * n] ** (depth + 1),
      );
    return Array.from({ length: depth + 1 }, (_, shift) => matrixOf(shift));
  });
}
