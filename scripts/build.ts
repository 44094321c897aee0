// Builds dist/: the command, the library and its types. Everything is bundled, so the package has no dependencies.

import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";
import { BUNDLE } from "../cli/launcher.js";
import { generateKernels, generateLibrary } from "./generate.js";
import { node } from "./node.js";
import { noticesFor } from "./notices.js";

const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  metafile: true,
  legalComments: "none",
  mainFields: ["module", "main"],
} satisfies BuildOptions;

rmSync("dist", { recursive: true, force: true });
generateLibrary();
generateKernels();

const bundles = await Promise.all([
  build({ ...COMMON, entryPoints: ["index.ts"], format: "esm", outfile: "dist/index.js" }),
  build({ ...COMMON, entryPoints: ["cli/crack.ts"], format: "cjs", outfile: "dist/crack.cjs" }),
  build({
    ...COMMON,
    entryPoints: ["cli/main.ts"],
    format: "cjs",
    outfile: `dist/${BUNDLE}`,
    minifyWhitespace: true,
    supported: { "dynamic-import": false },
    banner: { js: '(function (require) { "use strict"; const module = {};' },
    footer: { js: "return module.exports; })" },
  }),
]);
chmodSync("dist/crack.cjs", 0o755);
writeFileSync(
  "dist/THIRD-PARTY-NOTICES.txt",
  noticesFor(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

node("--import", "tsx", "scripts/warm-up.ts");
node("node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json");
