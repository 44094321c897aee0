// All output. It is written straight to the descriptors, which spares the start-up cost of Node's streams.

import { writeSync } from "node:fs";
import type { Diagnostic } from "../compiler/diagnostics.js";
import { reasonOf } from "../compiler/files.js";
import { formatDiagnostic, printable } from "../compiler/render.js";

export const SUCCESS = 0;
export const FAILURE = 1;
export const USAGE = 2;

const MAX_DIAGNOSTICS = 200;

/** A failure that has no place in a source. The command ends with its message and status. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly hint: string,
    readonly status: number = FAILURE,
  ) {
    super(message);
  }
}

function write(descriptor: number, text: string): void {
  let rest = Buffer.from(text);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that has gone wants no more, and a full pipe needs a moment. Messages are not worth the results.
      if (code === "EPIPE" || (descriptor === 2 && code !== "EAGAIN")) return;
      if (code !== "EAGAIN")
        throw new CommandError(`cannot write to standard output: ${reasonOf(error)}`, "send it somewhere else");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

let statusLength = 0;

/** Replaces the line of progress, which any other output clears first. It needs no control code but the return. */
export function showStatus(text: string): void {
  if (text === "" && statusLength === 0) return;
  write(2, `\r${text.padEnd(statusLength)}${text === "" ? "\r" : ""}`);
  statusLength = text.length;
}

export function writeOut(text: string): void {
  showStatus("");
  write(1, text);
}

/** A mistyped command may quote the address of a queue, so what stands before its host is left out. */
export function writeErr(text: string): void {
  showStatus("");
  write(2, text.replace(/(rediss?:\/+)(?!USER:)[^\n]*@/gi, "$1***@"));
}

/** Prints a line for people, in which users' text cannot act as control codes. */
export function say(text: string): void {
  writeOut(`${printable(text)}\n`);
}

export function complain({ message, hint }: Pick<CommandError, "message" | "hint">): void {
  writeErr(printable(`crack: error: ${message}\n  = hint: ${hint}\n`));
}

export function warn(message: string): void {
  writeErr(printable(`crack: warning: ${message}\n`));
}

export function showDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics.slice(0, MAX_DIAGNOSTICS)) writeErr(`${formatDiagnostic(diagnostic)}\n\n`);
  if (diagnostics.length > MAX_DIAGNOSTICS) writeErr(`... and ${diagnostics.length - MAX_DIAGNOSTICS} more\n`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
