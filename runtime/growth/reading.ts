// What a cycle of K does to a tip: its peak, the way that it would turn, and what drives it.

import { inner } from "../numerics/arrays.js";
import type { Apex, Modes } from "./apex.js";
import type { Drive } from "./kinetics.js";

export interface Reading {
  /** At the end of the load's range that drives the tip harder. */
  readonly K: Modes;
  /** What a unit of the load factor adds to it. */
  readonly cyclic: Modes;
  /** The equivalent K of `K`, which is not above zero if the tip is shut. */
  readonly peak: number;
  /** The same at the other end. */
  readonly trough: number;
  readonly angle: number;
  /** At the load as it is stated, if that follows from the cases that were solved. */
  readonly stated?: Modes;
  readonly drive: Drive;
  /** Set if the mix of modes changes so much over a cycle that one K and one direction do not describe it. */
  readonly isMixed: boolean;
}

/** K as steady + factor * cyclic. */
export interface Line {
  readonly factor: number;
  readonly cyclic: Modes;
  readonly steady: Modes;
}

export interface Setting {
  readonly apex: Apex;
  /** A K up to this is taken to be zero. */
  readonly noise: number;
  readonly canTouch: boolean;
  /** Whether the tip may grow, but has not yet. */
  readonly isFresh: boolean;
  /** Whether K is linear in the load factor. */
  readonly isLinear: boolean;
  readonly hasSteady: boolean;
}

/** The range of K that lies across the peak's mix of modes may be this share of that along it. */
const ACROSS = 0.3;

/** From the lines of the high end of the load's range and of the low one. */
export function readingOf([high, low]: readonly Line[], setting: Setting): Reading {
  const [first, second] = [readingAt(high, low.factor, setting), readingAt(low, high.factor, setting)];
  // Under a shear that reverses, the two ends tie, and rounding must not choose.
  const isSecond = second.peak > first.peak + Math.max(setting.noise, 1e-3 * Math.abs(first.peak));
  const [harder, other] = isSecond ? [second, first] : [first, second];
  const isForked = other.peak > harder.peak / 2 && Math.abs(other.angle - harder.angle) > 1;
  return { ...harder, isMixed: harder.isMixed || isForked };
}

/**
 * The equivalent K is the one that would release as much energy in mode I, after the kink. Over the cycle it is the
 * part of K along the peak's own mix of modes, and so has a sign.
 */
function readingAt({ factor, cyclic, steady }: Line, otherFactor: number, setting: Setting): Reading {
  const { apex, noise, canTouch, isFresh, isLinear, hasSteady } = setting;
  const K = cyclic.map((part, mode) => steady[mode] + factor * part);
  const clean = K.map((part) => (Math.abs(part) <= noise ? 0 : part));
  const gap = apex.kink(0).opening(clean);
  // Faces that can touch do not overlap, but for the error of K.
  if (canTouch && gap <= noise) clean[0] -= gap;
  const isPressed = !canTouch && clean[0] < 0 && gap < 0;
  const angle = isPressed ? 0 : apex.angle(clean, isFresh);

  const { after, opening, pull } = apex.kink(angle);
  const sizeOf = (modes: Modes): number => Math.sqrt(inner(pull(modes), modes));
  const k = after(clean);
  const [size, isSqueezed] = [sizeOf(k), k[0] < -noise / 2];
  const isShut = isSqueezed || size <= noise / 100 || (canTouch && opening(k) <= noise / 2);
  const mix = isShut ? [Number(isSqueezed), 0, 0] : pull(k).map((part) => part / size);
  const equivalent = (modes: Modes): number => inner(mix, after(modes));
  const drive = { cyclic: equivalent(cyclic), steady: equivalent(steady) };
  const trough = drive.steady + otherFactor * drive.cyclic;
  const stated = isLinear || factor === 1 ? cyclic.map((part, mode) => steady[mode] + part) : undefined;
  const across = Math.sqrt(Math.max(sizeOf(after(cyclic)) ** 2 - drive.cyclic ** 2, 0));
  const isMixed = !isShut && hasSteady && across > ACROSS * Math.abs(drive.cyclic) + 30 * noise;
  return { K, cyclic, angle, peak: equivalent(K), trough, drive, stated, isMixed };
}
