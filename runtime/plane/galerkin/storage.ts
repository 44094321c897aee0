// Whether the matrix of a space is dense or compressed, and how large it may be.

import type { Patch } from "../../numerics/fast/patches.js";
import type { Model } from "../model.js";
import { denseSizeOf, patchesOf } from "./compressed/patches.js";
import type { Space } from "./space.js";

/** The matrix of this many unknowns takes 2.3 GB. */
export const MAX_UNKNOWNS = 24000;
/** With a compressed matrix, this many take about 4 GB. */
export const MAX_COMPRESSED = 1_500_000;

/** Counts of unknowns. */
export interface Thresholds {
  /** A system up to this size is never compressed. */
  readonly dense: number;
  /** Sides that touch are factored together up to this size. */
  readonly whole: number;
}

/** From these on, compression is quicker. */
export const THRESHOLDS: Thresholds = { dense: 900, whole: 4000 };

export interface Storage {
  /** Nothing if it is dense. */
  readonly patches?: readonly Patch[];
  /** The size of a dense system that costs about as much. */
  readonly weight: number;
}

export function storageOf(model: Model, space: Space, { dense, whole }: Thresholds): Storage {
  const [size] = space.counts;
  const patches = size > dense ? patchesOf(model, space, whole) : [];
  const isWorth = patches.length > 1 && denseSizeOf(patches) < (dense > 0 ? 0.7 : 1) * size;
  return isWorth ? { patches, weight: Math.max(denseSizeOf(patches), 15 * Math.sqrt(size)) } : { weight: size };
}
