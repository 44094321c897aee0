// The solve block, with the defaults of the method that it names.

import type { Block } from "../../grammar/tree.js";
import {
  ENRICHMENTS,
  type Evolution,
  EXTRACTIONS,
  METHOD_DEFAULTS,
  METHODS,
  type SolveOptions,
} from "../../runtime/plan.js";
import { checkBlock } from "../check/block.js";
import type { Item } from "../check/declare.js";
import { AXISYMMETRIC_TOLERANCE, NONLINEAR_TOLERANCE, SOLID_TOLERANCE, TOLERANCES_IN_TIME } from "../schema/solve.js";

/** Nothing for a problem that takes its method's. */
export function defaultTolerance(
  analysis: string | undefined,
  evolution: Evolution | undefined,
  isNonlinear: boolean,
): number | undefined {
  if (evolution) return TOLERANCES_IN_TIME[evolution.kind];
  if (analysis === "solid") return SOLID_TOLERANCE;
  if (isNonlinear) return NONLINEAR_TOLERANCE;
  return analysis === "axisymmetric" ? AXISYMMETRIC_TOLERANCE : undefined;
}

/** `tolerance` is the default of a problem that does not take its method's, and `evolution` the kind of its evolve block. */
export function lowerSolve(
  item: Item<Block> | undefined,
  tolerance: number | undefined,
  evolution?: string,
): SolveOptions {
  const block = item && checkBlock(item);
  const word = block?.word("method", ["auto", ...METHODS]) ?? "auto";
  const method = word === "auto" ? "galerkin" : word;
  const preset = { method, ...METHOD_DEFAULTS[method], ...(tolerance && { tolerance }) };
  if (!block) return preset;

  for (const field of ["method", "extraction", "order"].filter((name) => evolution && block.has(name))) {
    const hint = "it has a method of its own; remove this";
    if (field !== "method" || word !== "auto") block.fail(field, "no-effect", field, `with evolve: ${evolution}`, hint);
  }
  for (const field of ["enrichment", "enrichment_radius"].filter((name) => block.has(name))) {
    if (method !== "xfem") block.fail(field, "no-effect", field, `with ${method}`, "add method = xfem");
  }
  const enrichment = block.word("enrichment", ENRICHMENTS);
  if (enrichment === "topological" && block.has("enrichment_radius")) {
    const hint = "remove it, or use enrichment = geometrical";
    block.fail("enrichment_radius", "no-effect", "enrichment_radius", "with topological enrichment", hint);
  }
  const choice = ["method", "extraction"].find((field) => block.has(field));
  return {
    ...preset,
    ...(choice && { at: item.scope.source.positionOf(block.spanOf(choice).start) }),
    ...(block.has("extraction") && { extraction: block.word("extraction", EXTRACTIONS) }),
    ...(block.has("tolerance") && { tolerance: block.number("tolerance") }),
    ...(block.has("order") && { order: block.number("order") }),
    ...(block.has("elements") && { elements: block.number("elements") }),
    ...(block.has("enrichment") && { enrichment }),
    ...(block.has("enrichment_radius") && { enrichmentRadius: block.number("enrichment_radius") }),
  };
}
