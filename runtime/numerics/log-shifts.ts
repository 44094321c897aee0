import { gauss, logWeights } from "./legendre.js";

const tables: (Float64Array | undefined)[] = [];

/** What to add to ln x at each node of `gauss(count)`, so that the rule is exact for ln x times a polynomial. */
export function logShifts(count: number): Float64Array {
  const { nodes, weights } = gauss(count);
  return (tables[count] ??= logWeights(count).map((weight, j) => weight / weights[j] - Math.log(nodes[j])));
}
