// The one place where files are read and decoded.

import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Source } from "./source.js";

const MAX_BYTES = 256 * 2 ** 20;
/** UTF-16 without a mark is recognised from this many bytes. */
const SAMPLE = 512;

const REASONS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "there is no such file or folder"],
  ["EACCES", "permission is denied"],
  ["EISDIR", "it is a folder"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the file would be too large"],
]);

/** Why a file operation failed, in words. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return REASONS.get((error as NodeJS.ErrnoException).code ?? "") ?? error.message;
}

/** What a path that is written in a source refers to. */
export function pathFrom(source: Source, written: string): string {
  const path = written.replaceAll("\\", "/");
  return isAbsolute(path) ? path : join(dirname(source.path), path);
}

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

function readBytes(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
  if (stats.size > MAX_BYTES) throw new Error("it is larger than 256 MB");
  return readFileSync(path);
}

function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  // The first character need not be Latin, but in a source or a table most are.
  const zeros = [0, 0];
  for (const [k, byte] of bytes.subarray(0, SAMPLE).entries()) if (byte === 0) zeros[k % 2]++;
  if (4 * Math.abs(zeros[1] - zeros[0]) > Math.min(bytes.length, SAMPLE))
    return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** The text keeps its byte-order mark. */
function decode(bytes: Uint8Array, encoding: Encoding): string {
  // Except in a stream, some versions of Node take Windows-1252 for Latin-1, which has no dashes.
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: encoding === "windows-1252" });
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const alphabet = decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    encoding,
  );
  return Buffer.from(text.split("").map((character) => alphabet.indexOf(character)));
}

/** Reads UTF-8 or UTF-16, and otherwise takes the file to be in Windows-1252. Throws if it cannot be read. */
export function readText(path: string): string {
  const bytes = readBytes(path);
  const encoding = encodingOf(bytes);
  return (encoding === "utf-8" ? bytes.toString() : decode(bytes, encoding)).replace(/^\uFEFF/, "");
}

/** New text for a file, made of its own characters, in its encoding and with its byte-order mark. */
export function reencoded(path: string, text: string): Buffer {
  const bytes = readBytes(path);
  const encoding = encodingOf(bytes);
  const old = decode(bytes, encoding);
  if (!encode(old, encoding).equals(bytes)) throw new Error(`it is not valid ${encoding.toUpperCase()}`);
  return encode(old.startsWith("\uFEFF") ? `\uFEFF${text}` : text, encoding);
}
