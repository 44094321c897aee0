// Conversions of a value to what its place needs, each with its error.

import type { Expression, Span } from "../../grammar/tree.js";
import { showNumber } from "../../runtime/format.js";
import { leaves } from "../../runtime/formula.js";
import { baseLabel, type Dimension, PLAIN, same } from "../units/dimension.js";
import { describeDimension, quantityOf } from "../units/quantities.js";
import type { Scope } from "./scope.js";
import { describe, type Scalar, type Value } from "./values.js";

/** A value with the place that it comes from. */
export interface Given<V extends Value = Value> {
  readonly value: V;
  readonly node: Expression;
  readonly scope: Scope;
}

const TYPE_HINTS: Partial<Record<Value["kind"], string>> = {
  tip: "choose a quantity, such as .KI",
  field: "choose a quantity, such as .syy",
  opening: "choose a quantity, such as .normal",
  growth: "choose growth.cycles, growth.extension or growth.stop",
  stop: "compare it with a word, as in expect growth.stop = toughness",
  family: "add an index, such as [1]",
  function: "call it with its arguments",
  list: "choose an item, such as [1]",
};

/** What more to say, by what is wanted and what is given. */
const SLIPS = new Map([
  ["a temperature, a charge", "; C is the coulomb, and a temperature is a change from the stress-free state"],
  ["a force, a force per length (or an energy per area)", "; give the total, and give the body a thickness"],
]);

export function wrongType({ value, node, scope }: Given, expected: string, hint?: string): never {
  return scope.fail(
    node,
    "wrong-type",
    expected,
    describe(value),
    hint ?? TYPE_HINTS[value.kind] ?? "check what this refers to",
  );
}

export function asScalar(given: Given, expected: string = "a number"): Scalar {
  return given.value.kind === "scalar" ? given.value : wrongType(given, expected);
}

export function fits({ dimension }: Scalar, wanted: Dimension): boolean {
  return !dimension || same(dimension, wanted);
}

/** `what` names the value in the message for a missing unit. */
export function ofDimension(given: Given, wanted: Dimension, what: string = "this"): Scalar {
  const { value, node, scope } = given;
  if (value.kind === "scalar" && fits(value, wanted)) return value;
  const noun = describeDimension(wanted);
  const scalar = asScalar(given, noun);
  const unit = quantityOf(wanted)?.unit ?? baseLabel(wanted);
  if (scalar.isLiteral) scope.fail(node, "missing-unit", what, noun, `${showNumber(scalar.value as number)} ${unit}`);
  const hint = unit ? `${noun} has a unit such as ${unit}` : "divide it by a value with the same unit";
  return scope.fail(
    node,
    "wrong-dimension",
    noun,
    describe(scalar),
    hint + (SLIPS.get(`${noun}, ${describe(scalar)}`) ?? ""),
  );
}

/** Refuses a formula whose leaves are not all of the allowed sort. */
export function dependsOnlyOn(
  scalar: Scalar,
  allowed: "nothing" | "place" | "results",
  what: string,
  span: Span,
  scope: Scope,
): void {
  const stray = leaves(scalar.value).find(({ of }) => allowed !== (of === "place" ? "place" : "results"));
  if (!stray) return;
  scope.fail(span, "not-fixed", what, stray.of !== "place" ? "results" : stray.quantity === "time" ? "time" : "x or y");
}

export function asNumber(given: Given, wanted: Dimension, what: string): number {
  const scalar = ofDimension(given, wanted, what);
  dependsOnlyOn(scalar, "nothing", what, given.node, given.scope);
  return scalar.value as number;
}

/** Rounding is forgiven, so that `0.3 / 0.1` counts as 3. */
export function asInteger(given: Given, what: string): number {
  const value = asNumber(given, PLAIN, what);
  const whole = Math.round(value) + 0;
  if (Math.abs(value - whole) > 1e-9 || !Number.isSafeInteger(whole)) {
    given.scope.fail(given.node, "out-of-range", what, "a whole number", showNumber(value, 12));
  }
  return whole;
}

/** A bare number is more often degrees than radians. Written in place it is refused; behind a name it gets a warning. */
export function asAngle(given: Given): Scalar {
  const { node, scope } = given;
  const angle = ofDimension(given, PLAIN);
  if (!angle.isLiteral || angle.value === 0) return angle;
  const shown = showNumber(angle.value as number);
  if (isWrittenOut(node)) scope.fail(node, "bare-angle", shown);
  scope.warn(node, "bare-angle", shown);
  return angle;
}

function isWrittenOut(node: Expression): boolean {
  if (node.kind === "sign") return isWrittenOut(node.operand);
  return node.kind === "parentheses" ? isWrittenOut(node.items[0]) : node.kind === "number";
}

/** Item k of a vector or list, placed at its own text where it has one. */
export function itemOf(given: Given, value: Value, k: number, count: number): Given {
  const inner = given.node.kind === "measure" ? given.node.value : given.node;
  const isSpelt = (inner.kind === "parentheses" || inner.kind === "list") && inner.items.length === count;
  return { value, scope: given.scope, node: isSpelt ? inner.items[k] : given.node };
}

/** The components of a vector that has one of the given sizes. */
export function componentsOf(given: Given, sizes: readonly number[], expected: string): Given[] {
  const { value } = given;
  if (value.kind !== "vector" || !sizes.includes(value.items.length)) {
    return wrongType(
      given,
      expected,
      `write ${sizes.join(" or ")} components in parentheses, such as (${[1, 2, 3].slice(0, sizes[0]).join(", ")})`,
    );
  }
  return value.items.map((item, k) => itemOf(given, item, k, value.items.length));
}

export function itemsOf(given: Given, expected: string): Given[] {
  const { value } = given;
  if (value.kind !== "list") return wrongType(given, expected, "write a list in brackets, such as [1, 2]");
  return value.items.map((item, k) => itemOf(given, item, k, value.items.length));
}
