// Solves, estimates the error, and refines until the tolerance is met.

import { attempt, refuse } from "../../notices.js";
import { clamp, total } from "../../numerics/arrays.js";
import type { Watcher } from "../../solution.js";
import { clearanceAt, lengthOf, placeOn } from "../geometry/fronts.js";
import { evenGrid } from "../../numerics/roots.js";
import { isCrack } from "../geometry/part.js";
import { dot } from "../geometry/vec.js";
import type { Heat } from "../heat.js";
import type { Loading } from "../loading.js";
import type { Mesh } from "../mesh/mesh.js";
import { type Focus, sizingOf } from "../mesh/sizing.js";
import { limitOf, MAX_DENSE } from "../limits.js";
import type { Model } from "../model.js";
import type { SolidMethod, SolidQuery } from "../solution.js";
import { stationsOn } from "../stations.js";
import { iterated } from "./compressed/iterated.js";
import { worthwhilePatchesOf } from "./compressed/patches.js";
import { type Level, solved } from "./equations.js";
import { Image, summonCrew } from "./image.js";
import { Kernels } from "./kernels.js";
import { GalerkinSolid, type Solved } from "./solution.js";
import { type Space, spaceOf } from "./space.js";
import { Warming } from "./warming.js";

const LOWEST_ORDER = 3;
export const HIGHEST_ORDER = 5;
/** Refinement stops short of a larger system, which would take minutes. For a query alone it stops sooner. */
export const REFINING_UNKNOWNS = 12000;
const QUERY_UNKNOWNS = 6000;
const MAX_PASSES = 6;
/** At the lowest order: what quadrature and the taking of K leave, which comparing orders does not show. */
const FLOOR = 1e-3;
/** What compression and iteration may leave, over that. */
const ITERATION = 0.1;
/** Times the square of the body's size over its thickness. It is from cantilevers, with a margin. */
const BENDING = 1.5e-6;

/** The error of a table of kernels, over the tolerance. */
const OF_TABLES = 0.01;
/** Of point sources alone. */
const EXACT = 1e-11;

interface Equations {
  readonly image: Image;
  /** By load case. */
  readonly levels: Level[][];
}

export function firstOrderOf(tolerance: number): number {
  return tolerance >= 3e-3 ? LOWEST_ORDER : tolerance >= 3e-4 ? 4 : HIGHEST_ORDER;
}

/** The right-hand sides. With heat there is one case, and each of its levels takes the temperature of the same order. */
function sidesOf(cases: readonly Model[], order: number): readonly Model[] {
  return cases[0].heat ? new Array<Model>(Math.min(order, 3)).fill(cases[0]) : cases;
}

function spaceFor(cases: readonly Model[], mesh: Mesh, order: number): Space {
  return spaceOf(sidesOf(cases, order), mesh, order);
}

/** By load case. */
function solveSpace(cases: readonly Model[], space: Space, pass: number, watcher?: Watcher): Solved[] {
  const [[{ run, heat }], { mesh, order }] = [cases, space];
  const solvedOn = (own: readonly Loading[], on: Space, kernels: Kernels, works?: Float64Array[]): Equations => {
    const patches = worthwhilePatchesOf(on);
    // Equations that are not sound get a finer quadrature.
    for (const more of [0, 4]) {
      const image = new Image(on, kernels, digitsAt(order) + more);
      const onWork = (stage: string, share: number): void => watcher?.({ pass, unknowns: on.size, stage, share });
      const goal = ITERATION * floorAt(order);
      const compressed = patches && iterated(own, on, patches, image, goal, onWork, works);
      const levels = compressed ?? (on.size <= MAX_DENSE ? solved(own, on, image, onWork, works) : undefined);
      if (levels) return { image, levels };
    }
    return refuse("ill-conditioned", run.at);
  };
  const { kernels, accuracy, floorOf } = kernelsFor(cases[0], space);
  if (space.size > limitOf(run)) refuse("too-large", run.at, space.size, limitOf(run));
  const warmingOf = (own: Heat): Warming => {
    const conducting = spaceOf([own.conduction], mesh, order);
    const { image, levels } = solvedOn([own.conduction], conducting, new Kernels(own.conduction.bulk, accuracy));
    return new Warming(own, kernels, conducting, image, levels[0]);
  };
  const warming = heat && warmingOf(heat);
  const { image, levels } = solvedOn(sidesOf(cases, order), space, kernels, warming?.works(space));
  const floor = floorOf() + (levels[0][0].doubted ? compressionErrorOf(order, kernels) : 0);
  return (warming ? [levels.map((own, l) => own[l])] : levels).map((own) => ({
    space,
    image,
    levels: own,
    floor,
    warming,
  }));
}

function floorAt(order: number): number {
  return FLOOR * 4 ** (LOWEST_ORDER - order);
}

/** What the error of a compressed solution has besides. Sharp kernels are interpolated less well. */
export function compressionErrorOf(order: number, { bluntness }: Kernels): number {
  return (3 * ITERATION * floorAt(order)) / Math.sqrt(bluntness);
}

/** The natural logarithm of the accuracy of the integrals. */
export function digitsAt(order: number): number {
  return 3.5 + 2 * order;
}

/** With the accuracy of their tables, and the floor of the error once those have been used. */
export function kernelsFor(
  { run, bulk }: Model,
  space: Space,
): { kernels: Kernels; accuracy: number; floorOf: () => number } {
  const slenderness = slendernessOf(space);
  const accuracy = run.solve.tolerance * Math.min(OF_TABLES, 0.2 / slenderness);
  const kernels = new Kernels(bulk, accuracy);
  const floorOf = (): number => {
    const { error, bluntness } = kernels;
    if (space.elements.length === 0) return EXACT;
    return floorAt(space.order) / bluntness ** 0.25 + 3 * error + Math.max(BENDING, error) * slenderness;
  };
  return { kernels, accuracy, floorOf };
}

/** A slender body that carries a disturbance from end to end magnifies the error of the test rule, whatever the order. */
function slendernessOf({ elements }: Space): number {
  if (!elements.some(({ hasForces }) => hasForces)) return 0;
  const stations = elements.flatMap(({ cell }) => (isCrack(cell.patch) ? [] : stationsOn(cell, 2)));
  const volume = total(stations, ({ point, normal, weight }) => (weight * dot(point, normal)) / 3);
  return volume > 0 ? (total(stations, ({ weight }) => weight) / (2 * volume)) ** 2 : 0;
}

export const GALERKIN: SolidMethod = { solve, together, survey, headroom };

/** The mesh and the order to begin with. */
function outsetOf(model: Model): { mesh: Mesh; order: number } {
  summonCrew();
  const { run } = model;
  const { tolerance, order, elements } = run.solve;
  if (order !== undefined && (order < 2 || order > HIGHEST_ORDER + 1))
    refuse("solid-lacks", run.solve.at ?? run.at, `order = ${order}`, `its orders run from 2 to ${HIGHEST_ORDER + 1}`);
  return {
    mesh: elements === undefined ? model.mesh : model.meshWith([...model.foci, ...evenFronts(model, elements)], 1),
    order: order ?? (elements === undefined ? firstOrderOf(tolerance) : LOWEST_ORDER),
  };
}

function survey(cases: readonly Model[], raise: number): GalerkinSolid[] {
  const { mesh, order } = outsetOf(cases[0]);
  return solveSpace(cases, spaceFor(cases, mesh, order + raise), 1).map(
    (own, k) => new GalerkinSolid(cases[k], own, []),
  );
}

function headroom(model: Model): number {
  if ((model.run.solve.order ?? model.run.solve.elements) !== undefined) return 0;
  const { mesh, order } = outsetOf(model);
  const { size } = spaceOf([model], mesh, order);
  return [1, 2].filter((more) => order + more <= HIGHEST_ORDER && size * (1 + more / order) ** 2 < REFINING_UNKNOWNS)
    .length;
}

function together(cases: readonly Model[], watcher?: Watcher): ReturnType<SolidMethod["together"]> {
  const { mesh, order } = outsetOf(cases[0]);
  const space = spaceFor(cases, mesh, order);
  if (space.size > REFINING_UNKNOWNS) return [];
  return solveSpace(cases, space, 1, watcher).map(
    (first, k) => (queries) => solve(cases[k], queries, cases[k].run.solve.tolerance, watcher, first),
  );
}

/** Among several cracks, the highest order on the first mesh is allowed too. */
function refiningLimitOf({ run, heat, components }: Model, { cells }: Mesh): number {
  if (heat || run.cracks.length < 2) return REFINING_UNKNOWNS;
  const modes = total(cells, ({ kind }) => (kind === "front" ? 2 : 0.6) * HIGHEST_ORDER ** 2);
  return clamp(components * modes, REFINING_UNKNOWNS, limitOf(run));
}

/** `first` is the first pass, if that has been taken. */
function solve(
  model: Model,
  queries: readonly SolidQuery[],
  tolerance: number,
  watcher?: Watcher,
  first?: Solved,
): GalerkinSolid {
  const { run } = model;
  const { order: fixedOrder, elements } = run.solve;
  let { mesh, order } = outsetOf(model);
  let [foci, scale] = [model.foci, 1];
  const most = refiningLimitOf(model, mesh);
  let best: GalerkinSolid | undefined;
  for (let pass = 1; pass <= MAX_PASSES; pass++) {
    const known = pass === 1 ? first : undefined;
    let space = known?.space ?? spaceFor([model], mesh, order);
    while (!best && fixedOrder === undefined && space.size > most && order > LOWEST_ORDER)
      space = spaceFor([model], mesh, --order);
    const isMet = best !== undefined && best.error <= tolerance;
    if (best && space.size > (isMet ? QUERY_UNKNOWNS : most)) break;
    const next = (): GalerkinSolid =>
      new GalerkinSolid(model, known ?? solveSpace([model], space, pass, watcher)[0], queries);
    // If a finer pass is refused, the best so far stands with the error that it has.
    const solution: GalerkinSolid | undefined = best ? attempt([], next) : next();
    if (!solution || !Number.isFinite(solution.error)) break;
    if (!best || solution.error < Math.max(best.error, tolerance)) best = solution;
    const missed = queries.filter((query, k) => query.of !== "front" && solution.goals[k] > tolerance);
    if ((fixedOrder ?? elements) !== undefined || (solution.error <= tolerance && missed.length === 0)) break;

    const sizing = sizingOf(foci, scale);
    const points = missed.map(({ point }) => model.domain.local(point));
    foci = [
      ...foci,
      ...points.flatMap((point) =>
        clearanceAt(model.domain.skeleton, point) < sizing(point)
          ? [{ point, size: (0.3 * sizing(point)) / scale }]
          : [],
      ),
    ];
    if (order < HIGHEST_ORDER) order++;
    else scale *= 0.7;
    if (points.length > 0 || scale < 1) mesh = model.meshWith(foci, scale);
  }
  return best ?? refuse("ill-conditioned", run.at);
}

/** Foci that give each front at least so many elements. */
function evenFronts({ domain }: Model, elements: number): Focus[] {
  return domain.fronts.flatMap(({ pieces }) => {
    const size = total(pieces, lengthOf) / elements;
    return pieces.flatMap((piece) =>
      evenGrid(Math.ceil((8 * lengthOf(piece)) / size)).map((share) => ({ point: placeOn(piece, share), size })),
    );
  });
}
