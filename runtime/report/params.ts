// Params as numbers in units. A plan gives each in SI and as text, and only the text has the unit.

import type { DisplayUnit, Param, ParamValue, AnyRun } from "../plan.js";

export interface Amount {
  /** In the unit. */
  readonly number: number;
  readonly unit: DisplayUnit;
}

const SCALAR = /^(-?[\d.]+(?:e-?\d+)?)(?: (\S+))?$/;

function amountOf(text: string, value: ParamValue): Amount | undefined {
  const [, digits, label = ""] = SCALAR.exec(text) ?? [];
  if (!digits || typeof value !== "number") return undefined;
  return { number: Number(digits), unit: { label, factor: value / Number(digits) } };
}

/** A number as one amount, and a vector as one for each component. Anything else has none. */
export function amountsOf({ text, value }: Param): Amount[] {
  const isVector = typeof value === "object" && text.startsWith("(");
  const parts = isVector ? text.slice(1, -1).split(", ") : [text];
  const amounts = parts.map((part, k) => amountOf(part, isVector ? value[k] : value));
  return amounts.every((amount) => amount !== undefined) ? amounts : [];
}

/** One unit for amounts of one dimension. A zero cannot tell the size of its unit. */
export function commonUnit(amounts: readonly Amount[]): DisplayUnit {
  return (amounts.find(({ number }) => number !== 0) ?? amounts.find(({ unit }) => unit.label) ?? amounts[0]).unit;
}

export function inUnit({ number, unit }: Amount, target: DisplayUnit): number {
  if (number === 0 || unit.label === target.label) return number;
  return Number(((number * unit.factor) / target.factor).toPrecision(9));
}

/** Such as `a = 2 mm`. */
export function paramText({ name, text }: Param): string {
  return `${name} = ${text}`;
}

/** Which run of a sweep this is, such as `a = 2 mm, P = 5 kN`. */
export function sweptText({ params }: AnyRun): string {
  return params
    .filter(({ swept }) => swept)
    .map(paramText)
    .join(", ");
}

/** A name, and in a sweep the run that it belongs to. */
export function withSwept(name: string, run: AnyRun): string {
  return [name, sweptText(run)].filter(Boolean).join(", ");
}

/** The line above a problem's tables. */
export function headingOf({ problem, analysis }: AnyRun, params: readonly Param[]): string {
  return [`${problem}: ${analysis.replace("_", " ")}`, ...params.map(paramText)].join(", ");
}

export function labelled(name: string, { label }: Pick<DisplayUnit, "label">): string {
  return label ? `${name} [${label}]` : name;
}
