// The Green's function beside Tables 1 to 6 of Athanasius, Ang and Sridhar (2009).

import { table } from "../pages.js";
import { boundaryOf, PZT4 } from "./griffith-field.js";
import { solved } from "./tools.js";

/** A value from the paper's 160 elements, and its exact one. */
type Printed = readonly [string, string];

interface Example {
  readonly title: string;
  readonly faces: string;
  readonly boundary: string;
  /** At each of the points: ux, uy and the potential. */
  readonly fields: readonly (readonly Printed[])[];
  readonly factors: readonly { name: string; formula: string; paper: string }[];
}

const POINTS = ["1.1, 0", "0.5, 0.8", "0.1, 0.7", "1.9, 0.1", "0.9, 0.2", "1.05, 1.05"];
const FIELDS = [
  ["ux", "pm", "1e-12 m"],
  ["uy", "pm", "1e-12 m"],
  ["potential", "mV", "1e-3 V"],
];

const printed = (...rows: string[]): Printed[][] =>
  rows.map((row) => row.split(", ").map((pair): Printed => [pair.split(" ")[0], pair.split(" ")[1]]));

const EXAMPLES: readonly Example[] = [
  {
    title: "An impermeable crack under tension and flux (Tables 1 to 3)",
    faces: "impermeable",
    boundary: boundaryOf([0, 1, 1], 0),
    fields: printed(
      "2.6165 2.6297, 0.0000 0.0000, 0.0000 0.0000",
      "4.9304 4.9312, 15.840 15.807, 2.7870 2.8228",
      "1.0311 1.0312, 17.815 17.780, 6.4938 6.5263",
      "9.3035 9.3331, 0.74540 0.74065, -1.1523 -1.1403",
      "5.8412 5.8655, 8.7584 8.7773, 3.2672 3.3500",
      "8.4864 8.4887, 12.746 12.716, -5.0658 -5.0197",
    ),
    factors: [
      { name: "K_I", formula: "c.end.KI / 1 Pa", paper: "1.00102" },
      { name: "K_D", formula: "c.end.KD / 1e-10 C/m^2", paper: "1.00627" },
    ],
  },
  {
    title: "A permeable crack under shear (Tables 4 to 6)",
    faces: "permeable",
    boundary: boundaryOf([1, 0, 0], 1),
    fields: printed(
      "0.0000 0.0000, -11.068 -11.111, 27.330 27.425",
      "32.883 32.893, -8.0920 -8.1062, 28.399 28.435",
      "29.680 29.691, -7.5899 -7.5928, 20.659 20.666",
      "4.3235 4.3217, -19.796 -19.899, 49.076 49.262",
      "13.712 13.688, -7.2682 -7.2885, 28.906 29.028",
      "41.739 41.746, -11.623 -11.653, 38.776 38.845",
    ),
    factors: [{ name: "K_II", formula: "c.end.KII / 1 Pa", paper: "0.99962" }],
  },
];

async function partOf({ title, faces, boundary, fields, factors }: Example): Promise<string> {
  const formulas = [
    ...POINTS.flatMap((point) => FIELDS.map(([name, , unit]) => `field((${point}) m).${name} / ${unit}`)),
    ...factors.map(({ formula }) => `${formula} / sqrt(pi * 1 m)`),
  ];
  const [{ reports }] = await solved(`${PZT4}
    problem p: plane_strain {
      body plate: rectangle { from = (-2, -2) m, to = (2, 2) m, material = pzt4, axis3 = (0, 1) }
      crack c: line { from = (-1, 0) m, to = (1, 0) m, electric = ${faces} }
      ${boundary}
      solve { method = green }
      ${formulas.map((formula, k) => `report r${k} = ${formula}`).join("\n")}
    }`);
  const values = Object.values(reports).map(Number);
  const ours = (k: number, digits: number): string => (Number(values[k].toFixed(digits)) + 0).toFixed(digits);
  return [
    `### ${title}`,
    table(
      ["Point, m", ...FIELDS.flatMap(([name, unit]) => [`${name}, ${unit}: paper`, "exact", "ours"])],
      POINTS.map((point, k) => [`(${point})`, ...fields[k].flatMap((pair, j) => [...pair, ours(3 * k + j, 5)])]),
    ),
    table(
      ["Over its exact value", "Paper", "Ours"],
      factors.map(({ name, paper }, k) => [name, paper, ours(3 * POINTS.length + k, 8)]),
    ),
  ].join("\n\n");
}

export async function greenSection(): Promise<string> {
  const parts: string[] = [];
  for (const example of EXAMPLES) parts.push(await partOf(example));
  return [
    "## The Green's function",
    `The examples are those of Athanasius, Ang and Sridhar, "Numerical Green's functions for some electroelastic crack
problems" (2009). A square of PZT-4, 4 m wide, has a crack of 2 m. The exact field of the infinite solid gives the
displacement and potential on its top and bottom, and the loads on its sides. "Paper" is their finer mesh, of 160
elements, and "exact" is as they print it. Ours is [\`green\`](green.md) at its default tolerance.`,
    ...parts,
    "### Why they differ",
    `The paper's boundary elements are constant, so its error falls only as their length. Ours rise in order until the
tolerance is met. Where ours differ from the exact values in the last printed digit, the paper has cut that digit off
unrounded.`,
  ].join("\n\n");
}
