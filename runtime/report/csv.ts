// The results as tables for spreadsheets, in the units of the source, with every digit.

import { stringify } from "csv-stringify/sync";
import { DEGREES } from "../format.js";
import { groupedBy } from "../numerics/arrays.js";
import { type DisplayUnit, isWord, type Param, type TipQuantity } from "../plan.js";
import type { FrontPoint, GrowthState, GrowthTip, TipResult } from "../results.js";
import { coupledModes, MODES, reportsOf, tipRows } from "./columns.js";
import { amountsOf, commonUnit, inUnit, labelled } from "./params.js";
import { type RunRecord, standingOf } from "./record.js";
import { allFrontRows, coupledAlong, frontName } from "./solid/fronts.js";

/** By heading. Rows need not have the same cells. */
export type Cells = [heading: string, value: string | number | undefined][];

export function cell(title: string, unit: DisplayUnit, value?: number): Cells[number] {
  return [labelled(title, unit), value === undefined ? undefined : value / unit.factor];
}

/** A row for each tip of each run. A failed run has one without a tip, so that it is not overlooked. */
export function tipsCsv(records: readonly RunRecord[]): string {
  const { units } = records[0].run;
  const coupled = coupledModes(tipRows(records));
  const tipCells = (name?: string, place?: TipResult): Cells => {
    const tip = place?.reached ? undefined : place;
    const measured = (unit: DisplayUnit, ...names: TipQuantity[]): Cells =>
      names.map((key) => cell(key, unit, tip?.[key]));
    return [
      ["tip", name],
      cell("x", units.length, place?.x),
      cell("y", units.length, place?.y),
      ...measured(units.intensity, "KI", "KII", "KIII"),
      ...coupled.flatMap(([mode, unit]) => measured(unit, mode)),
      ...measured(units.energyRelease, "G"),
      ...measured(units.stress, "T"),
      ...measured(DEGREES, "angle"),
      ["error [of max K]", tip?.error],
      cell("K error", units.intensity, tip?.errors.K),
      ...coupled.map(([mode, unit]) => cell(`${mode} error`, unit, tip?.errors[mode])),
      cell("G error", units.energyRelease, tip?.errors.G),
      cell("T error", units.stress, tip?.errors.T),
      cell("angle error", DEGREES, tip?.errors.angle),
    ];
  };
  return csvOf(records, tipCells(), ({ result }) =>
    result.status === "failed" ? [[]] : Object.entries(result.tips).map(([name, tip]) => tipCells(name, tip)),
  );
}

/** A row for each point of each front. A failed run has one without a front. */
export function frontsCsv(records: readonly RunRecord[]): string {
  const { length, intensity, energyRelease } = records[0].run.units;
  const coupled = coupledAlong(records);
  const pointCells = (name?: string, point?: FrontPoint): Cells => [
    ["front", name],
    ...(["s", "x", "y", "z"] as const).map((key) => cell(key, length, point?.[key])),
    ...MODES.map((mode) => cell(mode, intensity, point?.[mode])),
    ...coupled.map(([mode, unit]) => cell(mode, unit, point?.[mode])),
    cell("G", energyRelease, point?.G),
    cell("angle", DEGREES, point?.angle),
    ["error [of max K]", point?.error],
    cell("K error", intensity, point?.errors.K),
    ...coupled.map(([mode, unit]) => cell(`${mode} error`, unit, point?.errors[mode])),
    cell("G error", energyRelease, point?.errors.G),
    cell("angle error", DEGREES, point?.errors.angle),
  ];
  return csvOf(records, pointCells(), (record) =>
    record.result.status === "failed" && record.run.analysis === "solid"
      ? [[]]
      : allFrontRows([record]).map(({ name, point }) => pointCells(name, point)),
  );
}

/** A row for each growing tip or point of a front in each state. The stop and the errors stand in the rows of the last state. */
export function growthCsv(records: readonly RunRecord[]): string {
  const { length, intensity } = records[0].run.units;
  const perCycle = { ...length, label: `${length.label}/cycle` };
  const firsts = records.flatMap(({ result }) => Object.values(result.growth?.history[0].tips ?? {}));
  const coupled = coupledModes(firsts.map((tip) => ({ tip })));
  return csvOf(records, [], ({ run, result: { growth } }) => {
    if (!growth) return run.growth ? [[]] : [];
    return growth.history.flatMap((state, step) => {
      const [{ cycles }, end] = [state, step === growth.history.length - 1 ? growth : undefined];
      return placesIn(state).map(({ names, tip }): Cells => [
        ["step", step],
        ["cycles", cycles],
        ...names,
        ...(["x", "y", "z", "extension", "length"] as const).flatMap((key) =>
          key in tip ? [cell(key, length, tip[key])] : [],
        ),
        ...(["KI", "KII", "KIII"] as const).map((key) => cell(key, intensity, tip[key])),
        ...coupled.map(([mode, unit]) => cell(mode, unit, tip[mode])),
        ...(["Kmax", "Kmin"] as const).map((key) => cell(key, intensity, tip[key])),
        cell("rate", perCycle, tip.rate),
        ["stop", end?.stop],
        ["cycles error", cycles === undefined ? undefined : end?.errors.cycles],
        cell("position error", length, end?.errors.position),
      ]);
    });
  });
}

function placesIn({ tips, cracks = {} }: GrowthState): { names: Cells; tip: GrowthTip & { z?: number } }[] {
  const onFronts = Object.entries(cracks).flatMap(([crack, { fronts, length }]) =>
    fronts.flatMap(({ points }, k) =>
      points.map((point, j) => ({
        names: Object.entries({ front: frontName(crack, k, fronts.length), point: j }),
        tip: { ...point, length },
      })),
    ),
  );
  return [...Object.entries(tips).map(([name, tip]) => ({ names: Object.entries({ tip: name }), tip })), ...onFronts];
}

/** A row for each run. */
export function reportsCsv(records: readonly RunRecord[]): string {
  // The runs of a sweep may differ in their units, and must still share their columns.
  const declared = new Map(
    problemsOf(records).flatMap((problem) => {
      const reports = reportsOf(problem);
      return problem.map((record) => [record, reports]);
    }),
  );
  return csvOf(records, [], (record) => {
    const {
      vtk,
      result: { reports, reportErrors },
    } = record;
    const cells = (declared.get(record) ?? []).flatMap(({ name, unit, value: declaration }): Cells => {
      const value = Object.hasOwn(reports, name) ? reports[name] : undefined;
      if (typeof value === "string" || isWord(declaration)) return [[`report ${name}`, value]];
      const error = Object.hasOwn(reportErrors, name) ? reportErrors[name] / unit.factor : "unbounded";
      return [
        [labelled(`report ${name}`, unit), value === undefined ? undefined : value / unit.factor],
        [labelled(`report ${name} error`, unit), value === undefined ? undefined : error],
      ];
    });
    return [[["vtk", vtk], ...cells]];
  });
}

/** Puts what tells the runs apart before each row, and the runs' messages after it. `known` are sure of a column. */
export function csvOf(records: readonly RunRecord[], known: Cells, rowsOf: (record: RunRecord) => Cells[]): string {
  const paramCells = paramCellsFor(records);
  const parts = records.map((record, k) => {
    const { input, run, result } = record;
    const lead: Cells = [
      ["run", k + 1],
      ["file", input.path],
      ["problem", run.problem],
      ["status", standingOf(record)],
      ...run.params.flatMap(paramCells),
    ];
    return { lead, rows: rowsOf(record), messages: result.diagnostics.map(({ message }) => message).join("; ") };
  });
  const cells = [...parts.flatMap(({ lead }) => lead), ...known, ...parts.flatMap(({ rows }) => rows.flat())];
  const headings = [...new Set(cells.map(([heading]) => heading))];
  const lines = parts.flatMap(({ lead, rows, messages }) =>
    rows.map((row) => {
      const values = new Map([...lead, ...row]);
      return [...headings.map((heading) => values.get(heading)), messages];
    }),
  );
  return csvText([[...headings, "messages"], ...lines]);
}

export function csvText(lines: readonly (readonly Cells[number][1][])[]): string {
  const text = stringify([...lines], {
    record_delimiter: "windows",
    quoted_match: /[\r\n;\t]/,
    escape_formulas: true,
  });
  // Excel reads UTF-8 only after a byte order mark, which trips other readers, so it is there only when needed.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}

function problemsOf(records: readonly RunRecord[]): RunRecord[][] {
  return groupedBy(records, ({ input, run }) => `${run.problem} ${input.path}`);
}

/** A param that is written in several units within one problem is converted to one of them. */
function paramCellsFor(records: readonly RunRecord[]): (param: Param) => Cells {
  const units = new Map<Param, DisplayUnit>();
  for (const problem of problemsOf(records)) {
    for (const params of groupedBy(
      problem.flatMap(({ run }) => run.params),
      ({ name }) => name,
    )) {
      const amounts = params.flatMap(amountsOf);
      const unit = amounts.length > 0 ? commonUnit(amounts) : undefined;
      if (unit) for (const param of params) units.set(param, unit);
    }
  }
  return (param) => {
    const [amounts, unit] = [amountsOf(param), units.get(param)];
    if (!unit || amounts.length === 0) return [[`param ${param.name}`, param.text]];
    return amounts.map((amount, k) => [
      labelled(`param ${param.name}${amounts.length > 1 ? `.${"xyz".charAt(k) || k + 1}` : ""}`, unit),
      inUnit(amount, unit),
    ]);
  };
}
