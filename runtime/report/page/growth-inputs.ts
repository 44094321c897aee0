// What a growth was given, in words.

import { NO_UNIT, showNumber, showQuantity } from "../../format.js";
import type { Spectrum } from "../../growth/plan.js";
import type { DisplayUnit, AnyRun } from "../../plan.js";

/** `name = value` for each number among the members, in its unit if it has one. */
function numbersOf(members: object, units: Readonly<Record<string, DisplayUnit | undefined>>): string[] {
  return Object.entries(members).flatMap(([key, value]: [string, unknown]) => {
    if (typeof value !== "number") return [];
    const name = key === "C" ? key : key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    return [`${name} = ${showQuantity(value, units[key] ?? NO_UNIT)}`];
  });
}

export function strengthLines({ body: { material }, growth, units: { length, stress, intensity } }: AnyRun): string[] {
  const { toughness, fatigue } = material;
  const law = growth?.kind === "fatigue" &&
    fatigue && [
      `fatigue: ${fatigue.kind}${fatigue.kind === "table" ? ` of ${fatigue.points.length} points` : ""}`,
      ...numbersOf(fatigue, { C: length, per: intensity, threshold: intensity }),
    ];
  const strengths = numbersOf({ toughness, yield: material.yield }, { toughness: intensity, yield: stress });
  return [strengths, law || []].filter((parts) => parts.length > 0).map((parts) => parts.join(", "));
}

export function growthLines({ analysis, growth, units: { length, stress } }: AnyRun): string[] {
  if (!growth) return [];
  const { kind, direction, tips } = growth;
  const way = analysis === "solid" ? "in the plane of each crack" : `direction = ${direction}`;
  const lines = [
    [kind, way, ...numbersOf(growth, { maxExtension: length, step: length })].join(", "),
    ...(tips ? [`tips: ${tips.map(({ crack, end }) => `${crack}.${end}`).join(", ")}`] : []),
  ];
  if (growth.kind === "static") return lines;
  const { spectrum, retardation } = growth;
  const slowing = retardation && [`retardation: ${retardation.kind}`, ...numbersOf(retardation, { yield: stress })];
  return [...lines, spectrumText(spectrum), ...(slowing ? [slowing.join(", ")] : [])];
}

function spectrumText(spectrum: Spectrum): string {
  if (spectrum.kind === "constant") return `ratio = ${showNumber(spectrum.ratio)}`;
  const size = spectrum.kind === "history" ? `${spectrum.values.length} points` : `${spectrum.blocks.length} blocks`;
  return `spectrum ${spectrum.file}: ${size}, ${spectrum.repeat ? `repeat = ${spectrum.repeat}` : "repeated without end"}`;
}
