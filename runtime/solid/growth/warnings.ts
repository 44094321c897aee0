// What the user must know about the growth of a solid.

import { showNumber, showPoint } from "../../format.js";
import type { Growth } from "../../growth/plan.js";
import { type ZoneSample, zoneWarnings } from "../../growth/plastic-zone.js";
import { arrivalWarnings } from "../../growth/warnings.js";
import { notice, type Notice } from "../../notices.js";
import { largest, leastBy, total } from "../../numerics/arrays.js";
import type { GrowthResult } from "../../results.js";
import type { SolidRun } from "../plan.js";
import { ligamentOf } from "./ligament.js";
import type { Setting } from "./progress.js";
import type { Doubts, Replay } from "./replay.js";
import { GRID } from "./series.js";
import type { Station } from "./station.js";

interface Grown {
  readonly rules: Setting;
  readonly stations: readonly Station[];
  readonly replay: Replay;
  readonly doubts: Doubts;
}

/** These shares of the equivalent K turn a front by about 6 degrees, and twist it by about as much. */
const ASKEW = { KII: 0.05, KIII: 0.05 };

export function growthWarnings(run: SolidRun, { at }: Growth, result: GrowthResult, grown: Grown): Notice[] {
  const { rules, replay, doubts } = grown;
  const stations = grown.stations.slice(0, replay.passed.length + 1);
  const reached = stations.filter(({ sum }) => sum <= 1.01 * replay.end.sum);
  const rival = Object.values(doubts).find(({ stop }) => stop !== undefined && stop !== result.stop)?.stop;
  const mixed = stations.map(({ readings }) => readings.findIndex(({ isMixed }) => isMixed)).find((j) => j >= 0);
  const crackAt = (j: number): string => rules.shapes.leads[Math.floor(j / GRID.length)].sheet.name;
  return [
    ...(rival ? [notice("warning", "close-stops", at, result.stop, rival)] : []),
    ...(mixed === undefined ? [] : [notice("warning", "changing-mix", at, `the front of ${crackAt(mixed)}`)]),
    ...planeWarnings(run, result),
    ...(replay.end.state.warnings ?? []),
    ...zoneWarnings(run, zoneSamplesOf(rules, reached)),
    ...arrivalWarnings(run, result),
  ];
}

function planeWarnings({ cracks, units }: SolidRun, { history }: GrowthResult): Notice[] {
  return cracks.flatMap(({ name, at }) => {
    const points = history.flatMap((state) => {
      const own =
        state.cracks && Object.hasOwn(state.cracks, name)
          ? state.cracks[name].fronts.flatMap((front) => front.points)
          : [];
      const fastest = largest(own, ({ rate = 0 }) => rate);
      return own.filter(({ rate = 0 }) => rate > 0.1 * fastest);
    });
    if (points.length === 0) return [];
    const worst = (["KII", "KIII"] as const).map((mode) => {
      const shareAt = (point: (typeof points)[number]): number => Math.abs((point[mode] ?? 0) / (point.Kmax ?? 1));
      const point = leastBy(points, (own) => -shareAt(own));
      return { mode, point, share: shareAt(point) };
    });
    const { mode, point, share } = worst.find((own) => own.share > ASKEW[own.mode]) ?? {};
    if (!mode || !point || !share) return [];
    const place = showPoint([point.x, point.y, point.z], units);
    return notice("warning", "leaves-plane", at, name, mode, `${showNumber(100 * share, 2)} %`, place);
  });
}

/** A crack's depth is twice its area over the length of its fronts. */
function* zoneSamplesOf({ shapes }: Pick<Setting, "shapes">, stations: readonly Station[]): Generator<ZoneSample> {
  for (const { shape, readings, sum } of stations) {
    const traces = shapes.traces(shape);
    const ligament = ligamentOf(shapes, shape, traces);
    const extension = sum > 0 ? shapes.extension(traces) : 0;
    for (const sheet of shapes.sheets) {
      const leads = shapes.leadsOn(sheet);
      yield {
        crack: sheet.name,
        tip: `the front of ${sheet.name}`,
        K: largest(leads, (k) => largest(readings.slice(k * GRID.length, (k + 1) * GRID.length), ({ peak }) => peak)),
        depth: (2 * shapes.areaOf(shape, sheet)) / total(leads, (k) => traces[k].length),
        ligament: ligament.crack === sheet.name ? ligament.gap : Infinity,
        extension,
      };
    }
  }
}
