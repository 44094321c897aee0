// The first pass over a problem: its statements are sorted out, and all that has a name is worked out.

import type { Block } from "../../grammar/tree.js";
import { checkBlock, enterBlock } from "../check/block.js";
import { enter, isBlock, type Item, unroll } from "../check/declare.js";
import { reject } from "../check/header.js";
import { orNothing } from "../diagnostics.js";
import type { Binding } from "../evaluate/binding.js";
import { evaluate } from "../evaluate/evaluate.js";
import type { Scope } from "../evaluate/scope.js";
import type { Part, Value } from "../evaluate/values.js";
import { PROBLEM_BLOCKS } from "../schema/blocks.js";
import type { Unit } from "../units/units.js";
import { type AnyBody, type AnyCrack, type AnyHole, edgeNames, lowerBody, lowerCrack, lowerHole } from "./geometry.js";
import { declareMaterial } from "./material.js";

/** A lowered body, hole or crack, and the units that it is written in. */
type Shaped = { readonly units: readonly Unit[] } & (
  { readonly body: AnyBody } | { readonly hole: AnyHole } | { readonly crack: AnyCrack }
);

export interface Declarations {
  readonly items: readonly Item[];
  readonly shapes: readonly Shaped[];
  /** The values of reports, materials and parts, but for those with errors. */
  readonly values: ReadonlyMap<Item, Value | undefined>;
  /** Whether an error may have hidden a statement. */
  readonly isPartial: boolean;
}

export function declareContents({ body, variant }: Block, scope: Scope): Declarations {
  const isAntiplane = variant?.text === "antiplane";
  const bindings = new Map<Item, Binding | undefined>();
  const shapes = new Map<Item, Shaped>();
  const contents = unroll(body, scope, (item) => {
    const { statement } = item;
    if (isBlock(item, "material")) bindings.set(item, declareMaterial(item, scope));
    else if (isBlock(item, "body", "hole", "crack")) bindings.set(item, declarePart(item, scope, shapes, isAntiplane));
    else if (isBlock(item, "load", "fix") && item.name !== undefined) declareAction(item, item.name, scope);
    else if (statement.kind === "report") {
      const compute = (): Value => evaluate(statement.value, item.scope.child(statement.start)).value;
      bindings.set(item, enter(scope.reports, item, compute, { rank: statement.start }));
    }
  });
  const { items } = contents;
  const belongs = (item: Item): boolean => {
    const { kind } = item.statement;
    return (
      isBlock(item, ...PROBLEM_BLOCKS) ||
      kind === "report" ||
      kind === "expect" ||
      (kind === "sweep" && item.scope === scope)
    );
  };
  const strays = items.filter((item) => !belongs(item));
  for (const item of strays) reject(item, PROBLEM_BLOCKS);

  const values = new Map(
    [...bindings].map(([item, binding]) => [item, orNothing(() => binding?.get(scope, item.statement))]),
  );
  contents.checkLets();
  return {
    items,
    values,
    shapes: items.flatMap((item) => shapes.get(item) ?? []),
    isPartial: contents.isPartial || strays.length > 0,
  };
}

function declareAction(item: Item<Block>, name: string, owner: Scope): void {
  enter(owner.actions, item, () => ({ kind: "action", keyword: item.statement.keyword.text, name }));
}

function declarePart(
  item: Item<Block>,
  owner: Scope,
  shapes: Map<Item, Shaped>,
  isAntiplane: boolean,
): Binding | undefined {
  const name = item.name ?? "";
  return enterBlock(owner.parts, item, (): Part => {
    const block = checkBlock(item);
    const { units } = block;
    if (item.statement.keyword.text === "crack") {
      shapes.set(item, { crack: lowerCrack(block, isAntiplane), units });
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
      edges: edgeNames(shape, block),
      isInfinite: shape.kind === "infinite",
    };
  });
}
