// One problem, at one value of each param, as a run of the plan.

import type { Block } from "../../grammar/tree.js";
import { isEndless } from "../../runtime/growth/plan-limits.js";
import { ANALYSES, type AnyRun, type Param } from "../../runtime/plan.js";
import { isBlock, type Item } from "../check/declare.js";
import { checkHeader } from "../check/header.js";
import { orNothing } from "../diagnostics.js";
import { displayUnits } from "../units/display.js";
import { lowerAction } from "./actions.js";
import { type Declarations, declareContents } from "./declarations.js";
import { isRupture, lowerEvolution } from "./evolution.js";
import { withFieldsOf } from "./geometry.js";
import { actionsOf, lowerGrowth } from "./growth.js";
import { lowerExpect, lowerReport, type Setting } from "./outputs.js";
import { defaultTolerance, lowerSolve } from "./solve.js";

/**
 * Reports every error in the problem, and returns nothing if its geometry and loads are not whole. `replaced` names the
 * params that are swept or set.
 */
export function lowerProblem(
  problem: Item<Block>,
  params: readonly Param[],
  replaced: Iterable<string>,
): AnyRun | undefined {
  const { statement, name = "" } = problem;
  const header = orNothing(() => checkHeader(problem));
  // A slip in the header leaves the rest worth checking.
  const scope = problem.scope.child();
  scope.space = statement.variant?.text === "solid" ? 3 : 2;
  const declarations = declareContents(statement, scope);
  const { items, shapes, values, isPartial } = declarations;
  for (const hiding of [...replaced].flatMap((param) => scope.values.get(param) ?? []))
    scope.warn(hiding.place.span, "hidden-param", hiding.name);
  if (!onlyOne(items, "body") && !isPartial) {
    const hint = "add one, such as body plate: rectangle { from = ..., to = ..., material = ... }";
    scope.error(statement.keyword, "missing-field", `problem ${name}`, "a body", hint);
  }

  const body = shapes.find((shape) => "body" in shape)?.body;
  const blocks = items.filter((item) => isBlock(item, "load", "fix"));
  const evolve = onlyOne(items, "evolve");
  const actions = blocks.flatMap(
    (item) => orNothing(() => lowerAction(item, body?.material, evolve !== undefined || isPartial)) ?? [],
  );
  const cracks = shapes.flatMap((shape) => ("crack" in shape ? [withFieldsOf(body, shape.crack)] : []));
  const hasAllParts = [...values].every(([item, value]) => value !== undefined || item.statement.kind === "report");
  const isWhole = !isPartial && hasAllParts && actions.length === blocks.length;
  const grow = onlyOne(items, "grow");
  const hasTime = evolve !== undefined || isRupture(grow);
  const evolution = hasTime ? orNothing(() => lowerEvolution(evolve, grow)) : undefined;
  const contents = isWhole ? { cracks, actions } : undefined;
  const growing = grow && !hasTime ? orNothing(() => lowerGrowth(grow, body?.material, contents)) : undefined;
  const isNonlinear = grow !== undefined || cracks.some(({ contact }) => contact);
  const tolerance = defaultTolerance(statement.variant?.text, evolution, isNonlinear);
  const solve = orNothing(() => lowerSolve(onlyOne(items, "solve"), tolerance, evolution?.kind));
  // The cracks' lengths are what the table shows, so their unit comes first.
  const stated = [...shapes.filter((shape) => "crack" in shape), ...shapes, ...actions].flatMap(({ units }) => units);
  const units = displayUnits(stated, [...scope.context.units.values()]);
  const outputs = lowerOutputs(declarations, {
    units,
    growth: grow ? (grow.statement.variant?.text ?? "unknown") : isPartial ? "unknown" : undefined,
    evolution: evolution ?? (hasTime || isPartial ? { kind: "unknown" } : undefined),
  });

  const analysis = [...ANALYSES, "solid"].find((kind) => kind === header?.kind);
  if (!isWhole || (hasTime ? !evolution : grow && !growing) || !body || !solve || !analysis) return undefined;
  // The schema has let through only the shapes and points of the problem's own dimensions.
  const run = {
    problem: name,
    at: scope.source.positionOf(statement.start),
    analysis,
    params,
    units,
    body,
    holes: shapes.flatMap((shape) => ("hole" in shape ? [shape.hole] : [])),
    cracks,
    ...actionsOf(actions, growing?.steady),
    ...(growing && { growth: growing.growth }),
    ...(evolution && { evolution }),
    solve,
    ...outputs,
  } as AnyRun;
  if (grow && isEndless(run)) {
    const hint = "add max_extension = ..., or give the material a toughness";
    scope.error(grow.statement.keyword, "bad-growth", "nothing would stop this crack in an infinite body", hint);
  }
  return run;
}

/** The first block with this keyword; any others are errors. */
function onlyOne(items: readonly Item[], keyword: string): Item<Block> | undefined {
  const blocks = items.filter((item) => isBlock(item, keyword));
  for (const { scope, statement } of blocks.slice(1)) {
    scope.error(statement.keyword, "duplicate", `the ${keyword} block`, scope.source.lineOf(blocks[0].statement));
  }
  return blocks.at(0);
}

/** Those with errors are left out. */
function lowerOutputs({ items, values }: Declarations, setting: Setting): Pick<AnyRun, "reports" | "expects"> {
  const reports = items.flatMap((item) => {
    const { statement, scope, name = "" } = item;
    const value = values.get(item);
    if (statement.kind !== "report" || !value) return [];
    return orNothing(() => lowerReport(statement, name, { value, node: statement.value, scope }, setting)) ?? [];
  });
  const expects = items.flatMap(({ statement, scope }) => {
    if (statement.kind !== "expect") return [];
    return orNothing(() => lowerExpect(statement, scope.child(statement.start), setting)) ?? [];
  });
  return { reports, expects };
}
