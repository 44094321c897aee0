// Solves problems on request, and keeps their results for as long as they are true of the source.

import type { CancellationTokenSource, CodeLens, Command } from "vscode-languageserver";
import type { Diagnostic } from "../compiler/diagnostics.js";
import { reasonOf } from "../compiler/files.js";
import type { Survey } from "../compiler/names/survey.js";
import type { Results } from "../runtime/results.js";
import type { Checked } from "./jobs/check.js";
import { mover } from "./jobs/fingerprint.js";
import type { Outcome } from "./jobs/solve.js";
import { CANCEL_COMMAND, type Note, PREVIEW_COMMAND, RUN_COMMAND } from "./protocol.js";
import { rangeOf } from "./ranges.js";
import { problemsOf, type Snapshot } from "./snapshot.js";
import type { Thread } from "./thread.js";

interface Solving {
  readonly cancellation: CancellationTokenSource;
  progress: string;
}

/** What is known of one problem of one file. */
interface Entry {
  solving?: Solving;
  outcome?: Outcome;
}

export class Runs {
  private readonly files = new Map<string, Map<string, Entry>>();

  /** `onChange` is called when a file's lenses or results have changed. */
  constructor(
    private readonly newThread: () => Thread,
    private readonly onChange: (uri: string, hasEnded: boolean) => void,
  ) {}

  problemsOf(uri: string): string[] {
    return [...(this.files.get(uri)?.keys() ?? [])];
  }

  /** Nothing if it is cancelled. Throws if the problem cannot be run. */
  async run(
    uri: string,
    problem: string,
    snapshot: Snapshot,
    cancellation: CancellationTokenSource,
  ): Promise<Results | undefined> {
    this.cancel(uri, problem);
    const entry: Entry = { solving: { cancellation, progress: "" } };
    this.files.set(uri, (this.files.get(uri) ?? new Map<string, Entry>()).set(problem, entry));
    this.onChange(uri, false);
    const thread = this.newThread();
    try {
      const outcome = await thread.run("solve", { snapshot, problem }, cancellation.token, (progress) => {
        if (entry.solving) entry.solving.progress = progress;
        this.onChange(uri, false);
      });
      if (typeof outcome === "string") throw new Error(outcome);
      entry.outcome = cancellation.token.isCancellationRequested ? undefined : outcome;
      return entry.outcome?.results;
    } catch (error) {
      throw new Error(`Cannot run ${problem}: ${reasonOf(error)}`, { cause: error });
    } finally {
      thread.stop();
      entry.solving = undefined;
      this.onChange(uri, true);
    }
  }

  /** Without a problem, all of the file's. */
  cancel(uri: string, problem?: string): void {
    for (const [name, { solving }] of this.files.get(uri) ?? [])
      if (name === (problem ?? name)) solving?.cancellation.cancel();
  }

  close(uri: string): void {
    this.cancel(uri);
    this.files.delete(uri);
  }

  /** The results of those problems that are still as they were solved, moved to where their statements now stand. */
  findings(uri: string, checked: Checked | undefined): { notes: Note[]; diagnostics: Diagnostic[] } {
    const current = [...(this.files.get(uri) ?? [])].flatMap(([problem, { outcome }]) => {
      const now = checked?.fingerprints.get(problem);
      return outcome && now?.hash === outcome.fingerprint.hash
        ? [{ ...outcome, move: mover(outcome.fingerprint, now) }]
        : [];
    });
    return {
      notes: current.flatMap(({ notes, move }) =>
        notes.map(({ at, ...note }) => ({ ...note, line: move(at).line - 1 })),
      ),
      diagnostics: current.flatMap(({ diagnostics, move }) => diagnostics.map((each) => ({ ...each, ...move(each) }))),
    };
  }

  /** The results of the file's solids, for its preview, by the hash of the runs that they are true of. */
  solidsOf(uri: string): Map<string, Results> {
    const outcomes = [...(this.files.get(uri)?.values() ?? [])].flatMap(({ outcome }) => outcome ?? []);
    const solids = outcomes.filter(({ results }) => results.runs.some(({ fronts }) => fronts));
    return new Map(solids.map(({ fingerprint, results }) => [fingerprint.hash, results]));
  }

  lensesOf(uri: string, { module }: Survey, hasPreview: boolean): CodeLens[] {
    return problemsOf(module.statements).flatMap(({ name, block }) => {
      const solving = this.files.get(uri)?.get(name)?.solving;
      const range = rangeOf(module.source, block.keyword);
      const commands: Command[] = [
        solving
          ? {
              title: `■ Cancel ${solving.progress && `(${solving.progress})`}`.trim(),
              command: CANCEL_COMMAND,
              arguments: [uri, name],
            }
          : { title: "▶ Run", command: RUN_COMMAND, arguments: [uri, name] },
        ...(hasPreview ? [{ title: "Preview", command: PREVIEW_COMMAND, arguments: [uri, range.start.line] }] : []),
      ];
      return commands.map((command) => ({ range, command }));
    });
  }
}
