// Where tracks cross surfaces and pass points, and the tracks in which two patches meet.

import { clamp, leastBy, neighbours } from "../../numerics/arrays.js";
import { cached } from "../../numerics/maps.js";
import { evenGrid, signChanges } from "../../numerics/roots.js";
import { type Patch, type Surface, TOLERANCE, type Track } from "./part.js";
import {
  between,
  type Bounds,
  boundsOf,
  cross,
  distance,
  dot,
  minus,
  norm,
  overlap,
  plus,
  scaled,
  unit,
  type Vec,
} from "./vec.js";

const SAMPLES = evenGrid(48);

export function straight(from: Vec, to: Vec, patches: readonly Patch[], isFront: boolean = false): Track {
  return { at: (t) => between(from, to, t), patches, isStraight: true, isFront };
}

/** Of its stretch between two values of t. */
export function boundsBetween(track: Track, from: number, to: number): Bounds {
  if (track.isStraight) return boundsOf([track.at(from), track.at(to)], 10 * TOLERANCE);
  const points = SAMPLES.map((share) => track.at(from + share * (to - from)));
  return boundsOf(points, 0.02 * distance(...boundsOf(points)));
}

const trackBounds = new WeakMap<Track, Bounds>();

export function boundsOfTrack(track: Track): Bounds {
  return cached(trackBounds, track, () => boundsBetween(track, 0, 1));
}

export function velocityOn(track: Track, t: number): Vec {
  const [low, high] = track.isClosed ? [t - 1e-5, t + 1e-5] : [Math.max(t - 1e-5, 0), Math.min(t + 1e-5, 1)];
  return scaled(minus(track.at(high), track.at(low)), 1 / (high - low));
}

/** The parameter of the nearest point, between two. */
export function nearestOn(track: Track, point: Vec, from: number = 0, to: number = 1): number {
  const grid = track.isStraight ? [from] : SAMPLES.map((share) => from + share * (to - from));
  let t = leastBy(grid, (own) => distance(track.at(own), point));
  const most = track.isStraight ? Infinity : (to - from) / SAMPLES.length;
  const isRound = track.isClosed && to - from >= 1;
  for (let step = 0; step < 20; step++) {
    const velocity = velocityOn(track, t);
    const change = clamp(dot(minus(point, track.at(t)), velocity) / dot(velocity, velocity), -most, most);
    const next = isRound ? t + change : clamp(t + change, from, to);
    if (distance(track.at(next), point) >= distance(track.at(t), point)) break;
    t = next;
  }
  return isRound ? t - Math.floor(t - from) : t;
}

/** The same to full precision, and for a point at any distance. */
export function footOf(track: Track, point: Vec): number {
  const roots = signChanges((t) => dot(minus(point, track.at(t)), velocityOn(track, t)), SAMPLES);
  return leastBy([0, 1, ...roots], (t) => distance(track.at(t), point));
}

/** The points at which a track meets a patch. Of one that runs along its surface, only the ends count. */
export function crossings(track: Track, patch: Patch): Vec[] {
  if (!overlap(boundsOfTrack(track), patch.bounds)) return [];
  const offsetAt = (t: number): number => patch.offset(track.at(t));
  const offsets = SAMPLES.map(offsetAt);
  const ends = track.isClosed ? [] : [0, 1].filter((t) => Math.abs(offsetAt(t)) <= TOLERANCE);
  const isAlong = offsets.every((offset) => Math.abs(offset) <= TOLERANCE);
  // A dip between two samples may hide a pair of crossings.
  const dips = SAMPLES.flatMap((_, k) => {
    const [low, high] = [Math.max(k - 1, 0), Math.min(k + 1, SAMPLES.length - 1)];
    const sign = Math.sign(offsets[k]);
    const isDip = [low, high].every((other) => sign * offsets[other] >= sign * offsets[k]);
    return isDip && !isAlong ? lowestOf((t) => sign * offsetAt(t), SAMPLES[low], SAMPLES[high]) : [];
  });
  const grid = [...SAMPLES, ...dips].sort((a, b) => a - b);
  // Exactly on the surface, the two ends of a closed track may be rounded to different sides.
  const roots = isAlong ? [] : signChanges((t) => offsetAt(track.isClosed && t === 1 ? 0 : t), grid);
  return [...ends, ...roots].map((t) => track.at(t)).filter((point) => patch.margin(point) >= -TOLERANCE);
}

function lowestOf(f: (t: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let step = 0; step < 30; step++) {
    const third = (high - low) / 3;
    if (f(low + third) < f(high - third)) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}

/** The point of both surfaces in the plane through `point` across `direction`. */
function onBoth(a: Surface, b: Surface, point: Vec, direction: Vec): Vec {
  let place = point;
  for (let step = 0; step < 20; step++) {
    const [m, n, first, second] = [a.normal(place), b.normal(place), a.offset(place), b.offset(place)];
    const [p, q] = [cross(n, direction), cross(direction, m)];
    place = plus(plus(place, p, -first / dot(m, p)), q, -second / dot(m, p));
    if (Math.abs(first) + Math.abs(second) < 1e-12) break;
  }
  return place;
}

/** Follows the meeting of two patches from one of the `stops` to the next. Nothing if that leaves either patch. */
export function traced(a: Patch, b: Patch, start: Vec, stops: readonly Vec[]): Track | undefined {
  const isInside = (point: Vec): boolean => Math.min(a.margin(point), b.margin(point)) >= -TOLERANCE;
  const points = [start];
  while (points.length < 5000) {
    const last = points[points.length - 1];
    const heading = cross(a.normal(last), b.normal(last));
    if (!(norm(heading) > 1e-6)) return undefined;
    const bend = Math.min(a.bend(last), b.bend(last));
    const [direction, step] = [unit(heading), Math.min(0.08 * bend * Math.max(norm(heading), 0.05), 4)];
    const ahead = stops.filter((stop) => {
      const along = dot(minus(stop, last), direction);
      const aside = distance(stop, plus(last, direction, along));
      return (
        along > 10 * TOLERANCE && along < 1.3 * step && aside < 100 * TOLERANCE + (bend < Infinity ? 0.2 * along : 0)
      );
    });
    const next =
      ahead.length > 0
        ? leastBy(ahead, (stop) => distance(stop, last))
        : onBoth(a, b, plus(last, direction, step), direction);
    if (!isInside(next) || !isInside(onBoth(a, b, between(last, next, 0.5), direction))) return undefined;
    points.push(next);
    if (ahead.length > 0) return bend < Infinity ? through(a, b, points) : straight(start, next, [a, b]);
  }
  return undefined;
}

function through(a: Patch, b: Patch, points: readonly Vec[]): Track {
  const lengths = [0];
  for (const [from, to] of neighbours(points)) lengths.push(lengths[lengths.length - 1] + distance(from, to));
  const snap = (point: Vec, direction: Vec): Vec => onBoth(a, b, point, direction);
  const at = (t: number): Vec => {
    const length = t * lengths[lengths.length - 1];
    const k = clamp(
      lengths.findLastIndex((own) => own <= length),
      0,
      points.length - 2,
    );
    const share = (length - lengths[k]) / (lengths[k + 1] - lengths[k]);
    return snap(between(points[k], points[k + 1], share), minus(points[k + 1], points[k]));
  };
  return { at, patches: [a, b], snap };
}
