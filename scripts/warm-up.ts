// Runs the bundled commands once, so that the code cache holds their functions compiled. The build runs this in a process
// of its own, because V8 accepts a cache only under the flags that made it.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { CACHE, launch } from "../cli/launcher.js";

const { script, main } = launch(resolve("dist"), createRequire(import.meta.url));
for (const args of [
  ["check", "examples"],
  ["run", "examples/edge-crack.crack", "examples/lug.crack"],
]) {
  if ((await main(args)) !== 0) throw new Error(`crack ${args.join(" ")} failed`);
}
writeFileSync(join("dist", CACHE), script.createCachedData());
