// The top level of a file at one value of each param. A sweep makes one for each run, so all that is derived follows.

import type { Assignment, Block } from "../grammar/tree.js";
import type { Param, ParamValue } from "../runtime/plan.js";
import { enter, isBlock, type Item, unroll } from "./check/declare.js";
import { reject } from "./check/header.js";
import { abandon, orNothing, type Place } from "./diagnostics.js";
import { evaluate } from "./evaluate/evaluate.js";
import { asScalar, componentsOf, type Given, itemsOf, ofDimension, wrongType } from "./evaluate/require.js";
import { Binding } from "./evaluate/binding.js";
import { type Context, Scope, type Table } from "./evaluate/scope.js";
import { describe, show, type Value } from "./evaluate/values.js";
import { declareMaterial } from "./lower/material.js";
import { byPrecedence, type Module } from "./modules.js";
import { TOP_LEVEL_BLOCKS } from "./schema/blocks.js";

/** A value for a param, in place of its own. */
export interface Override {
  readonly isSwept: boolean;
  /** Worked out in the file's scope. */
  readonly given: (scope: Scope) => Given;
}

export class Instance {
  readonly scope: Scope;
  readonly problems = new Map<string, Item<Block>>();
  readonly params = new Map<string, Binding>();
  /** Checks what no problem may use: the lets, params and materials of this file and of its imports. */
  readonly checkDeclarations: () => void;

  /** `imported` holds the instances of imported files. Their params keep their own values, so all runs share them. */
  constructor(
    module: Module,
    context: Context,
    private readonly overrides: ReadonlyMap<string, Override>,
    imported: (module: Module) => Instance,
  ) {
    const imports = module.imports.map(imported);
    let scope = new Scope(context, module.source);
    scope.isPartial = module.isPartial;
    for (const layer of byPrecedence(module.imports)) {
      for (const dependency of layer) imported(dependency).exportTo(scope);
      scope = scope.child();
    }
    this.scope = scope;

    const declarations: (Binding | undefined)[] = [];
    const contents = unroll(module.statements, scope, (item) => {
      const { statement } = item;
      const isOuter = item.scope === scope;
      if (isBlock(item, "problem")) return;
      if (isBlock(item, "material")) declarations.push(declareMaterial(item, scope));
      else if (statement.kind === "param" && isOuter) declarations.push(this.declareParam(statement));
      else if (statement.kind !== "import" || !isOuter) reject(item, TOP_LEVEL_BLOCKS);
    });
    const titles: Table = new Map();
    for (const item of contents.items)
      if (isBlock(item, "problem") && enter(titles, item, abandon)) this.problems.set(item.name ?? "", item);

    let isChecked = false;
    this.checkDeclarations = () => {
      if (isChecked) return;
      isChecked = true;
      for (const instance of imports) instance.checkDeclarations();
      contents.checkLets();
      for (const binding of declarations) orNothing(() => binding?.get(scope, binding.place.span));
    };
  }

  /** The params as the plan records them. */
  planParams(): Param[] {
    const { uses } = this.scope.context;
    const asked = new Set(uses.get(undefined));
    const params = [...this.params].flatMap(([name, binding]) => {
      const value = orNothing(() => binding.get(this.scope, binding.place.span));
      return value
        ? [{ name, value: jsonOf(value), text: show(value), swept: this.overrides.get(name)?.isSwept ?? false }]
        : [];
    });
    // To be recorded is not to be used.
    uses.set(undefined, asked);
    return params;
  }

  /** The same params, of which those are marked that nothing has asked for so far, be it through other names. */
  withUnusedMarked(params: readonly Param[]): Param[] {
    const { uses } = this.scope.context;
    // A set visits what is added to it meanwhile.
    const used = new Set<Binding | undefined>([undefined]);
    for (const asker of used) for (const binding of uses.get(asker) ?? []) used.add(binding);
    return params.map((param) => (used.has(this.params.get(param.name)) ? param : { ...param, unused: true }));
  }

  private declareParam(statement: Assignment): Binding | undefined {
    const { scope } = this;
    const name = statement.name.text;
    const binding = enter(scope.values, { statement, scope, name }, () => {
      const own = evaluate(statement.value, scope);
      if (!isData(own.value)) wrongType(own, "a number, a vector, a list, a string or a material");
      const given = this.overrides.get(name)?.given(scope);
      if (given) checkReplacement(name, own.value, given);
      return (given ?? own).value;
    });
    if (binding) this.params.set(name, binding);
    return binding;
  }

  /** Adds this file's own lets, functions and materials to an importer's names. */
  private exportTo({ values: table, lost }: Scope): void {
    for (const name of this.scope.lost) lost.add(name);
    for (const binding of this.scope.values.values()) {
      const { name } = binding;
      if (this.params.has(name)) continue;
      const other = table.get(name);
      table.set(name, other ? ambiguous(name, other.place, binding.place) : binding);
    }
  }
}

/** Two imports may share a name as long as nothing uses it. */
function ambiguous(name: string, first: Place, second: Place): Binding {
  return new Binding(name, first, (user, span) =>
    user.fail(span, "ambiguous-name", name, first.source.path, second.source.path),
  );
}

function isData(value: Value): boolean {
  if (value.kind === "list" || value.kind === "vector") return value.items.every(isData);
  return value.kind === "scalar" ? typeof value.value === "number" : value.kind === "word" || value.kind === "material";
}

function jsonOf(value: Value): ParamValue {
  if (value.kind === "list" || value.kind === "vector") return value.items.map(jsonOf);
  return value.kind === "scalar" ? (value.value as number) : show(value);
}

/** A new value must be of the same sort and dimension as the param's own. */
function checkReplacement(name: string, own: Value, given: Given): void {
  if (!isData(given.value)) wrongType(given, "a fixed value");
  if (own.kind === "vector") {
    const model = own.items.find(({ dimension }) => dimension) ?? own.items[0];
    for (const component of componentsOf(given, [own.items.length], describe(own)))
      checkReplacement(name, model, component);
  } else if (own.kind === "list") {
    const model = own.items.find((item) => item.kind !== "scalar" || item.dimension);
    for (const item of itemsOf(given, "a list")) if (model) checkReplacement(name, model, item);
  } else if (own.kind === "scalar") {
    const scalar = own.dimension ? ofDimension(given, own.dimension, name) : asScalar(given);
    const isAngle = ["deg", "°"].includes(own.unit?.label ?? "");
    if (isAngle && scalar.isLiteral && scalar.value !== 0) given.scope.fail(given.node, "bare-angle", show(scalar));
  } else if (given.value.kind !== own.kind) {
    wrongType(given, own.kind === "word" ? "a string" : "a material");
  }
}
