// Solids of revolution beside Tables 3 to 5 of de Lacerda and Wrobel.

import type { RunResult } from "../../index.js";
import { table } from "../pages.js";
import { solved } from "./tools.js";

/** The paper's own values for 5, 10, 20, 40, 80 and 160 elements, and those that it quotes. */
const BARS = [
  {
    title: "Penny (Table 3)",
    from: "(0, 0)",
    paper: [0.714, 0.7, 0.693, 0.689, 0.687, 0.686],
    quoted: "0.685 (Leung and Su), 0.700 (Chen and Farris), 0.688 (Benthem and Koiter)",
  },
  {
    title: "Outer ring (Table 4)",
    from: "(1, 0) m",
    paper: [2.011, 1.984, 1.966, 1.955, 1.948, 1.944],
    quoted: "1.941 (Hellen), 1.901 (Leung and Su), 1.933 (Becker), 1.901 (Benthem and Koiter)",
  },
];

/** By extension in metres: the tip for 5, 10 and 20 elements on each initial arm. */
const CONE: readonly (readonly [number, ...string[]])[] = [
  [2, "5.266, 2.627", "5.260, 2.628", "5.258, 2.629"],
  [4, "6.116, 4.432", "6.118, 4.430", "6.120, 4.429"],
  [6, "7.332, 6.016", "7.340, 6.009", "7.345, 6.006"],
];

async function runOf(statements: string): Promise<RunResult> {
  const [result] = await solved(`material steel: isotropic { E = 200 GPa, nu = 0.3 }
    problem p: axisymmetric {\n${statements}\n}`);
  return result;
}

async function barRow({ title, from, paper, quoted }: (typeof BARS)[number]): Promise<string[]> {
  const ours: string[] = [];
  for (const extraction of ["opening", "closure"]) {
    const { tips } = await runOf(`body bar: rectangle { from = (0, -1.4) m, to = (1, 1.4) m, material = steel }
      crack c: line { from = ${from}, to = (0.5, 0) m }
      load on bar.top, bar.bottom { tension = 1 Pa }
      solve { extraction = ${extraction}, tolerance = 1e-6 }`);
    ours.push((tips["c.end"].KI / Math.sqrt(Math.PI / 2)).toFixed(6));
  }
  return [title, quoted, paper.map((K) => K.toFixed(3)).join(", "), ...ours];
}

async function coneRow([extension, ...paper]: (typeof CONE)[number]): Promise<string[]> {
  const { tips } = await runOf(`body block: rectangle { from = (0, -20) m, to = (40, 20) m, material = steel }
    crack c: polyline { points = [(4, 0) m + polar(1 m, -45 deg), (4, 0) m, (4, 0) m + polar(1 m, 45 deg)] }
    load on block.top, block.bottom, block.right { tension = 1 MPa }
    grow: static { max_extension = ${extension} m }`);
  const { x, y } = tips["c.end"];
  return [String(extension), ...paper, `${x.toFixed(3)}, ${y.toFixed(3)}`];
}

export async function axisymmetricSection(): Promise<string> {
  const [bars, cone]: string[][][] = [[], []];
  for (const bar of BARS) bars.push(await barRow(bar));
  for (const row of CONE) cone.push(await coneRow(row));
  return [
    "## Solids of revolution",
    `The examples are those of de Lacerda and Wrobel's dual boundary element method for axisymmetric cracks. The first is a
bar 2.8 radii long, with a crack that ends at half its radius. K_I is over σ√(πa), and [ours](axisymmetric.md) are at 1e-6.`,
    table(["Crack", "Quoted", "Paper, 5 to 160 elements", "Ours, by opening", "By closure"], bars),
    `The second is a ring with a V section, whose vertex is 4 m from the axis, in a block under equal axial and radial
tension. Both arms grow. Table 5 gives the radius and the height of a tip, in metres.`,
    table(["Extension", "Paper, 5 elements", "10 elements", "20 elements", "Ours"], cone),
    "### Why they differ",
    `- The paper's elements are linear, and it takes the greatest K over several lengths of closure. Its values are still
  falling at 160 elements, and have just passed ours.
- The sources that it quotes scatter by 2 %.
- The figure of the cone is lost from the copy that we read, so its shape is inferred from the text and the table. The
  paths agree to within 1 % of the extension.`,
  ].join("\n\n");
}
