// Operators on values, with their rules for dimensions.

import type { BinaryOperator, Span } from "../../grammar/tree.js";
import { apply } from "../../runtime/formula.js";
import { MAX_FORMULA_DEPTH, type Operator } from "../../runtime/plan.js";
import { asRational, type Dimension, isModest, PLAIN, power, product, quotient, same } from "../units/dimension.js";
import { describeDimension } from "../units/quantities.js";
import { toSI, type Unit } from "../units/units.js";
import { asScalar, type Given, itemOf, ofDimension, wrongType } from "./require.js";
import type { Scope } from "./scope.js";
import { describe, extentOver, plain, type Scalar, type Value } from "./values.js";

const MAX_FORMULA_NODES = 20_000;

/** Where an operation is written. */
export interface Site {
  readonly node: Span;
  readonly scope: Scope;
}

/** Applies an operator of the runtime. The result keeps an operand's unit if that has the right dimension. */
export function operate(
  { node, scope }: Site,
  op: Operator,
  operands: readonly Scalar[],
  dimension: Dimension | undefined,
  units: readonly (Unit | undefined)[] = [],
): Scalar {
  const value = apply(op, ...operands.map((operand) => operand.value));
  if (dimension && dimension !== operands[0].dimension && !isModest(dimension)) scope.fail(node, "bad-exponent");
  const unit = units.find((candidate) => candidate && dimension && same(candidate.dimension, dimension));
  if (typeof value === "number") {
    return Number.isFinite(value)
      ? { kind: "scalar", value: value + 0, dimension, unit }
      : scope.fail(node, "not-finite");
  }
  const extent = extentOver(operands);
  if (extent.nodes > MAX_FORMULA_NODES || extent.depth > MAX_FORMULA_DEPTH) {
    scope.fail(
      node,
      "too-much",
      "this formula is too large once its names and functions are written out",
      "simplify it",
    );
  }
  return { kind: "scalar", value, dimension, unit, extent };
}

/** The dimension that all the scalars share. */
export function commonDimension(operands: readonly Given[]): Dimension | undefined {
  const scalars = operands.map((operand) => asScalar(operand));
  // A bare number beside a value with a unit is the one to blame.
  const leader =
    scalars.find(({ dimension, isLiteral }) => dimension && !isLiteral) ?? scalars.find(({ dimension }) => dimension);
  const dimension = leader?.dimension;
  if (dimension) for (const operand of operands) ofDimension(operand, dimension);
  return dimension;
}

/** An operator whose operands and result all have one dimension. */
export function alike(site: Site, op: Operator, operands: readonly Given[]): Scalar {
  const scalars = operands.map((operand) => asScalar(operand));
  return operate(
    site,
    op,
    scalars,
    commonDimension(operands),
    scalars.map(({ unit }) => unit),
  );
}

export function raised(site: Site, base: Scalar, exponent: Scalar): Scalar {
  const isPositive = typeof exponent.value === "number" && exponent.value > 0;
  if (!base.dimension && isPositive) return base;
  if (!base.dimension || same(base.dimension, PLAIN)) return operate(site, "^", [base, exponent], PLAIN);
  const fraction =
    typeof exponent.value === "number" && Math.abs(exponent.value) <= 1000 ? asRational(exponent.value) : undefined;
  return operate(
    site,
    "^",
    [base, exponent],
    power(base.dimension, fraction ?? site.scope.fail(site.node, "bad-exponent")),
  );
}

export function multiplied(site: Site, op: "*" | "/", a: Scalar, b: Scalar): Scalar {
  if (op === "/" && b.value === 0) site.scope.fail(site.node, "not-finite");
  if (!a.dimension || !b.dimension) return { kind: "scalar", value: 0 };
  const dimension = op === "*" ? product(a.dimension, b.dimension) : quotient(a.dimension, b.dimension);
  // Degrees over degrees are no longer degrees.
  const isCancelled = a.unit && b.unit && same(dimension, PLAIN);
  return operate(site, op, [a, b], dimension, isCancelled ? [] : [a.unit, op === "*" ? b.unit : undefined]);
}

function isCollection(value: Value): value is Extract<Value, { kind: "vector" | "list" }> {
  return value.kind === "vector" || value.kind === "list";
}

/** Maps the scalars of a scalar, a vector or a list, keeping its shape. */
function mapScalars(given: Given, map: (scalar: Given<Scalar>) => Scalar): Value {
  const { value, node, scope } = given;
  if (!isCollection(value)) return map({ value: asScalar(given, "a number, a vector or a list"), node, scope });
  scope.spend(node, value.items.length);
  const items = value.items.map((item, k) => mapScalars(itemOf(given, item, k, value.items.length), map));
  return value.kind === "list" ? { kind: "list", items } : { kind: "vector", items: items as Scalar[] };
}

export function negated(site: Site, operand: Given): Value {
  return mapScalars(operand, (item) => ({ ...alike(site, "neg", [item]), isLiteral: item.value.isLiteral }));
}

export function measured(given: Given, unit: Unit): Value {
  return mapScalars(given, (item) => {
    const { value, dimension, unit: own } = item.value;
    if (own || (dimension && !same(dimension, PLAIN))) {
      item.scope.fail(
        item.node,
        "wrong-dimension",
        `a plain number before ${unit.label}`,
        own && dimension && same(dimension, PLAIN) ? `a value in ${own.label}` : describeDimension(dimension ?? PLAIN),
        "give each value one unit",
      );
    }
    const isFixed = typeof value === "number";
    const operands = isFixed ? [plain(toSI(value, unit)), plain(1)] : [item.value, plain(unit.factor)];
    return operate(item, "*", operands, unit.dimension, [unit]);
  });
}

export function binary(site: Site, operator: BinaryOperator, left: Given, right: Given): Value {
  if (operator === "^") return raised(site, asScalar(left), ofDimension(right, PLAIN));
  if (operator === "+" || operator === "-") return added(site, operator, left, right);
  if (operator === "*" && isCollection(right.value)) {
    const factor = asScalar(left, "a number to scale it by");
    return mapScalars(right, (item) => multiplied(site, "*", factor, item.value));
  }
  const factor = asScalar(right);
  return mapScalars(left, (item) => multiplied(site, operator, item.value, factor));
}

function added(site: Site, operator: "+" | "-", left: Given, right: Given): Value {
  const [a, b] = [left.value, right.value];
  if (a.kind !== "vector") return alike(site, operator, [left, right]);
  if (b.kind !== "vector" || b.items.length !== a.items.length)
    return wrongType(right, describe(a), "vectors add to vectors of the same size");
  const count = a.items.length;
  return {
    kind: "vector",
    items: a.items.map((item, k) =>
      alike(site, operator, [itemOf(left, item, k, count), itemOf(right, b.items[k], k, count)]),
    ),
  };
}
