// The benchmarks of Koller, Bonnet and Madariaga, which are Kostrov's closed forms.

import { shearRatio } from "../../runtime/dynamic/tip-law.js";
import { table } from "../pages.js";
import { solved } from "./tools.js";

/** The wave speed, the crack's length and the load are 1, and the rupture starts at time 0.1. */
async function measured(
  statements: string,
  results: readonly (readonly [what: string, formula: string, exact: number])[],
): Promise<string[][]> {
  const [{ reports, reportErrors }] = await solved(`
    material m: isotropic { E = 2.5 Pa, nu = 0.25, density = 1 kg/m^3, toughness = sqrt(0.8 / pi) * 1 Pa*sqrt(m) }
    problem p: antiplane {
      body b: infinite { material = m }
      crack c: line { from = (-1, 0) m, to = (0, 0) }
      load on b { syz = 1 Pa }
      ${statements}
      ${results.map(([, formula], k) => `report r${k} = ${formula}`).join("\n")}
    }`);
  return results.map(([what, , exact], k) => [
    what,
    exact.toFixed(4),
    Number(reports[`r${k}`]).toFixed(4),
    reportErrors[`r${k}`].toFixed(4),
  ]);
}

const sudden = (time: number): number => 2 * Math.sqrt((2 * time) / Math.PI);

function nearTip(degrees: number): [string, string, number] {
  const [angle, spread] = [(degrees * Math.PI) / 180, Math.sqrt(0.5 / 0.01 - 1)];
  const lost = [1, -1].reduce((sum, sign) => sum + Math.atan2(spread, Math.sqrt(1 + sign * Math.sin(angle))), 0);
  const exact = Math.cos(angle) * (1 - lost / Math.PI) + (2 / Math.PI) * spread * Math.cos(angle / 2);
  const field = `field(polar(0.01 m, ${degrees} deg))`;
  const formula = `after(0.5 s, ${field}.syz * cos(${degrees} deg) - ${field}.sxz * sin(${degrees} deg))`;
  return [`Shear across the ray at ${degrees} degrees, r = 0.01, t = 0.5`, formula, exact];
}

export async function dynamicsSection(): Promise<string> {
  const rupture = (fields: string): string =>
    `evolve: dynamic { duration = 0.8 s }\ngrow: rupture { tips = [c.end], ${fields} }`;
  const rows = [
    ...(await measured("evolve: dynamic { duration = 0.5 s }", [0, 45, 90].map(nearTip))),
    ...(await measured("evolve: dynamic { duration = 100 s }", [
      ["K at t = 0.5", "after(0.5 s, c.end.KIII)", sudden(0.5)],
      ["K at t = 1, its peak", "after(1 s, c.end.KIII)", sudden(1)],
      ["K at t = 100, against the static K", "c.end.KIII", Math.sqrt(Math.PI / 2)],
      ["Slip in the middle at t = 0.4", "after(0.4 s, opening(c, (-0.5, 0) m).tear)", 0.8],
      ["The same at t = 100", "opening(c, (-0.5, 0) m).tear", 1],
    ])),
  ];
  for (const speed of [0.2, 0.5, 0.83])
    rows.push(
      ...(await measured(rupture(`speed = ${speed} m/s`), [
        [`K at t = 0.8 and the speed ${speed}`, "c.end.KIII", Math.sqrt(1 - speed) * sudden(0.8)],
      ])),
    );
  const places = [0.2, 0.4, 0.8].map(
    (time) =>
      [
        `Spontaneous rupture: the tip at t = ${time}`,
        `after(${time} s, c.end.x)`,
        time - 0.1 - 0.1 * Math.log(10 * time),
      ] as const,
  );
  rows.push(...(await measured(rupture("direction = straight"), places)));

  const published = {
    "0": [0.9659, 0.866, 0.7071],
    "0.55": [NaN, 0.9858, 0.9265],
    "0.575": [1, 0.9997, 0.9555],
    "0.6": [1.003, 1.015, 0.9882],
    "0.8": [1.037, 1.207, 1.521],
  };
  const kinking: string[][] = [];
  for (const [speed, ratios] of Object.entries(published)) {
    const cells = ratios.map(
      (ratio, k) =>
        `${shearRatio(((k + 1) * Math.PI) / 6, Number(speed)).toFixed(4)} (${Number.isNaN(ratio) ? "illegible" : ratio})`,
    );
    const steered = rupture(`speed = ${Number(speed) || 0.01} m/s, direction = max_shear_stress`);
    const [[, , turn]] = await measured(steered, [["", "atan2(c.end.y, c.end.x) / 1 deg", 0]]);
    kinking.push([speed, ...cells, Number(turn).toFixed(1)]);
  }
  return [
    "## Dynamics",
    "The benchmarks of Koller, Bonnet and Madariaga (1992), at the default tolerance. The crack appears at time 0, and its length, the load, the shear modulus and the wave speed are 1. The spontaneous rupture starts at t = 0.1. The exact values are Kostrov's.",
    table(["Quantity", "Exact", "Ours", "Stated error"], rows),
    "Their Table 1: the singular shear across a ray over that straight ahead, with theirs in brackets, and the way that our tip takes.",
    table(["v / c", "30 degrees", "60 degrees", "90 degrees", "Turn of the path, in degrees"], kinking),
  ].join("\n\n");
}
