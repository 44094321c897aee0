// Seeded problems at the far ends of what is reasonable: slivers, sharp notches, shallow mouths and extreme ratios.

import { Dice } from "./problems.js";

const DEGREE = Math.PI / 180;
/** In units of the param L. */
const at = (x: number, y: number) => `(${x}, ${y}) * L`;
const from = (x: number, y: number, length: number, angle: number) =>
  `from = ${at(x, y)}, to = ${at(x + length * Math.cos(angle), y + length * Math.sin(angle))}`;
const plate = (height = 1) => `body b: rectangle { from = ${at(-1, -height)}, to = ${at(1, height)}, MATERIAL }`;

const FAMILIES: Record<string, (d: Dice) => string[]> = {
  "thin sliver": (d) => [plate(), `crack c: line { ${from(-0.3, 1 - d.scale(3e-4, 1e-2), 0.6, 0)} }`],
  "sharp notch": (d) => {
    const half = 0.6 * Math.tan(d.scale(0.25, 10) * DEGREE);
    return [
      plate(),
      `hole v: polygon { points = [${at(-1.1, half)}, ${at(-0.5, 0)}, ${at(-1.1, -half)}] }`,
      `crack c: line { ${from(-0.5 + d.pick(0, d.scale(1e-4, 0.1)), 0, d.scale(1e-5, 0.1), d.between(-1.2, 1.2))} }`,
    ];
  },
  "thin ligament": (d) => [
    plate(),
    `crack c: line { from = ${d.point(0.5).replace(" m", " * L")}, to = ${at(1 - d.scale(1e-6, 1e-3), d.between(-0.5, 0.5))} }`,
  ],
  "shallow mouth": (d) => [plate(), `crack c: line { ${from(-0.5, -1, d.scale(0.01, 1), d.scale(0.3, 10) * DEGREE)} }`],
  "tiny crack": (d) => [
    plate(),
    `crack c: line { ${from(d.pick(-1, d.between(-0.9, 0.9)), 0.2, d.scale(1e-6, 1e-3), d.between(-1, 1))} }`,
  ],
  "slender strip": (d) => {
    const height = d.scale(1e-3, 0.05);
    return [
      plate(height),
      `crack c: line { ${from(d.between(-0.5, 0.5), -height, d.between(0.1, 1.8) * height, d.between(1, 2.1))} }`,
    ];
  },
  "small beside large": (d) => {
    const size = d.scale(1e-5, 1e-2);
    return [
      "body b: infinite { MATERIAL }",
      `crack c: line { ${from(-1, 0, 1, 0)} }`,
      `crack e: line { ${from(size * d.between(0.1, 2), size * d.between(-1, 1), size, d.between(-1, 1))} }`,
    ];
  },
};

export const EXTREME_FAMILY_COUNT = Object.keys(FAMILIES).length;

/** From a gel to a diamond: nearly incompressible, auxetic, or a ply that is up to 300 times stiffer along its fibres. */
function materialOf(d: Dice): [kind: string, material: string, axes: string] {
  const E = d.scale(1e3, 1e12);
  const ratio = d.scale(10, 300);
  const [soft, shear] = [E / ratio, E / ratio / d.between(1.5, 3)];
  return d.pick(
    ["plain", `isotropic { E = ${E} Pa, nu = 0.3 }`, ""],
    ["incompressible", `isotropic { E = ${E} Pa, nu = ${0.5 - d.scale(1e-7, 1e-2)} }`, ""],
    ["auxetic", `isotropic { E = ${E} Pa, nu = ${d.between(-0.99, 0)} }`, ""],
    [
      "ply",
      `orthotropic { E1 = ${E} Pa, E2 = ${soft} Pa, E3 = ${soft} Pa, G12 = ${shear} Pa, G13 = ${shear} Pa, G23 = ${shear} Pa, nu12 = 0.3, nu13 = 0.3, nu23 = 0.4 }`,
      `, axis1 = polar(1, ${d.between(0, 180)} deg)`,
    ],
  );
}

/** As `randomProblem` gives one. Its size runs from a tenth of a millimetre to a hundred kilometres. */
export function extremeProblem(seed: number): { family: string; source: string; results: string[] } {
  const d = new Dice(seed);
  const [family, statements] = Object.entries(FAMILIES)[seed % EXTREME_FAMILY_COUNT];
  const [kind, material, axes] = materialOf(d);
  const analysis = d.pick("plane_strain", "plane_strain", "plane_stress", "antiplane");
  const lines = [
    ...statements(d).map((line) => line.replace("MATERIAL", `material = solid${axes}`)),
    family === "sharp notch"
      ? `load on b.top, b.bottom { ${analysis === "antiplane" ? "syz" : "tension"} = 1 MPa }`
      : `load on b { ${d.state(analysis === "antiplane")} }`,
    "solve { tolerance = tolerance }",
  ];
  const head = `param tolerance = 1e-6\nparam L = ${d.scale(1e-4, 1e5)} m\nmaterial solid: ${material}`;
  return {
    family: `${family}, ${kind}`,
    source: `${head}\nproblem p: ${analysis} {\n${lines.join("\n")}\n}\n`,
    results: [],
  };
}
