// Slip and fields at a point and a time, with their errors.

import { showPoint } from "../format.js";
import { distance, type Point } from "../geometry/vector.js";
import { refuse } from "../notices.js";
import { largest, smallest, total } from "../numerics/arrays.js";
import { cached } from "../numerics/maps.js";
import { remoteDisplacement } from "../plane/remote-displacement.js";
import type { Estimate, Query } from "../solution.js";
import { estimateOf, FLOOR, type TipEstimates } from "./estimates.js";
import type { Level } from "./level.js";
import { Loading } from "./loading.js";
import type { DynamicModel } from "./model.js";
import { wavesAt } from "./waves.js";

/** Within so many elements of a crack, the steps in its slip would show, so elements are cut into pieces. */
const NEAR = 3;
const PIECES = 64;
const DIRECTIONS: Readonly<Partial<Record<string, Point>>> = { sxz: [1, 0], syz: [0, 1] };

export interface Probed extends Estimate {
  /** The error over the larger of the value and the size that such values have in this problem. */
  readonly relative: number;
}

/** Each lattice works out a value once. */
const known = new WeakMap<Level, Map<string, number>>();

/** Without a time, it is that of the end. */
export function probe(tips: TipEstimates, query: Query, time: number | undefined): Probed {
  const { levels, finest, scale } = tips;
  const { model } = finest.motion;
  if (!["tear", "uz", "sxz", "syz"].includes(query.quantity)) return { value: 0, error: 0, relative: 0 };
  const timeOn = ({ motion }: Level): number => Math.min(time ?? Infinity, motion.march.end);
  const isClear = query.of === "opening" || isResolved(finest, query, timeOn(finest));
  const key = JSON.stringify([query.of === "opening" && query.crack, query.quantity, query.point, time]);
  const estimate = estimateOf(levels, (level) => {
    const values = cached(known, level, () => new Map<string, number>());
    return cached(values, key, () => valueOn(level, query, timeOn(level)));
  });
  const value = estimate.value + (query.of === "field" ? uncracked(model, query) : 0);
  const length = Math.min(
    smallest(model.faults, (fault) => fault.length),
    finest.motion.march.end * model.waveSpeed,
  );
  const stress = scale / Math.sqrt((Math.PI * length) / 2);
  const size = Math.max(Math.abs(value), DIRECTIONS[query.quantity] ? stress : (stress * length) / model.modulus);
  // Stresses ring behind a running tip, so their gaps are less regular.
  const gaps = (DIRECTIONS[query.quantity] ? 2 : 1) * estimate.error;
  // The lattices may agree on a value by chance while they disagree on a steered path.
  const isSteered = model.dynamics.rupture?.direction === "max_shear_stress";
  const astray =
    isSteered && gaps > 0 ? largest(tips.names, (name) => tips.at(name, time).errors.position) / length : 0;
  const error = gaps + (astray * size) / 2 + (isClear ? (gaps > 0 ? FLOOR * size : 0) : 2 * size);
  return { value, error, relative: error / size };
}

function valueOn({ motion, spread, h }: Level, query: Query, time: number): number {
  const { point } = query;
  if (query.of === "field") {
    const gap = smallest(
      motion.lanes,
      ([crack, { track }]) => track.route.nearest(point, motion.stretchAt(crack, time)).distance,
    );
    return wavesAt(motion, {
      point,
      time,
      along: DIRECTIONS[query.quantity],
      spread,
      pieces: gap < NEAR * h ? PIECES : 1,
    });
  }
  const { s } = motion.lane(query.crack).track.route.nearest(point, motion.stretchAt(query.crack, time));
  return motion.slipAt(query.crack, s, time);
}

/** Refuses a point on a crack. One beside it must be clear of the chords and, for a stress, of the ends of their pieces. */
function isResolved({ motion, h }: Level, { point, quantity, at }: Query, time: number): boolean {
  const { statics, run } = motion.model;
  return [...motion.lanes].every(([crack, { track }]) => {
    const foot = track.route.nearest(point, motion.stretchAt(crack, time));
    if (foot.distance <= statics.domain.precision) {
      const hint = "move it a little way towards the face that you mean, or ask for opening(...)";
      refuse("misplaced-point", at, showPoint(point, run.units), `lies on crack ${crack} at that time`, hint);
    }
    const sag = distance(track.pointAt(track.coordinateOf(foot.s)), track.route.pointAt(foot.s));
    return foot.distance > Math.max(4 * sag, quantity === "uz" ? 0 : (4 * h) / PIECES);
  });
}

/** The state before time 0. As in statics, a load on a crack is no part of it. */
function uncracked(model: DynamicModel, { point, quantity }: Query): number {
  const { statics, modulus } = model;
  const along = DIRECTIONS[quantity];
  if (along) return new Loading(model).stressAt(point, 0)[along[1]];
  const forced = total(
    statics.forces,
    (source) => source.force[2] * Math.log(distance(source.point, point) / statics.domain.size),
  );
  return remoteDisplacement(statics)(point)[2] - forced / (2 * Math.PI * modulus);
}
