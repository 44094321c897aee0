// The top of the page: whether its numbers can be trusted, and why not.

import { isFixed } from "../../plan.js";
import { type Content, type Markup, markup } from "../markup.js";
import { withSwept } from "../params.js";
import { type ProblemRecord, type ReportInput, type RunRecord, standingOf } from "../record.js";
import { summaryOf } from "./summary.js";
import type { Tone } from "./tables.js";

const MAX_MESSAGES = 20;

export function verdictOf(problems: readonly ProblemRecord[], inputs: readonly ReportInput[]): Markup {
  const runs = problems.flatMap((problem) => problem.runs);
  const expects = runs.flatMap(({ result }) => result.expects);
  const unmet = expects.filter(({ passed }) => !passed).length;
  const ofRuns = (test: (record: RunRecord) => boolean, what: string): string[] => {
    const count = runs.filter(test).length;
    return count === 0 ? [] : [runs.length === 1 ? `The run ${what}.` : `${count} of ${runs.length} runs ${what}.`];
  };
  const faults = [
    ...ofRuns(({ result }) => result.status === "failed", "failed, with no results"),
    ...ofRuns(({ result }) => result.status === "unconverged", "did not reach the tolerance"),
    ...ofRuns((record) => standingOf(record) === "error", "could not work out a report"),
    ...(unmet > 0
      ? [
          expects.length === 1
            ? "The expect is not met."
            : `${unmet} of ${expects.length} expects ${unmet === 1 ? "is" : "are"} not met.`,
        ]
      : []),
  ];
  const sourceWarnings = inputs.flatMap((input) => compilerMessages(input, runs));
  const doubts = [
    ...ofRuns(({ result }) => result.warnings.length > 0, "gave warnings"),
    ...ofRuns(({ run }) => isFixed(run), "had a fixed discretisation, which sets the tolerance aside"),
    ...(sourceWarnings.length > 0 ? ["The source has warnings."] : []),
  ];
  const [tone, headline]: [Tone, string] =
    faults.length > 0
      ? ["bad", "Not passed"]
      : doubts.length > 0
        ? ["wary", "Solved, with cautions"]
        : ["good", "Solved"];
  const praise = [
    ...(tone === "good"
      ? [`${runs.length === 1 ? "The run" : `All ${runs.length} runs`} reached the tolerance, with no warnings.`]
      : []),
    ...(unmet > 0
      ? []
      : [
          expects.length === 0
            ? "There are no expects, so nothing was checked against a limit."
            : `${expects.length} of ${expects.length} expects met.`,
        ]),
  ];
  return markup`<section class="verdict ${tone}"><h2>${headline}</h2><p>${[...faults, ...doubts, ...praise].join(" ")}</p></section>
${listOf([...runs.flatMap(messagesOf), ...sourceWarnings])}
${summaryOf(problems, inputs.length > 1)}`;
}

interface Message {
  readonly tone: Tone;
  readonly place: string;
  readonly message: string;
  readonly hint: string;
}

function messagesOf({ input, run, result }: RunRecord): Message[] {
  return result.diagnostics.map(({ severity, at, message, hint }) => ({
    tone: severity === "error" ? "bad" : "wary",
    place: withSwept(`${input.path}, line ${at.line}, ${run.problem}`, run),
    message,
    hint,
  }));
}

/** Those that no run has repeated. */
function compilerMessages(input: ReportInput, runs: readonly RunRecord[]): Message[] {
  const repeated = new Set(
    runs.flatMap((record) =>
      record.input === input ? record.result.diagnostics.map(({ code, at }) => `${code} ${at.line}`) : [],
    ),
  );
  return input.warnings
    .filter(({ code, line }) => !repeated.has(`${code} ${line}`))
    .map(({ file, line, message, hint }) => ({ tone: "wary", place: `${file}, line ${line}`, message, hint }));
}

function listOf(messages: readonly Message[]): Content {
  const errorsFirst = messages.toSorted((a, b) => Number(b.tone === "bad") - Number(a.tone === "bad"));
  const items = errorsFirst
    .slice(0, MAX_MESSAGES)
    .map(
      ({ tone, place, message, hint }) =>
        markup`<li class="${tone}"><b>${tone === "bad" ? "Error" : "Warning"}:</b> ${message}<small>${place}: ${hint}</small></li>`,
    );
  const more = messages.length - items.length;
  return (
    items.length > 0 &&
    markup`<ul class="messages">${items}</ul>${more > 0 && markup`<p class="note wary">There are ${more} more. results.json has all those of the runs.</p>`}`
  );
}
