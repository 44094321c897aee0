import { createToken, type ITokenConfig, type IToken, Lexer, type TokenType } from "chevrotain";
import type { UnitRun } from "./tree.js";
import { scanUnit } from "./unit-scanner.js";
import { wordAt } from "./words.js";

type Match = [string] & { payload?: UnitRun };

const category = (name: string, label: string): TokenType => createToken({ name, label, pattern: Lexer.NA });

/** Everything but the brace that closes a block. */
export const Inner = category("Inner", "a statement");
export const Separator = category("Separator", "the end of the line");
export const Sign = category("Sign", "'+' or '-'");
export const Times = category("Times", "'*' or '/'");
export const Relation = category("Relation", "'=', '<' or '>'");

function token(name: string, label: string, pattern: ITokenConfig["pattern"], ...categories: TokenType[]): TokenType {
  return createToken({ name, label, pattern, categories: [Inner, ...categories], line_breaks: false });
}

export const RESERVED = [
  "import",
  "param",
  "let",
  "for",
  "in",
  "sweep",
  "report",
  "expect",
  "within",
  "on",
  "at",
  "as",
] as const;

/** The lexer reads every word as a name; `tokenize` then gives reserved words these types. */
export const Keyword = Object.fromEntries(RESERVED.map((word) => [word, token(word, `'${word}'`, Lexer.NA)])) as Record<
  (typeof RESERVED)[number],
  TokenType
>;

export const Word = token("Word", "a name", (text, offset): Match | null => {
  const word = wordAt(text, offset);
  return word === undefined ? null : [word];
});
export const Numeral = token("Numeral", "a number", /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−]?\d+)?/);
export const Unit = token("Unit", "a unit", matchUnit);
export const Text = token("Text", "a string in quotes", /"(?:[^"\\\r\n]|\\[^\r\n])*"/);
export const OpenText = token("OpenText", "a string", /"[^\r\n]*/);
export const OpenComment = token("OpenComment", "a comment", /\/\*[^]*/);
export const LineEnd = token("LineEnd", "the end of the line", /\r\n?|\n/, Separator);
export const Comma = token("Comma", "','", ",", Separator);
export const Range = token("Range", "'..'", "..");
export const Dot = token("Dot", "'.'", ".");
export const Colon = token("Colon", "':'", ":");
export const Equals = token("Equals", "'='", "=", Relation);
export const Compare = token("Compare", "'<'", /[<>]=?/, Relation);
export const PlusMinus = token("PlusMinus", "'+'", /[-+−]/, Sign);
export const StarSlash = token("StarSlash", "'*'", /[*/·⋅×]/, Times);
export const Caret = token("Caret", "'^'", "^");
export const LeftParen = token("LeftParen", "'('", "(");
export const RightParen = token("RightParen", "')'", ")");
export const LeftBracket = token("LeftBracket", "'['", "[");
export const RightBracket = token("RightBracket", "']'", "]");
export const LeftBrace = token("LeftBrace", "'{'", "{");
export const RightBrace = createToken({ name: "RightBrace", label: "'}'", pattern: "}" });
export const Unknown = token("Unknown", "a character", /[\ud800-\udbff][\udc00-\udfff]|[^]/);

const Space = createToken({ name: "Space", pattern: /[^\S\r\n]+/, group: Lexer.SKIPPED });
const Comment = createToken({ name: "Comment", pattern: /\/\/[^\r\n]*|\/\*[^]*?\*\//, group: "comments" });

/** In the order in which the lexer tries them. */
// prettier-ignore
export const TOKENS: TokenType[] = [
  Space, LineEnd, Unit, Word, Range, Numeral, Comma, Equals, LeftParen, RightParen, LeftBracket, RightBracket, LeftBrace,
  RightBrace, Dot, Colon, Comment, OpenComment, PlusMinus, StarSlash, Caret, Compare, Text, OpenText, Unknown,
  ...Object.values(Keyword), Inner, Separator, Sign, Times, Relation,
];

export function isReserved(word: string): word is (typeof RESERVED)[number] {
  return RESERVED.some((reserved) => reserved === word);
}

/** A unit can only follow a number, a closing bracket or `as`, which is why unit symbols are free to be names. */
function matchUnit(text: string, offset: number, before: IToken[]): Match | null {
  const previous = before.at(-1);
  const isFree = previous?.image === "as";
  const isAfterNumber = previous?.tokenType === Numeral;
  if (!isFree && !isAfterNumber && previous?.tokenType !== RightParen && previous?.tokenType !== RightBracket)
    return null;
  const unit = scanUnit(text, offset, isFree) ?? unknownUnit(text, offset);
  return unit ? Object.assign<[string], { payload: UnitRun }>([unit.text], { payload: unit }) : null;
}

/** Any other word in that place is read as a unit too, so that the compiler can suggest the right spelling. */
function unknownUnit(text: string, start: number): UnitRun | undefined {
  const symbol = wordAt(text, start);
  if (symbol === undefined || isReserved(symbol)) return undefined;
  const end = start + symbol.length;
  if (/^\s*[=([.:]/.test(text.slice(end, end + 20).split("\n")[0])) return undefined;
  return { start, end, text: symbol, factors: [{ symbol, numerator: 1, denominator: 1, start, end }] };
}
