// Connects the solving of `crack run --out` to the files of its report.

import { join } from "node:path";
import manifest from "../package.json" with { type: "json" };
import type { AnyRun } from "../runtime/plan.js";
import type { ReportInput } from "../runtime/report/record.js";
import type { Wish } from "../runtime/report/run-files.js";
import type { NamedInput, Selection } from "./input.js";
import { OutFolder } from "./out-folder.js";
import type { Listener } from "./solving/problems.js";
import { CommandError, warn } from "./terminal.js";

export interface Reporting {
  readonly wishOf: (run: AnyRun) => Wish;
  /** For the runs of the input with this index. */
  listenerFor(index: number): Listener;
  /** Returns the path of the page. If some file could not be written, it writes the rest and then throws. */
  finish(json: string): string;
}

/** Refuses a folder that cannot be written to, so call it before solving. */
export async function startReporting(
  path: string,
  given: readonly NamedInput[],
  { set = {}, problem }: Selection,
): Promise<Reporting> {
  const inputs = given.map(({ path, plan, source, imports = [], diagnostics }): ReportInput => ({
    path,
    runs: plan?.runs ?? [],
    texts: typeof source === "string" ? [] : [source, ...imports],
    warnings: diagnostics,
  }));
  const folder = await OutFolder.at(path);
  const { Recorder } = await import("../runtime/report/recorder.js");
  const fields: string[] = [];
  let fault: CommandError | undefined;
  const tried = (name: string, text: string): boolean => {
    try {
      folder.write(name, text);
      return true;
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      fault ??= error;
      return false;
    }
  };
  // On a full disk, the files of single runs make way for the results of all.
  const recorder = new Recorder({ version: manifest.version, inputs, settings: set, problem }, (name, text) => {
    if (tried(name, text)) return;
    for (const field of fields.splice(0)) folder.remove(field);
    tried(name, text);
  });
  folder.clearFor(recorder.names);
  return {
    wishOf: (run) => recorder.wishOf(run),
    listenerFor: (index) => ({
      add(solved, { files, sights }) {
        for (const [name, text] of files?.texts ?? []) if (!fault && tried(name, text)) fields.push(name);
        recorder.add(inputs[index], solved, fault ? { noField: "the folder could not take it" } : files, sights);
        if (files?.noField) warn(`a run of ${solved.run.problem} has no VTK file or map, because ${files.noField}`);
      },
      complete: (find) => recorder.complete(find),
    }),
    finish(json) {
      const page = join(path, recorder.finish(json));
      if (fault) throw fault;
      return page;
    },
  };
}
