// Solves, estimates the error, and refines until the tolerance is met.

import { lengthOf } from "../../geometry/curve.js";
import { coordinateError } from "../../geometry/domain.js";
import { roundingOf } from "../../material/stroh.js";
import { attempt, refuse } from "../../notices.js";
import { clamp, largest, smallest } from "../../numerics/arrays.js";
import type { SolveOptions } from "../../plan.js";
import type { Probe, Solution, Watcher } from "../../solution.js";
import { Kernel } from "../kernel.js";
import { frictionOn, type Model } from "../model.js";
import { buildSpace } from "./build-space.js";
import { CompressedLadder } from "./compressed/ladder.js";
import { ContactLadder } from "./contact/ladder.js";
import { nextContactTrial } from "./contact/refine.js";
import type { Guess } from "./contact/settle.js";
import { ContactSolution } from "./contact/solution.js";
import { DenseLadder } from "./dense-ladder.js";
import { withWarmth } from "./heat/warmth.js";
import type { SharedFactors } from "./kept-factors.js";
import { DEPTH, type Ladder } from "./ladder.js";
import { Mesher } from "./mesh.js";
import { badness, nextTrial, type Trial } from "./refine.js";
import { FINEST_QUADRATURE, Quadrature } from "./rules.js";
import { GalerkinSolution } from "./solution.js";
import { MAX_COMPRESSED, MAX_UNKNOWNS, storageOf, THRESHOLDS, type Thresholds } from "./storage.js";

/** Only K is worth a system larger than this; other results settle for the error that they have. */
const PROBE_UNKNOWNS = 6000;
const MAX_PASSES = 14;
const [FEW_SIDES, MANY_TIPS] = [12, 400];
/** Refinement is given up after this many passes without a gain, and two more with contact, whose errors are erratic. */
const PATIENCE = 3;

interface Options {
  readonly thresholds?: Thresholds;
  readonly factors?: SharedFactors;
}

export function solveGalerkin(
  model: Model,
  probes: readonly Probe[],
  watcher?: Watcher,
  { thresholds = THRESHOLDS, factors }: Options = {},
): Solution {
  const { domain, medium, run } = model;
  const { tolerance, order: fixedOrder, elements } = run.solve;
  const isFixed = fixedOrder !== undefined || elements !== undefined;
  const hasContact = domain.sides.some((side) => frictionOn(model, side) !== undefined);
  const mayCompress = !hasContact && !domain.axis && !model.heat && run.solve.extraction === "opening";
  const firstOrder = fixedOrder ?? startingOrder(model, hasContact, mayCompress);
  // Every side has at least two orders' worth of modes, which is known long before the mesh is.
  const fewest = domain.sides.length * (2 * firstOrder - 1) * medium.axes.length;
  const limit = mayCompress ? MAX_COMPRESSED : MAX_UNKNOWNS;
  if (fewest > limit) refuse("too-large", run.at, fewest, limit);

  const points = probes.flatMap((probe) => (probe.of === "T" ? [] : [probe.point]));
  const mesher = new Mesher(model, Math.max(firstOrder, DEPTH + 1), points);
  const isotropic = medium.isIsotropic ? new Kernel(model, 8 * domain.size) : undefined;
  const floor = inputError(model, mesher);
  // A fixed order is judged against a solution some orders higher, of which it is a leading block.
  const below = fixedOrder === undefined ? 0 : DEPTH + 1;

  let trial: Trial | undefined = {
    cells: mesher.mesh(),
    order: firstOrder,
    accuracy: isFixed ? FINEST_QUADRATURE : firstAccuracy(model),
  };
  let guess: Guess | undefined;
  let best: GalerkinSolution | undefined;
  for (let pass = 0, bestPass = 0; trial && pass < MAX_PASSES; pass++) {
    const { cells, order, accuracy }: Trial = trial;
    const space = buildSpace(model, cells, order + below, Math.max(below, DEPTH), accuracy);
    const isMet = best !== undefined && best.error <= tolerance && domain.tips.length > 0;
    const [size] = space.counts;
    if (size > limit) return best ?? refuse("too-large", run.at, size, limit);
    const { patches, weight } = mayCompress ? storageOf(model, space, thresholds) : { weight: size };
    if (weight > (isMet ? PROBE_UNKNOWNS / (hasContact ? 2 : 1) : MAX_UNKNOWNS))
      return best ?? refuse("too-large", run.at, Math.round(weight), MAX_UNKNOWNS);

    const roughness = accuracy / 10 + Number.EPSILON + roundingOf(medium) / 4;
    const kernel = isotropic ?? new Kernel(model, 8 * domain.size, accuracy);
    const setting = withWarmth({ model, space, kernel, quadrature: new Quadrature(accuracy) });
    const onWork = (stage: string, share: number): void =>
      watcher?.({ pass: pass + 1, unknowns: space.counts[0], stage, share });
    const climb = (): Ladder => {
      if (hasContact) return new ContactLadder(setting, below, roughness, onWork, guess);
      const compressed = patches && new CompressedLadder(setting, patches, below, roughness, onWork, factors);
      return compressed && (compressed.isSound || size > MAX_UNKNOWNS)
        ? compressed
        : new DenseLadder(setting, below, roughness, onWork, factors);
    };
    // If a finer pass is refused, the best so far stands with the error that it has.
    const ladder = best && hasContact ? attempt([], climb) : climb();
    if (!ladder) break;
    if (!ladder.isSound) {
      trial = accuracy > FINEST_QUADRATURE ? { cells, order, accuracy: FINEST_QUADRATURE } : undefined;
      continue;
    }
    const contact = ladder instanceof ContactLadder ? ladder : undefined;
    guess = contact?.guess;
    const solution = contact
      ? new ContactSolution(contact, probes, floor)
      : new GalerkinSolution(ladder, probes, floor);
    if (!best || badness(solution, tolerance) < badness(best, tolerance)) [best, bestPass] = [solution, pass];
    if (isFixed || pass - bestPass >= PATIENCE + (hasContact ? 2 : 0)) break;
    trial =
      solution instanceof ContactSolution
        ? nextContactTrial(trial, solution, mesher, tolerance, firstOrder)
        : nextTrial(trial, solution, mesher, tolerance, firstOrder);
  }
  return best ?? refuse("ill-conditioned", run.at);
}

/** `firstOrderOf`, or more where that saves a pass. */
function startingOrder({ domain, run }: Model, hasContact: boolean, mayCompress: boolean): number {
  const order = firstOrderOf(run.solve);
  // With contact a pass costs more, and one whose lowest order is 1 is nearly always wasted.
  if (hasContact) return Math.max(order, DEPTH + 2);
  // A few rings cost much the same at any order.
  if (domain.axis && domain.sides.length <= FEW_SIDES) return order + 1;
  // Among many tips, the estimate of some is poor by chance.
  return mayCompress && domain.tips.length > MANY_TIPS ? order + 1 : order;
}

/** An isotropic solid has so few harmonics that none is worth leaving out. */
export function kernelOf(model: Model, radius: number, accuracy: number): Kernel {
  return new Kernel(model, radius, model.medium.isIsotropic ? 0 : accuracy);
}

/** The order that meets the tolerance on the first mesh of most problems. */
export function firstOrderOf({ order, tolerance }: SolveOptions): number {
  return order ?? Math.max(DEPTH + 1, Math.round(1.5 - 0.9 * Math.log10(tolerance)));
}

/** The length of the shortest side that ends in a tip. */
function shortestTipSide({ domain, wedges }: Model): number {
  return smallest(domain.tips, ({ vertex }) => lengthOf(wedges[vertex][0].first.curve));
}

/** A small crack takes its K from small differences of the large displacements round it, so it needs finer quadrature. */
export function firstAccuracy(model: Model): number {
  const longest = largest(model.domain.sides, ({ curve }) => lengthOf(curve));
  const contrast = Math.min(shortestTipSide(model) / longest, 1);
  return clamp(1e-3 * model.run.solve.tolerance * contrast, FINEST_QUADRATURE, 1e-7);
}

/** The relative error of K that the rounding of the coordinates leaves, through the smallest crack or ligament. */
function inputError(model: Model, mesher: Mesher): number {
  const ligament = smallest(model.domain.tips, ({ vertex }) => mesher.clearanceOf(vertex));
  return 1e-13 + coordinateError(model.domain) / Math.min(shortestTipSide(model), ligament);
}
