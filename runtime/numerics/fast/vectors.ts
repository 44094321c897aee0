// Loops over long vectors. Those of ../arrays.ts see every kind of array, which makes them several times slower.

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Adds factor * source to the target, and returns that. */
export function gain(target: Float64Array, factor: number, source: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
  return target;
}

/** Multiplies each entry by its weight, in place. */
export function weighed(x: Float64Array, weights: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= weights[i];
  return x;
}

/** The length of a row or a vector, in whole fours. */
export function inFours(count: number): number {
  return (count + 3) & ~3;
}
