// Fields that name things in their problem: tips and loads.

import type { Expression } from "../../grammar/tree.js";
import type { TipEnd } from "../../runtime/plan.js";
import { abandon, mapAll } from "../diagnostics.js";
import { evaluate } from "../evaluate/evaluate.js";
import { indexed } from "../evaluate/members.js";
import { type Given, itemsOf, wrongType } from "../evaluate/require.js";
import type { Scope } from "../evaluate/scope.js";
import { describe } from "../evaluate/values.js";
import { suggestion } from "../suggest.js";

export interface Tip {
  readonly crack: string;
  readonly end: TipEnd;
}

/** A crack's own name is refused, since only the geometry knows which of its ends are tips. */
export function tipsNamed(list: Given): Tip[] {
  const { node, scope } = list;
  const items = list.value.kind === "list" ? itemsOf(list, "") : [list];
  if (items.length === 0)
    scope.fail(node, "bad-growth", "no tip is listed, so nothing could grow", "leave tips out to let all of them grow");
  const seen = new Set<string>();
  return mapAll(items, (item) => {
    const { value } = item;
    if (value.kind !== "tip") {
      const crack = value.kind === "part" && value.role === "crack" ? value.name : "c";
      return wrongType(item, "a tip", `name the ends that grow, as in [${crack}.start, ${crack}.end]`);
    }
    const name = describe(value);
    if (seen.has(name)) scope.fail(item.node, "duplicate", name, scope.source.lineOf(node));
    seen.add(name);
    return { crack: value.crack, end: value.end };
  });
}

/** The full names of the loads and fixes in a list. A name without its index stands for all that have one. */
export function loadsNamed(node: Expression, scope: Scope): string[] {
  return mapAll(node.kind === "list" ? node.items : [node], (item) => {
    const { value } = actionNamed(item, scope);
    const members =
      value.kind === "family"
        ? [...value.table].flatMap(([name, binding]) =>
            name.startsWith(`${value.name}[`) ? binding.get(scope, item) : [],
          )
        : [value];
    return members.flatMap((member) => (member.kind === "action" ? member.name : []));
  }).flat();
}

function actionNamed(node: Expression, scope: Scope): Given {
  if (node.kind === "index")
    return { node, scope, value: indexed(actionNamed(node.target, scope), evaluate(node.index, scope)) };
  const naming = "name a load as in load weld on c { ... }, and write steady = [weld]";
  if (node.kind !== "name") return scope.fail(node, "wrong-type", "the name of a load", "something else", naming);
  const actions = scope.actionsInSight;
  const binding = actions.get(node.text);
  if (binding) return { node, scope, value: binding.get(scope, node) };
  if (scope.mayHaveLost(node.text)) abandon();
  const names = [...actions.keys()].filter((name) => !name.includes("["));
  const hint = names.length > 0 ? suggestion(node.text, names) : naming;
  return scope.fail(node, "unknown-load", node.text, hint);
}
