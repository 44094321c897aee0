// The package as users get it.

import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const sh = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

const PROGRAM = `
import { compile, run, type Results } from "crack-lang";
const { plan } = compile('import "std/materials"\\nproblem p: antiplane { body b: infinite { material = steel_4340 }\\n' +
  "crack c: line { from = (-1, 0) m, to = (1, 0) m }, load on b { syz = 1 Pa } }");
const results: Results | undefined = plan && (await run(plan));
console.log(results?.runs[0].tips["c.end"].KIII.toFixed(6));
`;

/** A git repository of the working tree, without anything that is built. */
function snapshot(): string {
  const folder = folderWith();
  for (const file of sh(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    .split("\0")
    .filter(Boolean)) {
    cpSync(file, join(folder, file));
  }
  sh(folder, "git", "init", "--quiet");
  sh(folder, "git", "add", ".");
  sh(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "--message",
    "Snapshot",
  );
  return folder;
}

function expectToWork(specifier: string): void {
  const project = folderWith({ "package.json": '{ "type": "module" }', "program.ts": PROGRAM });
  sh(project, "npm", "install", specifier);
  cpSync("examples/edge-crack.crack", join(project, "edge.crack"));
  expect(sh(project, "npx", "--no-install", "crack", "run", "edge.crack")).toContain("Y = 3.00876");
  sh(
    project,
    process.execPath,
    resolve("node_modules/typescript/bin/tsc"),
    "program.ts",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  );
  expect(sh(project, process.execPath, "program.js")).toBe("1.772454\n");
  writeFileSync(join(project, "untidy.crack"), "let  a=5mm");
  const prettier = resolve("node_modules/prettier/bin/prettier.cjs");
  expect(sh(project, process.execPath, prettier, "--plugin=crack-lang/prettier", "untidy.crack")).toBe(
    "let a = 5 mm\n",
  );
  const installed = join(project, "node_modules/crack-lang");
  expect(readdirSync(installed).sort()).toEqual(["README.md", "dist", "docs", "examples", "package.json", "schemas"]);
  expect(sh(project, process.execPath, "-p", 'require("crack-lang/schemas/plan.schema.json").title')).toBe(
    "crack plan\n",
  );
  const notices = readFileSync(join(installed, "dist/THIRD-PARTY-NOTICES.txt"), "utf8")
    .split(/^-{80}$/m)
    .slice(1);
  expect(notices.length).toBeGreaterThan(20);
  expect(notices.filter((notice) => notice.length < 200 || notice.includes("(undefined)"))).toEqual([]);
  sh(project, "npx", "--no-install", "crack", "init", "library");
  sh(project, "npx", "--no-install", "crack", "fmt", "--check", "library");
}

test("installed from npm pack", () => {
  const source = snapshot();
  sh(source, "npm", "ci", "--ignore-scripts");
  sh(source, "npm", "pack");
  expectToWork(
    join(
      source,
      readdirSync(source).find((name) => name.endsWith(".tgz")),
    ),
  );
});

test("installed from a git URL", () => {
  expectToWork(`git+${pathToFileURL(snapshot()).href}`);
});
