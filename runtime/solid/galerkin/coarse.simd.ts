// Blin's work between the bunches of far.simd.ts in an isotropic solid, in single precision and at four stations at once.
// `addWork` of kernel.simd.ts has the formula.

import { bunchOf, COUNT, PARTNERS, PLACE, SPARE, STATIONS, WIDTH } from "../../numerics/fast/grids.simd";
import { word } from "../../numerics/words.simd";
import { addSums } from "./kernel.simd";

// In its spare room, a station has its place from the first of its bunch, t, and T.
const AXIAL: usize = 12;
const STRENGTHS: usize = 24;

function spareOf(job: usize, bunch: usize): usize {
  return word(bunch, STATIONS) + word(bunch, COUNT) * (PLACE + 2 * word(job, WIDTH));
}

export function pack(job: usize, index: usize): void {
  const bunch = bunchOf(job, index);
  const first = word(bunch, STATIONS);
  const end = spareOf(job, bunch);
  for (let y = first, out = end; y < end; y += PLACE + 2 * word(job, WIDTH), out += SPARE) {
    const T = y + PLACE;
    for (let k: usize = 0; k < 3; k++) store<f32>(out + 4 * k, f32(load<f64>(y + 8 * k) - load<f64>(first + 8 * k)));
    store<f32>(out, f32(load<f64>(T, 40) - load<f64>(T, 56)), AXIAL);
    store<f32>(out, f32(load<f64>(T, 48) - load<f64>(T, 16)), AXIAL + 4);
    store<f32>(out, f32(load<f64>(T, 8) - load<f64>(T, 24)), AXIAL + 8);
    for (let k: usize = 0; k < 9; k++) store<f32>(out + 4 * k, f32(load<f64>(T + 8 * k)), STRENGTHS);
  }
}

/** Adds the work of all its partners to the fields of a bunch. */
export function addCoarseWork(job: usize, bunch: usize, room: usize): void {
  const width = word(job, WIDTH);
  const count = word(bunch, COUNT);
  const own = spareOf(job, bunch);
  // [axis][lane], the twelve sums as [sum][lane], and those of one lane in double precision.
  const places = room;
  const lanes = places + 48;
  const sums = lanes + 192;
  for (let first: usize = 0; first < count; first += 4) {
    for (let k: usize = 0; k < 12; k++)
      store<f32>(places + 4 * k, load<f32>(own + SPARE * min(first + (k & 3), count - 1) + 4 * (k >> 2)));
    sumOver(lanes, job, bunch, places);
    for (let lane: usize = 0; lane < min<usize>(count - first, 4); lane++) {
      for (let k: usize = 0; k < 12; k++) store<f64>(sums + 8 * k, f64(load<f32>(lanes + 16 * k + 4 * lane)));
      addSums(word(bunch, STATIONS) + (first + lane) * (PLACE + 2 * width) + PLACE + width, sums);
    }
  }
}

function shifted(places: usize, axis: usize, from: usize, to: usize): v128 {
  return f32x4.add(
    v128.load(places + 16 * axis),
    f32x4.splat(f32(load<f64>(from + 8 * axis) - load<f64>(to + 8 * axis))),
  );
}

function gained(sum: v128, factor: v128, value: usize): v128 {
  return f32x4.add(sum, f32x4.mul(factor, v128.load32_splat(value)));
}

function sumOver(out: usize, job: usize, bunch: usize, places: usize): void {
  const zero = f32x4.splat(0);
  let t0 = zero,
    t1 = zero,
    t2 = zero,
    t3 = zero,
    t4 = zero,
    t5 = zero,
    t6 = zero,
    t7 = zero,
    t8 = zero;
  let vx = zero,
    vy = zero,
    vz = zero;
  for (let p: usize = 0; p < word(bunch, PARTNERS + 4); p++) {
    const partner = word(word(bunch, PARTNERS), 4 * p);
    const x0 = inline.always(shifted(places, 0, word(bunch, STATIONS), word(partner, STATIONS)));
    const x1 = inline.always(shifted(places, 1, word(bunch, STATIONS), word(partner, STATIONS)));
    const x2 = inline.always(shifted(places, 2, word(bunch, STATIONS), word(partner, STATIONS)));
    let y = inline.always(spareOf(job, partner));
    for (const end = y + SPARE * word(partner, COUNT); y < end; y += SPARE) {
      const dx = f32x4.sub(v128.load32_splat(y, 0), x0);
      const dy = f32x4.sub(v128.load32_splat(y, 4), x1);
      const dz = f32x4.sub(v128.load32_splat(y, 8), x2);
      const square = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
      const inverse = f32x4.div(f32x4.splat(1), f32x4.sqrt(square));
      let along = f32x4.mul(dx, v128.load32_splat(y, AXIAL));
      along = inline.always(gained(along, dy, y + AXIAL + 4));
      along = inline.always(gained(along, dz, y + AXIAL + 8));
      const q = f32x4.mul(f32x4.mul(along, inverse), f32x4.mul(inverse, inverse));
      vx = f32x4.add(vx, f32x4.mul(q, dx));
      vy = f32x4.add(vy, f32x4.mul(q, dy));
      vz = f32x4.add(vz, f32x4.mul(q, dz));
      t0 = inline.always(gained(t0, inverse, y + STRENGTHS));
      t1 = inline.always(gained(t1, inverse, y + STRENGTHS + 4));
      t2 = inline.always(gained(t2, inverse, y + STRENGTHS + 8));
      t3 = inline.always(gained(t3, inverse, y + STRENGTHS + 12));
      t4 = inline.always(gained(t4, inverse, y + STRENGTHS + 16));
      t5 = inline.always(gained(t5, inverse, y + STRENGTHS + 20));
      t6 = inline.always(gained(t6, inverse, y + STRENGTHS + 24));
      t7 = inline.always(gained(t7, inverse, y + STRENGTHS + 28));
      t8 = inline.always(gained(t8, inverse, y + STRENGTHS + 32));
    }
  }
  storeThree(out, t0, t1, t2);
  storeThree(out + 48, t3, t4, t5);
  storeThree(out + 96, t6, t7, t8);
  storeThree(out + 144, vx, vy, vz);
}

function storeThree(out: usize, a: v128, b: v128, c: v128): void {
  v128.store(out, a, 0);
  v128.store(out, b, 16);
  v128.store(out, c, 32);
}
