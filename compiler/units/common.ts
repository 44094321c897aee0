// A sweep shows each report in one unit, which a report that changes its dimension cannot have.

import { groupedBy } from "../../runtime/numerics/arrays.js";
import type { AnyRun, DisplayUnit } from "../../runtime/plan.js";
import { same } from "./dimension.js";
import { unitsSpelt } from "./usual.js";

const SI: DisplayUnit = { label: "SI", factor: 1 };

/** The runs of one problem, with such reports in SI. A report without a unit may be a bare 0 of any dimension. */
export function withCommonUnits(runs: AnyRun[]): AnyRun[] {
  const reports = runs.flatMap((run) => run.reports).filter(({ unit, value }) => unit.label || value !== 0);
  const mixed = new Set(
    groupedBy(reports, ({ name }) => name).flatMap((own) => {
      const labels = new Set(own.map(({ unit }) => unit.label));
      if (labels.size === 1) return [];
      const units = unitsSpelt(labels);
      const isAlike =
        units.length === labels.size && units.every(({ dimension }) => same(dimension, units[0].dimension));
      return isAlike ? [] : own[0].name;
    }),
  );
  if (mixed.size === 0) return runs;
  return runs.map((run) => ({
    ...run,
    reports: run.reports.map((report) => (mixed.has(report.name) ? { ...report, unit: SI } : report)),
  }));
}
