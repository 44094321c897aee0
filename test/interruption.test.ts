// Ctrl-C, a closed pipe and a full disk.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith } from "./support/command.js";

const COMMAND = resolve("dist/crack.cjs");
const EDGE = readFileSync("examples/edge-crack.crack", "utf8").replace("  report", "  expect Y > 1\n  report");
/** One quick problem, and then some that take minutes. */
const LONG = `${EDGE}
problem slow: solid {
  sweep a = [1, 2, 3] mm
  body b: box { from = (0, 0, 0), to = (50, 50, 50) mm, material = steel }
  crack c: ellipse { center = (25, 0, 25) mm, normal = (0, 0, 1), along = (1, 0, 0), radii = (2 * a, a) }
  load on b { szz = sigma }
  solve { tolerance = 1e-4 }
  expect c.length > 0
}`;

/** Presses Ctrl-C a moment after the first problem is printed. */
async function interrupted(folder: string, args: string[]) {
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd: folder });
  const said = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (said[name] += text));
  await once(child.stdout, "data");
  setTimeout(() => child.kill("SIGINT"), 700);
  const [status] = await once(child, "close");
  return { status, ...said };
}

const inShell = (line: string, folder: string) =>
  spawnSync("bash", ["-o", "pipefail", "-c", line, process.execPath, COMMAND], { cwd: folder, encoding: "utf8" });
const resultsIn = (folder: string) => JSON.parse(readFileSync(join(folder, "out/results.json"), "utf8")).runs;

describe.runIf(process.platform === "linux")("finished runs are kept", () => {
  test.each(["1", "2"])("when Ctrl-C breaks off a solve, with %s jobs", async (jobs) => {
    const folder = folderWith({ "a.crack": LONG });
    const { status, stdout, stderr } = await interrupted(folder, ["run", "a.crack", "--out", "out", "--jobs", jobs]);
    expect([status, stderr.split("\n")[0]]).toEqual([
      130,
      "crack: error: interrupted: 1 of 4 runs were solved, and are kept",
    ]);
    expect(stdout).toContain("Y = 3.00876");
    const marks = resultsIn(folder).map((run) => `${run.status} ${run.diagnostics.map(({ code }) => code)}`);
    expect(marks).toEqual(["solved ", "failed interrupted", "failed interrupted", "failed interrupted"]);
    expect(readFileSync(join(folder, "out/report.html"), "utf8")).toContain("interrupted before it was solved");
  });

  test("by crack test too, which does not pass", async () => {
    const folder = folderWith({ "a.crack": LONG });
    const { status, stdout } = await interrupted(folder, ["test", "a.crack", "--junit", "junit.xml"]);
    expect([status, stdout.trim().split("\n").at(-1)]).toEqual([130, "1 passed, 3 failed"]);
    expect(existsSync(join(folder, "junit.xml"))).toBe(true);
  });

  test.each([
    ["a closed pipe", "| true", 0, /^$/],
    ["a full disk", "> /dev/full", 1, /^crack: error: cannot write to standard output: the disk is full\n.*hint.*\n$/],
  ])("when standard output is %s", (_, end, wanted, message) => {
    const folder = folderWith({ "a.crack": EDGE });
    const { status, stderr } = inShell(`"$0" "$1" run a.crack --out out ${end}`, folder);
    expect([status, resultsIn(folder)[0].ok]).toEqual([wanted, true]);
    expect(stderr).toMatch(message);
  });

  test("when the folder cannot take the large files, of which no part is left", () => {
    const folder = folderWith({ "a.crack": EDGE.replace("  report", "  sweep a = [40, 50] mm\n  report") });
    const { status, stdout, stderr } = inShell('trap "" XFSZ; ulimit -f 16; "$0" "$1" run a.crack --out out', folder);
    expect([status, resultsIn(folder).map(({ ok }) => ok)]).toEqual([1, [true, true]]);
    expect(stdout).toContain("3.00876");
    expect(stderr).toMatch(/^crack: error: cannot write out.*\.vtu: the file would be too large\n/);
    expect(readdirSync(join(folder, "out")).sort()).toEqual([".crack-out", "reports.csv", "results.json", "tips.csv"]);
  });
});
