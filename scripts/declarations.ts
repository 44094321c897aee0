// The package's types: the declarations of its entry points, and of the modules that those mention.

import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import manifest from "../package.json" with { type: "json" };
import { node } from "./node.js";

const FOLDER = "dist/types";

/** The compiler declares every module that the code imports, of which a user's types need few. */
export async function writeDeclarations(): Promise<void> {
  const all = mkdtempSync(join(tmpdir(), "crack-types-"));
  try {
    await node("node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json", "--outDir", all);
    const entries = Object.values(manifest.exports).flatMap((entry) => (typeof entry === "string" ? [] : entry.types));
    // A set visits what is added to it meanwhile.
    const reached = new Set(entries.map((entry) => relative(FOLDER, entry)));
    for (const file of reached) {
      cpSync(join(all, file), join(FOLDER, file));
      for (const { fileName } of ts.preProcessFile(readFileSync(join(all, file), "utf8")).importedFiles)
        if (fileName.startsWith(".")) reached.add(join(dirname(file), fileName.replace(/\.js$/, ".d.ts")));
    }
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}
