// npm run study -- [count [first seed]]: how honest the error estimate is on random problems.

import { coverage, type Outcome, TOLERANCES } from "./coverage.js";

const [count = 280, first = 0] = process.argv.slice(2).map(Number);
const outcomes: Outcome[] = [];
for (let seed = first; seed < first + count; seed++) outcomes.push(...(await coverage(seed)));

console.table(
  TOLERANCES.map((tolerance) => {
    const runs = outcomes.filter((outcome) => outcome.tolerance === tolerance);
    const sorted = (key: "share" | "unknowns") => runs.map((outcome) => outcome[key]).sort((a, b) => a - b);
    return {
      tolerance: tolerance.toExponential(),
      runs: runs.length,
      converged: runs.filter(({ status }) => status === "solved").length,
      covered: runs.filter(({ share }) => share <= 1).length,
      "T covered": runs.filter(({ shareOfT }) => shareOfT <= 1).length,
      "median true/error": Number(sorted("share")[runs.length >> 1].toPrecision(2)),
      "worst true/error": Number(sorted("share")[runs.length - 1].toPrecision(2)),
      "median unknowns": sorted("unknowns")[runs.length >> 1],
    };
  }),
);
const notable = outcomes.filter(
  ({ status, share, shareOfT }) => status !== "solved" || Math.max(share, shareOfT) > 0.7,
);
if (notable.length > 0) console.table(notable);
process.exitCode = outcomes.some(({ share }) => share > 1) ? 1 : 0;
