// Validates the growth part of a plan, within the limits that the compiler sets.

import * as v from "valibot";
import { leaves } from "../formula.js";
import { at, between, count, number, positive } from "../plan-numbers.js";
import { isWord, type Material, type AnyRun, TIP_ENDS } from "../plan.js";
import { hasSteady } from "./load-cases.js";
import { isEndless, MAX_FACTOR } from "./plan-limits.js";
import { type Block, DIRECTIONS, type FatigueLaw, type Growth } from "./plan.js";

const threshold = v.exactOptional(between(0, Infinity));
const powerLaw = { C: positive, n: v.pipe(positive, v.ltValue(200)), per: positive, threshold };

const points = v.pipe(
  v.array(v.strictTuple([positive, positive])),
  v.minLength(2),
  v.check(
    (rows) => rows.every(([range, rate], k) => k === 0 || (range > rows[k - 1][0] && rate >= rows[k - 1][1])),
    "the ranges must rise, and the rates may not fall",
  ),
);

export const fatigueLaw: v.GenericSchema<unknown, FatigueLaw> = v.variant("kind", [
  v.strictObject({ kind: v.literal("paris"), ...powerLaw }),
  v.strictObject({ kind: v.literal("walker"), ...powerLaw, gamma: between(0, 1) }),
  v.strictObject({ kind: v.literal("forman"), ...powerLaw }),
  v.strictObject({
    kind: v.literal("nasgro"),
    ...powerLaw,
    p: between(0, 10),
    q: between(0, 10),
    alpha: between(1, 3),
    stressRatio: between(0, 1),
  }),
  v.strictObject({ kind: v.literal("table"), points, threshold }),
]);

/** A schema for each of a million items would take far longer than one pass, and would copy a list that runs share. */
function longList<T>(faultOf: (item: unknown) => string | undefined): v.GenericSchema<unknown, T[]> {
  return v.pipe(
    v.custom<T[]>(Array.isArray, "it must be a list, or name an earlier run that has one"),
    v.rawCheck(({ dataset, addIssue }) => {
      const items: unknown[] = dataset.typed ? dataset.value : [];
      const index = items.findIndex((item) => faultOf(item) !== undefined);
      if (index >= 0) addIssue({ message: `item ${index}: ${faultOf(items[index]) ?? ""}` });
    }),
  );
}

function isFactor(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= MAX_FACTOR;
}

function blockFault(block: unknown): string | undefined {
  const { max, min, cycles, ...others } = (block ?? {}) as Record<string, unknown>;
  if (!isFactor(max) || !isFactor(min)) return "max and min must be load factors";
  if (typeof cycles !== "number" || !(cycles >= 0 && cycles <= Number.MAX_SAFE_INTEGER))
    return "cycles must be a count from 0 to 9e15";
  if (Object.keys(others).length > 0) return "a block has only max, min and cycles";
  return max < min ? "max is below min" : undefined;
}

const values = v.pipe(
  longList<number>((value) => (isFactor(value) ? undefined : "it is not a load factor")),
  v.check((history) => history.some((value) => value !== history[0]), "the history has no cycle"),
);

const blocks = v.pipe(
  longList<Block>(blockFault),
  v.check((list) => list.some(({ max, min, cycles }) => max > min && cycles > 0), "the blocks have no cycle"),
);

const reference = v.strictObject({ run: v.pipe(between(0, Infinity), v.integer()) });
const withSpectrum = v.looseObject({ growth: v.looseObject({ spectrum: v.looseObject({}) }) });

/** The runs of a stored plan, with the lists that plan-writer.ts wrote only once put back in each. */
export function withSharedSpectra(runs: unknown[]): unknown[] {
  return runs.map((run, index) => {
    if (!v.is(withSpectrum, run)) return run;
    const { spectrum } = run.growth;
    const key = spectrum.kind === "blocks" ? "blocks" : "values";
    const list = spectrum[key];
    if (Array.isArray(list) || !v.is(reference, list) || list.run >= index) return run;
    const owner = runs[list.run];
    const shared = v.is(withSpectrum, owner) ? owner.growth.spectrum[key] : undefined;
    return shared ? { ...run, growth: { ...run.growth, spectrum: { ...spectrum, [key]: shared } } } : run;
  });
}

const fromFile = { file: v.string(), repeat: v.exactOptional(count(1e12)) };

export const tips = v.exactOptional(
  v.pipe(
    v.array(v.strictObject({ crack: v.string(), end: v.picklist(TIP_ENDS) })),
    v.minLength(1),
    v.check(
      (tips) => new Set(tips.map(({ crack, end }) => `${crack}.${end}`)).size === tips.length,
      "a tip is listed twice",
    ),
  ),
);

const path = {
  at,
  direction: v.picklist(DIRECTIONS),
  tips,
  maxExtension: v.exactOptional(positive),
  step: v.exactOptional(positive),
};

export const growth: v.GenericSchema<unknown, Growth> = v.variant("kind", [
  v.strictObject({ kind: v.literal("static"), ...path }),
  v.strictObject({
    kind: v.literal("fatigue"),
    ...path,
    spectrum: v.variant("kind", [
      v.strictObject({ kind: v.literal("constant"), ratio: v.pipe(number, v.ltValue(1)) }),
      v.strictObject({ kind: v.literal("history"), ...fromFile, values }),
      v.strictObject({ kind: v.literal("blocks"), ...fromFile, blocks }),
    ]),
    maxCycles: v.exactOptional(positive),
    retardation: v.exactOptional(
      v.variant("kind", [
        v.strictObject({ kind: v.literal("wheeler"), exponent: between(0, 20), yield: positive }),
        v.strictObject({ kind: v.literal("willenborg"), shutoff: v.pipe(number, v.gtValue(1)), yield: positive }),
      ]),
    ),
  }),
]);

/** What is wrong between the parts of a run, each of which is valid alone. */
export function growthFault(run: AnyRun): string | undefined {
  const fault = lawFault(run.body.material) ?? cyclingFault(run) ?? referenceFault(run);
  return fault ?? (isEndless(run) ? "nothing would stop the growth" : undefined);
}

function lawFault({ fatigue: law, toughness }: Material): string | undefined {
  if (!law) return undefined;
  if (toughness === undefined && (law.kind === "forman" || (law.kind === "nasgro" && law.q > 0)))
    return "the fatigue law needs a toughness";
  if (law.kind === "nasgro" && law.p > 0 && law.threshold === undefined) return "p needs a threshold";
  return (law.threshold ?? 0) >= (toughness ?? Infinity) ? "the threshold is not below the toughness" : undefined;
}

function cyclingFault(run: AnyRun): string | undefined {
  const { growth: grown, body, loads, supports } = run;
  if (grown?.kind !== "fatigue") return hasSteady(run) ? "a steady load needs fatigue growth" : undefined;
  if (!body.material.fatigue) return "fatigue growth needs a fatigue law";
  if (grown.retardation && grown.spectrum.kind === "constant") return "retardation needs a spectrum";
  const isStill = loads.every(({ steady }) => steady) && supports.every(({ steady, value }) => steady ?? value === 0);
  return hasSteady(run) && isStill ? "every load is steady" : undefined;
}

function referenceFault({ growth: grown, evolution, cracks, reports, expects }: AnyRun): string | undefined {
  if (grown && cracks.length === 0) return "growth needs a crack";
  const names = new Set(cracks.map(({ name }) => name));
  if (grown?.tips?.some(({ crack }) => !names.has(crack))) return "a tip that grows is on no crack";
  const outputs = [
    ...reports.map(({ value }) => value),
    ...expects.flatMap(({ left, right, within }) => [left, right, within?.amount ?? 0]),
  ];
  const read = outputs.flatMap((output) => (isWord(output) ? [] : leaves(output)));
  if (grown?.kind !== "fatigue" && read.some((leaf) => leaf.of === "growth" && leaf.quantity === "cycles"))
    return "only fatigue growth has cycles";
  const needsGrowth =
    outputs.some((output) => isWord(output) && typeof output !== "string") ||
    read.some((leaf) => leaf.of === "growth" || "initial" in leaf);
  return needsGrowth && !grown && !(evolution && "rupture" in evolution)
    ? "a result needs growth, and the run has none"
    : undefined;
}
