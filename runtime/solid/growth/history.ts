// The growth of a solid as results.

import { isAtRest, isCounted } from "../../growth/stops.js";
import { largest, total } from "../../numerics/arrays.js";
import type { GrowthCrack, GrowthPoint, GrowthResult, GrowthState } from "../../results.js";
import type { Domain } from "../domain.js";
import { footOn } from "../geometry/polyline.js";
import { crackLength } from "../queries.js";
import { ligamentOf } from "./ligament.js";
import type { Progress, Setting } from "./progress.js";
import type { Doubt } from "./replay.js";
import { GRID } from "./series.js";
import type { Station } from "./station.js";

/** The arrival at a boundary is not solved. */
interface Reached {
  readonly progress: Progress;
  readonly station?: Station;
}

export function errorsOf(
  { shapes }: Pick<Setting, "shapes">,
  { shape, state, stop }: Progress,
  doubts: readonly Doubt[],
): Pick<GrowthResult, "error" | "errors"> {
  const errors = {
    cycles: isCounted(stop) ? 0 : total(doubts, ({ cycles }) => cycles),
    position: total(doubts, ({ position }) => position),
  };
  const ofLife = isAtRest(stop) ? 0 : errors.cycles / Math.max(state.cycles, 1);
  return { errors, error: Math.max(errors.position / shapes.breadth(shapes.traces(shape)), ofLife) };
}

export function resultOf(
  rules: Setting,
  states: readonly Reached[],
  doubts: readonly Doubt[],
  solves: number,
): GrowthResult {
  const { shapes } = rules;
  const end = states[states.length - 1].progress;
  const { stop = "arrest", shape, state } = end;
  const history = states.map((own, k) => stateOf(rules, own, (own.station ?? states[k - 1].station)?.model.domain));
  const { crack, name } = ligamentOf(shapes, shape, shapes.traces(shape));
  const extension = largest(Object.values(history[history.length - 1].cracks ?? {}), (own) => own.extension);
  return {
    kind: "fatigue",
    stop,
    cycles: state.cycles,
    extension: stop === "extension" ? rules.maxExtension : extension,
    ...errorsOf(rules, end, doubts),
    arrivals: stop === "boundary" ? { [crack]: name } : {},
    solves,
    history,
  };
}

function stateOf({ shapes, kinetics }: Setting, { progress, station }: Reached, domain?: Domain): GrowthState {
  const { shape, sum, state } = progress;
  const all = sum === 0 ? shapes.leads.map(({ points }) => points) : shapes.points(shape);
  const rates = kinetics.rates(station?.readings.map(({ drive }) => drive) ?? []);
  const pointsOn = (k: number): GrowthPoint[] =>
    all[k].map((place, i) => {
      const { sheet, chain } = shapes.leads[k];
      const [[x, y, z], j] = [sheet.lift(place), k * GRID.length + i];
      const own = station?.readings[j];
      return {
        ...{ x, y, z, extension: sum === 0 ? 0 : footOn(chain, place).gap },
        ...(own && { KI: own.K[0], KII: own.K[1], KIII: own.K[2], Kmax: own.peak, Kmin: own.trough, rate: rates[j] }),
      };
    });
  const cracks = shapes.sheets.map((sheet): [string, GrowthCrack] => {
    const fronts = shapes
      .leadsOn(sheet)
      .map((k) => ({ closed: shapes.leads[k].hosts.length === 0, points: pointsOn(k) }));
    const points = fronts.flatMap((front) => front.points);
    const length = domain
      ? crackLength(
          domain,
          sheet.name,
          points.map(({ x, y, z }) => [x, y, z]),
        )
      : 0;
    return [
      sheet.name,
      { extension: largest(points, (own) => own.extension), length, area: shapes.areaOf(shape, sheet), fronts },
    ];
  });
  return { cycles: state.cycles, tips: {}, cracks: Object.fromEntries(cracks) };
}
