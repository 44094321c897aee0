// npm run bench -- [part...]: every speed target, as a ratio of times measured in this one run.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { CholeskyDecomposition, LuDecomposition, Matrix } from "ml-matrix";
import { hashToUnit } from "../../runtime/numerics/random.js";
import { SymmetricMatrix } from "../../runtime/numerics/symmetric-matrix.js";
import { benchDurations } from "./durations.js";
import { editLatencies, LINES } from "./editor.js";
import { benchPointSources } from "./point-sources.js";
import { LONG_SPECTRA, writeLongSpectrum } from "./spectrum.js";

const ROUNDS = 31;
const SIZE = 2000;
const FINITE_PLATE = "test/cases/growth/finite-plate.crack";

/** Debian's own Python, which is the one that sees python3-getfem. */
const BASELINE = ["/usr/bin/python3", "test/bench/getfem_edge.py"];
const crack = (...args: string[]) => [process.execPath, "dist/crack.cjs", ...args];

function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median whole-process time of each command. They take turns in a shuffled order, so that the machine treats all alike. */
function timeCommands(
  commands: Record<string, string[]>,
  env: NodeJS.ProcessEnv,
  rounds = ROUNDS,
): Record<string, number> {
  const times = Object.entries(commands).map(([name, command]) => ({ name, command, samples: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    const turn = (k: number) => hashToUnit(round * times.length + k);
    for (const { command, samples } of [...times.keys()].sort((i, j) => turn(i) - turn(j)).map((k) => times[k])) {
      const run = () => {
        const { status, stderr } = spawnSync(command[0], command.slice(1), { env });
        if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
      };
      samples.push(milliseconds(run));
    }
  }
  return Object.fromEntries(times.map(({ name, samples }) => [name, median(samples)]));
}

function row(what: string, figure: string, ratio: number, unit: string, target: number, isLeast = false): void {
  const verdict = (isLeast ? ratio >= target : ratio <= target) ? "met" : "MISSED";
  const goal = target === Infinity ? "" : `target ${isLeast ? ">=" : "<="} ${target}: ${verdict}`;
  console.log(`  ${what.padEnd(34)}${figure.padStart(13)}${`${ratio.toFixed(2)} ${unit}`.padStart(22)}   ${goal}`);
}

function benchProcesses(title: string, env: NodeJS.ProcessEnv, hasBaseline: boolean): void {
  const times = timeCommands(
    {
      node: [process.execPath, "-e", "0"],
      check: crack("check", "examples/edge-crack.crack"),
      edge: crack("run", "examples/edge-crack.crack"),
      hundred: crack("run", "test/cases/plane/hundred-cracks.crack"),
      life: crack("run", FINITE_PLATE, "--problem", "edge"),
      through: crack("run", FINITE_PLATE, "--problem", "through"),
      ...(hasBaseline && { baseline: BASELINE }),
    },
    env,
  );
  const ms = (name: string) => `${times[name].toFixed(0)} ms`;
  console.log(`\n${title}: node -e 0 takes ${ms("node")}${hasBaseline ? `, and B is ${ms("baseline")}` : ""}`);
  row("crack check, edge crack", ms("check"), times.check / times.node, "x node", 1.5);
  if (!hasBaseline) {
    console.log(`  crack run takes ${ms("edge")} for the edge crack and ${ms("hundred")} for a hundred cracks`);
    return;
  }
  row("crack run, edge crack to 1e-6", ms("edge"), times.edge / times.baseline, "B", 1);
  row("crack run, a hundred cracks", ms("hundred"), times.hundred / times.baseline, "B", 3);
  row("crack run, a finite plate's life", ms("life"), times.life / times.baseline, "B", 3);
  row("crack run, through that plate", ms("through"), times.through / times.baseline, "B", 3);
}

function benchSpectra(env: NodeJS.ProcessEnv): void {
  const folder = mkdtempSync(join(tmpdir(), "crack-bench-"));
  try {
    const path = writeLongSpectrum(folder);
    const commands = Object.fromEntries(LONG_SPECTRA.map((name) => [name, crack("run", path, "--problem", name)]));
    const times = timeCommands({ ...commands, baseline: BASELINE }, env, 5);
    console.log(`\nA million-point spectrum with retardation (medians of 5): B is ${times.baseline.toFixed(0)} ms`);
    for (const name of LONG_SPECTRA) row(name, `${times[name].toFixed(0)} ms`, times[name] / times.baseline, "B", 20);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The file, the problem, its `i` if it sweeps one, and the target in B. */
type Case = [string, string, number | undefined, number];

const CASES: Case[] = [
  ["coupled/orthotropic", "off_axis", undefined, 3],
  ...["impermeable", "collinear", "electrodes"].map((name) => ["coupled/piezoelectric", name, undefined, 3]),
  ["coupled/magnetoelectroelastic", "slant", 3, 3],
  ["coupled/magnetoelectroelastic", "double_edge", undefined, 3],
  ["coupled/magnetoelectroelastic", "slant_xfem", 3, 15],
  ...["heat_flow", "gradient"].map((name) => ["coupled/thermal", name, undefined, 3]),
  ...["closure", "interaction"].map((name) => ["coupled/methods", name, undefined, 3]),
  ...["penny", "ring", "ring_by_closure"].map((name) => ["axisymmetric/cylinder", name, undefined, 3]),
  ["axisymmetric/cone", "cone", undefined, 20],
];

const SOLIDS: Case[] = [
  ["solid/buried", "ellipse", undefined, 2],
  ["solid/surface", "thumbnail", undefined, 35],
  ["solid/through", "centre_cracked", undefined, 35],
  ["solid-coupled/cracks", "five_fields", undefined, 20],
];

const CREEP: Case[] = ["linear", "power_law"].map((name) => ["creep/penny", name, undefined, 150]);

function benchTwins(): void {
  const names = ["steel", "magnesium", "a carbon ply"];
  const commands = names.map((name, i) => [name, crack("run", "test/bench/twins.crack", "--set", `i=${i + 1}`)]);
  const times = timeCommands(Object.fromEntries(commands), process.env, 1);
  console.log(`\nA surface crack, which takes ${times.steel.toFixed(0)} ms in steel`);
  for (const name of names.slice(1)) row(name, `${times[name].toFixed(0)} ms`, times[name] / times.steel, "x", 2);
}

const FIELD = "test/cases/scale/thousand-cracks.crack";
/** Makes a process print its peak memory, in kilobytes, as it ends. */
const WEIGHED = [
  "--import",
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))",
];

function benchScale(): void {
  const folder = mkdtempSync(join(tmpdir(), "crack-bench-"));
  // Its expects hold for one size only.
  writeFileSync(join(folder, "field.crack"), readFileSync(FIELD, "utf8").replace(/expect.*/g, ""));
  benchSizes("Many cracks", [
    ["1,024 cracks", [FIELD], 9],
    ["10,000 cracks", [join(folder, "field.crack"), "--set", "n=100"], 70],
    ["200 pennies", ["test/bench/pennies.crack"], 100],
    ["2,000 pennies", ["test/bench/pennies.crack", "--set", "n=10", "--set", "m=20"]],
  ]);
  rmSync(folder, { recursive: true });
}

function benchCrowds(): void {
  const sizes: [string, string, number[]][] = [
    ["edges", "edge cracks in a plate", [10, 10, 25, 40]],
    ["rectangles", "rectangles", [4, 4, 10, 16]],
    ["surface", "surface cracks", [3, 2, 10, 6]],
  ];
  benchSizes(
    "Many cracks with elements",
    sizes.flatMap(([problem, name, counts]) =>
      [counts.slice(0, 2), counts.slice(2)].map(([n, m]): Size => [
        `${n * m} ${name}`,
        ["test/bench/crowds.crack", "--problem", problem, "--set", `n=${n}`, "--set", `m=${m}`],
      ]),
    ),
  );
}

/** Its name, its arguments and its target in B. */
type Size = [string, string[], number?];

function benchSizes(title: string, sizes: Size[]): void {
  console.log(`\n${title} (medians of 3 where there is a target, and otherwise one run)`);
  for (const [name, args, target] of sizes) {
    let megabytes = 0;
    const samples = Array.from({ length: target ? 3 : 1 }, () => {
      const time = milliseconds(() => {
        const { status, stderr } = spawnSync(process.execPath, [...WEIGHED, "dist/crack.cjs", "run", ...args], {
          encoding: "utf8",
          stdio: ["ignore", "ignore", "pipe"],
        });
        if (status !== 0) throw new Error(stderr);
        megabytes = Number(stderr.trim().split("\n").at(-1)) / 1e3;
      });
      return { time, ratio: time / timeCommands({ baseline: BASELINE }, process.env, 5).baseline };
    });
    const [time, ratio] = ["time", "ratio"].map((key) => median(samples.map((sample) => sample[key])));
    row(`${name}, ${megabytes.toFixed(0)} MB`, `${time.toFixed(0)} ms`, ratio, "B", target ?? Infinity);
  }
}

function benchJobs(): void {
  const [fleet, single] = [["examples/random-flaws.crack", "--set", "fleet=200"], ["examples/edge-crack.crack"]].map(
    (args, k) =>
      timeCommands(
        { one: crack("run", ...args, "--jobs", "1"), usual: crack("run", ...args) },
        process.env,
        k === 0 ? 1 : ROUNDS,
      ),
  );
  console.log(`\nThreads: 200 fatigue lives take ${fleet.one.toFixed(0)} ms with --jobs 1`);
  row("on all cores", `${fleet.usual.toFixed(0)} ms`, fleet.one / fleet.usual, "x faster", 1.6, true);
  row("a single run, against --jobs 1", `${single.usual.toFixed(0)} ms`, single.usual / single.one, "x", 1.05);
}

function benchKostrov(): void {
  const times = timeCommands(
    { run: crack("run", "test/cases/dynamic/kostrov.crack"), baseline: BASELINE },
    process.env,
    7,
  );
  console.log(`\nDynamics (medians of 7): B is ${times.baseline.toFixed(0)} ms`);
  row("kostrov.crack as a whole", `${times.run.toFixed(0)} ms`, times.run / times.baseline, "B", 20);
}

function benchCases(title: string, cases: Case[], rounds: number, env: NodeJS.ProcessEnv): void {
  const commands = cases.map(([file, name, i]) => [
    name,
    crack("run", `test/cases/${file}.crack`, "--problem", name, ...(i ? ["--set", `i=${i}`] : [])),
  ]);
  const times = timeCommands({ ...Object.fromEntries(commands), baseline: BASELINE }, env, rounds);
  console.log(`\n${title} (medians of ${rounds}): B is ${times.baseline.toFixed(0)} ms`);
  for (const [, name, , target] of cases)
    row(name, `${times[name].toFixed(0)} ms`, times[name] / times.baseline, "B", target);
}

async function benchEditor(): Promise<void> {
  console.log(`\nFrom an edit to its diagnostics, in a file of ${LINES} lines`);
  for (const [what, samples] of await editLatencies(ROUNDS))
    row(what, `${median(samples).toFixed(1)} ms`, median(samples) / 50, "x 50 ms", 1);
}

function benchFactorisation(): void {
  const entry = (i: number, j: number) => (i === j ? SIZE : Math.cos(i * j + i + j));
  const rate = (operations: number, time: number) => operations / time / 1e6;
  const ours = [0, 1, 2].map(() => {
    const matrix = new SymmetricMatrix(SIZE);
    for (let i = 0; i < SIZE; i++) for (let j = 0; j <= i; j++) matrix.add(i, j, entry(i, j));
    return rate(
      SIZE ** 3 / 3,
      milliseconds(() => matrix.factor()),
    );
  });
  const full = new Matrix(Array.from({ length: SIZE }, (_, i) => Array.from({ length: SIZE }, (_, j) => entry(i, j))));
  const cholesky = rate(
    SIZE ** 3 / 3,
    milliseconds(() => new CholeskyDecomposition(full)),
  );
  const lu = rate(
    (2 * SIZE ** 3) / 3,
    milliseconds(() => new LuDecomposition(full)),
  );
  console.log(
    `\nFactorisation at n = ${SIZE}: ml-matrix reaches ${cholesky.toFixed(2)} GFLOP/s (Cholesky) and ${lu.toFixed(2)} (LU)`,
  );
  row(
    "L D L' against the faster of those",
    `${median(ours).toFixed(1)} GFLOP/s`,
    median(ours) / Math.max(cholesky, lu),
    "x",
    15,
    true,
  );
}

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}; medians of ${ROUNDS} runs`);
const hasBaseline = spawnSync(BASELINE[0], ["-c", "import getfem"]).status === 0;
if (!hasBaseline) console.log("The unit B needs GetFEM. On Debian or Ubuntu: sudo apt-get install python3-getfem");
// Node reads these certificates at every start, which flatters the ratio to node -e 0 and harms the ratios to B.
const { NODE_EXTRA_CA_CERTS, ...lean } = process.env;
const PARTS = {
  plane: () => {
    benchProcesses("Whole processes", process.env, hasBaseline);
    if (NODE_EXTRA_CA_CERTS) benchProcesses("Without NODE_EXTRA_CA_CERTS", lean, hasBaseline);
  },
  spectra: () => hasBaseline && benchSpectra(process.env),
  cases: () => hasBaseline && benchCases("One run of each coupled and axisymmetric case", CASES, 7, process.env),
  solids: () => hasBaseline && benchCases("Three dimensions", SOLIDS, 3, process.env),
  twins: benchTwins,
  scale: () => hasBaseline && benchScale(),
  crowds: () => hasBaseline && benchCrowds(),
  jobs: benchJobs,
  creep: () => hasBaseline && benchCases("Creep", CREEP, 3, process.env),
  dynamics: () => {
    if (hasBaseline) benchKostrov();
    benchDurations();
  },
  sources: () => benchPointSources((what, figure, ratio) => row(what, figure, ratio, "x faster", 100, true)),
  factorisation: benchFactorisation,
  editor: benchEditor,
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
