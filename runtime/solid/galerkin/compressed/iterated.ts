// Solves the equations of a large space by iteration.

import { refuse } from "../../../notices.js";
import type { Patch } from "../../../numerics/fast/patches.js";
import { gain } from "../../../numerics/fast/vectors.js";
import type { Loading } from "../../loading.js";
import { directWorks, type Level, levelOf, ordersOf } from "../equations.js";
import type { Image } from "../image.js";
import { addLocalTerms } from "../local-terms.js";
import { coefficientsOf, type Space } from "../space.js";
import { Operator } from "./operator.js";

/** The memory of a crew ends at 4 GB, and the far field needs some. */
const MOST_BYTES = 3e9;

/** As `solved` does. `goal` is the share of the largest unknown that compression and iteration may leave. */
export function iterated(
  cases: readonly Loading[],
  space: Space,
  patches: readonly Patch[],
  image: Image,
  goal: number,
  onWork: (stage: string, share: number) => void,
  works: readonly Float64Array[] = [],
): Level[][] | undefined {
  const direct = directWorks(cases, space, image, works);
  return image.withEquations((job, writer) => {
    const operator = new Operator(space, patches, job, image, writer);
    const { size, elements } = space;
    if (operator.bytes > MOST_BYTES)
      refuse("too-large", cases[0].domain.run.at, size, Math.floor((size * MOST_BYTES) / operator.bytes));
    addLocalTerms(operator, cases, space, direct);
    const completed = operator.completed(onWork);
    if (!completed) return undefined;
    const { system, loaded } = completed;

    const levels = cases.map((model, side) => {
      const isForced = elements.some(({ terms }) => terms.some(({ unknown }) => unknown === operator.sides + side));
      const onShare = (share: number): void => {
        onWork("iterating", share);
      };
      const found = system.solve(operator.loads[side], goal, onShare, isForced ? loaded(side) : undefined);
      if (!found) return undefined;
      onWork("estimating", 0);
      const lower = ordersOf(space)
        .slice(1)
        .map((order) => system.leading(found, space.order - order));
      if (!lower.every((unknowns) => unknowns !== undefined)) return undefined;
      const [top, ...others] = [found.unknowns, ...lower].map((unknowns, depth) =>
        levelOf(model, space, side, space.order - depth, unknowns),
      );
      return [{ ...top, doubted: coefficientsOf(space, gain(found.doubt, 1, found.unknowns), side) }, ...others];
    });
    return levels.every((own) => own !== undefined) ? levels : undefined;
  });
}
