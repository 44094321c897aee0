// From unknowns to the coefficients of elements, without the loads.

import { isCrack, loopsOf } from "../../../geometry/domain.js";
import type { Node } from "../../../numerics/fast/smooth-modes.js";
import { Triplets } from "../../../numerics/fast/triplets.js";
import { placeAt } from "../cell.js";
import type { Discretisation } from "../influence.js";
import { KNOWN, type Space } from "../space.js";

export function spreadOf({ elements }: Space): Triplets {
  const spread = new Triplets();
  for (const { terms, offset, width } of elements)
    for (const { unknown, slot, row, weight } of terms)
      if (unknown !== KNOWN) spread.add(offset + slot * width + row, unknown, weight);
  return spread;
}

/** For each closed boundary that is no island, the unknowns that give its nodes a displacement. */
export function boundaryNodesOf({ model, space }: Discretisation, islands: Int32Array): Node[][] {
  const loops = loopsOf(model.domain);
  const [numbers, nodes] = [
    new Map(loops.flatMap((loop, k) => loop.map((side) => [side, k]))),
    loops.map((): Node[] => []),
  ];
  for (const element of space.elements) {
    const { terms, arm } = element;
    const nodal = terms.filter(
      ({ slot, row, unknown }) => slot < 2 && row < model.medium.axes.length && islands[unknown] < 0,
    );
    const starts = new Set(nodal.flatMap(({ slot, unknown }) => (slot === 0 ? unknown : [])));
    // Among the cells at a node, all but one have an unknown of their own, with the weight 1 in what leaves the node.
    for (const { slot, row, unknown, weight } of isCrack(arm.side) ? [] : nodal) {
      const xi = Number(!starts.has(unknown));
      if (slot === 1 && weight < 0)
        nodes[numbers.get(arm.side) ?? 0].push({
          point: placeAt(element, xi),
          component: row,
          unknown,
          weight: arm.sign * (1 - 2 * xi),
        });
    }
  }
  return nodes.filter(({ length }) => length > 0);
}
