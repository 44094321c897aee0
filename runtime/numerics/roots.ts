/** A point of [low, high] where `test` changes, to the last bit. It must differ at the two ends. */
function bisect(test: (t: number) => boolean, low: number, high: number): number {
  const atLow = test(low);
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (test(middle) === atLow) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Where `f` changes sign between neighbours of an ascending grid. */
export function signChanges(f: (t: number) => number, grid: readonly number[]): number[] {
  const test = (t: number): boolean => f(t) >= 0;
  const signs = grid.map(test);
  return grid.flatMap((t, i) => (i > 0 && signs[i] !== signs[i - 1] ? [bisect(test, grid[i - 1], t)] : []));
}

/** `count` equal steps from 0 to 1, both ends included. */
export function evenGrid(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => i / count);
}
