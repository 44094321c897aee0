import type { Diagnostic } from "./diagnostics.js";

/** Longer lines are cut down to the part round the mark. */
const WIDTH = 140;

/** Users' text must not be able to move a terminal's cursor. */
export function printable(text: string): string {
  return text.replace(/[^\n -~\u00a0-\uffff]/g, (character) => (character === "\t" ? " " : "?"));
}

/** A diagnostic as the command line prints it: its place, its message, the marked line and a hint. */
export function formatDiagnostic({
  file,
  line,
  column,
  length,
  severity,
  code,
  message,
  hint,
  excerpt,
}: Diagnostic): string {
  const lines = [`${file}:${line}:${column}: ${severity}[${code}]: ${message}`];
  const gutter = " ".repeat(String(line).length + 2);
  if (excerpt !== undefined) {
    const start = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
    const marks = "^".repeat(Math.max(Math.min(length, WIDTH - column + start + 1), 1));
    lines.push(
      `  ${line} | ${excerpt.slice(start, start + WIDTH)}`,
      `${gutter} | ${" ".repeat(column - 1 - start)}${marks}`,
    );
  }
  return printable([...lines, `${gutter} = hint: ${hint}`].join("\n"));
}
