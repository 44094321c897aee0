// The one place where files are read and decoded.

import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";

const MAX_BYTES = 256 * 2 ** 20;

const REASONS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "there is no such file or folder"],
  ["EACCES", "permission is denied"],
  ["EISDIR", "it is a folder"],
  ["ENOSPC", "the disk is full"],
]);

/** Why a file operation failed, in words. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return REASONS.get((error as NodeJS.ErrnoException).code ?? "") ?? error.message;
}

/** Reads UTF-8 or UTF-16, and otherwise takes the file to be in Windows-1252. Throws if it cannot be read. */
export function readText(path: string): string {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
  if (stats.size > MAX_BYTES) throw new Error("it is larger than 256 MB");
  const bytes = readFileSync(path);
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  return isUtf8(bytes) ? bytes.toString().replace(/^\uFEFF/, "") : new TextDecoder("windows-1252").decode(bytes);
}
