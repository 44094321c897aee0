// Bodies, holes and cracks as patches of exact surfaces, and the tracks that bound them. Lengths are over the size of the
// whole, from its middle.

import type { Point, Position } from "../../plan.js";
import { type Bounds, plus, type Vec } from "./vec.js";

/** Places that are closer than this are the same. */
export const TOLERANCE = 1e-9;

export interface Surface {
  /** About the distance from it, and positive on the side of its normal. */
  offset(point: Vec): number;
  normal(point: Vec): Vec;
  /** Its least radius of curvature near a point. */
  bend(point: Vec): number;
}

export interface Owner {
  readonly role: "body" | "hole" | "crack";
  readonly name: string;
  readonly at: Position;
}

/** The normal points out of a body or a hole, and to the plus side of a crack. */
export interface Patch extends Surface {
  readonly owner: Owner;
  /** The names by which loads know it, after its owner's. */
  readonly faces: readonly string[];
  readonly bounds: Bounds;
  /** A chart, right-handed about the normal and roughly true to scale. On a crack, it runs along the tear and the slide. */
  flat(point: Vec): Point;
  lift(place: Point): Vec;
  /** About the distance of a point of the surface from the patch's rim, and negative beyond it. */
  margin(point: Vec): number;
  /** A curve on its surface that crosses any closed loop in which another surface cuts it. Without one, its rim does. */
  rib?(other: Surface): Track;
  /** Of a crack that has grown: its rim as it was drawn, which still bounds it outside the material. */
  readonly formerRim?: readonly Track[];
}

export interface Track {
  /** For t from 0 to 1. A closed one is periodic. */
  at(t: number): Vec;
  readonly patches: readonly Patch[];
  readonly isStraight?: boolean;
  readonly isClosed?: boolean;
  /** It has its crack on the left, seen from the plus side. */
  readonly isFront?: boolean;
  /** Where `at` is not smooth: the track's point across `direction` from a point near it. */
  snap?(point: Vec, direction: Vec): Vec;
}

export interface Part {
  readonly owner: Owner;
  readonly patches: readonly Patch[];
  readonly tracks: readonly Track[];
  /** Whether a point is inside a body or a hole. */
  holds(point: Vec): boolean;
}

export function projected(surface: Surface, point: Vec): Vec {
  let foot = point;
  for (let step = 0; step < 30; step++) {
    const offset = surface.offset(foot);
    foot = plus(foot, surface.normal(foot), -offset);
    if (Math.abs(offset) < 1e-12) break;
  }
  return foot;
}

/** Out of the material, or on a crack to its plus side. */
export function senseOf({ owner }: Patch): 1 | -1 {
  return owner.role === "hole" ? -1 : 1;
}

export function isCrack({ owner }: Patch): boolean {
  return owner.role === "crack";
}

export function nameOf({ owner, faces }: Patch): string {
  return faces.length > 0 ? `${owner.name}.${faces[0]}` : owner.name;
}
