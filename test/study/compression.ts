// Seeded fields of cracks, solved with a compressed matrix and held against a much tighter dense solution.

import { hashToUnit } from "../../runtime/numerics/random.js";
import type { Run } from "../../runtime/plan.js";
import { CompressedLadder } from "../../runtime/plane/galerkin/compressed/ladder.js";
import type { GalerkinSolution } from "../../runtime/plane/galerkin/solution.js";
import { solveGalerkin } from "../../runtime/plane/galerkin/solve.js";
import { buildModel } from "../../runtime/plane/model.js";
import { planOf } from "../support/solve.js";
import type { Outcome } from "./coverage.js";

const MATERIALS = [
  ["steel_4340", "plane_strain", ""],
  ["carbon_im7_8552", "plane_stress", ", axis1 = (2, 1)"],
  ["pzt4", "plane_strain", ", axis3 = (0.3, 1)"],
  ["steel_4340", "antiplane", ""],
  ["batio3_cofe2o4", "plane_strain", ", axis3 = (0, 1)"],
];
const BODIES = ["infinite", "loaded", "held", "mixed shapes"];

/** Cracks lie in the cells of a grid, which they may nearly fill. */
function fieldOf(seed: number): { family: string; source: string } {
  let count = 0;
  const random = () => hashToUnit(1000 * seed + count++);
  const [[material, analysis, axes], body] = [MATERIALS[seed % 5], BODIES[seed % 4]];
  const side = material.startsWith("steel") ? 5 : 3;
  const parts = Array.from({ length: side * side }, (_, k) => {
    const [reach, angle] = [0.1 + 0.39 * Math.sqrt(random()), 2 * Math.PI * random()];
    const middle = [k % side, Math.floor(k / side)].map((cell) => cell + 0.5 + (0.495 - reach) * (2 * random() - 1));
    const at = (turn: number, share = 1) =>
      `(${middle[0] + share * reach * Math.cos(angle + turn)}, ${middle[1] + share * reach * Math.sin(angle + turn)}) m`;
    const kind = body === "mixed shapes" ? k % 6 : 0;
    if (kind === 1) return `hole h${k}: circle { center = ${at(0, 0)}, radius = ${0.7 * reach} m }`;
    if (kind === 3)
      return `crack c${k}: arc { from = ${at(0)}, through = ${at(1.5, 0.4)}, to = ${at(Math.PI)} }\nload on c${k} { ${analysis === "antiplane" ? "sxz" : "pressure"} = 1 MPa }`;
    if (kind === 5) return `crack c${k}: polyline { points = [${at(0)}, ${at(1, 0.3)}, ${at(Math.PI)}] }`;
    return `crack c${k}: line { from = ${at(0)}, to = ${at(Math.PI)} }`;
  });
  const state =
    analysis === "antiplane"
      ? "syz = 1 MPa"
      : `syy = 1 MPa, sxy = 0.3 MPa${axes.includes("axis3") ? ", Dy = 2e-4 C/m^2" : ""}`;
  const shape =
    body === "loaded" || body === "held" ? `rectangle { from = (0, 0), to = (${side}, ${side}) m,` : "infinite {";
  const held = `fix on b.bottom { ${analysis === "antiplane" ? "uz = 0" : "ux = 0, uy = 0"} }\nload on b.top { ${analysis === "antiplane" ? "syz" : "tension"} = 1 MPa }`;
  const source = `import "std/materials"\nparam tolerance = 1e-3\nproblem p: ${analysis} {
    body b: ${shape} material = ${material}${axes} }\n${parts.join("\n")}
    ${body === "held" ? held : `load on b { ${state} }`}\nsolve { tolerance = tolerance }\n}`;
  return { family: `${material}, ${analysis}, ${body}`, source };
}

/** Sides that touch are cut into patches if they have more than `whole` unknowns. */
export function compressionCoverage(
  seed: number,
  tolerances = [1e-2, 1e-4, 1e-6],
  whole = seed % 3 === 0 ? Infinity : 120,
): Outcome[] {
  const { family, source } = fieldOf(seed);
  const solved = (tolerance: number, denseUpTo: number) =>
    solveGalerkin(buildModel(planOf(source, { set: { tolerance: String(tolerance) } }).runs[0] as Run), [], undefined, {
      thresholds: { dense: denseUpTo, whole },
    }) as GalerkinSolution;
  const reference = solved(tolerances.at(-1) / 30, Infinity);
  const exact = reference.tips;
  const queries = (family.includes("antiplane") ? ["syz", "uz"] : ["syy", "ux"]).map(
    (quantity) => ({ of: "field", quantity, point: [1, 2], at: { line: 1, column: 1 } }) as never,
  );
  const shareOf = (a, b) => Math.abs(a.value - b.value) / (a.error + b.error) || 0;
  return tolerances.flatMap((tolerance) => {
    const own = solved(tolerance, 0);
    if (!(own.ladder instanceof CompressedLadder)) throw new Error(`seed ${seed} was not compressed at ${tolerance}`);
    const tips = [...own.tips].map(([name, tip]) => [tip, exact.get(name)]);
    const shares = {
      K: tips.map(
        ([a, b]) => Math.hypot(...a.K.map((K, k) => K - b.K[k])) / (a.error * own.scale + b.error * reference.scale),
      ),
      T: tips.map(([a, b]) => shareOf(a.T, b.T)),
      fields: queries.map((query) => shareOf(own.value(query), reference.value(query))),
    };
    const status = own.error <= tolerance ? "solved" : "unconverged";
    return (["K", "T", "fields"] as const).map((subject) => ({
      seed,
      family,
      tolerance,
      status,
      subject,
      share: Math.max(...shares[subject]),
    }));
  });
}
