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
    return (this.starts ??= [0, ...[...this.text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)]);
  }

  /** Columns count UTF-16 code units, as editors do. */
  positionOf(offset: number): Position {
    const starts = this.lineStarts;
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  offsetOf({ line, column }: Position): number {
    return (this.lineStarts.at(line - 1) ?? this.text.length) + column - 1;
  }

  /** The text of a line, without its end. */
  line(line: number): string {
    return this.text.slice(this.lineStarts[line - 1], this.lineStarts.at(line)).replace(/[\r\n]+$/, "");
  }
}
