// Fatigue under a load of constant amplitude.

import { remembered } from "../../numerics/maps.js";
import type { Drive, Kinetics } from "../kinetics.js";
import { criticalSum, type Fatigue, rateOf, restingSum, restOf } from "./fatigue.js";
import { flow, sumOf } from "./flow.js";

export function constantKinetics(fatigue: Fatigue): Kinetics {
  const { law, factors, accuracy } = fatigue;
  const rates = (drives: readonly Drive[]): number[] => drives.map((drive) => rateOf(law, drive, factors));
  return {
    factors,
    start: (tips) => ({ extensions: new Array<number>(tips).fill(0), cycles: 0, error: 0 }),
    rates,
    advance(from, drives, total) {
      const start = sumOf(from.extensions);
      const critical = criticalSum(fatigue, drives, start, total);
      const { extensions, cycles, error } = from;
      if (critical === start) return { extensions, cycles, error, stop: "toughness" };
      const resting = restingSum(fatigue, drives, start, critical ?? total);
      const limits = {
        total: resting ?? critical ?? total,
        extension: fatigue.maxExtension,
        cycles: fatigue.maxCycles,
      };
      const { end, ...state } = flow(from, { rates: remembered((sum) => rates(drives(sum))), accuracy }, limits);
      if (end === "total") return critical === undefined ? state : { ...state, stop: "toughness" };
      if (end === "extension" || end === "cycles") return { ...state, stop: end };
      const stop = restOf(fatigue, drives(limits.total));
      return end === "endless" ? { ...state, stop, isEndless: true } : { ...state, stop };
    },
  };
}
