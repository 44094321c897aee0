// What `crack test` counts. A case is one expect in one run, or an error that no expect accounts for.

import type { Diagnostic } from "../../../compiler/diagnostics.js";
import { plain, show } from "../../../compiler/evaluate/values.js";
import type { Expect, Position } from "../../../runtime/plan.js";
import { sweptText } from "../../../runtime/report/params.js";
import type { Solved } from "../../../runtime/report/table.js";
import type { ExpectResult } from "../../../runtime/results.js";

export interface Case {
  readonly name: string;
  readonly at?: Position;
  /** Absent if it passed. */
  readonly fault?: Fault;
}

export interface Fault {
  /** A `failure` is an expect that is not met. An `error` leaves no result to trust. */
  readonly kind: "failure" | "error";
  /** That of the diagnostic behind it. */
  readonly code: string;
  readonly message: string;
  readonly details: readonly string[];
}

/** The cases of one file. */
export interface Suite {
  readonly file: string;
  readonly cases: readonly (Case & { readonly seconds: number })[];
  readonly warnings: readonly string[];
}

/** A diagnostic of the compiler or of a run. */
export type Finding = Pick<Diagnostic, "severity" | "code" | "message" | "hint"> & {
  readonly file?: string;
  readonly at?: Position;
};

export function placeOf(file: string, at?: Position): string {
  return at ? `${file}:${at.line}:${at.column}` : file;
}

export function lineOf(finding: Finding, file: string): string {
  return `${placeOf(finding.file ?? file, finding.at)}: ${finding.severity}[${finding.code}]: ${finding.message}`;
}

/** `errors` must not be empty. */
export function errorFrom(errors: readonly Finding[], file: string): Fault {
  const [{ code, message }] = errors;
  const details = errors.flatMap((error) => [lineOf(error, file), `  hint: ${error.hint}`]);
  return { kind: "error", code, message, details };
}

export function casesOf({ run, result }: Solved, file: string): Case[] {
  const swept = sweptText(run);
  const title = swept ? `${run.problem} (with ${swept})` : run.problem;
  const errors = result.diagnostics.filter(({ severity, code }) => severity === "error" && code !== "expect-failed");
  const trouble = errors.length > 0 ? errorFrom(errors, file) : undefined;

  const cases = run.expects.map((expect, k): Case => {
    const outcome = result.expects[k];
    const named = { name: `${title}: expect ${expect.text}`, at: expect.at };
    if (outcome.passed) return named;
    const isCompared = outcome.left !== undefined;
    return { ...named, fault: trouble && !isCompared ? trouble : failureOf(expect, outcome, trouble) };
  });
  // Expects that pass do not excuse a run that missed its tolerance or lost a report.
  const isUnaccounted = trouble && cases.every(({ fault }) => !fault);
  return isUnaccounted ? [...cases, { name: `${title}: the run`, at: run.at, fault: trouble }] : cases;
}

function failureOf({ relation, unit }: Expect, { left = "", right = "" }: ExpectResult, trouble?: Fault): Fault {
  const shown = (side: number | string): string =>
    typeof side === "string" ? side : `${show(plain(side / unit.factor))} ${unit.label}`.trimEnd();
  const expected = relation === "=" ? shown(right) : `${relation} ${shown(right)}`;
  return {
    kind: "failure",
    code: "expect-failed",
    message: `expected ${expected}, actual ${shown(left)}`,
    details: [`expected  ${expected}`, `actual    ${shown(left)}`, ...(trouble?.details ?? [])],
  };
}

/** A case that did not pass, as a log shows it. */
export function accountOf({ name, at }: Case, { details }: Fault, file: string): string {
  return [`${placeOf(file, at)}: ${name}`, ...details.map((line) => `  ${line}`)].join("\n");
}
