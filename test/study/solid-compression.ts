// Seeded fields of cracks in solids, with a compressed matrix and with a dense one on the same elements.

import { hashToUnit } from "../../runtime/numerics/random.js";
import { iterated } from "../../runtime/solid/galerkin/compressed/iterated.js";
import { patchesOf } from "../../runtime/solid/galerkin/compressed/patches.js";
import { solved } from "../../runtime/solid/galerkin/equations.js";
import { Image } from "../../runtime/solid/galerkin/image.js";
import { Kernels } from "../../runtime/solid/galerkin/kernels.js";
import { GalerkinSolid } from "../../runtime/solid/galerkin/solution.js";
import { compressionErrorOf } from "../../runtime/solid/galerkin/solve.js";
import { spaceOf } from "../../runtime/solid/galerkin/space.js";
import { Model } from "../../runtime/solid/model.js";
import type { SolidRun } from "../../runtime/solid/plan.js";
import { queriesOf } from "../../runtime/solid/queries.js";
import { planOf } from "../support/solve.js";
import type { Outcome } from "./coverage.js";

const MATERIALS = ["steel_4340", "pzt4", "steel_4340", "carbon_im7_8552", "steel_4340"];
const FAMILIES = ["buried", "cavities", "held bar"];

function sourceOf(seed: number): string {
  let count = 0;
  const random = () => hashToUnit(7000 * seed + count++);
  const family = FAMILIES[seed % 3];
  const crack = (name: string, shape: string, centre: number[], tilt: number) => {
    const normal = [tilt * (2 * random() - 1), tilt * (2 * random() - 1), 1];
    const radii = [0.3 + 0.1 * random(), 0.2 + 0.1 * random()];
    return `crack ${name}: ${shape} { center = (${centre}) m, normal = (${normal}), along = (1, 0, ${-normal[0]}), radii = (${radii}) m }`;
  };
  const material = `material = ${MATERIALS[seed % 5]}`;
  const parts = {
    buried: [
      `body b: infinite { ${material} }\nload on b { szz = 1 MPa, sxz = 0.3 MPa }\nload on c0 { pressure = 0.3 MPa * x / 1 m }`,
      ...[0, 1, 2].map((k) =>
        crack(`c${k}`, k === 1 ? "ellipse" : "rectangle", [k, 0.3 * random(), 0.3 * random()], 0.7),
      ),
    ],
    cavities: [
      `body b: infinite { ${material} }\nload on b { szz = 1 MPa }\nload on h0 { pressure = 2 MPa }`,
      ...[0, 1].map(
        (k) =>
          `hole h${k}: ellipsoid { center = (${2 * k - 1}, 0, ${random() / 4}) m, radii = (0.4, 0.35, ${0.3 + random() / 5}) m }`,
      ),
      crack("c0", "ellipse", [0, 0, 0], 0.5),
    ],
    "held bar": [
      `body b: box { from = (-1, 0, -1) m, to = (1, 1.5, ${1 + 3 * random()}) m, ${material} }`,
      "fix on b.back { ux = 0, uy = 0, uz = 0 }\nload on b.front { traction = (0, -0.1, 1) MPa }",
      crack("c0", "ellipse", [0.2 * random(), 0, 0], 0.2),
    ],
  }[family];
  return `import "std/materials"\nproblem p: solid {\n${parts.join("\n")}\nreport s = field((0.1, 0.7, 0.6) m).szz\n}`;
}

/** What the iteration may leave at order 3. */
const GOAL = 1e-4;
/** The usual quadrature has errors of its own, which differ between the two and would hide those of compression. */
const DIGITS = 16;

export function solidCompressionCoverage(seed: number): Outcome[] {
  const model = new Model(planOf(sourceOf(seed)).runs[0] as SolidRun);
  const [space, queries] = [spaceOf([model], model.mesh, 3), queriesOf(model, "final")];
  const image = new Image(space, new Kernels(model.bulk, 1e-5), DIGITS);
  const [reference, solution] = [
    solved([model], space, image, () => {}),
    iterated([model], space, patchesOf(space), image, GOAL, () => {}),
  ].map(([levels]) => new GalerkinSolid(model, { space, image, levels, floor: 0 }, queries));
  const [exact, found] = [reference, solution].map(({ fronts }) =>
    [...fronts.values()].flat().flatMap(({ points }) => points),
  );
  const gaps = found.map((point, k) =>
    Math.hypot(...["KI", "KII", "KIII"].map((mode) => point[mode] - exact[k][mode])),
  );
  const [a, b] = [reference, solution].map((one) => one.value(queries[0]));
  const stated = compressionErrorOf(3, image.kernels);
  const shares = {
    K: Math.max(...gaps) / (stated * reference.scale),
    fields: Math.abs(a.value - b.value) / (stated * model.nominalStress),
    // The lower orders are found by iteration too, which must hide no more than a tenth of their error.
    estimate: Math.max(1 - solution.error / reference.error, 0) / 0.1,
  };
  const family = `${MATERIALS[seed % 5]}, ${FAMILIES[seed % 3]}`;
  return Object.entries(shares).map(([subject, share]) => ({
    seed,
    family,
    subject,
    tolerance: 1e-2,
    status: "solved",
    share,
  }));
}
