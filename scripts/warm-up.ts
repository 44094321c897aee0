// Runs the bundled commands once, so that the code caches hold their functions compiled.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { Launcher } from "../cli/launcher.js";

const launcher = new Launcher(resolve("dist/cli"), createRequire(import.meta.url));
if ((await launcher.main(["run", "examples/edge-crack.crack"])) !== 0) throw new Error("the example did not run");
for (const [path, script] of launcher.scripts) writeFileSync(path, script.createCachedData());
