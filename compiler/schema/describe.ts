// The schema in words, for the reference page and the editor.

import { showNumber } from "../../runtime/format.js";
import type { Fields, FieldSchema, FieldType } from "./types.js";

/** In Markdown. */
export function code(words: readonly string[]): string {
  return words.map((word) => `\`${word}\``).join(", ");
}

export function requiredOf(fields: Fields): string[] {
  return Object.keys(fields).filter((name) => fields[name].isRequired);
}

export function describeDefault({ default: preset }: FieldSchema): string | undefined {
  return preset === undefined ? undefined : code([typeof preset === "number" ? showNumber(preset) : preset]);
}

/** The limits of a number, apart from `isPositive`. Empty if it has none. */
export function describeRange({ range, above, below }: FieldType & { is: "scalar" }): string {
  const [least, most] = (range ?? []).map((end) => showNumber(end));
  return [
    range && (range[1] === Infinity ? `not below ${least}` : `from ${least} to ${most}`),
    above !== undefined && `above ${above}`,
    below !== undefined && `below ${below}`,
  ]
    .filter(Boolean)
    .join(" and ");
}

export function describeType(type: FieldType): string {
  switch (type.is) {
    case "scalar": {
      const range = describeRange(type);
      return `${type.quantity.noun}${range && ` ${range}`}${type.varies ? ", which may use the coordinates" : ""}`;
    }
    case "vector":
      return `${type.sizes.join(" or ")} components, each ${describeType({ ...type, is: "scalar" })}`;
    case "principal":
      return `${type.quantity.noun}, or three`;
    case "unit":
      return `${type.quantity.noun}, or its unit`;
    case "matrix":
      return `${type.size[0]} rows of ${type.size[1]}, each ${type.quantity.noun}`;
    case "points":
      return `a list of ${type.fewest} or more points`;
    case "count":
      return `a whole number from 1 to ${showNumber(type.most)}`;
    case "word":
      return code(type.words);
    case "angle":
      return "an angle";
    case "direction":
      return "2 or 3 components, of any length";
    case "material":
      return "a material";
    case "file":
      return "a path in quotes";
    case "tips":
      return "a list of tips";
    case "loads":
      return "a list of names of loads";
  }
}
