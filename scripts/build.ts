// Builds dist/: the command, the library and its types. Everything is bundled, so the package has no dependencies.

import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { bundle, bundleForLauncher } from "./bundle.js";
import { generateKernels, generateLibrary } from "./generate.js";
import { node } from "./node.js";
import { noticesFor } from "./notices.js";

rmSync("dist", { recursive: true, force: true });
generateLibrary();
await generateKernels();

const inputs = await Promise.all([
  bundle("index.ts", "esm", "dist/index.js"),
  bundle("cli/crack.ts", "cjs", "dist/crack.cjs"),
  bundleForLauncher("cli/main.ts", "dist/cli"),
]);
chmodSync("dist/crack.cjs", 0o755);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(inputs.flat()));

await Promise.all([
  node("--import", "tsx", "scripts/warm-up.ts"),
  node("node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"),
]);
