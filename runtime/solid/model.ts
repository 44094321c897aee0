// A three-dimensional run, checked and ready for a solver: its domain, a first mesh, its loads and their balance.

import { notice, type Notice, refuse } from "../notices.js";
import { groupedBy, largest, smallest, total } from "../numerics/arrays.js";
import { type Formula, physicsOf, type Position } from "../plan.js";
import { Actions, type Hold, tractionOf } from "./actions.js";
import { type Balance, balanceOf, type Force, type Pin } from "./balance.js";
import { type BaseState, type Datum, fitted, linearised, linearState } from "./base-state.js";
import { Domain } from "./domain.js";
import { isCrack } from "./geometry/part.js";
import { distanceTo } from "./geometry/skeleton.js";
import { across, dot, norm, plus, scaled, UNITS, type Vec, vec, ZERO } from "./geometry/vec.js";
import { locate } from "./locate.js";
import { type Cell, type Mesh, meshOf } from "./mesh/mesh.js";
import { Sectors } from "./mesh/sectors.js";
import { type Focus, fociOf } from "./mesh/sizing.js";
import type { Place, SolidRun } from "./plan.js";
import { spanBeyond } from "./rigid.js";
import { roughnessOf, type Station, stationsOn } from "./stations.js";

/** The matrix of this many unknowns takes 2 GB. */
export const MAX_UNKNOWNS = 16000;
/** At the lowest order that has an error estimate. */
const UNKNOWNS_PER_VERTEX = 27;

/** A station with what acts there. The traction has no part along what is held. */
export interface Loaded extends Station {
  readonly traction: Vec;
  readonly holds: readonly Hold[];
}

export class Model {
  readonly domain: Domain;
  readonly modulus: number;
  readonly nu: number;
  readonly foci: readonly Focus[];
  readonly mesh: Mesh;
  readonly actions: Actions;
  readonly base: BaseState;
  /** Over the square of the size. The reactions of pins are among them. */
  readonly forces: readonly Force[];
  readonly pins: readonly Pin[];
  readonly balance: Balance;
  /** The size of the stresses that the loads can be expected to cause. */
  readonly nominalStress: number;
  readonly warnings: Notice[] = [];

  /** A `known` domain is that of a run with the same geometry, or of its grown cracks. */
  constructor(
    readonly run: SolidRun,
    known?: Domain,
  ) {
    const { E, nu } = supported(run);
    [this.modulus, this.nu] = [E / (2 * (1 + nu)), nu];
    const domain = (this.domain = known ?? new Domain(run));
    const given = run.loads
      .filter((load) => load.kind === "point")
      .map(({ point, value, at }) => ({
        point: this.spotOf(point, at, false),
        force: scaled(value, domain.size ** -2),
      }));
    this.pins = run.supports
      .filter((support) => support.kind === "point")
      .map(({ point, component, value, at }) => ({
        point: this.spotOf(point, at, true),
        direction: UNITS["xyz".indexOf(component[1])],
        value: (value * this.modulus) / domain.size,
        at,
        component,
      }));
    const shaped = fociOf(domain.skeleton, domain.fronts);
    const first = this.meshWith([...shaped, ...this.fociAt(given)], 1);
    this.checkWhole(first);
    this.actions = new Actions(domain, first.cells, this.modulus, run.loads, run.supports);

    const bounding = first.cells.filter(({ patch }) => !isCrack(patch));
    const stations = new Map(first.cells.map((cell) => [cell, this.loadedOn(cell, cell.map.isCurved ? 6 : 4)]));
    const over = (cells: readonly Cell[]): Loaded[] => cells.flatMap((cell) => stations.get(cell) ?? []);
    const holds = over(bounding).flatMap(({ point, holds: own }) =>
      own.map(({ direction }) => ({ point, force: direction })),
    );
    const spread = over(bounding).map(({ point, traction, weight }) => ({ point, force: scaled(traction, weight) }));
    const isRough = run.loads.some(
      ({ kind, value }) => kind === "bearing" || [value].flat().some((part) => typeof part !== "number"),
    );
    for (const pin of domain.isInfinite ? this.pins : [])
      refuse("redundant-support", pin.at, pin.component, domain.show(pin.point));
    this.balance = domain.isInfinite
      ? { held: [], unheld: [], free: [], reactions: [] }
      : balanceOf(domain, holds, this.pins, [...spread, ...given], isRough);
    this.forces = [...given, ...this.balance.reactions].filter(({ force }) => norm(force) > 0);
    this.foci = [...shaped, ...this.fociAt(this.forces)];
    this.mesh = this.balance.reactions.length > 0 ? this.meshWith(this.foci, 1) : first;

    const outer = bounding.filter(({ patch }) => patch.owner.role === "body");
    this.base = domain.isInfinite
      ? this.remoteState(over(first.cells).map(({ point }) => point))
      : linearState(fitted(outer.flatMap((cell) => this.loadedOn(cell, 2, false)).flatMap(dataOf)), nu);
    if (holds.length > 0 && !this.base.displacement) refuse("remote-displacement", run.supports[0].at);
    this.nominalStress = Math.max(
      largest(over(first.cells), ({ traction, holds: own }) =>
        Math.max(
          norm(traction),
          largest(own, ({ value }) => Math.abs(value)),
        ),
      ),
      largest([ZERO, ...UNITS], (point) => largest(this.actions.remoteStress(scaled(point, 0.3)), Math.abs)),
      largest(given, ({ force }) => norm(force)),
    );
    if (this.nominalStress === 0 && this.pins.every(({ value }) => value === 0))
      this.warnings.push(
        notice("warning", run.loads.length > 0 && holds.length > 0 ? "load-on-support" : "no-load", run.at),
      );
  }

  /** `scale` shrinks every element. */
  meshWith(foci: readonly Focus[], scale: number): Mesh {
    const { domain, run } = this;
    const outcome = meshOf(domain.skeleton, domain.fronts, foci, scale, (3 * MAX_UNKNOWNS) / UNKNOWNS_PER_VERTEX);
    if ("fault" in outcome) refuse("unmeshable", run.at, domain.show(outcome.fault));
    if ("count" in outcome) refuse("too-large", run.at, UNKNOWNS_PER_VERTEX * outcome.count, MAX_UNKNOWNS);
    return outcome;
  }

  loadedOn(cell: Cell, count: number, isExact: boolean = true): Loaded[] {
    const { actions, domain } = this;
    const { patch } = cell;
    const [loads, fixes] = [actions.loadsOn(patch), actions.fixesOn(patch)];
    const formulas = [...loads, ...fixes, ...actions.remote].flatMap(({ value }): readonly Formula[] => [value].flat());
    const points = loads.some(({ kind }) => kind === "bearing") && isExact ? 12 : count;
    return stationsOn(cell, points, isExact ? roughnessOf(formulas, domain) : undefined).map((station) => {
      const holds = actions.holds(fixes, station.point, station.normal);
      const whole = actions.traction(loads, patch, station.point, station.normal);
      return { ...station, holds, traction: holds.reduce((rest, { direction }) => across(rest, direction), whole) };
    });
  }

  /** What the base state leaves of the traction at a station. */
  disturbance({ point, normal, traction, holds }: Omit<Loaded, "u" | "v" | "weight">): Vec {
    const own = tractionOf(this.base.stress(point), normal);
    return plus(
      traction,
      holds.reduce((rest, { direction }) => across(rest, direction), own),
      -1,
    );
  }

  private spotOf(given: Place, at: Position, isPin: boolean): Vec {
    const { kind, point } = locate(this.domain, this.domain.local(given));
    const place = this.domain.show(point);
    if (kind === "outside")
      refuse("misplaced-point", at, place, "lies outside the body", "check its coordinates and their units");
    if (kind === "crack")
      refuse("misplaced-point", at, place, "lies on a crack", "move it slightly towards the face that you mean");
    if (isPin && kind === "inside")
      refuse("misplaced-point", at, place, "is not on the boundary", "a support at a point must be on a face");
    return point;
  }

  /** A surface that is near a force takes its load over a patch of about that distance. */
  private fociAt(forces: readonly Force[]): Focus[] {
    const { skeleton, fronts } = this.domain;
    return forces.map(({ point }) => {
      const toFront = smallest(
        fronts.flatMap(({ pieces }) => pieces),
        (piece) => distanceTo(piece, point),
      );
      const depth = smallest(
        skeleton.parts.flatMap(({ patches }) => patches),
        (patch) => Math.abs(patch.offset(point)),
      );
      return { point, size: Math.max(0.1 * Math.min(toFront, 0.3), 0.3 * depth) };
    });
  }

  /** Each closed shell of material that holds a volume is one piece. */
  private checkWhole(mesh: Mesh): void {
    const { shells } = new Sectors(mesh);
    const faces = mesh.cells.flatMap((cell, c) =>
      (isCrack(cell.patch) ? [0, 1] : [0]).map((ahead) => ({ cell, ahead, shell: shells.find(2 * c + ahead) })),
    );
    const volumeOf = ({ cell, ahead }: (typeof faces)[number]): number =>
      (1 - 2 * ahead) * total(stationsOn(cell, 2), ({ point, normal, weight }) => weight * dot(point, normal));
    const pieces = groupedBy(faces, ({ shell }) => String(shell)).filter((shell) => total(shell, volumeOf) > 1e-13);
    const { run, isInfinite } = this.domain;
    if (pieces.length === 0 && !isInfinite)
      refuse("no-material", run.holes.at(0)?.at ?? run.at, run.holes.at(0)?.name ?? run.body.name);
    if (pieces.length <= Number(!isInfinite)) return;
    const owners = pieces[pieces.length - 1].map(({ cell }) => cell.patch.owner);
    const { role, name, at } =
      owners.find((owner) => owner.role === "crack") ?? owners.find((owner) => owner.role === "hole") ?? owners[0];
    refuse("cut-in-two", at, `${role} ${name}`);
  }

  private remoteState(points: readonly Vec[]): BaseState {
    const { actions, domain, nu } = this;
    const stress = (point: Vec): number[] => actions.remoteStress(point);
    const samples = [ZERO, [0.31, -0.23, 0.17] as const, ...points.filter((_, k) => k % 97 === 0)];
    const terms = linearised(stress, ZERO, 0.1);
    const linear = linearState(terms, nu, domain.local(ZERO));
    const scale = largest(samples, (point) => largest(stress(point), Math.abs));
    const isLinear = samples.every((point) =>
      stress(point).every((x, row) => Math.abs(x - linear.stress(point)[row]) <= 1e-9 * scale),
    );
    for (const point of samples) {
      const [, ...slopes] = linearised(stress, point, 1e-5);
      const divergence = vec((i) => total([0, 1, 2], (j) => tractionOf(slopes[j], UNITS[j])[i]));
      if (norm(divergence) > 1e-5 * (scale + largest(slopes.flat(), Math.abs)))
        refuse("remote-not-balanced", actions.remote[0].at, domain.show(point));
    }
    return isLinear ? linear : { stress };
  }
}

function dataOf({ point, normal, weight, traction, holds }: Loaded): Datum[] {
  return spanBeyond(
    UNITS,
    holds.map(({ direction }) => direction),
    0.1,
  ).map(([x, y, z]) => ({
    point,
    normal,
    weight,
    direction: [x, y, z],
    value: dot(traction, [x, y, z]),
  }));
}

/** Why a way cannot take a solid, as a clause after "because". */
export function objectionInSolid({ method, extraction }: SolidRun["solve"]): string | undefined {
  if (method !== "galerkin") return "it solves only plane problems";
  return extraction === "closure" ? "it is built for tips, not fronts" : undefined;
}

/** The constants of the material, if the run asks for nothing that a solid lacks. */
function supported({ body, cracks, loads, supports, solve, at }: SolidRun): { E: number; nu: number } {
  const { material } = body;
  if (material.kind !== "isotropic")
    return refuse(
      "solid-lacks",
      body.at,
      `the ${material.kind} material ${material.name}`,
      "use an isotropic material",
    );
  if (!(material.E > 1e-30 && material.E < 1e30)) refuse("extreme", body.at, "the modulus");
  if (!(material.nu > -1 && material.nu < 0.5)) refuse("bad-material", body.at, "nu must lie between -1 and 0.5");
  if (body.thickness !== undefined) refuse("solid-lacks", body.at, "a thickness", "remove it; the shape has its own");
  for (const crack of cracks)
    if (crack.contact) refuse("solid-lacks", crack.at, "contact", "use open faces, or a plane problem");
  for (const source of [...loads, ...supports]) {
    const physics = physicsOf("component" in source ? source.component : source.kind);
    if (physics)
      refuse(
        "solid-lacks",
        source.at,
        `${physics} loads`,
        "put the stress that they cause in the uncracked body on the crack, as a state",
      );
  }
  const why = objectionInSolid(solve);
  const isOwn = solve.method === "galerkin";
  const able = isOwn ? "extraction = opening, extraction = interaction" : "method = galerkin";
  if (why) refuse("method-declines", solve.at ?? at, isOwn ? solve.extraction : solve.method, why, able);
  return material;
}
