// Seeded three-dimensional problems whose K is known from elsewhere: a closed form, or the axisymmetric or plane solver.

import { compile, run } from "../../index.js";
import { solve } from "../support/solve.js";
import type { Outcome } from "./coverage.js";
import { Dice } from "./problems.js";

type Place = number[];
interface Twin {
  statements: string;
  /** K_I and the sizes of K_II and K_III at a point of the front. */
  exact(point): number[];
}

const place = (parts: Place) => `(${parts.join(", ")}) m`;
const direction = (parts: Place) => `(${parts.join(", ")})`;
const times = (parts: Place, factor: number) => parts.map((x) => x * factor);
const dot = (a: Place, b: Place) => a.reduce((sum, x, k) => sum + x * b[k], 0);

/** Three unit vectors at right angles. */
function frameOf(d: Dice): Place[] {
  const [a, b] = [d.between(0, 6.28), d.between(0, 3.14)];
  return [
    [-Math.sin(a), Math.cos(a), 0],
    [-Math.cos(a) * Math.cos(b), -Math.sin(a) * Math.cos(b), Math.sin(b)],
    [Math.cos(a) * Math.sin(b), Math.sin(a) * Math.sin(b), Math.cos(b)],
  ];
}

async function tipOf(material: string, analysis: string, statements: string): Promise<Twin["exact"]> {
  const { tips } = await solve(`${material}\nproblem p: ${analysis} {\n${statements}\n}`);
  const { KI, KII, KIII } = tips["c.end"];
  return () => [KI, Math.abs(KII), Math.abs(KIII)];
}

const disc = (center: Place, normal: Place, radius: number) =>
  `crack c: ellipse { center = ${place(center)}, normal = ${direction(normal)}, radii = (${radius}, ${radius}) m }`;

const FAMILIES: Record<string, (d: Dice, material: string) => Promise<Twin>> = {
  // Irwin's ellipse.
  async ellipse(d) {
    const [[along, across, normal], b] = [frameOf(d), d.scale(0.15, 1)];
    const angles = Array.from({ length: 400 }, (_, k) => (Math.PI * (k + 0.5)) / 400);
    const E = angles.reduce((sum, t) => sum + Math.hypot(Math.sin(t), b * Math.cos(t)), 0) * (Math.PI / 800);
    return {
      statements: `body b: infinite { material = solid }\nload on c { pressure = 1 MPa }
        crack c: ellipse { center = (0, 0, 0), normal = ${direction(normal)}, along = ${direction(along)}, radii = (1, ${b}) m }`,
      exact: ({ x, y, z }) => [
        (1e6 * Math.sqrt(Math.PI * b * Math.hypot(dot([x, y, z], across) / b, b * dot([x, y, z], along)))) / E,
        0,
        0,
      ],
    };
  },
  async "penny in a bar"(d, material) {
    const [[, , axis], a, h, level] = [frameOf(d), d.between(0.1, 0.85), d.between(0.5, 2), d.between(-0.4, 0.4)];
    const pull = d.pick("tension = 1 MPa", `force = ${direction(times(axis, Math.PI))} MN`);
    return {
      statements: `body b: cylinder { from = ${place(times(axis, -h))}, to = ${place(times(axis, h))}, radius = 1 m, material = solid }
        ${disc(times(axis, level * h), axis, a)}\nload on b.end { ${pull} }\nfix on b.start { un = 0 }`,
      exact: await tipOf(
        material,
        "axisymmetric",
        `body b: rectangle { from = (0, ${-h}) m, to = (1, ${h}) m, material = solid }
        crack c: line { from = (0, ${level * h}) m, to = (${a}, ${level * h}) m }
        load on b.top { tension = 1 MPa }\nfix on b.bottom { uy = 0 }`,
      ),
    };
  },
  async "ring round a cavity"(d, material) {
    const [[, , axis], level, a] = [frameOf(d), d.between(-0.5, 0.5), d.between(1.2, 2.5)];
    const load = `load on h${d.pick("", ", c")} { pressure = 1 MPa }`;
    return {
      statements: `body b: infinite { material = solid }\nhole h: ellipsoid { center = (0, 0, 0), radii = (1, 1, 1) m }
        ${disc(times(axis, level), axis, a)}\n${load}`,
      exact: await tipOf(
        material,
        "axisymmetric",
        `body b: infinite { material = solid }\nhole h: circle { center = (0, 0), radius = 1 m }
        crack c: line { from = (0, ${level}) m, to = (${a}, ${level}) m }\n${load}`,
      ),
    };
  },
  async "forces on a ball"(d, material) {
    const [[, , axis], a, depth] = [frameOf(d), d.between(0.2, 0.7), d.pick(1, d.between(0.3, 0.8))];
    const forces = (at: (sign: number) => string, along: (sign: number) => string) =>
      [1, -1].map((sign) => `load at ${at(sign)} { force = ${along(sign)} MN }`).join("\n");
    return {
      statements: `body b: ellipsoid { center = (0, 0, 0), radii = (1, 1, 1) m, material = solid }\n${disc([0, 0, 0], axis, a)}
        ${forces(
          (sign) => place(times(axis, sign * depth)),
          (sign) => direction(times(axis, sign)),
        )}`,
      exact: await tipOf(
        material,
        "axisymmetric",
        `body b: circle { center = (0, 0), radius = 1 m, material = solid }
        crack c: line { from = (0, 0), to = (${a}, 0) m }\nsolve { tolerance = 1e-4 }
        ${forces(
          (sign) => place([0, sign * depth]),
          (sign) => direction([0, sign]),
        )}`,
      ),
    };
  },
  async "edge crack between walls"(d, material) {
    const [tip, bulge] = [place([d.between(0.2, 0.6), d.between(-0.2, 0.2)]), place([0.1, d.between(0.01, 0.05)])];
    const crack = d.pick(
      `line { from = (0, 0), to = ${tip} }`,
      `arc { from = (0, 0), through = ${bulge}, to = ${tip} }`,
      `polyline { points = [(0, 0), ${bulge}, ${tip}] }`,
    );
    const shared = `crack c: ${crack}\nload on b.top, b.bottom { tension = 1 MPa }`;
    return {
      statements: `body b: box { from = (0, -1, 0) m, to = (1, 1, ${d.between(0.3, 1)}) m, material = solid }\n${shared}\nfix on b.back, b.front { uz = 0 }`,
      exact: await tipOf(
        material,
        "plane_strain",
        `body b: rectangle { from = (0, -1) m, to = (1, 1) m, material = solid }\n${shared}`,
      ),
    };
  },
};

export const SOLID_FAMILY_COUNT = Object.keys(FAMILIES).length;

/** At the default tolerance. `settings` go into the solve block. */
export async function solidCoverage(seed: number, settings = "method = galerkin"): Promise<Outcome[]> {
  const d = new Dice(seed);
  const [family, make] = Object.entries(FAMILIES)[seed % SOLID_FAMILY_COUNT];
  const material = `material solid: isotropic { E = ${d.scale(1, 400)} GPa, nu = ${d.between(0, 0.45)} }`;
  const { statements, exact } = await make(d, material);
  const { plan, diagnostics } = compile(`${material}\nproblem p: solid {\n${statements}\nsolve { ${settings} }\n}`);
  if (!plan) throw new Error(`${seed}: ${diagnostics[0].message}\n${statements}`);
  const [{ status, fronts }] = (await run(plan)).runs;
  const shares = (fronts?.c ?? [])
    .flatMap(({ points }) => points)
    .map((point) => {
      const [KI, KII, KIII] = exact(point);
      return Math.hypot(point.KI - KI, Math.abs(point.KII) - KII, Math.abs(point.KIII) - KIII) / point.errors.K;
    });
  return [{ seed, family, subject: "K", tolerance: plan.runs[0].solve.tolerance, status, share: Math.max(...shares) }];
}
