// Which of many cracks are solved by series, as guests of a host: the rest of the solid, which has elements.

import { type Bulk, bulkOf } from "../../material/bulk/bulk.js";
import { bluntnessOf } from "../../material/bulk/dislocation.js";
import { smallest } from "../../numerics/arrays.js";
import { leavesOf } from "../../queries.js";
import type { Domain } from "../domain.js";
import { BoundsIndex } from "../geometry/bounds-index.js";
import { clearanceAt, type Front, placeOn } from "../geometry/fronts.js";
import { boundsOfPart, piecesByOwner, type Skeleton } from "../geometry/skeleton.js";
import { between, boundsOf, type Vec } from "../geometry/vec.js";
import type { Focus } from "../mesh/sizing.js";
import type { FlatCrack, SolidLoad, SolidRun } from "../plan.js";
import { degreeOfLoads, HIGHEST_DEGREE, maySeriesSolve } from "./choice.js";

/** Lengths are over the size of the whole. */
export interface Guest {
  readonly crack: FlatCrack;
  readonly front: Front;
  readonly centre: Vec;
  /** The larger. */
  readonly radius: number;
  /** No other surface is nearer to it. */
  readonly gap: number;
  /** The logarithm of the factor by which the terms of its series fall, at the least. */
  readonly rate: number;
  /** Of its loads. */
  readonly degree: number;
}

/** Fewer are left to elements. So are up to `MOST_WITH_FIELDS`, if a field or T is asked for. */
const [FEWEST, MOST_WITH_FIELDS] = [4, 200];
/** Over the radius: the least gap, and that beyond which it is not measured. */
const [LEAST_GAP, WIDE_GAP] = [0.2, 4];
const MOST_ASPECT = 8;
/** A free surface at the depth d raises K by up to about this times (radius / d)^3. */
const IMAGE = 0.3;

/** In an anisotropic solid, a source acts as if it lay at only about this share of its distance. */
export function feltShareOf(bulk: Bulk): number {
  return bluntnessOf(bulk) ** 0.7;
}

export function guestsOf(domain: Domain): Guest[] {
  const { run, fronts, size, skeleton } = domain;
  if (run.cracks.length < FEWEST || !maySeriesSolve(run)) return [];
  const felt = feltShareOf(bulkOf(run.body));
  const around = surroundingsIn(skeleton);
  const closed = new Map(
    fronts.flatMap((front) => (front.isClosed && front.breaks.length === 0 ? [[front.owner.name, front]] : [])),
  );
  const degrees = degreesByPart(run.loads);
  const remoteDegree = domain.isInfinite ? (degrees.get(run.body.name) ?? 0) : 0;
  const guests = run.cracks.flatMap((crack) => {
    const front = closed.get(crack.name);
    if (!front || !("shape" in crack) || crack.shape.kind !== "ellipse") return [];
    const [least, radius] = crack.shape.radii.map((own) => own / size).sort((a, b) => a - b);
    const degree = Math.max(degrees.get(crack.name) ?? 0, remoteDegree);
    const own = { crack, front, centre: domain.local(crack.shape.center), radius, degree };
    const gap =
      radius > MOST_ASPECT * least || degree > HIGHEST_DEGREE
        ? 0
        : Math.min(gapOf(own, around(own)), WIDE_GAP * radius);
    return felt * gap >= LEAST_GAP * radius ? { ...own, gap, rate: Math.asinh((felt * gap) / radius) } : [];
  });
  const needsFields = leavesOf(run).some(
    ({ leaf }) => leaf.of === "field" || (leaf.of === "front" && leaf.quantity === "T"),
  );
  return guests.length < (needsFields ? MOST_WITH_FIELDS + 1 : FEWEST) ? [] : guests;
}

/** The highest degree of the loads on each part. */
function degreesByPart(loads: readonly SolidLoad[]): Map<string, number> {
  const degrees = new Map<string, number>();
  for (const load of loads) {
    const degree = degreeOfLoads([load]);
    for (const { part } of "on" in load ? load.on : []) degrees.set(part, Math.max(degrees.get(part) ?? 0, degree));
  }
  return degrees;
}

type Placed = Pick<Guest, "front" | "centre" | "radius">;

function samplesOn({ front, centre }: Placed, rings: number): Vec[] {
  const rim = Array.from({ length: 8 * rings }, (_, k) => placeOn(front.pieces[0], k / (8 * rings)));
  return [
    centre,
    ...Array.from({ length: rings }, (_, k) => rim.map((point) => between(centre, point, (k + 1) / rings))).flat(),
  ];
}

/** Gives the other surfaces that are within `WIDE_GAP` radii of a guest, and perhaps more. */
function surroundingsIn(skeleton: Skeleton): (guest: Placed) => Skeleton {
  const [index, byOwner] = [
    new BoundsIndex(
      skeleton.parts.filter(({ owner }) => owner.role === "crack"),
      boundsOfPart,
    ),
    piecesByOwner(skeleton),
  ];
  const solids = skeleton.parts.filter(({ owner }) => owner.role !== "crack");
  return ({ centre, radius, front }) => {
    const parts = [
      ...solids,
      ...index.meeting(boundsOf([centre], (1 + WIDE_GAP) * radius)).filter(({ owner }) => owner !== front.owner),
    ];
    return { ...skeleton, parts, pieces: parts.flatMap(({ owner }) => byOwner.get(owner) ?? []) };
  };
}

/** From a guest to the surfaces of a skeleton that does not have it. */
export function gapOf(guest: Placed, near: Skeleton): number {
  const { centre, radius } = guest;
  // A smooth surface may come a little nearer between the samples.
  const sampled = (rings: number): number =>
    Math.sqrt(
      Math.max(
        smallest(samplesOn(guest, rings), (point) => clearanceAt(near, point)) ** 2 - ((0.6 * radius) / rings) ** 2,
        0,
      ),
    );
  const least = clearanceAt(near, centre) - radius;
  const rough = least > radius ? least : sampled(2);
  return rough > 0.6 * radius ? rough : sampled(8);
}

export function hostRunOf(run: SolidRun, guests: readonly Guest[]): SolidRun {
  const names = new Set(guests.map(({ crack }) => crack.name));
  const loads = run.loads.flatMap((load): SolidLoad[] => {
    if (!("on" in load)) return [load];
    const on = load.on.filter(({ part }) => !names.has(part));
    return on.length > 0 ? [{ ...load, on }] : [];
  });
  return { ...run, loads, cracks: run.cracks.filter(({ name }) => !names.has(name)) };
}

/** About the share of its K that a guest owes to the host, and the distance over which the host feels it. */
export function imageOf(guest: Guest, host: Skeleton): { share: number; depth: number } {
  const depth = Math.min(clearanceAt(host, guest.centre), gapOf(guest, host) + guest.radius / 2);
  return { depth, share: Math.min(IMAGE * (guest.radius / depth) ** 3, 1) };
}

/** Those that the host's mesh needs, to feel a guest within a tolerance. */
export function fociFor(guest: Guest, host: Skeleton, tolerance: number): Focus[] {
  const { depth, share } = imageOf(guest, host);
  const wanted = 2.5 * depth * Math.cbrt(tolerance / share);
  const points = depth > 2 * guest.radius ? [guest.centre] : samplesOn(guest, 2);
  return points.map((point) => {
    const clearance = clearanceAt(host, point);
    return { point, size: Math.max(0.3 * clearance, wanted - clearance) };
  });
}
