// Where the rules for a tip leave something out that may matter in its material.

import { PHYSICS } from "../material/plan.js";
import { notice, type Notice } from "../notices.js";
import { largest } from "../numerics/arrays.js";
import type { Run } from "../plan.js";
import { tipIn } from "./ahead.js";
import type { Modes, TipLaw } from "./apex.js";
import type { Grown } from "./march.js";
import type { Growth } from "./plan.js";
import type { Station } from "./stations.js";
import { nameOf } from "./trail.js";

/** A search for rivals is costly, so it is made at only about this many stations. */
const SAMPLES = 4;
/** K_D or K_B, weighed by its energy, may be this share of the mechanical K. It then changes G by about a tenth. */
const FIELD_SHARE = 0.3;

export function tipWarnings(run: Run, { at, direction }: Growth, law: TipLaw, { stations }: Grown): Notice[] {
  const rivalled = rivalledTip(law, stations);
  const field = strongField(run, stations);
  return [
    ...(rivalled ? [notice("warning", "rival-direction", at, rivalled, direction)] : []),
    ...(field ? [notice("warning", "field-at-tip", at, ...field)] : []),
  ];
}

function rivalledTip(law: TipLaw, stations: readonly Station[]): string | undefined {
  const stride = Math.ceil(stations.length / SAMPLES);
  for (const { domain, fronts } of stations.filter((_, k) => k % stride === 0 || k === stations.length - 1)) {
    for (const { trail, rate, K, angle } of fronts) {
      const tip = tipIn(domain, trail);
      if (rate > 0 && law(domain, tip).hasRival(K, angle)) return tip.name;
    }
  }
  return undefined;
}

/** Across permeable faces, the intensity of a flux only follows the mechanical ones. */
function strongField({ cracks }: Run, stations: readonly Station[]): [tip: string, K: string] | undefined {
  const fronts = stations.flatMap((station) => station.fronts);
  for (const [k, physics] of PHYSICS.entries()) {
    const isStrong = (K: Modes): boolean => Math.abs(K.at(3 + k) ?? 0) > FIELD_SHARE * largest(K.slice(0, 3), Math.abs);
    const sealed = new Set(cracks.flatMap(({ name, permeable }) => (permeable?.includes(physics) ? [] : name)));
    const found = fronts.find(({ trail, K, cyclic }) => sealed.has(trail.crack) && [K, cyclic].some(isStrong));
    if (found) return [nameOf(found.trail), physics === "electric" ? "K_D" : "K_B"];
  }
  return undefined;
}
