// Checks the value of a field against its type in the schema.

import type { Expression } from "../../grammar/tree.js";
import type { Formula, Material } from "../../runtime/plan.js";
import type { FileName } from "../data/files.js";
import { mapAll } from "../diagnostics.js";
import { evaluate } from "../evaluate/evaluate.js";
import {
  asAngle,
  asInteger,
  asNumber,
  componentsOf,
  dependsOnlyOn,
  type Given,
  itemsOf,
  ofDimension,
  wrongType,
} from "../evaluate/require.js";
import { pathFrom } from "../files.js";
import type { Scope } from "../evaluate/scope.js";
import { type Scalar, show } from "../evaluate/values.js";
import { describeRange } from "../schema/describe.js";
import type { FieldType } from "../schema/types.js";
import { listOf, suggestion } from "../suggest.js";
import { PLAIN } from "../units/dimension.js";
import { QUANTITIES } from "../units/quantities.js";
import { type Unit, unitOfSymbol } from "../units/units.js";
import { loadsNamed, type Tip, tipsNamed } from "./references.js";

export type FieldValue = Formula | string | Material | FileName | Tip | readonly FieldValue[];

export function pointType({ space }: Scope): FieldType {
  return { is: "vector", quantity: QUANTITIES.length, sizes: [space] };
}

/** `units` collects those that the value is written in. */
export function checkField(name: string, type: FieldType, node: Expression, scope: Scope, units: Unit[]): FieldValue {
  if (type.is === "loads") return loadsNamed(node, scope);
  if (type.is === "unit") {
    const symbol = node.kind === "name" && !scope.lookup(node.text) ? unitOfSymbol(node.text) : undefined;
    const given: Given = symbol
      ? { node, scope, value: { kind: "scalar", value: symbol.factor, dimension: symbol.dimension, unit: symbol } }
      : evaluate(node, scope);
    return convert(name, { is: "scalar", quantity: type.quantity, isPositive: true }, given, units);
  }
  return type.is === "word" ? wordOf(name, type, node, scope) : convert(name, type, evaluate(node, scope), units);
}

function wordOf(name: string, { words }: FieldType & { is: "word" }, node: Expression, scope: Scope): string {
  const isBare = node.kind === "name" && (words.includes(node.text) || !scope.lookup(node.text));
  const given = isBare ? undefined : evaluate(node, scope);
  if (given && given.value.kind !== "word") wrongType(given, `one of ${listOf(words)}`);
  const word = given ? show(given.value) : node.kind === "name" ? node.text : "";
  return words.includes(word) ? word : scope.fail(node, "unknown-word", name, word, suggestion(word, words));
}

function convert(
  name: string,
  type: Exclude<FieldType, { is: "word" | "loads" | "unit" }>,
  given: Given,
  units: Unit[],
): FieldValue {
  const { value, node, scope } = given;
  switch (type.is) {
    case "scalar": {
      const scalar = ofDimension(given, type.quantity.dimension, name);
      dependsOnlyOn(scalar, type.varies ? "place" : "nothing", name, node, scope);
      checkRange(name, type, scalar, given);
      if (scalar.unit) units.push(scalar.unit);
      return scalar.value;
    }
    case "vector": {
      const components = componentsOf(given, type.sizes, `a vector of ${type.sizes.join(" or ")} components`);
      return components.map((component) => convert(name, { ...type, is: "scalar" }, component, units));
    }
    case "principal": {
      const parts =
        value.kind === "scalar"
          ? [given]
          : value.kind === "list" && value.items.length === 3
            ? itemsOf(given, "")
            : componentsOf(given, [3], "one value or three");
      return parts.map((part) => convert(name, { ...type, is: "scalar" }, part, units));
    }
    case "matrix": {
      const [rows, columns] = type.size;
      const counted = (list: Given, count: number, what: string): Given[] => {
        const items = itemsOf(list, `a list of ${count} ${what}`);
        if (items.length !== count)
          scope.fail(
            list.node,
            "out-of-range",
            `the number of ${what} of ${name}`,
            String(count),
            String(items.length),
          );
        return items;
      };
      return counted(given, rows, "rows").map((row) =>
        counted(row, columns, "columns").map((entry) =>
          convert(name, { is: "scalar", quantity: type.quantity }, entry, units),
        ),
      );
    }
    case "points": {
      const points = itemsOf(given, "a list of points");
      if (points.length < type.fewest)
        scope.fail(node, "out-of-range", "the number of points", `at least ${type.fewest}`, String(points.length));
      return mapAll(points, (point) =>
        convert(name, { is: "vector", quantity: QUANTITIES.length, sizes: [2] }, point, units),
      );
    }
    case "count": {
      const count = asInteger(given, name);
      return count >= 1 && count <= type.most
        ? count
        : scope.fail(node, "out-of-range", name, `from 1 to ${type.most}`, String(count));
    }
    case "angle":
      return asNumber({ ...given, value: asAngle(given) }, PLAIN, name);
    case "direction": {
      const parts = componentsOf(given, [2, 3], "a direction").map((part) =>
        asNumber(part, (part.value as Scalar).dimension ?? PLAIN, name),
      );
      return parts.some((part) => part !== 0) ? parts : scope.fail(node, "out-of-range", name, "a direction", "zero");
    }
    case "material":
      return value.kind === "material" ? value.material : wrongType(given, "a material", "name a material block");
    case "tips":
      return tipsNamed(given);
    case "file":
      if (value.kind !== "word") return wrongType(given, "the path of a file", 'write it in quotes, as in "data.csv"');
      return { written: value.text, path: pathFrom(value.source ?? scope.source, value.text), span: node };
  }
}

function checkRange(name: string, type: FieldType & { is: "scalar" }, scalar: Scalar, { node, scope }: Given): void {
  const { value } = scalar;
  const { isPositive, range = [-Infinity, Infinity], above = -Infinity, below = Infinity } = type;
  if (typeof value !== "number") return;
  if (isPositive && value <= 0) scope.fail(node, "out-of-range", name, "above zero", show(scalar));
  if (value < range[0] || value > range[1] || value <= above || value >= below)
    scope.fail(node, "out-of-range", name, describeRange(type), show(scalar));
}
