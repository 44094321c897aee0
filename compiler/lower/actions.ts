// Loads and supports: one entry of the plan for each field.

import type { Assignment, Block, Span } from "../../grammar/tree.js";
import { apply } from "../../runtime/formula.js";
import { hasPhysics } from "../../runtime/material/plan.js";
import {
  DISPLACEMENTS,
  type Formula,
  HEAT_FLUXES,
  type Load,
  type Material,
  physicsOf,
  POTENTIALS,
  STATES,
  type Support,
  type Target,
  type Triple,
} from "../../runtime/plan.js";
import { checkBlock } from "../check/block.js";
import type { CheckedBlock } from "../check/checked.js";
import type { Item } from "../check/declare.js";
import { checkField, pointType } from "../check/fields.js";
import { checkHeader } from "../check/header.js";
import { abandon, mapAll, orNothing } from "../diagnostics.js";
import { evaluate } from "../evaluate/evaluate.js";
import { type Given, wrongType } from "../evaluate/require.js";
import { Binding } from "../evaluate/binding.js";
import type { Scope } from "../evaluate/scope.js";
import { describe, fullName, leaf, type Part, type Value } from "../evaluate/values.js";
import { TARGET_NOUNS, type TargetKind } from "../schema/types.js";
import { QUANTITIES } from "../units/quantities.js";
import type { Unit } from "../units/units.js";

/** It has a coordinate for each dimension of its problem. */
type Point = readonly number[];

export interface Actions {
  readonly name?: string;
  readonly loads: readonly Load<Point>[];
  readonly supports: readonly Support<Point>[];
  readonly units: readonly Unit[];
}

/** `material` is the body's, unless that has errors. `hasTime` is whether the problem evolves. */
export function lowerAction(item: Item<Block>, material: Material | undefined, hasTime: boolean): Actions {
  const { statement, scope } = item;
  checkHeader(item);
  const { point: node } = statement;
  const point = node && orNothing(() => checkField("the point", pointType(scope), node, scope, []) as Point);
  const parts = orNothing(() => mapAll(statement.targets, (target) => partOf(evaluate(target, scope, true))));
  const block = checkBlock(item, (inner) => {
    definePlace(inner, statement, point, hasTime);
  });
  if (!parts || (node && !point)) abandon();
  const names = parts.map(({ value }) => fullName(value));
  const repeated = parts.find((_, k) => names.indexOf(names[k]) < k);
  if (repeated) scope.fail(repeated.node, "duplicate", `the target ${fullName(repeated.value)}`, block.at.line);
  for (const field of block.fields) checkTargets(block, field, parts);
  for (const { name } of block.fields) {
    const physics = physicsOf(name.text);
    if (physics && material && !hasPhysics(material, physics))
      scope.fail(name, "material-lacks", material.name, physics, name.text);
  }

  const on = parts.map(({ value: { name, edge } }): Target => ({ part: name, ...(edge !== undefined && { edge }) }));
  const isLoad = statement.keyword.text === "load";
  return {
    name: item.name,
    loads: isLoad ? block.fields.map((field) => loadOf(block, field, on, point)) : [],
    supports: isLoad ? [] : block.fields.map((field) => supportOf(block, field, on, point)),
    units: block.units,
  };
}

/** Gives x, y, z and time their meaning. At a point the first three are its coordinates, and along a curve they stay open. */
function definePlace(scope: Scope, { keyword }: Block, point: Point | undefined, hasTime: boolean): void {
  const { dimension } = QUANTITIES.length;
  const define = (name: string, compute: (user: Scope, span: Span) => Value): void => {
    const hidden = scope.lookup(name);
    const warned = (user: Scope, span: Span): Value => {
      if (hidden) user.warn(span, "hidden-name", name, hidden.line);
      return compute(user, span);
    };
    scope.values.set(name, new Binding(name, scope.place(keyword), warned));
  };
  (["x", "y", "z"] as const).forEach((quantity, axis) => {
    define(quantity, () =>
      point || axis >= scope.space
        ? { kind: "scalar", value: point?.at(axis) ?? 0, dimension }
        : leaf({ of: "place", quantity }, dimension),
    );
  });
  define("time", (user, span) =>
    hasTime
      ? leaf({ of: "place", quantity: "time" }, QUANTITIES.time.dimension)
      : user.fail(
          span,
          "bad-time",
          "this problem is static, so it has no time",
          "add a block such as evolve: dynamic { duration = 1 s }",
        ),
  );
}

function partOf(given: Given): Given<Part> {
  const { value, node, scope } = given;
  if (value.kind !== "part")
    return wrongType(
      given,
      "a body, a hole, a crack or an edge",
      value.kind === "tip" ? `to load its faces, name the crack: ${value.crack}` : undefined,
    );
  if (value.edge !== undefined && !value.edges.includes(value.edge)) {
    scope.fail(node, "wrong-type", "an edge", `${fullName(value)} without its index`, "add an index, such as [1]");
  }
  return { ...given, value };
}

function kindOf({ role, edge, isInfinite }: Part): TargetKind {
  if (isInfinite) return "infinite";
  return role === "body" || edge !== undefined ? "edge" : role;
}

function checkTargets(block: CheckedBlock, { name }: Assignment, parts: readonly Given<Part>[]): void {
  const allowed = block.header.fields[name.text].targets ?? [];
  const wrong = parts.find(({ value }) => !allowed.includes(kindOf(value)));
  if (!wrong) return;
  const kind = kindOf(wrong.value);
  const others = Object.entries(block.header.fields).flatMap(([key, { targets }]) =>
    targets?.includes(kind) ? [key] : [],
  );
  const hint = `it acts on ${allowed.map((target) => TARGET_NOUNS[target]).join(" and ")}${others.length > 0 ? `; here, use ${others.join(", ")}` : ""}`;
  block.item.scope.fail(
    name,
    "bad-target",
    name.text,
    `${describe(wrong.value)}${kind === "infinite" ? ", which is infinite" : ""}`,
    hint,
  );
}

function inSpace(vector: readonly Formula[]): Triple<Formula> {
  return [vector[0], vector[1], vector.at(2) ?? 0];
}

function loadOf(block: CheckedBlock, field: Assignment, on: readonly Target[], point: Point | undefined): Load<Point> {
  const name = field.name.text;
  const at = block.item.scope.source.positionOf(field.start);
  const component = STATES.find((state) => state === name);
  if (component) return { kind: "state", at, on, component, value: block.formula(name) };
  const heat = HEAT_FLUXES.find((flux) => flux === name);
  if (heat) return { kind: "heat", at, on, component: heat, value: block.formula(name) };
  switch (name) {
    case "tension":
      return { kind: "tension", at, on, value: block.formula(name) };
    case "pressure":
      return { kind: "tension", at, on, value: block.formula(name) === 0 ? 0 : apply("neg", block.formula(name)) };
    case "Dn":
    case "Bn":
      return { kind: "flux", at, on, component: name, value: block.formula(name) };
    case "charge":
      return { kind: "charge", at, point: point ?? abandon(), value: block.number(name) };
    case "traction":
      return { kind: "traction", at, on, value: inSpace(block.vector(name)) };
    case "bearing": {
      const [value, { space }] = [inSpace(block.vector(name)) as Triple<number>, block.item.scope];
      if (space === 2 && value[2] !== 0)
        block.fail(name, "wrong-space", "a bearing load along z", 3, "give it two components");
      return { kind: "bearing", at, on, value: value.slice(0, space) };
    }
    default: {
      const value = inSpace(block.vector(name)) as Triple<number>;
      return point ? { kind: "point", at, point, value } : { kind: "force", at, on, value };
    }
  }
}

function supportOf(
  block: CheckedBlock,
  field: Assignment,
  on: readonly Target[],
  point: Point | undefined,
): Support<Point> {
  const name = field.name.text;
  const at = block.item.scope.source.positionOf(field.start);
  const component = DISPLACEMENTS.find((displacement) => displacement === name);
  if (point && component) return { kind: "point", at, point, component, value: block.number(name) };
  return {
    kind: "edge",
    at,
    on,
    component: component ?? [...POTENTIALS, "temperature" as const].find((other) => other === name) ?? "un",
    value: block.formula(name),
  };
}
