import { type Hover, MarkupKind } from "vscode-languageserver";
import { declarationOf } from "../../compiler/names/meanings.js";
import type { Survey } from "../../compiler/names/survey.js";
import { baseLabel } from "../../compiler/units/dimension.js";
import { describeDimension, quantityOf } from "../../compiler/units/quantities.js";
import { unitOf } from "../../compiler/units/units.js";
import { USUAL_UNITS } from "../../compiler/units/usual.js";
import { endOf, tokenize } from "../../grammar/lexer.js";
import { Unit } from "../../grammar/tokens.js";
import type { Span, UnitRun } from "../../grammar/tree.js";
import { showQuantity } from "../../runtime/format.js";
import type { Shown } from "../jobs/values.js";
import { rangeOf } from "../ranges.js";
import { describeMeaning, escaped, fenced, paragraphs, sentence } from "./describe.js";

/** Works out the values of expressions in the file. */
export type Evaluator = (spans: readonly Span[]) => Promise<readonly (Shown | undefined)[]>;

export async function hoverAt(survey: Survey, offset: number, evaluate: Evaluator): Promise<Hover | undefined> {
  const { source } = survey.module;
  const hover = (span: Span, value: string): Hover | undefined =>
    value ? { range: rangeOf(source, span), contents: { kind: MarkupKind.Markdown, value } } : undefined;
  const mention = survey.mentionAt(offset);
  if (!mention) {
    const token = tokenize(source.text).find((each) => each.startOffset <= offset && offset < endOf(each));
    const run = token?.tokenType === Unit ? (token.payload as UnitRun) : undefined;
    return run && hover(run, describeUnit(run));
  }
  const { name, meaning, value } = mention;
  const description = describeMeaning(name.text, meaning);
  const shown = value && !declarationOf(mention)?.isPart ? (await evaluate([value])).at(0) : undefined;
  const isCall = meaning.is === "builtin" || declarationOf(mention)?.kind === "function";
  const line = shown?.texts.length ? `${name.text}${isCall ? "(…)" : ""} = ${shown.texts.join(", ")}` : "";
  // A value that is written out needs no repeating.
  const worked = line && !description.includes(`${line}\n`) ? fenced(line) : "";
  const noun = shown && meaning.is === "declared" && meaning.declaration.kind !== "material" ? shown.noun : "";
  return hover(name, paragraphs(worked, description, noun && escaped(sentence(noun))));
}

function describeUnit(run: UnitRun): string {
  const unit = unitOf(run);
  if (!unit) return "";
  const usual = USUAL_UNITS.find(({ label }) => label === quantityOf(unit.dimension)?.unit);
  const base = { label: baseLabel(unit.dimension), factor: 1 };
  const size = showQuantity(unit.factor, usual && usual.factor !== unit.factor ? usual : base, 7);
  return paragraphs(fenced(`1 ${run.text} = ${size}`), escaped(sentence(describeDimension(unit.dimension))));
}
