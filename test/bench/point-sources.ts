// The four ways to a point source's field, and a look-up in the solver's table.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { bulkOf } from "../../runtime/material/bulk/bulk.js";
import { GREEN_METHODS, integratedField, sourceField } from "../../runtime/material/bulk/point-source.js";
import { Crew } from "../../runtime/numerics/crew.js";
import { hashToUnit } from "../../runtime/numerics/random.js";
import { Kernels } from "../../runtime/solid/galerkin/kernels.js";
import { Writer } from "../../runtime/solid/galerkin/writer.js";
import { SHARING } from "../../scripts/generate.js";
import { SOURCES } from "../../scripts/validation/sources.js";

const POINTS = Array.from({ length: 200 }, (_, k) => [0, 1, 2].map((axis) => 2 * hashToUnit(3 * k + axis) - 1));
const WASM = "node_modules/.cache/look-up.wasm";

/** For each point, in the last of three rounds. */
function microseconds(work: () => unknown, count = POINTS.length): number {
  return [0, 1, 2].map(() => {
    const start = performance.now();
    work();
    return (1e3 * (performance.now() - start)) / count;
  })[2];
}

function misfit(field, exact): number {
  const [a, b] = [field, exact].map(({ second }) => second.flat().flatMap((matrix) => [...matrix]));
  return Math.max(...a.map((x, k) => Math.abs(x - b[k]))) / Math.max(...b.map(Math.abs));
}

export function benchPointSources(row: (what: string, figure: string, ratio: number) => void): void {
  const options = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", ...SHARING];
  execFileSync(process.execPath, [
    "node_modules/assemblyscript/bin/asc.js",
    "test/bench/look-up.simd.ts",
    "-o",
    WASM,
    ...options,
  ]);
  const crew = new Crew(readFileSync(WASM, "base64"), 1);
  for (const { name, constants } of SOURCES) {
    const bulk = bulkOf({ name, at: { line: 1, column: 1 }, material: { name, ...constants } });
    const exact = POINTS.map((point) => integratedField(bulk, point, 2, 1e-13));
    console.log(`\n${name}: a point source with both derivatives, in ${POINTS.length} directions`);
    for (const method of GREEN_METHODS) {
      const all = () => POINTS.map((point) => sourceField(bulk, point, method));
      const errors = all().flatMap((field, k) => (field ? misfit(field, exact[k]) : []));
      const worst = errors.length > 0 ? `within ${Math.max(...errors).toExponential(0)}, ` : "";
      console.log(
        `  ${method.padEnd(34)}${microseconds(all).toFixed(0).padStart(10)} us   ${worst}refuses ${POINTS.length - errors.length}`,
      );
    }
    const writer = new Writer(crew, crew.base);
    const frames = Array.from({ length: 100 }, () => POINTS.flatMap((point) => [...point, 1, 0, 0, 0, 1, 0, 1])).flat();
    const table = writer.table(new Kernels(bulk, 1e-4).gradient());
    const job = writer.words([table, bulk.axes.length, writer.doubles(frames), frames.length / 10]);
    const lookUp = microseconds(() => crew.run("lookUps", job, 1), frames.length / 10);
    const direct = microseconds(() => POINTS.map((point) => integratedField(bulk, point, 1)));
    row("a gradient from the table", `${lookUp.toFixed(2)} us`, direct / lookUp);
  }
}
