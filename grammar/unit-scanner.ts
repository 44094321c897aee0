// Reads a unit such as `MPa*sqrt(m)` or `C/(V*m)`: the longest unbroken run that is made of unit symbols alone.

import type { UnitFactor, UnitRun } from "./tree.js";
import { MINUS, numberIn, RAISED } from "./typography.js";
import { onlyLeads, unitSymbol } from "./unit-symbols.js";
import { wordAt } from "./words.js";

interface Match {
  readonly factors: readonly UnitFactor[];
  readonly end: number;
}

const WHOLE = String.raw`([+${MINUS}]?\d{1,3})(?:\.(\d{1,6}))?`;
const EXPONENT = new RegExp(
  String.raw`\^(?:${WHOLE}(?![\d.]\d|\d|e[-+]?\d)|\(${WHOLE}(?:\/([1-9]\d{0,3}))?\))|(${RAISED})|\^?(½)`,
  "y",
);
const MAX_NESTING = 8;

/** The unit at an offset. After a value it must start with a symbol; `isFree` also allows `1/s`, `sqrt(m)` and `m/day`. */
export function scanUnit(text: string, start: number, isFree: boolean): UnitRun | undefined {
  const isReciprocal = isFree && text.startsWith("1/", start);
  if (!isFree && !symbolAt(text, start)) return undefined;
  const first = isReciprocal ? { factors: [], end: start + 1 } : power(text, start, 0);
  const match = first && continued(text, first, 0, isFree);
  if (!match || match.factors.length === 0) return undefined;
  return { start, end: match.end, text: text.slice(start, match.end), factors: match.factors };
}

function raised({ factors, end }: Match, numerator: number, denominator: number): Match {
  return {
    end,
    factors: factors.map((f) => ({
      ...f,
      numerator: f.numerator * numerator,
      denominator: f.denominator * denominator,
    })),
  };
}

function continued(text: string, first: Match, depth: number, isFree: boolean): Match {
  const factors = [...first.factors];
  let { end } = first;
  for (;;) {
    const operator = text.charAt(end);
    const next =
      operator === "√" ? power(text, end, depth) : /[*/·⋅]/.test(operator) ? power(text, end + 1, depth) : undefined;
    if (!next || (!isFree && next.factors.some(({ symbol }) => onlyLeads(symbol)))) return { factors, end };
    factors.push(...raised(next, operator === "/" ? -1 : 1, 1).factors);
    end = next.end;
  }
}

function power(text: string, at: number, depth: number): Match | undefined {
  const base = atom(text, at, depth);
  if (!base) return undefined;
  EXPONENT.lastIndex = base.end;
  const found: (string | undefined)[] | null = EXPONENT.exec(text);
  if (!found) return base;
  const match = { ...base, end: EXPONENT.lastIndex };
  if (found[6]) return raised(match, numberIn(found[6]), 1);
  if (found[7]) return raised(match, 1, 2);
  const decimals = found[2] ?? found[4] ?? "";
  const digits = `${found[1] ?? found[3] ?? ""}${decimals}`;
  return raised(match, numberIn(digits), 10 ** decimals.length * Number(found[5] ?? 1));
}

function atom(text: string, at: number, depth: number): Match | undefined {
  if (depth > MAX_NESTING) return undefined;
  const root = ["sqrt(", "√"].find((opening) => text.startsWith(opening, at));
  if (root) {
    const inside = atom(text, at + (root === "√" ? 1 : "sqrt".length), depth + 1);
    return inside && raised(inside, 1, 2);
  }
  if (text[at] !== "(") return symbolAt(text, at);
  const first = power(text, at + 1, depth + 1);
  const inside = first && continued(text, first, depth + 1, true);
  return inside && text[inside.end] === ")" ? { ...inside, end: inside.end + 1 } : undefined;
}

function symbolAt(text: string, start: number): Match | undefined {
  const symbol = wordAt(text, start) ?? text.charAt(start);
  const end = start + symbol.length;
  // `min(a, b)`, `T[i]` and `h.top` are names, whatever they spell.
  if (!unitSymbol(symbol) || /^(?:[([]|\.[^.\s])/.test(text.slice(end, end + 2))) return undefined;
  return { end, factors: [{ symbol, numerator: 1, denominator: 1, start, end }] };
}
