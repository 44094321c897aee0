// Every error and warning of the runtime, declared once under its code.

import { AXISYMMETRIC_WORDINGS } from "./axisymmetric/wordings.js";
import { CREEP_WORDINGS } from "./creep/wordings.js";
import { DYNAMIC_WORDINGS } from "./dynamic/wordings.js";
import { RATE_WORDINGS } from "./growth/rates/wordings.js";
import { GROWTH_WORDINGS } from "./growth/wordings.js";
import { MATERIAL_WORDINGS } from "./material/wordings.js";
import type { Position } from "./plan.js";
import { HEAT_WORDINGS } from "./plane/heat/wordings.js";
import { SOLID_WORDINGS } from "./solid/wordings.js";

export type Wording = readonly [message: string, hint: string];

export interface Notice {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  readonly at: Position;
}

export const WORDINGS = {
  ...GROWTH_WORDINGS,
  ...MATERIAL_WORDINGS,
  ...RATE_WORDINGS,
  ...HEAT_WORDINGS,
  ...AXISYMMETRIC_WORDINGS,
  ...SOLID_WORDINGS,
  ...DYNAMIC_WORDINGS,
  ...CREEP_WORDINGS,
  "degenerate-shape": (name: string, why: string): Wording => [
    `${name} ${why}`,
    "check its coordinates and their units",
  ],
  "out-of-scale": (name: string): Wording => [
    `${name} is too small or too far from the origin to be resolved in double precision`,
    "keep every length above 1e-9 of the largest coordinate, and between 1e-15 m and 1e15 m",
  ],
  "self-crossing": (name: string, place: string): Wording => [
    `the outline of ${name} crosses or touches itself at ${place}`,
    "list the points in order round the shape",
  ],
  "hole-outside": (name: string): Wording => [
    `hole ${name} lies outside the body, or inside another hole`,
    "check its position and units, or remove it",
  ],
  "no-material": (name: string): Wording => [`hole ${name} leaves nothing of the body`, "check its size and units"],
  pinched: (name: string, place: string): Wording => [
    `hole ${name} touches another edge at the single point ${place}, where the material has no width`,
    "move it so that it either crosses that edge or leaves a ligament",
  ],
  "cut-in-two": (what: string): Wording => [
    `${what} cuts the body in two`,
    "the body must stay in one piece; leave a ligament, or model one of the pieces",
  ],
  "crack-outside": (name: string): Wording => [
    `crack ${name} lies outside the body`,
    "check its coordinates and their units; a crack inside a hole is outside the body too",
  ],
  "crack-overlap": (name: string, other: string): Wording => [
    `crack ${name} runs along ${other}`,
    "a crack needs material on both sides, so on a plane of symmetry model both halves",
  ],
  "near-miss": (tip: string, gap: string, other: string): Wording => [
    `${tip} stops ${gap} short of ${other}, so it is a tip`,
    "if they were meant to meet, draw the crack past the edge or compute the point, for example with polar",
  ],
  "lost-target": (name: string): Wording => [
    `nothing is left of ${name} to act on`,
    "that edge lies wholly outside the body or inside a hole",
  ],
  "bad-target": (name: string, why: string): Wording => [`this cannot act on ${name}`, why],
  "out-of-plane": (what: string, analysis: string, hint: string): Wording => [
    `${what} has no effect in ${analysis}`,
    hint,
  ],
  "needs-thickness": (body: string): Wording => [
    `a force or a charge needs the thickness of ${body}`,
    "add it to the body, for example thickness = 10 mm",
  ],
  "not-finite": (place: string): Wording => [
    `this value is not a finite number at ${place}`,
    "look for a division by zero, or the root or logarithm of a negative number",
  ],
  "rough-value": (place: string): Wording => [
    `this value is unbounded or varies too fast to be integrated near ${place}`,
    "smooth it, or use load at for a concentrated force",
  ],
  "partial-bearing": (name: string): Wording => [
    `part of the half of ${name} that the pin would press on is missing`,
    "bearing needs the whole loaded half; use pressure with an expression in x and y instead",
  ],
  "misplaced-point": (place: string, why: string, hint: string): Wording => [`the point ${place} ${why}`, hint],
  "remote-not-balanced": (place: string): Wording => [
    `the stress state on the infinite body is not in equilibrium near ${place}`,
    "to give the stress only along a crack, put the state on the crack",
  ],
  "remote-displacement": (): Wording => [
    "displacements are available only under a remote state that is compatible and at most linear in the coordinates",
    "use a finite body, or put the state on the crack",
  ],
  "support-clash": (what: string): Wording => [
    `${what} is fixed twice in ways that do not agree`,
    "fix each direction and potential once; on a curved edge use either un, or ux and uy",
  ],
  "support-jump": (place: string): Wording => [
    `the prescribed displacement or potential jumps at ${place}, which would take infinite energy`,
    "make the values agree where they meet",
  ],
  "redundant-support": (component: string, place: string): Wording => [
    `fixing ${component} at ${place} removes no rigid motion that other supports leave`,
    "a single point can stop rigid motion but cannot restrain strain; free this direction, or fix an edge",
  ],
  unbalanced: (force: string, moment: string): Wording => [
    `the loads are not balanced: the net force is ${force} and the net moment is ${moment}`,
    "balance them, or add a support with fix on an edge or fix at a point",
  ],
  "no-load": (): Wording => ["nothing loads this problem, so every result is zero", "add a load or a displacement"],
  "load-on-support": (): Wording => [
    "this load acts only where the body is held, so it goes straight into the support",
    "check its target",
  ],
  "not-a-tip": (name: string, tips: string): Wording => [
    `${name} is not a tip: it lies on an edge or another crack, or outside the body`,
    tips ? `the tips of this crack are: ${tips}` : "this crack has no tip",
  ],
  "unknown-crack": (name: string): Wording => [`there is no crack named ${name}`, "compile the plan again"],
  "arbitrary-datum": (why: string): Wording => [
    `displacements and potentials have an arbitrary rigid part, because ${why}`,
    "differences of displacement that a rigid motion does not change, and openings, are not affected",
  ],
  "faces-overlap": (name: string, place: string): Wording => [
    `the faces of crack ${name} overlap near ${place}`,
    "real faces would touch there and carry load, so these K are not those of the real crack",
  ],
  "contact-unsettled": (): Wording => [
    "no open, sticking and sliding zones were found that obey the law of friction",
    "high friction can wedge the faces, so that the result depends on how the load was applied; try a lower one",
  ],
  "contact-too-large": (forces: number, limit: number): Wording => [
    `the faces that touch need at least ${forces} unknown forces, and the limit is ${limit}`,
    "loosen the tolerance, or give contact to fewer cracks",
  ],
  "method-declines": (what: string, why: string, able: string): Wording => [
    `${what} cannot take this problem, because ${why}`,
    `what can: ${able}`,
  ],
  "too-many-meetings": (name: string): Wording => [
    `${name} and the other curves cross, or lie along each other, too often to be solved`,
    "check the lengths of the cracks and their units, or take fewer",
  ],
  "too-large": (unknowns: number, limit: number): Wording => [
    `this problem needs at least ${unknowns} unknowns, and the limit is ${limit}`,
    "loosen the tolerance, or simplify the geometry",
  ],
  extreme: (what: string): Wording => [
    `${what} is too large or too small to compute with`,
    "check it and its unit; it must lie between 1e-30 and 1e30 Pa",
  ],
  aborted: (why: string): Wording => [
    `this run broke off: ${why}`,
    "if the machine is not out of memory, this is a fault in crack; please report it with your input",
  ],
  interrupted: (): Wording => ["this run was interrupted before it was solved", "run the command again"],
  "ill-conditioned": (): Wording => [
    "the equations of this problem cannot be solved in double precision",
    "look for an extremely thin ligament or an extreme ratio of sizes",
  ],
  "not-converged": (error: string, tolerance: string): Wording => [
    `the error is ${error}, above the tolerance of ${tolerance}`,
    "loosen it with solve { tolerance = ... }, or look for what limits it: a very thin ligament, a tiny feature, a rough load, or the limit on unknowns",
  ],
  "imprecise-result": (what: string, error: string): Wording => [
    `${what} is known only to ${error} of its scale`,
    "values very close to a corner, a tip or a point load converge slowly",
  ],
  "undetermined-result": (what: string): Wording => [
    `${what} has no error bound, because the solution's error lets it be infinite`,
    "tighten the tolerance",
  ],
  "undefined-result": (what: string): Wording => [
    `${what} is not a finite number`,
    "look for a division by zero, or the root or logarithm of a negative number",
  ],
  "expect-failed": (text: string, detail: string): Wording => [`expect ${text} failed`, detail],
} as const;

type Code = keyof typeof WORDINGS;
type Arguments<C extends Code> = Parameters<(typeof WORDINGS)[C]>;

export function notice<C extends Code>(
  severity: Notice["severity"],
  code: C,
  at: Position,
  ...args: Arguments<C>
): Notice {
  const [message, hint] = (WORDINGS[code] as (...args: Arguments<C>) => Wording)(...args);
  return { severity, code, message, hint, at };
}

/** Thrown when a run cannot go on. It never leaves the runtime: callers get its notice. */
class Refusal extends Error {
  constructor(readonly notice: Notice) {
    super(notice.message);
  }
}

export function refuse<C extends Code>(code: C, at: Position, ...args: Arguments<C>): never {
  refuseWith(notice("error", code, at, ...args));
}

export function refuseWith(fault: Notice): never {
  throw new Refusal(fault);
}

/** The result of some work, or nothing if it is refused, in which case `notices` gets the reason. */
export function attempt<T>(notices: Notice[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    notices.push(error.notice);
    return undefined;
  }
}
