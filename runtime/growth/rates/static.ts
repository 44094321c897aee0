// Static growth: each tip advances in proportion to the energy that it releases beyond what the material absorbs.

import { largest } from "../../numerics/arrays.js";
import { remembered } from "../../numerics/maps.js";
import { firstAbove } from "../../numerics/search.js";
import type { Drive, Kinetics } from "../kinetics.js";
import type { StaticGrowth } from "../plan.js";
import { flow, sumOf } from "./flow.js";

export function staticKinetics(growth: StaticGrowth, toughness: number, accuracy: number): Kinetics {
  const rates = (drives: readonly Drive[]): number[] =>
    drives.map(
      ({ cyclic, steady }) => Math.max(cyclic + steady - toughness, 0) * Math.abs(cyclic + steady + toughness),
    );
  return {
    factors: [1, 1],
    start: (tips) => ({ extensions: new Array<number>(tips).fill(0), cycles: 0, error: 0 }),
    rates,
    advance(from, drives, total) {
      const shortfall = (sum: number): number => toughness - largest(drives(sum), (each) => each.cyclic + each.steady);
      const limits = {
        total: firstAbove(shortfall, sumOf(from.extensions), total) ?? total,
        extension: growth.maxExtension ?? Infinity,
        cycles: Infinity,
      };
      const field = { rates: remembered((sum) => rates(drives(sum))), accuracy, isTimeless: true };
      const { extensions, end } = flow(from, field, limits);
      const state = { extensions, cycles: 0, error: 0 };
      return end === "total" ? state : { ...state, stop: end === "extension" ? end : "arrest" };
    },
  };
}
