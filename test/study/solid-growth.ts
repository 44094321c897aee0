// Seeded growth in three dimensions, against the axisymmetric or plane solver where one applies, and otherwise against a
// tighter solution.

import { solve } from "../support/solve.js";
import type { Outcome } from "./coverage.js";
import { Dice } from "./problems.js";

interface Growing {
  statements: string;
  /** The same problem in another analysis. */
  twin?: [analysis: string, statements: string];
}

const ellipse = (center: string, a: number, b = a, name = "c") =>
  `crack ${name}: ellipse { center = (${center}) mm, normal = (0, 0, 1), along = (1, 0, 0), radii = (${a}, ${b}) mm }`;
const SPACE = "body b: infinite { material = solid }";
const PULL = "load on b.back, b.front { tension = 100 MPa }";

const FAMILIES: Record<string, (d: Dice) => Growing> = {
  "ellipse in a gradient": (d) => ({
    statements: `${SPACE}\n${ellipse("0, 0, 0", 1, d.scale(0.25, 1))}
      load on c { pressure = 100 MPa * (1 + ${d.between(0, 0.15)} * x / 1 mm + ${d.between(0, 0.15)} * y / 1 mm) }
      grow: fatigue { max_extension = ${d.scale(0.3, 3)} mm }`,
  }),
  "penny in a bar"(d) {
    const a = d.between(2, 6);
    const grow = `grow: fatigue { ${d.pick("", `max_extension = ${d.between(1, 3)} mm`)} }`;
    return {
      statements: `body b: cylinder { from = (0, 0, -15) mm, to = (0, 0, 15) mm, radius = 10 mm, material = solid }
        ${ellipse("0, 0, 0", a)}\nload on b.start, b.end { tension = 100 MPa }\n${grow}`,
      twin: [
        "axisymmetric",
        `body b: rectangle { from = (0, -15) mm, to = (10, 15) mm, material = solid }
        crack c: line { from = (0, 0), to = (${a}, 0) mm }\nload on b.top, b.bottom { tension = 100 MPa }\n${grow}`,
      ],
    };
  },
  "ring round a cavity"(d) {
    const a = d.between(1.2, 2);
    const shared = `${SPACE}\nload on h, c { pressure = 100 MPa }\ngrow: fatigue { max_extension = ${d.scale(0.3, 5)} mm }`;
    return {
      statements: `${shared}\nhole h: ellipsoid { center = (0, 0, 0), radii = (1, 1, 1) mm }\n${ellipse("0, 0, 0", a)}`,
      twin: [
        "axisymmetric",
        `${shared}\nhole h: circle { center = (0, 0), radius = 1 mm }\ncrack c: line { from = (0, 0), to = (${a}, 0) mm }`,
      ],
    };
  },
  "edge crack between walls"(d) {
    const shared = `crack c: line { from = (0, 0), to = (${d.between(1.5, 3)}, 0) mm }
      load on b.top, b.bottom { tension = 100 MPa }\ngrow: fatigue { max_extension = ${d.between(1, 3)} mm }`;
    return {
      statements: `body b: box { from = (0, -10, 0) mm, to = (10, 10, ${d.between(4, 10)}) mm, material = solid }
        ${shared}\nfix on b.back, b.front { uz = 0 }`,
      twin: ["plane_strain", `body b: rectangle { from = (0, -10) mm, to = (10, 10) mm, material = solid }\n${shared}`],
    };
  },
  "two that meet": (d) => ({
    statements: `${SPACE}\n${ellipse("0, 0, 0", 1, d.scale(0.6, 1.5))}
      ${ellipse(`${d.between(3, 5)}, ${d.between(0, 1)}, 0`, d.scale(0.6, 1.4), undefined, "other")}
      load on b { szz = 100 MPa }\ngrow: fatigue {}`,
  }),
  "surface crack": (d) => ({
    statements: `body b: box { from = (-30, 0, -40) mm, to = (30, 10, 40) mm, material = solid }
      ${ellipse(`0, ${d.between(-0.8, 0.5)}, 0`, d.between(2.5, 6), d.between(2.5, 4))}\n${PULL}
      grow: fatigue { ${d.pick("", `max_extension = ${d.between(1, 3)} mm`)} }`,
  }),
  "corner crack": (d) => ({
    statements: `body b: box { from = (0, 0, -30) mm, to = (20, 10, 30) mm, material = solid }
      ${ellipse("0, 0, 0", d.between(1.5, 4), d.between(1.5, 4))}\n${PULL}
      grow: fatigue { ${d.pick("", `max_extension = ${d.between(1, 3)} mm`)} }`,
  }),
};

/** At the default tolerance. */
export async function solidGrowthCoverage(seed: number): Promise<Outcome[]> {
  const d = new Dice(seed);
  const [family, make] = Object.entries(FAMILIES)[seed % Object.keys(FAMILIES).length];
  const material = `material solid: isotropic { E = 200 GPa, nu = ${d.between(0.1, 0.4)}
    fatigue: paris { C = 1e-11 m, n = ${d.between(2, 4)}, per = 1 MPa*sqrt(m) } }`;
  const { statements, twin = ["solid", `${statements}\nsolve { tolerance = 2.9e-3 }`] } = make(d);
  const grown = ([analysis, text]: string[]) => solve(`${material}\nproblem p: ${analysis} {\n${text}\n}`);
  const [{ status, growth, diagnostics }, exact] = [await grown(["solid", statements]), (await grown(twin)).growth];
  if (!growth) throw new Error(`${seed}: ${diagnostics[0].message}\n${statements}`);
  const outcome = { seed, family, tolerance: 1e-2, status };
  const life = Math.abs(growth.cycles - exact.cycles) / growth.errors.cycles;
  const fronts = [growth, exact].map(({ history }) => history.at(-1).cracks?.c);
  const path = fronts[1]
    ? Math.abs(fronts[0].length - fronts[1].length) / 2
    : Math.abs(fronts[0].extension - exact.extension);
  return [
    { ...outcome, subject: "life", share: life },
    { ...outcome, subject: "path", share: path / growth.errors.position },
  ];
}
