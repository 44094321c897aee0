// Where a space goes between two tokens. The formatter and the text of an expect in a plan both follow these rules.

import type { IToken } from "chevrotain";
import { endOf, isAny, tokenize } from "./lexer.js";
import * as t from "./tokens.js";

/** Part of a statement on one line, as the formatter would space it, without comments or trailing commas. */
export function oneLine(text: string): string {
  const tokens = tokenize(text).filter(
    (token, i, all) => !(isAny(token, t.Comma) && isAny(all[i + 1], t.RightParen, t.RightBracket)),
  );
  return tokens.map(({ image }, i) => (i > 0 && hasSpaceBefore(tokens, i) ? ` ${image}` : image)).join("");
}

/** For any token of a statement but its first. */
export function hasSpaceBefore(tokens: readonly IToken[], i: number): boolean {
  const [left, right] = [tokens[i - 1], tokens[i]];
  if (isAny(right, t.Comma, t.Colon, t.RightParen, t.RightBracket, t.Raised)) return false;
  if (isAny(left, t.LeftParen, t.LeftBracket, t.Dot)) return false;
  if (isAny(left, t.Sign)) return endsValue(tokens[i - 2]);
  if (isAny(left, t.Range)) return touchesPoint(tokens, i - 1);
  if (isAny(right, t.Range)) return touchesPoint(tokens, i);
  if (isFraction(tokens, i) || isFraction(tokens, i - 1)) return false;
  if (!endsValue(left)) return true;
  if (isAny(right, t.Unit)) return !right.image.startsWith("°");
  // Closed up, `mm[1]` and `mm.x` would start with a name, and `5.x` with the number `5.`.
  if (isAny(right, t.LeftBracket)) return isAny(left, t.Unit);
  if (isAny(right, t.Dot)) return isAny(left, t.Unit, t.Numeral);
  return !isAny(right, t.LeftParen);
}

function endsValue(token: IToken | undefined): boolean {
  return isAny(token, t.Word, t.Numeral, t.Unit, t.Text, t.RightParen, t.RightBracket, t.Raised);
}

/** Closed up, `1. .. 2` would be the range from 1 to .2. */
function touchesPoint(tokens: readonly IToken[], range: number): boolean {
  return tokens[range - 1].image.endsWith(".") || tokens[range + 1].image.startsWith(".");
}

/** The slash of `1/2 in`. The compiler warns of that spelling, and spaces would hide the mistake. */
function isFraction(tokens: readonly IToken[], slash: number): boolean {
  if (tokens[slash].image !== "/" || !isAny(tokens[slash + 2], t.Unit)) return false;
  const [above, below] = [tokens[slash - 1], tokens[slash + 1]];
  return below.startOffset === endOf(above) + 1 && /^\d+$/.test(above.image) && /^\d+$/.test(below.image);
}
