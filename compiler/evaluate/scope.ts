// Where names are looked up, and the limits on evaluation.

import type { Span } from "../../grammar/tree.js";
import { DataFiles } from "../data/files.js";
import { abandon, type Diagnostics, type Place } from "../diagnostics.js";
import type { Arguments, Code } from "../messages.js";
import type { Source } from "../source.js";
import type { Unit } from "../units/units.js";
import { Binding } from "./binding.js";
import type { Given } from "./require.js";
import type { Value } from "./values.js";

/** Steps of evaluation in one run, and in all runs of a file. Ten thousand cracks take under a million. */
const MAX_STEPS = 4_000_000;
const MAX_TOTAL_STEPS = 40_000_000;
const MAX_DEPTH = 600;

/** Is shown every expression with its value, each time that it is worked out. */
export type Observer = (given: Given) => void;

/** What the compilation of one run shares. */
export class Context {
  /** The names and functions that are being worked out, outermost first. */
  readonly pending: { readonly name: string; readonly key: object }[] = [];
  /** The names that each name's value has asked for. Under `undefined` are those asked for outside any. */
  readonly uses = new Map<object | undefined, Set<Binding>>();
  /** Every unit written after a value. */
  readonly units = new Map<string, Unit>();
  /** Checks that wait until all names have their values. */
  readonly afterwards = new Map<object, () => void>();
  depth = 0;
  /** The depth at which the outermost name that is being worked out was asked for. */
  base: number | undefined;
  steps = 0;

  /** `budget` and `files` belong to a whole compilation, with all of its runs. */
  constructor(
    readonly diagnostics: Diagnostics,
    readonly budget: { steps: number },
    readonly files: DataFiles = new DataFiles(),
    readonly observer?: Observer,
  ) {}
}

export type Table = Map<string, Binding>;

/**
 * Values, parts and reports have tables of their own, so that `param c` can size `crack c`, and `report a` can show
 * `param a`. The use decides which is meant.
 */
export class Scope {
  readonly values: Table = new Map();
  private ownParts: Table | undefined;
  private ownReports: Table | undefined;
  private ownActions: Table | undefined;
  private ownLost: Set<string> | undefined;
  /** Set where a failed import may have hidden any name. */
  isPartial = false;
  /** In a loop, which pass this is. */
  pass: string | undefined;
  /** The dimensions of the problem that it is in. A function's body has those of the problem that calls it. */
  space: 2 | 3;

  /** Reports written before the offset `horizon` come before other names. */
  constructor(
    readonly context: Context,
    readonly source: Source,
    readonly parent?: Scope,
    private readonly horizon: number = parent?.horizon ?? 0,
  ) {
    this.space = parent?.space ?? 2;
  }

  get parts(): Table {
    return (this.ownParts ??= new Map<string, Binding>());
  }

  get reports(): Table {
    return (this.ownReports ??= new Map<string, Binding>());
  }

  /** Named loads and supports. No expression sees them, so they hide nothing. */
  get actions(): Table {
    return (this.ownActions ??= new Map<string, Binding>());
  }

  /** Those of the problem that this scope is in. */
  get actionsInSight(): Table {
    return this.chain.find((scope) => scope.ownActions?.size)?.ownActions ?? new Map<string, Binding>();
  }

  /** The names whose declarations here have failed. */
  get lost(): Set<string> {
    return (this.ownLost ??= new Set());
  }

  /** Whether an error that is already reported may be why a name is missing. */
  mayHaveLost(name: string): boolean {
    return this.chain.some((scope) => scope.isPartial || scope.ownLost?.has(name));
  }

  child(horizon?: number): Scope {
    return new Scope(this.context, this.source, this, horizon);
  }

  /** This scope and those round it, innermost first. */
  get chain(): Scope[] {
    return [this, ...(this.parent?.chain ?? [])];
  }

  lookup(name: string, wantsPart: boolean = false): Binding | undefined {
    return this.nearest(name, wantsPart, this.horizon) ?? this.partOrReport(name);
  }

  private partOrReport(name: string): Binding | undefined {
    return this.ownParts?.get(name) ?? this.ownReports?.get(name) ?? this.parent?.partOrReport(name);
  }

  private nearest(name: string, wantsPart: boolean, horizon: number): Binding | undefined {
    const part = wantsPart ? this.ownParts?.get(name) : undefined;
    const report = this.ownReports?.get(name);
    return (
      part ??
      (report && (report.traits.rank ?? 0) < horizon ? report : undefined) ??
      this.values.get(name) ??
      this.parent?.nearest(name, wantsPart, horizon)
    );
  }

  /** Names in sight to suggest, without indexed ones. A file full of errors gets none, which keeps it quick. */
  names(): string[] {
    if (this.context.diagnostics.count > 100) return [];
    const tables = this.chain.flatMap((scope) => [scope.values, scope.parts, scope.reports]);
    return [...new Set(tables.flatMap((table) => [...table.keys()]))].filter((name) => !name.includes("["));
  }

  define(name: string, span: Span, value: Value): void {
    this.values.set(name, new Binding(name, this.place(span), () => value, { isFunction: value.kind === "function" }));
  }

  place(span: Span): Place {
    return { source: this.source, span };
  }

  error<C extends Code>(span: Span, code: C, ...args: Arguments<C>): void {
    this.context.diagnostics.error(this.place(span), code, ...args);
  }

  warn<C extends Code>(span: Span, code: C, ...args: Arguments<C>): void {
    this.context.diagnostics.warn(this.place(span), code, ...args);
  }

  /** Records an error and abandons the value being worked out. */
  fail<C extends Code>(span: Span, code: C, ...args: Arguments<C>): never {
    this.error(span, code, ...args);
    abandon();
  }

  /** Counts work, so that no source can keep the compiler busy for long. */
  spend(span: Span, steps: number): void {
    const { context } = this;
    if (context.budget.steps > MAX_TOTAL_STEPS) abandon();
    context.budget.steps += steps;
    if ((context.steps += steps) > MAX_STEPS || context.budget.steps > MAX_TOTAL_STEPS) {
      context.budget.steps = Infinity;
      this.fail(span, "too-much", "this file takes too much work to compile", "shorten its loops, lists or sweeps");
    }
  }

  /** Refuses one more level of evaluation if it would pass the limit on work or on depth. */
  checkLimits(span: Span): void {
    this.spend(span, 1);
    if (this.context.depth >= MAX_DEPTH) {
      this.fail(
        span,
        "too-much",
        `this is more than ${MAX_DEPTH} operations or names deep`,
        "split it into parts, and declare those first",
      );
    }
  }

  /** Runs the work of a name or a function, unless that is already under way. */
  working<T>(name: string, key: object, span: Span, work: () => T): T {
    const { pending } = this.context;
    const repeat = pending.findIndex((entry) => entry.key === key);
    if (repeat >= 0) this.fail(span, "cycle", [...pending.slice(repeat).map((entry) => entry.name), name].join(" -> "));
    pending.push({ name, key });
    try {
      return work();
    } finally {
      pending.pop();
    }
  }
}
