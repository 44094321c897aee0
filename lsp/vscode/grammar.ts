// The TextMate grammar, which colours a file until the server's semantic tokens arrive, and the code in hovers. It is
// made from the lexer's own tables.

import { MINUS, RAISED } from "../../grammar/typography.js";
import { LEADING_UNITS, OTHER_UNITS, PREFIXES, SI_UNITS } from "../../grammar/unit-symbols.js";
import { RESERVED } from "../../grammar/tokens.js";

const LETTER = String.raw`[\p{L}\p{M}\p{Nd}_]`;
const NAME = String.raw`[\p{L}_]${LETTER}*`;
const anyOf = (words: readonly string[]): string => `(?:${words.join("|")})`;
const whole = (pattern: string): string => `(?<!${LETTER})${pattern}(?!${LETTER})`;

const symbolOf = (unprefixed: readonly string[]): string =>
  String.raw`(?!as\b)(?:${anyOf(unprefixed)}|${anyOf(PREFIXES)}?${anyOf(SI_UNITS)})(?![\p{L}\p{Nd}_(\[])`;
const SYMBOL = symbolOf(OTHER_UNITS);
const EXPONENT = String.raw`(?:\^[+${MINUS}]?\d+(?:\.\d+)?|\^\([+${MINUS}\d./]+\)|${RAISED}|\^?½)?`;
const run = (first: string, factor: string): string => `${first}${EXPONENT}(?:(?:[*/·⋅]|(?=√))√?${factor}${EXPONENT})*`;
const UNIT = run(
  symbolOf([...OTHER_UNITS, ...LEADING_UNITS]),
  String.raw`(?:${SYMBOL}|(?:sqrt)?\(${run(SYMBOL, SYMBOL)}\))`,
);
const NUMBER = String.raw`(?:\d+(?:\.(?!\.)\d*)?|(?<!\.)\.\d+)(?:[eE][+${MINUS}]?\d+)?`;

function rule(match: string, ...scopes: string[]): object {
  return { match, captures: Object.fromEntries(scopes.map((scope, k) => [k + 1, { name: `${scope}.crack` }])) };
}

export const GRAMMAR = {
  name: "Crack",
  scopeName: "source.crack",
  patterns: [
    rule("(//.*)", "comment.line.double-slash"),
    { begin: String.raw`/\*`, end: String.raw`\*/`, name: "comment.block.crack" },
    rule(String.raw`("(?:[^"\\]|\\.)*"?)`, "string.quoted.double"),
    rule(String.raw`(?<!${LETTER})(${NUMBER})(?:\s*(${UNIT}))?`, "constant.numeric", "keyword.other.unit"),
    rule(String.raw`(?<=[)\]])\s*(${UNIT})`, "keyword.other.unit"),
    rule(String.raw`(${whole("as")})\s+([^\s,}]+)`, "storage.type", "keyword.other.unit"),
    rule(`(${whole(anyOf(RESERVED))})`, "storage.type"),
    // A block's keyword is any word that is followed by a name, a kind or a brace.
    rule(
      String.raw`(?:^|(?<=[{,]))\s*(?!${whole(anyOf(RESERVED))})(${NAME})(?:\s+(?!${whole(anyOf(["on", "at"]))})(${NAME})|(?=\s*[:{]|\s+(?:on|at)\b))(?=[^=]*(?:\{|$))`,
      "storage.type",
      "entity.name.type",
    ),
    rule(String.raw`:\s*(${NAME})`, "support.type"),
    rule(String.raw`(${NAME})(?=\()`, "entity.name.function"),
    rule(`(${NAME})`, "variable.other"),
    rule(String.raw`([+${MINUS}*/·⋅×^=<>]|\.\.)`, "keyword.operator"),
  ],
};
