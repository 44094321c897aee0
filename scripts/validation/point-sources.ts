// Point sources and anisotropic solids beside the tables of Xie's thesis.

import { greensFunction } from "../../index.js";
import { largest } from "../../runtime/numerics/arrays.js";
import { table } from "../pages.js";
import { entryOf, inSI, type Method, METHODS, type Source, SOURCES } from "./sources.js";
import { solved } from "./tools.js";

const MAGNESIUM = `material mg: transversely_isotropic {
  c11 = 59.7 GPa, c12 = 26.2 GPa, c13 = 21.7 GPa, c33 = 61.7 GPa, c44 = 16.4 GPa }`;

/** A point, and its displacement in mm: in Table 6.1, and in Table 6.2 by boundary elements. */
const CUBE = [
  ["1, 1, 1", "-4.97907, -4.97907, 19.70975", "-7.84690, -4.97904, 22.00397"],
  ["0.5, 0.5, 1", "-2.48953, -2.48953, 19.70973", "-3.92340, -2.48954, 22.00385"],
  ["1, 0.5, 0.5", "-4.97907, -2.48953, 9.85487", "-7.84667, -2.48951, 11.00196"],
  ["0.5, 1, 0.5", "-2.48953, -4.97907, 9.85487", "-3.92340, -4.97906, 11.00195"],
  ["1, 0.5, 1", "-4.97907, -2.48953, 19.70974", "-7.84688, -2.48952, 22.00396"],
  ["0.5, 1, 1", "-2.48953, -4.97907, 19.70974", "-3.92343, -4.97909, 22.00391"],
  ["1, 1, 0.5", "-4.97906, -4.97906, 9.85487", "-7.84686, -4.97899, 11.00197"],
];
const POLES = ["2, 0, 0", "0, 2, 0", "0, 0, 1"];

function worstOf({ constants, values }: Source, method: Method): string {
  try {
    const field = greensFunction(constants, method)([1, 2, 3]);
    const worst = largest(Object.entries(values), ([key, value]) =>
      Math.abs(entryOf(field, key) / inSI(key, value) - 1),
    );
    return worst.toExponential(0);
  } catch (error) {
    if (error instanceof RangeError) return "refuses";
    throw error;
  }
}

function valuesOf({ name, tables, constants, values, digits }: Source): string[] {
  const field = greensFunction(constants)([1, 2, 3]);
  const keys = Object.keys(values).sort((a, b) => a.length - b.length);
  const cellsOf = (key: string): string[] => [
    `G${key}`,
    ...[values[key], entryOf(field, key) / inSI(key, 1)].map((value) => value.toExponential(Math.min(digits, 10) - 1)),
  ];
  const count = keys.length / 3;
  const rows = keys.slice(0, count).map((_, k) => [0, 1, 2].flatMap((part) => cellsOf(keys[part * count + k])));
  return [
    `### ${name} (${tables})`,
    table(
      [0, 1, 2].flatMap(() => ["", "Thesis", "Ours"]),
      rows,
    ),
  ];
}

/** In mm, at each point. */
async function displacements(statements: string, points: readonly string[], digits: number): Promise<string[]> {
  const axes = ["x", "y", "z"];
  const reports = points.flatMap((point, k) => axes.map((axis) => `report ${axis}${k} = field((${point}) m).u${axis}`));
  const [{ reports: own }] = await solved(`${MAGNESIUM}\nproblem p: solid {\n${statements}\n${reports.join("\n")}\n}`);
  const shown = (value: number): string => (Math.abs(value) < 10 ** -digits ? 0 : value).toFixed(digits);
  return points.map((_, k) => axes.map((axis) => shown(1e3 * Number(own[axis + String(k)]))).join(", "));
}

export async function pointSourcesSection(): Promise<string> {
  const cubeWith = (axis: string): Promise<string[]> =>
    displacements(
      `body b: box { from = (0, 0, 0), to = (1, 1, 1) m, material = mg, axis3 = ${axis} }
      fix on b.left, b.bottom, b.back { un = 0 }\nload on b.front { tension = 1 GPa }`,
      CUBE.map(([point]) => point),
      5,
    );
  const [upright, turned] = [await cubeWith("(0, 0, 1)"), await cubeWith("(0, 1, 0)")];
  const cavity = await displacements(
    `body b: box { from = (-10, -10, -10) m, to = (10, 10, 10) m, material = mg, axis3 = (0, 1, 0) }
    hole h: ellipsoid { center = (0, 0, 0), radii = (2, 2, 1) m }\nload on b.back, b.front { tension = 1 GPa }`,
    POLES,
    0,
  );
  return [
    "## Point sources and anisotropic solids",
    `The values are those of Xie's thesis on three-dimensional Green's functions, at (1, 2, 3) m, and in its units: GPa, nC and
the like. The first table has the largest relative difference of each [method](point-sources.md) from those below it. The
thesis prints 9 to 11 digits for its coupled solids, and it needed quadruple precision for residues in PZT.`,
    table(
      ["Material", ...METHODS.map((method) => `\`${method}\``)],
      SOURCES.map((own) => [own.name, ...METHODS.map((method) => worstOf(own, method))]),
    ),
    ...SOURCES.flatMap(valuesOf),
    `Three misprints are mended: the exponent of graphite's G12,11 is -7, the PZT has e31 = -5.2, and the last solid has mu11 =
5e-9 and mu33 = 10e-9. Of that solid's derivatives, one of each order is shown.`,
    "### A cube of magnesium (Tables 6.1 and 6.2)",
    "An eighth of it is under 1 GPa along z. Displacements are in mm, with the material's axis along z and then along y.",
    table(
      ["Point", "Thesis, along z", "Ours", "Thesis, along y", "Ours"],
      CUBE.map(([point, a, b], k) => [point, a, upright[k], b, turned[k]]),
    ),
    "### A cube with a cavity",
    `The second solid, 20 m wide, has a spheroid of radii 2, 2 and 1 m in its middle. The thesis has only graphs, of which the
copy that we read keeps the axes alone, so these displacements in mm are not compared.`,
    table(
      ["Point", "Ours"],
      POLES.map((point, k) => [point, cavity[k]]),
    ),
  ].join("\n\n");
}
