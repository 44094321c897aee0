import { writeFileSync } from "node:fs";
import { REFERENCE_PATH, referencePage } from "./reference.js";

writeFileSync(REFERENCE_PATH, await referencePage());
