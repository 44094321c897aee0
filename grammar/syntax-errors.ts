// The wording of syntax errors.

import { EOF, type IParserErrorMessageProvider, type IToken, tokenLabel } from "chevrotain";
import { endOf } from "./lexer.js";
import * as t from "./tokens.js";
import type { SyntaxError } from "./tree.js";

/** Makes each of Chevrotain's messages just what was expected; `unexpected` words the rest. */
export const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => tokenLabel(expected),
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "a value",
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "a value",
  buildNotAllInputParsedMessage: () => "nothing more",
};

export const NO_CELSIUS =
  "a temperature is a change from the stress-free state, not a reading in °C or °F; write that change in K";
const NO_GROUPS = "write a number with a decimal point, and without separators between its thousands";

const CHARACTER_HINTS = new Map([
  [";", "separate statements with line ends or commas"],
  ["#", "comments start with //"],
  ["'", 'strings take double quotes: "..."'],
  ["“", 'strings take straight quotes: "..."'],
  ["√", "write sqrt(...), or a unit without spaces such as MPa√m"],
  ["°", "an angle is written 30°, and per degree of temperature is K^-1, as in 1.2e-5 K^-1"],
  ["℃", NO_CELSIUS],
  ["℉", NO_CELSIUS],
  ["—", "a minus sign is written -"],
  ["÷", "a division is written a / b"],
  ["≤", "write <="],
  ["≥", "write >="],
  ["%", "% is a unit and follows a number, as in 0.1 %"],
]);

/** The shape of each statement, by its first word. */
const FORMS = new Map([
  ["import", 'import "./file.crack"'],
  ["param", "param name = value"],
  ["let", "let name = value, or let f(x) = value"],
  ["for", "for i in 1..n { ... }"],
  ["sweep", "sweep name = [values]"],
  ["report", "report name = value [as unit]"],
  ["expect", "expect left = right within 0.1 %, or expect left < right"],
]);

/** `first` is the first token of the statement, and `previous` the last that fitted. */
export function unexpected(expected: string, found: IToken, previous: IToken, first: IToken): SyntaxError {
  const isEnd = found.tokenType === EOF || found.tokenType === t.LineEnd;
  const start = isEnd ? endOf(previous) || 0 : found.startOffset;
  const span = { start, end: isEnd ? start : endOf(found) };
  if (found.tokenType === t.OpenText)
    return { ...span, message: "this string is not closed", hint: 'end it with " on the same line' };
  if (found.tokenType === t.OpenComment)
    return { start, end: start + 2, message: "this comment is not closed", hint: "end it with */" };
  if (found.tokenType === t.Unknown && /^[\d.].*,/.test(found.image))
    return {
      ...span,
      message: `${found.image} has a decimal comma, or a comma between thousands`,
      hint: `${NO_GROUPS}; a vector takes parentheses`,
    };
  if (previous.image === "°" && /^[CFK]$/.test(found.image))
    return {
      start: previous.startOffset,
      end: span.end,
      message: `°${found.image} is not a unit here`,
      hint: NO_CELSIUS,
    };
  const name = isEnd ? `the end of the ${found.tokenType === EOF ? "file" : "line"}` : describe(found.image);
  return { ...span, message: `expected ${expected}, found ${name}`, hint: hintFor(expected, found, previous, first) };
}

function describe(image: string): string {
  const code = image.codePointAt(0) ?? 0;
  const isInvisible = /^[\p{C}\p{Z}]/u.test(image);
  return isInvisible
    ? `the character U+${code.toString(16).toUpperCase().padStart(4, "0")}`
    : `'${image.slice(0, 40)}'`;
}

function hintFor(expected: string, found: IToken, previous: IToken, first: IToken): string {
  const isGrouped = found.tokenType === t.Numeral ? /^\.?\d{3}(?!\d)/.test(found.image) : found.image === "'";
  if (previous.tokenType === t.Numeral && isGrouped) return NO_GROUPS;
  if (previous.tokenType === t.Numeral && found.image === "1")
    return "one over a unit is written with a power, as in 1.2e-5 K^-1";
  if (found.tokenType === t.Unknown) return CHARACTER_HINTS.get(found.image) ?? "this character has no meaning here";
  if (expected === "a name" && t.isReserved(found.image))
    return `${found.image} is a reserved word; choose another name`;
  if (previous.tokenType === t.Comma && found === first && found.tokenType === t.Numeral) {
    return "a number takes a decimal point, and a vector takes parentheses";
  }
  if (previous.image === "*" && found.image === "*") return "a power is written a ^ b";
  if (previous.image === "=" && found.image === "=") return "one = is enough";
  if (found.image === ".." && first.image === "sweep")
    return "for evenly spaced values, write linspace(from, to, count)";
  if (expected === "')'" || expected === "']'")
    return "close the bracket, and put a comma or an operator between values";
  if (previous.tokenType === t.Unit && (found.tokenType === t.Word || first.image === "report")) {
    return "write a unit without spaces, such as MPa*sqrt(m), and put a comma between fields";
  }
  const form = FORMS.get(first.image) ?? "field = value, or keyword name: kind { ... }";
  return `the form is: ${form}`;
}
