// Seeded random problems of growth: straight and curved paths, several tips, and every stop.

import { at, Dice, line, polar } from "./problems.js";

const PLATE = "body b: rectangle { from = (-1, -1) m, to = (1, 1) m, material = solid, thickness = 1 m }";
const INFINITE = "body b: infinite { material = solid, thickness = 1 m }";
const edge = (d: Dice, y: number, name = "c") =>
  line(name, at(-1, y), `${at(-1, y)} + ${polar(d.scale(0.02, 0.3), d.between(-0.7, 0.7))}`);
const buried = (d: Dice, name: string, x: number, y: number) => {
  const half = polar(d.scale(0.05, 0.2), d.between(-1, 1));
  return line(name, `${at(x, y)} - ${half}`, `${at(x, y)} + ${half}`);
};
const pull = (d: Dice) => `load on b { syy = 10 MPa, sxx = ${d.between(-3, 3)} MPa, sxy = ${d.between(-2, 2)} MPa }`;

/** Each family gives the statements of a problem, and further fields of its grow block. */
const FAMILIES: Record<string, (d: Dice) => [statements: string[], fields?: string]> = {
  "slant crack": (d) => [[INFINITE, buried(d, "c", 0, 0), pull(d)]],
  "edge crack": (d) => [[PLATE, edge(d, d.between(-0.4, 0.4)), pull(d)]],
  "past a hole": (d) => [
    [
      PLATE,
      `hole h: circle { center = ${at(d.between(-0.3, 0.2), d.between(0.2, 0.45))}, radius = ${d.between(0.1, 0.25)} m }`,
      edge(d, 0),
      "load on b.top, b.bottom { tension = 10 MPa }",
    ],
  ],
  "two cracks": (d) => [[INFINITE, buried(d, "c", -0.35, 0), buried(d, "d", 0.35, d.between(-0.15, 0.15)), pull(d)]],
  "from a bore": (d) => {
    const angle = d.between(-0.7, 0.7);
    return [
      [
        PLATE,
        "hole h: circle { center = (0, 0), radius = 0.25 m }",
        line("c", polar(0.25, angle), polar(0.25 + d.scale(0.005, 0.1), angle)),
        "fix on b.bottom { ux = 0, uy = 0 }",
        `load on h { bearing = (${d.between(-1, 1)}, 6) MN }`,
      ],
    ];
  },
  "fixed grips": (d) => [
    [
      PLATE,
      edge(d, d.between(-0.3, 0.3)),
      "fix on b.bottom { ux = 0, uy = 0 }",
      "fix on b.top { ux = 0, uy = 0.1 mm }",
    ],
  ],
  "falling K": (d) => [
    [
      INFINITE,
      buried(d, "c", 0, 0),
      `load on c { pressure = 20 MPa * exp(-(x ^ 2 + y ^ 2) / (${d.between(0.1, 0.2)} m) ^ 2) }`,
    ],
  ],
  "residual stress": (d) => [
    [
      PLATE,
      line("c", at(-1, 0), at(-1 + d.scale(0.05, 0.3), 0)),
      "load on b.top, b.bottom { tension = 10 MPa }",
      `load weld on c { syy = ${d.between(-12, 12)} MPa * sin(${d.between(2, 9)} * (x / 1 m + 1)) }`,
    ],
    "steady = [weld]",
  ],
  "short kink": (d) => {
    const mixed = `load on b { syy = 10 MPa, sxx = ${d.between(-10, 15)} MPa, sxy = ${d.pick(-1, 1) * d.scale(0.3, 20)} MPa }`;
    const slant = line("c", at(-0.1, 0), at(0.1, 0));
    return [d.pick([INFINITE, slant, mixed], [PLATE, line("c", at(-1, 0), at(-d.between(0.7, 0.95), 0)), mixed])];
  },
};

/** The range of the greatest extension, in metres. Four tips that go far take minutes at the reference's tolerance. */
const EXTENSIONS = { "two cracks": [0.1, 0.25], "short kink": [1e-5, 3e-2] };

export const GROWTH_FAMILY_COUNT = Object.keys(FAMILIES).length;

export function randomGrowth(
  seed: number,
  family = Object.keys(FAMILIES)[seed % GROWTH_FAMILY_COUNT],
): { family: string; source: string } {
  const d = new Dice(seed);
  const [statements, own] = FAMILIES[family](d);
  const [least, most] = EXTENSIONS[family] ?? [0.1, 3];
  const isStatic = !own && d.pick(true, false, false);
  const direction = d.pick("max_hoop_stress", "max_hoop_stress", "max_energy_release", "min_strain_energy", "straight");
  const toughness = isStatic ? d.pick("", "", "toughness = 3 MPa*sqrt(m)") : d.pick("", "toughness = 25 MPa*sqrt(m)");
  const law = `C = 1e-10 m, n = ${d.between(2, 4.5)}, per = 1 MPa*sqrt(m), threshold = ${d.pick(0, 2)} MPa*sqrt(m)`;
  const fields = [
    `direction = ${direction}`,
    `max_extension = ${d.scale(least, most)} m`,
    ...(isStatic
      ? []
      : [`ratio = ${d.pick(0, 0.1, -1, 0.5)}`, ...d.pick([], [], [], [`max_cycles = ${d.scale(1e5, 1e7)}`])]),
    ...(own ? [own] : []),
  ];
  const source = `param tolerance = 1e-3
material solid: isotropic {
E = 200 GPa, nu = ${d.between(0.15, 0.45)}
${toughness}
fatigue: paris { ${law} }
}
problem p: ${d.pick("plane_strain", "plane_stress")} {
${statements.join("\n")}
grow: ${isStatic ? "static" : "fatigue"} { ${fields.join(", ")} }
solve { tolerance = tolerance }
}
`;
  return { family, source };
}
