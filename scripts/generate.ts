// Writes the modules that are made from other sources, and are therefore not in git.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { node } from "./node.js";

const KERNELS = ["runtime/numerics/ldl", "runtime/plane/galerkin/moments"];

/** Compiles the SIMD kernels. They manage no memory of their own, so they need no runtime. */
export async function generateKernels(): Promise<void> {
  const options = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert"];
  const compile = async (path: string): Promise<void> => {
    const output = `dist/${basename(path)}.wasm`;
    await node("node_modules/assemblyscript/bin/asc.js", `${path}.simd.ts`, "--outFile", output, ...options);
    writeFileSync(`${path}.generated.js`, `export const binary = "${readFileSync(output, "base64")}";\n`);
    rmSync(output);
  };
  await Promise.all(KERNELS.map(compile));
}

export function generateLibrary(): void {
  const files = readdirSync("compiler/std").sort();
  const entries = files.map((file) => [
    `std/${basename(file, ".crack")}`,
    readFileSync(`compiler/std/${file}`, "utf8"),
  ]);
  writeFileSync("compiler/std.generated.js", `export const library = new Map(${JSON.stringify(entries)});\n`);
}
