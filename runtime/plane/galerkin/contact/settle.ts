// Finds the state of every node by an active-set method, which is Newton's method on the laws of coulomb.ts.

import { refuse } from "../../../notices.js";
import { total } from "../../../numerics/arrays.js";
import { randomSequence } from "../../../numerics/random.js";
import type { Model } from "../../model.js";
import { CORNER } from "../basis.js";
import type { Compliance } from "./compliance.js";
import { constraintsOf, OPEN, type State, verdictOn } from "./coulomb.js";
import { Grip } from "./grip.js";
import type { Node } from "./nodes.js";

/** A misfit below this share of the forces on a crack is rounding. */
const SLACK = 1e-12;
/** How much the nodes of a kink or a junction yield, unless they jam. */
const SOFTNESS = 1e-8;
/** Each step factors a dense matrix over the unknown forces. Its size, and the sum of the cubes of the sizes, are limited. */
const MAX_FORCES = 4000;
const MAX_WORK = 8 * MAX_FORCES ** 3;
const MAX_STEPS = 300;
/** After this many steps without fewer faults, only some are mended, at random, which breaks a cycle. */
const PATIENCE = 3;
const DETOURS = [undefined, "slip", "stick"] as const;

/** Forces and jumps that obey the laws at every node. */
export interface Settled {
  readonly grip: Grip;
  readonly forces: Float64Array;
  readonly jumps: Float64Array;
}

/** The states of an earlier solution, from which the next one starts. */
export interface Guess {
  readonly nodes: readonly Pick<Node, "crack" | "along">[];
  readonly states: readonly State[];
}

/** `open` holds the jumps without contact. It refuses if no states are found. */
export function settle(
  { run, nominalStress }: Model,
  compliance: Compliance,
  open: Float64Array,
  guess?: Guess,
): Settled {
  const { nodes, components } = compliance;
  const scales = forceScales(compliance, open, nominalStress);
  let states = statesFrom(nodes, guess);
  let softness = SOFTNESS;
  let cornerSlack = SLACK;
  const random = randomSequence();
  for (let step = 0, fewest = Infinity, bestStep = 0, work = 0; step < MAX_STEPS && work < MAX_WORK; step++) {
    const size = total(nodes.keys(), (i) => constraintsOf(states[i], nodes[i].friction, components).length);
    if (size > MAX_FORCES) refuse("contact-too-large", run.at, size, MAX_FORCES);
    work += size ** 3;
    const grip = new Grip(compliance, states, softness);
    const forces = grip.forcesAgainst(open);
    if (!forces.every(Number.isFinite)) break;
    const jumps = grip.jumpsUnder(open, forces);
    const isStalled = step - bestStep > PATIENCE;
    const detour = isStalled ? DETOURS[Math.floor(random() * DETOURS.length)] : undefined;
    const faults = nodes.flatMap(({ friction, before }, i) => {
      const { misfit, next } = verdictOn(states[i], friction, grip.at(i, forces), grip.at(i, jumps), detour);
      const slack = before.element.basis === CORNER ? cornerSlack : SLACK;
      return misfit > slack * scales[i] ? [{ i, misfit, next }] : [];
    });
    if (faults.length === 0) return { grip, forces, jumps };

    const changes = faults.filter(({ i, next }) => next.kind !== states[i].kind);
    if (changes.length < fewest) [fewest, bestStep] = [changes.length, step];
    const chosen = changes[Math.floor(random() * changes.length)];
    const waiting = new Set(isStalled ? changes.filter((one) => one !== chosen && random() < 0.5) : []);
    // Arms that meet at a sharp angle can wedge each other. To ease the nodes there costs less than the corner's own error.
    if (step - bestStep > 3 * PATIENCE) {
      if (faults.some(({ i }) => nodes[i].isShared)) softness = Math.min(4 * softness, 1);
      cornerSlack = Math.max(Math.min(2 * cornerSlack, 1e-3 * run.solve.tolerance), SLACK);
    }
    states = [...states];
    for (const fault of faults) if (!waiting.has(fault)) states[fault.i] = fault.next;
  }
  refuse("contact-unsettled", run.at);
}

/** For each node, the size of the forces on its crack. */
function forceScales({ nodes, components }: Compliance, open: Float64Array, stress: number): number[] {
  const scales = new Map<string, number>();
  open.forEach((jump, index) => {
    const { crack, crackLength } = nodes[Math.floor(index / components)];
    scales.set(crack, Math.max(scales.get(crack) ?? stress * crackLength, Math.abs(jump)));
  });
  return nodes.map(({ crack }) => scales.get(crack) ?? 0);
}

/** Each node takes the state of the nearest one of the guess. Both lists run along the cracks in the same order. */
function statesFrom(nodes: readonly Node[], guess?: Guess): State[] {
  if (!guess) return nodes.map(() => OPEN);
  let k = 0;
  return nodes.map(({ crack, along }) => {
    while (guess.nodes[k].crack !== crack) k++;
    while (guess.nodes.at(k + 1)?.crack === crack && guess.nodes[k].along + guess.nodes[k + 1].along < 2 * along) k++;
    return guess.states[k];
  });
}
