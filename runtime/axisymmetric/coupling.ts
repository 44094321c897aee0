// The work that the sources of kernel.ts on one ring do on those of another, per radian.
//
// Between dislocations it is Blin's energy, with a prime on the source:
//
//   mu / 4 pi times (2 alpha : transpose(alpha') - trace(alpha) trace(alpha')) / R + g . grad grad R . g' / (1 - nu).
//
// On a force it is the opposite of the displacement, which keeps the whole symmetric.

import { FORCE, JUMP, RingKernel, Sight, SLOPE, SOURCES } from "./kernel.js";

/** The point has a tangent too, and the source a height across it. */
export class Encounter extends Sight {
  tx = 0;
  ty = 0;
  height = 0;
}

export class RingCoupling extends RingKernel {
  /** Where the work goes: an array, and the offsets of [the point's source][the other's] in it. */
  out: Float64Array = new Float64Array(0);
  places: Int32Array = new Int32Array(SOURCES * SOURCES);

  /** Writes the work of each pair that `areCoupled`, from index `at` on. Forces are tractions, so they count times their radius. */
  couple(encounter: Encounter, hasForces: boolean, at: number): void {
    this.look(encounter, false);
    const { r, r0, tx, ty, tx0, ty0 } = encounter;
    const { out, places, cosine } = this;
    const { p0, p1, p2 } = this.hoop;
    const unit = this.shear / (2 * Math.PI);
    const ss = unit * (2 * p1 - p2);
    const cc = unit * p0 - ss;
    const bulk = 2 * unit * this.kappa;
    const xx = bulk * this.xx;
    const xy = bulk * this.xy;
    const yx = bulk * this.yx;
    const yy = bulk * this.yy;
    // g is (0, r) for a step along x, (-r, 0) for one along y, and (-ty, tx) for a jump along x.
    const jumpX = tx0 * xy - ty0 * xx;
    const jumpY = tx0 * yy - ty0 * yx;
    out[at + places[SLOPE * SOURCES + SLOPE]] = r * r0 * (yy - ss);
    out[at + places[SLOPE * SOURCES + SLOPE + 1]] = -r * r0 * yx;
    out[at + places[SLOPE * SOURCES + JUMP]] = r * (jumpY - cc * tx0);
    out[at + places[(SLOPE + 1) * SOURCES + SLOPE]] = -r * r0 * xy;
    out[at + places[(SLOPE + 1) * SOURCES + SLOPE + 1]] = r * r0 * xx;
    out[at + places[(SLOPE + 1) * SOURCES + JUMP]] = -r * (jumpX + unit * cosine * ty0);
    out[at + places[JUMP * SOURCES + SLOPE]] = r0 * (tx * yy - ty * xy - cc * tx);
    out[at + places[JUMP * SOURCES + SLOPE + 1]] = r0 * (ty * xx - tx * yx - unit * cosine * ty);
    out[at + places[JUMP * SOURCES + JUMP]] = tx * jumpY - ty * jumpX - ss * tx * tx0;
    // In torsion the one source is r^2 d(w / r), which a rigid twist lacks.
    const twist = (cc - ss) / 2;
    out[at + places[(SLOPE + 2) * SOURCES + SLOPE + 2]] = twist * r * r0;
    out[at + places[(SLOPE + 2) * SOURCES + JUMP + 2]] = -twist * r * tx0;
    out[at + places[(JUMP + 2) * SOURCES + SLOPE + 2]] = -twist * tx * r0;
    out[at + places[(JUMP + 2) * SOURCES + JUMP + 2]] = twist * tx * tx0;
    if (!hasForces) return;

    const { kappa } = this;
    const single = (-r * r0) / (4 * Math.PI * this.shear);
    out[at + places[FORCE * SOURCES + FORCE]] = single * (cosine - kappa * this.xx);
    out[at + places[FORCE * SOURCES + FORCE + 1]] = -single * kappa * this.xy;
    out[at + places[(FORCE + 1) * SOURCES + FORCE]] = -single * kappa * this.yx;
    out[at + places[(FORCE + 1) * SOURCES + FORCE + 1]] = single * (p0 - kappa * this.yy);
    out[at + places[(FORCE + 2) * SOURCES + FORCE + 2]] = single * cosine;
    this.onForces(encounter, true, at);
    this.onForces(encounter, false, at);
  }

  /** The work of the source's dislocations on the point's forces if it `isForced`, or else the other way round. */
  private onForces(encounter: Encounter, isForced: boolean, at: number): void {
    // The forces are at r and the dislocations at r0, and their entries lie `row` and `column` apart.
    const row = isForced ? SOURCES : 1;
    const column = isForced ? 1 : SOURCES;
    const r = isForced ? encounter.r : encounter.r0;
    const r0 = isForced ? encounter.r0 : encounter.r;
    const tx0 = isForced ? encounter.tx0 : encounter.tx;
    const ty0 = isForced ? encounter.ty0 : encounter.ty;
    const height = isForced ? encounter.height0 : encounter.height;
    const xy = isForced ? this.xy : this.yx;
    const yx = isForced ? this.yx : this.xy;
    const { out, places, cosine } = this;
    const { p0, q0, q1, q2 } = this.hoop;
    const unit = r / (4 * Math.PI);
    const bulk = 2 * this.kappa;
    const gxx = unit * (cosine - bulk * this.xx);
    const gxy = -unit * bulk * xy;
    const gyx = -unit * bulk * yx;
    const gyy = unit * (p0 - bulk * this.yy);
    const turning = unit * r0 * (height * (q0 - q1) - ty0 * r * (q1 - q2));
    const x = FORCE * row;
    const y = x + row;
    out[at + places[x + SLOPE * column]] = r0 * gxy;
    out[at + places[x + (SLOPE + 1) * column]] = -r0 * gxx;
    out[at + places[x + JUMP * column]] = tx0 * gxy - ty0 * gxx + turning;
    out[at + places[y + SLOPE * column]] = r0 * gyy;
    out[at + places[y + (SLOPE + 1) * column]] = -r0 * gyx;
    out[at + places[y + JUMP * column]] = tx0 * gyy - ty0 * gyx;
    out[at + places[y + (JUMP + 1) * column]] = unit * r0 * (height * q0 - ty0 * r * q1);
    out[at + places[y + row + (JUMP + 2) * column]] = turning - unit * cosine * ty0;
  }
}

/** Whether one source can do work on another. */
export function areCoupled(a: number, b: number): boolean {
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  if (a % 3 === 2 || b % 3 === 2) return a % 3 === b % 3 && !(low === SLOPE + 2 && high === FORCE + 2);
  return high !== JUMP + 1 || low === FORCE + 1;
}
