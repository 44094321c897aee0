// What every name in a file stands for, found without evaluating anything. Unlike the checker it visits each statement
// once, also in a loop without passes and after an error, which is what an editor needs.

import { type Block, childrenOf, type Expression, labelOf, type Name, type Statement } from "../../grammar/tree.js";
import { COORDINATES } from "../../runtime/plan.js";
import { Diagnostics } from "../diagnostics.js";
import { BUILTINS } from "../evaluate/builtins.js";
import { Context, Scope, type Table } from "../evaluate/scope.js";
import { byPrecedence, type Module } from "../modules.js";
import { entryOf } from "../schema/types.js";
import {
  Declaration,
  type DeclarationKind,
  declared,
  type Meaning,
  type Mention,
  PREDEFINED,
  STOP_WORDS,
} from "./meanings.js";
import { isStop, membersOf } from "./members.js";
import { schemasOf } from "./schemas.js";

/** The inside of a file, a block or a loop. */
export interface Region {
  readonly scope: Scope;
  /** The scope of the block or file, which holds what outlives a loop. */
  readonly owner: Scope;
  readonly block?: Block;
  /** What the block declares. */
  readonly holder?: Declaration;
  /** The problem that it is, or is in. */
  readonly problem?: Block;
}

interface Use {
  readonly node: Expression;
  readonly scope: Scope;
  readonly wantsPart?: boolean;
  readonly wantsLoad?: boolean;
  /** The other side of an expect. */
  readonly beside?: Expression;
}

const UNKNOWN: Meaning = { is: "unknown" };
const NAMED_BLOCKS: readonly DeclarationKind[] = ["material", "body", "hole", "crack", "edge", "load"];
const NAMED_STATEMENTS: readonly DeclarationKind[] = ["param", "let", "report", ...NAMED_BLOCKS];

export class Survey {
  readonly top: Region;
  /** By the block or loop that holds each, outer ones first. */
  readonly regions = new Map<Statement, Region>();
  /** Statements with syntax errors, in which names are not seen. */
  readonly broken: Statement[] = [];
  private readonly found: Mention[] = [];
  private sorted: readonly Mention[] | undefined;
  /** These wait until every name is declared. */
  private readonly uses: Use[] = [];

  /** `surveys` holds those of the imports, so that none is made twice. */
  constructor(
    readonly module: Module,
    surveys: Map<Module, Survey> = new Map(),
  ) {
    surveys.set(module, this);
    const outer = new Scope(new Context(new Diagnostics(), { steps: 0 }), module.source);
    for (const imported of byPrecedence(module.imports).flat()) {
      const { values } = (surveys.get(imported) ?? new Survey(imported, surveys)).top.scope;
      for (const [name, binding] of values) if (declared(binding)?.kind !== "param") outer.values.set(name, binding);
    }
    const scope = outer.child();
    this.top = { scope, owner: scope };
    for (const statement of module.statements) this.visit(statement, this.top);
  }

  /** In the order of the text. */
  get mentions(): readonly Mention[] {
    for (let use = this.uses.pop(); use; use = this.uses.pop()) this.resolve(use);
    return (this.sorted ??= this.found.sort((a, b) => a.name.start - b.name.start));
  }

  /** The name at an offset, or just before it. */
  mentionAt(offset: number): Mention | undefined {
    return this.mentions.findLast(({ name }) => name.start <= offset && offset <= name.end);
  }

  private visit(statement: Statement, region: Region): void {
    const { scope, owner } = region;
    const use = (node: Expression | undefined, where: Scope = scope): void => {
      if (node) this.uses.push({ node, scope: where });
    };
    for (const index of labelOf(statement)?.indices ?? []) use(index);
    switch (statement.kind) {
      case "param":
        this.declare(owner.values, "param", statement.name, statement, scope);
        use(statement.value);
        break;
      case "sweep":
        use(statement.name, this.top.scope);
        use(statement.value);
        break;
      case "let": {
        const { label, parameters, value } = statement;
        const inner = parameters ? scope.child() : scope;
        const { values } = label.indices.length > 0 ? owner : scope;
        this.declare(values, parameters ? "function" : "let", label.name, statement, inner);
        for (const name of parameters ?? []) this.declare(inner.values, "parameter", name, statement, inner);
        use(value, inner);
        break;
      }
      case "report": {
        const inner = scope.child(statement.start);
        this.declare(owner.reports, "report", statement.label.name, statement, inner);
        use(statement.value, inner);
        break;
      }
      case "expect": {
        const [{ left, right, within }, inner] = [statement, scope.child(statement.start)];
        this.uses.push({ node: left, scope: inner, beside: right }, { node: right, scope: inner, beside: left });
        use(within, inner);
        break;
      }
      case "for": {
        const inner = scope.child();
        use(statement.first);
        use(statement.last);
        this.declare(inner.values, "index", statement.variable, statement, inner);
        this.enter(statement, statement.body, { ...region, scope: inner });
        break;
      }
      case "field": {
        const { name, value } = statement;
        const schema = region.block && entryOf(schemasOf(region.block).fields, name.text);
        this.found.push({ name, meaning: schema ? { is: "field", schema } : UNKNOWN, value });
        const words = schema?.type.is === "word" ? schema.type.words : [];
        if (schema && value.kind === "name" && words.includes(value.text))
          this.found.push({ name: value, meaning: { is: "word", schema } });
        else this.uses.push({ node: value, scope, wantsLoad: schema?.type.is === "loads" });
        break;
      }
      case "block":
        this.visitBlock(statement, region);
        break;
      case "broken": {
        this.broken.push(statement);
        const { name, start } = statement;
        const keyword = scope.source.text.slice(start, name?.start ?? start).trim();
        const kind = NAMED_STATEMENTS.find((known) => known === keyword);
        if (name && kind) this.declare(tableFor(kind, region), kind, name, statement, scope);
        break;
      }
      case "import":
    }
  }

  private visitBlock(block: Block, region: Region): void {
    const { keyword, label, variant, targets, point } = block;
    const { scope } = region;
    const { schema, form } = schemasOf(block);
    this.found.push({ name: keyword, meaning: schema ? { is: "keyword", schema } : UNKNOWN });
    if (variant)
      this.found.push({ name: variant, meaning: form ? { is: "kind", keyword: keyword.text, form } : UNKNOWN });
    const kind = keyword.text === "fix" ? "load" : (NAMED_BLOCKS.find((known) => known === keyword.text) ?? "title");
    const holder = label && this.declare(tableFor(kind, region), kind, label.name, block, scope);
    for (const node of targets) this.uses.push({ node, scope, wantsPart: true });
    if (point) this.uses.push({ node: point, scope });

    const outer = scope.child();
    for (const text of schema?.chosenBy === "place" ? COORDINATES : [])
      outer.values.set(text, new Declaration("place", { ...keyword, text }, block, outer));
    const inner = outer.child();
    const problem = keyword.text === "problem" ? block : region.problem;
    this.enter(block, block.body, { scope: inner, owner: inner, block, holder, problem });
  }

  private enter(statement: Statement, body: readonly Statement[], region: Region): void {
    this.regions.set(statement, region);
    for (const inner of body) this.visit(inner, region);
  }

  private declare(table: Table, kind: DeclarationKind, name: Name, statement: Statement, scope: Scope): Declaration {
    const first = declared(table.get(name.text));
    const declaration = first ?? new Declaration(kind, name, statement, scope);
    first?.statements.push(statement);
    table.set(name.text, declaration);
    const value = "value" in statement && kind !== "function" && kind !== "parameter" ? statement.value : undefined;
    this.found.push({ name, meaning: { is: "declared", declaration }, isDeclaration: true, value });
    return declaration;
  }

  private resolve({ node, scope, wantsPart = false, wantsLoad = false, beside }: Use): void {
    let isPart: (k: number) => boolean = () => false;
    const stop = node.kind === "name" && beside && isStop(beside, scope) ? STOP_WORDS.get(node.text) : undefined;
    if (node.kind === "name" && (stop || wantsLoad)) {
      this.found.push({
        name: node,
        meaning: stop ?? meaningOf(declared(scope.actionsInSight.get(node.text)), UNKNOWN),
      });
    } else if (node.kind === "name") {
      const meaning = meaningOf(declared(scope.lookup(node.text, wantsPart)), PREDEFINED.get(node.text) ?? UNKNOWN);
      this.found.push({ name: node, meaning, value: node });
    } else if (node.kind === "member") {
      const meaning = membersOf(node.target, scope).get(node.member.text) ?? UNKNOWN;
      this.found.push({ name: node.member, meaning, isMember: true, value: node });
      isPart = () => true;
    } else if (node.kind === "call") {
      const meaning = calleeOf(node.callee.text, scope);
      this.found.push({ name: node.callee, meaning, value: node });
      isPart = (k) => meaning.is === "builtin" && meaning.builtin.parameters[k] === "crack";
    } else if (node.kind === "index" || (node.kind === "parentheses" && node.items.length === 1)) {
      isPart = (k) => wantsPart && k === 0;
    }
    const isLoad = (k: number): boolean => wantsLoad && (node.kind === "list" || (node.kind === "index" && k === 0));
    childrenOf(node).forEach((child, k) =>
      this.uses.push({ node: child, scope, wantsPart: isPart(k), wantsLoad: isLoad(k) }),
    );
  }
}

function meaningOf(declaration: Declaration | undefined, otherwise: Meaning): Meaning {
  return declaration ? { is: "declared", declaration } : otherwise;
}

/** Only a function hides a built-in one. */
export function calleeOf(name: string, scope: Scope): Meaning {
  const own = declared(scope.lookup(name));
  const builtin = own?.traits.isFunction ? undefined : BUILTINS.get(name);
  return builtin ? { is: "builtin", builtin } : meaningOf(own, UNKNOWN);
}

/** Where a declaration that outlives its loop is entered. */
function tableFor(kind: DeclarationKind, { owner, holder }: Region): Table {
  if (kind === "body" || kind === "hole" || kind === "crack") return owner.parts;
  if (kind === "report") return owner.reports;
  if (kind === "load") return owner.actions;
  const own = new Map<string, Declaration>();
  return kind === "edge" ? (holder?.edges ?? own) : kind === "title" ? own : owner.values;
}
