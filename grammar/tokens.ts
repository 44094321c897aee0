import { createToken, type IToken, type TokenType } from "chevrotain";
import type { UnitRun } from "./tree.js";
import { INVISIBLE, MINUS, RAISED } from "./typography.js";
import { scanUnit } from "./unit-scanner.js";
import { wordAt } from "./words.js";

/** Everything but the brace that closes a block. */
export const Inner = createToken({ name: "Inner", label: "a statement" });
export const Separator = createToken({ name: "Separator", label: "the end of the line" });
export const Relation = createToken({ name: "Relation", label: "'=', '<' or '>'" });

function token(name: string, label: string, ...categories: TokenType[]): TokenType {
  return createToken({ name, label, categories: [Inner, ...categories] });
}

// prettier-ignore
export const RESERVED = [
  "import", "param", "let", "for", "in", "sweep", "report", "expect", "within", "on", "at", "as",
] as const;
type Reserved = (typeof RESERVED)[number];

export const Keyword = Object.fromEntries(RESERVED.map((word) => [word, token(word, `'${word}'`)])) as Record<
  Reserved,
  TokenType
>;
export const Word = token("Word", "a name");
export const Numeral = token("Numeral", "a number");
export const Unit = token("Unit", "a unit");
export const Text = token("Text", "a string in quotes");
export const OpenText = token("OpenText", "a string");
export const OpenComment = token("OpenComment", "a comment");
export const LineEnd = token("LineEnd", "the end of the line", Separator);
export const Comma = token("Comma", "','", Separator);
export const Range = token("Range", "'..'");
export const Dot = token("Dot", "'.'");
export const Colon = token("Colon", "':'");
export const Equals = token("Equals", "'='", Relation);
const Compare = token("Compare", "'<' or '>'", Relation);
export const Sign = token("Sign", "'+' or '-'");
export const Times = token("Times", "'*' or '/'");
export const Caret = token("Caret", "'^'");
export const Raised = token("Raised", "a raised exponent");
export const LeftParen = token("LeftParen", "'('");
export const RightParen = token("RightParen", "')'");
export const LeftBracket = token("LeftBracket", "'['");
export const RightBracket = token("RightBracket", "']'");
export const LeftBrace = token("LeftBrace", "'{'");
export const RightBrace = createToken({ name: "RightBrace", label: "'}'" });
export const Unknown = token("Unknown", "a character");

/** Gives the text that starts at an offset, or for a unit its parts too. */
type Matcher = (text: string, offset: number, previous: IToken | undefined) => string | UnitRun | undefined;

/** One without a type is skipped. */
interface Lexeme {
  readonly type?: TokenType;
  readonly match: Matcher;
  /** The ASCII characters that it can start with, unless there are many. */
  readonly starts?: string;
}

function literal(type: TokenType, image: string): Lexeme {
  return { type, starts: image[0], match: (text, offset) => (text.startsWith(image, offset) ? image : undefined) };
}

function lexeme(type: TokenType | undefined, pattern: RegExp, starts?: string): Lexeme {
  const match: Matcher = (text, offset) => {
    pattern.lastIndex = offset;
    return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
  };
  return { type, starts, match };
}

export const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;

/** The first that matches wins, and the last matches anything. */
const LEXICON: readonly Lexeme[] = [
  lexeme(undefined, new RegExp(`[^\\S\\r\\n]+|[${INVISIBLE}]+|${COMMENT.source}`, "y"), " \t\v\f/"),
  { type: Unit, match: matchUnit },
  { type: Word, match: wordAt },
  literal(Comma, ","),
  literal(Equals, "="),
  literal(LeftParen, "("),
  literal(RightParen, ")"),
  literal(LeftBracket, "["),
  literal(RightBracket, "]"),
  literal(LeftBrace, "{"),
  literal(RightBrace, "}"),
  literal(Colon, ":"),
  literal(Caret, "^"),
  literal(Range, ".."),
  lexeme(LineEnd, /\r\n?|\n/y, "\r\n"),
  lexeme(Numeral, new RegExp(String.raw`(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+${MINUS}]?\d+)?`, "y"), ".0123456789"),
  literal(Dot, "."),
  lexeme(Sign, new RegExp(`[+${MINUS}]`, "y"), "+-"),
  lexeme(OpenComment, /\/\*[^]*/y, "/"),
  lexeme(Times, /[*/·⋅×]/y, "*/"),
  lexeme(Compare, /[<>]=?/y, "<>"),
  lexeme(Text, /"(?:[^"\\\r\n]|\\[^\r\n])*"/y, '"'),
  lexeme(OpenText, /"[^\r\n]*/y, '"'),
  { type: Raised, match: matchRaised },
  lexeme(Unknown, /[^]/uy),
];

const byStart: (readonly Lexeme[] | undefined)[] = Array.from({ length: 128 });

/** Those that are worth trying at a character, in order. */
export function lexemesFor(code: number): readonly Lexeme[] {
  if (code >= byStart.length) return LEXICON;
  return (byStart[code] ??= LEXICON.filter(({ starts }) => starts?.includes(String.fromCharCode(code)) ?? true));
}

export const TOKENS: TokenType[] = [
  ...LEXICON.flatMap(({ type }) => type ?? []),
  ...Object.values(Keyword),
  Inner,
  Separator,
  Relation,
];

export const KEYWORDS: ReadonlyMap<string, TokenType> = new Map(Object.entries(Keyword));

export function isReserved(word: string): boolean {
  return KEYWORDS.has(word);
}

/** A unit can only follow a number, a closing bracket or `as`, which is why unit symbols are free to be names. */
function matchUnit(text: string, offset: number, previous: IToken | undefined): UnitRun | undefined {
  const type = previous?.tokenType;
  if (type !== Keyword.as && type !== Numeral && type !== RightParen && type !== RightBracket && type !== Raised)
    return undefined;
  return scanUnit(text, offset, type === Keyword.as) ?? unknownUnit(text, offset);
}

/** It must touch its base, and that must be no unit, which takes its own exponent. */
function matchRaised(text: string, offset: number, previous: IToken | undefined): string | undefined {
  const isBase = previous && [Word, Numeral, RightParen, RightBracket].includes(previous.tokenType);
  return isBase && previous.startOffset + previous.image.length === offset
    ? new RegExp(`^${RAISED}`).exec(text.slice(offset, offset + 4))?.[0]
    : undefined;
}

/** What shows a word to be a name. The formatter may close up any other gap, so no other may decide it. */
const AFTER_NAME = new RegExp(String.raw`\[|\.[^.\s]|(?:[^\S\r\n]|[${INVISIBLE}])*[=(:]`, "y");

/** Any other word in that place is read as a unit too, so that the compiler can suggest the right spelling. */
function unknownUnit(text: string, start: number): UnitRun | undefined {
  const symbol = wordAt(text, start);
  if (symbol === undefined || isReserved(symbol)) return undefined;
  const end = start + symbol.length;
  AFTER_NAME.lastIndex = end;
  if (AFTER_NAME.test(text)) return undefined;
  return { start, end, text: symbol, factors: [{ symbol, numerator: 1, denominator: 1, start, end }] };
}
