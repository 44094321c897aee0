// Checks the fields of any block against the schema, and hands them to lowering as plain values.

import type { Assignment, Block, Span } from "../../grammar/tree.js";
import type { Table as Matrix } from "../../runtime/material/plan.js";
import type { Formula, Material, Point, Position } from "../../runtime/plan.js";
import type { FileName } from "../data/files.js";
import { abandon, orNothing } from "../diagnostics.js";
import type { Binding } from "../evaluate/binding.js";
import type { Scope, Table } from "../evaluate/scope.js";
import type { Value } from "../evaluate/values.js";
import type { Arguments, Code } from "../messages.js";
import { entryOf, type FieldSchema } from "../schema/types.js";
import { closest, listOf, suggestion } from "../suggest.js";
import type { Unit } from "../units/units.js";
import { enter, isBlock, type Item, unroll } from "./declare.js";
import { checkField, type FieldValue } from "./fields.js";
import { checkHeader, type Header, reject } from "./header.js";
import type { Tip } from "./references.js";

/** A block whose fields all have the types that the schema gives them, so reading them needs no further checks. */
export class CheckedBlock {
  constructor(
    readonly item: Item<Block>,
    readonly header: Header,
    private readonly values: ReadonlyMap<string, { readonly value: FieldValue; readonly field: Assignment }>,
    readonly children: readonly CheckedBlock[],
    /** The units that its fields are written in. */
    readonly units: readonly Unit[],
  ) {}

  get name(): string {
    return this.item.name ?? "";
  }

  get at(): Position {
    return this.item.scope.source.positionOf(this.item.statement.start);
  }

  /** The fields that are written, in order. */
  get fields(): Assignment[] {
    return [...this.values.values()].map(({ field }) => field);
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  spanOf(name: string): Span {
    return this.values.get(name)?.field.value ?? this.item.statement.keyword;
  }

  number(name: string): number {
    return this.get(name) as number;
  }

  formula(name: string): Formula {
    return this.get(name) as Formula;
  }

  vector(name: string): readonly Formula[] {
    return this.get(name) as Formula[];
  }

  point(name: string): Point {
    return this.get(name) as Point;
  }

  points(name: string): readonly Point[] {
    return this.get(name) as Point[];
  }

  matrix(name: string): Matrix {
    return this.get(name) as Matrix;
  }

  material(name: string): Material {
    return this.get(name) as Material;
  }

  word<W extends string>(name: string, words: readonly W[]): W {
    return words.find((word) => word === this.get(name)) ?? abandon();
  }

  file(name: string): FileName {
    return this.get(name) as FileName;
  }

  tips(name: string): readonly Tip[] {
    return this.get(name) as Tip[];
  }

  loads(name: string): readonly string[] {
    return this.get(name) as string[];
  }

  /** The one block with this keyword that it may hold, if it does. */
  onlyChild(text: string): CheckedBlock | undefined {
    const own = this.children.filter(({ item }) => item.statement.keyword.text === text);
    const [first, second] = [own.at(0), own.at(1)];
    if (!first || !second) return first;
    const { keyword } = second.item.statement;
    return second.item.scope.fail(keyword, "duplicate", `the ${keyword.text} block`, first.at.line);
  }

  /** Reports an error at a field's value, or at the keyword if the field is not written. */
  fail<C extends Code>(name: string, code: C, ...args: Arguments<C>): never {
    return this.item.scope.fail(this.spanOf(name), code, ...args);
  }

  private get(name: string): FieldValue | undefined {
    return this.values.get(name)?.value ?? fieldsOf(this.header)[name].default;
  }
}

type Fields = Readonly<Record<string, FieldSchema>>;

const allFields = new Map<Header["schema"], Map<Header["form"], Fields>>();

export function fieldsOf({ schema, form }: Pick<Header, "schema" | "form">): Fields {
  const known = allFields.get(schema) ?? new Map<Header["form"], Fields>();
  const fields = known.get(form) ?? { ...form.fields, ...schema.fields };
  allFields.set(schema, known.set(form, fields));
  return fields;
}

/** Enters the name of a block that needs one. Without a name, its header is reported. */
export function enterBlock(table: Table, item: Item<Block>, compute: () => Value): Binding | undefined {
  if (item.name !== undefined) return enter(table, item, compute);
  orNothing(() => checkHeader(item));
  return undefined;
}

export interface Surroundings {
  /** Adds names that only the block's fields see. */
  readonly extend?: (scope: Scope) => void;
}

/** Reports every error in a block, and is then abandoned if there was one. */
export function checkBlock(item: Item<Block>, surroundings: Surroundings = {}): CheckedBlock {
  const header = checkHeader(item);
  const { keyword, body } = item.statement;
  const title = [keyword.text, header.kind].join(header.schema.chosenBy === "kind" ? ": " : " ").trim();
  const schemas = fieldsOf(header);
  const outer = item.scope.child();
  surroundings.extend?.(outer);
  const contents = unroll(body, outer.child());
  contents.checkLets();

  const written = new Map<string, Assignment>();
  const values = new Map<string, { value: FieldValue; field: Assignment }>();
  const children: CheckedBlock[] = [];
  const units: Unit[] = [];
  const checkOne = (inner: Item): true => {
    const { statement, scope } = inner;
    if (isBlock(inner, ...(header.form.children ?? []))) {
      children.push(checkBlock(inner));
      units.push(...children[children.length - 1].units);
      return true;
    }
    if (statement.kind !== "field") {
      reject(inner, header.form.children ?? []);
      abandon();
    }
    const name = statement.name.text;
    const first = written.get(name);
    if (first) scope.fail(statement.name, "duplicate", `the field ${name}`, scope.source.lineOf(first));
    // A misspelt field counts as the one that it is taken for, which is then not reported as missing.
    const schema = entryOf(schemas, name);
    const meant = schema
      ? name
      : closest(
          name,
          Object.keys(schemas).filter((key) => !written.has(key)),
        );
    if (schema) written.set(name, statement);
    else if (meant) misspelt.add(meant);
    if (!schema) return refuseField(statement, scope, title, Object.keys(schemas));
    values.set(name, { field: statement, value: checkField(name, schema.type, statement.value, scope, units) });
    return true;
  };
  const misspelt = new Set<string>();
  const outcomes = contents.items.map((inner) => orNothing(() => checkOne(inner)));

  const missing = Object.keys(schemas).filter(
    (name) => schemas[name].isRequired && !written.has(name) && !misspelt.has(name),
  );
  if (contents.isPartial) abandon();
  if (missing.length > 0) {
    item.scope.fail(
      keyword,
      "missing-field",
      title,
      listOf(missing),
      `add ${missing.map((name) => `${name} = ...`).join(", ")}`,
    );
  }
  if (outcomes.includes(undefined)) abandon();
  if (header.schema.chosenBy === "place" && written.size === 0) {
    item.scope.fail(
      keyword,
      "missing-field",
      title,
      "at least one field",
      `the choices are: ${listOf(Object.keys(schemas))}`,
    );
  }
  return new CheckedBlock(item, header, values, children, units);
}

/** For fields that people look for, by the keyword of their block. */
const FIELD_HINTS = new Map([
  ["load moment", "give its stress, such as tension = 12 * M * y / (thickness * height ^ 3)"],
  ["load torque", "give its shear stress, such as syz = 2 * T * x / (pi * radius ^ 4) on the end of a shaft"],
]);

function refuseField({ name }: Assignment, scope: Scope, title: string, known: readonly string[]): never {
  const { text } = name;
  return scope.fail(
    name,
    "unknown-field",
    title,
    text,
    FIELD_HINTS.get(`${title.split(" ")[0]} ${text}`) ?? suggestion(text, known),
  );
}
