// npm run validate: solves the papers' examples, and writes their part of docs/validation.md.

import { readFileSync, writeFileSync } from "node:fs";
import { formatted } from "../pages.js";
import { axisymmetricSection } from "./axisymmetric.js";
import { collocationSection } from "./collocation.js";
import { dynamicsSection } from "./dynamics.js";
import { greenSection } from "./green.js";
import { pointSourcesSection } from "./point-sources.js";
import { solidsSection } from "./solids.js";
import { xfemSection } from "./xfem.js";

const PATH = "docs/validation.md";

// The studies of the error come first, and are recorded by hand.
const page = readFileSync(PATH, "utf8");
const parts = [page.slice(0, page.indexOf("## Collocation"))];
for (const section of [
  collocationSection,
  greenSection,
  xfemSection,
  axisymmetricSection,
  solidsSection,
  pointSourcesSection,
  dynamicsSection,
])
  parts.push(await section());
writeFileSync(PATH, await formatted(PATH, parts.join("\n\n")));
