// Unrolls the loops of a file or a block, and enters its names into its scope. Values wait until they are asked for, which
// is why the order of declarations does not matter.

import { type Block, type For, type Label, labelOf, type Let, type Span, type Statement } from "../../grammar/tree.js";
import { mapAll, orNothing, type Place } from "../diagnostics.js";
import { checkFunction, evaluate } from "../evaluate/evaluate.js";
import { asInteger } from "../evaluate/require.js";
import { Binding, type Traits } from "../evaluate/binding.js";
import type { Scope, Table } from "../evaluate/scope.js";
import { plain, type Value } from "../evaluate/values.js";

/** A statement, once for each pass of the loops round it. */
export interface Item<S extends Statement = Statement> {
  readonly statement: S;
  readonly scope: Scope;
  /** What it declares, with any indices worked out. */
  readonly name?: string;
}

export interface Contents {
  /** Everything but lets and loops, in order. */
  readonly items: readonly Item[];
  /** Whether an error may have hidden a statement, so that nothing should be reported as missing. */
  readonly isPartial: boolean;
  /** Works out every let, so that unused ones are checked too. */
  checkLets(): void;
}

/** A loop's pass costs this many steps of the compiler's budget, on top of its expressions. */
const PASS_COST = 20;

/** `visit` is called for each item as it is found, to enter the names that it declares. */
export function unroll(statements: readonly Statement[], owner: Scope, visit?: (item: Item) => void): Contents {
  return new Unrolled(statements, owner, visit);
}

class Unrolled implements Contents {
  readonly items: Item[] = [];
  isPartial = false;
  private readonly lets: Binding[] = [];

  constructor(
    statements: readonly Statement[],
    private readonly owner: Scope,
    private readonly visit?: (item: Item) => void,
  ) {
    this.walk(statements, owner);
  }

  checkLets(): void {
    for (const binding of this.lets) orNothing(() => binding.get(this.owner, binding.place.span));
  }

  /** Names without indices come first, since indices and the ends of loops may use them. */
  private walk(statements: readonly Statement[], scope: Scope): void {
    const early = statements.map((statement) => (waits(statement) ? undefined : this.declare(statement, scope)));
    statements.forEach((statement, k) => {
      if (statement.kind === "for") {
        this.repeat(statement, scope);
        return;
      }
      const item = early[k] ?? orNothing(() => this.declare(statement, scope));
      if (!item) this.lose(statement);
      else if (statement.kind !== "let") this.items.push(item);
    });
  }

  private repeat(loop: For, scope: Scope): void {
    const { variable, first, last, body } = loop;
    const ends = orNothing(() => {
      const [from, to] = mapAll([first, last], (bound) => asInteger(evaluate(bound, scope), "the end of a loop"));
      scope.spend(last, Math.max(to - from + 1, 0) * PASS_COST);
      return { from, to };
    });
    if (!ends) {
      this.lose(loop);
      return;
    }
    for (let index = ends.from; index <= ends.to; index++) {
      const inner = scope.child();
      inner.pass = `${variable.text} = ${index}`;
      inner.define(variable.text, variable, plain(index));
      this.walk(body, inner);
    }
  }

  private declare(statement: Statement, scope: Scope): Item {
    const label = labelOf(statement);
    const item = { statement, scope, name: label && nameOf(label, scope) };
    if (statement.kind === "broken") this.lose(statement);
    if (statement.kind === "let") this.enterLet(statement, item);
    else this.visit?.(item);
    return item;
  }

  private enterLet(statement: Let, item: Item): void {
    const { scope } = item;
    const isFunction = statement.parameters !== undefined;
    const compute = (): Value => {
      if (!isFunction) return evaluate(statement.value, scope).value;
      checkFunction(statement, scope);
      return { kind: "function", definition: statement, scope };
    };
    // A plain let belongs to one pass of its loop; an indexed one outlives it.
    const { values } = statement.label.indices.length > 0 ? this.owner : scope;
    const binding = enter(values, item, compute, { isFunction });
    if (binding) this.lets.push(binding);
  }

  /** Uses of what a failed statement would have declared are not errors of their own. */
  private lose(statement: Statement): void {
    this.isPartial = true;
    if (statement.kind === "for") for (const inner of statement.body) this.lose(inner);
    const name = statement.kind === "broken" ? statement.name : labelOf(statement)?.name;
    if (name) this.owner.lost.add(name.text);
  }
}

function waits(statement: Statement): boolean {
  return statement.kind === "for" || Boolean(labelOf(statement)?.indices.length);
}

function nameOf({ name, indices }: Label, scope: Scope): string {
  let { text } = name;
  for (const index of indices) text += `[${asInteger(evaluate(index, scope), "an index")}]`;
  return text;
}

/** Enters an item's name into a table, along with the families that its indices imply. Nothing if the name is taken. */
export function enter(
  table: Table,
  { statement, scope, name = "" }: Item,
  compute: () => Value,
  traits?: Traits,
): Binding | undefined {
  const span = labelOf(statement) ?? (statement.kind === "param" ? statement.name : statement);
  const place = scope.place(span);
  const clash = table.get(name) ?? enterFamilies(table, name, place, traits?.rank);
  if (clash) {
    refuseRepeat(name, span, scope, clash);
    return undefined;
  }
  const binding = new Binding(name, place, compute, traits);
  table.set(name, binding);
  return binding;
}

/** For `c[1][2]` they are `c` and `c[1]`. If one of those names is no family, it gives that name's binding. */
function enterFamilies(table: Table, name: string, place: Place, rank: number | undefined): Binding | undefined {
  for (let end = name.indexOf("["); end >= 0; end = name.indexOf("[", end + 1)) {
    const family = name.slice(0, end);
    const known = table.get(family);
    if (known && !known.traits.isFamily) return known;
    if (!known)
      table.set(
        family,
        new Binding(family, place, () => ({ kind: "family", name: family, table }), { rank, isFamily: true }),
      );
  }
  return undefined;
}

function refuseRepeat(name: string, span: Span, scope: Scope, first: Binding): void {
  if (first.place.span === span) scope.error(span, "repeated-in-loop", name);
  else scope.error(span, "duplicate", `the name ${first.name}`, first.line);
}

export function isBlock(item: Item, ...keywords: string[]): item is Item<Block> {
  return item.statement.kind === "block" && keywords.includes(item.statement.keyword.text);
}
