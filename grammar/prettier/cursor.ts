// The tree gives the printer its structure, and this cursor gives it the spelling and the comments. Every token is taken
// once and in order, so no comment can be lost or change places, wherever it stands.

import type { IToken } from "chevrotain";
import { commentsOf, endOf, isAny, startsStatement, tokenize } from "../lexer.js";
import { hasSpaceBefore } from "../spacing.js";
import * as t from "../tokens.js";
import type { Span } from "../tree.js";
import { type Gap, readGap } from "./gap.js";

/** Stops at each token but commas and line ends, which are part of a gap: the layout writes its own. */
export class Cursor {
  /** What stands before the next token. */
  gap: Gap;
  private readonly tokens: readonly IToken[];
  private readonly comments: readonly Span[];
  private tokenIndex = 0;
  private commentIndex = 0;

  /** The text has no syntax errors, and its line ends are line feeds. */
  constructor(readonly text: string) {
    this.tokens = tokenize(text);
    this.comments = commentsOf(text, this.tokens);
    this.gap = this.gapAfter(undefined);
  }

  /** The space, if any, that goes before the next token. */
  get space(): string {
    return hasSpaceBefore(this.tokens, this.tokenIndex) ? " " : "";
  }

  /** A line end before the `b` of `expect a + b = c` would cut the statement in two. */
  get mayStartLine(): boolean {
    return !startsStatement(this.tokens[this.tokenIndex], this.tokens[this.tokenIndex + 1]);
  }

  take(): string {
    const token = this.tokens[this.tokenIndex++];
    this.gap = this.gapAfter(token);
    return token.image;
  }

  /** Takes all the tokens of a node, and gives them as they are written. */
  takeVerbatim({ start, end }: Span): string {
    while (this.tokenIndex < this.tokens.length && this.tokens[this.tokenIndex].startOffset < end) this.take();
    return this.text.slice(start, end);
  }

  private gapAfter(previous: IToken | undefined): Gap {
    const { text, tokens, comments } = this;
    let comma: number | undefined;
    for (; isAny(tokens[this.tokenIndex], t.Separator); this.tokenIndex++) {
      if (isAny(tokens[this.tokenIndex], t.Comma)) comma ??= tokens[this.tokenIndex].startOffset;
    }
    const next = tokens.at(this.tokenIndex);
    const end = next?.startOffset ?? text.length;
    const first = this.commentIndex;
    while (this.commentIndex < comments.length && comments[this.commentIndex].start < end) this.commentIndex++;
    return readGap(text, {
      start: previous ? endOf(previous) : 0,
      end,
      comments: comments.slice(first, this.commentIndex),
      comma,
      isFirst: !previous || isAny(previous, t.LeftBrace, t.LeftParen, t.LeftBracket),
      isLast: !next || isAny(next, t.RightBrace, t.RightParen, t.RightBracket),
    });
  }
}
