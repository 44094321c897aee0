// What follows a dot or an index.

import type { Name } from "../../grammar/tree.js";
import { type FormulaPoint, GROWTH_QUANTITIES, TIP_ENDS } from "../../runtime/plan.js";
import { RESULTS, type ResultGroup } from "../schema/results.js";
import { suggestion } from "../suggest.js";
import { QUANTITIES } from "../units/quantities.js";
import { asInteger, fits, type Given, wrongType } from "./require.js";
import type { Scope } from "./scope.js";
import { describe, fullName, leaf, type MaterialValue, type Part, type Point, type Value } from "./values.js";

const GROWTH: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...GROWTH_QUANTITIES.map((quantity): [string, Value] => [
    quantity,
    leaf({ of: "growth", quantity }, RESULTS.growth[quantity].quantity.dimension),
  ]),
  ["stop", { kind: "stop" }],
]);

export function memberOf(owner: Given, member: Name): Value {
  const { value, scope } = owner;
  switch (value.kind) {
    case "part":
      return partMember(value, member, scope);
    case "tip": {
      const [quantity, { dimension }] = resultNamed(RESULTS.tip, value, member, scope);
      return leaf({ of: "tip", crack: value.crack, end: value.end, quantity }, dimension);
    }
    case "field": {
      const [quantity, { dimension }] = resultNamed(RESULTS.field, value, member, scope);
      return leaf({ of: "field", point: formulasOf(value.point), quantity }, dimension, value.point);
    }
    case "opening": {
      const [quantity, { dimension }] = resultNamed(RESULTS.opening, value, member, scope);
      return leaf(
        { of: "opening", crack: value.crack, point: formulasOf(value.point), quantity },
        dimension,
        value.point,
      );
    }
    case "front": {
      const [quantity, { dimension }] = resultNamed(RESULTS.front, value, member, scope);
      return leaf(
        { of: "front", crack: value.crack, point: formulasOf(value.point), quantity },
        dimension,
        value.point,
      );
    }
    case "growth":
      return named(GROWTH, value, member, scope);
    case "vector":
      return named(new Map(value.items.map((item, k) => ["xyz"[k], item])), value, member, scope);
    case "material":
      return constantOf(value, member, scope);
    default:
      return wrongType(owner, `something that has a ${member.text}`);
  }
}

function formulasOf(point: Point): FormulaPoint {
  return point.map(({ value }) => value);
}

/** A modulus loses its unit, or a load such as `steel.E / 1000` would put the whole table in GPa. */
function constantOf(material: MaterialValue, member: Name, scope: Scope): Value {
  const constant = named(material.constants, material, member, scope);
  const isModulus = constant.kind === "scalar" && fits(constant, QUANTITIES.stress.dimension);
  return isModulus ? { ...constant, unit: undefined } : constant;
}

function named<T>(members: ReadonlyMap<string, T>, owner: Value, member: Name, scope: Scope): T {
  return members.get(member.text) ?? noMember([...members.keys()], owner, member, scope);
}

function noMember(names: readonly string[], owner: Value, member: Name, scope: Scope): never {
  const title = owner.kind === "growth" ? "growth" : describe(owner);
  return scope.fail(member, "unknown-member", title, member.text, suggestion(member.text, names));
}

function resultNamed<K extends string>(
  group: ResultGroup<K>,
  owner: Value,
  member: Name,
  scope: Scope,
): [K, ResultGroup<K>[K]["quantity"]] {
  const name = member.text as K;
  return Object.hasOwn(group, name) ? [name, group[name].quantity] : noMember(Object.keys(group), owner, member, scope);
}

function partMember(part: Part, member: Name, scope: Scope): Value {
  const { text } = member;
  if (part.role === "crack") {
    const end = TIP_ENDS.find((name) => name === text);
    if (scope.space === 3 && text !== "length")
      scope.fail(
        member,
        "unknown-member",
        describe(part),
        text,
        `in a solid, use front(${part.name}, point).${Object.hasOwn(RESULTS.front, text) ? text : "KI"}`,
      );
    if (end) return { kind: "tip", crack: part.name, end };
    if (text === "length") return leaf({ of: "length", crack: part.name }, QUANTITIES.length.dimension);
    const hint = Object.hasOwn(RESULTS.tip, text)
      ? `choose a tip: ${part.name}.start.${text} or ${part.name}.end.${text}`
      : suggestion(text, [...TIP_ENDS, "length"], `${part.name}.`);
    return scope.fail(member, "unknown-member", describe(part), text, hint);
  }
  return edgeOf(part, part.edge === undefined ? text : `${part.edge}.${text}`, member, scope);
}

function edgeOf(part: Part, edge: string, span: Name | Given["node"], scope: Scope): Part {
  if (part.edges.some((name) => name === edge || name.startsWith(`${edge}[`))) return { ...part, edge };
  const hint =
    part.edges.length > 0
      ? suggestion(edge, part.edges, `${part.name}.`)
      : `it has no named edges; use ${part.name} itself`;
  const range = `its edges run from ${part.edges[0]} to ${part.edges[part.edges.length - 1]}`;
  return scope.fail(
    span,
    "unknown-member",
    `the ${part.role} ${part.name}`,
    `edge named ${edge}`,
    edge.endsWith("]") ? range : hint,
  );
}

export function indexed(owner: Given, given: Given): Value {
  const { value, scope } = owner;
  const index = asInteger(given, "an index");
  if (value.kind === "family") {
    const name = `${value.name}[${index}]`;
    const known = (): string[] =>
      [...value.table.keys()].filter(
        (key) => key.startsWith(`${value.name}[`) && !key.includes("[", value.name.length + 1),
      );
    const binding =
      value.table.get(name) ??
      scope.fail(given.node, "unknown-name", name, `these run from ${known()[0]} to ${known().at(-1) ?? ""}`);
    return binding.get(scope, given.node);
  }
  if (value.kind === "part" && value.edge !== undefined)
    return edgeOf(value, `${value.edge}[${index}]`, given.node, scope);
  if (value.kind !== "list" && value.kind !== "vector") {
    return wrongType(
      owner,
      "a list",
      value.kind === "part" ? `${fullName(value)} was declared without an index` : undefined,
    );
  }
  if (index < 1 || index > value.items.length)
    scope.fail(given.node, "out-of-range", "the index", `from 1 to ${value.items.length}`, String(index));
  return value.items[index - 1];
}
