import { edgeOf } from "./search.js";

/** Where `f` changes sign between neighbours of an ascending grid. */
export function signChanges(f: (t: number) => number, grid: readonly number[]): number[] {
  const test = (t: number): boolean => f(t) >= 0;
  const signs = grid.map(test);
  return grid.flatMap((t, i) =>
    i > 0 && signs[i] !== signs[i - 1] ? [edgeOf((at) => test(at) === signs[i], grid[i - 1], t)] : [],
  );
}

/** `count` equal steps from 0 to 1, both ends included. */
export function evenGrid(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => i / count);
}

/** The root between two points [x, f(x)] of opposite signs. By false position, halving the value at an end that stays. */
export function rootBetween(
  f: (x: number) => number,
  first: readonly number[],
  second: readonly number[],
  precision: number = 1e-10,
): number {
  let [[a, fa], [b, fb]] = [first, second];
  for (let step = 0; step < 40 && Math.abs(b - a) > precision && fb !== 0; step++) {
    const x = (a * fb - b * fa) / (fb - fa);
    const fx = f(x);
    [a, fa] = fx * fb < 0 ? [b, fb] : [a, fa / 2];
    [b, fb] = [x, fx];
  }
  return b;
}
