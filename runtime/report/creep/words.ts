// A creep run in the words and columns that the terminal, the page and the editor share.

import { showEstimate, showNumber, showQuantity, showTime, timeUnitFor, withUnit } from "../../format.js";
import { largest, leastBy } from "../../numerics/arrays.js";
import { ALL_JUMPS, type AnyRun, type DisplayUnit, type JumpName } from "../../plan.js";
import type { CreepPoint, CreepResult, CreepState } from "../../results.js";
import type { Estimate } from "../../solution.js";
import type { InelasticQuantity } from "../../solid/plan.js";
import { type Column, errorText, type Solved, sweptColumns } from "../columns.js";

export interface CreepRow extends Solved {
  readonly creep: CreepResult;
  readonly state: CreepState;
}

/** Besides the first and the last. A sweep shows only the last. */
const SHARES = [0.001, 0.01, 0.1, 0.25, 0.5, 0.75];
const POTENTIALS: Partial<Record<JumpName, string>> = { potential: "V", magnetic_potential: "A" };

export function unitOfJump({ units }: AnyRun, name: JumpName): DisplayUnit {
  const label = POTENTIALS[name];
  return label ? { label, factor: 1 } : units.length;
}

export function unitAlongFront({ units }: AnyRun, quantity: InelasticQuantity): DisplayUnit {
  return quantity === "J" ? units.energyRelease : { label: "W/m^2", factor: 1 };
}

/** The opening, and each other jump that can ever be told from zero. */
export function jumpsIn(results: readonly CreepResult[]): JumpName[] {
  const states = results.flatMap(({ history }) => history);
  return ALL_JUMPS.filter(
    (name) =>
      name === "normal" || states.some(({ opening, errors }) => Math.abs(opening[name] ?? 0) > (errors[name] ?? 0)),
  );
}

export function estimateAt(point: CreepPoint, quantity: InelasticQuantity): Estimate | undefined {
  const value = point[quantity];
  return value === undefined ? undefined : { value, error: point.errors[quantity] ?? 0 };
}

export function greatestAlong({ front }: CreepState, quantity: InelasticQuantity): Estimate | undefined {
  return estimateAt(
    leastBy(front, (point) => -Math.abs(point[quantity] ?? 0)),
    quantity,
  );
}

/** What describes the front: C(t) where the material creeps, and J where it yields or does neither. */
export function quantitiesOf({ body: { material } }: AnyRun): InelasticQuantity[] {
  return [
    ...(material.creep ? ["Ct" as const] : []),
    ...(material.plasticity || !material.creep ? ["J" as const] : []),
  ];
}

/** A few states of a lone run, with that of the widest opening. */
export function creepRows<T extends Solved>(runs: readonly T[]): (T & CreepRow)[] {
  return runs.flatMap((solved) => {
    const { creep } = solved.result;
    if (!creep) return [];
    const { history, time } = creep;
    const shown = new Set([
      history[0],
      ...SHARES.map((share) => leastBy(history, (state) => Math.abs(state.time - share * time))),
      leastBy(history, ({ opening }) => -Math.abs(opening.normal ?? 0)),
    ]);
    return history
      .filter((state, k) => k === history.length - 1 || (runs.length === 1 && shown.has(state)))
      .map((state) => ({ ...solved, creep, state }));
  });
}

function supported(own: Estimate | undefined, unit: DisplayUnit): string {
  return own ? showEstimate(own.value, own.error, unit, 6) : "-";
}

/** Whether the rows are the states of one run. Its error then belongs to none of them. */
function isHistory(rows: readonly CreepRow[]): boolean {
  return rows.some(({ creep, state }) => state !== creep.history.at(-1));
}

/** One count for all times: enough for four digits of each duration and two of each time, less those that are 0 in all. */
function decimalsFor(rows: readonly CreepRow[], { factor }: DisplayUnit): number {
  const needed = (time: number, digits: number): number =>
    time > 0 ? digits - 1 - Math.floor(Math.log10(time / factor)) : 0;
  const most = Math.min(
    largest(rows, ({ creep, state }) => Math.max(needed(creep.time, 4), needed(state.time, 2))),
    20,
  );
  return largest(rows, ({ state }) => /\.(\d*?)0*$/.exec((state.time / factor).toFixed(most))?.[1].length ?? 0);
}

export function creepColumns(rows: readonly CreepRow[]): Column<CreepRow>[] {
  const [{ run }] = rows;
  const clock = timeUnitFor(largest(rows, ({ creep }) => creep.time));
  const jumps = jumpsIn([...new Set(rows.map(({ creep }) => creep))]).map((name): Column<CreepRow> => {
    const unit = unitOfJump(run, name);
    return {
      title: name === "normal" ? "opening" : name,
      unit: unit.label,
      cell: ({ state }) => supported({ value: state.opening[name] ?? 0, error: state.errors[name] ?? 0 }, unit),
    };
  });
  const along = [...new Set(rows.flatMap((row) => quantitiesOf(row.run)))].map((quantity): Column<CreepRow> => {
    const unit = unitAlongFront(run, quantity);
    return {
      title: `max ${quantity}`,
      unit: unit.label,
      cell: ({ state }) => supported(greatestAlong(state, quantity), unit),
    };
  });
  const decimals = decimalsFor(rows, clock);
  const error: Column<CreepRow> = {
    title: "error",
    unit: "relative",
    cell: ({ creep, result }) => errorText(creep.error, result),
  };
  return [
    ...sweptColumns(rows),
    { title: "time", unit: clock.label, cell: ({ state }) => (state.time / clock.factor).toFixed(decimals) },
    ...jumps,
    ...along,
    ...(isHistory(rows) ? [] : [error]),
  ];
}

/** What each quantity means. */
export function creepNotes(rows: readonly CreepRow[]): string[] {
  const shown = new Set(rows.flatMap(({ run }) => quantitiesOf(run)));
  const hasGap = rows.some(({ run, state }) => run.body.material.creep && !greatestAlong(state, "Ct"));
  const [{ creep, result }] = rows;
  return [
    ...(isHistory(rows) ? [`the tolerance is held against a relative error of ${errorText(creep.error, result)}`] : []),
    "jumps are those at the middle of the crack",
    ...(shown.has("Ct")
      ? [
          `Ct sets the strength of the field in the creep zone${hasGap ? ", and has no value while elastic strain changes as fast" : ""}`,
        ]
      : []),
    ...(shown.has("J") ? ["J describes the front while the load rises, and not after creep or unloading"] : []),
    "K and G below are those of an elastic solid under the last load: they do not describe a front that has flowed",
  ];
}

/** Of several runs, that where the front is worst off: by C(t) at the end, or else by the peak of J. */
export function worstFront<T extends Solved>(runs: readonly T[]): (T & CreepRow & { text: string }) | undefined {
  const ends = runs.flatMap((solved) => {
    const { creep } = solved.result;
    if (!creep) return [];
    const last = creep.history[creep.history.length - 1];
    const quantity = greatestAlong(last, "Ct") ? "Ct" : "J";
    const sizeOf = (state: CreepState): number => Math.abs(greatestAlong(state, quantity)?.value ?? 0);
    const state = quantity === "Ct" ? last : leastBy(creep.history, (own) => -sizeOf(own));
    const unit = unitAlongFront(solved.run, quantity);
    const text = `${quantity} = ${withUnit(supported(greatestAlong(state, quantity), unit), unit)} at ${showTime(state.time)}`;
    return { ...solved, creep, state, text, size: sizeOf(state) };
  });
  return ends.length > 0 ? leastBy(ends, ({ size }) => -size) : undefined;
}

/** What a creep run was given. */
export function creepInputs({ evolution, body, units }: AnyRun): string[] {
  if (evolution?.kind !== "creep") return [];
  const { creep, plasticity } = body.material;
  const stress = (value: number): string => showQuantity(value, units.stress);
  return [
    `creep, duration = ${showTime(evolution.duration)}`,
    ...(creep
      ? [`norton: rate = ${showNumber(creep.rate)} /s, stress = ${stress(creep.stress)}, n = ${showNumber(creep.n)}`]
      : []),
    ...(plasticity
      ? [
          `plasticity: yield = ${stress(plasticity.yield)}, isotropic = ${stress(plasticity.isotropic)}, kinematic = ${stress(plasticity.kinematic)}`,
        ]
      : []),
  ];
}
