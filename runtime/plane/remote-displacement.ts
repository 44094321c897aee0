import type { Point } from "../geometry/vector.js";
import { strainOf } from "../material/stroh.js";
import { refuse } from "../notices.js";
import { largest } from "../numerics/arrays.js";
import type { Model } from "./model.js";
import { linearState } from "./remote.js";

/** The displacement in x, y and z that the remote state alone gives, with none and no turn at the origin. */
export function remoteDisplacement({ remote, domain, medium }: Model): (point: Point) => number[] {
  if (remote.length === 0) return () => [0, 0, 0];
  const state = linearState(remote, domain) ?? refuse("remote-displacement", remote[0].at);
  const strains = [state.origin, state.alongX, state.alongY].map((stress) => strainOf(medium, stress));
  // Each strain as [value, d/dx, d/dy].
  const [xx, yy, , yz, xz, xy] = strains[0].map((_, i) => strains.map((strain) => strain[i]));
  // Shear along z that curls, as in torsion, has no displacement in a plane problem.
  if (Math.abs(xz[2] - yz[1]) * domain.size > 1e-10 * (largest(strains[0], Math.abs) + Math.abs(xz[2]) * domain.size)) {
    refuse("remote-displacement", remote[0].at);
  }
  return ([x, y]) => [
    x * (xx[0] + (xx[1] * x) / 2 + xx[2] * y) + (y * (xy[0] + (xy[2] - yy[1]) * y)) / 2,
    y * (yy[0] + (yy[2] * y) / 2 + yy[1] * x) + (x * (xy[0] + (xy[1] - xx[2]) * x)) / 2,
    x * (xz[0] + (xz[1] * x) / 2 + xz[2] * y) + y * (yz[0] + (yz[2] * y) / 2),
  ];
}
