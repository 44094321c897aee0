// The kernels of kernel.simd.ts for any material, and those of heat, from the tables of kernels.ts.
//
// A table of the work has nine blocks. Six are symmetric in the components, and go with the symmetric products of the test's
// tangent and the source's. Three are skew, and go with their cross product. Each holds its upper triangle, by columns.
// Every other table has three blocks that go with the axes of a vector, and a last one for a force or a source of heat.
// Those are [column][row]. All are in single precision.

import { word } from "../../numerics/words.simd";
import {
  addAngles,
  column,
  ex,
  ey,
  ez,
  group,
  groups,
  look,
  near,
  PER_SPHERE,
  subtended,
  towards,
} from "./kernel.simd";
import { add } from "./records.simd";

// A table.
const VALUES: usize = 0;
const INTERVALS: usize = 4;
const NODE_BYTES: usize = 8;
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

function lookUp(table: usize): void {
  const face: usize = abs(ex) >= max(abs(ey), abs(ez)) ? 0 : abs(ey) >= abs(ez) ? 1 : 2;
  const main = face == 0 ? ex : face == 1 ? ey : ez;
  const intervals = word(table, INTERVALS);
  const half = 0.5 * f64(intervals);
  const scale = main == 0 ? 0 : half / main;
  const a = half + scale * (face == 0 ? ey : face == 1 ? ez : ex);
  const b = half + scale * (face == 0 ? ez : face == 1 ? ex : ey);
  const i = usize(a + 0.5);
  const j = usize(b + 0.5);
  flip = main < 0 ? -1 : 1;
  size = word(table, BLOCK_BYTES);
  const node = word(table, NODE_BYTES);
  const line = (intervals + 3) * node;
  const s = f32(a - f64(i));
  const t = f32(b - f64(j));
  const a0 = f32x4.splat(0.5 * s * (s - 1));
  const a1 = f32x4.splat(1 - s * s);
  const a2 = f32x4.splat(0.5 * s * (s + 1));
  const b0 = f32x4.splat(0.5 * t * (t - 1));
  const b1 = f32x4.splat(1 - t * t);
  const b2 = f32x4.splat(0.5 * t * (t + 1));
  const first = word(table, VALUES) + (face * (intervals + 3) + i) * line + j * node;
  for (let out = found, at = first, end = first + node; at < end; out += 16, at += 16) {
    const low = f32x4.mul(a0, inline.always(three(at, node, b0, b1, b2)));
    const middle = f32x4.mul(a1, inline.always(three(at + line, node, b0, b1, b2)));
    const high = f32x4.mul(a2, inline.always(three(at + 2 * line, node, b0, b1, b2)));
    v128.store(out, f32x4.add(f32x4.add(low, middle), high));
  }
}

function three(at: usize, step: usize, a: v128, b: v128, c: v128): v128 {
  const two = f32x4.add(f32x4.mul(a, v128.load(at)), f32x4.mul(b, v128.load(at + step)));
  return f32x4.add(two, f32x4.mul(c, v128.load(at + 2 * step)));
}

/** The sum of three blocks, each times one part of the vector at `vector`. */
function weigh(out: usize, first: usize, vector: usize): usize {
  const x = f32x4.splat(f32(load<f64>(vector, 0)));
  const y = f32x4.splat(f32(load<f64>(vector, 8)));
  const z = f32x4.splat(f32(load<f64>(vector, 16)));
  for (let k: usize = 0; k < size; k += 16) v128.store(out + k, inline.always(three(first + k, size, x, y, z)));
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

/** The work between the tangents at `a` and `b`. */
function between(out: usize, a: usize, b: usize, factor: f64): void {
  const ax = f32x4.splat(f32(factor * load<f64>(a, 0)));
  const ay = f32x4.splat(f32(factor * load<f64>(a, 8)));
  const az = f32x4.splat(f32(factor * load<f64>(a, 16)));
  const bx = f32x4.splat(f32(load<f64>(b, 0)));
  const by = f32x4.splat(f32(load<f64>(b, 8)));
  const bz = f32x4.splat(f32(load<f64>(b, 16)));
  const x = f32x4.add(f32x4.mul(ay, bz), f32x4.mul(az, by));
  const y = f32x4.add(f32x4.mul(az, bx), f32x4.mul(ax, bz));
  const z = f32x4.add(f32x4.mul(ax, by), f32x4.mul(ay, bx));
  for (let k: usize = 0; k < size; k += 16) {
    const straight = inline.always(three(found + k, size, f32x4.mul(ax, bx), f32x4.mul(ay, by), f32x4.mul(az, bz)));
    v128.store(spare + k, f32x4.add(straight, inline.always(three(found + 3 * size + k, size, x, y, z))));
  }
  const p = f32x4.sub(f32x4.mul(ay, bz), f32x4.mul(az, by));
  const q = f32x4.sub(f32x4.mul(az, bx), f32x4.mul(ax, bz));
  const r = f32x4.sub(f32x4.mul(ax, by), f32x4.mul(ay, bx));
  const skew: usize = ((n * (n - 1) * 2 + 15) >> 4) << 4;
  for (let k: usize = 0; k < skew; k += 16)
    v128.store(spare + size + k, inline.always(three(found + 6 * size + k, skew, p, q, r)));
  let even = spare;
  let odd = spare + size;
  for (let K: usize = 0; K < n; K++, even += 4) {
    let above = out + K * column;
    for (let below = out + 8 * K, end = above + 8 * K; above < end; above += 8, below += column, even += 4, odd += 4) {
      store<f64>(above, f64(load<f32>(even) + load<f32>(odd)));
      store<f64>(below, f64(load<f32>(even) - load<f32>(odd)));
    }
    store<f64>(above, f64(load<f32>(even)));
  }
}

export function couple(out: usize, x: usize, y: usize): void {
  look(x, y);
  lookUp(work);
  between(out, x + 48, y + 48, near);
  between(out + 8 * n, x + 24, y + 48, -near);
  between(out + group, x + 48, y + 24, -near);
  between(out + group + 8 * n, x + 24, y + 24, near);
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

/** As in kernel.simd.ts. */
export function addWork(fields: usize, x: usize, first: usize, end: usize, step: usize, offset: usize): void {
  const skew: usize = ((n * (n - 1) * 2 + 15) >> 4) << 4;
  for (let y = first; y < end; y += step) {
    look(x, y);
    lookUp(work);
    let even = found;
    let odd = found + 6 * size;
    for (let K: usize = 0; K < n; K++) {
      for (let J: usize = 0; J < K; J++, even += 4, odd += 4) {
        addEntry(fields + 24 * J, y + offset + 24 * K, even, odd, skew, 1);
        addEntry(fields + 24 * K, y + offset + 24 * J, even, odd, skew, -1);
      }
      addEntry(fields + 24 * K, y + offset + 24 * K, even, even, 0, 0);
      even += 4;
    }
  }
}

/** The work of one component's tangent on another's. The skew blocks enter with `sign`. */
function addEntry(field: usize, source: usize, even: usize, odd: usize, skew: usize, sign: f32): void {
  const x = near * load<f64>(source, 0);
  const y = near * load<f64>(source, 8);
  const z = near * load<f64>(source, 16);
  const yz = load<f32>(even + 3 * size);
  const zx = load<f32>(even + 4 * size);
  const xy = load<f32>(even + 5 * size);
  const p = sign * load<f32>(odd);
  const q = sign * load<f32>(odd + skew);
  const r = sign * load<f32>(odd + 2 * skew);
  add(field, f64(load<f32>(even)) * x + f64(xy + r) * y + f64(zx - q) * z);
  add(field + 8, f64(xy - r) * x + f64(load<f32>(even + size)) * y + f64(yz + p) * z);
  add(field + 16, f64(zx + q) * x + f64(yz - p) * y + f64(load<f32>(even + 2 * size)) * z);
}

export function addWorkOnForce(fields: usize, x: usize, first: usize, end: usize, step: usize, offset: usize): void {
  const force = fields + 48 * n;
  for (let y = first; y < end; y += step) {
    look(x, y);
    lookUp(other);
    for (let J: usize = 0, entry = found; J < n; J++) {
      const T = y + offset + 24 * J;
      const f = load<f64>(y + offset + 48 * n + 8 * J);
      add(force + 8 * J, -PER_SPHERE * near * near * towards(T + 24 * n));
      for (let P: usize = 0; P < n; P++, entry += 4) {
        let u = f * f64(load<f32>(entry + 3 * size));
        for (let m: usize = 0; m < 3; m++) u += load<f64>(T + 8 * m) * f64(load<f32>(entry + m * size));
        add(force + 8 * P, -near * u);
      }
    }
  }
}

export function addWorkOfForces(fields: usize, x: usize, first: usize, end: usize, step: usize, offset: usize): void {
  for (let y = first; y < end; y += step) {
    look(x, y);
    lookUp(other);
    const force = y + offset + 48 * n;
    addAngles(fields + 24 * n, force, n);
    for (let k: usize = 0; k < 3 * n; k++) {
      const entries = found + (k % 3) * size + 4 * n * (k / 3);
      let sum: f64 = 0;
      for (let P: usize = 0; P < n; P++) sum += load<f64>(force + 8 * P) * f64(load<f32>(entries + 4 * P));
      add(fields + 8 * k, -near * sum);
    }
  }
}
