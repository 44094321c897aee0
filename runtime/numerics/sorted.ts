// Looking things up in ascending lists.

/** Which of the first `count` intervals holds a value, given where each starts. The first and the last reach without end. */
export function intervalAt(starts: ArrayLike<number>, value: number, count: number = starts.length): number {
  let low = 0;
  for (let high = count; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}
