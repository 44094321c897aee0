// The numbers in the cells of one file. Whether a point or a comma marks decimals is judged from all of them.

import { DASHES } from "../../grammar/typography.js";
import type { Sheet } from "./sheet.js";

type Mark = "." | ",";

const WHOLE = /^[-+]?\d+$/;
const WITH_POINT = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const WITH_COMMA = /^[-+]?\d*,\d+(?:e[-+]?\d+)?$/i;
/** One thousand, or one. */
const TWO_FACED = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Thousands that cannot be decimals: 1 000, 1'000, 1,000,000. */
const GROUPED = /^[1-9]\d{0,2}(?:(?:[\s'’]\d{3})+|(?:,\d{3}){2,}|(?:\.\d{3}){2,})$/;

/** Without a typesetter's minus, Fortran's D for E, invisible characters or a percent sign. */
function plainOf(text: string): string {
  return text
    .replace(/[\u200b-\u200f\u202a-\u202e\ufeff]/g, "")
    .replace(DASHES, "-")
    .replace(/(?<=\d)d(?=[-+]\d)/i, "e")
    .trim()
    .replace(/%$/, "")
    .trim();
}

export function isNumber(text: string): boolean {
  const plain = plainOf(text);
  return WITH_POINT.test(plain) || WITH_COMMA.test(plain) || GROUPED.test(plain);
}

/** Whether text that is no number may stand for one, as 0.5x, (0.5), O.5, NaN and #N/A do. */
export function resemblesNumber(text: string): boolean {
  if (/^(?:[-+−]?(?:nan|inf|infinity|∞)|n\/?a|null|none|err.*\d|[-−–?]|[#=].+)$/i.test(text)) return true;
  return /^[-+−–.,(]*\d/.test(text) || (/\d/.test(text) && !/\p{L}.*\p{L}/u.test(text));
}

export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 37)}...` : text}"`;
}

interface Cell {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export class NumberReader {
  /** The first cell that can only be read with that decimal mark, and the first that could be read without it. */
  private readonly proofs: Partial<Record<Mark, Cell>> = {};
  private readonly doubts: Partial<Record<Mark, Cell>> = {};

  constructor(private readonly sheet: Sheet) {}

  read(text: string, line: number, column: number, isCount: boolean): number {
    const value = this.readUsual(text, isCount) ?? this.readAny({ text, line, column }, isCount);
    if (!Number.isFinite(value)) this.sheet.fail(line, column, `${quoted(text)} is too large`, "check its exponent");
    return value + 0;
  }

  /** Refuses a cell such as 1,250 if the rest of the file has not settled it. */
  finish(): void {
    const { proofs, doubts, sheet } = this;
    // Where a comma is not the decimal mark, nobody writes a factor of a thousand as 1.000.
    const isPointUsual = sheet.separator !== ";" && !proofs[","];
    const doubt = (proofs[","] ? undefined : doubts[","]) ?? (proofs["."] || isPointUsual ? undefined : doubts["."]);
    if (doubt) this.refuseTwoFaced(doubt);
  }

  /** Nearly every cell is a plain number with the decimal mark that is already known, or with none. */
  private readUsual(text: string, isCount: boolean): number | undefined {
    const { proofs } = this;
    if (!isCount && proofs["."] && WITH_POINT.test(text)) return Number(text);
    if (!isCount && proofs[","] && WITH_COMMA.test(text)) return Number(text.replace(",", "."));
    return WHOLE.test(text) ? Number(text) : undefined;
  }

  private readAny(cell: Cell, isCount: boolean): number {
    const { text, line, column } = cell;
    const plain = plainOf(text);
    const isPercent = text.endsWith("%");
    if (isCount && !isPercent && GROUPED.test(plain)) return Number(plain.replace(/\D/g, ""));
    if ((isCount && isPercent) || !(WITH_COMMA.test(plain) || WITH_POINT.test(plain))) {
      const hint = resemblesNumber(text)
        ? "write a finite number, without a unit or separators of thousands"
        : "only numbers may follow the heading; remove the row, or start it with # to make it a comment";
      return this.sheet.fail(line, column, `${quoted(text)} is not a number`, hint);
    }
    const mark = plain.includes(",") ? "," : plain.includes(".") ? "." : undefined;
    if (mark && TWO_FACED.test(plain)) {
      if (isCount && this.proofs[mark === "." ? "," : "."]) return Number(plain.replace(mark, ""));
      if (isCount) this.refuseTwoFaced(cell);
      this.doubts[mark] ??= cell;
    } else if (mark) {
      this.prove(mark, cell);
    }
    return Number(plain.replace(",", ".")) / (isPercent ? 100 : 1);
  }

  private prove(mark: Mark, cell: Cell): void {
    const other = this.proofs[mark === "." ? "," : "."];
    if (other) {
      const message = `${quoted(cell.text)} has another decimal mark than ${quoted(other.text)} on line ${other.line}`;
      this.sheet.fail(cell.line, cell.column, message, "use points throughout, or commas throughout");
    }
    this.proofs[mark] ??= cell;
  }

  private refuseTwoFaced({ text, line, column }: Cell): never {
    const plain = plainOf(text);
    const [whole, fraction] = [plain.replace(/[.,]/, ""), Number(plain.replace(",", "."))];
    const hint = `write ${whole} without a separator, or give the decimals as ${plain}0`;
    return this.sheet.fail(line, column, `${quoted(text)} may mean ${whole} or ${fraction}`, hint);
  }
}
