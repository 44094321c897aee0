// What acts on a creeping solid at one time, in the frame of its crack.

import { showPoint, showTime } from "../format.js";
import { evaluateAt, leaves } from "../formula.js";
import { refuse } from "../notices.js";
import { addScaled } from "../numerics/arrays.js";
import { hashToUnit } from "../numerics/random.js";
import { applied } from "../numerics/tables.js";
import type { Formula, Point, Position } from "../plan.js";
import { unitStateOf } from "../solid/components.js";
import { isThermal } from "../solid/heat.js";
import type { CreepModel, Physics } from "./model.js";

/** A formula times a state. On the crack only the state's flux along z counts. */
export interface Term {
  readonly formula: Formula;
  readonly state: readonly number[];
  readonly isRemote: boolean;
  readonly at: Position;
}

export class Loads {
  readonly terms: readonly Term[];

  constructor(
    private readonly model: CreepModel,
    readonly physics: Physics,
  ) {
    const { bulk, turn } = physics;
    this.terms = model.run.loads.flatMap((load): Term[] => {
      if (!("on" in load) || isThermal(load) !== (physics === model.heat) || Array.isArray(load.value)) return [];
      // A tension on the faces pulls them together, as the relief of a pressure across the crack would.
      const state =
        "component" in load
          ? applied(turn, unitStateOf(bulk, load.component))
          : turn.map((_, row) => -Number(row === 8));
      return load.on.map(({ part }) => ({
        formula: load.value as Formula,
        state,
        isRemote: part === model.run.body.name,
        at: load.at,
      }));
    });
  }

  valueOf({ formula, at }: Term, [x, y]: Point, time: number): number {
    if (typeof formula === "number") return formula;
    const place = this.model.global([x, y, 0]);
    const value = evaluateAt(formula, [...place, time]);
    return Number.isFinite(value)
      ? value
      : refuse("not-finite", at, `${showPoint(place, this.model.run.units)} and ${showTime(time)}`);
  }

  remote(time: number): number[] {
    const sum = this.physics.turn.map(() => 0);
    for (const term of this.terms) if (term.isRemote) addScaled(sum, this.valueOf(term, [0, 0], time), term.state);
    return sum;
  }

  /** The force on the plus face, by component: from the loads on the crack, or from the relief of the remote state. */
  traction(point: Point, time: number, isRemote: boolean): number[] {
    const { isTied } = this.physics;
    const sum = isTied.map(() => 0);
    for (const term of this.terms) {
      if (term.isRemote !== isRemote) continue;
      const value = this.valueOf(term, point, time);
      for (let J = 0; J < sum.length; J++) if (!isTied[J]) sum[J] += value * term.state[3 * J + 2];
    }
    return sum;
  }
}

/** Points all over the crack, in no pattern. */
export function scatterOn({ outline }: CreepModel, count: number): Point[] {
  return Array.from({ length: count }, (_, k) => outline.pointAt(Math.sqrt((k + 0.5) / count), 4 * hashToUnit(k)));
}

/** The names of its coordinates, and of time. */
export function dependsOn(formula: Formula): Set<string> {
  return new Set(leaves(formula).map((leaf) => ("quantity" in leaf ? leaf.quantity : "")));
}

export function variesInSpace(formula: Formula): boolean {
  return [...dependsOn(formula)].some((name) => name !== "time");
}
