// Starts the bundled command line with V8's cache of its compiled code, which saves most of the start-up time. The build
// makes the cache; V8 ignores one that another version of Node has made.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type { main } from "./main.js";

export const BUNDLE = "cli.js";
export const CACHE = "cli.cache";

export interface Launched {
  readonly script: Script;
  readonly main: typeof main;
}

/** `folder` holds the bundle, which is a function of `require` that returns the exports of main.ts. */
export function launch(folder: string, load: NodeJS.Require): Launched {
  const filename = join(folder, BUNDLE);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: readCache(join(folder, CACHE)) });
  const bundle = script.runInThisContext() as (require: NodeJS.Require) => Pick<Launched, "main">;
  return { script, main: bundle(load).main };
}

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
