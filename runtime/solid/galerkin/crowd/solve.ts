// Solves many buried ellipses by their series, with elements for the rest of the solid, and refines both.

import { refuse } from "../../../notices.js";
import { clamp, total } from "../../../numerics/arrays.js";
import type { Watcher } from "../../../solution.js";
import { fociFor, imageOf } from "../../ellipse/guests.js";
import { modesUpTo } from "../../ellipse/harmonics.js";
import { sizingOf } from "../../mesh/sizing.js";
import { MAX_DENSE } from "../../limits.js";
import type { Crowd, Model } from "../../model.js";
import type { SolidQuery } from "../../solution.js";
import { solved } from "../equations.js";
import { Image } from "../image.js";
import { Kernels } from "../kernels.js";
import { GalerkinSolid } from "../solution.js";
import { digitsAt, firstOrderOf, HIGHEST_ORDER, kernelsFor, REFINING_UNKNOWNS } from "../solve.js";
import { type Space, spaceOf } from "../space.js";
import { CrowdSolution } from "./solution.js";
import { CrowdSystem, LEVELS } from "./system.js";

const HIGHEST_DEGREE = 18;
const MAX_PASSES = 5;
/** The accuracy of the couplings over the tolerance, and the finest, which their single precision allows. */
const [OF_TOLERANCE, FINEST] = [0.03, 1e-7];
/** What the couplings leave of K, over their accuracy, with a margin. */
const LEFT = 4;
/** Entries between guests and the host. So many take 2 GB. */
const MOST_COUPLED = 5e8;

/** Nothing if the host is too large to be dense. */
export function solveCrowd(
  model: Model,
  { guests, host }: Crowd,
  queries: readonly SolidQuery[],
  watcher?: Watcher,
): CrowdSolution | undefined {
  const { run } = model;
  const { tolerance } = run.solve;
  const accuracy = clamp(OF_TOLERANCE * tolerance, FINEST, 1e-3);
  const foci = host
    ? [...host.foci, ...guests.flatMap((guest) => fociFor(guest, host.domain.skeleton, tolerance))]
    : [];
  const [mesh, sizing] = [host?.meshWith(foci, 1), sizingOf(foci, 1)];
  // Where elements are much larger than a guest is deep, no order shows what they miss.
  const unseen = guests.map((guest) => {
    const { share, depth } = host ? imageOf(guest, host.domain.skeleton) : { share: 0, depth: 1 };
    return (order: number): number =>
      share * Math.min((sizing(guest.centre) + depth) / (3 * order * depth), 1) ** order;
  });
  const own = queries.filter((query) => "crack" in query && host?.run.cracks.some(({ name }) => name === query.crack));

  const pass = (number: number, degrees: readonly number[], space?: Space): CrowdSolution => {
    const size = (space?.size ?? 0) + model.components * total(degrees, modesUpTo);
    const onWork = (stage: string, share: number): void => watcher?.({ pass: number, unknowns: size, stage, share });
    if (!host || !space) {
      const kernels = new Kernels(model.bulk, accuracy);
      const system = new CrowdSystem(
        model,
        guests,
        degrees,
        undefined,
        new Image({ elements: [], components: model.components, order: 0, size: 0, length: 0 }, kernels, 0),
        accuracy,
        onWork,
      );
      if (!system.solve()) refuse("ill-conditioned", run.at);
      return new CrowdSolution(
        model,
        system,
        guests.map(() => LEFT * accuracy + 3 * kernels.error),
      );
    }
    const { kernels, floorOf } = kernelsFor(host, space);
    const image = new Image(space, kernels, digitsAt(space.order));
    const system = new CrowdSystem(model, guests, degrees, { model: host, space }, image, accuracy, onWork);
    const [levels] =
      solved([host], space, image, onWork, [], (factored) => system.solve(factored)) ??
      refuse("ill-conditioned", run.at);
    const floor = floorOf() + LEFT * accuracy;
    return new CrowdSolution(
      model,
      system,
      unseen.map((at) => floor + at(space.order)),
      new GalerkinSolid(host, { space, image, levels, floor }, own),
    );
  };

  const spaceAt = (order: number): Space | undefined => host && mesh && spaceOf([host], mesh, order);
  let degrees = guests.map(({ degree, rate }) => {
    const needed = Math.log(0.1 / tolerance) / rate;
    return clamp(Math.max(Math.ceil(needed) + 2, degree + LEVELS), LEVELS, HIGHEST_DEGREE);
  });
  let space = spaceAt(firstOrderOf(tolerance));
  while (space && space.size > REFINING_UNKNOWNS && space.order > LEVELS) space = spaceAt(space.order - 1);
  const limit = Math.min(MAX_DENSE, MOST_COUPLED / (6 * model.components * guests.length));
  if (space && space.size > limit) return undefined;
  let best = pass(1, degrees, space);
  for (let number = 2; number <= MAX_PASSES && best.error > tolerance; number++) {
    const raised = degrees.map((degree, k) =>
      best.tails[k] > tolerance / 3 ? Math.min(degree + 3, HIGHEST_DEGREE) : degree,
    );
    const higher = space && space.order < HIGHEST_ORDER ? spaceAt(space.order + 1) : undefined;
    const isHigher = higher !== undefined && higher.size <= Math.min(REFINING_UNKNOWNS, limit);
    if (!isHigher && raised.every((degree, k) => degree === degrees[k])) break;
    [degrees, space] = [raised, isHigher ? higher : space];
    const next = pass(number, degrees, space);
    if (!(next.error < best.error)) break;
    best = next;
  }
  return best;
}
