// A checked block, which hands its fields to lowering as plain values.

import type { Assignment, Block, Span } from "../../grammar/tree.js";
import type { Table as Matrix } from "../../runtime/material/plan.js";
import type { Formula, Material, Point, Position } from "../../runtime/plan.js";
import type { FileName } from "../data/files.js";
import { abandon } from "../diagnostics.js";
import type { Arguments, Code } from "../messages.js";
import type { Unit } from "../units/units.js";
import type { Item } from "./declare.js";
import type { FieldValue } from "./fields.js";
import type { Header } from "./header.js";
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
    return this.values.get(name)?.value ?? this.header.fields[name].default;
  }
}
