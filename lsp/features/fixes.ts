// Quick fixes, by the code of the diagnostic that each mends. None makes up a value for the user.

import { type CodeAction, CodeActionKind, type Diagnostic as Marker, type TextEdit } from "vscode-languageserver";
import type { Code } from "../../compiler/messages.js";
import { schemasOf } from "../../compiler/names/schemas.js";
import type { Survey } from "../../compiler/names/survey.js";
import { requiredOf } from "../../compiler/schema/describe.js";
import type { Source } from "../../compiler/source.js";
import { library } from "../../compiler/std.generated.js";
import { suggestedIn } from "../../compiler/suggest.js";
import { same } from "../../compiler/units/dimension.js";
import { USUAL_UNITS } from "../../compiler/units/usual.js";
import { parse } from "../../grammar/parse.js";
import { type Block, childrenOf, type Expression, labelOf, type Span, type Statement } from "../../grammar/tree.js";
import { TIP_ENDS } from "../../runtime/plan.js";
import { insertion, replacement, spanOf, textOf } from "../ranges.js";
import { hintOf } from "./diagnostics.js";

interface Fault {
  readonly survey: Survey;
  readonly source: Source;
  readonly span: Span;
  readonly text: string;
  readonly hint: string;
  /** The statements round it, innermost last. */
  readonly around: readonly Statement[];
}

interface Fix {
  readonly title: string;
  readonly edit: TextEdit;
  readonly isPreferred?: boolean;
}

const MOST_UNITS = 4;

const SLIPS = new Map([
  [";", ","],
  ["#", "//"],
]);

const FIXERS: Partial<Record<Code | "needs-thickness", (fault: Fault) => Fix[]>> = {
  "unknown-name": imports,
  "missing-unit": units,
  "missing-field": ({ source, around }) => {
    const block = around.at(-1);
    if (block?.kind !== "block") return [];
    const written = block.body.flatMap((statement) => (statement.kind === "field" ? [statement.name.text] : []));
    return newFields(
      source,
      block,
      requiredOf(schemasOf(block).fields).filter((name) => !written.includes(name)),
    );
  },
  "needs-thickness": ({ source, around }) => {
    const body = around
      .flatMap((statement) => (statement.kind === "block" ? statement.body : []))
      .find((statement): statement is Block => statement.kind === "block" && statement.keyword.text === "body");
    return body ? newFields(source, body, ["thickness"]) : [];
  },
  "bare-angle": (fault) =>
    /^[-+−\d.e]+$/.test(fault.text) ? ["deg", "rad"].map((unit) => written(fault, `${fault.text} ${unit}`)) : [],
  "unknown-unit": (fault) => (fault.hint.startsWith("to multiply") ? [written(fault, `* ${fault.text}`)] : []),
  "unknown-function": (fault) => (fault.text === "log" ? [written(fault, "ln")] : []),
  "unknown-member": (fault) =>
    fault.hint.startsWith("choose a tip") ? TIP_ENDS.map((end) => written(fault, `${end}.${fault.text}`)) : [],
  "unit-or-name": ({ source, span: { start }, text }) => {
    const operator = source.text.charAt(start - 1);
    const edit = replacement(source, { start: start - 1, end: start }, ` ${operator} `);
    return "*/".includes(operator) ? [{ title: `Use the name ${text}`, edit }] : [];
  },
  misplaced: (fault) => (fault.around.at(-1)?.kind === "field" ? [written(fault, `let ${fault.text}`)] : []),
  "bad-expect": ({ source, around, hint }) => {
    const statement = around.at(-1);
    const edit = statement && insertion(source, statement.end, " within 0.1 %");
    return edit && hint.startsWith("add an allowance") ? [{ title: "Add within 0.1 %", edit }] : [];
  },
  syntax: (fault) => {
    const { source, span, text } = fault;
    const doubled = { start: span.start - 1, end: span.end };
    const single = new Map([
      ["**", "^"],
      ["==", "="],
    ]).get(textOf(source, doubled));
    if (single) return [written({ ...fault, span: doubled }, single)];
    const meant = SLIPS.get(text);
    return meant ? [written(fault, meant)] : [];
  },
};

export function fixesFor(survey: Survey, uri: string, markers: readonly Marker[]): CodeAction[] {
  const { source, statements } = survey.module;
  const own = markers.filter((marker) => marker.source === "crack" && !marker.relatedInformation?.length);
  return own.flatMap((marker) => {
    const span = spanOf(source, marker.range);
    const fault = {
      survey,
      source,
      span,
      text: textOf(source, span),
      hint: hintOf(marker),
      around: around(statements, span),
    };
    const fixer = Object.hasOwn(FIXERS, String(marker.code)) ? FIXERS[marker.code as Code] : undefined;
    return [...respelt(fault), ...(fixer?.(fault) ?? [])].map(({ title, edit, isPreferred }) => ({
      title,
      isPreferred,
      kind: CodeActionKind.QuickFix,
      diagnostics: [marker],
      edit: { changes: { [uri]: [edit] } },
    }));
  });
}

function around(statements: readonly Statement[], span: Span): Statement[] {
  const statement = statements.find(({ start, end }) => start <= span.start && span.start < end);
  return statement ? [statement, ...around("body" in statement ? statement.body : [], span)] : [];
}

function written({ source, span }: Fault, text: string): Fix {
  return { title: `Write ${text}`, edit: replacement(source, span, text) };
}

/** Any diagnostic whose hint names the word that was meant. */
function respelt(fault: Fault): Fix[] {
  const meant = suggestedIn(fault.hint);
  if (meant === undefined) return [];
  if (fault.around.at(-1)?.kind === "import") return [{ ...written(fault, `import "${meant}"`), isPreferred: true }];
  // The hint for a member starts with its owner.
  const word = fault.source.text.charAt(fault.span.start - 1) === "." ? meant.slice(meant.lastIndexOf(".") + 1) : meant;
  return [{ ...written(fault, word), isPreferred: true }];
}

function imports({ survey, source, text }: Fault): Fix[] {
  const declares = (statement: Statement): boolean => labelOf(statement)?.name.text === text;
  const { statements } = survey.module;
  const end = lineEndOf(source);
  return [...library]
    .filter(([, contents]) => parse(contents).tree.some(declares))
    .map(([path]) => ({
      title: `Import "${path}"`,
      edit: insertion(
        source,
        importPlace(source, statements[0]),
        `import "${path}"${end}${statements[0].kind === "import" ? "" : end}`,
      ),
      isPreferred: true,
    }));
}

/** Before the first statement, but not between it and a comment that may be its own. */
function importPlace(source: Source, first: Statement): number {
  const gaps = [...source.text.slice(0, first.start).matchAll(/(?:\r\n|\n)[ \t]*\r?\n/g)];
  const gap = source.text.slice(0, first.start).includes("/*") ? undefined : gaps.at(-1);
  return first.kind === "import" ? first.start : gap ? gap.index + gap[0].length : 0;
}

function lineEndOf({ text }: Source): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The units that the file already uses come first. A vector or list of bare numbers gets one unit for all. */
function units(fault: Fault): Fix[] {
  const { source, span, hint, around: statements } = fault;
  const example = USUAL_UNITS.find(({ label }) => hint.endsWith(` ${label}`));
  const statement = statements.at(-1);
  const root =
    statement && ("value" in statement ? statement.value : "point" in statement ? statement.point : undefined);
  const { end } = (root && bareAround(root, span)) ?? span;
  if (!example || !/[\d.)\]]/.test(source.text.charAt(end - 1))) return [];
  const isUsed = (label: string): number => Number(source.text.split(/[\s,)\]]+/).includes(label));
  return USUAL_UNITS.filter(({ dimension }) => same(dimension, example.dimension))
    .map(({ label }) => ({ label, isUsed: isUsed(label) }))
    .sort((a, b) => b.isUsed - a.isUsed)
    .slice(0, MOST_UNITS)
    .map(({ label }) => ({ title: `Add the unit ${label}`, edit: insertion(source, end, ` ${label}`) }));
}

/** The largest expression of bare numbers that holds a span. */
function bareAround(root: Expression, span: Span): Span | undefined {
  const isBare = (node: Expression): boolean =>
    ["number", "sign", "parentheses", "list"].includes(node.kind) && childrenOf(node).every(isBare);
  let node: Expression | undefined = root;
  while (node && !isBare(node))
    node = childrenOf(node).find(({ start, end }) => start <= span.start && span.end <= end);
  return node;
}

/** Their values are left for the user. */
function newFields(source: Source, block: Block, names: readonly string[]): Fix[] {
  const [last, close] = [block.body.at(-1), block.end - 1];
  if (names.length === 0 || source.text.charAt(close) !== "}") return [];
  const fields = names.map((name) => `${name} = `);
  const title = `Add ${names.join(", ")}`;
  const { line } = source.positionOf(close);
  const indent = /^\s*(?=\})/.exec(source.line(line))?.[0];
  if (indent !== undefined && indent.length + 1 === source.positionOf(close).column) {
    const lines = fields.map((field) => `${indent}  ${field}${lineEndOf(source)}`);
    return [{ title, edit: insertion(source, close - indent.length, lines.join("")) }];
  }
  return [{ title, edit: insertion(source, last?.end ?? close, `${last ? ", " : " "}${fields.join(", ")}`) }];
}
