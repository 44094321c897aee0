import { type Domain, isCrack, type Side } from "../geometry/domain.js";
import { refuse } from "../notices.js";
import type { Position, Target } from "../plan.js";

export function targetName({ part, edge }: Target): string {
  return edge ? `${part}.${edge}` : part;
}

/** Whether a side belongs to any of the targets. */
export function covers(targets: readonly Target[], side: Side): boolean {
  return targets.some(({ part, edge }) => part === side.figure.name && (edge === undefined || edge === side.edge));
}

/** The sides of the targets, each of which must have some. */
export function sidesOf(domain: Domain, targets: readonly Target[], at: Position): Side[] {
  const sides = domain.sides.filter((side) => covers(targets, side));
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
