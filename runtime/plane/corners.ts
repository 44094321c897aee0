// How the solution behaves at a vertex.

import { curvatureAt, velocityAt } from "../geometry/curve.js";
import { isCrack } from "../geometry/domain.js";
import { cross, distance, left, norm, type Point, right } from "../geometry/vector.js";
import { ANGLE_TOLERANCE, directionOf, isAngle, type Ray, type Wedge } from "../geometry/wedges.js";
import { AXES, axisVector, padded, tractionOf, VOIGT } from "../material/medium.js";
import { inner } from "../numerics/arrays.js";
import { loadedSide, type Model } from "./model.js";
import { implied, justInside, type Prescribed, prescribedAt } from "./restraints.js";
import { extension } from "./rigid.js";
import { stateAt } from "./tractions.js";

/** Below this exponent a corner needs special elements, and its stress is not taken as a limit. */
export const SMOOTH_EXPONENT = 1.6;

function restraintsAt(model: Model, { side, t }: Ray): Prescribed[] {
  return loadedSide(model, side).restraints.map((restraint) => prescribedAt(restraint, side, t));
}

/** The traction on the outward normal of each face of a wedge, at its vertex. */
function faceTractions(model: Model, { first, second }: Wedge): number[][] {
  return [first, second].map((ray, face) => {
    const traction = loadedSide(model, ray.side).traction?.(justInside(ray, model.domain), ray.t) ?? padded([]);
    return ray.t === face ? traction : traction.map((component) => -component);
  });
}

/**
 * A cautious guess at the exponent of the displacement r^exponent in a wedge, from its angle and supports. It only
 * steers the first mesh; refinement and the error estimate do not rely on it.
 */
export function exponentOf(model: Model, wedge: Wedge): number {
  const [a, b] = [restraintsAt(model, wedge.first), restraintsAt(model, wedge.second)];
  // Where a crack turns permeable, a potential has a tip.
  const [own, other] = [wedge.first, wedge.second].map(({ side }) => loadedSide(model, side).continuous.join());
  if (own !== other && isCrack(wedge.first.side) && isCrack(wedge.second.side)) return 0.5;
  const isFreeOrClamped = (fixed: Prescribed[]): boolean => fixed.length % model.medium.axes.length === 0;
  const isAlike = a.length === b.length && a.every(({ direction }) => implied(b, direction) !== undefined);
  if (isAlike && isAngle(wedge, Math.PI)) {
    const [first, second] = [wedge.first, wedge.second].map(({ curve }) => curvatureAt(curve, 0));
    const jump = distance(first, second) * norm(velocityAt(wedge.first.curve, 0));
    return jump < 1e-9 ? Infinity : 2;
  }
  if (isAlike && isFreeOrClamped(a))
    return wedge.angle > Math.PI ? Math.max(3 - (2 * wedge.angle) / Math.PI, 0.5) : Math.PI / wedge.angle;
  if (!model.medium.isIsotropic) return Math.min(0.5, Math.PI / (2 * wedge.angle));
  // In an isotropic solid a frictionless roller is a mirror, which doubles a right angle into a smooth edge.
  const isMirror = (ray: Ray, fixed: Prescribed[]): boolean => {
    const along = directionOf(ray);
    return implied(fixed, padded(left(along))) !== undefined && implied(fixed, padded(along)) === undefined;
  };
  const hasMirror = isMirror(wedge.first, a) || isMirror(wedge.second, b) || !model.medium.axes.includes(0);
  if (hasMirror && isAngle(wedge, Math.PI / 2)) return 2;
  if (isMirror(wedge.first, a) && isMirror(wedge.second, b) && wedge.angle < Math.PI / 2)
    return Math.PI / wedge.angle - 1;
  return Math.min(0.5, Math.PI / (2 * wedge.angle));
}

function isUnrestrained(model: Model, { first, second }: Wedge): boolean {
  return restraintsAt(model, first).length + restraintsAt(model, second).length === 0;
}

/** Whether a wedge lies on the axis of a solid of revolution, between a side and its mirror image. */
export function isApex({ first, second }: Wedge): boolean {
  return first.isImage ?? second.isImage ?? false;
}

/** Whether a wedge is an unrestrained corner of less than 180 degrees, whose loads alone fix its stress. */
export function isFreeCorner(model: Model, wedge: Wedge): boolean {
  return (
    !isApex(wedge) &&
    isUnrestrained(model, wedge) &&
    wedge.angle > ANGLE_TOLERANCE &&
    wedge.angle < Math.PI - ANGLE_TOLERANCE
  );
}

/** What one face of a wedge prescribes at the vertex, as conditions on [du/dx, du/dy] in x, y and z. */
function gradientConditions(model: Model, ray: Ray, normal: Point, load: readonly number[]): Prescribed[] {
  const { medium, domain, remote } = model;
  const along = directionOf(ray);
  const fixed = restraintsAt(model, ray);
  const slopes = loadedSide(model, ray.side).restraints.map((restraint, k) => {
    const step = ray.t === 0 ? 1e-5 : -1e-5;
    const [g0, g1, g2] = [0, 1, 2].map(
      (j) => prescribedAt(restraint, ray.side, justInside(ray, domain) + j * step).value,
    );
    const slope = (4 * g1 - 3 * g0 - g2) / (2 * Math.abs(step) * norm(velocityAt(ray.curve, 0)));
    // A rigid twist about the axis strains nothing.
    const value = domain.axis && restraint.component === "uz" ? slope - (along[0] * g0) / ray.curve.from[0] : slope;
    return { direction: along.flatMap((share) => fixed[k].direction.map((x) => x * share)), value };
  });
  const background = tractionOf(stateAt(remote, ray.curve.from), normal);
  const free = extension(
    extension(
      [],
      fixed.map(({ direction }) => direction),
    ),
    medium.axes.map(axisVector),
  );
  const tractions = free.map((direction) => {
    // Column VOIGT[j][l] of the stiffness is the stress that du_j/dx_l causes.
    const weight = (j: number, l: number): number =>
      inner(direction, tractionOf(medium.stiffness[VOIGT[j][l]], normal)) / medium.modulus;
    const value = (inner(direction, load) + inner(direction, background)) / medium.modulus;
    return { direction: [0, 1].flatMap((l) => AXES.map((j) => weight(j, l))), value };
  });
  return [...slopes, ...tractions];
}

/** Whether the loads and supports on the two faces of a wedge fit one strain at its vertex. If not, it has no stress. */
export function hasMatchingData(model: Model, wedge: Wedge): boolean {
  const { first, second } = wedge;
  const loads = faceTractions(model, wedge);
  // Only a flat surface is smooth on the axis, and no shear on it has a direction there.
  if (isApex(wedge))
    return isAngle(wedge, Math.PI) && Math.hypot(loads[0][0], loads[0][2]) <= 1e-6 * model.nominalStress;
  const conditions = [
    ...gradientConditions(model, first, right(directionOf(first)), loads[0]),
    ...gradientConditions(model, second, left(directionOf(second)), loads[1]),
  ];
  const allowed = (1e-6 * model.nominalStress) / model.medium.modulus;
  return conditions.every(
    ({ direction, value }, k) => Math.abs((implied(conditions.slice(0, k), direction) ?? value) - value) <= allowed,
  );
}

/** The state that matching loads fix at a free corner, with 0 in the rows that follow from the others. */
export function cornerStress(model: Model, wedge: Wedge): number[] {
  const [s, t] = faceTractions(model, wedge);
  const [m, n] = [right(directionOf(wedge.first)), left(directionOf(wedge.second))];
  // Row i of the stress solves row . m = s_i and row . n = t_i.
  const [x, y, z, D, B] = s.map((_, i) => [
    (s[i] * n[1] - t[i] * m[1]) / cross(m, n),
    (t[i] * m[0] - s[i] * n[0]) / cross(m, n),
  ]);
  return [x[0], y[1], 0, z[1], z[0], x[1], ...D, 0, ...B, 0];
}
