// K describes a tip only while its plastic zone is small.

import { showQuantity } from "../format.js";
import { crackLength, type Domain } from "../geometry/domain.js";
import { notice, type Notice } from "../notices.js";
import type { AnyRun, Run } from "../plan.js";
import type { SolvedDomain } from "../solution.js";
import { forwardOf, obstacleOf } from "./ahead.js";
import type { Station } from "./stations.js";
import { extensionOf } from "./trail.js";

interface Sample {
  readonly domain: Domain;
  readonly crack: string;
  readonly tip: string;
  readonly K: number;
  readonly ligament: number;
  readonly extension: number;
}

/** The zone of Irwin's estimate in plane stress may be this share of the crack or the ligament, as in ASTM E647. */
export const SMALL_ZONE = 1 / 4;

/** That of the material or, failing that, of the model of retardation. */
export function yieldStrengthOf({ body, growth }: AnyRun): number | undefined {
  return body.material.yield ?? (growth?.kind === "fatigue" ? growth.retardation?.yield : undefined);
}

/** At most one warning, for the first state that has too large a zone. `stations` are those of the growth, if any. */
export function plasticZoneWarnings(run: Run, final: SolvedDomain, stations: readonly Station[]): Notice[] {
  const { units } = run;
  const strength = yieldStrengthOf(run);
  if (strength === undefined) return [];
  for (const { domain, crack, tip, K, ligament, extension } of samplesOf(final, stations)) {
    const zone = (K / strength) ** 2 / Math.PI;
    const depth = crackLength(domain, crack) / domain.tips.filter((other) => other.crack === crack).length;
    const size = Math.min(depth, ligament);
    if (zone <= SMALL_ZONE * size) continue;
    const [wide, room, grown] = [zone, size, extension].map((length) => showQuantity(length, units.length, 3));
    const against = `${depth <= ligament ? "crack" : "ligament"} of ${room}`;
    const at = run.cracks.find(({ name }) => name === crack)?.at ?? run.at;
    return [notice("warning", "plastic-zone", at, tip, wide, against, extension > 0 ? grown : "")];
  }
  return [];
}

function* samplesOf({ domain, solution }: SolvedDomain, stations: readonly Station[]): Generator<Sample> {
  for (const station of stations) {
    for (const { trail, peak, obstacle } of station.fronts) {
      const { crack, end } = trail;
      const ligament = obstacle?.distance ?? Infinity;
      yield {
        domain: station.domain,
        crack,
        tip: `${crack}.${end}`,
        K: Math.max(peak, 0),
        ligament,
        extension: extensionOf(trail),
      };
    }
  }
  const solved = solution.tips;
  const growing = new Set(stations.at(0)?.fronts.map(({ trail }) => `${trail.crack}.${trail.end}`));
  for (const tip of domain.tips.filter(({ name }) => !growing.has(name))) {
    const [KI, KII, KIII] = solved.get(tip.name)?.K ?? [0, 0, 0];
    const ligament = obstacleOf(domain, tip, forwardOf(domain, tip))?.distance ?? Infinity;
    yield {
      domain,
      crack: tip.crack,
      tip: tip.name,
      K: Math.hypot(Math.max(KI, 0), KII, KIII),
      ligament,
      extension: 0,
    };
  }
}
