// The nodes of large boundaries, on which the preconditioner builds its smooth modes.

import { loopsOf } from "../../../geometry/domain.js";
import type { Node } from "../../../numerics/fast/smooth-modes.js";
import { placeAt } from "../cell.js";
import type { Discretisation } from "../influence.js";
import type { Element } from "../space.js";

/** For each closed boundary that is no island, the unknowns that give its nodes a displacement. */
export function boundaryNodesOf({ model, space }: Discretisation, islands: Int32Array): Node[][] {
  const loops = loopsOf(model.domain);
  const nodes = loops.map((): Node[] => []);
  const nodesOn = new Map(loops.flatMap((loop, k) => loop.map((side) => [side, nodes[k]])));
  for (const element of space.elements)
    nodesOn.get(element.arm.side)?.push(...nodesOf(element, model.medium.axes.length, islands));
  return nodes.filter(({ length }) => length > 0);
}

/** Among the cells at a node, all but one have an unknown of their own, with the weight 1 in what leaves the node. */
function nodesOf(element: Element, components: number, islands: Int32Array): Node[] {
  const nodal = element.terms.filter(({ slot, row, unknown }) => slot < 2 && row < components && islands[unknown] < 0);
  const starts = new Set(nodal.flatMap(({ slot, unknown }) => (slot === 0 ? unknown : [])));
  return nodal
    .filter(({ slot, weight }) => slot === 1 && weight < 0)
    .map(({ row, unknown }) => {
      const xi = Number(!starts.has(unknown));
      return { point: placeAt(element, xi), component: row, unknown, weight: element.arm.sign * (1 - 2 * xi) };
    });
}
