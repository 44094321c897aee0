// npm run study -- [a name of STUDIES] [count [first seed]]: how honest the error estimates are on random problems.

import {
  extremeCoverage,
  fieldCoverage,
  growthCoverage,
  growthMaterialCoverage,
  kinkCoverage,
  materialCoverage,
  type Outcome,
  revolvedCoverage,
  tipCoverage,
} from "./coverage.js";
import { compressionCoverage } from "./compression.js";
import { coupledSolidCoverage } from "./coupled-solids.js";
import { creepCoverage, nonlinearCreepCoverage } from "./creep.js";
import { crowdCoverage } from "./crowds.js";
import { dynamicCoverage } from "./dynamics.js";
import { solidCompressionCoverage } from "./solid-compression.js";
import { solidGrowthCoverage } from "./solid-growth.js";
import { solidCoverage } from "./solids.js";

const STUDIES = {
  "": [tipCoverage, fieldCoverage],
  extremes: [extremeCoverage],
  growth: [growthCoverage],
  kinks: [kinkCoverage],
  axisymmetric: [revolvedCoverage],
  solids: [solidCoverage],
  "solid-growth": [solidGrowthCoverage],
  "coupled-solids": [coupledSolidCoverage],
  dynamics: [dynamicCoverage],
  creep: [creepCoverage],
  "nonlinear-creep": [nonlinearCreepCoverage],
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
  const [start, own] = [performance.now(), []];
  for (const coverage of STUDIES[name]) own.push(...(await coverage(seed)));
  outcomes.push(...own);
  const worst = own.toSorted((a, b) => b.share - a.share).at(0);
  const found = worst ? `${worst.family}, ${worst.status}, ${worst.subject} ${worst.share.toFixed(2)}` : "not valid";
  console.error(`seed ${seed}: ${found}, in ${((performance.now() - start) / 1000).toFixed(1)} s`);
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
