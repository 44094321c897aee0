// Growth along legs, with its cycles counted and its stops found by the kinetics.

import type { State } from "../../growth/kinetics.js";
import type { Stop } from "../../growth/plan.js";
import { sumOf } from "../../growth/rates/flow.js";
import { clamp, largest } from "../../numerics/arrays.js";
import { type Course, drivesAlong, legOf, nodeAt, tipsOf } from "./leg.js";
import type { Shape } from "./shapes.js";

export interface Progress {
  readonly sum: number;
  readonly shape: Shape;
  readonly state: State;
  readonly factors: readonly number[];
  /** How far the shape has strayed from the extensions that the kinetics counted. */
  readonly slip: number;
  /** With `boundary`, a ligament is down to what was asked for. */
  readonly stop?: Stop;
}

/** What holds for a whole pass. */
export interface Setting extends Omit<Course, "factors" | "drives"> {
  /** Under a spectrum, the share of a leg by which the guiding rates may mislead before it is made again. */
  readonly leeway?: number;
}

/** The same with the g that a leg follows. */
export type Rules = Setting & Pick<Course, "drives">;

const MOST_TRIES = 3;

export function outset({ shapes, kinetics }: Setting): Progress {
  const state = kinetics.start(tipsOf(shapes));
  return { sum: 0, shape: shapes.first, state, factors: state.extensions.map(() => 1), slip: 0 };
}

/** To the sum `to`, or to a stop before it. */
export function advanced(rules: Rules, from: Progress, to: number, least: number): Progress {
  let { factors } = from;
  for (let tries = 1; ; tries++) {
    const { nodes, end } = legOf({ ...rules, factors }, from, to, least);
    const state = rules.kinetics.advance(from.state, drivesAlong(nodes), nodes[nodes.length - 1].sum);
    const { sum, shape, extensions } = state.stop ? nodeAt(nodes, sumOf(state.extensions)) : nodes[nodes.length - 1];
    const counted = state.extensions.map((own, tip) => own - from.state.extensions[tip]);
    const slip = largest(counted.slice(0, -2).entries(), ([tip, own]) => Math.abs(own - extensions[tip]));
    const most = largest(counted, Number);
    if (slip <= (rules.leeway ?? Infinity) * most || most === 0 || tries === MOST_TRIES) {
      const stop =
        state.stop ?? ({ extension: "extension", near: "boundary", sum: undefined, short: undefined } as const)[end];
      return { sum, shape, state, factors, slip: from.slip + slip, stop };
    }
    const floor = 1e-3 * most;
    factors = factors.map((own, tip) => clamp((own * (counted[tip] + floor)) / (extensions[tip] + floor), 1e-3, 1e3));
  }
}
