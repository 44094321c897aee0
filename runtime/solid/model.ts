// A three-dimensional run, checked and ready for a solver: its domain, a first mesh, its loads and its heat.

import { bulkOf } from "../material/bulk/bulk.js";
import { notice, type Notice, refuse } from "../notices.js";
import { groupedBy, smallest, total } from "../numerics/arrays.js";
import type { Position } from "../plan.js";
import type { Force } from "./balance.js";
import { fitted, linearState, shifted } from "./base-state.js";
import { mechanical, unitFluxOf } from "./components.js";
import { Domain } from "./domain.js";
import { loneEllipseOf, sectorsOf } from "./ellipse/choice.js";
import { type Guest, guestsOf, hostRunOf } from "./ellipse/guests.js";
import { isCrack } from "./geometry/part.js";
import { distanceTo } from "./geometry/skeleton.js";
import { dot, UNITS, type Vec } from "./geometry/vec.js";
import { type Heat, heatOf, isThermal } from "./heat.js";
import { limitOf } from "./limits.js";
import { dataOf, Loading } from "./loading.js";
import { locate } from "./locate.js";
import { type Mesh, meshOf } from "./mesh/mesh.js";
import { Sectors } from "./mesh/sectors.js";
import { type Focus, fociOf } from "./mesh/sizing.js";
import { checkSupported } from "./objections.js";
import type { Place, SolidRun } from "./plan.js";
import { stationsOn } from "./stations.js";

/** Of each component, at the lowest order that has an error estimate: for a vertex, and at least for a piece of a front. */
const [UNKNOWNS_PER_VERTEX, UNKNOWNS_PER_PIECE] = [9, 45];

interface Meshed {
  readonly foci: readonly Focus[];
  readonly mesh: Mesh;
}

/** Many buried ellipses, and the rest of the solid if it has any surface. */
export interface Crowd {
  readonly guests: readonly Guest[];
  readonly host?: Model;
}

export class Model extends Loading {
  readonly heat?: Heat;
  readonly crowd?: Crowd;
  readonly warnings: readonly Notice[];
  private meshed?: Meshed;

  /** A `known` domain is that of a run with the same geometry, or of its grown cracks. */
  constructor(
    readonly run: SolidRun,
    known?: Domain,
  ) {
    checkSupported(run);
    const bulk = bulkOf(run.body);
    const domain = known ?? new Domain(run);
    const forces = run.loads
      .filter((load) => "point" in load)
      .map((load) => {
        const own =
          load.kind === "point" ? mechanical(bulk, load.value) : unitFluxOf(bulk, "charge").map((x) => x * load.value);
        return { point: spotOf(domain, load.point, load.at, false), force: own.map((x) => x / domain.size ** 2) };
      });
    const pins = run.supports
      .filter((support) => support.kind === "point")
      .map(({ point, component, value, at }) => ({
        point: spotOf(domain, point, at, true),
        direction: mechanical(bulk, UNITS["xyz".indexOf(component[1])]),
        value: (value * bulk.modulus) / domain.size,
        at,
        component,
      }));
    const crowd = known ? undefined : crowdOf(domain);
    const first = (crowd ?? loneEllipseOf(run)) ? undefined : meshedFor(domain, bulk.axes.length, forces);
    if (first) checkWhole(domain, first.mesh);
    const cells = first?.mesh.cells ?? [
      ...(crowd?.host?.mesh.cells ?? []),
      ...(crowd?.guests.map(({ front }) => front) ?? domain.fronts).flatMap((front) => sectorsOf(front, 1, 4)),
    ];
    const heat = heatOf(domain, cells, bulk);

    super(domain, cells, {
      ...{ bulk, forces, pins },
      loads: run.loads.filter((load) => !isThermal(load)),
      supports: run.supports.filter((support) => !isThermal(support)),
      baseOf(outer, remote) {
        const own = remote ?? linearState(fitted(outer.flatMap(dataOf), bulk), bulk);
        return heat ? shifted(own, heat.expansion) : own;
      },
      stress: heat && heat.stress * heat.conduction.nominalStress,
    });
    [this.heat, this.crowd] = [heat, crowd];
    this.meshed = this.balance.reactions.length > 0 ? meshedFor(domain, this.components, this.forces) : first;
    const isIdle = !heat && this.nominalStress === 0 && pins.every(({ value }) => value === 0);
    const code = run.loads.length > 0 && this.isHeld ? "load-on-support" : "no-load";
    this.warnings = isIdle ? [notice("warning", code, run.at)] : (heat?.warnings ?? []);
  }

  get foci(): readonly Focus[] {
    return (this.meshed ??= meshedFor(this.domain, this.components, this.forces)).foci;
  }

  get mesh(): Mesh {
    return (this.meshed ??= meshedFor(this.domain, this.components, this.forces)).mesh;
  }

  /** `scale` shrinks every element. */
  meshWith(foci: readonly Focus[], scale: number): Mesh {
    return meshWith(this.domain, this.components, foci, scale);
  }
}

function crowdOf(domain: Domain): Crowd | undefined {
  const guests = guestsOf(domain);
  if (guests.length === 0) return undefined;
  if (guests.length === domain.skeleton.parts.length && domain.run.supports.length === 0) return { guests };
  const run = hostRunOf(domain.run, guests);
  const host = new Model(run, domain.restrictedTo(run));
  // The reactions of pins are point forces, whose fields the guests do not feel.
  return host.forces.length === 0 ? { guests, host } : undefined;
}

function meshedFor(domain: Domain, components: number, forces: readonly Force[]): Meshed {
  const fewest = components * UNKNOWNS_PER_PIECE * total(domain.fronts, ({ pieces }) => pieces.length);
  if (fewest > 2 * limitOf(domain.run)) refuse("too-large", domain.run.at, fewest, limitOf(domain.run));
  const foci = [...fociOf(domain.skeleton, domain.fronts), ...fociAt(domain, forces)];
  return { foci, mesh: meshWith(domain, components, foci, 1) };
}

function meshWith(domain: Domain, components: number, foci: readonly Focus[], scale: number): Mesh {
  const [{ run }, each] = [domain, components * UNKNOWNS_PER_VERTEX];
  const outcome = meshOf(domain.skeleton, domain.fronts, foci, scale, (3 * limitOf(run)) / each);
  if ("fault" in outcome) refuse("unmeshable", run.at, domain.show(outcome.fault));
  if ("count" in outcome) refuse("too-large", run.at, each * outcome.count, limitOf(run));
  return outcome;
}

function spotOf(domain: Domain, given: Place, at: Position, isPin: boolean): Vec {
  const { kind, point } = locate(domain, domain.local(given));
  const place = domain.show(point);
  if (kind === "outside")
    refuse("misplaced-point", at, place, "lies outside the body", "check its coordinates and their units");
  if (kind === "crack")
    refuse("misplaced-point", at, place, "lies on a crack", "move it slightly towards the face that you mean");
  if (isPin && kind === "inside")
    refuse("misplaced-point", at, place, "is not on the boundary", "a support at a point must be on a face");
  return point;
}

/** A surface that is near a force takes its load over a patch of about that distance. */
function fociAt(domain: Domain, forces: readonly Force[]): Focus[] {
  const { skeleton, fronts } = domain;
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
function checkWhole(domain: Domain, mesh: Mesh): void {
  const { shells } = new Sectors(mesh);
  const faces = mesh.cells.flatMap((cell, c) =>
    (isCrack(cell.patch) ? [0, 1] : [0]).map((ahead) => ({ cell, ahead, shell: shells.find(2 * c + ahead) })),
  );
  const volumeOf = ({ cell, ahead }: (typeof faces)[number]): number =>
    (1 - 2 * ahead) * total(stationsOn(cell, 2), ({ point, normal, weight }) => weight * dot(point, normal));
  const pieces = groupedBy(faces, ({ shell }) => shell).filter((shell) => total(shell, volumeOf) > 1e-13);
  const { run, isInfinite } = domain;
  if (pieces.length === 0 && !isInfinite)
    refuse("no-material", run.holes.at(0)?.at ?? run.at, run.holes.at(0)?.name ?? run.body.name);
  if (pieces.length <= Number(!isInfinite)) return;
  const owners = pieces[pieces.length - 1].map(({ cell }) => cell.patch.owner);
  const { role, name, at } =
    owners.find((owner) => owner.role === "crack") ?? owners.find((owner) => owner.role === "hole") ?? owners[0];
  refuse("cut-in-two", at, `${role} ${name}`);
}
