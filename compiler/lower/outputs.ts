// Reports and expects.

import { oneLine } from "../../grammar/spacing.js";
import type * as ast from "../../grammar/tree.js";
import { DEGREES, NO_UNIT, showTime } from "../../runtime/format.js";
import { isOperation, leaves } from "../../runtime/formula.js";
import { STOPS } from "../../runtime/growth/plan.js";
import type { DisplayUnit, DisplayUnits, Expect, Formula, Output, Report, Word } from "../../runtime/plan.js";
import { isInelastic } from "../../runtime/solid/plan.js";
import { mapAll } from "../diagnostics.js";
import { commonDimension } from "../evaluate/arithmetic.js";
import { evaluate } from "../evaluate/evaluate.js";
import { unitNamed } from "../evaluate/unit-named.js";
import { withoutInitial } from "../evaluate/moments.js";
import { asScalar, dependsOnlyOn, type Given, ofDimension, wrongType } from "../evaluate/require.js";
import type { Scope } from "../evaluate/scope.js";
import { describe, type Scalar, show } from "../evaluate/values.js";
import { suggestion } from "../suggest.js";
import { PLAIN, same } from "../units/dimension.js";
import { displayOf, unitFor } from "../units/display.js";
import { describeDimension } from "../units/quantities.js";

/** What outputs need to know of their problem. */
export interface Setting {
  readonly units: DisplayUnits;
  /** The kind of its grow block, if it has one or an error may have hidden one. */
  readonly growth?: string;
  /** The same of its evolve block, with the duration unless that has errors. */
  readonly evolution?: { readonly kind: string; readonly duration?: number };
}

/** Refuses results that the problem does not have. Only here is that known, as a top-level let serves many problems. */
function inProblem(given: Given, { growth, evolution }: Setting): Given {
  const { value, node, scope } = given;
  checkTimes(given, evolution);
  const asked: string[] = value.kind === "stop" ? ["stop"] : [];
  if (value.kind === "scalar")
    for (const leaf of leaves(value.value)) if (leaf.of === "growth") asked.push(leaf.quantity);
  if (asked.length > 0 && growth === undefined) {
    const hint = "add a block grow: fatigue { ... } or grow: static { ... }";
    scope.fail(node, "bad-growth", `this problem has no growth.${asked[0]}, since nothing in it grows`, hint);
  }
  if (asked.includes("cycles") && (growth === "static" || growth === "rupture"))
    scope.fail(
      node,
      "bad-growth",
      `${growth === "static" ? "static growth" : "a rupture"} has no cycles`,
      "use grow: fatigue, or ask for growth.extension",
    );
  if (value.kind !== "scalar" || (growth !== undefined && !evolution)) return given;
  return { ...given, value: { ...value, value: withoutInitial(value.value, evolution !== undefined) } };
}

function checkTimes({ value, node, scope }: Given, evolution: Setting["evolution"]): void {
  const { kind, duration = Infinity } = evolution ?? {};
  for (const leaf of value.kind === "scalar" ? leaves(value.value) : []) {
    if (leaf.of === "tip" && leaf.quantity === "speed" && kind !== "dynamic" && kind !== "unknown")
      scope.fail(
        node,
        "bad-time",
        "a tip has a speed only in dynamics",
        "add a block evolve: dynamic { duration = ... }",
      );
    if (leaf.of === "front" && isInelastic(leaf.quantity) && kind !== "creep" && kind !== "unknown")
      scope.fail(
        node,
        "bad-time",
        `only a problem with evolve: creep has ${leaf.quantity}`,
        "in an elastic solid, J is G",
      );
    if (!("time" in leaf) || leaf.time === undefined) continue;
    if (!evolution)
      scope.fail(node, "bad-time", "this problem is static, so after(...) has no meaning in it", "add an evolve block");
    if (leaf.time > duration * (1 + 1e-12))
      scope.fail(
        node,
        "bad-time",
        `${showTime(leaf.time)} is after the end, at ${showTime(duration)}`,
        "lengthen the duration",
      );
  }
}

function wordOf({ value }: Given): Word | undefined {
  return value.kind === "stop" ? { word: "stop" } : value.kind === "word" ? value.text : undefined;
}

/** `written` is the value of the report's expression. */
export function lowerReport(statement: ast.Report, name: string, written: Given, setting: Setting): Report {
  const given = inProblem(written, setting);
  const [{ scope }, { units }, word] = [given, setting, wordOf(given)];
  const at = scope.source.positionOf(statement.start);
  if (word !== undefined && !statement.unit) return { name, at, value: word, unit: NO_UNIT };
  const scalar = asScalar(given, statement.unit ? "a quantity" : "a quantity or a word");
  if (!statement.unit) return { name, at, value: scalar.value, unit: displayUnit(scalar, units) };
  const unit = unitNamed(statement.unit, scope);
  if (scalar.dimension && !same(scalar.dimension, unit.dimension)) {
    const hint = `${unit.label} is not a unit of this report`;
    scope.fail(
      statement.unit,
      "wrong-dimension",
      `a unit of ${describe(scalar)}`,
      `one of ${describeDimension(unit.dimension)}`,
      hint,
    );
  }
  return { name, at, value: scalar.value, unit: displayOf(unit) };
}

function isAngle(formula: Formula): boolean {
  if (isOperation(formula)) return (formula.op === "neg" || formula.op === "abs") && isAngle(formula.args[0]);
  return typeof formula === "object" && formula.of === "tip" && formula.quantity === "angle";
}

/** A plain number is shown in degrees only when it is certainly an angle. */
function displayUnit({ value, dimension = PLAIN, unit }: Scalar, units: DisplayUnits): DisplayUnit {
  if (unit && typeof value === "number") return displayOf(unit);
  if (!same(dimension, PLAIN)) return unitFor(dimension, units);
  return isAngle(value) ? DEGREES : NO_UNIT;
}

/** If any of some plain numbers is an angle, so are those that it is compared with. A unit that is written comes first. */
function angleUnitOf(...scalars: Scalar[]): DisplayUnit | undefined {
  const written = scalars.find(({ unit }) => unit && /^(?:deg|°|.?rad)$/.test(unit.label))?.unit;
  return written ? displayOf(written) : scalars.some(({ value }) => isAngle(value)) ? DEGREES : undefined;
}

export function lowerExpect(statement: ast.Expect, scope: Scope, setting: Setting): Expect {
  const { relation, within } = statement;
  const [left, right] = mapAll(sidesOf(statement, scope), (side) => inProblem(side, setting));
  const passes = scope.chain.flatMap(({ pass }) => pass ?? []).reverse();
  const written = textOf(statement, scope);
  const text = passes.length > 0 ? `${written} (for ${passes.join(", ")})` : written;
  const common = { at: scope.source.positionOf(statement.start), text, relation };
  const word = wordOf(left);
  if (word !== undefined) {
    const other = wordOf(right) ?? wrongType(right, "a word");
    if (left.value.kind === "stop") checkStop(right);
    if (right.value.kind === "stop") checkStop(left);
    if (relation !== "=" || within)
      scope.fail(statement, "bad-expect", "words can only be equal or not", "write expect a = b, without within");
    return { ...common, left: word, right: other, unit: NO_UNIT };
  }

  const dimension = commonDimension([left, right]) ?? PLAIN;
  const [a, b] = [asScalar(left), asScalar(right)];
  const sides: { left: Output; right: Output; unit: DisplayUnit } = {
    left: a.value,
    right: b.value,
    unit: b.unit ? displayOf(b.unit) : (angleUnitOf(a, b) ?? displayUnit({ ...a, dimension }, setting.units)),
  };
  if (relation !== "=") {
    if (within)
      scope.fail(within, "bad-expect", `within does not go with ${relation}`, "put the margin into the right side");
    return { ...common, ...sides };
  }
  if (!within)
    return scope.fail(
      statement,
      "bad-expect",
      "computed numbers are never exactly equal",
      "add an allowance, such as within 0.1 %",
    );

  const allowance = inProblem(evaluate(within, scope), setting);
  const relative = asScalar(allowance).unit?.label === "%";
  const amount = ofDimension(allowance, relative ? PLAIN : dimension, "the allowance");
  dependsOnlyOn(amount, "results", "the allowance", within, scope);
  if (typeof amount.value === "number" && amount.value < 0)
    scope.fail(within, "out-of-range", "the allowance", "zero or more", show(amount));
  if (relative && !b.dimension)
    scope.fail(within, "bad-expect", "a percentage of zero allows nothing", "give the allowance with a unit");
  const unit = (b.unit ? undefined : angleUnitOf(amount)) ?? sides.unit;
  return { ...common, ...sides, unit, within: { amount: amount.value, relative } };
}

function checkStop({ value, node, scope }: Given): void {
  if (value.kind === "word" && !isStop(value.text))
    scope.fail(node, "unknown-word", "growth.stop", value.text, suggestion(value.text, STOPS));
}

function isStop(word: string): boolean {
  return STOPS.some((stop) => stop === word);
}

/** Loops and sweeps lower one statement many times. */
const texts = new WeakMap<ast.Expect, string>();

/** The statement after its keyword, in standard spacing, so that formatting a file does not change its plan. */
function textOf(statement: ast.Expect, { source }: Scope): string {
  const text = texts.get(statement) ?? oneLine(source.text.slice(statement.left.start, statement.end));
  texts.set(statement, text);
  return text;
}

/** Beside a word, a name that is not declared is a word too. Beside growth.stop, so is any name of a stop. */
function sidesOf({ left, right }: ast.Expect, scope: Scope): Given[] {
  const isUndeclared = (node: ast.Expression): boolean =>
    node.kind === "name" && node.text !== "pi" && !scope.lookup(node.text);
  for (const [bare, beside] of [
    [right, left],
    [left, right],
  ]) {
    if (bare.kind !== "name" || !(isUndeclared(bare) || (isStop(bare.text) && !isUndeclared(beside)))) continue;
    const other = evaluate(beside, scope);
    const word: Given = { node: bare, scope, value: { kind: "word", text: bare.text } };
    if (other.value.kind === "stop" || (other.value.kind === "word" && isUndeclared(bare)))
      return bare === left ? [word, other] : [other, word];
  }
  return mapAll([left, right], (node) => evaluate(node, scope));
}
