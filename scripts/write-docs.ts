// npm run docs: the reference page and the JSON Schemas.

import { writeFileSync } from "node:fs";
import { REFERENCE_PATH, referencePage } from "./reference.js";
import { schemaFiles } from "./schemas.js";

writeFileSync(REFERENCE_PATH, await referencePage());
for (const [path, text] of await schemaFiles()) writeFileSync(path, text);
