// Checks what comes before a block's brace against the schema.

import type { Block, Span, Statement } from "../../grammar/tree.js";
import { BLOCKS, TOP_LEVEL_BLOCKS } from "../schema/blocks.js";
import { type BlockSchema, entryOf, type Fields, fieldsOf, type FormSchema } from "../schema/types.js";
import { listOf, suggestion } from "../suggest.js";
import type { Item } from "./declare.js";

export interface Header {
  readonly schema: BlockSchema;
  /** The kind, or `on` or `at`. */
  readonly kind: string;
  readonly form: FormSchema;
  readonly fields: Fields;
}

/** How a block's header is written. */
function usageOf(keyword: string, { name, chosenBy, forms }: BlockSchema): string {
  const label = name === "required" ? " name" : "";
  if (chosenBy === "place") return `${keyword} on target { ... } or ${keyword} at point { ... }`;
  return `${keyword}${label}${chosenBy === "kind" ? `: ${Object.keys(forms).join(" | ")}` : ""} { ... }`;
}

export function checkHeader({ statement: block, scope }: Item<Block>): Header {
  const { keyword, label, variant, targets, point } = block;
  const schema = BLOCKS[keyword.text];
  const fail = (span: Span, what: string): never =>
    scope.fail(span, "bad-header", `${keyword.text} ${what}`, usageOf(keyword.text, schema));

  if (schema.name === "required" && !label) fail(keyword, "needs a name");
  if (schema.name === "never" && label) fail(label, "takes no name");
  if (schema.chosenBy !== "kind" && variant) fail(variant, "takes no kind");
  const place = targets.at(0) ?? point;
  if (schema.chosenBy !== "place" && place) fail(place, "takes no on or at");
  if (schema.chosenBy === "place" && (targets.length === 0) === (point === undefined))
    fail(keyword, "needs either on or at");
  if (schema.chosenBy === "kind" && !variant) fail(keyword, "needs a kind");

  const kind = variant?.text ?? (point ? "at" : place ? "on" : "");
  const form =
    entryOf(schema.forms, kind) ??
    scope.fail(variant ?? keyword, "unknown-kind", keyword.text, kind, suggestion(kind, Object.keys(schema.forms)));
  if (variant && form.space !== undefined && form.space !== scope.space) {
    const own = Object.keys(schema.forms).filter((other) => schema.forms[other].space !== form.space);
    scope.fail(variant, "wrong-space", `${keyword.text}: ${kind}`, form.space, `here, the kinds are: ${listOf(own)}`);
  }
  return { schema, kind, form, fields: fieldsOf(schema, form) };
}

const HOMES: Partial<Record<Statement["kind"], string>> = {
  import: "at the top level of a file, outside any loop",
  param: "at the top level of a file, outside any loop; elsewhere, use let",
  sweep: "directly inside a problem",
  report: "inside a problem",
  expect: "inside a problem",
  field: "inside the block that it describes; to name a value, use let",
};

/** Reports a statement that the block round it does not take. `allowed` are the keywords that it does. */
export function reject({ statement, scope }: Item, allowed: readonly string[]): void {
  if (statement.kind === "broken") return;
  const declared = "label" in statement ? statement.label?.name : "name" in statement ? statement.name : undefined;
  if (declared) for (const outer of scope.chain) outer.lost.add(declared.text);
  if (statement.kind !== "block") {
    const isField = statement.kind === "field";
    const span = isField ? statement.name : { start: statement.start, end: statement.start + statement.kind.length };
    scope.error(
      span,
      "misplaced",
      isField ? `the field ${statement.name.text}` : statement.kind,
      HOMES[statement.kind] ?? "elsewhere",
    );
    return;
  }
  const { keyword } = statement;
  const { text } = keyword;
  if (entryOf(BLOCKS, text)) {
    const holders = Object.entries(BLOCKS).flatMap(([name, { forms }]) => {
      const kinds = Object.keys(forms).filter((kind) => forms[kind].children?.includes(text));
      return kinds.length === Object.keys(forms).length ? [name] : kinds.map((kind) => `${name} of kind ${kind}`);
    });
    const homes = [
      ...(TOP_LEVEL_BLOCKS.includes(text) ? ["at the top level"] : []),
      ...holders.map((name) => `inside a ${name}`),
    ];
    scope.error(keyword, "misplaced", text, homes.join(" or "));
  } else {
    scope.error(
      keyword,
      "unknown-block",
      text,
      allowed.length > 0 ? suggestion(text, allowed) : "this block holds only fields, written name = value",
    );
  }
}
