// K describes a tip only while its plastic zone is small.

import { showQuantity } from "../format.js";
import { crackLength, type Domain } from "../geometry/domain.js";
import { notice, type Notice } from "../notices.js";
import type { AnyRun, Run } from "../plan.js";
import type { SolvedDomain } from "../solution.js";
import { forwardOf, obstacleOf } from "./ahead.js";
import type { Station } from "./stations.js";
import { extensionOf, nameOf } from "./trail.js";

/** A tip or a front in one state. `extension` is how far the growth has got. */
export interface ZoneSample {
  readonly crack: string;
  readonly tip: string;
  readonly K: number;
  readonly depth: number;
  readonly ligament: number;
  readonly extension: number;
}

/** The zone of Irwin's estimate in plane stress may be this share of the crack or the ligament, as in ASTM E647. */
const SMALL_ZONE = 1 / 4;

/** At most one warning, for the first sample that has too large a zone. Without a yield strength, none is looked at. */
export function zoneWarnings(run: AnyRun, samples: Iterable<ZoneSample>): Notice[] {
  const { units, body, growth } = run;
  const strength = body.material.yield ?? (growth?.kind === "fatigue" ? growth.retardation?.yield : undefined);
  if (strength === undefined) return [];
  for (const { crack, tip, K, depth, ligament, extension } of samples) {
    const zone = (K / strength) ** 2 / Math.PI;
    const size = Math.min(depth, ligament);
    if (zone <= SMALL_ZONE * size) continue;
    const [wide, room, grown] = [zone, size, extension].map((length) => showQuantity(length, units.length, 3));
    const against = `${depth <= ligament ? "crack" : "ligament"} of ${room}`;
    const at = run.cracks.find(({ name }) => name === crack)?.at ?? run.at;
    return [notice("warning", "plastic-zone", at, tip, wide, against, extension > 0 ? grown : "")];
  }
  return [];
}

/** `stations` are those of the growth, if any. */
export function plasticZoneWarnings(run: Run, final: SolvedDomain, stations: readonly Station[]): Notice[] {
  return zoneWarnings(run, samplesOf(final, stations));
}

function depthOf(domain: Domain, crack: string): number {
  return crackLength(domain, crack) / domain.tips.filter((tip) => tip.crack === crack).length;
}

function* samplesOf({ domain, solution }: SolvedDomain, stations: readonly Station[]): Generator<ZoneSample> {
  for (const station of stations) {
    for (const { trail, peak, obstacle } of station.fronts) {
      const { crack } = trail;
      const ligament = obstacle?.distance ?? Infinity;
      yield {
        depth: depthOf(station.domain, crack),
        crack,
        tip: nameOf(trail),
        K: Math.max(peak, 0),
        ligament,
        extension: extensionOf(trail),
      };
    }
  }
  const solved = solution.tips;
  const growing = new Set(stations.at(0)?.fronts.map(({ trail }) => nameOf(trail)));
  for (const tip of domain.tips.filter(({ name }) => !growing.has(name))) {
    const [KI, KII, KIII] = solved.get(tip.name)?.K ?? [0, 0, 0];
    const ligament = obstacleOf(domain, tip, forwardOf(domain, tip))?.distance ?? Infinity;
    yield {
      depth: depthOf(domain, tip.crack),
      crack: tip.crack,
      tip: tip.name,
      K: Math.hypot(Math.max(KI, 0), KII, KIII),
      ligament,
      extension: 0,
    };
  }
}
