// npm run study -- [extremes | axisymmetric | solids | solid-growth | coupled-solids | dynamics | compression | solid-compression | crowds | growth | materials | growth-materials] [count [first seed]]: how honest the error estimates are on random problems.

import {
  extremeCoverage,
  fieldCoverage,
  growthCoverage,
  growthMaterialCoverage,
  materialCoverage,
  type Outcome,
  revolvedCoverage,
  tipCoverage,
} from "./coverage.js";
import { compressionCoverage } from "./compression.js";
import { coupledSolidCoverage } from "./coupled-solids.js";
import { crowdCoverage } from "./crowds.js";
import { dynamicCoverage } from "./dynamics.js";
import { solidCompressionCoverage } from "./solid-compression.js";
import { solidGrowthCoverage } from "./solid-growth.js";
import { solidCoverage } from "./solids.js";

const STUDIES = {
  "": [tipCoverage, fieldCoverage],
  extremes: [extremeCoverage],
  growth: [growthCoverage],
  axisymmetric: [revolvedCoverage],
  solids: [solidCoverage],
  "solid-growth": [solidGrowthCoverage],
  "coupled-solids": [coupledSolidCoverage],
  dynamics: [dynamicCoverage],
  crowds: [crowdCoverage],
  compression: [compressionCoverage],
  "solid-compression": [solidCompressionCoverage],
  materials: [materialCoverage],
  "growth-materials": [growthMaterialCoverage],
};

const [name = ""] = process.argv.slice(2).filter((word) => word in STUDIES);
const [count = name ? 40 : 150, first = 0] = process.argv.slice(name ? 3 : 2).map(Number);
const outcomes: Outcome[] = [];
for (let seed = first; seed < first + count; seed++) {
  for (const coverage of STUDIES[name]) outcomes.push(...(await coverage(seed)));
}

const groups = new Map<string, Outcome[]>();
for (const outcome of outcomes.toSorted((a, b) => a.subject.localeCompare(b.subject))) {
  const key = `${outcome.subject} at ${outcome.tolerance.toExponential()}`;
  groups.set(key, [...(groups.get(key) ?? []), outcome]);
}
const summaries = [...groups].map(([key, runs]) => {
  const shares = runs.map(({ share }) => Number(share.toPrecision(2))).sort((a, b) => a - b);
  const summary = {
    runs: runs.length,
    converged: runs.filter(({ status }) => status === "solved").length,
    covered: runs.filter(({ share }) => share <= 1).length,
    "median true/stated": shares[runs.length >> 1],
    worst: shares[runs.length - 1],
  };
  return [key, summary];
});
console.table(Object.fromEntries(summaries));

const notable = outcomes.filter(
  ({ subject, status, share }) => (["K", "path"].includes(subject) && status !== "solved") || share > 0.7,
);
if (notable.length > 0) console.table(notable);
process.exitCode = outcomes.some(({ share }) => share > 1) ? 1 : 0;
