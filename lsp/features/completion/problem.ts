// What the problem round the cursor allows.

import type { Region } from "../../../compiler/names/survey.js";
import { BLOCKS } from "../../../compiler/schema/blocks.js";
import { entryOf } from "../../../compiler/schema/types.js";
import type { Statement } from "../../../grammar/tree.js";

export function problemHas({ problem }: Region, keyword: string): boolean {
  const isIt = (statement: Statement): boolean =>
    statement.kind === "for"
      ? statement.body.some(isIt)
      : statement.kind === "block" && statement.keyword.text === keyword;
  return problem?.body.some(isIt) ?? false;
}

/** Whether what needs that many dimensions may stand here. Anything may, until the problem has a known kind. */
export function suitsSpace({ problem }: Region, space: 2 | 3 | undefined): boolean {
  const kind = problem?.variant?.text ?? "";
  return space === undefined || !entryOf(BLOCKS.problem.forms, kind) || space === (kind === "solid" ? 3 : 2);
}
