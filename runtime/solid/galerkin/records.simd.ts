// The records that writer.ts lays out in memory, and the one loop that all sums go through.

import { word } from "../../numerics/words.simd";

/** The most points of a rule. */
export const MOST_POINTS: usize = 16;
/** Bytes in a frame of kernel.simd.ts. */
export const FRAME: usize = 80;

// An element: byte offsets of its doubles, and then of its words. Each pair is for u and v.
export const CENTRE: usize = 0;
export const RADIUS: usize = 24;
export const LENGTHS: usize = 32;
export const BEST_RATE: usize = 48;
export const SHAPE: usize = 56;
export const GEOMETRY: usize = 60;
export const DEGREES: usize = 64;
export const TERMS: usize = 72;
export const TERM_COUNT: usize = 76;
/** 2, or 3 if it has forces. */
export const GROUPS: usize = 80;
export const OFFSET: usize = 84;
export const ELEMENT: usize = 88;

// A shape has a set of functions for u and one for v, and says which of the second goes with each of the first.
export const IS_ROOTED: usize = 0;
export const PARTNERS: usize = 4;
export const SETS: usize = 8;
export const SET: usize = 24;
// A set. A row of a rule is the point, and then its weight times each function and each derivative.
export const COUNT: usize = 0;
export const DEGREE: usize = 4;
export const POWERS: usize = 8;
export const RULES: usize = 12;
export const FULL: usize = 16;
export const ROW: usize = 20;

export function add(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

export function setOf(element: usize, axis: usize): usize {
  return word(element, SHAPE) + SETS + SET * axis;
}

/** The bytes of so many doubles, in whole steps of `combine`. */
export function padded(count: usize): usize {
  return 48 * ((count + 5) / 6);
}

/** Sets `out`, or adds to it, the sum of `count` vectors of that many bytes, each times its weight. */
export function combine(
  out: usize,
  isAdded: bool,
  bytes: usize,
  vectors: usize,
  vectorStep: usize,
  weights: usize,
  weightStep: usize,
  count: usize,
): void {
  const last = weights + weightStep * count;
  for (const end = out + bytes; out < end; out += 48, vectors += 48) {
    let a = isAdded ? v128.load(out, 0) : f64x2.splat(0);
    let b = isAdded ? v128.load(out, 16) : f64x2.splat(0);
    let c = isAdded ? v128.load(out, 32) : f64x2.splat(0);
    for (let vector = vectors, weight = weights; weight < last; vector += vectorStep, weight += weightStep) {
      const factor = v128.load64_splat(weight);
      a = f64x2.add(a, f64x2.mul(factor, v128.load(vector, 0)));
      b = f64x2.add(b, f64x2.mul(factor, v128.load(vector, 16)));
      c = f64x2.add(c, f64x2.mul(factor, v128.load(vector, 32)));
    }
    v128.store(out, a, 0);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
  }
}

/** Writes to `line` the polynomials in v of the place and of x_u, at one u. */
export function cutAt(line: usize, element: usize, u: f64): void {
  const bytes: usize = 48 * (word(element, DEGREES + 4) + 1);
  const first = word(element, GEOMETRY);
  const top = first + bytes * word(element, DEGREES);
  const factor = f64x2.splat(u);
  for (let k: usize = 0; k < bytes; k += 16) {
    let sum = v128.load(top + k);
    for (let at = top; at > first; at -= bytes) sum = f64x2.add(f64x2.mul(sum, factor), v128.load(at - bytes + k));
    v128.store(line + k, sum);
  }
}

/** The frame at one v of that line, without its measure. */
export function frameAt(frame: usize, line: usize, element: usize, v: f64): void {
  const factor = f64x2.splat(v);
  let at = line + 48 * word(element, DEGREES + 4);
  let a = v128.load(at, 0);
  let b = v128.load(at, 16);
  let c = v128.load(at, 32);
  let slopeA = f64x2.splat(0);
  let slopeB = slopeA;
  while (at > line) {
    at -= 48;
    slopeA = f64x2.add(f64x2.mul(slopeA, factor), a);
    slopeB = f64x2.add(f64x2.mul(slopeB, factor), b);
    a = f64x2.add(f64x2.mul(a, factor), v128.load(at, 0));
    b = f64x2.add(f64x2.mul(b, factor), v128.load(at, 16));
    c = f64x2.add(f64x2.mul(c, factor), v128.load(at, 32));
  }
  v128.store(frame, a, 0);
  v128.store(frame, b, 16);
  v128.store(frame, c, 32);
  v128.store(frame, slopeA, 48);
  v128.store(frame, slopeB, 64);
}

export function dot(a: usize, b: usize): f64 {
  return load<f64>(a, 0) * load<f64>(b, 0) + load<f64>(a, 8) * load<f64>(b, 8) + load<f64>(a, 16) * load<f64>(b, 16);
}

export function distance(a: usize, b: usize): f64 {
  const x = load<f64>(a, 0) - load<f64>(b, 0);
  const y = load<f64>(a, 8) - load<f64>(b, 8);
  const z = load<f64>(a, 16) - load<f64>(b, 16);
  return Math.sqrt(x * x + y * y + z * z);
}

/** The measure of the forces is the area, or on a rooted element the area over u. */
export function measure(frame: usize, element: usize, u: f64): void {
  const across = dot(frame + 24, frame + 48);
  const area = Math.sqrt(max(dot(frame + 24, frame + 24) * dot(frame + 48, frame + 48) - across * across, 0));
  store<f64>(frame, word(word(element, SHAPE), IS_ROOTED) ? area / u : area, 72);
}

/**
 * Turns blocks at a grid of points, [u][v][group], into integrals against an element's functions, and adds those to
 * `out`, [function][jump or force]. The first two groups take the derivatives. The third is that of the forces.
 */
export function contract(
  out: usize,
  element: usize,
  blocks: usize,
  lines: usize,
  bytes: usize,
  groups: usize,
  ruleU: usize,
  countU: usize,
  ruleV: usize,
  countV: usize,
): void {
  const functions = word(setOf(element, 0), COUNT);
  const partners = word(setOf(element, 1), COUNT);
  const rowU = word(setOf(element, 0), ROW);
  const rowV = word(setOf(element, 1), ROW);
  const point = groups * bytes;
  const line = partners * point;
  for (let q: usize = 0; q < countU; q++) {
    for (let g: usize = 0; g < groups; g++) {
      const weights = ruleV + 8 + (g == 1 ? 8 * partners : 0);
      for (let j: usize = 0; j < partners; j++)
        combine(
          lines + q * line + j * point + g * bytes,
          false,
          bytes,
          blocks + q * countV * point + g * bytes,
          point,
          weights + 8 * j,
          rowV,
          countV,
        );
    }
  }
  const kinds: usize = groups > 2 ? 2 : 1;
  for (let b: usize = 0; b < functions; b++) {
    const own = lines + word(word(word(element, SHAPE), PARTNERS), 4 * b) * point;
    for (let g: usize = 0; g < groups; g++) {
      const weights = ruleU + 8 + 8 * (g == 0 ? functions + b : b);
      combine(out + (kinds * b + (g == 2 ? 1 : 0)) * bytes, true, bytes, own + g * bytes, line, weights, rowU, countU);
    }
  }
}
