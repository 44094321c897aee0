// One set of equations on a domain, of the body's own fields or of its heat: what acts on it, and how that is balanced.

import { type Bulk, tractionOf } from "../material/bulk/bulk.js";
import { refuse } from "../notices.js";
import { added, inner, largest, total } from "../numerics/arrays.js";
import { beyond, spanBeyond } from "../numerics/span.js";
import { unitsOf } from "../numerics/sweep.js";
import type { Formula } from "../plan.js";
import { Actions, type Hold } from "./actions.js";
import { type Balance, balanceOf, type Force, type Pin } from "./balance.js";
import { type BaseState, type Datum, linearised, linearState, valueAt } from "./base-state.js";
import { checkContinuous } from "./continuity.js";
import type { Domain } from "./domain.js";
import { isCrack } from "./geometry/part.js";
import { scaled, UNITS, type Vec, ZERO } from "./geometry/vec.js";
import type { Cell } from "./mesh/mesh.js";
import type { SolidLoad, SolidSupport } from "./plan.js";
import { roughnessOf, type Station, stationsOn } from "./stations.js";

/** A station with what acts there. The traction has no part along what is held. */
export interface Loaded extends Station {
  readonly traction: readonly number[];
  readonly holds: readonly Hold[];
}

export interface Given {
  readonly bulk: Bulk;
  readonly loads: readonly SolidLoad[];
  readonly supports: readonly SolidSupport[];
  readonly forces: readonly Force[];
  readonly pins: readonly Pin[];
  /** From the stations of a finite body's outer surface, or else from the remote state. */
  baseOf(outer: readonly Loaded[], remote?: BaseState): BaseState;
  /** The size of any stress that other equations cause. */
  readonly stress?: number;
}

export class Loading {
  readonly bulk: Bulk;
  readonly actions: Actions;
  readonly base: BaseState;
  /** Over the square of the size. The reactions of pins are among them. */
  readonly forces: readonly Force[];
  readonly pins: readonly Pin[];
  readonly balance: Balance;
  readonly isHeld: boolean;
  /** The size of the stresses that the loads can be expected to cause. */
  readonly nominalStress: number;

  constructor(
    readonly domain: Domain,
    cells: readonly Cell[],
    given: Given,
  ) {
    const { bulk, loads, supports, forces, pins } = given;
    [this.bulk, this.pins] = [bulk, pins];
    this.actions = new Actions(domain, cells, bulk, loads, supports);
    const stations = new Map(cells.map((cell) => [cell, this.loadedOn(cell, cell.map.isCurved ? 6 : 4)]));
    const all = [...stations.values()].flat();
    const bounding = cells.flatMap((cell) => (isCrack(cell.patch) ? [] : (stations.get(cell) ?? [])));
    const holds = bounding.flatMap(({ point, holds: own }) =>
      own.map(({ direction }) => ({ point, force: direction })),
    );
    const spread = bounding.map(({ point, traction, weight }) => ({ point, force: traction.map((x) => x * weight) }));
    const isRough = loads.some(
      ({ kind, value }) => kind === "bearing" || [value].flat().some((part) => typeof part !== "number"),
    );
    for (const pin of domain.isInfinite ? pins : [])
      refuse("redundant-support", pin.at, pin.component, domain.show(pin.point));
    checkContinuous(domain, this.actions);
    this.isHeld = holds.length > 0;
    this.balance = domain.isInfinite
      ? { held: [], unheld: [], free: [], reactions: [] }
      : balanceOf(domain, bulk, holds, pins, [...spread, ...forces], isRough);
    this.forces = [...forces, ...this.balance.reactions].filter(({ force }) => force.some((part) => part !== 0));

    const outer = cells.flatMap((cell) => (cell.patch.owner.role === "body" ? this.loadedOn(cell, 2, false) : []));
    this.base = given.baseOf(outer, domain.isInfinite ? this.remoteState(all.map(({ point }) => point)) : undefined);
    if (this.isHeld && !this.base.displacement) refuse("remote-displacement", supports[0].at);
    this.nominalStress = Math.max(
      largest(all, ({ traction, holds: own }) =>
        Math.max(Math.hypot(...traction), ...own.map(({ value }) => Math.abs(value))),
      ),
      largest([ZERO, ...UNITS], (point) => largest(this.actions.remoteStress(scaled(point, 0.3)), Math.abs)),
      largest(forces, ({ force }) => Math.hypot(...force)),
      given.stress ?? 0,
    );
  }

  get components(): number {
    return this.bulk.axes.length;
  }

  loadedOn(cell: Cell, count: number, isExact: boolean = true): Loaded[] {
    const { actions, domain } = this;
    const { patch } = cell;
    const [loads, fixes] = [actions.loadsOn(patch), actions.fixesOn(patch)];
    const formulas = [...loads, ...fixes, ...actions.remote].flatMap(({ value }): readonly Formula[] => [value].flat());
    const points = loads.some(({ kind }) => kind === "bearing") && isExact ? 12 : count;
    return stationsOn(cell, points, isExact ? roughnessOf(formulas, domain) : undefined).map((station) => {
      const holds = actions.holds(fixes, station.point, station.normal);
      return {
        ...station,
        holds,
        traction: unheld(actions.traction(loads, patch, station.point, station.normal), holds),
      };
    });
  }

  /** What the base state leaves of the traction at a station. */
  disturbance({ point, normal, traction, holds }: Omit<Loaded, "u" | "v" | "weight">): number[] {
    return added(traction, unheld(tractionOf(this.base.stress(point), normal), holds), -1);
  }

  private remoteState(points: readonly Vec[]): BaseState {
    const { actions, domain, bulk } = this;
    const stress = (point: Vec): number[] => actions.remoteStress(point);
    const samples = [ZERO, [0.31, -0.23, 0.17] as const, ...points.filter((_, k) => k % 97 === 0)];
    const terms = linearised(stress, ZERO, 0.1);
    const scale = largest(samples, (point) => largest(stress(point), Math.abs));
    const isLinear = samples.every(
      (point) => largest(added(stress(point), valueAt(terms, point), -1), Math.abs) <= 1e-9 * scale,
    );
    for (const point of samples) {
      const [, ...slopes] = linearised(stress, point, 1e-5);
      const divergence = bulk.axes.map((_, J) => total([0, 1, 2], (j) => slopes[j][3 * J + j]));
      if (Math.hypot(...divergence) > 1e-5 * (scale + largest(slopes.flat(), Math.abs)))
        refuse("remote-not-balanced", actions.remote[0].at, domain.show(point));
    }
    return isLinear ? linearState(terms, bulk, domain.local(ZERO)) : { stress };
  }
}

function unheld(traction: number[], holds: readonly Hold[]): number[] {
  return holds.length === 0
    ? traction
    : beyond(
        traction,
        holds.map(({ direction }) => direction),
      );
}

/** The traction along each direction that is not held. */
export function dataOf({ point, normal, weight, traction, holds }: Loaded): Datum[] {
  const units = unitsOf(traction.length);
  const free =
    holds.length === 0
      ? units
      : spanBeyond(
          units,
          holds.map(({ direction }) => direction),
          0.1,
        );
  return free.map((direction) => ({ point, normal, weight, direction, value: inner(traction, direction) }));
}
