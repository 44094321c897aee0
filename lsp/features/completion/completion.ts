// Chooses what to offer from the statement so far.

import { basename, dirname, resolve } from "node:path";
import {
  type CompletionItem,
  CompletionItemKind as Kind,
  type CompletionList,
  InsertTextFormat,
  MarkupKind,
} from "vscode-languageserver";
import type { Survey } from "../../../compiler/names/survey.js";
import { BLOCKS } from "../../../compiler/schema/blocks.js";
import { entryOf } from "../../../compiler/schema/types.js";
import type { Source } from "../../../compiler/source.js";
import { library } from "../../../compiler/std.generated.js";
import { isAny } from "../../../grammar/lexer.js";
import * as t from "../../../grammar/tokens.js";
import { replacement } from "../../ranges.js";
import { entriesOf } from "../../workspace.js";
import { type Cursor, cursorAt } from "../cursor.js";
import { keyword, type Offer, offerOf, withoutPlaceholders } from "./items.js";
import { kindOffers, PLACE_OFFERS, statementOffers, targetOffers } from "./statements.js";
import { declarationsIn, endingOffers, memberOffers, operandOffers, symbolOffers, unitOffers } from "./values.js";

interface Abilities {
  readonly hasSnippets: boolean;
  /** The client's command that opens the list again. */
  readonly suggestCommand?: string;
}

/** The word that is being typed, and what stands round it on its line. */
interface Typing {
  readonly start: number;
  readonly word: string;
  readonly before: string;
  readonly after: string;
}

export function completionsAt(survey: Survey, offset: number, abilities: Abilities): CompletionList {
  const { source } = survey.module;
  const { line, column } = source.positionOf(offset);
  const [head, after] = [
    source.line(line).slice(Math.max(column - 201, 0), column - 1),
    source.line(line).slice(column - 1),
  ];
  const path = /^\s*import\s*"([^"]*)$/.exec(head)?.[1];
  // Digits before the letters are a number, which a unit may follow without a space.
  const word = path ?? /[\p{L}_][\p{L}\p{M}\p{Nd}_]*$/u.exec(head)?.[0] ?? "";
  const typing = { start: offset - word.length, word, before: head.slice(0, head.length - word.length), after };
  const cursor = cursorAt(survey, typing.start);
  const offers = !cursor ? [] : path === undefined ? offersAt(cursor, typing) : importOffers(source, path);
  return {
    isIncomplete: path !== undefined || offers.some(({ kind }) => kind === Kind.Unit),
    items: offers.map((offer, rank) => itemOf(offer, rank, source, typing, abilities)),
  };
}

function offersAt(cursor: Cursor, typing: Typing): Offer[] {
  const { tokens, region, open } = cursor;
  const [first, last] = [tokens.at(0), tokens.at(-1)];
  if (!first) return statementOffers(region, typing.start);
  if (isAny(first, t.Keyword.import) || isAny(last, t.OpenText)) return [];
  if (isAny(last, t.Dot)) return memberOffers(cursor);
  if (isAny(last, t.Keyword.as)) return unitOffers(cursor, typing.word);
  if (isAny(first, t.Keyword.sweep) && tokens.length === 1) {
    const params = declarationsIn(region.scope).filter(({ kind }) => kind === "param");
    return params.map((declaration) =>
      offerOf(declaration.name, { is: "declared", declaration }, { snippet: `${declaration.name} = [$0]` }),
    );
  }
  if (isAny(first, t.Keyword.for) && tokens.length <= 2) return tokens.length === 2 ? [keyword("in", "the range")] : [];

  const isValue =
    isAny(first, t.Keyword.expect, t.Keyword.for) ||
    tokens.some((token) => isAny(token, t.Equals, t.Keyword.at)) ||
    open.some(({ index }) => isAny(tokens[index], t.LeftBracket));
  if (!isValue) return isAny(first, t.Word) ? headerOffers(cursor, typing) : [];
  if (isAny(last, t.Unit, t.Word, t.Text)) return endingOffers(cursor);
  if (!isAny(last, t.Numeral, t.RightParen, t.RightBracket))
    return [...factorOffers(cursor, typing), ...operandOffers(cursor)];
  // Straight after a digit or a point, the number may well go on.
  if (typing.word === "" ? /[\d.]$/.test(typing.before) : /\d[eE]$/.test(typing.before + typing.word)) return [];
  return [...unitOffers(cursor, typing.word), ...endingOffers(cursor)];
}

/** In `5 N/m` or `MPa*sqrt(m`, a unit goes on. Without these, accepting the nearest would turn its m into max. */
function factorOffers({ tokens }: Cursor, { before, word }: Typing): Offer[] {
  const unit = tokens.findLast((token) => isAny(token, t.Unit));
  const rest = unit
    ? tokens
        .slice(tokens.indexOf(unit) + 1)
        .map(({ image }) => image)
        .join("")
    : "";
  const isOpen = /^[*/·⋅√]\S*(?<=[*/·⋅√(])$/.test(rest) && before.endsWith(`${unit?.image ?? ""}${rest}`);
  return isOpen ? symbolOffers(word) : [];
}

function headerOffers({ tokens, region }: Cursor, { after }: Typing): Offer[] {
  const [{ image }, last] = [tokens[0], tokens.at(-1)];
  const schema = entryOf(BLOCKS, image);
  if (!schema) return [];
  if (isAny(last, t.Colon)) return kindOffers(image, schema, region, after.trim() === "");
  if (schema.chosenBy !== "place") return [];
  if (isAny(last, t.Keyword.on, t.Comma)) return targetOffers(schema, region);
  return tokens.some((token) => isAny(token, t.Keyword.on)) ? [] : PLACE_OFFERS;
}

function importOffers({ path }: Source, written: string): Offer[] {
  const folder = written.slice(0, written.lastIndexOf("/") + 1);
  const here = resolve(dirname(path), folder);
  const files = entriesOf(here).filter(({ name }) => here !== dirname(path) || name !== basename(path));
  return [
    ...[...library.keys()].map((label) => ({ label, kind: Kind.Module, detail: "the standard library" })),
    ...files.map(({ name, isFolder }) => ({
      label: `${folder || "./"}${name}${isFolder ? "/" : ""}`.replace(/["\\]/g, "\\$&"),
      kind: isFolder ? Kind.Folder : Kind.File,
      leadsOn: isFolder,
    })),
  ].filter(({ label }) => folder === "" || label.startsWith(folder));
}

function itemOf(offer: Offer, rank: number, source: Source, typing: Typing, abilities: Abilities): CompletionItem {
  const { label, kind, detail, documentation, leadsOn } = offer;
  const { start, word, before, after } = typing;
  // In the middle of a statement, what the snippet would add is already there.
  const snippet = /^\s*(?:$|[,})\]]|\/\/)/.test(after) ? offer.snippet : undefined;
  const text = snippet === undefined ? label : abilities.hasSnippets ? snippet : withoutPlaceholders(snippet);
  const space = before.endsWith(":") ? " " : "";
  return {
    label,
    kind,
    detail,
    documentation: documentation ? { kind: MarkupKind.Markdown, value: documentation } : undefined,
    sortText: String(rank).padStart(5, "0"),
    textEdit: replacement(source, { start, end: start + word.length }, space + text),
    insertTextFormat:
      snippet !== undefined && abilities.hasSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    command: leadsOn && abilities.suggestCommand ? { title: "Suggest", command: abilities.suggestCommand } : undefined,
  };
}
