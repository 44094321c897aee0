// Keeps the diagnostics of every open file current. The file that changed last is checked first.

import { sep } from "node:path";
import { CancellationTokenSource } from "vscode-languageserver";
import { reasonOf } from "../compiler/files.js";
import type { Checked } from "./jobs/check.js";
import { realPathOf } from "./links.js";
import type { Thread } from "./thread.js";
import { pathOf, type Workspace } from "./workspace.js";

interface CheckListener {
  /** The problems of a file whose fingerprints it wants. */
  problemsOf(uri: string): readonly string[];
  /** Called when a file is no longer as it was checked, and when it has been checked again. */
  onChange(uri: string): void;
}

export class Checks {
  private waiting: string[] = [];
  private current: { uri: string; cancellation: CancellationTokenSource } | undefined;
  private readonly latest = new Map<string, Checked>();

  constructor(
    private readonly workspace: Workspace,
    private readonly thread: Thread,
    private readonly listener: CheckListener,
  ) {}

  /** Nothing while the file waits for its check. */
  resultOf(uri: string): Checked | undefined {
    return this.waiting.includes(uri) || this.current?.uri === uri ? undefined : this.latest.get(uri);
  }

  /**
   * Checks a file again if it is open, and every open file that imports it or takes data from it. A folder stands for
   * all that it holds.
   */
  touch(changed: string): void {
    const path = pathOf(changed);
    if (!this.workspace.documents.get(changed)) this.latest.delete(changed);
    const folders = [path, realPathOf(path)].map((each) => each + sep);
    const isChanged = (file: string): boolean => folders.some((folder) => (file + sep).startsWith(folder));
    // The check that is under way may be about to import it for the first time.
    const importers = this.workspace.documents
      .keys()
      .filter((uri) => [...(this.latest.get(uri)?.dependencies ?? [])].some(isChanged) || uri === this.current?.uri);
    const stale = [...this.workspace.documents.keys().filter((uri) => pathOf(uri) === path), ...importers];
    this.waiting = [...new Set([...stale, ...this.waiting])];
    for (const uri of new Set(stale)) this.listener.onChange(uri);
    if (this.current) this.current.cancellation.cancel();
    else void this.drain();
  }

  private async drain(): Promise<void> {
    for (let uri = this.waiting.shift(); uri !== undefined; uri = this.waiting.shift()) {
      const snapshot = this.workspace.snapshot(uri);
      if (!snapshot) continue;
      const { cancellation } = (this.current = { uri, cancellation: new CancellationTokenSource() });
      const checked = await this.thread
        .run("check", { snapshot, problems: this.listener.problemsOf(uri) }, cancellation.token)
        .catch((error: unknown) => failed(snapshot.path, error));
      this.current = undefined;
      if (!checked || this.waiting.includes(uri) || !this.workspace.documents.get(uri)) continue;
      this.latest.set(uri, checked);
      this.listener.onChange(uri);
    }
  }
}

/** A check that dies must not leave the file looking clean. */
function failed(file: string, error: unknown): Checked {
  const message = `the check of this file failed: ${reasonOf(error)}`;
  const hint = "if the machine is not out of memory, this is a fault in crack; please report it with your input";
  return {
    diagnostics: [{ severity: "error", code: "internal", message, hint, file, line: 1, column: 1, length: 0 }],
    dependencies: new Set(),
    fingerprints: new Map(),
  };
}
