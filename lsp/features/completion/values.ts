// What can come next in an expression.

import type { IToken, TokenType } from "chevrotain";
import { CompletionItemKind as Kind } from "vscode-languageserver";
import { BUILTINS } from "../../../compiler/evaluate/builtins.js";
import type { Scope } from "../../../compiler/evaluate/scope.js";
import { type Declaration, declared, GROWTH, PI, STOP_WORDS } from "../../../compiler/names/meanings.js";
import { isStop, membersOf, membersOfName } from "../../../compiler/names/members.js";
import { schemasOf } from "../../../compiler/names/schemas.js";
import { calleeOf } from "../../../compiler/names/survey.js";
import { entryOf, type FieldSchema } from "../../../compiler/schema/types.js";
import { type Dimension, PLAIN, same } from "../../../compiler/units/dimension.js";
import { describeDimension, QUANTITIES } from "../../../compiler/units/quantities.js";
import type { Unit } from "../../../compiler/units/units.js";
import { unitsSpelt, USUAL_UNITS } from "../../../compiler/units/usual.js";
import { endOf, isAny } from "../../../grammar/lexer.js";
import { parse } from "../../../grammar/parse.js";
import * as t from "../../../grammar/tokens.js";
import { type Expression, labelOf } from "../../../grammar/tree.js";
import { onlyLeads } from "../../../grammar/unit-symbols.js";
import { callAt, type Cursor } from "../cursor.js";
import { keyword, type Offer, offerOf } from "./items.js";
import { problemHas, suitsSpace } from "./problem.js";

/** The built-in functions that read a solution. */
const READERS = ["field", "opening", "front"];

/** Those in sight, innermost first. */
export function declarationsIn(scope: Scope): Declaration[] {
  const tables = scope.chain.flatMap(({ values, parts, reports }) => [values, parts, reports]);
  const names = tables.flatMap((table) => [...table.keys()]);
  return [
    ...new Set(names.flatMap((name) => [false, true].flatMap((isPart) => declared(scope.lookup(name, isPart)) ?? []))),
  ];
}

/** The schema of the field that is being written. */
function fieldAt({ region: { block }, tokens }: Cursor): FieldSchema | undefined {
  return block && isAny(tokens[0], t.Word) && isAny(tokens[1], t.Equals)
    ? entryOf(schemasOf(block).fields, tokens[0].image)
    : undefined;
}

/** The operand that ends at token `last`, with its members, indices and arguments. */
function operandBefore({ tokens, region }: Cursor, last: number): Expression | undefined {
  let [first, depth] = [last, 0];
  for (; first > 0; first--) {
    if (isAny(tokens[first], t.RightParen, t.RightBracket)) depth++;
    if (isAny(tokens[first], t.LeftParen, t.LeftBracket)) depth--;
    const isSuffix = isAny(tokens[first], t.Dot, t.Unit, t.LeftParen, t.LeftBracket);
    const isJoined =
      isAny(tokens[first - 1], t.Dot) || (isSuffix && isAny(tokens[first - 1], t.Word, t.RightParen, t.RightBracket));
    if (depth <= 0 && !isJoined) break;
  }
  const text = region.scope.source.text.slice(tokens[first].startOffset, endOf(tokens[last]));
  const statement = parse(`value = ${text}`).tree.at(0);
  return statement?.kind === "field" ? statement.value : undefined;
}

export function memberOffers(cursor: Cursor): Offer[] {
  const owner = cursor.tokens.length > 1 ? operandBefore(cursor, cursor.tokens.length - 2) : undefined;
  const members = [...(owner ? membersOf(owner, cursor.region.scope) : [])];
  const isTip = fieldAt(cursor)?.type.is === "tips";
  return members.filter(([name]) => !isTip || name !== "length").map(([name, meaning]) => offerOf(name, meaning));
}

/** The dimension of a number here, where it can only be the whole value or a component of it. */
function wantedDimension(cursor: Cursor): Dimension | undefined {
  const { tokens, region } = cursor;
  const lead = tokens.findIndex((token) => isAny(token, t.Relation, t.Keyword.at));
  const isPlain = (token: IToken): boolean => !isAny(token, t.Times, t.Caret, t.Keyword.within);
  const call = callAt(cursor);
  if (call && READERS.includes(call.name)) return QUANTITIES.length.dimension;
  if (call || !tokens.slice(lead).every(isPlain)) return undefined;
  if (isAny(tokens[lead], t.Keyword.at)) return QUANTITIES.length.dimension;
  const type = fieldAt(cursor)?.type;
  if (type)
    return "quantity" in type ? type.quantity.dimension : type.is === "points" ? QUANTITIES.length.dimension : PLAIN;
  // A result that stands alone before the relation of an expect, or before `as`.
  const end = isAny(tokens.at(-1), t.Keyword.as) ? tokens.length - 1 : isAny(tokens[0], t.Keyword.expect) ? lead : 0;
  const result = end > 1 && tokens.slice(0, end).every(isPlain) ? operandBefore(cursor, end - 1) : undefined;
  const meaning =
    result?.kind === "member" ? membersOf(result.target, region.scope).get(result.member.text) : undefined;
  return meaning?.is === "member" ? meaning.quantity?.dimension : undefined;
}

/**
 * Those that fit come first. The others, for a value that goes on, wait until a letter is typed. A unit that is typed in
 * full leads the list, or accepting the nearest would turn mN into MN.
 */
export function unitOffers(cursor: Cursor, typed: string): Offer[] {
  const wanted = wantedDimension(cursor);
  const fitting = USUAL_UNITS.filter(({ dimension }) => wanted && same(dimension, wanted));
  return offersOfUnits([...unitsSpelt([typed]), ...fitting, ...(wanted && typed === "" ? [] : USUAL_UNITS)]);
}

/** The units of one symbol, of which others are made. */
export function symbolOffers(typed: string): Offer[] {
  const symbols = USUAL_UNITS.filter(({ label }) => /^\p{L}+$/u.test(label) && !onlyLeads(label));
  return offersOfUnits([...unitsSpelt([typed]), ...symbols]);
}

function offersOfUnits(units: readonly Unit[]): Offer[] {
  return [...new Map(units.map(({ label, dimension }) => [label, dimension]))].map(([label, dimension]) => ({
    label,
    kind: Kind.Unit,
    detail: describeDimension(dimension),
  }));
}

/** What may follow a whole value. */
export function endingOffers({ tokens, open }: Cursor): Offer[] {
  const has = (...types: TokenType[]): boolean => tokens.some((token) => isAny(token, ...types));
  if (open.length > 0 || has(t.Keyword.within, t.Keyword.as)) return [];
  if (isAny(tokens[0], t.Keyword.report)) return [{ ...keyword("as", "the unit to show it in"), leadsOn: true }];
  return isAny(tokens[0], t.Keyword.expect) && has(t.Equals) ? [keyword("within", "the allowance")] : [];
}

export function operandOffers(cursor: Cursor): Offer[] {
  const { tokens, region } = cursor;
  const scope = region.scope.child(tokens[0].startOffset);
  const inSight = declarationsIn(scope).filter(({ statement }) => statement.start !== tokens[0].startOffset);

  const listed = listOffers(cursor, inSight);
  if (listed) return listed;
  const isCompared = isAny(tokens[0], t.Keyword.expect) && isAny(tokens.at(-1), t.Equals) && tokens.length > 2;
  const left = isCompared ? operandBefore(cursor, tokens.length - 2) : undefined;
  if (left && isStop(left, scope)) return [...STOP_WORDS].map(([word, meaning]) => offerOf(word, meaning));

  const schema = tokens.length === 2 ? fieldAt(cursor) : undefined;
  if (schema?.type.is === "word") return schema.type.words.map((word) => offerOf(word, { is: "word", schema }));
  if (schema?.type.is === "material") return inSight.filter(isMaterial).map(named);
  const call = callAt(cursor);
  if ((call?.name === "opening" || call?.name === "front") && call.argument === 0)
    return inSight.filter(({ kind }) => kind === "crack").map(named);

  return namesAt(cursor, scope, inSight);
}

function named(declaration: Declaration): Offer {
  return offerOf(declaration.name, { is: "declared", declaration });
}

/** The values and functions that the statement and its problem can use. */
function namesAt(cursor: Cursor, scope: Scope, inSight: readonly Declaration[]): Offer[] {
  const { tokens, region } = cursor;
  const hasResults =
    region.block?.keyword.text === "problem" && isAny(tokens[0], t.Keyword.report, t.Keyword.expect, t.Keyword.let);
  const [grows, evolves] = [hasResults && problemHas(region, "grow"), problemHas(region, "evolve")];
  const isUsable = ({ name, kind, isPart, statement }: Declaration): boolean => {
    if (kind === "report") return hasResults && statement.start < tokens[0].startOffset;
    if (kind === "place") return name !== "time" || evolves;
    return !isPart || (hasResults && kind === "crack");
  };
  const isCallable = (name: string): boolean => {
    if (name === "initial") return grows || (hasResults && evolves);
    if (name === "after") return hasResults && evolves;
    return !READERS.includes(name) || (hasResults && (name !== "front" || suitsSpace(region, 3)));
  };
  const usable = inSight.filter(isUsable).sort((a, b) => Number(a.kind === "material") - Number(b.kind === "material"));
  const functions = [...BUILTINS.keys()]
    .filter(isCallable)
    .map((name) => ({ name, meaning: calleeOf(name, scope) }))
    .filter(({ meaning }) => meaning.is === "builtin");
  return [
    ...parametersAt(cursor).map((label) => ({ label, kind: Kind.Variable, detail: "parameter" })),
    ...usable.map(named),
    ...(grows && callAt(cursor)?.name !== "initial" && !scope.lookup("growth") ? [offerOf("growth", GROWTH)] : []),
    ...(scope.lookup("pi") ? [] : [offerOf("pi", PI)]),
    ...functions.map(({ name, meaning }) => offerOf(name, meaning)),
  ];
}

/** The items of `steady` or `tips` that are not listed yet. Nothing elsewhere, such as inside an index. */
function listOffers(cursor: Cursor, inSight: readonly Declaration[]): Offer[] | undefined {
  const { tokens, open, region } = cursor;
  const type = fieldAt(cursor)?.type.is;
  const isItem = tokens.length === 2 || (open.length === 1 && open[0].index === 2);
  if (!isItem || (type !== "loads" && type !== "tips")) return undefined;
  const written = tokens.slice(3).map(({ image }) => image.normalize());
  const listed = written.join("").split(",");
  const loads = [...region.scope.actionsInSight.values()].flatMap((load) => declared(load) ?? []);
  const offers =
    type === "loads" ? loads.map(named) : inSight.filter(({ kind }) => kind === "crack").flatMap(tipOffers);
  return offers.filter(({ label }) => !listed.includes(label));
}

function tipOffers(crack: Declaration): Offer[] {
  const { name, statement } = crack;
  const indices = labelOf(statement)?.indices ?? [];
  const [plain, filled] = ["[1]".repeat(indices.length), indices.map((_, k) => `[\${${k + 1}:1}]`).join("")];
  return [...membersOfName(crack)]
    .filter(([end]) => end !== "length")
    .map(([end, meaning]) => offerOf(`${name}${plain}.${end}`, meaning, { snippet: `${name}${filled}.${end}` }));
}

function isMaterial(declaration: Declaration): boolean {
  const constants = [...membersOfName(declaration).values()];
  return declaration.kind === "material" || constants.some((meaning) => meaning.is === "member" && meaning.origin);
}

/** The parameters of the function that is being written. */
function parametersAt({ tokens }: Cursor): string[] {
  if (!isAny(tokens[0], t.Keyword.let) || !isAny(tokens[2], t.LeftParen)) return [];
  const end = tokens.findIndex((token) => isAny(token, t.RightParen));
  return tokens.slice(3, end).flatMap((token) => (isAny(token, t.Word) ? [token.image] : []));
}
