import { type IToken, tokenMatcher, type TokenType } from "chevrotain";
import * as t from "./tokens.js";
import type { Span } from "./tree.js";

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function isAny(token: IToken | undefined, ...types: TokenType[]): boolean {
  return token !== undefined && types.some((type) => tokenMatcher(token, type));
}

/** The tokens of a text, with only those line ends that can end a statement. */
export function tokenize(text: string): IToken[] {
  const all = scan(text);
  const kept: IToken[] = [];
  let depth = 0;
  all.forEach((token, i) => {
    const type = token.tokenType;
    if (type === t.LineEnd) {
      const isOpen = depth > 0 || isAny(kept.at(-1), t.Sign, t.Times, t.Caret, t.Relation, t.Comma, t.Keyword.on);
      // A line that plainly starts a statement ends an unfinished one, so that one mistake does not swallow the file.
      if (startsStatement(all[i + 1], all[i + 2])) depth = 0;
      else if (isOpen || isAny(all[i + 1], t.LeftBrace, t.LineEnd, t.Keyword.within, t.Keyword.as)) return;
    }
    if (type === t.LeftParen || type === t.LeftBracket) depth++;
    if (type === t.RightParen || type === t.RightBracket) depth = Math.max(depth - 1, 0);
    if (type === t.LeftBrace || type === t.RightBrace) depth = 0;
    if (depth === 0 && isSplitNumber(kept, token)) {
      const [{ startOffset }] = kept.splice(-2);
      kept.push(tokenOf(t.Unknown, text.slice(startOffset, endOf(token)), startOffset, undefined));
    } else kept.push(token);
  });
  return kept;
}

/** Outside brackets, a number with a comma in it is one mistake, and not a whole value and a stray one. */
function isSplitNumber(before: readonly IToken[], token: IToken): boolean {
  if (token.tokenType !== t.Numeral || before.length < 2) return false;
  const whole = before[before.length - 2];
  const comma = before[before.length - 1];
  return comma.tokenType === t.Comma && whole.tokenType === t.Numeral && endOf(whole) + 1 === token.startOffset;
}

/** The comments of a text, in order. They are found between its tokens, so that `tokenize` does no work for them. */
export function commentsOf(text: string, tokens: readonly IToken[] = tokenize(text)): Span[] {
  const comments: Span[] = [];
  for (let i = 0; i <= tokens.length; i++) {
    const limit = tokens.at(i)?.startOffset ?? text.length;
    for (let start = i === 0 ? 0 : endOf(tokens[i - 1]); start < limit; start++) {
      t.COMMENT.lastIndex = start;
      if (!t.COMMENT.test(text)) continue;
      comments.push({ start, end: t.COMMENT.lastIndex });
      start = t.COMMENT.lastIndex - 1;
    }
  }
  return comments;
}

/**
 * Tries the token table in order at each offset. Chevrotain's own lexer would do the same, but building its tables takes
 * longer than the whole of `crack check` may.
 */
function scan(text: string): IToken[] {
  const tokens: IToken[] = [];
  let previous: IToken | undefined;
  for (let offset = 0; offset < text.length;) {
    for (const { type, match } of t.lexemesFor(text.charCodeAt(offset))) {
      const found = match(text, offset, previous);
      if (found === undefined) continue;
      const image = typeof found === "string" ? found : found.text;
      const actual = type === t.Word ? (t.KEYWORDS.get(image) ?? type) : type;
      if (actual) tokens.push((previous = tokenOf(actual, image, offset, found)));
      offset += image.length;
      break;
    }
  }
  return tokens;
}

/** Lines and columns are left out: they are worked out from offsets when needed, and would triple a token's size. */
function tokenOf(tokenType: TokenType, image: string, startOffset: number, payload: unknown): IToken {
  return { image, startOffset, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, payload };
}

/** A line end before these two tokens always ends a statement. */
export function startsStatement(first: IToken | undefined, second: IToken | undefined): boolean {
  const { import: from, param, let: value, for: loop, sweep, report, expect, on, at } = t.Keyword;
  if (isAny(first, from, param, value, loop, sweep, report, expect, t.RightBrace)) return true;
  return isAny(first, t.Word) && isAny(second, t.Equals, t.Word, t.Colon, on, at);
}
