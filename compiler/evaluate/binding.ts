// A name and its value, which is worked out when it is first asked for.

import type { Span } from "../../grammar/tree.js";
import { cached } from "../../runtime/numerics/maps.js";
import { abandon, orNothing, type Place } from "../diagnostics.js";
import type { Scope } from "./scope.js";
import type { Value } from "./values.js";

const CHAIN_DEPTH = 150;

interface Request {
  readonly binding: Binding;
  readonly user: Scope;
  readonly span: Span;
}

class TooDeep extends Error {
  constructor(readonly request: Request) {
    super();
  }
}

export interface Traits {
  /** The offset of a report in its file. */
  readonly rank?: number;
  readonly isFunction?: boolean;
  readonly isFamily?: boolean;
}

export class Binding {
  private state: "waiting" | "working" | "done" = "waiting";
  private value: Value | undefined;

  constructor(
    readonly name: string,
    readonly place: Place,
    private readonly compute: (user: Scope, span: Span) => Value,
    readonly traits: Traits = {},
  ) {}

  /** The line that declares it. */
  get line(): number {
    return this.place.source.lineOf(this.place.span);
  }

  get isUsed(): boolean {
    return this.state !== "waiting";
  }

  /**
   * `user` and `span` are where the value is asked for. A chain of names may be of any length: when one lies too deep,
   * the outermost breaks off, works that one out first, and starts again.
   */
  get(user: Scope, span: Span): Value {
    const { context } = user;
    const asker = context.pending.findLast(({ key }) => key instanceof Binding)?.key;
    cached(context.uses, asker, () => new Set<Binding>()).add(this);
    if (this.state === "done") return this.value ?? abandon();
    if (context.base !== undefined) {
      if (context.depth - context.base > CHAIN_DEPTH && this.state === "waiting")
        throw new TooDeep({ binding: this, user, span });
      const isBrokenOff = this.state === "working" && !context.pending.some(({ key }) => key === this);
      if (isBrokenOff) user.fail(span, "cycle", `${this.name} -> ... -> ${this.name}`);
      return this.workOut(user, span) ?? abandon();
    }
    context.base = context.depth;
    const stack: Request[] = [{ binding: this, user, span }];
    try {
      for (let request = stack.at(-1); request; request = stack.at(-1)) {
        try {
          request.binding.workOut(request.user, request.span);
          stack.pop();
        } catch (error) {
          if (!(error instanceof TooDeep)) throw error;
          request.binding.state = "working";
          stack.push(error.request);
        }
      }
    } finally {
      context.base = undefined;
    }
    return this.value ?? abandon();
  }

  private workOut(user: Scope, span: Span): Value | undefined {
    if (this.state === "done") return this.value;
    return user.working(this.name, this, span, () => {
      this.state = "working";
      try {
        this.value = orNothing(() => this.compute(user, span));
      } finally {
        this.state = "waiting";
      }
      this.state = "done";
      return this.value;
    });
  }
}
