// The ways in which a run can be solved.

import { attempt } from "../notices.js";
import { EXTRACTIONS, METHOD_DEFAULTS, METHODS, type AnyRun, type SolveOptions } from "../plan.js";
import { objectionTo } from "../plane/applicability.js";
import { buildModel } from "../plane/model.js";
import { objectionInSolid } from "../solid/objections.js";

export interface Way {
  readonly run: AnyRun;
  /** Why it does not apply, as a clause after "because". */
  readonly objection?: string;
}

/** Every method with every extraction, the run's own first. None has expects. */
export function waysOf(given: AnyRun): Way[] {
  const own = given.solve;
  const all = METHODS.flatMap((method) => EXTRACTIONS.map((extraction) => optionsFor(own, method, extraction)));
  const others = all.filter(({ method, extraction }) => method !== own.method || extraction !== own.extraction);
  return [own, ...others].map((solve) => {
    const run = { ...given, solve, expects: [] };
    if (run.evolution)
      return solve === own ? { run } : { run, objection: `evolve: ${run.evolution.kind} has one method, of its own` };
    if (run.analysis === "solid") return { run, objection: objectionInSolid(run) };
    // What is wrong with the model itself shows when it is solved.
    const objection = attempt([], () => objectionTo(buildModel(run), solve.method, solve.extraction));
    return { run, objection };
  });
}

/** A discretisation means something else to each method. Another takes its own default tolerance, unless the run has loosened its own. */
function optionsFor(
  own: SolveOptions,
  method: SolveOptions["method"],
  extraction: SolveOptions["extraction"],
): SolveOptions {
  if (method === own.method) return { ...own, extraction };
  const loosened = own.tolerance > METHOD_DEFAULTS[own.method].tolerance ? own.tolerance : 0;
  return { method, extraction, tolerance: Math.max(METHOD_DEFAULTS[method].tolerance, loosened) };
}
