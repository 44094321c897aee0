// The combinations of values that a problem's sweeps ask for.

import type { Assignment, Block, Let, Span, Statement } from "../grammar/tree.js";
import { isBlock, type Item, unroll } from "./check/declare.js";
import { abandon } from "./diagnostics.js";
import { Binding } from "./evaluate/binding.js";
import { evaluate } from "./evaluate/evaluate.js";
import { type Given, itemsOf } from "./evaluate/require.js";
import type { Scope } from "./evaluate/scope.js";
import type { Instance, Override } from "./instance.js";
import { declareMaterial } from "./lower/material.js";
import { suggestion } from "./suggest.js";

export type Overrides = ReadonlyMap<string, Override>;

const MAX_RUNS = 100_000;

/**
 * One set of overrides for each run, the last sweep varying fastest. A param that `fixed` sets is not swept. Each list
 * is worked out with the sweeps before it applied, so it may depend on them.
 */
export function combinations(
  problem: Item<Block>,
  fixed: Overrides,
  instantiate: (overrides: Overrides) => Instance,
): Overrides[] {
  const { statement, scope } = problem;
  const written = statement.body.filter((inner): inner is Assignment => inner.kind === "sweep");
  written.forEach(({ name }, k) => {
    const first = written.slice(0, k).find((other) => other.name.text === name.text);
    if (first) scope.fail(name, "duplicate", `the sweep of ${name.text}`, scope.source.lineOf(first));
  });
  const sweeps = written.filter(({ name }) => !fixed.has(name.text));

  let all = [fixed];
  sweeps.forEach((sweep, k) => {
    const { name } = sweep;
    let count = 0;
    all = all.flatMap((overrides) => {
      const values = valuesOf(sweep, sweeps.slice(k + 1), problem, instantiate(overrides));
      if ((count += values.length) > MAX_RUNS)
        scope.fail(sweep.value, "too-much", `these sweeps make more than ${MAX_RUNS} runs`, "use fewer values");
      return values.map(
        (given): Overrides =>
          new Map([
            ...overrides,
            [name.text, { isSwept: true, given: (own) => ({ ...given, node: sweep.value, scope: own }) }],
          ]),
      );
    });
  });
  return all;
}

/** `later` are the sweeps after this one, and `instance` has the values of those before it. */
function valuesOf(
  { name, value }: Assignment,
  later: readonly Assignment[],
  problem: Item<Block>,
  instance: Instance,
): Given[] {
  const { scope } = problem;
  const { params } = instance;
  if (!params.has(name.text)) {
    const hint = instance.scope.values.has(name.text)
      ? "only a param can be swept; declare it with param"
      : suggestion(name.text, [...params.keys()]);
    scope.fail(name, "unknown-param", name.text, scope.source.path, hint);
  }
  const inside = scopeInside(instance.problems.get(problem.name ?? "") ?? abandon());
  const values = itemsOf(evaluate(value, inside), "a list of values");
  const needed = later.find((other) => params.get(other.name.text)?.isUsed)?.name.text;
  if (needed)
    scope.fail(value, "bad-sweep", `this list depends on ${needed}, which is swept after it`, "swap the two sweeps");
  if (values.length === 0)
    scope.fail(value, "bad-sweep", "this sweep has no values, so the problem would never run", "give it at least one");
  return values;
}

/** The problem's own lets and materials. Its loops are not unrolled, since their ends may be swept. */
function scopeInside({ statement: { body }, scope: outer }: Item<Block>): Scope {
  const scope = outer.child();
  unroll(
    body.filter((statement) => statement.kind === "broken" || declaresValue(statement)),
    scope,
    (item) => {
      if (isBlock(item, "material")) declareMaterial(item, scope);
    },
  );
  // Left out, such a name would let an outer one show through, which the rest of the problem cannot see.
  const refuseAll = (statement: Statement): void => {
    if (statement.kind === "for") statement.body.forEach(refuseAll);
    if (!declaresValue(statement) || !statement.label) return;
    const { name, indices } = statement.label;
    if (scope.values.has(name.text) || (statement.kind === "let" && indices.length === 0)) return;
    const why = `a sweep cannot use ${name.text}, which a loop of its problem declares`;
    const refuse = (user: Scope, span: Span): never =>
      user.fail(span, "bad-sweep", why, "move that loop to the top level");
    scope.values.set(name.text, new Binding(name.text, scope.place(name), refuse));
  };
  body.filter(({ kind }) => kind === "for").forEach(refuseAll);
  return scope;
}

function declaresValue(statement: Statement): statement is Let | Block {
  return statement.kind === "let" || (statement.kind === "block" && statement.keyword.text === "material");
}
