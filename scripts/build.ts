// Builds dist/: the command, the library, the Prettier plugin and their types. Everything is bundled, so the package has no dependencies.

import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { bundle, bundleForLauncher } from "./bundle.js";
import { writeDeclarations } from "./declarations.js";
import { generateBuild, generateKernels, generateLibrary } from "./generate.js";
import { node } from "./node.js";
import { noticesFor } from "./notices.js";

rmSync("dist", { recursive: true, force: true });
generateLibrary();
generateBuild();
await generateKernels();

const inputs = await Promise.all([
  bundle("index.ts", "esm", "dist/index.js"),
  bundle("grammar/prettier/plugin.ts", "esm", "dist/prettier.js"),
  bundle("lsp/jobs/worker.ts", "cjs", "dist/lsp-worker.cjs"),
  bundle("cli/crack.ts", "cjs", "dist/crack.cjs"),
  bundleForLauncher("cli/main.ts", "dist/cli"),
  bundle("cli/thread.ts", "cjs", "dist/cli/thread.js"),
  // Piscina starts its threads with the worker.js beside it.
  bundle("node_modules/piscina/dist/worker.js", "cjs", "dist/cli/worker.js"),
]);
inputs.push(await bundleForLauncher("cli/solving/thread-task.ts", "dist/cli"));
writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
chmodSync("dist/crack.cjs", 0o755);
cpSync("compiler/std", "dist/std", { recursive: true });
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(inputs.flat()));

await Promise.all([node("--import", "tsx", "scripts/warm-up.ts"), writeDeclarations()]);
