// The folder of `--out`. A ledger in it lists the files that crack wrote, with their hashes. Only those are ever
// removed or replaced, so neither a user's file nor an input can be lost, and nor can a file of ours that was edited.

import { appendFileSync, existsSync, lstatSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { reasonOf } from "../compiler/files.js";
import { writeWhole } from "./paths.js";
import { CommandError } from "./terminal.js";

/** In the format of sha256sum. */
const LEDGER = ".crack-out";

type Hash = (contents: string | Buffer) => string;

export class OutFolder {
  private constructor(
    private readonly path: string,
    private readonly hash: Hash,
  ) {}

  /** It touches nothing until it is cleared. */
  static async at(path: string): Promise<OutFolder> {
    // Loading this takes milliseconds, which other commands must not pay.
    const { createHash } = await import("node:crypto");
    return new OutFolder(path, (contents) => createHash("sha256").update(contents).digest("hex"));
  }

  static holdsResults(path: string): boolean {
    return existsSync(join(path, LEDGER));
  }

  /**
   * Makes the folder, checks that `names` can be written, and removes the files of an earlier run. Doing so before the
   * solve means that an interrupted run leaves nothing old to be taken for new.
   */
  clearFor(names: readonly string[]): void {
    this.guarded(() => {
      mkdirSync(this.path, { recursive: true });
      const ours = this.ownFiles();
      const foreign = names.find((name) => !ours.has(name) && this.statOf(name));
      if (foreign !== undefined) this.refuse(foreign);
      for (const name of ours) rmSync(join(this.path, name));
      writeWhole(join(this.path, LEDGER), "");
    });
  }

  write(name: string, text: string): void {
    this.guarded(() => {
      if (this.statOf(name)) this.refuse(name);
      // The entry comes first, so that no file of ours is ever missing from the ledger.
      appendFileSync(join(this.path, LEDGER), `${this.hash(text)}  ${name}\n`);
      writeWhole(join(this.path, name), text);
    });
  }

  remove(name: string): void {
    rmSync(join(this.path, name), { force: true });
  }

  private ownFiles(): Set<string> {
    const stat = this.statOf(LEDGER);
    if (stat && !stat.isFile()) this.refuse(LEDGER);
    const ledger = stat ? readFileSync(join(this.path, LEDGER), "utf8") : "";
    const entries = [...ledger.matchAll(/^([\da-f]{64}) {2}(.+\.(?:json|csv|html|vtu))$/gm)];
    const intact = entries.filter(
      ([, hash, name]) =>
        basename(name) === name &&
        this.statOf(name)?.isFile() &&
        this.hash(readFileSync(join(this.path, name))) === hash,
    );
    return new Set(intact.map(([, , name]) => name));
  }

  private statOf(name: string): ReturnType<typeof lstatSync> {
    return lstatSync(join(this.path, name), { throwIfNoEntry: false });
  }

  private refuse(name: string): never {
    throw new CommandError(
      `--out would overwrite ${join(this.path, name)}, which crack did not write or which has been changed since`,
      "move that file away, or give --out another folder",
    );
  }

  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof CommandError) throw error;
      const why = (error as NodeJS.ErrnoException).code === "EEXIST" ? "it is not a folder" : reasonOf(error);
      throw new CommandError(`cannot write to ${this.path}: ${why}`, "give --out a folder that can be written to");
    }
  }
}
