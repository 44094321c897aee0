// A text as a tree, with one parser for all.

import { CrackParser } from "./parser.js";
import type { Parsed, Statement } from "./tree.js";

/** In characters. The limit on the work of evaluation allows about as much. */
const MAX_LENGTH = 2 ** 24;

let parser: CrackParser | undefined;

export function parse(text: string): Parsed<readonly Statement[]> {
  if (text.length > MAX_LENGTH) {
    const [message, hint] = ["this source is longer than 16 million characters", "write what repeats as a loop"];
    return { tree: [], errors: [{ start: 0, end: 0, message, hint, isStructural: true }] };
  }
  parser ??= new CrackParser();
  const { tree, errors } = parser.parse(text, parser.file);
  return { tree: tree ?? [], errors };
}
