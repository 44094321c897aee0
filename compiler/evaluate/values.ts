// What expressions evaluate to.

import type { Let } from "../../grammar/tree.js";
import { showNumber, showQuantity } from "../../runtime/format.js";
import type { Formula, Material, TipEnd } from "../../runtime/plan.js";
import type { Source } from "../source.js";
import { baseLabel, type Dimension, PLAIN } from "../units/dimension.js";
import { describeDimension } from "../units/quantities.js";
import type { Unit } from "../units/units.js";
import type { Scope, Table } from "./scope.js";

export interface Scalar {
  readonly kind: "scalar";
  /** A number, unless it depends on the place or on results. */
  readonly value: Formula;
  /** Absent for a bare 0, which fits any dimension. */
  readonly dimension?: Dimension;
  /** The unit that it was written in, as long as arithmetic keeps that meaningful. */
  readonly unit?: Unit;
  /** Set for a number written without a unit, with or without a sign. */
  readonly isLiteral?: boolean;
  /** The size of the formula's tree, if it is not a number. */
  readonly extent?: { readonly nodes: number; readonly depth: number };
}

export interface Vector {
  readonly kind: "vector";
  readonly items: readonly Scalar[];
}

/** A body, hole or crack, or with `edge` one edge of it or the start of an edge's indexed name. */
export interface Part {
  readonly kind: "part";
  readonly role: "body" | "hole" | "crack";
  readonly name: string;
  readonly isInfinite: boolean;
  readonly edges: readonly string[];
  readonly edge?: string;
}

export interface MaterialValue {
  readonly kind: "material";
  readonly name: string;
  /** The fields that its block writes, in order. */
  readonly constants: ReadonlyMap<string, Value>;
  /** Its entry in a plan. */
  readonly material: Material;
}

export type Point = readonly Scalar[];

/** Results that wait for a member, such as `.KI`. */
export type Reading =
  | { readonly kind: "tip"; readonly crack: string; readonly end: TipEnd }
  | { readonly kind: "field"; readonly point: Point }
  | { readonly kind: "opening" | "front"; readonly crack: string; readonly point: Point };

export type Value =
  | Scalar
  | Vector
  | Part
  | Reading
  | { readonly kind: "list"; readonly items: readonly Value[] }
  /** A string knows the file that it is written in, since a path is relative to that. */
  | { readonly kind: "word"; readonly text: string; readonly source?: Source }
  /** `growth` without a member, and `growth.stop`, a word that is known only after solving. */
  | { readonly kind: "growth" | "stop" }
  /** The name of a load or a support. */
  | { readonly kind: "action"; readonly keyword: string; readonly name: string }
  | MaterialValue
  | { readonly kind: "function"; readonly definition: Let; readonly scope: Scope }
  /** A name that still lacks an index, as `c` or `c[1]` does for `c[1][2]`. */
  | { readonly kind: "family"; readonly name: string; readonly table: Table };

export function plain(value: number): Scalar {
  return { kind: "scalar", value, dimension: PLAIN };
}

export function leaf(value: Formula, dimension: Dimension, inside: readonly Scalar[] = []): Scalar {
  return { kind: "scalar", value, dimension, extent: extentOver(inside) };
}

export function extentOver(operands: readonly Scalar[]): NonNullable<Scalar["extent"]> {
  return {
    nodes: operands.reduce((sum, { extent }) => sum + (extent?.nodes ?? 1), 1),
    depth: 1 + Math.max(0, ...operands.map(({ extent }) => extent?.depth ?? 0)),
  };
}

export function fullName({ name, edge }: Part): string {
  return edge === undefined ? name : `${name}.${edge}`;
}

/** What a value is, for messages. */
export function describe(value: Value): string {
  switch (value.kind) {
    case "scalar":
      return describeDimension(value.dimension ?? PLAIN);
    case "vector":
      return `a vector of ${value.items.length} components`;
    case "list":
      return `a list of ${value.items.length}`;
    case "word":
      return `the word "${value.text}"`;
    case "material":
      return `the material ${value.name}`;
    case "function":
      return `the function ${value.definition.label.name.text}`;
    case "family":
      return `${value.name} without its index`;
    case "part":
      return `the ${value.edge === undefined ? value.role : "edge"} ${fullName(value)}`;
    case "tip":
      return `the tip ${value.crack}.${value.end}`;
    case "action":
      return `the ${value.keyword} ${value.name}`;
    case "growth":
      return "growth without a result";
    case "stop":
      return "the word growth.stop";
    case "field":
    case "opening":
    case "front":
      return `${value.kind}(...) without a quantity`;
  }
}

/** A value as it might be written. */
export function show(value: Value): string {
  switch (value.kind) {
    case "scalar": {
      if (typeof value.value !== "number") return describe(value);
      if (!value.dimension) return showNumber(value.value);
      return showQuantity(value.value, value.unit ?? { label: baseLabel(value.dimension), factor: 1 }, 10);
    }
    case "vector":
      return `(${value.items.map(show).join(", ")})`;
    case "list":
      return `[${value.items.map(show).join(", ")}]`;
    case "word":
      return value.text;
    case "material":
      return value.name;
    default:
      return describe(value);
  }
}
