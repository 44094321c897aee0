import { createTokenInstance, type IToken, Lexer, tokenMatcher, type TokenType } from "chevrotain";
import * as t from "./tokens.js";

// The tests run Chevrotain's checks of the token table, which would slow every start.
const lexer = new Lexer(t.TOKENS, { positionTracking: "onlyOffset", safeMode: true, skipValidations: true });

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

function isAny(token: IToken | undefined, ...types: TokenType[]): boolean {
  return token !== undefined && types.some((type) => tokenMatcher(token, type));
}

/** The tokens of a text, with only those line ends that can end a statement. */
export function tokenize(text: string): IToken[] {
  const all = lexer.tokenize(text).tokens.map(withKeyword);
  const kept: IToken[] = [];
  let depth = 0;
  all.forEach((token, i) => {
    if (token.tokenType === t.LineEnd) {
      const isOpen = depth > 0 || isAny(kept.at(-1), t.Sign, t.Times, t.Caret, t.Relation, t.Comma, t.Keyword.on);
      // A line that plainly starts a statement ends an unfinished one, so that one mistake does not swallow the file.
      if (startsStatement(all[i + 1], all[i + 2])) depth = 0;
      else if (isOpen || isAny(all[i + 1], t.LeftBrace, t.LineEnd, t.Keyword.within, t.Keyword.as)) return;
    }
    if (isAny(token, t.LeftParen, t.LeftBracket)) depth++;
    if (isAny(token, t.RightParen, t.RightBracket)) depth = Math.max(depth - 1, 0);
    if (isAny(token, t.LeftBrace, t.RightBrace)) depth = 0;
    kept.push(token);
  });
  return kept;
}

function withKeyword(token: IToken): IToken {
  const { image, tokenType, startOffset } = token;
  if (tokenType !== t.Word || !t.isReserved(image)) return token;
  return createTokenInstance(t.Keyword[image], image, startOffset, NaN, NaN, NaN, NaN, NaN);
}

function startsStatement(first: IToken | undefined, second: IToken | undefined): boolean {
  const { import: from, param, let: value, for: loop, sweep, report, expect, on, at } = t.Keyword;
  if (isAny(first, from, param, value, loop, sweep, report, expect, t.RightBrace)) return true;
  return isAny(first, t.Word) && isAny(second, t.Equals, t.Word, t.Colon, on, at);
}
