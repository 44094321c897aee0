// What the user must know about a growth that has been solved.

import { showQuantity } from "../format.js";
import { notice, type Notice } from "../notices.js";
import { largest } from "../numerics/arrays.js";
import type { AnyRun, Position, Run } from "../plan.js";
import { leavesOf, stageOf } from "../queries.js";
import type { GrowthResult } from "../results.js";
import type { SolvedDomain } from "../solution.js";
import type { Grown } from "./march.js";
import type { Growth } from "./plan.js";
import { plasticZoneWarnings } from "./plastic-zone.js";
import { nameOf } from "./trail.js";

/** `other` is the pass that `grown` was judged against. */
export function growthWarnings(
  run: Run,
  { at }: Growth,
  { initial, final, growth }: { initial: SolvedDomain; final: SolvedDomain; growth: GrowthResult },
  [grown, other]: readonly Grown[],
): Notice[] {
  const mixed = grown.stations.flatMap(({ fronts }) => fronts).find(({ isMixed }) => isMixed)?.trail;
  return [
    ...(grown.stop === other.stop ? [] : [notice("warning", "close-stops", at, grown.stop, other.stop)]),
    ...(mixed ? [notice("warning", "changing-mix", at, nameOf(mixed))] : []),
    ...idleWarnings(run, grown, at),
    ...(grown.state.warnings ?? []),
    ...stateWarnings(initial, final),
    ...plasticZoneWarnings(run, final, grown.stations),
    ...arrivalWarnings(run, growth),
  ];
}

function idleWarnings({ body, units }: Run, { stations }: Grown, at: Position): Notice[] {
  const { toughness = Infinity } = body.material;
  const { idle, state } = stations.find((station) => (station.idle?.peak ?? 0) >= toughness) ?? {};
  if (!idle || !state) return [];
  const extension = largest(state.extensions, Number);
  const when = extension > 0 ? `by an extension of ${showQuantity(extension, units.length, 3)}` : "from the start";
  return [notice("warning", "idle-critical", at, idle.name, when)];
}

/** What holds of both states is said once. */
function stateWarnings(initial: SolvedDomain, final: SolvedDomain): Notice[] {
  const later = final.solution.warnings;
  const isRepeated = ({ code, at }: Notice): boolean => later.some((each) => each.code === code && each.at === at);
  return [...initial.solution.warnings.filter((warning) => !isRepeated(warning)), ...later];
}

/** For the first output that reads a K or a field after a tip or a front has reached a boundary. */
export function arrivalWarnings(run: AnyRun, { arrivals }: GrowthResult): Notice[] {
  const arrival = Object.entries(arrivals).at(0);
  const asked = leavesOf(run).find(
    ({ leaf }) =>
      stageOf(leaf, run) === "final" &&
      ("point" in leaf || leaf.of === "tip") &&
      !["x", "y", "z"].includes(leaf.quantity),
  );
  return arrival && asked ? [notice("warning", "before-arrival", asked.at, ...arrival)] : [];
}
