import { type Domain, isCrack, type Side } from "../geometry/domain.js";
import { refuse } from "../notices.js";
import { append, cached } from "../numerics/maps.js";
import type { Position, Target } from "../plan.js";

export function targetName({ part, edge }: Target): string {
  return edge ? `${part}.${edge}` : part;
}

/** Whether a side belongs to any of the targets. */
export function covers(targets: readonly Target[], side: Side): boolean {
  return targets.some(({ part, edge }) => part === side.figure.name && (edge === undefined || edge === side.edge));
}

/** Finds what may act on a part among many things that each name a few, in their order. One that names none acts on all. */
export class PartIndex<T> {
  private readonly named = new Map<string, number[]>();
  private readonly unnamed: number[] = [];

  constructor(
    private readonly items: readonly T[],
    partsOf: (item: T) => readonly string[] | undefined,
  ) {
    for (const [k, item] of items.entries()) {
      const parts = partsOf(item);
      if (!parts) this.unnamed.push(k);
      for (const part of parts ?? []) append(this.named, part, k);
    }
  }

  of(...parts: readonly string[]): T[] {
    const found = new Set([...this.unnamed, ...parts.flatMap((part) => this.named.get(part) ?? [])]);
    return [...found].sort((a, b) => a - b).map((k) => this.items[k]);
  }
}

const sideIndices = new WeakMap<Domain, PartIndex<Side>>();

/** The sides of the targets, each of which must have some. */
export function sidesOf(domain: Domain, targets: readonly Target[], at: Position): Side[] {
  const index = cached(sideIndices, domain, () => new PartIndex(domain.sides, ({ figure }) => [figure.name]));
  const sides = index.of(...targets.map(({ part }) => part)).filter((side) => covers(targets, side));
  const lost = targets.find((target) => !sides.some((side) => covers([target], side)));
  if (lost) refuse("lost-target", at, targetName(lost));
  return sides;
}

/** The same, for what cannot act on a crack. */
export function edgesOf(domain: Domain, targets: readonly Target[], at: Position): Side[] {
  const sides = sidesOf(domain, targets, at);
  const crack = sides.find(isCrack);
  if (crack) refuse("bad-target", at, `crack ${crack.figure.name}`, "a crack takes only a pressure or a stress state");
  return sides;
}
