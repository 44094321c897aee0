// Extended finite elements beside Tables II to V of Rojas-Díaz, Sukumar, Sáez and García-Sánchez.

import { table } from "../pages.js";
import { solved } from "./tools.js";

interface Example {
  readonly title: string;
  readonly cracks: string;
  /** The length in sqrt(pi a), in metres. */
  readonly a: number;
  /** For each K: the paper's reference, then its topological and geometrical values over that, at 75 across. */
  readonly paper: Readonly<Partial<Record<Factor, readonly [number, number, number]>>>;
}

const LOADS = { KI: 1, KII: 1, KD: 1e-10, KB: 1e-9 };
type Factor = keyof typeof LOADS;

const slant = (degrees: number, paper: Example["paper"]): Example => ({
  title: `Centre, ${degrees}°`,
  cracks: `crack c: line { from = -polar(0.2 m, ${degrees} deg), to = polar(0.2 m, ${degrees} deg) }`,
  a: 0.2,
  paper,
});

const EXAMPLES: readonly Example[] = [
  slant(0, { KI: [1.0241, 0.9916, 1.002], KD: [1.0226, 0.9952, 1.0047], KB: [1.0395, 0.9846, 0.9941] }),
  slant(15, {
    KI: [0.9562, 0.9951, 1.0008],
    KII: [0.2506, 0.9876, 0.9994],
    KD: [0.9869, 1.0186, 1.0162],
    KB: [1.0103, 0.9723, 0.9881],
  }),
  slant(30, {
    KI: [0.772, 1.0116, 1.005],
    KII: [0.4361, 0.9998, 1.0006],
    KD: [0.8845, 1.0137, 1.0087],
    KB: [0.9206, 0.9987, 1.0013],
  }),
  {
    title: "Double edge",
    cracks: `crack c: line { from = (-1, 0) m, to = (-0.75, 0) m }
      crack other: line { from = (1, 0) m, to = (0.75, 0) m }`,
    a: 0.25,
    paper: { KI: [1.1197, 0.9845, 0.9904], KD: [1.1062, 0.9848, 0.9934], KB: [1.3636, 0.984, 1.001] },
  },
];

const COLUMNS = ["Paper's BEM", "Paper, topological", "Paper, geometrical", "Topological", "Geometrical", "Refined"];

/** The values of each K, in the order of the columns and then by Galerkin's method. */
async function rowsOf({ title, cracks, a, paper }: Example): Promise<{ names: string[]; values: number[] }[]> {
  const ways = [
    "method = xfem, elements = 75, enrichment = topological",
    `method = xfem, elements = 75, enrichment = geometrical, enrichment_radius = 0.35 * ${a} m`,
    "method = xfem",
    "tolerance = 1e-8",
  ];
  const problems = ways.map(
    (way, k) => `problem p${k}: plane_strain {
      body plate: rectangle { from = (-1, -2) m, to = (1, 2) m, material = batio3_cofe2o4, axis3 = (0, 1) }
      ${cracks}
      load on plate { syy = 1 Pa, Dy = ${LOADS.KD} C/m^2, By = ${LOADS.KB} T }
      solve { ${way} }
    }`,
  );
  const runs = await solved(`import "std/materials"\n${problems.join("\n")}`);
  return Object.entries(paper).map(([key, [reference, ...ratios]]) => {
    const factor = key as Factor;
    const ours = runs.map(({ tips }) => (tips["c.end"][factor] ?? NaN) / (LOADS[factor] * Math.sqrt(Math.PI * a)));
    return {
      names: [title, key.replace("K", "K_")],
      values: [reference, ...ratios.map((ratio) => ratio * reference), ...ours],
    };
  });
}

export async function xfemSection(): Promise<string> {
  const rows: Awaited<ReturnType<typeof rowsOf>> = [];
  for (const example of EXAMPLES) rows.push(...(await rowsOf(example)));
  const furthest = COLUMNS.map((_, j) =>
    Math.max(...rows.map(({ values }) => Math.abs(values[j] / values[COLUMNS.length] - 1))),
  );
  return [
    "## Extended finite elements",
    `The examples are those of Rojas-Díaz, Sukumar, Sáez and García-Sánchez, "Fracture in magnetoelectroelastic materials
using the extended finite element method", Tables II to V. Each K is over its load times √(πa). The paper gives its
finite element values as ratios to its boundary element ones, and they are multiplied out here. Its values and our
next two have 75 linear elements across the plate, and a radius of 0.35 a where the enrichment is geometrical. "Refined"
is [\`xfem\`](xfem.md) at its default tolerance, and Galerkin is at 1e-8.`,
    table(
      ["Crack", "K", ...COLUMNS, "Galerkin"],
      [
        ...rows.map(({ names, values }) => [...names, ...values.map((value, j) => value.toFixed(j < 5 ? 4 : 6))]),
        ["Furthest from Galerkin", "", ...furthest.map((share) => `${(100 * share).toPrecision(2)} %`), ""],
      ],
    ),
    "### Why they differ",
    `- The paper's boundary element values are not converged. They are furthest off in K_B of the slanted cracks, and by about
  1 % for the double edge crack, where its own finite elements lie nearer to ours.
- Linear elements leave an error of their own. The paper's are squares, and ours triangles of the same width.`,
  ].join("\n\n");
}
