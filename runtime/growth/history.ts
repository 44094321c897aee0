// One growth as results.

import { constitutionOf } from "../material/medium.js";
import { hasPhysics } from "../material/plan.js";
import { largest, total } from "../numerics/arrays.js";
import type { Run } from "../plan.js";
import type { GrowthResult, GrowthState, GrowthTip } from "../results.js";
import type { Modes } from "./apex.js";
import type { Grown } from "./march.js";
import type { Growth } from "./plan.js";
import type { Front, Station } from "./stations.js";
import { isAtRest } from "./stops.js";
import { extensionOf, nameOf, tipOf, type Trail } from "./trail.js";

export function resultOf(
  grown: Grown,
  errors: GrowthResult["errors"],
  run: Run,
  growth: Growth,
  solves: number,
): GrowthResult {
  const { stop, state, trails, stations, arrivals } = grown;
  const isFatigue = growth.kind === "fatigue";
  const fluxesOf = fluxReader(run);
  const history = stations.map((station) => stateOf(station, isFatigue, fluxesOf));
  if (stop === "boundary") {
    const { fronts } = grown.last;
    const added = (crack: string): number =>
      total(trails.entries(), ([tip, trail]) =>
        trail.crack === crack ? extensionOf(trail) - extensionOf(fronts[tip].trail) : 0,
      );
    const tips = trails.map((trail, tip): [string, GrowthTip] => [
      nameOf(trail),
      placeOf(trail, fronts[tip].length + added(trail.crack)),
    ]);
    history.push({ ...(isFatigue && { cycles: state.cycles }), tips: Object.fromEntries(tips) });
  }
  const length = largest(Object.values(history[history.length - 1].tips), (tip) => tip.length);
  const isLife = !isAtRest(stop) && errors.cycles > 0;
  return {
    kind: growth.kind,
    stop,
    ...(isFatigue && { cycles: state.cycles }),
    extension: largest(state.extensions, Number),
    error: Math.max(errors.position / length, isLife ? errors.cycles / Math.max(state.cycles, 1) : 0),
    errors,
    arrivals: Object.fromEntries([...arrivals].map(([tip, { name }]) => [nameOf(trails[tip]), name])),
    solves,
    history,
  };
}

function placeOf(trail: Trail, length: number): GrowthTip {
  const [x, y] = tipOf(trail);
  return { x: x + 0, y: y + 0, extension: extensionOf(trail), length };
}

type FluxReader = (K: Modes) => Pick<GrowthTip, "KD" | "KB">;

/** K_D and K_B in SI units, each if the material has that field. */
function fluxReader({ body, analysis }: Run): FluxReader {
  const { scales } = constitutionOf(body, analysis);
  return (K) => ({
    ...(hasPhysics(body.material, "electric") && { KD: K[3] / scales[3] }),
    ...(hasPhysics(body.material, "magnetic") && { KB: K[4] / scales[4] }),
  });
}

function stateOf({ state, fronts }: Station, isFatigue: boolean, fluxesOf: FluxReader): GrowthState {
  const tipOfFront = ({ trail, length, K, peak, trough, rate }: Front): GrowthTip => ({
    ...placeOf(trail, length),
    ...{ KI: K[0], KII: K[1], KIII: K[2], ...fluxesOf(K), Kmax: peak },
    ...(isFatigue && { Kmin: trough, rate }),
  });
  const tips = Object.fromEntries(fronts.map((front) => [nameOf(front.trail), tipOfFront(front)]));
  return { ...(isFatigue && { cycles: state.cycles }), tips };
}
