// Which way a tip in an isotropic solid turns, and the K that it has just after.

import { horner } from "../numerics/polynomial.js";
import { evenGrid, signChanges } from "../numerics/roots.js";
import { hoopAngle } from "../tip-results.js";
import type { Apex, Modes } from "./apex.js";
import type { Direction } from "./plan.js";

const { PI } = Math;

// Amestoy and Leblond's series for a vanishing kink of angle m pi, in powers of m^2. F12 and F21 have a factor m too.
// prettier-ignore
const [F11, F12, F21, F22] = [
  [1, -3 * PI ** 2 / 8, PI ** 2 - 5 * PI ** 4 / 128, PI ** 2 / 9 - 11 * PI ** 4 / 72 + 119 * PI ** 6 / 15360,
    5.0779, -2.88312, -0.0925, 2.996, -4.059],
  [-3 * PI / 2, 10 * PI / 3 + PI ** 3 / 16, -2 * PI - 133 * PI ** 3 / 180 + 59 * PI ** 5 / 1280,
    12.313906, -7.32433, 1.5793, 4.0216, -6.915],
  [PI / 2, -4 * PI / 3 - PI ** 3 / 48, -2 * PI / 3 + 13 * PI ** 3 / 30 - 59 * PI ** 5 / 3840,
    -6.176023, 4.44112, -1.534, -2.07, 4.684],
  [1, -4 - 3 * PI ** 2 / 8, 8 / 3 + 29 * PI ** 2 / 18 - 5 * PI ** 4 / 128,
    -32 / 15 - 4 * PI ** 2 / 9 - 1159 * PI ** 4 / 7200 + 119 * PI ** 6 / 15360, 10.58254, -4.78511, -1.8804, 7.28, -7.591],
];

/** No rule turns further than this. */
export const WIDEST = 0.6 * PI;

/** `tearing` is the energy that K_III releases, over that of an equal K_I. */
export function isotropicApex(direction: Direction, kappa: number, tearing: number): Apex {
  return {
    angle: (K) => kinkAngle(direction, K, kappa),
    kink: (angle) => ({
      after: (K) => kinked(K, angle),
      opening: ([KI]) => KI,
      pull: ([KI, KII, KIII]) => [KI, KII, tearing * KIII],
    }),
    hasRival: () => false,
  };
}

/** The K at the end of a vanishing kink. */
export function kinked([KI, KII, KIII]: Modes, angle: number): Modes {
  const m = angle / PI;
  const [f11, f12, f21, f22] = [F11, F12, F21, F22].map((series) => horner(series, m * m));
  return [f11 * KI + m * f12 * KII, m * f21 * KI + f22 * KII, ((1 - m) / (1 + m)) ** (m / 2) * KIII];
}

/** For a tip that is not shut. `kappa` is Kolosov's constant, which must be below 3. */
export function kinkAngle(direction: Direction, K: Modes, kappa: number): number {
  const [KI, KII] = [Math.max(K[0], 0), K[1]];
  if (direction === "straight" || KII === 0) return 0;
  if (direction === "max_hoop_stress") return hoopAngle(KI, KII);
  const energyRelease = (angle: number): number => Math.hypot(...kinked([KI, KII, 0], angle));
  // Sih's factor of the strain energy density, with its sign turned.
  const slack = (angle: number): number => {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const shear = (kappa + 1) * (1 - c) + (1 + c) * (3 * c - 1);
    return -((1 + c) * (kappa - c) * KI ** 2 + 2 * s * (2 * c - kappa + 1) * KI * KII + shear * KII ** 2);
  };
  return firstPeak(direction === "max_energy_release" ? energyRelease : slack, -Math.sign(KII) * WIDEST);
}

/** The first maximum on the way from 0 to `limit`. */
function firstPeak(f: (angle: number) => number, limit: number): number {
  const rise = (t: number): number => f(limit * (t + 1e-5)) - f(limit * (t - 1e-5));
  const grid = evenGrid(24);
  const falls = (t: number): boolean => rise(t + 1e-3) < 0;
  return limit * (signChanges(rise, grid).find(falls) ?? 0);
}
