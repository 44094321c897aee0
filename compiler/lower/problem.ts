// One problem, at one value of each param, as a run of the plan.

import type { Block } from "../../grammar/tree.js";
import {
  ANALYSES,
  type Body,
  type Crack,
  type DisplayUnits,
  type Hole,
  type Param,
  type Run,
  type SolveOptions,
} from "../../runtime/plan.js";
import { checkBlock, enterBlock } from "../check/block.js";
import { enter, isBlock, type Item, unroll } from "../check/declare.js";
import { checkHeader, reject } from "../check/header.js";
import { abandon, orNothing } from "../diagnostics.js";
import { evaluate } from "../evaluate/evaluate.js";
import type { Binding } from "../evaluate/binding.js";
import type { Scope, Table } from "../evaluate/scope.js";
import type { Part } from "../evaluate/values.js";
import { BLOCKS } from "../schema/blocks.js";
import { displayUnits } from "../units/display.js";
import type { Unit } from "../units/units.js";
import { lowerAction } from "./actions.js";
import { edgeNames, lowerBody, lowerCrack, lowerHole } from "./geometry.js";
import { declareMaterial } from "./material.js";
import { lowerExpect, lowerReport } from "./outputs.js";

type Shaped = { readonly units: readonly Unit[] } & (
  { readonly body: Body } | { readonly hole: Hole } | { readonly crack: Crack }
);

/** Reports every error in the problem. Returns nothing if it cannot be put together. */
export function lowerProblem(
  problem: Item<Block>,
  params: readonly Param[],
  replaced: Iterable<string>,
): Run | undefined {
  const header = orNothing(() => checkHeader(problem));
  // A slip in the header leaves the rest worth checking, but an analysis that is not built has other rules.
  if (BLOCKS.problem.unbuiltKinds?.includes(problem.statement.variant?.text ?? "")) return undefined;
  const { children = [] } = BLOCKS.problem.forms.plane_strain;
  const loadNames: Table = new Map();
  const scope = problem.scope.child();
  const bindings = new Map<Item, Binding | undefined>();
  const shapes = new Map<Item, Shaped>();
  const contents = unroll(problem.statement.body, scope, (item) => {
    const { statement } = item;
    if (isBlock(item, "material")) bindings.set(item, declareMaterial(item, scope));
    else if (isBlock(item, "body", "hole", "crack")) bindings.set(item, declarePart(item, scope, shapes));
    else if (isBlock(item, "load", "fix") && item.name !== undefined) enter(loadNames, item, abandon);
    else if (statement.kind === "report") {
      const compute = (): ReturnType<Binding["get"]> =>
        evaluate(statement.value, item.scope.child(statement.start)).value;
      bindings.set(item, enter(scope.reports, item, compute, { rank: statement.start }));
    }
  });
  const { items } = contents;
  const isKnown = (item: Item): boolean =>
    isBlock(item, ...children) ||
    ["report", "expect"].includes(item.statement.kind) ||
    (item.statement.kind === "sweep" && item.scope === scope);
  const strays = items.filter((item) => !isKnown(item));
  for (const item of strays) reject(item, children);
  const declared = new Map(
    [...bindings].map(([item, binding]) => [item, orNothing(() => binding?.get(scope, item.statement))]),
  );
  contents.checkLets();
  for (const name of replaced) {
    const hiding = scope.values.get(name);
    if (hiding) scope.warn(hiding.place.span, "hidden-param", name);
  }

  const bodyItem = onlyOne(items, "body");
  if (!bodyItem && strays.length === 0 && !contents.isPartial) {
    scope.error(
      problem.statement.keyword,
      "missing-field",
      `problem ${problem.name ?? ""}`,
      "a body",
      "add one, such as body plate: rectangle { from = ..., to = ..., material = ... }",
    );
  }

  const shaped = items.flatMap((item) => shapes.get(item) ?? []);
  const body = shaped.find((shape) => "body" in shape)?.body;
  const attempted = items
    .filter((item) => isBlock(item, "load", "fix"))
    .map((item) => orNothing(() => lowerAction(item, body?.material.name)));
  const actions = attempted.filter((action) => action !== undefined);
  const solve = orNothing(() => solveOptions(onlyOne(items, "solve")));
  // The cracks' lengths are what the table shows, so their unit comes first.
  const stated = [...shaped.filter((shape) => "crack" in shape), ...shaped, ...actions].flatMap(({ units }) => units);
  const units = displayUnits(stated, [...scope.context.units.values()]);
  const outputs = lowerOutputs(items, (item) => declared.get(item), units);

  const analysis = ANALYSES.find((name) => name === header?.kind);
  // Geometry and loads can be checked even if a report is wrong.
  const parts = [...declared].flatMap(([{ statement }, value]) => (statement.kind === "report" ? [] : [value]));
  const isWhole = !contents.isPartial && strays.length === 0 && ![...parts, ...attempted].includes(undefined);
  if (!isWhole || !body || !solve || !analysis) return undefined;
  return {
    problem: problem.name ?? "",
    at: scope.source.positionOf(problem.statement.start),
    analysis,
    params,
    units,
    body,
    holes: shaped.flatMap((shape) => ("hole" in shape ? [shape.hole] : [])),
    cracks: shaped.flatMap((shape) => ("crack" in shape ? [shape.crack] : [])),
    loads: actions.flatMap(({ loads }) => loads),
    supports: actions.flatMap(({ supports }) => supports),
    solve,
    ...outputs,
  };
}

function declarePart(item: Item<Block>, owner: Scope, shapes: Map<Item, Shaped>): Binding | undefined {
  const name = item.name ?? "";
  return enterBlock(owner.parts, item, (): Part => {
    const block = checkBlock(item);
    const { units } = block;
    if (item.statement.keyword.text === "crack") {
      shapes.set(item, { crack: lowerCrack(block), units });
      return { kind: "part", role: "crack", name, edges: [], isInfinite: false };
    }
    const shaped =
      item.statement.keyword.text === "body" ? { body: lowerBody(block), units } : { hole: lowerHole(block), units };
    shapes.set(item, shaped);
    const { shape } = shaped.body ?? shaped.hole;
    return {
      kind: "part",
      role: shaped.body ? "body" : "hole",
      name,
      edges: edgeNames(shape),
      isInfinite: shape.kind === "infinite",
    };
  });
}

/** The first block with this keyword; any others are errors. */
function onlyOne(items: readonly Item[], keyword: string): Item<Block> | undefined {
  const blocks = items.filter((item) => isBlock(item, keyword));
  for (const { scope, statement } of blocks.slice(1)) {
    scope.error(
      statement.keyword,
      "duplicate",
      `the ${keyword} block`,
      scope.source.positionOf(blocks[0].statement.start).line,
    );
  }
  return blocks.at(0);
}

function solveOptions(item: Item<Block> | undefined): SolveOptions {
  const block = item && checkBlock(item);
  return {
    method: "galerkin",
    extraction: "opening",
    tolerance: block?.number("tolerance") ?? (BLOCKS.solve.forms[""].fields.tolerance.default as number),
    ...(block?.has("order") && { order: block.number("order") }),
    ...(block?.has("elements") && { elements: block.number("elements") }),
  };
}

function lowerOutputs(
  items: readonly Item[],
  valueOf: (item: Item) => ReturnType<Binding["get"]> | undefined,
  units: DisplayUnits,
): Pick<Run, "reports" | "expects"> {
  const reports = items.flatMap((item) => {
    const { statement, scope, name = "" } = item;
    if (statement.kind !== "report") return [];
    return (
      orNothing(() =>
        lowerReport(statement, name, { value: valueOf(item) ?? abandon(), node: statement.value, scope }, units),
      ) ?? []
    );
  });
  const expects = items.flatMap(({ statement, scope }) =>
    statement.kind === "expect"
      ? (orNothing(() => lowerExpect(statement, scope.child(statement.start), units)) ?? [])
      : [],
  );
  return { reports, expects };
}
