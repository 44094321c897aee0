// The field of a ring of dislocations and forces in an isotropic solid. x is the radius, y the axis and z the hoop.
//
// On a surface with the normal n, a jump w is a density of dislocations, alpha_kj = (n x grad)_k w_j, with the axial
// vector g_i = epsilon_ikj alpha_kj. With forces f, and R the distance, the displacement is Burgers's and Kelvin's,
//
//   4 pi u = integral of (f / mu - g) / R - grad grad R . (f / mu - 2 g) / (4 (1 - nu)) + w n . grad(1 / R).
//
// Round the ring, alpha = e_z (r dw) - dt (w_x e_z - w_z e_x) for a step dt along the meridian. So the jump itself is a
// source as well as its slope, and no kernel is worse than 1 / R. Torsion, along z, is apart from the rest.

import type { Medium } from "../material/medium.js";
import { Hoop, RingSight } from "./hoop.js";

/** Where the three components of each kind of source start: the step in the jump, the force, and the jump. */
export const SLOPE = 0;
export const FORCE = 3;
export const JUMP = 6;
export const SOURCES = 9;

/** How a point sees a source. */
export class Sight extends RingSight {
  /** The source's tangent, by which its jump is weighted. */
  tx0 = 0;
  ty0 = 0;
  /** (dx, dy) across that tangent, which a caller may know to more digits than they give. */
  height0 = 0;
}

/** Each method takes the sight that `look` was last given. */
export class RingKernel {
  protected readonly hoop = new Hoop();
  protected readonly shear: number;
  private readonly lame: number;
  /** 1 / (4 (1 - nu)). */
  protected readonly kappa: number;
  /** The hoop integrals of cos(phi) / R, and of grad grad R between the point's axes and the source's. */
  protected cosine = 0;
  protected xx = 0;
  protected xy = 0;
  protected yx = 0;
  protected yy = 0;

  constructor({ modulus, stiffness }: Medium) {
    this.shear = modulus;
    this.lame = stiffness[0][1];
    this.kappa = (this.lame + modulus) / (2 * (this.lame + 2 * modulus));
  }

  look(sight: Sight, forStress: boolean): void {
    const { hoop } = this;
    const { dx, dy, r, r0 } = sight;
    hoop.evaluate(sight, forStress);
    this.cosine = hoop.p0 - hoop.p1;
    this.xx = this.cosine - dx * dx * (hoop.q0 - hoop.q1) + r * r0 * hoop.q2;
    this.xy = -dy * (dx * hoop.q0 + r0 * hoop.q1);
    this.yx = -dy * (dx * hoop.q0 - r * hoop.q1);
    this.yy = hoop.p0 - dy * dy * hoop.q0;
  }

  /** Adds the displacement to out[0..2]. The forces among the `sources` are per radian. */
  addDisplacement({ r, r0, tx0, ty0, height0 }: Sight, sources: Float64Array, out: Float64Array): void {
    const { p0, q0, q1, q2 } = this.hoop;
    const { shear, kappa, cosine } = this;
    const gx = -ty0 * sources[JUMP] - r0 * sources[SLOPE + 1];
    const gy = tx0 * sources[JUMP] + r0 * sources[SLOPE];
    const fx = sources[FORCE] / shear;
    const fy = sources[FORCE + 1] / shear;
    const hx = kappa * (fx - 2 * gx);
    const hy = kappa * (fy - 2 * gy);
    const turning = r0 * (height0 * (q0 - q1) - ty0 * r * (q1 - q2));
    const steady = r0 * (height0 * q0 - ty0 * r * q1);
    const hz = sources[FORCE + 2] / shear + ty0 * sources[JUMP + 2];
    out[0] += (cosine * (fx - gx) - this.xx * hx - this.xy * hy - turning * sources[JUMP]) / (4 * Math.PI);
    out[1] += (p0 * (fy - gy) - this.yx * hx - this.yy * hy - steady * sources[JUMP + 1]) / (4 * Math.PI);
    out[2] += (cosine * hz - turning * sources[JUMP + 2]) / (4 * Math.PI);
  }

  /**
   * Adds the stress to out[0..5], in Voigt's order. The gradient of the last term of u is Biot and Savart's integral of
   * alpha. The hoop strain is taken as du_z/dz, so nothing is divided by r.
   */
  addStress({ dx, dy, r, r0, tx0, ty0 }: Sight, sources: Float64Array, out: Float64Array): void {
    const { q0, q1, q2, s0, s1, s2, s3 } = this.hoop;
    const { shear, kappa } = this;
    // Integrals over R^3, with c and s the cosine and the sine of phi, and X and X0 the parts of R along each radius.
    const c = q0 - q1;
    const ss = 2 * q1 - q2;
    const cc = q0 - ss;
    const X = dx * q0 + r0 * q1;
    const cX = dx * c + r0 * (q1 - q2);
    const X0 = dx * q0 - r * q1;
    const cX0 = dx * c - r * (q1 - q2);

    const ax = r0 * sources[SLOPE];
    const ay = r0 * sources[SLOPE + 1];
    const px = tx0 * sources[JUMP];
    const py = ty0 * sources[JUMP];
    const fx = sources[FORCE] / shear;
    const fy = sources[FORCE + 1] / shear;
    const hx = kappa * (fx + 2 * (py + ay));
    const hy = kappa * (fy - 2 * (px + ax));
    // What multiplies R_j / R^3 in du_i/dx_j, and then the integrals of (R . h) / R^3 and (R . h) u^k / R^5.
    const ex = 2 * hx - fx - py - ay;
    const ey = 2 * hy - fy + px + ax;
    const along = dx * hx + dy * hy;
    const spread = along * q0 - r * hx * q1;
    const h0 = 3 * (along * s0 - r * hx * s1);
    const h1 = 3 * (along * s1 - r * hx * s2);
    const h2 = 3 * (along * s2 - r * hx * s3);

    const xx = ex * cX + spread - dx * (dx * h0 + 2 * r0 * h1) - r0 * r0 * h2 + ax * dy * cc + (dy * px + r0 * py) * ss;
    const yy = ey * dy * q0 + spread - dy * dy * h0 - ay * X0;
    const zz = -ex * r0 * ss + spread - r0 * r0 * (2 * h1 - h2) + ax * dy * ss - py * cX + dy * px * cc;
    const xy = ex * dy * c + ey * X - 2 * dy * (dx * h0 + r0 * h1) + ay * dy * c - ax * cX0 - r * px * ss;

    const az = r0 * sources[SLOPE + 2];
    const qx = tx0 * sources[JUMP + 2];
    const fz = sources[FORCE + 2] / shear;
    const unit = shear / (4 * Math.PI);
    const mean = (this.lame / shear) * (xx + yy + zz);
    out[0] += unit * (mean + 2 * xx);
    out[1] += unit * (mean + 2 * yy);
    out[2] += unit * (mean + 2 * zz);
    out[3] -= unit * (az * cX0 + r * qx * ss + (fz + ty0 * sources[JUMP + 2]) * dy * c);
    out[4] += unit * (dy * (cc - ss) * (az - qx) - fz * (cX + r0 * ss));
    out[5] += unit * xy;
  }
}
