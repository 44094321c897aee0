import type { IToken } from "chevrotain";
import type { SyntaxError } from "./tree.js";

/** A missing or extra brace shows only at the end of the file. Indentation tells where it most likely is. */
export class Braces {
  /** The first pair whose lines are indented differently. */
  private suspect: { open: IToken; close: IToken } | undefined;

  constructor(private readonly text: string) {}

  pair(open: IToken, close: IToken): void {
    if (!this.suspect && this.indentOf(open) !== this.indentOf(close)) this.suspect = { open, close };
  }

  unclosed(open: IToken): SyntaxError {
    return faultAt(this.suspect?.open ?? open, "this '{' is never closed", "add a '}' where the block ends");
  }

  stray(close: IToken): SyntaxError {
    return faultAt(
      this.suspect?.close ?? close,
      "this '}' closes nothing",
      "remove it, or add the '{' that it belongs to",
    );
  }

  private indentOf({ startOffset }: IToken): number {
    const start = this.text.lastIndexOf("\n", startOffset) + 1;
    return this.text.slice(start, startOffset + 1).search(/\S/);
  }
}

function faultAt({ startOffset }: IToken, message: string, hint: string): SyntaxError {
  return { start: startOffset, end: startOffset + 1, message, hint, isStructural: true };
}
