// The walls of docs/architecture.md.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { expect, test } from "vitest";

const MESH_PACKAGES = ["@kninnug/constrainautor", "delaunator"];
const THREADS = ["node:os", "node:worker_threads"];
const REPORT_PACKAGES = ["@observablehq/plot", "csv-stringify", "d3-scale-chromatic", "fast-png", "fflate", "linkedom"];

/** For the files under a folder, the only places that they may import from. Deeper folders add their own limits. */
const WALLS = {
  "grammar/": ["grammar/", "chevrotain", "prettier"],
  "compiler/": [
    "compiler/",
    "grammar/",
    "node:",
    "leven",
    "csv-parse",
    "runtime/creep/plan.",
    "runtime/dynamic/plan.",
    "runtime/growth/plan.",
    "runtime/growth/plan-limits",
    "runtime/numerics/",
    "runtime/geometry/",
    "runtime/material/medium",
    "runtime/material/constants",
    "runtime/material/plan.",
    "runtime/material/wordings",
    "runtime/plan.",
    "runtime/solid/plan.",
    "runtime/solid/geometry/vec",
    "runtime/check",
    "runtime/notices",
    "runtime/form",
  ],
  "runtime/": ["runtime/", ...THREADS, "ml-matrix", "valibot", "flatbush", ...MESH_PACKAGES, ...REPORT_PACKAGES],
  "runtime/numerics/": ["runtime/numerics/", "ml-matrix", ...THREADS],
  "runtime/geometry/": [
    "runtime/geometry/",
    "runtime/numerics/",
    "runtime/plan.",
    "runtime/notices",
    "runtime/format",
    "flatbush",
    ...MESH_PACKAGES,
  ],
  "runtime/material/": [
    "runtime/material/",
    "runtime/numerics/",
    "runtime/plan.",
    "runtime/notices",
    "runtime/format",
    "runtime/solution",
    "runtime/creep/plan",
    "runtime/growth/plan",
    "runtime/plan-numbers",
    "valibot",
    "ml-matrix",
  ],
  "runtime/report/": [
    "runtime/report/",
    "runtime/numerics/",
    "runtime/geometry/",
    "runtime/plan.",
    "runtime/plane/",
    "runtime/solid/",
    "runtime/notices",
    "runtime/results",
    "runtime/run.",
    "runtime/solution",
    "runtime/tip-results",
    "runtime/verify/verification",
    "runtime/material/medium",
    "runtime/material/orientation",
    "runtime/material/plan.",
    "runtime/growth/plan.",
    "runtime/form",
    ...REPORT_PACKAGES,
  ],
  "lsp/": [
    "lsp/",
    "compiler/",
    "grammar/",
    "node:",
    "chevrotain",
    "vscode",
    "package.json",
    "runtime/numerics/arrays",
    "runtime/plan.",
    "runtime/form",
    "runtime/notices",
    "runtime/results",
    "runtime/run",
    "runtime/check",
    "runtime/report/",
  ],
  "cli/": [
    "cli/",
    "lsp/server",
    "compiler/",
    "node:",
    "commander",
    "piscina",
    "bullmq",
    "ioredis",
    "runtime/batches",
    "grammar/prettier/format",
    "package.json",
    "runtime/plan.",
    "runtime/plan-reader",
    "runtime/plan-writer",
    "runtime/results",
    "runtime/run",
    "runtime/solution",
    "runtime/check",
    "runtime/verify/",
    "runtime/report/",
  ],
};

function importsUnder(folder: string): { file: string; target: string }[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  return files.flatMap((name) => {
    const file = folder + name.replaceAll("\\", "/");
    const found = [
      ...readFileSync(file, "utf8").matchAll(/(?:^(?:import|export|\}) [^\n"]*from |\bimport\()"([^"]+)"/gm),
    ];
    return found.map(([, path]) => ({ file, target: path.startsWith(".") ? posix.join(dirname(file), path) : path }));
  });
}

test.each(Object.entries(WALLS))("%s imports only what it may know of", (folder, allowed) => {
  const imports = importsUnder(folder);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ target }) => !allowed.some((prefix) => target.startsWith(prefix)))).toEqual([]);
});

test.each(["galerkin", "collocation", "green", "xfem"])("only the driver knows that %s solves a run", (method) => {
  const users = importsUnder("runtime/").filter(
    ({ file, target }) =>
      target.includes(`/${method}/`) && !target.endsWith("/objections.js") && !file.includes(`/${method}/`),
  );
  const drivers = ["runtime/run.ts", ...(method === "galerkin" ? ["runtime/solid/run.ts"] : [])];
  expect([...new Set(users.map(({ file }) => file))].sort()).toEqual(drivers);
});
