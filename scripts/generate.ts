// Writes the two modules that are made from other sources, and are therefore not in git.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { node } from "./node.js";

/** Compiles the SIMD kernels. They manage no memory of their own, so they need no runtime. */
export function generateKernels(): void {
  const output = "dist/ldl.wasm";
  const options = ["--outFile", output, "-O3", "--enable", "simd", "--runtime", "stub", "--noAssert"];
  node("node_modules/assemblyscript/bin/asc.js", "runtime/numerics/simd/ldl.ts", ...options);
  writeFileSync("runtime/numerics/simd.generated.js", `export const binary = "${readFileSync(output, "base64")}";\n`);
  rmSync(output);
}

export function generateLibrary(): void {
  const files = readdirSync("compiler/std").sort();
  const entries = files.map((file) => [
    `std/${basename(file, ".crack")}`,
    readFileSync(`compiler/std/${file}`, "utf8"),
  ]);
  writeFileSync("compiler/std.generated.js", `export const library = new Map(${JSON.stringify(entries)});\n`);
}
