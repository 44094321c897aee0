// The shape of the schema, the one table that says which blocks and fields the language has.

import type { Quantity } from "../units/quantities.js";

export type FieldType =
  /** `varies` allows the coordinates. */
  | {
      readonly is: "scalar";
      readonly quantity: Quantity;
      readonly varies?: true;
      readonly isPositive?: true;
      /** Both ends are allowed. */
      readonly range?: readonly [number, number];
      /** Neither of these is. */
      readonly above?: number;
      readonly below?: number;
    }
  | {
      readonly is: "vector";
      readonly quantity: Quantity;
      readonly sizes: readonly number[];
      readonly varies?: true;
      readonly isPositive?: true;
    }
  /** One value, or three along the material's axes. */
  | { readonly is: "principal"; readonly quantity: Quantity; readonly isPositive?: true }
  | { readonly is: "matrix"; readonly quantity: Quantity; readonly size: readonly [rows: number, columns: number] }
  /** A quantity, or the bare symbol of its unit. */
  | { readonly is: "unit"; readonly quantity: Quantity }
  | { readonly is: "points"; readonly fewest: number }
  | { readonly is: "count"; readonly most: number }
  | { readonly is: "word"; readonly words: readonly string[] }
  | { readonly is: "angle" | "direction" | "material" | "file" | "tips" }
  /** Names that are not values. */
  | { readonly is: "loads" };

/** An `edge` is any boundary but the whole of a hole. */
export type TargetKind = "edge" | "hole" | "crack" | "infinite";

export const TARGET_NOUNS: Record<TargetKind, string> = {
  edge: "edges",
  hole: "holes",
  crack: "cracks",
  infinite: "an infinite body",
};

export interface FieldSchema {
  readonly type: FieldType;
  readonly description: string;
  readonly isRequired?: true;
  readonly default?: number | string;
  /** The fields of a material without which this one means nothing. */
  readonly needs?: readonly string[];
  /** What a load can act on. */
  readonly targets?: readonly TargetKind[];
}

export type Fields = Readonly<Record<string, FieldSchema>>;

/** One kind of a block. */
export interface FormSchema {
  readonly description: string;
  readonly fields: Fields;
  /** The dimensions of the problems that have it, unless all do. */
  readonly space?: 2 | 3;
  /** The keywords of the blocks that it may hold. */
  readonly children?: readonly string[];
  /** Names of edges, for the reference. */
  readonly targets?: string;
  /** The edges that it names by itself, each with a description. */
  readonly edges?: Readonly<Record<string, string>>;
}

export interface BlockSchema {
  readonly description: string;
  readonly name: "required" | "optional" | "never";
  /** What picks the form: the kind after a colon, `on` or `at`, or nothing, when the one form is named "". */
  readonly chosenBy: "kind" | "place" | "nothing";
  readonly forms: Readonly<Record<string, FormSchema>>;
  /** Fields that every form has. */
  readonly fields?: Fields;
}

export function required(type: FieldType, description: string): FieldSchema {
  return { type, description, isRequired: true };
}

export function optional(type: FieldType, description: string, preset?: number | string): FieldSchema {
  return { type, description, default: preset };
}

export function positive(quantity: Quantity): FieldType {
  return { is: "scalar", quantity, isPositive: true };
}

export function notNegative(quantity: Quantity): FieldType {
  return { is: "scalar", quantity, range: [0, Infinity] };
}

export function oneOf(words: readonly string[]): FieldType {
  return { is: "word", words };
}

/** A table's own entry, never one that every object inherits. */
export function entryOf<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

const merged = new Map<FormSchema, Map<BlockSchema, Fields>>();

/** The form's own fields, and then those that every form of the block has. */
export function fieldsOf(schema: BlockSchema, form: FormSchema): Fields {
  const known = merged.get(form) ?? new Map<BlockSchema, Fields>();
  const fields = known.get(schema) ?? { ...form.fields, ...schema.fields };
  merged.set(form, known.set(schema, fields));
  return fields;
}
