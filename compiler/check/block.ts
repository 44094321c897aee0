// Checks the statements of any block against the schema.

import type { Assignment, Block } from "../../grammar/tree.js";
import { abandon, mapAll, orNothing } from "../diagnostics.js";
import type { Binding } from "../evaluate/binding.js";
import type { Scope, Table } from "../evaluate/scope.js";
import type { Value } from "../evaluate/values.js";
import { entryOf, type Fields } from "../schema/types.js";
import { closest, listOf, suggestion } from "../suggest.js";
import type { Unit } from "../units/units.js";
import { CheckedBlock } from "./checked.js";
import { enter, isBlock, type Item, unroll } from "./declare.js";
import { checkField, type FieldValue } from "./fields.js";
import { checkHeader, type Header, reject } from "./header.js";

/** Enters the name of a block that needs one. Without a name, its header is reported. */
export function enterBlock(table: Table, item: Item<Block>, compute: () => Value): Binding | undefined {
  if (item.name !== undefined) return enter(table, item, compute);
  orNothing(() => checkHeader(item));
  return undefined;
}

/**
 * Reports every error in a block, and is then abandoned if there was one. `extend` adds names that only the block's
 * fields see.
 */
export function checkBlock(item: Item<Block>, extend?: (scope: Scope) => void): CheckedBlock {
  const header = checkHeader(item);
  const outer = item.scope.child();
  extend?.(outer);
  const contents = unroll(item.statement.body, outer.child());
  contents.checkLets();

  const body = new Body(item, header);
  const isSound =
    orNothing(() =>
      mapAll(contents.items, (inner) => {
        body.take(inner);
      }),
    ) !== undefined;
  if (contents.isPartial) abandon();
  body.requireFields();
  return isSound ? body.finish() : abandon();
}

/** Gathers the statements of one block. */
class Body {
  private readonly schemas: Fields;
  private readonly written = new Map<string, Assignment>();
  /** The fields that misspelt ones are taken for, which are then not reported as missing. */
  private readonly meant: string[] = [];
  private readonly values = new Map<string, { value: FieldValue; field: Assignment }>();
  private readonly children: CheckedBlock[] = [];
  private readonly units: Unit[] = [];

  constructor(
    private readonly item: Item<Block>,
    private readonly header: Header,
  ) {
    this.schemas = header.fields;
  }

  take(inner: Item): void {
    const { children = [] } = this.header.form;
    if (inner.statement.kind === "field") {
      this.takeField(inner.statement, inner.scope);
    } else if (isBlock(inner, ...children)) {
      const child = checkBlock(inner);
      this.children.push(child);
      this.units.push(...child.units);
    } else {
      reject(inner, children);
      abandon();
    }
  }

  requireFields(): void {
    const { schemas, written, meant } = this;
    const missing = Object.keys(schemas).filter(
      (name) => schemas[name].isRequired && !written.has(name) && !meant.includes(name),
    );
    if (missing.length > 0) this.lack(listOf(missing), `add ${missing.map((name) => `${name} = ...`).join(", ")}`);
  }

  finish(): CheckedBlock {
    if (this.header.schema.chosenBy === "place" && this.written.size === 0)
      this.lack("at least one field", `the choices are: ${listOf(Object.keys(this.schemas))}`);
    return new CheckedBlock(this.item, this.header, this.values, this.children, this.units);
  }

  private get title(): string {
    const { kind, schema } = this.header;
    return [this.item.statement.keyword.text, kind].join(schema.chosenBy === "kind" ? ": " : " ").trim();
  }

  private takeField(field: Assignment, scope: Scope): void {
    const name = field.name.text;
    const first = this.written.get(name);
    if (first) scope.fail(field.name, "duplicate", `the field ${name}`, scope.source.lineOf(first));
    const { type } = entryOf(this.schemas, name) ?? this.refuseField(field, scope);
    this.written.set(name, field);
    this.values.set(name, { field, value: checkField(name, type, field.value, scope, this.units) });
  }

  private refuseField({ name }: Assignment, scope: Scope): never {
    const known = Object.keys(this.schemas);
    const meant = closest(
      name.text,
      known.filter((key) => !this.written.has(key)),
    );
    if (meant) this.meant.push(meant);
    const hint = FIELD_HINTS.get(`${this.item.statement.keyword.text} ${name.text}`) ?? suggestion(name.text, known);
    return scope.fail(name, "unknown-field", this.title, name.text, hint);
  }

  private lack(what: string, hint: string): never {
    return this.item.scope.fail(this.item.statement.keyword, "missing-field", this.title, what, hint);
  }
}

/** For fields that people look for, by the keyword of their block. */
const FIELD_HINTS = new Map([
  ["load moment", "give its stress, such as tension = 12 * M * y / (thickness * height ^ 3)"],
  ["load torque", "give its shear stress, such as syz = 2 * T * x / (pi * radius ^ 4) on the end of a shaft"],
]);
