import type { Span } from "../grammar/tree.js";
import type { Position } from "../runtime/plan.js";

/** The text of a file, and where its lines start. */
export class Source {
  readonly text: string;
  private starts: number[] | undefined;

  constructor(
    readonly path: string,
    text: string,
  ) {
    this.text = text.replace(/^\uFEFF/, "");
  }

  private get lineStarts(): number[] {
    if (this.starts) return this.starts;
    const [starts, ends] = [[0], /\r\n?|\n/g];
    while (ends.test(this.text)) starts.push(ends.lastIndex);
    return (this.starts = starts);
  }

  /** Columns count UTF-16 code units, as editors do. */
  positionOf(offset: number): Position {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  lineOf({ start }: Span): number {
    return this.positionOf(start).line;
  }

  offsetOf({ line, column }: Position): number {
    return (this.lineStarts.at(line - 1) ?? this.text.length) + column - 1;
  }

  /** The text of a line, without its end. */
  line(line: number): string {
    return this.text.slice(this.lineStarts[line - 1], this.lineStarts.at(line)).replace(/[\r\n]+$/, "");
  }
}
