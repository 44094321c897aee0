// The formatter's check of its own work.

import type { IToken } from "chevrotain";
import { commentsOf, isAny, tokenize } from "../lexer.js";
import { parse } from "../parse.js";
import * as t from "../tokens.js";

/** Whether `formatted` parses, and differs from `original` only in spaces and in the choice of separators. */
export function meansTheSame(original: string, formatted: string): boolean {
  return parse(formatted).errors.length === 0 && contentOf(original) === contentOf(formatted);
}

function contentOf(text: string): string {
  const tokens = tokenize(text);
  const comments = commentsOf(text, tokens).map(({ start, end }) => text.slice(start, end).replace(/\s+/g, " ").trim());
  const code: string[] = [];
  let previous: IToken | undefined;
  tokens.forEach((token, i) => {
    if (isAny(token, t.Separator)) return;
    if (previous && previous !== tokens[i - 1] && needsSeparator(previous, token)) code.push(",");
    code.push(`${token.tokenType.name} ${token.image}`);
    previous = token;
  });
  return JSON.stringify([code, comments]);
}

/** Beside a brace or before a closing bracket, a separator means nothing. */
function needsSeparator(left: IToken, right: IToken): boolean {
  return !isAny(left, t.LeftBrace, t.RightBrace) && !isAny(right, t.RightBrace, t.RightParen, t.RightBracket);
}
