// Values for params that come from outside the file, as with --set.

import { parse } from "../grammar/parse.js";
import type { Diagnostics } from "./diagnostics.js";
import { evaluate } from "./evaluate/evaluate.js";
import { Scope } from "./evaluate/scope.js";
import type { Override } from "./instance.js";
import { Source } from "./source.js";
import { suggestion } from "./suggest.js";
import type { Overrides } from "./sweeps.js";

/** Each setting is read as a one-line source of its own, so that its errors point into it. */
export function parseSettings(
  settings: Readonly<Record<string, string>>,
  params: readonly string[],
  file: string,
  diagnostics: Diagnostics,
): Overrides {
  const overrides = new Map<string, Override>();
  for (const [name, text] of Object.entries(settings)) {
    const source = new Source("--set", `${name}=${text}`);
    const { tree, errors } = parse(source.text);
    const field = tree.at(0);
    if (!params.includes(name.normalize())) {
      const hint = params.length > 0 ? suggestion(name, params) : "this file declares no param";
      diagnostics.error({ source, span: { start: 0, end: name.length } }, "unknown-param", name, file, hint);
    } else if (errors.length > 0 || tree.length !== 1 || field?.kind !== "field") {
      const { message, hint, ...span } = errors.at(0) ?? {
        ...tree[1],
        message: "expected one value",
        hint: "set each param separately",
      };
      diagnostics.error({ source, span }, "syntax", message, hint);
    } else {
      overrides.set(field.name.text, {
        isSwept: false,
        given: (scope) => evaluate(field.value, new Scope(scope.context, source, scope)),
      });
    }
  }
  return overrides;
}
