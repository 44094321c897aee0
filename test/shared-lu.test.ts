import { expect, test } from "vitest";
import { Crew } from "../runtime/numerics/crew.js";
import { hashToUnit } from "../runtime/numerics/random.js";
import { SharedMatrix } from "../runtime/numerics/shared-lu.js";
import { binary } from "../runtime/solid/galerkin/tasks.generated.js";

/** Unsymmetric, with pivots of both signs. */
const entry = (size: number, i: number, j: number) =>
  hashToUnit(i * size + j) - 0.5 + (i === j ? (i % 5 === 4 ? -1 : 1) * Math.sqrt(size) : 0);

function solutions(size: number, threads: number, counts: number[]): Float64Array[] {
  const crew = new Crew(binary, threads);
  const matrix = new SharedMatrix(crew, crew.base, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) matrix.add(i, j, entry(size, i, j));
    matrix.add(i, matrix.sides + 2, Math.cos(i));
  }
  matrix.factor();
  crew.dismiss();
  return counts.map((count) => matrix.solution(2, count));
}

test.each([1, 7, 96, 97, 530])("the factors of %i equations solve them, and each leading block too", (size) => {
  const counts = [size, Math.ceil(size / 3)];
  const found = solutions(size, 3, counts);
  found.forEach((x, k) => {
    for (let i = 0; i < counts[k]; i++)
      expect(x.reduce((sum, value, j) => sum + entry(size, i, j) * value, 0)).toBeCloseTo(Math.cos(i), 11);
  });
  expect(solutions(size, 1, counts)).toEqual(found);
});
