// The top of the page: whether its numbers can be trusted, and the greatest K of each problem.

import { showError, showEstimate, withUnit } from "../../format.js";
import { largest, leastBy } from "../../numerics/arrays.js";
import { isFixed } from "../../plan.js";
import { MODES, type Solved, tipRows } from "../columns.js";
import { worstFront } from "../creep/words.js";
import { highestPeak, motionRows, peakText } from "../dynamic/words.js";
import { grownRows, growthText } from "../growth.js";
import { type Content, type Markup, markup } from "../markup.js";
import { withSwept } from "../params.js";
import { type ProblemRecord, type ReportInput, type RunRecord, standingOf } from "../record.js";
import { allFrontRows } from "../solid/fronts.js";
import { frameOf, type Tone, toneOf } from "./tables.js";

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

function summaryOf(problems: readonly ProblemRecord[], hasFiles: boolean): Markup {
  const hasGrowth = problems.some(({ shown }) => shown.result.growth);
  const rows = problems.map(({ runs, shown }, k) => {
    const [{ run, input }] = runs;
    const worst = leastBy(runs, (record) => SEVERITY.indexOf(standingOf(record)));
    const alike = runs.filter((record) => standingOf(record) === standingOf(worst)).length;
    const status = alike < runs.length ? `${alike} ${standingOf(worst)}` : standingOf(worst);
    const cells = [
      markup`<a href="#problem-${k + 1}">${run.problem}</a>${hasFiles && markup`<small>${input.path}</small>`}`,
      runs.length,
      status,
      ...(hasGrowth ? [grownRows([shown]).map(growthText).at(0) ?? "-"] : []),
      ...peakOf(runs),
    ];
    return markup`<tr class="${toneOf(worst)}">${cells.map((cell) => markup`<td class="text">${cell}</td>`)}</tr>\n`;
  });
  const head = [
    "problem",
    "runs",
    "status",
    ...(hasGrowth ? ["growth stops at"] : []),
    problems.some(({ shown }) => shown.result.creep) ? "greatest at a front" : "greatest K in magnitude",
    "where",
    "worst relative error",
  ].map((title) => markup`<th class="text">${title}</th>`);
  return frameOf(head, rows);
}

const SEVERITY: readonly ReturnType<typeof standingOf>[] = [
  "failed",
  "unconverged",
  "expect failed",
  "error",
  "warned",
  "ok",
];

function peakOf(runs: readonly Solved[]): string[] {
  const end = worstFront(runs);
  if (end)
    return [
      end.text,
      withSwept(end.creep.crack, end.run),
      showError(largest(runs, ({ result }) => result.creep?.error ?? 0)),
    ];
  const motions = motionRows(runs);
  if (motions.length > 0) {
    const row = highestPeak(motions);
    const where = withSwept(row.name, row.run);
    return [peakText(row), where, showError(largest(motions, ({ dynamics }) => dynamics.error))];
  }
  const rows = [
    ...tipRows(runs).filter(({ tip }) => !tip.reached),
    ...allFrontRows(runs).map((row) => ({ ...row, tip: row.point })),
  ];
  if (rows.length === 0) return ["-", "-", "-"];
  const { run, name, tip, mode } = leastBy(
    rows.flatMap((row) => MODES.map((each) => ({ ...row, mode: each }))),
    (row) => -Math.abs(row.tip[row.mode]),
  );
  const unit = runs[0].run.units.intensity;
  const lost = runs.some(({ result }) => result.status === "failed") ? " (of the runs that have results)" : "";
  return [
    `${mode} = ${withUnit(showEstimate(tip[mode], tip.errors.K, unit, 7), unit)}${lost}`,
    withSwept(name, run),
    showError(largest(rows, (row) => Math.max(row.tip.error, row.result.growth?.error ?? 0))),
  ];
}
