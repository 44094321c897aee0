// What a name means, in Markdown, for hovers and completions.

import type { Declaration, Meaning } from "../../compiler/names/meanings.js";
import { code, describeDefault, describeType } from "../../compiler/schema/describe.js";
import { type FieldSchema, type FormSchema, TARGET_NOUNS } from "../../compiler/schema/types.js";
import { textOf } from "../ranges.js";

const MOST_LINES = 12;
const MOST_COLUMNS = 160;

/** Users' text, which must not act as Markdown or HTML. */
export function escaped(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

export function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}crack\n${text}\n${fence}`;
}

/** The plain text of what `fenced`, `escaped` and `code` make. */
export function unmarked(markdown: string): string {
  return markdown.replace(/^(`{3,})crack\n([^]*?)\n\1$|\\([!-/:-@[-`{-~])|`/gm, "$2$3");
}

export function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

export function paragraphs(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function describeMeaning(name: string, meaning: Meaning): string {
  switch (meaning.is) {
    case "declared":
      return describeDeclaration(meaning.declaration);
    case "keyword": {
      const { description, chosenBy, forms } = meaning.schema;
      return paragraphs(description, chosenBy === "kind" ? `Kinds: ${code(Object.keys(forms))}.` : undefined);
    }
    case "kind":
      return describeForm(meaning.form);
    case "field":
    case "word":
      return describeField(meaning.schema);
    case "builtin":
      return paragraphs(fenced(`${name}(${meaning.builtin.parameters.join(", ")})`), meaning.builtin.description);
    case "unknown":
      return "";
    default:
      return paragraphs(meaning.description, meaning.quantity && sentence(meaning.quantity.noun));
  }
}

function describeForm({ description, fields, targets }: FormSchema): string {
  const names = Object.keys(fields);
  return paragraphs(description, names.length > 0 ? `Fields: ${code(names)}.` : "", targets && `Targets: ${targets}.`);
}

function describeField(field: FieldSchema): string {
  const { description, type, targets } = field;
  const preset = describeDefault(field);
  const notes = [
    `Takes ${describeType(type)}.`,
    preset && `The default is ${preset}.`,
    targets ? `It acts on ${targets.map((target) => TARGET_NOUNS[target]).join(", ")}.` : "",
  ];
  return paragraphs(description, notes.filter(Boolean).join(" "));
}

function describeDeclaration(declaration: Declaration): string {
  const { kind, name } = declaration;
  if (kind === "place" && name === "time") return "The time at which the value applies. It needs an `evolve` block.";
  if (kind === "place") return `The coordinate ${name} of the place where the value applies.`;
  if (kind === "parameter") return "A parameter of this function.";
  return paragraphs(fenced(excerptOf(declaration)), escaped(commentOf(declaration)));
}

/** The statement, moved to the left and cut short. Of a problem or a loop, only the header. */
function excerptOf({ statement, place: { source }, kind }: Declaration): string {
  const text = textOf(source, { start: statement.start, end: Math.min(statement.end, statement.start + 4000) });
  if (kind === "title" || kind === "index") return text.replace(/\s*\{[^]*/, "");
  const indent = new RegExp(`^[ \\t]{0,${source.positionOf(statement.start).column - 1}}`);
  const lines = text.split(/\r\n?|\n/).map((line) => line.replace(indent, ""));
  return [...lines.slice(0, MOST_LINES), ...(lines.length > MOST_LINES ? ["…"] : [])]
    .map((line) => (line.length > MOST_COLUMNS ? `${line.slice(0, MOST_COLUMNS)}…` : line))
    .join("\n");
}

/** The `//` comment after a declaration, or else the lines of them just above it. */
export function commentOf({ statement, place: { source } }: Declaration): string {
  const [start, end] = [source.positionOf(statement.start), source.positionOf(statement.end)];
  const after = /^[\s,]*\/\/+(.*)/.exec(source.line(end.line).slice(end.column - 1));
  if (after) return after[1].trim();
  const lines: string[] = [];
  const isFirst = source.line(start.line).search(/\S/) === start.column - 1;
  for (let line = start.line - 1; isFirst && line >= 1; line--) {
    const comment = /^\s*\/\/+(.*)/.exec(source.line(line));
    if (!comment) break;
    lines.unshift(comment[1].trim());
  }
  return lines.join(" ");
}
