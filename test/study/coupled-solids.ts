// Seeded through cracks between smooth walls, in every kind of material and under every kind of load. The plane solver
// gives their K and their fields.

import { solve } from "../support/solve.js";
import type { Outcome } from "./coverage.js";
import { Dice } from "./problems.js";

const ELASTIC = "c11 = 226 GPa, c12 = 125 GPa, c13 = 124 GPa, c33 = 216 GPa, c44 = 44 GPa";
const ELECTRIC = "e31 = -2.2 C/m^2, e33 = 9.3 C/m^2, e15 = 5.8 C/m^2, kappa11 = 5.6 nF/m, kappa33 = 6.3 nF/m";
const MAGNETIC = "h31 = 290 N/(A*m), h33 = 350 N/(A*m), h15 = 275 N/(A*m), mu11 = 297e-6 N/A^2, mu33 = 83e-6 N/A^2";
const THERMAL = "conductivity = (9, 9, 5) W/(m*K), expansion = (1e-5, 1e-5, 0.6e-5) K^-1";
const PULL = "load on b.top, b.bottom { tension = 1 MPa }";

interface Walled {
  material: string;
  faces?: string;
  loads: string;
  fields: string[];
}

const FAMILIES: Record<string, (d: Dice) => Walled> = {
  orthotropic: (d) => ({
    material: `orthotropic { E1 = ${d.scale(15, 140)} GPa, E2 = 10 GPa, E3 = 10 GPa, G12 = 5 GPa, G13 = 5 GPa, G23 = 3.5 GPa
      nu12 = 0.3, nu13 = 0.3, nu23 = 0.4 }`,
    loads: PULL,
    fields: ["syy"],
  }),
  electrodes: (d) => ({
    material: `transversely_isotropic { ${ELASTIC}, ${ELECTRIC} }`,
    faces: `electric = ${d.pick("permeable", "impermeable")}`,
    loads: `${PULL}\nfix on b.bottom { potential = 0 }\nfix on b.top { potential = ${d.between(-60, 60)} kV }`,
    fields: ["Dy", "potential"],
  }),
  heat: (d) => ({
    material: `isotropic { E = 70 GPa, nu = ${d.between(0.1, 0.4)}, conductivity = 150 W/(m*K), expansion = 2e-5 K^-1 }`,
    faces: `thermal = ${d.pick("insulated", "insulated", "conducting")}`,
    loads: `fix on b.top { temperature = 10 K }\nload on b.left { heat_flux = ${d.between(300, 900)} W/m^2 }
      fix on b.top, b.bottom { uy = 0 }`,
    fields: ["temperature", "sxx"],
  }),
  "five fields": (d) => ({
    material: `transversely_isotropic { ${ELASTIC}, ${ELECTRIC}, ${MAGNETIC} }`,
    faces: `magnetic = ${d.pick("permeable", "impermeable")}`,
    loads: "load on b.top, b.bottom { syy = 1 MPa, Dy = 2e-4 C/m^2, By = 20 mT }",
    fields: ["By", "magnetic_potential"],
  }),
  pyroelectric: (d) => ({
    material: `transversely_isotropic { ${ELASTIC}, ${ELECTRIC}, ${THERMAL}, pyroelectric = (0, 0, 2e-4) C/(m^2*K) }`,
    loads: `fix on b.top { temperature = 10 K, uy = 0 }\nload on b.left { heat_flux = ${d.between(20, 60)} W/m^2 }
      fix on b.bottom { potential = 0, uy = 0 }`,
    fields: ["temperature", "Dy"],
  }),
};

/** At the default tolerance. `settings` go into the solve block. */
export async function coupledSolidCoverage(seed: number, settings = ""): Promise<Outcome[]> {
  const d = new Dice(seed);
  const [family, make] = Object.entries(FAMILIES)[seed % Object.keys(FAMILIES).length];
  const { material, faces = "", loads, fields } = make(d);
  const axis = material.startsWith("iso") ? "" : `axis${family === "orthotropic" ? 1 : 3} = (${d.between(-1, 1)}, 1)`;
  const tip = `(${d.between(0.35, 0.5)}, ${d.between(-0.1, 0.1)}) m`;
  // Without an electrode, the two solvers take the mean of a potential over different surfaces.
  const sourceOf = (analysis: string, shape: string, z: string, walls: string) => {
    const at = (y: number, name: string) => `field((0.7, ${y}${z}) m).${name}`;
    const reports = [
      ...fields.map((name) => `report ${name} = ${at(0.3, name)} - ${at(-0.6, name)}`),
      `report T = ${z ? "front(c, (0.4, 0, 0.3) m)" : "c.end"}.T`,
    ];
    return `material solid: ${material}\nproblem p: ${analysis} {\nbody b: ${shape}, material = solid\n${axis} }
      crack c: line { from = (0, 0), to = ${tip}\n${faces} }\n${loads}\n${walls}\n${reports.join("\n")}\n}`;
  };
  const box = `box { from = (0, -1, 0) m, to = (1, 1, ${d.between(0.6, 1)}) m`;
  const own = await solve(sourceOf("solid", box, ", 0.25", `fix on b.back, b.front { uz = 0 }\nsolve { ${settings} }`));
  const plane = await solve(sourceOf("plane_strain", "rectangle { from = (0, -1) m, to = (1, 1) m", "", ""));
  if (!own.fronts) throw new Error(`${seed}: ${own.diagnostics[0].message}`);
  const K = own.fronts.c[0].points.flatMap((point) =>
    ["KI", "KII", "KIII", "KD", "KB", "G", "angle"]
      .filter((name) => name in point)
      .map((name) => Math.abs(point[name] - plane.tips["c.end"][name]) / (point.errors[name] ?? point.errors.K) || 0),
  );
  const misses = [...fields, "T"].map(
    (name) => Math.abs(Number(own.reports[name]) - Number(plane.reports[name])) / own.reportErrors[name],
  );
  const outcome = { seed, family, tolerance: 1e-2, status: own.status };
  return [
    { ...outcome, subject: "K", share: Math.max(...K) },
    { ...outcome, subject: "fields", share: Math.max(...misses) },
  ];
}
