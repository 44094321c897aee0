// What may follow a dot, judged from declarations alone, so that it is known while they are still unfinished.

import type { Block, Expression, Statement } from "../../grammar/tree.js";
import { TIP_ENDS } from "../../runtime/plan.js";
import type { Scope } from "../evaluate/scope.js";
import { RESULTS, type ResultGroup, STOP_DESCRIPTION } from "../schema/results.js";
import { entryOf } from "../schema/types.js";
import { QUANTITIES } from "../units/quantities.js";
import { type Declaration, declared, type Meaning } from "./meanings.js";
import { schemasOf } from "./schemas.js";

type Members = ReadonlyMap<string, Meaning>;

const NONE: Members = new Map();
/** Names and operators are followed this far, which also ends a cycle. */
const MAX_STEPS = 200;

function results(group: ResultGroup<string>): Members {
  return new Map(Object.entries(group).map(([name, result]) => [name, { is: "member", ...result }]));
}

const CRACK: Members = new Map<string, Meaning>([
  ...TIP_ENDS.map((end): [string, Meaning] => [end, { is: "member", description: `The tip at the crack's ${end}.` }]),
  ["length", { is: "member", description: "The length of the crack inside the body.", quantity: QUANTITIES.length }],
]);

const GROWTH: Members = new Map([
  ...results(RESULTS.growth),
  ["stop", { is: "member", description: STOP_DESCRIPTION }],
]);

/** Stands for the value of `growth.stop`, which has no members. */
const STOP: Members = new Map();

/** Whether an expression is `growth.stop`, by that or another name. */
export function isStop(node: Expression, scope: Scope): boolean {
  return membersOf(node, scope, false) === STOP;
}

function components(size: number): Members {
  const axes = ["x", "y", "z"].slice(0, size);
  return new Map(axes.map((axis) => [axis, { is: "member", description: `The component along ${axis}.` }]));
}

function blocksOf({ statements }: Declaration): Block[] {
  return statements.filter((statement: Statement) => statement.kind === "block");
}

function edgesOf(part: Declaration): Members {
  const provided = blocksOf(part).flatMap((block) => Object.entries(schemasOf(block).form?.edges ?? {}));
  const edges = new Map<string, Meaning>(provided.map(([name, description]) => [name, { is: "edge", description }]));
  for (const declaration of [...part.edges.values()].flatMap((edge) => declared(edge) ?? []))
    edges.set(declaration.name, { is: "declared", declaration });
  return edges;
}

function constantsOf(material: Declaration): Members {
  const constants = new Map<string, Meaning>();
  for (const block of blocksOf(material)) {
    for (const field of block.body) {
      const schema = field.kind === "field" ? entryOf(schemasOf(block).fields, field.name.text) : undefined;
      if (field.kind !== "field" || !schema) continue;
      const quantity = "quantity" in schema.type ? schema.type.quantity : undefined;
      const origin = material.scope.place(field.name);
      constants.set(field.name.text, { is: "member", description: schema.description, quantity, origin });
    }
  }
  return constants;
}

/** The members of a declared name. */
export function membersOfName(declaration: Declaration | undefined, budget = { steps: MAX_STEPS }): Members {
  if (!declaration) return NONE;
  const { kind, statement, scope } = declaration;
  if (kind === "crack") return CRACK;
  if (kind === "body" || kind === "hole") return edgesOf(declaration);
  if (kind === "material") return constantsOf(declaration);
  return kind !== "parameter" && "value" in statement ? membersOf(statement.value, scope, false, budget) : NONE;
}

/** The members of an expression's value, or of its items if it is a list. */
export function membersOf(
  node: Expression,
  scope: Scope,
  wantsPart: boolean = true,
  budget = { steps: MAX_STEPS },
): Members {
  if (--budget.steps < 0) return NONE;
  const of = (inner: Expression | undefined, isPart: boolean = false): Members =>
    inner ? membersOf(inner, scope, isPart, budget) : NONE;
  switch (node.kind) {
    case "name": {
      const declaration = declared(scope.lookup(node.text, wantsPart));
      return !declaration && node.text === "growth" ? GROWTH : membersOfName(declaration, budget);
    }
    case "index":
      return of(node.target, wantsPart);
    case "member": {
      const owner = of(node.target, true);
      if (owner === GROWTH && node.member.text === "stop") return STOP;
      return owner === CRACK && node.member.text !== "length" ? results(RESULTS.tip) : NONE;
    }
    case "parentheses":
      return node.items.length === 1 ? of(node.items[0], wantsPart) : components(node.items.length);
    case "list":
      return of(node.items.at(0));
    case "measure":
      return of(node.value);
    case "sign":
      return of(node.operand);
    case "binary": {
      const right = of(node.right);
      return right.size > 0 ? right : of(node.left);
    }
    case "call": {
      const { text } = node.callee;
      const own = declared(scope.lookup(text));
      if (own?.kind === "function") return membersOfName(own, budget);
      if (text === "initial" || text === "after") return of(node.args.at(-1));
      return text === "field" || text === "opening" || text === "front"
        ? results(RESULTS[text])
        : text === "polar"
          ? components(2)
          : NONE;
    }
    default:
      return NONE;
  }
}
