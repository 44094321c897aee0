// The loops of multipole.ts, which has the formulas and lays out the records.

import { word } from "../words.simd";

// A cluster: three doubles, and then words.
const SHIFT: usize = 0;
const SHRINK: usize = 16;
const PARENT: usize = 24;
const ORDER: usize = 28;
const MOMENTS: usize = 32;
const LOCALS: usize = 36;
const POINTS: usize = 40;
const POINT_COUNT: usize = 44;
const WEIGHTS: usize = 48;
const SLOTS: usize = 52;
const VALUES: usize = 56;
const CLUSTER: usize = 64;
// A pair. Its matrix follows.
const SHARE: usize = 0;
const RATE: usize = 8;
const FIRST: usize = 16;
const SECOND: usize = 20;
const MATRIX: usize = 24;

/** The bytes of a vector. Matrices are stored by columns. */
let width: usize = 0;
let generator: usize = 0;
let pascal: usize = 0;
let pascalRow: usize = 0;
let scratch: usize = 0;

export function prepare(dimension: usize, matrix: usize, table: usize, highest: usize, room: usize): void {
  width = 8 * dimension;
  generator = matrix;
  pascal = table;
  pascalRow = 8 * (highest + 1);
  scratch = room;
}

/** out = x I + y G. */
function setPlace(out: usize, point: usize): void {
  const y = v128.load64_splat(point, 8);
  const bytes = (width * width) >> 3;
  for (let k: usize = 0; k < bytes; k += 16) v128.store(out + k, f64x2.mul(y, v128.load(generator + k)));
  for (let k: usize = 0; k < bytes; k += width + 8) store<f64>(out + k, load<f64>(out + k) + load<f64>(point));
}

// These three are inlined where they are called, which takes an expression. So each returns its `out`.

/** out = base + matrix vector. `out` may be `base`, and for up to four rows `vector`. */
function multiplyAdd(out: usize, base: usize, matrix: usize, vector: usize): usize {
  if (width == 32) {
    const a = v128.load64_splat(vector, 0);
    const b = v128.load64_splat(vector, 8);
    const c = v128.load64_splat(vector, 16);
    const d = v128.load64_splat(vector, 24);
    v128.store(out, f64x2.add(v128.load(base, 0), inline.always(sumOfFour(matrix, a, b, c, d))), 0);
    v128.store(out, f64x2.add(v128.load(base, 16), inline.always(sumOfFour(matrix + 16, a, b, c, d))), 16);
    return out;
  }
  for (let row: usize = 0; row < width; row += 16) {
    let sum = v128.load(base + row);
    for (let j: usize = 0, entry = matrix + row; j < width; j += 8, entry += width)
      sum = f64x2.add(sum, f64x2.mul(v128.load(entry), v128.load64_splat(vector + j)));
    v128.store(out + row, sum);
  }
  return out;
}

function sumOfFour(entries: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(
    f64x2.add(f64x2.mul(v128.load(entries, 0), a), f64x2.mul(v128.load(entries, 32), b)),
    f64x2.add(f64x2.mul(v128.load(entries, 64), c), f64x2.mul(v128.load(entries, 96), d)),
  );
}

/** out += factor source. */
function addScaled(out: usize, factor: f64, source: usize, bytes: usize): usize {
  const by = f64x2.splat(factor);
  for (let k: usize = 0; k < bytes; k += 16)
    v128.store(out + k, f64x2.add(v128.load(out + k), f64x2.mul(by, v128.load(source + k))));
  return out;
}

function clear(out: usize, bytes: usize): usize {
  for (let k: usize = 0; k < bytes; k += 16) v128.store(out + k, f64x2.splat(0));
  return out;
}

// The scratch has zeros, a matrix, and then room for anything.
const PLACE: usize = 128;
const FREE: usize = 1024;

function gather(cluster: usize): void {
  const moments = word(cluster, MOMENTS);
  const bytes = (word(cluster, ORDER) + 1) * width;
  const terms = scratch + FREE;
  let weight = word(cluster, WEIGHTS);
  for (let j: usize = 0; j < word(cluster, POINT_COUNT); j++) {
    setPlace(scratch + PLACE, word(cluster, POINTS) + 16 * j);
    inline.always(clear(terms, width));
    for (let slot: usize = 0; slot < word(cluster, SLOTS); slot++, weight += 8)
      inline.always(addScaled(terms, load<f64>(weight), word(cluster, VALUES) + slot * width, width));
    for (let k = width; k < bytes; k += width)
      inline.always(multiplyAdd(terms + k, scratch, scratch + PLACE, terms + k - width));
    inline.always(addScaled(moments, 1, terms, bytes));
  }
}

function spread(cluster: usize): void {
  const locals = word(cluster, LOCALS);
  const terms = scratch + FREE;
  const top = word(cluster, ORDER) * width;
  let weight = word(cluster, WEIGHTS);
  inline.always(clear(word(cluster, VALUES), word(cluster, SLOTS) * width));
  for (let j: usize = 0; j < word(cluster, POINT_COUNT); j++) {
    setPlace(scratch + PLACE, word(cluster, POINTS) + 16 * j);
    for (let k = top; k > 0; k -= width)
      inline.always(
        multiplyAdd(terms + k - width, locals + k - width, scratch + PLACE, k == top ? locals + k : terms + k),
      );
    for (let slot: usize = 0; slot < word(cluster, SLOTS); slot++, weight += 8)
      inline.always(addScaled(word(cluster, VALUES) + slot * width, load<f64>(weight), terms, width));
  }
}

/** The derivative along x of a cluster's local series, at a point over its radius. Returns where it is. */
export function slopeAt(cluster: usize, x: f64, y: f64): usize {
  const terms = scratch + FREE;
  const order = word(cluster, ORDER);
  store<f64>(terms, x, 0);
  store<f64>(terms, y, 8);
  setPlace(scratch + PLACE, terms);
  inline.always(clear(terms + order * width, width));
  for (let k = order; k > 0; k--) {
    inline.always(multiplyAdd(terms + (k - 1) * width, scratch, scratch + PLACE, terms + k * width));
    inline.always(addScaled(terms + (k - 1) * width, f64(k), word(cluster, LOCALS) + k * width, width));
  }
  return terms;
}

function raise(cluster: usize, parent: usize): void {
  const top = word(parent, ORDER) * width;
  const terms = scratch + FREE;
  inline.always(clear(terms, top + width));
  let factor: f64 = 1;
  for (let k: usize = 0; k <= min(word(cluster, ORDER) * width, top); k += width, factor *= load<f64>(cluster + SHRINK))
    inline.always(addScaled(terms + k, factor, word(cluster, MOMENTS) + k, width));
  setPlace(scratch + PLACE, cluster + SHIFT);
  for (let low = width; low <= top; low += width)
    for (let k = top; k >= low; k -= width)
      inline.always(multiplyAdd(terms + k, terms + k, scratch + PLACE, terms + k - width));
  inline.always(addScaled(word(parent, MOMENTS), 1, terms, top + width));
}

function lower(cluster: usize, parent: usize): void {
  const top = word(parent, ORDER) * width;
  const terms = scratch + FREE;
  memory.copy(terms, word(parent, LOCALS), top + width);
  setPlace(scratch + PLACE, cluster + SHIFT);
  let factor: f64 = 1;
  for (let low: usize = 0; low <= min(word(cluster, ORDER) * width, top); low += width) {
    for (let k = top; k > low; k -= width)
      inline.always(multiplyAdd(terms + k - width, terms + k - width, scratch + PLACE, terms + k));
    inline.always(addScaled(word(cluster, LOCALS) + low, factor, terms + low, width));
    factor *= load<f64>(cluster + SHRINK);
  }
}

/** Both ways at once. Each row of `seen` has the first cluster's moment, and then the second's. */
function translate(pair: usize, order: usize): void {
  const a = word(pair, FIRST);
  const b = word(pair, SECOND);
  const square = (width * width) >> 3;
  const row = width + width;
  const powers = scratch + FREE;
  const seen = powers + (order + 1) * square;
  const sum = seen + (order + 1) * row;
  const own = sum + row;
  const shareA = load<f64>(pair + SHARE);
  const shareB = shareA - 1;

  inline.always(clear(powers, square));
  for (let k: usize = 0; k < square; k += width + 8) store<f64>(powers + k, 1);
  for (let k = powers; k < seen - square; k += width) inline.always(multiplyAdd(k + square, scratch, pair + MATRIX, k));
  let factorA: f64 = 1;
  let factorB: f64 = 1;
  for (let k: usize = 0; k <= order; k++, factorA *= shareA, factorB *= shareB) {
    inline.always(clear(seen + k * row, row));
    inline.always(
      multiplyAdd(own, scratch, powers + k * square, k <= word(a, ORDER) ? word(a, MOMENTS) + k * width : scratch),
    );
    inline.always(
      multiplyAdd(
        own + width,
        scratch,
        powers + k * square,
        k <= word(b, ORDER) ? word(b, MOMENTS) + k * width : scratch,
      ),
    );
    inline.always(addScaled(seen + k * row, factorA, own, width));
    inline.always(addScaled(seen + k * row + width, factorB, own + width, width));
  }
  factorA = factorB = -1;
  for (let l: usize = 0; l <= order; l++, factorA *= shareA, factorB *= shareB) {
    const factors = f64x2.replace_lane(f64x2.splat(factorB), 1, factorA);
    for (let at: usize = 0; at < width; at += 16) {
      let toB = f64x2.splat(0);
      let toA = toB;
      for (let k = seen + at, entry = pascal + l * pascalRow; k < sum; k += row, entry += 8) {
        const by = v128.load64_splat(entry);
        toB = f64x2.add(toB, f64x2.mul(by, v128.load(k)));
        toA = f64x2.add(toA, f64x2.mul(by, v128.load(k + width)));
      }
      v128.store(sum + at, f64x2.mul(toB, f64x2.splat(f64x2.extract_lane(factors, 0))));
      v128.store(sum + width + at, f64x2.mul(toA, f64x2.splat(f64x2.extract_lane(factors, 1))));
    }
    const localA = word(a, LOCALS) + l * width;
    const localB = word(b, LOCALS) + l * width;
    if (l <= word(b, ORDER)) inline.always(multiplyAdd(localB, localB, powers + l * square, sum));
    if (l <= word(a, ORDER)) inline.always(multiplyAdd(localA, localA, powers + l * square, sum + width));
  }
}

/** Turns the place at the start of a pair's matrix into its inverse, by Gauss and Jordan with pivoting. */
export function invert(pair: usize): void {
  const out = pair + MATRIX;
  const own = scratch + PLACE;
  const square = (width * width) >> 3;
  const spare = scratch + FREE;
  setPlace(own, out);
  memory.fill(out, 0, square);
  for (let k: usize = 0; k < square; k += width + 8) store<f64>(out + k, 1);
  for (let at: usize = 0, column: usize = 0; at < width; at += 8, column += width) {
    let best = column;
    for (let other = column; other < square; other += width)
      if (abs(load<f64>(own + other + at)) > abs(load<f64>(own + best + at))) best = other;
    const inverse = 1 / load<f64>(own + best + at);
    for (let side = 0; side < 2; side++) {
      const matrix = side == 0 ? own : out;
      clear(spare, width);
      addScaled(spare, inverse, matrix + best, width);
      for (let k: usize = 0; k < width; k += 16) {
        v128.store(matrix + best + k, v128.load(matrix + column + k));
        v128.store(matrix + column + k, v128.load(spare + k));
      }
    }
    for (let other: usize = 0; other < square; other += width) {
      if (other == column) continue;
      const factor = -load<f64>(own + other + at);
      addScaled(own + other, factor, own + column, width);
      addScaled(out + other, factor, out + column, width);
    }
  }
}

/** From the values of the items to the local series of all clusters. Parents come before their children. */
export function expand(clusters: usize, count: usize, pairs: usize, pairCount: usize, digits: f64): void {
  const end = clusters + count * CLUSTER;
  for (let cluster = clusters; cluster < end; cluster += CLUSTER) {
    clear(word(cluster, MOMENTS), (word(cluster, ORDER) + 1) * width);
    clear(word(cluster, LOCALS), (word(cluster, ORDER) + 1) * width);
  }
  for (let cluster = end - CLUSTER; cluster >= clusters; cluster -= CLUSTER) {
    if (word(cluster, POINT_COUNT) > 0) gather(cluster);
    if (word(cluster, PARENT) != 0) raise(cluster, word(cluster, PARENT));
  }
  for (let k: usize = 0, pair = pairs; k < pairCount; k++, pair += MATRIX + ((width * width) >> 3))
    translate(pair, min(usize(Math.ceil(digits / load<f64>(pair + RATE))) + 1, pascalRow / 8 - 1));
  for (let cluster = clusters; cluster < end; cluster += CLUSTER)
    if (word(cluster, PARENT) != 0) lower(cluster, word(cluster, PARENT));
}

/** Replaces the values of the items by what they read. */
export function read(clusters: usize, count: usize): void {
  for (let cluster = clusters; cluster < clusters + count * CLUSTER; cluster += CLUSTER)
    if (word(cluster, POINT_COUNT) > 0) spread(cluster);
}
