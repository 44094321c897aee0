// Collocation beside Tables I to VII of Sáez, Gallego and Domínguez (1995).

import type { RunResult } from "../../index.js";
import { table } from "../pages.js";
import { solved } from "./tools.js";

/** One of the paper's tables: a K, the reference that it quotes, and its own value from the node nearest to the tip. */
interface Quantity {
  readonly name: string;
  readonly tip: string;
  readonly mode: "KI" | "KII";
  readonly quoted: readonly number[];
  readonly paper: readonly number[];
}

interface Example {
  readonly title: string;
  readonly ratio: string;
  readonly ratios: readonly number[];
  readonly elements: number;
  /** The body and the crack, in a plate whose w is 1 m. */
  readonly geometry: (ratio: number) => string;
  /** K is given over the tension times sqrt(pi length). */
  readonly length: (ratio: number) => number;
  readonly quantities: readonly Quantity[];
}

const TALL_PLATE = "body plate: rectangle { from = (-1, -2) m, to = (1, 2) m, material = steel }";
const RATIOS = [0.2, 0.3, 0.4, 0.5, 0.6];

const EXAMPLES: readonly Example[] = [
  {
    title: "An edge crack in a square plate (Table I), over σ√(πa)",
    ratio: "a/w",
    ratios: RATIOS,
    elements: 4,
    geometry: (a) => `body plate: rectangle { from = (0, -0.5) m, to = (1, 0.5) m, material = steel }
      crack c: line { from = (0, 0), to = (${a}, 0) m }`,
    length: (a) => a,
    quantities: [
      {
        name: "K_I",
        tip: "c.end",
        mode: "KI",
        quoted: [1.488, 1.848, 2.324, 3.01, 4.152],
        paper: [1.496, 1.859, 2.34, 3.034, 4.193],
      },
    ],
  },
  {
    title: "A centre crack at 45° (Tables II and III), over σ√(πa)",
    ratio: "a/w",
    ratios: RATIOS,
    elements: 6,
    geometry: (a) => `${TALL_PLATE}
      crack c: line { from = -polar(${a} m, 45 deg), to = polar(${a} m, 45 deg) }`,
    length: (a) => a,
    quantities: [
      {
        name: "K_I",
        tip: "c.end",
        mode: "KI",
        quoted: [0.518, 0.541, 0.572, 0.612, 0.661],
        paper: [0.519, 0.543, 0.575, 0.617, 0.67],
      },
      {
        name: "K_II",
        tip: "c.end",
        mode: "KII",
        quoted: [0.507, 0.516, 0.529, 0.546, 0.567],
        paper: [0.507, 0.515, 0.527, 0.543, 0.564],
      },
    ],
  },
  {
    title: "A kinked crack (Tables IV to VII), over σ√(πc), where 2c is its width across the load",
    ratio: "b/a",
    ratios: [0.2, 0.4, 0.6],
    elements: 9,
    geometry: (b) => `${TALL_PLATE}
      crack c: polyline { points = [(-0.1, 0) m, (0, 0), polar(${b} * 0.1 m, 45 deg)] }`,
    length: (b) => (0.1 * (1 + b * Math.SQRT1_2)) / 2,
    quantities: [
      { name: "K_I at A", tip: "c.start", mode: "KI", quoted: [0.995, 0.99, 0.986], paper: [0.995, 0.99, 0.987] },
      { name: "K_II at A", tip: "c.start", mode: "KII", quoted: [0.028, 0.033, 0.03], paper: [0.027, 0.033, 0.03] },
      { name: "K_I at B", tip: "c.end", mode: "KI", quoted: [0.598, 0.574, 0.568], paper: [0.599, 0.574, 0.568] },
      { name: "K_II at B", tip: "c.end", mode: "KII", quoted: [0.557, 0.607, 0.627], paper: [0.561, 0.609, 0.63] },
    ],
  },
];

const percent = (share: number): string => `${(100 * share).toFixed(2)} %`;

async function runOf(geometry: string, settings: string): Promise<RunResult> {
  const [result] = await solved(`material steel: isotropic { E = 200 GPa, nu = 0.3 }
    problem p: plane_strain {
      ${geometry}
      load on plate.top, plate.bottom { tension = 1 Pa }
      solve { ${settings} }
    }`);
  return result;
}

async function partOf({ title, ratio, ratios, elements, geometry, length, quantities }: Example): Promise<string> {
  const ways = [`method = collocation, order = 2, elements = ${elements}`, "method = collocation", "tolerance = 1e-8"];
  const runs: RunResult[][] = [];
  for (const each of ratios) {
    const own: RunResult[] = [];
    for (const way of ways) own.push(await runOf(geometry(each), way));
    runs.push(own);
  }
  const rows = quantities.flatMap(({ name, tip, mode, quoted, paper }) =>
    ratios.map((each, k) => {
      const unit = Math.sqrt(Math.PI * length(each));
      const [coarse, refined, exact] = runs[k].map(({ tips }) => Math.abs(tips[tip][mode]) / unit);
      const size = Math.hypot(runs[k][2].tips[tip].KI, runs[k][2].tips[tip].KII) / unit;
      return {
        cells: [name, String(each), ...[quoted[k], paper[k]].map((K) => K.toFixed(3)), coarse.toFixed(4)].concat(
          [refined, exact].map((K) => K.toFixed(6)),
        ),
        misses: [quoted[k], paper[k], coarse, refined].map((K) => Math.abs(K - exact) / size),
      };
    }),
  );
  const [quoted, paper, coarse, refined] = [0, 1, 2, 3].map((j) => Math.max(...rows.map(({ misses }) => misses[j])));
  return [
    `### ${title}`,
    table(
      ["K", ratio, "Quoted", "Paper", `${elements} elements`, "Refined", "Galerkin"],
      rows.map(({ cells }) => cells),
    ),
    `The furthest from Galerkin, as a share of the tip's K: quoted ${percent(quoted)}, paper ${percent(paper)}, ` +
      `${elements} elements ${percent(coarse)}, refined ${refined.toExponential(0)}.`,
  ].join("\n\n");
}

export async function collocationSection(): Promise<string> {
  const parts: string[] = [];
  for (const example of EXAMPLES) parts.push(await partOf(example));
  return [
    "## Collocation",
    `The examples are those of Sáez, Gallego and Domínguez, "Hypersingular quarter-point boundary elements for crack
problems" (1995). "Quoted" is the reference that they compare with, and "Paper" their own value from the node nearest to
the tip. Then come [collocation](collocation.md) with as many quadratic elements, collocation at its default tolerance,
and the Galerkin method at 1e-8. K_II is given without its sign.`,
    ...parts,
    "### Why they differ",
    `- The paper's values and our quadratic ones both carry the error of a coarse mesh, and not the same error. The first two
  examples have the paper's elements, but our boundary elements are discontinuous, and theirs continuous.
- On the kinked crack we share the nine elements out by length and grade them towards the tips, which leaves the kink
  coarse. The paper has five even ones on the long part and four on the short.
- The quoted values of the kinked crack fit an infinite plate, and so lie a little below those of this one.
- The paper describes its edge-cracked plate by h = w. Its values are those of a plate whose whole height is w.`,
  ].join("\n\n");
}
