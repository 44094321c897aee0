// The kernels of kernel.simd.ts for any material, and those of heat, from the tables of kernels.ts.
//
// The work has nine blocks, for each axis of the test's tangent and of the source's. Every other table has three that go with
// the axes of a vector, and a last one for a force or a source of heat. A block is [column][row], in single precision.

import { column, ex, ey, ez, group, groups, look, near, subtended } from "./kernel.simd";
import { word } from "./records.simd";

// A table.
const VALUES: usize = 0;
const INTERVALS: usize = 4;
const BLOCKS: usize = 8;
const BLOCK_BYTES: usize = 12;

let work: usize = 0;
let other: usize = 0;
let n: usize = 0;
/** The blocks of a direction, their bytes, and room for sums of them. */
let found: usize = 0;
let size: usize = 0;
let spare: usize = 0;
/** What an odd block is multiplied by. */
let flip: f64 = 1;

/** Returns the end of the room that it takes. */
export function setTables(ofWork: usize, ofOther: usize, components: usize, scratch: usize): usize {
  work = ofWork;
  other = ofOther;
  n = components;
  found = scratch;
  spare = scratch + 4096;
  return scratch + 8192;
}

/** Lagrange's four weights. */
function cubic(share: f64): v128 {
  const t = f32(share);
  return f32x4(
    (t * (t - 1) * (2 - t)) / 6,
    ((t * t - 1) * (t - 2)) / 2,
    (t * (t + 1) * (2 - t)) / 2,
    (t * (t * t - 1)) / 6,
  );
}

function lookUp(table: usize): void {
  const face: usize = abs(ex) >= max(abs(ey), abs(ez)) ? 0 : abs(ey) >= abs(ez) ? 1 : 2;
  const main = face == 0 ? ex : face == 1 ? ey : ez;
  const intervals = word(table, INTERVALS);
  const half = 0.5 * f64(intervals);
  const scale = main == 0 ? 0 : half / main;
  const a = half + scale * (face == 0 ? ey : face == 1 ? ez : ex);
  const b = half + scale * (face == 0 ? ez : face == 1 ? ex : ey);
  const i = min(usize(max(a, 0)), intervals - 1);
  const j = min(usize(max(b, 0)), intervals - 1);
  flip = main < 0 ? -1 : 1;
  size = word(table, BLOCK_BYTES);
  const node = word(table, BLOCKS) * size;
  const line = (intervals + 3) * node;
  const inA = cubic(a - f64(i));
  const inB = cubic(b - f64(j));
  const a0 = f32x4.splat(f32x4.extract_lane(inA, 0));
  const a1 = f32x4.splat(f32x4.extract_lane(inA, 1));
  const a2 = f32x4.splat(f32x4.extract_lane(inA, 2));
  const a3 = f32x4.splat(f32x4.extract_lane(inA, 3));
  const b0 = f32x4.splat(f32x4.extract_lane(inB, 0));
  const b1 = f32x4.splat(f32x4.extract_lane(inB, 1));
  const b2 = f32x4.splat(f32x4.extract_lane(inB, 2));
  const b3 = f32x4.splat(f32x4.extract_lane(inB, 3));
  const first = word(table, VALUES) + (face * (intervals + 3) + i) * line + j * node;
  for (let k: usize = 0, at = first; k < node; k += 16, at += 16) {
    const low = f32x4.add(
      f32x4.mul(a0, inline.always(four(at, node, b0, b1, b2, b3))),
      f32x4.mul(a1, inline.always(four(at + line, node, b0, b1, b2, b3))),
    );
    const high = f32x4.add(
      f32x4.mul(a2, inline.always(four(at + 2 * line, node, b0, b1, b2, b3))),
      f32x4.mul(a3, inline.always(four(at + 3 * line, node, b0, b1, b2, b3))),
    );
    v128.store(found + k, f32x4.add(low, high));
  }
}

function four(at: usize, step: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(
    f32x4.add(f32x4.mul(a, v128.load(at)), f32x4.mul(b, v128.load(at + step))),
    f32x4.add(f32x4.mul(c, v128.load(at + 2 * step)), f32x4.mul(d, v128.load(at + 3 * step))),
  );
}

/** The sum of three blocks, each times one part of the vector at `vector`. */
function weigh(out: usize, first: usize, vector: usize): usize {
  const x = f32x4.splat(f32(load<f64>(vector, 0)));
  const y = f32x4.splat(f32(load<f64>(vector, 8)));
  const z = f32x4.splat(f32(load<f64>(vector, 16)));
  for (let k: usize = 0, at = first; k < size; k += 16, at += 16) {
    const two = f32x4.add(f32x4.mul(x, v128.load(at)), f32x4.mul(y, v128.load(at + size)));
    v128.store(out + k, f32x4.add(two, f32x4.mul(z, v128.load(at + 2 * size))));
  }
  return out;
}

function put(out: usize, block: usize, rows: usize, factor: f64): void {
  for (let c: usize = 0; c < n; c++, out += column)
    for (let r: usize = 0; r < 8 * rows; r += 8, block += 4) store<f64>(out + r, factor * f64(load<f32>(block)));
}

/** The groups of the jump's two derivatives, and that of the force if there is one. */
function sources(out: usize, y: usize, rows: usize, factor: f64): void {
  put(out, weigh(spare, found, y + 48), rows, factor);
  put(out + group, weigh(spare, found, y + 24), rows, -factor);
  if (groups > 2) put(out + 2 * group, found + 3 * size, rows, factor * load<f64>(y, 72));
}

function displacementRows(out: usize, y: usize, factor: f64): void {
  lookUp(other);
  sources(out, y, n, factor * near);
  const angle = factor * subtended(y);
  for (let c: usize = 0; c < n; c++) store<f64>(out + 3 * group + c * (column + 8), angle);
}

export function couple(out: usize, x: usize, y: usize): void {
  look(x, y);
  lookUp(work);
  for (let g: usize = 0; g < 2; g++) {
    for (let m: usize = 0; m < 3; m++) weigh(spare + m * size, found + 3 * m * size, y + 48 - 24 * g);
    const factor = g == 0 ? near : -near;
    put(out + g * group, weigh(spare + 3 * size, spare, x + 48), n, factor);
    put(out + g * group + 8 * n, weigh(spare + 3 * size, spare, x + 24), n, -factor);
  }
  if (groups == 4) displacementRows(out + 16 * n, y, -load<f64>(x, 72));
}

export function displace(out: usize, x: usize, y: usize): void {
  look(x, y);
  displacementRows(out, y, 1);
}

export function differentiate(out: usize, x: usize, y: usize): void {
  look(x, y);
  lookUp(other);
  sources(out, y, 3 * n, flip * near * near);
}

/** A source of heat and a jump in temperature. With `isGradient`, the table is that of the displacement's gradient. */
export function heat(out: usize, x: usize, y: usize, isGradient: bool): void {
  look(x, y);
  lookUp(other);
  const area = spare + 2048;
  for (let k: usize = 0; k < 3; k++) {
    const i = y + 8 * ((k + 1) % 3);
    const j = y + 8 * ((k + 2) % 3);
    store<f64>(area + 8 * k, load<f64>(i, 24) * load<f64>(j, 48) - load<f64>(j, 24) * load<f64>(i, 48));
  }
  put(out + 2 * group, found + 3 * size, column / 8, (isGradient ? near : -flip) * load<f64>(y, 72));
  put(out + 3 * group, weigh(spare, found, area), column / 8, isGradient ? -flip * near * near : near);
}
