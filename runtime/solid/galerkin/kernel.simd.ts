// The kernels of an isotropic solid whose shear modulus is 1, between a target x and a source y.
//
// With w the jump (the side behind the normal less the side ahead), f the force and D = n x grad, the displacement is
//
//   u = integral of U f + G Dw + w (e . n) / (4 pi R^2),   R = |y - x|,   e = (y - x) / R,
//
// and the work of its stress on a jump v is Blin's integral of Dv C Dw. None of U, G and C is worse than 1 / R.
// On an element, Dw dA = (x_v w_u - x_u w_v) du dv.
//
// A block is [group][column][row]. Its groups of n columns are the sources w_u, w_v, f and w. Its rows are the tests
// v_u, v_v and psi, or in a field the derivatives of u along x, y and z, or u alone. A frame is a place, x_u, x_v and
// the measure of the forces there.

import { add } from "./records.simd";

/** Bytes from one column to the next, and from one group to the next. */
export let column: usize = 0;
export let group: usize = 0;
export let groups: usize = 0;
let nu: f64 = 0;
/** 1 / (1 - nu). */
let kappa: f64 = 0;
export let ex: f64 = 0;
export let ey: f64 = 0;
export let ez: f64 = 0;
/** 1 / R. */
export let near: f64 = 0;

export const PER_SPHERE: f64 = 0.07957747154594767;

export function setMaterial(ratio: f64): void {
  nu = ratio;
  kappa = 1 / (1 - nu);
}

export function setBlock(columnBytes: usize, groupBytes: usize, count: usize): void {
  column = columnBytes;
  group = groupBytes;
  groups = count;
}

export function look(x: usize, y: usize): void {
  const dx = load<f64>(y, 0) - load<f64>(x, 0);
  const dy = load<f64>(y, 8) - load<f64>(x, 8);
  const dz = load<f64>(y, 16) - load<f64>(x, 16);
  const square = dx * dx + dy * dy + dz * dz;
  // Points that rounding has merged have no weight to speak of.
  near = square > 0 ? 1 / Math.sqrt(square) : 0;
  ex = dx * near;
  ey = dy * near;
  ez = dz * near;
}

/** C between the tangents at `a` and `b`, times `sign`. */
function blin(out: usize, a: usize, b: usize, sign: f64): void {
  const s = sign * PER_SPHERE * near;
  const ax = s * load<f64>(a, 0);
  const ay = s * load<f64>(a, 8);
  const az = s * load<f64>(a, 16);
  const bx = load<f64>(b, 0);
  const by = load<f64>(b, 8);
  const bz = load<f64>(b, 16);
  const px = kappa * (ay * ez - az * ey);
  const py = kappa * (az * ex - ax * ez);
  const pz = kappa * (ax * ey - ay * ex);
  const qx = by * ez - bz * ey;
  const qy = bz * ex - bx * ez;
  const qz = bx * ey - by * ex;
  const along = kappa * (ax * bx + ay * by + az * bz);
  const cx = (2 - kappa) * bx;
  const cy = (2 - kappa) * by;
  const cz = (2 - kappa) * bz;
  store<f64>(out, cx * ax - ax * bx - px * qx + along, 0);
  store<f64>(out, cy * ax - ay * bx - py * qx, 8);
  store<f64>(out, cz * ax - az * bx - pz * qx, 16);
  out += column;
  store<f64>(out, cx * ay - ax * by - px * qy, 0);
  store<f64>(out, cy * ay - ay * by - py * qy + along, 8);
  store<f64>(out, cz * ay - az * by - pz * qy, 16);
  out += column;
  store<f64>(out, cx * az - ax * bz - px * qz, 0);
  store<f64>(out, cy * az - ay * bz - py * qz, 8);
  store<f64>(out, cz * az - az * bz - pz * qz + along, 16);
}

/** Writes d I + skew(t) + e q'. */
function write(out: usize, d: f64, tx: f64, ty: f64, tz: f64, qx: f64, qy: f64, qz: f64): void {
  store<f64>(out, d + ex * qx);
  store<f64>(out + column, tz + ex * qy);
  store<f64>(out + 2 * column, ex * qz - ty);
  out += 8;
  store<f64>(out, ey * qx - tz);
  store<f64>(out + column, d + ey * qy);
  store<f64>(out + 2 * column, tx + ey * qz);
  out += 8;
  store<f64>(out, ty + ez * qx);
  store<f64>(out + column, ez * qy - tx);
  store<f64>(out + 2 * column, d + ez * qz);
}

/** G along the tangent at `t`, times `factor`. */
function burgers(out: usize, t: usize, factor: f64): void {
  const s = 0.5 * factor * kappa * PER_SPHERE * near;
  const x = s * load<f64>(t, 0);
  const y = s * load<f64>(t, 8);
  const z = s * load<f64>(t, 16);
  const m = 1 - 2 * nu;
  write(out, 0, m * x, m * y, m * z, y * ez - z * ey, z * ex - x * ez, x * ey - y * ex);
}

/** The share of the sphere that a frame's area covers. */
export function subtended(frame: usize): f64 {
  const ux = load<f64>(frame, 24);
  const uy = load<f64>(frame, 32);
  const uz = load<f64>(frame, 40);
  const vx = load<f64>(frame, 48);
  const vy = load<f64>(frame, 56);
  const vz = load<f64>(frame, 64);
  const height = ex * (uy * vz - uz * vy) + ey * (uz * vx - ux * vz) + ez * (ux * vy - uy * vx);
  return height * PER_SPHERE * near * near;
}

function displacementRows(out: usize, y: usize, factor: f64): void {
  burgers(out, y + 48, factor);
  burgers(out + group, y + 24, -factor);
  const s = 0.25 * factor * load<f64>(y, 72) * kappa * PER_SPHERE * near;
  write(out + 2 * group, (3 - 4 * nu) * s, 0, 0, 0, s * ex, s * ey, s * ez);
  write(out + 3 * group, factor * subtended(y), 0, 0, 0, 0, 0, 0);
}

/** The block of the equations between two frames. Entries that are always zero are left as they are. */
export function couple(out: usize, x: usize, y: usize): void {
  look(x, y);
  blin(out, x + 48, y + 48, 1);
  blin(out + 24, x + 24, y + 48, -1);
  blin(out + group, x + 48, y + 24, -1);
  blin(out + group + 24, x + 24, y + 24, 1);
  if (groups == 4) displacementRows(out + 48, y, -load<f64>(x, 72));
}

export function displace(out: usize, x: usize, y: usize): void {
  look(x, y);
  displacementRows(out, y, 1);
}

/** Mura's formula for du/dx_q: Kelvin's stress on the plane whose normal is m = (the axis q) x (the tangent). */
function mura(out: usize, mx: f64, my: f64, mz: f64): void {
  const d = ex * mx + ey * my + ez * mz;
  const m = 1 - 2 * nu;
  const e = 3 * d;
  write(out, m * d, m * (my * ez - mz * ey), m * (mz * ex - mx * ez), m * (mx * ey - my * ex), e * ex, e * ey, e * ez);
}

export function differentiate(out: usize, x: usize, y: usize): void {
  look(x, y);
  const unit = 0.5 * kappa * PER_SPHERE * near * near;
  for (let g: usize = 0; g < 2; g++) {
    const tangent = y + 48 - 24 * g;
    const s = g == 0 ? unit : -unit;
    const tx = s * load<f64>(tangent, 0);
    const ty = s * load<f64>(tangent, 8);
    const tz = s * load<f64>(tangent, 16);
    mura(out + g * group, 0, -tz, ty);
    mura(out + g * group + 24, tz, 0, -tx);
    mura(out + g * group + 48, -ty, tx, 0);
  }
  if (groups == 2) return;
  const s = 0.5 * unit * load<f64>(y, 72);
  for (let q: usize = 0; q < 3; q++) {
    const at = out + 2 * group + 24 * q;
    const e = s * (q == 0 ? ex : q == 1 ? ey : ez);
    write(at, (3 - 4 * nu) * e, 0, 0, 0, 3 * e * ex, 3 * e * ey, 3 * e * ez);
    for (let i: usize = 0; i < 3; i++) {
      const less = s * (i == 0 ? ex : i == 1 ? ey : ez);
      store<f64>(at + 8 * q + column * i, load<f64>(at + 8 * q + column * i) - less);
      store<f64>(at + 8 * i + column * q, load<f64>(at + 8 * i + column * q) - less);
    }
  }
}

// Between the stations of far.simd.ts. With T the first strengths, much depends only on t_k = epsilon_ijk T_ij.

/** Adds a vector's work on t to the fields of T. */
function addAxial(fields: usize, x: f64, y: f64, z: f64): void {
  add(fields + 40, x);
  add(fields + 56, -x);
  add(fields + 48, y);
  add(fields + 16, -y);
  add(fields + 8, z);
  add(fields + 24, -z);
}

/** Blin's work at `x`, from the stations between `first` and `end`. Their strengths lie `offset` after their places. `sums` is room. */
export function addWork(
  fields: usize,
  x: usize,
  first: usize,
  end: usize,
  step: usize,
  offset: usize,
  sums: usize,
): void {
  const x0 = load<f64>(x, 0);
  const x1 = load<f64>(x, 8);
  const x2 = load<f64>(x, 16);
  // The sum of T / R, in pairs.
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let zz: f64 = 0;
  let vx: f64 = 0;
  let vy: f64 = 0;
  let vz: f64 = 0;
  for (let y = first; y < end; y += step) {
    const dx = load<f64>(y, 0) - x0;
    const dy = load<f64>(y, 8) - x1;
    const dz = load<f64>(y, 16) - x2;
    const inverse = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
    const T = y + offset;
    const both = f64x2.splat(inverse);
    a = f64x2.add(a, f64x2.mul(both, v128.load(T, 0)));
    b = f64x2.add(b, f64x2.mul(both, v128.load(T, 16)));
    c = f64x2.add(c, f64x2.mul(both, v128.load(T, 32)));
    d = f64x2.add(d, f64x2.mul(both, v128.load(T, 48)));
    zz += inverse * load<f64>(T, 64);
    const along =
      dx * (load<f64>(T, 40) - load<f64>(T, 56)) +
      dy * (load<f64>(T, 48) - load<f64>(T, 16)) +
      dz * (load<f64>(T, 8) - load<f64>(T, 24));
    const q = along * inverse * inverse * inverse;
    vx += q * dx;
    vy += q * dy;
    vz += q * dz;
  }
  v128.store(sums, a, 0);
  v128.store(sums, b, 16);
  v128.store(sums, c, 32);
  v128.store(sums, d, 48);
  v128.store(sums, f64x2(zz, vx), 64);
  v128.store(sums, f64x2(vy, vz), 80);
  addSums(fields, sums);
}

/** From the sums over the stations of T / R, and then of e (e . t) / R. */
export function addSums(fields: usize, sums: usize): void {
  const trace = load<f64>(sums, 0) + load<f64>(sums, 32) + load<f64>(sums, 64);
  for (let k: usize = 0; k < 72; k += 32) add(fields + k, PER_SPHERE * (2 * load<f64>(sums + k) - trace));
  addMirrored(fields + 8, fields + 24, load<f64>(sums, 8), load<f64>(sums, 24));
  addMirrored(fields + 16, fields + 48, load<f64>(sums, 16), load<f64>(sums, 48));
  addMirrored(fields + 40, fields + 56, load<f64>(sums, 40), load<f64>(sums, 56));
  const s = -kappa * PER_SPHERE;
  addAxial(fields, s * load<f64>(sums, 72), s * load<f64>(sums, 80), s * load<f64>(sums, 88));
}

function addMirrored(upper: usize, lower: usize, above: f64, below: f64): void {
  add(upper, PER_SPHERE * (kappa * above + (2 - kappa) * below));
  add(lower, PER_SPHERE * (kappa * below + (2 - kappa) * above));
}

/** The work on the force at `x`: its displacement, negated. */
export function addWorkOnForce(fields: usize, x: usize, first: usize, end: usize, step: usize, offset: usize): void {
  const m = 1 - 2 * nu;
  let ux: f64 = 0;
  let uy: f64 = 0;
  let uz: f64 = 0;
  for (let y = first; y < end; y += step) {
    look(x, y);
    const T = y + offset;
    const s = 0.5 * kappa * near;
    const tx = load<f64>(T, 40) - load<f64>(T, 56);
    const ty = load<f64>(T, 48) - load<f64>(T, 16);
    const tz = load<f64>(T, 8) - load<f64>(T, 24);
    const along = tx * ex + ty * ey + tz * ez + 0.5 * inline.always(towards(T + 144));
    const square = near * near;
    ux += s * (m * tx + (m + 0.5) * load<f64>(T, 144) + along * ex) + square * inline.always(towards(T + 72));
    uy += s * (m * ty + (m + 0.5) * load<f64>(T, 152) + along * ey) + square * inline.always(towards(T + 96));
    uz += s * (m * tz + (m + 0.5) * load<f64>(T, 160) + along * ez) + square * inline.always(towards(T + 120));
  }
  add(fields + 144, -PER_SPHERE * ux);
  add(fields + 152, -PER_SPHERE * uy);
  add(fields + 160, -PER_SPHERE * uz);
}

/** The same the other way round: the work of those stations' forces on the jump at `x`. */
export function addWorkOfForces(fields: usize, x: usize, first: usize, end: usize, step: usize, offset: usize): void {
  const m = 1 - 2 * nu;
  let vx: f64 = 0;
  let vy: f64 = 0;
  let vz: f64 = 0;
  for (let y = first; y < end; y += step) {
    look(x, y);
    const f = y + offset + 144;
    const along = inline.always(towards(f));
    vx += near * (m * load<f64>(f, 0) + along * ex);
    vy += near * (m * load<f64>(f, 8) + along * ey);
    vz += near * (m * load<f64>(f, 16) + along * ez);
    addAngles(fields + 72, f, 3);
  }
  const s = -0.5 * kappa * PER_SPHERE;
  addAxial(fields, s * vx, s * vy, s * vz);
}

/** A vector's part along e. */
export function towards(vector: usize): f64 {
  return ex * load<f64>(vector, 0) + ey * load<f64>(vector, 8) + ez * load<f64>(vector, 16);
}

/** The solid angle's part of the work of a force on w n dA. */
export function addAngles(fields: usize, force: usize, n: usize): void {
  for (const end = force + 8 * n; force < end; force += 8, fields += 24) {
    const f = PER_SPHERE * near * near * load<f64>(force);
    v128.store(fields, f64x2.add(v128.load(fields), f64x2.mul(f64x2.splat(f), f64x2(ex, ey))));
    add(fields + 16, f * ez);
  }
}
