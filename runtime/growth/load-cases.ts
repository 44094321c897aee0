// The loads of a run, parted into those that cycle and those that are steady.

import { apply } from "../formula.js";
import type { AnyRun, Formula, Run } from "../plan.js";

type Source = AnyRun["loads" | "supports"][number];

export function hasContact({ cracks }: Run): boolean {
  return cracks.some(({ contact }) => contact);
}

export function hasSteady({ loads, supports }: AnyRun): boolean {
  return [...loads, ...supports].some(({ steady }) => steady);
}

/**
 * The run with its cyclic loads and supports times one factor, and its steady ones times another. A support whose factor
 * is zero still holds, at zero.
 */
export function loadCase<R extends AnyRun>(run: R, cyclic: number, steady: number): R {
  const times = <T extends Source>(source: T, factor: number): T => {
    const scale = (value: Formula): Formula => (factor === 0 ? 0 : factor === 1 ? value : apply("*", factor, value));
    const { value } = source;
    return { ...source, value: typeof value === "object" && "length" in value ? value.map(scale) : scale(value) };
  };
  const factorOf = (source: Source): number => (source.steady ? steady : cyclic);
  return {
    ...run,
    loads: run.loads.flatMap((load) => (factorOf(load) === 0 ? [] : [times(load, factorOf(load))])),
    supports: run.supports.map((support) => times(support, factorOf(support))),
  };
}

/**
 * The factors of the load cases that must be solved. Without contact K is linear in the loads, so two cases give all.
 * With it, K is still proportional to a load of one sign; steady loads spoil that, and each end of the range is solved.
 */
export function casesOf(run: Run, [low, high]: readonly [number, number]): [cyclic: number, steady: number][] {
  const isOffset = hasSteady(run);
  if (!hasContact(run))
    return isOffset
      ? [
          [1, 0],
          [0, 1],
        ]
      : [[1, 0]];
  const ends = isOffset ? [high, low] : [high, low].filter((factor) => factor !== 0).map(Math.sign);
  return [...new Set(ends)].map((factor) => [factor, Number(isOffset)]);
}
