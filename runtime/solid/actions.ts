// The loads and supports on each patch, as functions of the place. Displacements are times the modulus, over the
// size of the domain, which makes them stresses.

import { Matrix, solve } from "ml-matrix";
import { evaluateAt } from "../formula.js";
import { type Bulk, tractionOf } from "../material/bulk/bulk.js";
import { refuse } from "../notices.js";
import { added, addScaled, inner, total } from "../numerics/arrays.js";
import { append } from "../numerics/maps.js";
import type { Formula, Position, Target } from "../plan.js";
import { targetName } from "../plane/targets.js";
import { componentOf, mechanical, unitFluxOf, unitStateOf } from "./components.js";
import type { Domain } from "./domain.js";
import { isCrack, type Patch } from "./geometry/part.js";
import { dot, minus, norm, scaled, UNITS, type Vec, vec, ZERO } from "./geometry/vec.js";
import type { Cell } from "./mesh/mesh.js";
import type { SolidLoad, SolidSupport } from "./plan.js";
import { stationsOn } from "./stations.js";

type Spread = Exclude<SolidLoad, { point: unknown }>;
type Fix = Extract<SolidSupport, { kind: "edge" }>;

/** A displacement, a potential or a temperature that is prescribed along a unit vector. */
export interface Hold {
  readonly direction: readonly number[];
  readonly value: number;
}

function covers(targets: readonly Target[], { owner, faces }: Patch): boolean {
  return targets.some(({ part, edge }) => part === owner.name && (edge === undefined || faces.includes(edge)));
}

/** Under the name of each part that they act on, once and in their order. */
function byPart<T extends { readonly on: readonly Target[] }>(actions: readonly T[]): Map<string, T[]> {
  const lists = new Map<string, T[]>();
  for (const action of actions)
    for (const part of new Set(action.on.map((own) => own.part))) append(lists, part, action);
  return lists;
}

/** Returns what lists the cells of some targets. */
export function cellFinder(cells: readonly Cell[]): (targets: readonly Target[]) => Cell[] {
  const owned = new Map<string, Cell[]>();
  for (const cell of cells) append(owned, cell.patch.owner.name, cell);
  return (targets) =>
    [...new Set(targets.map(({ part }) => part))]
      .flatMap((part) => owned.get(part) ?? [])
      .filter(({ patch }) => covers(targets, patch));
}

export class Actions {
  /** Those on the infinite body. */
  readonly remote: readonly Extract<Spread, { kind: "state" | "heat" }>[];
  private readonly spread: ReadonlyMap<string, readonly Spread[]>;
  private readonly fixes: ReadonlyMap<string, readonly Fix[]>;
  /** For a total force, its traction; for a bearing, the vector whose product with the normal is its pressure. */
  private readonly shares = new Map<Spread, (patch: Patch) => Vec>();

  constructor(
    private readonly domain: Domain,
    cells: readonly Cell[],
    private readonly bulk: Bulk,
    loads: readonly SolidLoad[],
    supports: readonly SolidSupport[],
  ) {
    const { run, isInfinite, size } = domain;
    const spread = loads.filter((load) => "on" in load);
    const fixes = supports.filter((support) => support.kind === "edge");
    [this.spread, this.fixes] = [byPart(spread), byPart(fixes)];
    const isRemote = ({ part }: Target): boolean => isInfinite && part === run.body.name;
    this.remote = spread
      .filter((load) => load.kind === "state" || load.kind === "heat")
      .filter(({ on }) => on.some(isRemote));
    const cellsOf = cellFinder(cells);
    for (const { on, at } of [...spread, ...fixes]) {
      const lost = on.find((target) => !isRemote(target) && cellsOf([target]).length === 0);
      if (lost) refuse("lost-target", at, targetName(lost));
    }
    for (const load of spread) {
      if (load.kind === "force") {
        const area = total(cellsOf(load.on), (cell) => total(stationsOn(cell, 6), ({ weight }) => weight));
        this.shares.set(load, () => scaled(load.value, 1 / (area * size * size)));
      } else if (load.kind === "bearing") {
        const force = scaled(load.value, size ** -2);
        // Each target takes the whole force.
        const peaks = load.on.map((target) => bearingPeak(cellsOf([target]), force, targetName(target), load.at));
        this.shares.set(load, (patch) => peaks[load.on.findIndex((target) => covers([target], patch))]);
      }
    }
  }

  valueOf(formula: Formula, point: Vec, at: Position): number {
    const value = typeof formula === "number" ? formula : evaluateAt(formula, this.domain.global(point));
    return Number.isFinite(value) ? value : refuse("not-finite", at, this.domain.show(point));
  }

  remoteStress(point: Vec): number[] {
    const state = this.bulk.stiffness.map(() => 0);
    for (const { component, value, at } of this.remote)
      addScaled(state, this.valueOf(value, point, at), unitStateOf(this.bulk, component));
    return state;
  }

  loadsOn(patch: Patch): Spread[] {
    return (this.spread.get(patch.owner.name) ?? []).filter(({ on }) => covers(on, patch));
  }

  fixesOn(patch: Patch): Fix[] {
    return (this.fixes.get(patch.owner.name) ?? []).filter(({ on }) => covers(on, patch));
  }

  /** The traction that the material has on a normal: one out of it, or that of a crack. */
  traction(loads: readonly Spread[], patch: Patch, point: Vec, normal: Vec): number[] {
    const { bulk } = this;
    const tractionUnder = (load: Spread): readonly number[] => {
      const valueOf = (formula: Formula): number => this.valueOf(formula, point, load.at);
      const share = this.shares.get(load)?.(patch) ?? ZERO;
      switch (load.kind) {
        case "tension":
          return scaled(normal, valueOf(load.value));
        case "traction":
          return load.value.map(valueOf);
        case "force":
          return share;
        case "bearing":
          return scaled(normal, Math.min(dot(share, normal), 0));
        default: {
          const isFlux = load.kind === "flux" || load.component === "heat_flux";
          const own = isFlux ? unitFluxOf(bulk, load.component) : tractionOf(unitStateOf(bulk, load.component), normal);
          const value = (isCrack(patch) ? -1 : 1) * valueOf(load.value);
          return own.map((part) => value * part);
        }
      }
    };
    const sum = bulk.axes.map(() => 0);
    for (const load of loads) addScaled(sum, 1, tractionUnder(load));
    return sum;
  }

  /** Orthonormal. A direction that is fixed twice must be fixed alike. */
  holds(fixes: readonly Fix[], point: Vec, normal: Vec): Hold[] {
    const { bulk, domain } = this;
    const holds: Hold[] = [];
    const given = fixes.toSorted((a, b) => Number(a.component === "un") - Number(b.component === "un"));
    for (const { component, value: formula, at } of given) {
      const k = /^u[xyz]$/.test(component) ? "xyz".indexOf(component[1]) : componentOf(bulk, component);
      const whole = (this.valueOf(formula, point, at) * bulk.modulus) / (domain.size * bulk.scales[k]);
      let direction = component === "un" ? mechanical(bulk, normal) : bulk.axes.map((_, own) => Number(own === k));
      let value = whole;
      for (const hold of holds) {
        const share = inner(direction, hold.direction);
        [direction, value] = [added(direction, hold.direction, -share), value - share * hold.value];
      }
      const length = Math.hypot(...direction);
      if (length > 1e-6) holds.push({ direction: direction.map((part) => part / length), value: value / length });
      else if (Math.abs(value) > 1e-6 * total(holds, (hold) => Math.abs(hold.value)) + 1e-9 * Math.abs(whole))
        refuse("support-clash", at, component);
    }
    return holds;
  }
}

/** The pressure is max(0, -peak . normal). Its force is M(peak) peak, and M is its derivative too, so this is Newton's method. */
function bearingPeak(cells: readonly Cell[], force: Vec, name: string, at: Position): Vec {
  if (norm(force) === 0) return ZERO;
  const stations = cells.flatMap((cell) => stationsOn(cell, 12));
  let peak = force;
  for (let iteration = 0; iteration < 40; iteration++) {
    const loaded = stations.filter(({ normal }) => dot(normal, peak) < 0);
    const moment = UNITS.map((_, i) =>
      UNITS.map((__, j) => total(loaded, ({ normal, weight }) => weight * normal[i] * normal[j])),
    );
    const damping = 1e-9 * (moment[0][0] + moment[1][1] + moment[2][2]);
    if (!(damping > 0)) break;
    const next = solve(Matrix.eye(3).mul(damping).add(moment), Matrix.columnVector([...force])).to1DArray();
    const change = norm(
      minus(
        vec((k) => next[k]),
        peak,
      ),
    );
    peak = vec((k) => next[k]);
    // A pin cannot press along a through hole, nor on a half that is missing.
    if (change < 1e-8 * norm(peak))
      return norm(peak) * damping < 1e-8 * norm(force) ? peak : refuse("partial-bearing", at, name);
  }
  return refuse("partial-bearing", at, name);
}
