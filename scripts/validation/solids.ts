// Three-dimensional cracks beside the tables of Cisilino and Ortiz, and beside Newman and Raju's corner cracks.

import { table } from "../pages.js";
import { cornerCracks } from "./corner-cracks.js";
import { solved } from "./tools.js";

interface Panel {
  readonly crack: string;
  /** Of the front that is read, in half-lengths of the crack. */
  readonly tip: string;
  /** z / t. The paper's last station is on the surface. */
  readonly stations: readonly number[];
  readonly modes: readonly Mode[];
}

/** The paper's averages over its domains, for each of its two weights. */
interface Mode {
  readonly name: "KI" | "KII";
  readonly tables: string;
  readonly quadratic: readonly number[];
  readonly optimised: readonly number[];
  readonly quoted?: readonly number[];
}

const FINER = [0, 0.0521, 0.1042, 0.1563, 0.2083, 0.2604, 0.3125, 0.3594, 0.4063, 0.4297, 0.4531, 0.4766, 0.5];
const numbers = (text: string): number[] => text.split(" ").map(Number);

const PANELS: Readonly<Record<string, Panel>> = {
  "A centre crack": {
    crack: "line { from = (-1, 0) m, to = (1, 0) m }",
    tip: "1, 0",
    stations: [0, 0.0625, 0.125, 0.1875, 0.25, 0.3125, 0.375, 0.4063, 0.4375, 0.4531, 0.4688, 0.4844, 0.5],
    modes: [
      {
        name: "KI",
        tables: "1 and 2",
        quadratic: numbers(
          "1.2067 1.2048 1.2104 1.2144 1.2276 1.2418 1.2471 1.2487 1.2573 1.2615 1.2463 1.2186 0.6774",
        ),
        optimised: numbers(
          "1.2084 1.2061 1.2064 1.2120 1.2226 1.2383 1.2497 1.2204 1.2443 1.2296 1.2101 1.1768 1.0693",
        ),
        quoted: numbers("1.197 1.201 1.206 1.211 1.214 1.223 1.232 1.237 1.244 1.245 1.235 1.198 1.102"),
      },
    ],
  },
  "A crack at 30 degrees": {
    crack: "line { from = -polar(1 m, 30 deg), to = polar(1 m, 30 deg) }",
    tip: "0.87, 0.5",
    stations: FINER,
    modes: [
      {
        name: "KI",
        tables: "3 and 4",
        quadratic: numbers(
          "0.9350 0.9361 0.9389 0.9407 0.9451 0.9499 0.9523 0.9545 0.9552 0.9519 0.9414 0.9222 0.6420",
        ),
        optimised: numbers(
          "0.9356 0.9373 0.9359 0.9406 0.9407 0.9494 0.9509 0.9565 0.9582 0.9225 0.9238 0.8962 0.8252",
        ),
      },
      {
        name: "KII",
        tables: "5 and 6",
        quadratic: numbers(
          "0.4756 0.4749 0.4739 0.4727 0.4713 0.4702 0.4660 0.4618 0.4600 0.4563 0.4657 0.4893 0.6439",
        ),
        optimised: numbers(
          "0.4768 0.4808 0.4707 0.4796 0.4676 0.4770 0.4617 0.4737 0.4636 0.4923 0.4417 0.5213 0.5739",
        ),
      },
    ],
  },
  "A quarter of a circle": {
    crack: "arc { from = (-1, 0) m, through = (0, sqrt(2) - 1) * 1 m, to = (1, 0) m }",
    tip: "1, 0",
    stations: FINER,
    modes: [
      {
        name: "KI",
        tables: "7 and 8",
        quadratic: numbers(
          "0.6730 0.6739 0.6760 0.6775 0.6805 0.6837 0.6843 0.6844 0.6823 0.6756 0.6627 0.6436 0.4096",
        ),
        optimised: numbers(
          "0.6723 0.6777 0.6710 0.6789 0.6743 0.6846 0.6755 0.6877 0.6839 0.6389 0.6462 0.6090 0.5686",
        ),
      },
      {
        name: "KII",
        tables: "9 and 10",
        quadratic: numbers(
          "0.7464 0.7464 0.7468 0.7467 0.7478 0.7495 0.7480 0.7470 0.7481 0.7482 0.7647 0.8001 1.0934",
        ),
        optimised: numbers(
          "0.7423 0.7685 0.7433 0.7684 0.7447 0.7717 0.7456 0.7827 0.7652 0.8034 0.7435 0.8500 0.9499",
        ),
      },
    ],
  },
};

/** Of the thickness: nearer to a surface than this, no K is given. */
const MARGIN = 0.025;

async function panelTables(title: string, { crack, tip, stations, modes }: Panel): Promise<string[]> {
  const inner = stations.filter((z) => z <= 0.5 - MARGIN);
  const reports = modes.flatMap(({ name }) =>
    inner.map((z, k) => `report ${name}${k} = abs(front(c, (${tip}, ${3 * z}) m).${name}) / (1 Pa * sqrt(pi * 1 m))`),
  );
  const problems = ["opening", "interaction"].map(
    (extraction) => `problem by_${extraction}: solid {
      body panel: box { from = (-2, -4, -1.5) m, to = (2, 4, 1.5) m, material = m }
      crack c: ${crack}
      load on panel.top, panel.bottom { tension = 1 Pa }
      solve { extraction = ${extraction} }\n${reports.join("\n")}\n}`,
  );
  const runs = await solved(["material m: isotropic { E = 1 GPa, nu = 0.33 }", ...problems].join("\n"));
  return modes.flatMap(({ name, tables, quadratic, optimised, quoted }) => {
    const rows = stations.map((z, k) => [
      z.toFixed(4),
      ...(quoted ? [quoted[k].toFixed(3)] : []),
      ...[quadratic, optimised].map((column) => column[k].toFixed(4)),
      ...runs.map(({ reports: own }) => (k < inner.length ? Number(own[`${name}${k}`]).toFixed(3) : "")),
    ]);
    const head = ["z / t", ...(quoted ? ["Raju and Newman"] : []), "Paper, bi-quadratic", "Optimised"];
    return [`### ${title}: ${name} (Tables ${tables})`, table([...head, "Ours, by opening", "By interaction"], rows)];
  });
}

export async function solidsSection(): Promise<string> {
  const tables: string[] = [];
  for (const [title, panel] of Object.entries(PANELS)) tables.push(...(await panelTables(title, panel)));
  const { source, published } = cornerCracks(0.5);
  const [{ reports }] = await solved(source);
  const corner = published.map(({ degrees, F }) => {
    const ours = Number(reports[`F${degrees}`]);
    return [String(degrees), F.toFixed(3), ours.toFixed(3), `${(100 * (ours / F - 1)).toFixed(1)} %`];
  });
  return [
    "## Three dimensions",
    `The examples are the thick panels of Cisilino and Ortiz's paper on the interaction integral. A crack with a chord of 2a
goes through a panel that is 4a wide, 8a high and t = 3a thick, with nu = 0.33. K is over σ√(πa), and z is from the middle.
[Ours](solids.md) are at the default tolerance of 1e-2.`,
    ...tables,
    "### Why they differ",
    `- The figures are lost from the copy that we read, so the sizes and the angle of the arc are inferred from the tables.
  The centre crack agrees to 2 %. The other two differ by up to 5 % in K_I, and their panels may not be these.
- K has no value on a surface, where the paper's results depend on its weight and its domain. We give none within 2.5 % of t.`,
    "### Corner cracks at a hole",
    `Two quarter circles, half as deep as the plate, lie on opposite sides of a hole whose radius is the plate's thickness. The
values are K_I over σ√(πa / Q), at angles from the face. The equation is that of Newman and Raju's NASA TM-83299, as the
program easigrow transcribes it, and is a fit to coarse finite elements.`,
    table(["Degrees", "Equation", "Ours", "Difference"], corner),
  ].join("\n\n");
}
