// The combinations of values that a problem's sweeps ask for.

import type { Assignment, Block } from "../grammar/tree.js";
import { type Item, unroll } from "./check/declare.js";
import { abandon } from "./diagnostics.js";
import { evaluate } from "./evaluate/evaluate.js";
import { itemsOf } from "./evaluate/require.js";
import type { Instance, Override } from "./instance.js";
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
    if (first) scope.fail(name, "duplicate", `the sweep of ${name.text}`, scope.source.positionOf(first.start).line);
  });
  const sweeps = written.filter(({ name }) => !fixed.has(name.text));

  let all = [fixed];
  sweeps.forEach((sweep, k) => {
    const { name } = sweep;
    let count = 0;
    all = all.flatMap((overrides) => {
      const instance = instantiate(overrides);
      if (!instance.params.has(name.text)) {
        const isLet = instance.scope.values.has(name.text);
        scope.fail(
          name,
          "unknown-param",
          name.text,
          scope.source.path,
          isLet
            ? "only a param can be swept; declare it with param"
            : suggestion(name.text, [...instance.params.keys()]),
        );
      }
      const inner = (instance.problems.get(problem.name ?? "") ?? abandon()).scope.child();
      unroll(
        statement.body.filter(({ kind }) => kind === "let" || kind === "broken"),
        inner,
      );
      const values = itemsOf(evaluate(sweep.value, inner), "a list of values");
      const later = sweeps.slice(k + 1).find((other) => instance.params.get(other.name.text)?.isUsed);
      if (later)
        scope.fail(
          sweep.value,
          "bad-sweep",
          `this list depends on ${later.name.text}, which is swept after it`,
          "swap the two sweeps",
        );
      if (values.length === 0)
        scope.fail(
          sweep.value,
          "bad-sweep",
          "this sweep has no values, so the problem would never run",
          "give it at least one",
        );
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
