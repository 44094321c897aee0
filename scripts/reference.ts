// The reference page, from the tables that drive the compiler.

import { BUILTINS } from "../compiler/evaluate/builtins.js";
import { BLOCKS } from "../compiler/schema/blocks.js";
import { code, describeDefault, describeType } from "../compiler/schema/describe.js";
import { RESULTS, STOP_DESCRIPTION } from "../compiler/schema/results.js";
import { type BlockSchema, type FieldSchema, TARGET_NOUNS } from "../compiler/schema/types.js";
import { DAYS_IN_YEAR } from "../compiler/units/units.js";
import { LEADING_UNITS, OTHER_UNITS, PREFIXES, SI_UNITS } from "../grammar/unit-symbols.js";
import { formatted, table } from "./pages.js";

export const REFERENCE_PATH = "docs/reference.md";

/** Rows that differ only in their first cell become one. */
function merged(rows: readonly (readonly string[])[]): string[][] {
  const groups = new Map<string, string[]>();
  for (const [name, ...rest] of rows) {
    const earlier = groups.get(rest.join())?.[0];
    groups.set(rest.join(), [earlier ? `${earlier}, ${name}` : name, ...rest]);
  }
  return [...groups.values()];
}

function fieldTable(fields: Readonly<Record<string, FieldSchema>>): string[] {
  const rows = Object.entries(fields).map(([name, field]) => {
    const { type, description, isRequired, targets, needs } = field;
    const along = needs ? ` It needs ${code(needs)}.` : "";
    const on = targets ? ` On ${targets.map((target) => TARGET_NOUNS[target]).join(", ")}.` : "";
    const fallback = describeDefault(field) ?? "";
    return [code([name]), describeType(type), isRequired ? "required" : fallback, description + on + along];
  });
  return rows.length > 0 ? [table(["Field", "Value", "Default", "Meaning"], merged(rows))] : [];
}

function blockSection([keyword, block]: [string, BlockSchema]): string[] {
  const forms = Object.entries(block.forms).flatMap(([kind, { description, fields, targets }]) => {
    const title = block.chosenBy === "kind" ? `${keyword}: ${kind}` : `${keyword} ${kind}`;
    if (keyword === "hole") return [];
    return [
      kind ? `**\`${title}\`.** ${description}${targets ? ` Targets: ${targets}.` : ""}` : "",
      ...fieldTable(fields),
    ];
  });
  const shared =
    keyword === "hole"
      ? [`Its kinds are ${code(Object.keys(block.forms))}, with the fields and targets of a body's.`]
      : [];
  return [`### ${keyword}`, block.description, ...fieldTable(block.fields ?? {}), ...shared, ...forms];
}

export async function referencePage(): Promise<string> {
  const prefixes = {
    tip: "c.end.",
    front: "front(c, point).",
    field: "field(point).",
    opening: "opening(c, point).",
    growth: "growth.",
  };
  const results = (["tip", "front", "field", "opening", "growth"] as const).flatMap((group) => [
    `After \`${prefixes[group]}\`${group === "tip" ? " or `c.start.`" : ""}:`,
    table(
      ["Name", "Value", "Meaning"],
      merged(
        Object.entries(RESULTS[group]).map(([name, { quantity, description }]) => [
          code([name]),
          quantity.noun,
          description,
        ]),
      ),
    ),
  ]);
  const parts = [
    "# Reference",
    "Every block, field, result, function and unit. [The language](language.md) explains how they fit together. `npm run docs` writes this page from the compiler's schema.",
    "## Blocks",
    ...Object.entries(BLOCKS).flatMap(blockSection),
    "## Results",
    "`c.length` is the length of a crack inside the body.",
    ...results,
    `\`growth.stop\` is a word. ${STOP_DESCRIPTION}`,
    "## Functions",
    table(
      ["Function", "Meaning"],
      [...BUILTINS].map(([name, { parameters, description }]) => [
        code([`${name}(${parameters.join(", ")})`]),
        description,
      ]),
    ),
    "## Units",
    table(
      ["Group", "Symbols"],
      [
        ["With or without a prefix", code(SI_UNITS)],
        ["Prefixes", code(PREFIXES)],
        ["Without a prefix", code(OTHER_UNITS)],
        ["First in a unit, or anywhere after `as`", code(LEADING_UNITS)],
      ],
    ),
    `A \`day\` is 24 hours, and a \`year\` is ${DAYS_IN_YEAR} days. Write a rate as \`1e-3 year^-1\` or \`1 mm / 1 year\`, since \`1 mm/year\` divides by a name.`,
  ];
  return formatted(REFERENCE_PATH, parts.join("\n\n"));
}
