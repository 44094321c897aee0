// Commas that may have been meant as decimal marks, as in `[1,5, 2,5]`. The compiler warns of them, and the formatter keeps them.

import type { Expression } from "./tree.js";

const WHOLE_PART = /(?:^|[^\w.])\d+$/;
const FRACTION = /^\d+(?![\d.])/;

/**
 * The items that follow a comma with digits on both sides, where other commas of the list have a space after them and no item has a
 * decimal point.
 */
export function afterDecimalCommas(text: string, items: readonly Expression[]): number[] {
  if (items.length < 3) return [];
  const isTight = (k: number): boolean => items[k].start === items[k - 1].end + 1 && text[items[k].start - 1] === ",";
  const tight = [...items.keys()].filter((k) => k > 0 && isTight(k));
  if (tight.length === 0 || tight.length === items.length - 1) return [];
  const texts = items.map(({ start, end }) => text.slice(start, end));
  if (texts.some((own) => /\d\.\d/.test(own))) return [];
  return tight.filter((k) => WHOLE_PART.test(texts[k - 1]) && FRACTION.test(texts[k]));
}
