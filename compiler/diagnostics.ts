import type { Span } from "../grammar/tree.js";
import type { Notice, Wording } from "../runtime/notices.js";
import type { Param } from "../runtime/plan.js";
import { type Arguments, type Code, MESSAGES } from "./messages.js";
import type { Source } from "./source.js";

/** An error or a warning about a place in a file. Lines and columns count from 1. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** A fixed name for the kind of problem, such as `wrong-dimension`. */
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How much of the line it is about. */
  readonly length: number;
  /** The whole line, when the source is at hand. */
  readonly excerpt?: string;
}

export interface Place {
  readonly source: Source;
  readonly span: Span;
}

/**
 * Thrown once an error has been recorded, to abandon the value that has it. Whatever needs that value is abandoned
 * silently, so one mistake gives one message.
 */
class Abandoned extends Error {}
const ABANDONED = new Abandoned();

export function abandon(): never {
  throw ABANDONED;
}

/** The result of some work, or nothing if an error abandons it. */
export function orNothing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error !== ABANDONED) throw error;
    return undefined;
  }
}

/** Maps every item, so that each can report its own errors, and is abandoned if any of them is. */
export function mapAll<T, U>(items: readonly T[], work: (item: T, index: number) => U): U[] {
  const results: U[] = [];
  for (let index = 0; index < items.length; index++) {
    try {
      results.push(work(items[index], index));
    } catch (error) {
      if (error !== ABANDONED) throw error;
    }
  }
  return results.length === items.length ? results : abandon();
}

export class Diagnostics {
  private readonly found = new Map<string, Diagnostic>();

  /** In the order of their files and places. */
  get all(): Diagnostic[] {
    const files = [...new Set([...this.found.values()].map(({ file }) => file))];
    return [...this.found.values()].sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }

  get count(): number {
    return this.found.size;
  }

  get hasErrors(): boolean {
    return [...this.found.values()].some(({ severity }) => severity === "error");
  }

  /** A loop or a sweep meets the same mistake many times; the first is kept. */
  add(diagnostic: Diagnostic): void {
    if (!this.found.has(keyOf(diagnostic))) this.found.set(keyOf(diagnostic), diagnostic);
  }

  error<C extends Code>(place: Place, code: C, ...args: Arguments<C>): void {
    this.add(worded("error", place, code, args));
  }

  warn<C extends Code>(place: Place, code: C, ...args: Arguments<C>): void {
    this.add(worded("warning", place, code, args));
  }
}

/** Says which run of a sweep a diagnostic is about. */
export function inRun(diagnostic: Diagnostic, params: readonly Param[]): Diagnostic {
  const label = params.flatMap(({ name, text, swept }) => (swept ? [`${name} = ${text}`] : [])).join(", ");
  return label ? { ...diagnostic, message: `${diagnostic.message} (with ${label})` } : diagnostic;
}

export function keyOf({ file, line, column, code }: Diagnostic): string {
  return `${file}:${line}:${column}:${code}`;
}

function worded<C extends Code>(
  severity: Diagnostic["severity"],
  { source, span }: Place,
  code: C,
  args: Arguments<C>,
): Diagnostic {
  const [message, hint] = (MESSAGES[code] as (...args: Arguments<C>) => Wording)(...args);
  const { line, column } = source.positionOf(span.start);
  const excerpt = source.line(line);
  const length = Math.min(span.end - span.start, excerpt.length - column + 1);
  return { severity, code, message, hint, file: source.path, line, column, length, excerpt };
}

/** A notice of the runtime as a diagnostic of a file, or of its name alone. It marks the word at its position. */
export function fromNotice({ at, ...notice }: Notice, source: Source | string): Diagnostic {
  if (typeof source === "string") return { ...notice, ...at, file: source, length: 0 };
  const excerpt = source.line(at.line);
  return {
    ...notice,
    ...at,
    file: source.path,
    excerpt,
    length: /^\w*/.exec(excerpt.slice(at.column - 1))?.[0].length ?? 0,
  };
}
