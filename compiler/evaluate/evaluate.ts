// Expressions to values. What depends on the place or on results stays a formula; all else becomes a number here.

import { afterDecimalCommas } from "../../grammar/decimal-commas.js";
import { type Expression, type Let, type Name, type Span, withDescendants } from "../../grammar/tree.js";
import { onlyLeads, unitSymbol } from "../../grammar/unit-symbols.js";
import { abandon, mapAll } from "../diagnostics.js";
import { closest, didYouMean, suggestion } from "../suggest.js";
import { PLAIN } from "../units/dimension.js";
import { binary, commonDimension, measured, negated } from "./arithmetic.js";
import { BUILTINS } from "./builtins.js";
import { indexed, memberOf } from "./members.js";
import { asScalar, type Given, wrongType } from "./require.js";
import type { Scope } from "./scope.js";
import { unitNamed } from "./unit-named.js";
import { plain, type Value } from "./values.js";

type Node<K extends Expression["kind"]> = Expression & { readonly kind: K };

/** With `wantsPart`, a name means a body, hole or crack before it means a value. */
export function evaluate(node: Expression, scope: Scope, wantsPart: boolean = false): Given {
  const { context } = scope;
  scope.checkLimits(node);
  context.depth++;
  try {
    const given = { node, scope, value: valueOf(node, scope, wantsPart) };
    context.observer?.(given);
    return given;
  } finally {
    context.depth--;
  }
}

function evaluateAll(nodes: readonly Expression[], scope: Scope): Given[] {
  warnOfCommas(nodes, scope);
  return mapAll(nodes, (node) => evaluate(node, scope));
}

function warnOfCommas(items: readonly Expression[], scope: Scope): void {
  const { text } = scope.source;
  const k = afterDecimalCommas(text, items).at(0);
  if (k === undefined) return;
  const span = { start: items[k - 1].start, end: items[k].end };
  scope.warn(span, "decimal-comma", text.slice(span.start, span.end));
}

function valueOf(node: Expression, scope: Scope, wantsPart: boolean): Value {
  switch (node.kind) {
    case "number":
      if (!Number.isFinite(node.value)) scope.fail(node, "not-finite");
      return { kind: "scalar", value: node.value, dimension: node.value === 0 ? undefined : PLAIN, isLiteral: true };
    case "string":
      return { kind: "word", text: node.value, source: scope.source };
    case "name":
      return scope.lookup(node.text, wantsPart)?.get(scope, node) ?? predefined(node, scope);
    case "list":
      return { kind: "list", items: evaluateAll(node.items, scope).map(({ value }) => value) };
    case "parentheses":
      return node.items.length === 1
        ? evaluate(node.items[0], scope, wantsPart).value
        : vector(node, node.items, scope);
    case "measure": {
      const unit = unitNamed(node.unit, scope);
      scope.context.units.set(unit.label, unit);
      return measured(evaluate(node.value, scope), unit);
    }
    case "sign": {
      const operand = evaluate(node.operand, scope);
      return node.operator === "-" ? negated({ node, scope }, operand) : operand.value;
    }
    case "binary": {
      const operands = mapAll([node.left, node.right], (operand) => evaluate(operand, scope));
      warnOfGrouping(node, scope);
      return binary({ node, scope }, node.operator, operands[0], operands[1]);
    }
    case "call":
      return call(node, scope);
    case "index":
      return indexed(evaluate(node.target, scope, wantsPart), evaluate(node.index, scope));
    case "member":
      return memberOf(evaluate(node.target, scope, true), node.member);
  }
}

function vector(node: Expression, nodes: readonly Expression[], scope: Scope): Value {
  if (nodes.length !== 2 && nodes.length !== 3) {
    scope.fail(
      node,
      "wrong-type",
      "a vector of 2 or 3 components",
      String(nodes.length),
      "a number takes a decimal point, and a list takes brackets",
    );
  }
  const items = evaluateAll(nodes, scope);
  commonDimension(items);
  return { kind: "vector", items: items.map((item) => asScalar(item)) };
}

/** `5 mm ^ 2` and `1/2 in` are valid, but rarely mean what they seem to. */
function warnOfGrouping(node: Node<"binary">, scope: Scope): void {
  const { operator, left, right } = node;
  const textOf = ({ start, end }: Span): string => scope.source.text.slice(start, end);
  if (operator === "^" && left.kind === "measure" && textOf(left.value) !== "1") {
    const hint = "add the parentheses if you mean that; the exponent of a unit is a plain fraction without spaces";
    scope.warn(node, "unit-grouping", textOf(node), `(${textOf(left)}) ^ ${textOf(right)}`, hint);
  }
  if (
    operator === "/" &&
    right.kind === "measure" &&
    /^\d+\/\d+$/.test(textOf({ start: left.start, end: right.value.end }))
  ) {
    const hint = `for a fraction of the unit, write (${textOf(left)}/${textOf(right.value)}) ${right.unit.text}`;
    scope.warn(node, "unit-grouping", textOf(node), `${textOf(left)} / (${textOf(right)})`, hint);
  }
}

function predefined(node: Name, scope: Scope): Value {
  if (node.text === "growth" && !scope.mayHaveLost(node.text)) return { kind: "growth" };
  return node.text === "pi" ? plain(Math.PI) : unknownName(node, scope);
}

function unknownName(node: Name, scope: Scope): never {
  const { text } = node;
  if (scope.mayHaveLost(text)) abandon();
  const near = closest(text, [...scope.names(), "pi", "growth"]);
  let hint = near === undefined ? "declare it with let or param, or import the file that does" : didYouMean(near);
  if (BUILTINS.has(text)) hint = `${text} is a function; call it as ${text}(...)`;
  else if (scope.actionsInSight.has(text)) hint = `${text} names a block and has no value; a load's name is for steady`;
  else if (/^[xyz]$/.test(text))
    hint = `${text} is the place only inside a load or fix block; elsewhere, make it the parameter of a function`;
  else if (onlyLeads(text))
    hint = `${text} is a unit only straight after a number, as in 1 mm / 1 ${text} or 1e-3 ${text}^-1`;
  else if (unitSymbol(text) && (near === undefined || text.length <= 2))
    hint = `a unit follows a number directly and has no spaces in it, as in 1 ${text}`;
  return scope.fail(node, "unknown-name", text, hint);
}

function unknownFunction(callee: Name, scope: Scope): never {
  const { text } = callee;
  if (scope.mayHaveLost(text)) abandon();
  const names = [...BUILTINS.keys(), ...scope.names().filter((name) => closest(text, [name]))];
  return scope.fail(
    callee,
    "unknown-function",
    text,
    text === "log" ? "the natural logarithm is ln" : suggestion(text, names),
  );
}

function call(node: Node<"call">, scope: Scope): Value {
  const { callee } = node;
  const builtin = BUILTINS.get(callee.text);
  const binding = scope.lookup(callee.text);
  const checkCount = (parameters: readonly string[]): void => {
    const isOpen = parameters.at(-1) === "...";
    if (isOpen ? node.args.length > 0 : node.args.length === parameters.length) return;
    const expected = isOpen
      ? "at least one argument"
      : `${parameters.length} argument${parameters.length === 1 ? "" : "s"} (${parameters.join(", ")})`;
    scope.fail(node, "wrong-arguments", callee.text, expected, node.args.length);
  };
  // A value named like a built-in function, as in `let step = 1 mm`, does not hide it.
  const own = binding && (!builtin || binding.traits.isFunction) ? binding.get(scope, callee) : undefined;
  if (own) {
    if (own.kind !== "function")
      return wrongType({ value: own, node: callee, scope }, "a function", "to multiply, write *");
    const { parameters = [], value: body } = own.definition;
    checkCount(parameters.map(({ text }) => text));
    const inner = own.scope.child();
    inner.space = scope.space;
    evaluateAll(node.args, scope).forEach(({ value }, k) => {
      inner.define(parameters[k].text, parameters[k], value);
    });
    return scope.working(callee.text, own.definition, node, () => evaluate(body, inner).value);
  }
  if (!builtin) return unknownFunction(callee, scope);
  warnOfCommas(node.args, scope);
  checkCount(builtin.parameters);
  return builtin.call(
    { node, scope },
    mapAll(node.args, (arg, k) => evaluate(arg, scope, builtin.parameters[k] === "crack")),
  );
}

/** A function is checked at each call, when its dimensions are known. This finds what is wrong even if it has none. */
export function checkFunction(definition: Let, scope: Scope): void {
  const parameters = definition.parameters ?? [];
  const names = parameters.map(({ text }) => text);
  const repeated = parameters.find(({ text }, k) => names.indexOf(text) < k);
  if (repeated) scope.fail(repeated, "duplicate", `the parameter ${repeated.text}`, scope.source.lineOf(repeated));
  const check = (node: Expression): void => {
    const name = node.kind === "call" ? node.callee : node;
    if (node.kind === "measure") unitNamed(node.unit, scope);
    if (name.kind !== "name" || names.includes(name.text)) return;
    if (node.kind === "call" && name.text === definition.label.name.text)
      scope.fail(node, "cycle", `${name.text} -> ${name.text}`);
    if (scope.lookup(name.text)) return;
    if (node.kind !== "call") predefined(name, scope);
    else if (!BUILTINS.has(name.text)) unknownFunction(name, scope);
  };
  mapAll(withDescendants([definition.value]), check);
}
