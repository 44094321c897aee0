import {
  chmodSync,
  type Dirent,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { reasonOf } from "../compiler/files.js";
import { CommandError } from "./terminal.js";

export interface Found {
  readonly path: string;
  /** Set for a folder that cannot be read, and so may hide sources. */
  readonly fault?: CommandError;
}

/** The files named, and the .crack files under the folders named, in a fixed order. */
export function sourcesUnder(paths: readonly string[]): Found[] {
  const found = paths.flatMap((path) => {
    try {
      return statSync(path).isDirectory() ? inside(path) : [{ path }];
    } catch (error) {
      throw new CommandError(`cannot read ${path}: ${reasonOf(error)}`, "check the path");
    }
  });
  if (found.length === 0) throw new CommandError(`there is no .crack file under ${paths.join(", ")}`, "check the path");
  return [...new Map(found.map((each) => [resolve(each.path), each])).values()];
}

function inside(folder: string): Found[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    const hint = "make it readable, or name only the other folders";
    return [{ path: folder, fault: new CommandError(`cannot read the folder ${folder}: ${reasonOf(error)}`, hint) }];
  }
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? inside(path) : entry.name.toLowerCase().endsWith(".crack") ? [{ path }] : [];
    });
}

/**
 * Writes a file whole or not at all. One that exists keeps its permissions, and any link to it. A device or a pipe,
 * which cannot be replaced, is written to directly.
 */
export function writeWhole(path: string, text: string | Buffer): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isFile() === false) {
      writeFileSync(path, text);
      return;
    }
    const target = old ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text);
      if (old) chmodSync(draft, old.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw new CommandError(
      `cannot write ${path}: ${reasonOf(error)}`,
      "check that its folder exists, can be written to and has room",
    );
  }
}
