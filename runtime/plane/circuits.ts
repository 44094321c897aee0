// The loops of a plane body's boundary, as one walks round them with the material on the left.

import { type Domain, loopsOf, type Side } from "../geometry/domain.js";

/** In each, a side starts where the one before it ends. */
export function circuitsOf(domain: Domain): Side[][] {
  return loopsOf(domain).map((loop) => {
    const leaving = new Map(loop.map((side) => [side.start, side]));
    const circuit = [loop[0]];
    for (let k = 1; k < loop.length; k++) circuit.push(leaving.get(circuit[k - 1].end) ?? loop[0]);
    return circuit;
  });
}
