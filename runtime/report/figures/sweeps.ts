// Results against swept params.

import { NO_UNIT } from "../../format.js";
import { groupedBy, largest, leastBy, smallest } from "../../numerics/arrays.js";
import type { DisplayUnit, Param } from "../../plan.js";
import type { RunResult } from "../../results.js";
import { type Mode, MODES, reportsOf, type Solved } from "../columns.js";
import { lifeOf } from "../growth.js";
import { amountsOf, commonUnit, inUnit, labelled, paramText } from "../params.js";
import { nameOfSet, setsOfAlike } from "./alike.js";
import { type Axis, type ChartPoint, type Figure, MAX_SERIES } from "./figure.js";

const MAX_REPORTS = 12;

/** A quantity of a run, in SI units. */
interface Track {
  readonly name: string;
  readonly read: (result: RunResult) => { value: number; error: number } | undefined;
}

interface Abscissa {
  readonly axis: Axis;
  /** By run. */
  readonly values: readonly (number | string)[];
}

/** One swept param runs along x, and each combination of the others has a line. */
interface Layout {
  readonly name: string;
  readonly axis: Axis;
  readonly lines: readonly { readonly name: string; readonly stops: readonly (Solved & Pick<ChartPoint, "x">)[] }[];
}

/** The life, the K and the reports, against each of the two params that have most to show. */
export function sweepFigures(runs: readonly Solved[]): Figure[] {
  return layoutsOf(runs).flatMap((layout) =>
    [lifeSweeps, intensitySweeps, reportSweeps].flatMap((maker) => maker(runs, layout)),
  );
}

function intensitySweeps(runs: readonly Solved[], layout: Layout): Figure[] {
  const names = [...new Set(runs.flatMap(({ result }) => Object.keys(result.tips)))];

  return MODES.flatMap((mode) => {
    const stands = ({ result }: Solved): boolean =>
      Object.values(result.tips).some((tip) => !tip.reached && Math.abs(tip[mode]) > tip.errors.K);
    if (!runs.some(stands)) return [];
    const track = (name: string, among: readonly string[]): Track => ({
      name,
      read: ({ tips }) => {
        const found = among.flatMap((key) => (Object.hasOwn(tips, key) && !tips[key].reached ? [tips[key]] : []));
        if (found.length === 0) return undefined;
        // The sign of a shear mode is only a convention, but a closed tip is not a severe one.
        const tip = leastBy(found, (each) => -(mode === "KI" ? each.KI : Math.abs(each[mode])));
        return { value: tip[mode], error: tip.errors.K };
      },
    });
    const sets = alike(names, mode, runs);
    const isCrowded = sets.length > 1 && sets.length * layout.lines.length > MAX_SERIES;
    const tracks = isCrowded ? [track("", names)] : sets.map((set) => track(nameOfSet(set), set));
    const note = isCrowded && `Each point is the greatest of the tips${mode === "KI" ? "" : " in magnitude"}.`;
    return [sweepFigure(mode, runs[0].run.units.intensity, tracks, layout, { hasZero: true, note })];
  });
}

/** Tips whose K agree in every run share a line, since one would hide the other. */
function alike(names: readonly string[], mode: Mode, runs: readonly Solved[]): string[][] {
  const agree = (a: string, b: string): boolean =>
    runs.every(({ result: { tips } }) =>
      a in tips && b in tips
        ? Math.abs(tips[a][mode] - tips[b][mode]) <= tips[a].errors.K + tips[b].errors.K
        : a in tips === b in tips,
    );
  return setsOfAlike(names, agree);
}

function lifeSweeps(runs: readonly Solved[], layout: Layout): Figure[] {
  const read: Track["read"] = ({ growth }) => {
    const value = lifeOf(growth);
    return growth && value !== undefined ? { value, error: growth.errors.cycles } : undefined;
  };
  if (!runs.some(({ result }) => read(result))) return [];
  const note = runs.some(({ result }) => result.growth && !read(result)) && "Cracks that come to rest have no life.";
  return [sweepFigure("Cycles", NO_UNIT, [{ name: "", read }], layout, { hasZero: true, note })];
}

function reportSweeps(runs: readonly Solved[], layout: Layout): Figure[] {
  const numeric = reportsOf(runs).filter(({ name }) =>
    runs.some(({ result }) => Object.hasOwn(result.reportErrors, name)),
  );
  return numeric.slice(0, MAX_REPORTS).map(({ name, unit }, k) => {
    const read: Track["read"] = ({ reports, reportErrors }) =>
      Object.hasOwn(reportErrors, name) ? { value: Number(reports[name]), error: reportErrors[name] } : undefined;
    const note = k === MAX_REPORTS - 1 && numeric.length > MAX_REPORTS && "Later reports are in the table only.";
    return sweepFigure(name, unit, [{ name: "", read }], layout, { hasZero: false, note });
  });
}

function sweepFigure(
  quantity: string,
  unit: DisplayUnit,
  tracks: readonly Track[],
  { name, axis, lines }: Layout,
  { hasZero, note }: { hasZero: boolean; note: string | false },
): Figure {
  const count = Math.min(lines.length, MAX_SERIES);
  const chosen = Array.from(
    { length: count },
    (_, k) => lines[Math.round((k * (lines.length - 1)) / (count - 1 || 1))],
  );
  const series = chosen.flatMap((line) =>
    tracks.map((track) => ({
      name: [track.name, line.name].filter(Boolean).join(", "),
      points: line.stops.map(({ x, result }): ChartPoint => {
        const found = track.read(result);
        if (!found) return { x };
        return {
          x,
          y: found.value / unit.factor,
          error: found.error / unit.factor,
          isDoubtful: result.status !== "solved",
        };
      }),
    })),
  );
  const points = series.flatMap((each) => each.points);
  return {
    title: `${quantity} against ${name}`,
    caption: [
      "Each point is a run. Its error bar shows only where it is larger than the point.",
      note,
      count < lines.length &&
        `These are ${count} of the ${lines.length} combinations of the other params, so the extremes may not be among them.`,
      points.some(({ isDoubtful }) => isDoubtful) && "A cross marks a run that missed its tolerance.",
      points.some(({ y }) => y === undefined) && "Runs that failed, or lack this value, leave gaps.",
    ],
    chart: { x: axis, y: { label: labelled(quantity, unit), hasZero }, series, hasDots: true },
  };
}

function layoutsOf(runs: readonly Solved[]): Layout[] {
  const names = runs[0].run.params.flatMap(({ name, swept }) => (swept ? [name] : []));
  const candidates = names.flatMap((name) => {
    const params = runs.flatMap(({ run }) => run.params.find((param) => param.name === name) ?? []);
    return params.length === runs.length ? [{ name, ...abscissaOf(name, params) }] : [];
  });
  // The param with the most values comes first, but a number that varies before any word.
  const countOf = ({ values }: Abscissa): number => new Set(values).size;
  const rankOf = (each: Abscissa): number =>
    countOf(each) + (countOf(each) > 1 && each.axis.type !== "point" ? runs.length : 0);
  return candidates
    .sort((a, b) => rankOf(b) - rankOf(a))
    .filter((each, k) => k === 0 || (k === 1 && countOf(each) > 2))
    .map(({ name, ...abscissa }) => layoutOf(runs, name, abscissa));
}

function layoutOf(runs: readonly Solved[], name: string, { axis, values }: Abscissa): Layout {
  const others = ({ run }: Solved): string =>
    run.params.flatMap((param) => (param.swept && param.name !== name ? [paramText(param)] : [])).join(", ");
  const lines = groupedBy(
    runs.map((solved, k) => ({ ...solved, x: values[k] })),
    others,
  ).map((stops) => ({
    name: others(stops[0]),
    stops: axis.type === "point" ? stops : stops.sort((a, b) => Number(a.x) - Number(b.x)),
  }));
  return { name, axis, lines };
}

/** Numbers if the param is one, or a vector of which one component varies. Otherwise its values are words. */
function abscissaOf(name: string, params: readonly Param[]): Abscissa {
  const amounts = params.map(amountsOf);
  const words = { axis: { label: name, type: "point" } as const, values: params.map(({ text }) => text) };
  if (amounts.some(({ length }) => length === 0 || length !== amounts[0].length)) return words;
  const unit = commonUnit(amounts.flat());
  const components = amounts[0].map((_, k) => amounts.map((parts) => inUnit(parts[k], unit)));
  const varying = components.filter((values) => components.length === 1 || new Set(values).size > 1);
  if (varying.length !== 1) return words;
  const [values] = varying;
  const label = labelled(components.length > 1 ? `${name}.${"xyz".charAt(components.indexOf(values))}` : name, unit);
  const [least, greatest] = [smallest(values, (x) => x), largest(values, (x) => x)];
  const median = values.toSorted((a, b) => a - b)[values.length >> 1];
  const isGeometric = least > 0 && greatest >= 100 * least && greatest >= 8 * median;
  return { axis: { label, type: isGeometric ? "log" : "linear" }, values };
}
