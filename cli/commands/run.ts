import { problemTable } from "../../runtime/report/table.js";
import { type Results, RESULTS_FORMAT, type RunResult } from "../../runtime/results.js";
import { wasInterrupted } from "../../runtime/run-result.js";
import { loadAll, type NamedInput, type Selection } from "../input.js";
import { INTERRUPTED } from "../interruption.js";
import { OutFolder } from "../out-folder.js";
import { showProgress } from "../progress.js";
import { addressOf } from "../queue/address.js";
import { VOICE } from "../queue/voice.js";
import { startReporting } from "../reporting.js";
import { Answers } from "../solving/answers.js";
import { solveByProblem } from "../solving/problems.js";
import { countFrom, type Subcommand, withJobs, withSelection } from "../subcommand.js";
import { CommandError, FAILURE, say, showStatus, SUCCESS, USAGE, warn, writeOut } from "../terminal.js";

interface RunOptions extends Selection {
  readonly json?: boolean;
  readonly out?: string;
  readonly jobs?: number;
  readonly queue?: string;
  readonly wait?: number;
}

export const run: Subcommand = {
  declare: (command) =>
    withJobs(withSelection(command))
      .description("solve the problems of sources or plans and print a table")
      .argument("<file...>", ".crack files or plans")
      .option("--json", "print JSON, in SI units and radians")
      .option("--out <dir>", "also write JSON, CSV, VTK and an HTML report to this folder")
      .option("--queue <url>", "have the workers at this Redis solve the runs, as redis://HOST:PORT")
      .option("--wait <seconds>", "how long to wait for a worker, or for Redis to come back", countFrom(0, 1e6)),
  act: runCommand,
};

async function runCommand(
  paths: readonly string[],
  { json, out, jobs, queue: url, wait, ...selection }: RunOptions,
): Promise<number> {
  if (out === "") throw new CommandError("--out needs the name of a folder", "write --out . for this one", USAGE);
  if (url === undefined && wait !== undefined) throw new CommandError("--wait needs --queue", "remove it", USAGE);
  if (url !== undefined && jobs !== undefined)
    throw new CommandError("--jobs has no effect with --queue", "give it to crack worker", USAGE);
  const address = url === undefined ? undefined : addressOf(url);
  let inputs: NamedInput[] | undefined;
  try {
    inputs = await loadAll(paths, selection);
  } finally {
    if (!inputs && out !== undefined && OutFolder.holdsResults(out))
      warn(`the files in ${out} are from an earlier run`);
  }
  if (!inputs) return FAILURE;
  const queue = address && (await (await import("../queue/queue-client.js")).QueueClient.at(address, VOICE, wait));
  const reporting = out === undefined ? undefined : await startReporting(out, inputs, selection);
  if (queue && reporting) warn("workers return only results, so the report has no fields and no VTK files");
  const answers = new Answers(
    inputs.map(({ plan }) => plan?.runs ?? []),
    { jobs, queue, wishOf: reporting?.wishOf },
  );

  const runs: RunResult[] = [];
  // If standard output fails, the folder still gets the results.
  let fault: CommandError | undefined;
  const print = (write: () => void): void => {
    try {
      if (!fault) write();
    } catch (error) {
      if (!reporting || !(error instanceof CommandError)) throw error;
      fault = error;
    }
  };
  for (const [k, input] of inputs.entries()) {
    for await (const group of solveByProblem(input, input.plan?.runs ?? [], answers, reporting?.listenerFor(k))) {
      const shown = group.filter(({ result }) => !wasInterrupted(result));
      const lead = `${runs.length > 0 ? "\n" : ""}${paths.length > 1 ? `${input.path}: ` : ""}`;
      if (!json && shown.length > 0)
        print(() => {
          say(lead + problemTable(shown));
        });
      for (const { result } of group) runs.push(result);
    }
  }
  const jsonOf = (): string => `${JSON.stringify({ format: RESULTS_FORMAT, runs } satisfies Results, null, 2)}\n`;
  if (json)
    print(() => {
      writeOut(jsonOf());
    });
  if (reporting) {
    showProgress(() => "writing the report");
    const page = reporting.finish(jsonOf());
    showStatus("");
    if (!json)
      print(() => {
        say(`\nThe report is ${page}`);
      });
  }
  if (fault) throw fault;
  if (answers.shortfall)
    throw new CommandError(answers.shortfall, "in JSON and reports, the others are marked as failed", INTERRUPTED);
  return runs.every(({ ok }) => ok) ? SUCCESS : FAILURE;
}
