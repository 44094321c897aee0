// Rows and columns as aligned text.

import { largest } from "../numerics/arrays.js";
import { type Column, onDecimalPoint } from "./columns.js";

export function layOut<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string[] {
  const hasUnits = columns.some(({ unit }) => unit);
  const texts = columns.map(({ title, unit, isText, cell }) => {
    const cells = [
      title,
      ...(hasUnits ? [unit ?? ""] : []),
      ...(isText ? rows.map(cell) : onDecimalPoint(rows.map(cell))),
    ];
    const width = largest(cells, (text) => text.length);
    return cells.map((text) => (isText ? text.padEnd(width) : text.padStart(width)));
  });
  return texts[0].map((_, line) => `  ${texts.map((column) => column[line]).join("  ")}`.trimEnd());
}

/** Groups of lines with a blank line between them. Empty groups are left out. */
export function paragraphsOf(parts: readonly (readonly string[])[]): string {
  return parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
