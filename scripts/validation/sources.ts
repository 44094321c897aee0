// The materials and the values of Xie's thesis on three-dimensional Green's functions, at the point (1, 2, 3) m.

import type { greensFunction } from "../../index.js";
import type { General } from "../../runtime/material/plan.js";

export type Method = NonNullable<Parameters<typeof greensFunction>[1]>;
export const METHODS: readonly Method[] = ["line_integral", "residues", "stroh", "unified"];

const diagonal = ([a, c]: number[]): number[][] => [a, a, c].map((own, i) => [0, 1, 2].map((j) => (i === j ? own : 0)));
const coupling = ([of31, of33, of15]: number[]): number[][] => [
  [0, 0, 0, 0, of15, 0],
  [0, 0, 0, of15, 0, 0],
  [of31, of31, of33, 0, 0, 0],
];

/** From c11, c12, c13, c33 and c44 in GPa. */
function transverse(...moduli: number[]): General {
  const [c11, c12, c13, c33, c44] = moduli.map((modulus) => 1e9 * modulus);
  const normal = [
    [c11, c12, c13],
    [c12, c11, c13],
    [c13, c13, c33],
  ];
  const shears = [c44, c44, (c11 - c12) / 2];
  const c = [...normal.map((row) => [...row, 0, 0, 0]), ...shears.map((own, i) => [0, 0, 0, 0, 0, 0].with(3 + i, own))];
  return { kind: "transversely_isotropic", c };
}

export interface Source {
  readonly name: string;
  readonly tables: string;
  readonly constants: General;
  /** Indices as the thesis writes them, such as `12,11`, and values in its units. */
  readonly values: Readonly<Record<string, number>>;
  /** The digits that it prints, or that we keep. */
  readonly digits: number;
}

/** A value of the thesis in SI units. */
export function inSI(indices: string, value: number): number {
  return value * 1e9 ** (Number(indices[0] > "3") + Number(indices[1] > "3") - 1);
}

export function entryOf(field: ReturnType<ReturnType<typeof greensFunction>>, indices: string): number {
  const [I, J, ...axes] = Array.from(indices.replace(",", ""), (digit) => Number(digit) - 1);
  if (axes.length === 0) return field.value[I][J];
  return axes.length === 1 ? field.first[I][J][axes[0]] : field.second[I][J][axes[0]][axes[1]];
}

/** Each line has a derivative, a power of ten, and a value for each pair. */
function valuesOf(pairs: string, ...lines: string[]): Record<string, number> {
  const entries = lines.flatMap((line) => {
    const [along, power, ...values] = line.split(/\s+/);
    return pairs.split(" ").map((pair, k) => [pair + along.slice(1), Number(values[k]) * 10 ** Number(power)] as const);
  });
  return Object.fromEntries(entries);
}

export const SOURCES: readonly Source[] = [
  {
    name: "Magnesium",
    tables: "Table 3.1",
    constants: transverse(59.7, 26.2, 21.7, 61.7, 16.4),
    digits: 12,
    values: valuesOf(
      "11 12 13 22 23 33",
      "G -5 83.7829813371306 6.00072215571047 8.01638812748007 92.7840645706963 16.032776254960 105.788896441360",
      "G,1 -5 -0.59117971638178 4.7768458294985 6.1775349906881 -8.4277163614103 -3.6777062735840 -12.597090883943",
      "G,11 -5 -1.5317520185560 -3.2300147619146 -4.7740579505167 -6.2581146860784 -2.1927033538654 -8.3977103691742",
    ),
  },
  {
    name: "Graphite",
    tables: "Table 3.2",
    constants: transverse(1160, 290, 109, 46.6, 2.3),
    digits: 12,
    values: valuesOf(
      "11 12 13 22 23 33",
      "G -5 4.3827896221260 0.046263223755486 2.8820815639128 4.4521844577592 5.7641631278257 370.72624469393",
      "G,1 -7 5.5707948825937 2.6022823188121 197.31677292334 -2.0915875780598 -181.78276693589 -6649.0424049481",
      "G,11 -7 1.3037961156879 -4.4871709609987 -213.14882684276 0.066917582324104 -62.732119813733 -3071.9075049198",
    ),
  },
  {
    name: "PZT",
    tables: "Tables 4.1 to 4.3",
    constants: {
      ...transverse(139, 77.8, 74.3, 115, 25.6),
      e: coupling([-5.2, 15.1, 12.7]),
      kappa: diagonal([6.461e-9, 5.62e-9]),
    },
    digits: 9,
    values: valuesOf(
      "11 12 13 14 22 23 24 33 34 44",
      `G -4 4.505586760 0.341535419 0.442087059 0.586632878 5.017889889
        0.884174119 1.173265756 4.016244535 7.703838268 -18.56559227`,
      `G,1 -5 0.273798678 2.807551643 3.670552502 4.720160351 -4.053259346
        -1.500636194 -2.292336860 -3.586215224 -7.208139532 8.156849750`,
      `G,11 -5 -0.292020389 -1.646729346 -2.045111717 -3.074641374 -3.138455843
        -1.088951047 -1.564609027 -2.797084793 -5.431632234 7.407256662`,
    ),
  },
  {
    name: "A magnetoelectroelastic solid",
    tables: "Tables 5.1 to 5.3",
    constants: {
      ...transverse(166, 77, 78, 162, 43),
      e: coupling([-4.4, 18.6, 11.6]),
      h: coupling([580.3, 699.7, 550]),
      kappa: diagonal([11.2e-9, 12.6e-9]),
      mu: diagonal([5e-9, 10e-9]),
    },
    digits: 10,
    values: valuesOf(
      "11 22 33 44 55 12 13 14 15 23 24 25 34 35 45",
      `G -6 314.16063654 347.70219328 97.861922990 -1788.9486757 -4.8033844483 22.361037823 42.153781088 35.506189405
        -1.6917297128 84.307562176 71.012378811 -3.3834594255 82.045333135 33.169143465 38.107859915`,
      `G,3 -7 -702.04465645 -898.95397340 -523.23234047 3369.0067211 12.187368640 -131.27287797 -165.59731645
        -160.23013912 15.666585174 -331.19463290 -320.46027824 31.333170348 -481.76334899 -33.288093328 -58.146763294`,
      `G,12 -7 -2.6300699248 65.677425129 -246.85551967 -840.22741562 0.86517890784 18.837268767 -121.43040120
        -93.425960108 1.2064201003 -35.090598953 -49.191897767 10.311936961 -212.82882795 27.600420516 19.256848533`,
    ),
  },
];
