// The rigid motions of a finite body: those that faces hold, those that points hold, and those that are free.

import { Matrix, solve } from "ml-matrix";
import { showVector } from "../format.js";
import type { Bulk } from "../material/bulk/bulk.js";
import { PHYSICS } from "../material/plan.js";
import { refuse } from "../notices.js";
import { addScaled, inner, total } from "../numerics/arrays.js";
import { beyond, spanBeyond } from "../numerics/span.js";
import type { Position } from "../plan.js";
import type { Domain } from "./domain.js";
import { cross, plus, scaled, type Vec, vec } from "./geometry/vec.js";
import { type Motion, motionsOf, restOf, wrenchOf } from "./rigid.js";

export interface Force {
  readonly point: Vec;
  /** Over the components. */
  readonly force: readonly number[];
}

export interface Pin {
  readonly point: Vec;
  readonly direction: readonly number[];
  readonly value: number;
  readonly at: Position;
  readonly component: string;
}

/** Each set of motions is orthonormal. */
export interface Balance {
  /** Across all that faces leave free. */
  readonly held: readonly Motion[];
  /** Those that faces leave free, and then those of them that the pins leave too. */
  readonly unheld: readonly Motion[];
  readonly free: readonly Motion[];
  /** At each pin. */
  readonly reactions: readonly Force[];
}

/** The share of all the forces that may be left over. A rough load is integrated less well. */
const SMOOTH = 1e-6;
const ROUGH = 2e-3;

/** `holds` are unit forces along what faces hold, and `loads` all the forces that they do not take. */
export function balanceOf(
  domain: Domain,
  { axes }: Bulk,
  holds: readonly Force[],
  pins: readonly Pin[],
  loads: readonly Force[],
  isRough: boolean,
): Balance {
  const held = spanBeyond(
    holds.map(({ point, force }) => wrenchOf(point, force)),
    [],
    1e-6,
  );
  const rows = pins.map(({ point, direction }) => beyond(wrenchOf(point, direction), held));
  const pinned: number[][] = [];
  pins.forEach(({ at, component, point }, k) => {
    const added = spanBeyond([rows[k]], pinned, 1e-7);
    if (added.length === 0) refuse("redundant-support", at, component, domain.show(point));
    pinned.push(...added);
  });
  const free = spanBeyond(motionsOf(axes.length), [...held, ...pinned], 1e-3);

  const net = restOf(axes.length);
  for (const { point, force } of loads) addScaled(net, 1, wrenchOf(point, force));
  const allowed = (isRough ? ROUGH : SMOOTH) * total(loads, ({ force }) => Math.hypot(...force));
  const left = beyond(net, [...held, ...pinned]);
  if (Math.hypot(...left) > allowed) {
    const { run, size, center } = domain;
    if (axes.length === 1) refuse("unbalanced-heat", run.at, false);
    const leaking = axes.find((axis, k) => axis >= 3 && Math.abs(left[k]) > allowed / 2);
    if (leaking) refuse("unbalanced-flux", run.at, PHYSICS[leaking - 3]);
    const { force: unit, length } = run.units;
    const force = scaled([left[0], left[1], left[2]], size ** 2);
    const moment = plus(
      cross(center, force),
      vec((k) => left[axes.length + k]),
      size ** 3,
    );
    const ofMoment = { label: `${unit.label}*${length.label}`, factor: unit.factor * length.factor };
    const scale = 1e6 * Math.hypot(...left) * size ** 2;
    refuse(
      "unbalanced",
      run.at,
      showVector(force, unit, scale),
      `${showVector(moment, ofMoment, scale * size)} about the origin`,
    );
  }
  const amounts =
    pins.length === 0
      ? []
      : solve(
          new Matrix(pinned.map((motion) => rows.map((row) => inner(row, motion)))),
          Matrix.columnVector(pinned.map((motion) => -inner(net, motion))),
        ).to1DArray();
  const reactions = pins.flatMap(({ point, direction }, k) =>
    Math.abs(amounts[k]) > allowed ? [{ point, force: direction.map((part) => part * amounts[k]) }] : [],
  );
  return { held, unheld: [...pinned, ...free], free, reactions };
}
