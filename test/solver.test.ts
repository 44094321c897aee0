import { describe, expect, test } from "vitest";
import { compile } from "../index.js";
import { TOLERANCES } from "./study/coverage.js";
import { gap, problem, solve } from "./support/solve.js";

const PLATE = "body b: rectangle { from = (-1, -1) m, to = (1, 1) m, thickness = 1 m, material = steel }\n";
const INFINITE = "body b: infinite { thickness = 1 m, material = steel }\n";
const CRACK = "crack c: line { from = (-0.5, 0) m, to = (0.5, 0) m }\n";
const EDGE_CRACK = "crack c: line { from = (-1, 0) m, to = (0, 0) }\n";
const PULL = "load on b.top, b.bottom { tension = 1 MPa }\n";

describe("error is no smaller than the true error, and no larger than the tolerance", () => {
  const alpha = (2 * Math.PI) / 3;
  const onArc = Math.sqrt(Math.PI * Math.sin(alpha)) / (1 + Math.sin(alpha / 2) ** 2);
  const EXACT = {
    "a deep arc": [
      problem(
        `${INFINITE}crack c: arc { from = polar(1 m, 210 deg), through = (0, 1) m, to = polar(1 m, -30 deg) }\nload on b { sxx = 1 Pa, syy = 1 Pa }\nSOLVE`,
      ),
      { KI: onArc * Math.cos(alpha / 2), KII: -onArc * Math.sin(alpha / 2), KIII: 0 },
    ],
    "a strip with a thin ligament": [
      problem(
        "body b: rectangle { from = (0, -9) m, to = (1, 9) m, material = steel }\ncrack c: line { from = (0, 0), to = (0.99, 0) m }\nload on b.top, b.bottom { syz = 1 Pa }\nSOLVE",
        "antiplane",
      ),
      { KI: 0, KII: 0, KIII: Math.sqrt(2 * Math.tan(0.495 * Math.PI)) },
    ],
    "short cracks at a hole": [
      problem(
        `${INFINITE}hole h: circle { center = (0, 0), radius = 0.98 m }\ncrack c: line { from = (-1, 0) m, to = (1, 0) m }\nload on b { syz = 1 Pa }\nSOLVE`,
        "antiplane",
      ),
      { KI: 0, KII: 0, KIII: Math.sqrt(Math.PI * (1 - 0.98 ** 4)) },
    ],
    // The tip field itself, as tractions on a polygon with a re-entrant corner and a slanted mouth.
    "a prescribed tip field": [
      problem(
        `body b: polygon { points = [(-1.3, -1) m, (1, -0.7) m, (0.4, 0.1) m, (0.9, 1) m, (-0.5, 0.8) m], material = steel }
        crack c: line { from = (-2, 0) m, to = (0, 0) }
        load on b {
          let t = atan2(y, x) / 2
          let size = 1 Pa*sqrt(m) / sqrt(2 * pi * sqrt(x ^ 2 + y ^ 2)) * cos(t)
          sxx = size * (1 - sin(t) * sin(3 * t)), syy = size * (1 + sin(t) * sin(3 * t)), sxy = size * sin(t) * cos(3 * t)
        }\nSOLVE`,
      ),
      { KI: 1, KII: 0, KIII: 0 },
    ],
  };

  test.each(Object.entries(EXACT))("%s", async (_, [source, exact]) => {
    for (const tolerance of TOLERANCES) {
      const { tips, scale, status } = await solve(source.replace("SOLVE", `solve { tolerance = ${tolerance} }`));
      expect([tolerance, status]).toEqual([tolerance, "solved"]);
      expect(tips["c.end"].error).toBeLessThanOrEqual(tolerance);
      expect(gap(tips["c.end"], exact) / scale).toBeLessThanOrEqual(tips["c.end"].error);
    }
  });

  // K = Gamma(power + 1/2) / Gamma(power + 1). The two Gammas are given here.
  test.each([
    [0.5, 1 / (Math.sqrt(Math.PI) / 2), 1e-8],
    [0.1, 1.4891922488128173 / 0.9513507698668732, 1e-6],
    [-0.1, 2.218159543757688 / 1.068628702119319, 1e-4],
  ])("a pressure like r^%f at the tips", async (power, KI, finest) => {
    const load = `load on c { pressure = 1 Pa * (1 - (x / 1 m) ^ 2) ^ ${power} }`;
    for (const tolerance of TOLERANCES.filter((value) => value >= finest)) {
      const { tips, status } = await solve(
        problem(
          `${INFINITE}crack c: line { from = (-1, 0) m, to = (1, 0) m }\n${load}\nsolve { tolerance = ${tolerance} }`,
        ),
      );
      expect(status).toBe("solved");
      expect(Math.abs(tips["c.end"].KI - KI)).toBeLessThanOrEqual(tips["c.end"].errors.K);
    }
  });

  test("a fixed order converges, with an honest error", async () => {
    const [source, exact] = EXACT["a deep arc"];
    const misses = [];
    for (const order of [1, 3, 5]) {
      const { tips, status } = await solve(
        source.replace("SOLVE", `solve { order = ${order}, elements = 4, tolerance = 1e-12 }`),
      );
      misses.push(gap(tips["c.end"], exact));
      expect(status).toBe("solved");
      expect(misses.at(-1)).toBeLessThanOrEqual(tips["c.end"].errors.K);
    }
    expect(misses[1]).toBeLessThan(misses[0] / 10);
    expect(misses[2]).toBeLessThan(misses[1] / 10);
  });

  test("a tolerance that rounding forbids is reported, not claimed", async () => {
    const result = await solve(
      problem(`${PLATE}crack c: line { from = (-1, 0) m, to = (-0.999999, 0) m }\n${PULL}solve { tolerance = 1e-12 }`),
    );
    expect(result).toMatchObject({ status: "unconverged", ok: false, diagnostics: [{ code: "not-converged" }] });
    expect(result.tips["c.end"].error).toBeGreaterThan(1e-12);
  });

  test("reports carry the errors of what they use", async () => {
    const { reports, reportErrors } = await solve(
      problem(
        `${INFINITE}hole h: circle { center = (0, 0), radius = 1 m }\nload on b { syy = 1 MPa }\nreport Kt = field((1, 0) m).syy / 1 MPa\nsolve { tolerance = 1e-2 }`,
      ),
    );
    expect(Math.abs(reports.Kt - 3)).toBeLessThanOrEqual(reportErrors.Kt);
    expect(reportErrors.Kt).toBeLessThanOrEqual(0.03);
  });
});

test("a crack along the load has no K, and that is a converged answer", async () => {
  const { tips, status, warnings } = await solve(problem(`${PLATE}${CRACK}load on b { sxx = 1 MPa }`));
  expect({ status, warnings }).toEqual({ status: "solved", warnings: [] });
  expect(Math.abs(tips["c.end"].KI)).toBeLessThan(1e-3);
  expect(tips["c.end"]).toMatchObject({ angle: 0, T: expect.closeTo(1e6, 0) });
});

test("G is the slope of the energy with the crack's length", async () => {
  const run = (a) =>
    solve(
      problem(
        `${PLATE}crack c: line { from = (-1, 0) m, to = (${a}, 0) m }\nfix on b.right { ux = 0, uy = 0 }\nload at (-1, 0.5) m { force = (0, 1) MN }\nreport u = field((-1, 0.501) m).uy\nsolve { tolerance = 1e-8 }`,
      ),
    );
  const [short, middle, long] = [await run(-0.001), await run(0), await run(0.001)];
  const slope = (0.5e6 * (long.reports.u - short.reports.u)) / 0.002;
  expect(slope / middle.tips["c.end"].G).toBeCloseTo(1, 3);
});

test.each([
  "polygon { points = [(0, 0), (0.4, 0), (0, 0.2)] m }",
  "rectangle { from = (0, 0), to = (0.2, 0.4) m }",
  "ellipse { center = (0, 0), radii = (0.4, 0.1) m }",
])("a bearing on a %s adds up to its force", (shape) => {
  for (const force of ["(1, 1) kN", "(0, -1) kN"]) {
    const { diagnostics } = compile(problem(`${PLATE}hole h: ${shape}\nload on h { bearing = ${force} }`));
    expect(diagnostics).toMatchObject([
      { code: "unbalanced", message: expect.stringContaining(`net force is ${force} and`) },
    ]);
  }
});

test("a notch is the same body however it is drawn", async () => {
  const rest = `crack c: line { from = (-0.5, 0) m, to = (0, 0.1) m }\n`;
  const outline = await solve(
    problem(
      `body b: polygon { points = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, 0.2), (-0.5, 0), (-1, -0.2)] m, material = steel }\n${rest}load on b.edge[1], b.edge[3] { tension = 1 MPa }`,
    ),
  );
  const holes = [
    "hole n: polygon { points = [(-1, 0.2), (-0.5, 0), (-1, -0.2)] m }",
    "hole n: polygon { points = [(-1.5, 0.4), (-0.5, 0), (-1.5, -0.4)] m }",
    "hole n: polygon { points = [(-1, 0.2), (-0.5, 0), (-1, 0)] m }\nhole o: polygon { points = [(-2, 0), (-0.5, 0), (-2, -0.6)] m }",
  ];
  for (const hole of holes) {
    const { tips } = await solve(problem(`${PLATE}${hole}\n${rest}${PULL}`));
    expect(gap(tips["c.end"], outline.tips["c.end"])).toBeLessThanOrEqual(
      tips["c.end"].errors.K + outline.tips["c.end"].errors.K,
    );
  }
});

describe("warnings", () => {
  test.each([
    ["compression", `${INFINITE}${CRACK}load on b { syy = -1 MPa }`, ["faces-overlap"]],
    [
      "overlap between two open tips",
      `${INFINITE}${CRACK}load on c { pressure = 1 MPa * ((x / 0.5 m) ^ 2 - 0.3) }`,
      ["faces-overlap"],
    ],
    ["pure shear", `${PLATE}${CRACK}load on b { sxy = 1 MPa }`, []],
    [
      "a mouth that just misses",
      `${PLATE}crack c: line { from = (-0.9999, 0) m, to = (0, 0) }\n${PULL}`,
      ["near-miss"],
    ],
    ["no load", `${PLATE}${CRACK}`, ["no-load"]],
    [
      "a load on a clamped edge",
      `${PLATE}${CRACK}${PULL}fix on b.left { ux = 0, uy = 0 }\nload on b.left { tension = 1 MPa }`,
      ["load-on-support"],
    ],
    [
      "a displacement against a loaded pin",
      `${PLATE}load on b.top { tension = 1 MPa }\nfix at (0, -1) m { uy = 0 }\nreport u = field((0, 0)).uy`,
      ["arbitrary-datum"],
    ],
  ])("%s", async (_, body, codes) => {
    const { diagnostics, ok, warnings } = await solve(problem(body));
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
    expect(warnings).toHaveLength(codes.length);
    expect(ok).toBe(true);
  });
});

describe("refused before solving", () => {
  test.each([
    ["self-crossing", "body b: polygon { points = [(0, 0), (1, 1), (1, 0), (0, 1)] m, material = steel }"],
    ["degenerate-shape", `${PLATE}crack c: line { from = (0, 0), to = (0, 0) }`],
    ["degenerate-shape", `${PLATE}crack c: arc { from = (0, 0), through = (0.1, 0) m, to = (0.2, 0) m }`],
    ["out-of-scale", `${PLATE}crack c: line { from = (0, 0), to = (1, 0) pm }`],
    ["hole-outside", `${PLATE}hole h: circle { center = (5, 0) m, radius = 1 m }`],
    ["no-material", `${PLATE}hole h: circle { center = (0, 0), radius = 5 m }`],
    ["pinched", `${PLATE}hole h: circle { center = (0.5, 0) m, radius = 0.5 m }`],
    ["cut-in-two", `${PLATE}hole h: ellipse { center = (0, 0), radii = (2, 0.1) m }`],
    ["cut-in-two", `${INFINITE}crack c: polyline { points = [(0, 0), (2, 0), (1, 1), (1, -1)] m }`],
    ["crack-outside", `${PLATE}${CRACK}hole h: circle { center = (0, 0), radius = 0.7 m }`],
    ["crack-overlap", `${PLATE}crack c: line { from = (0, 1) m, to = (0.5, 1) m }`],
    ["crack-overlap", `${PLATE}${CRACK}crack d: line { from = (0, 0), to = (0.7, 0) m }`],
    [
      "lost-target",
      `${PLATE}hole h: rectangle { from = (0.5, -2) m, to = (2, 2) m }\nload on b.right { tension = 1 MPa }`,
    ],
    ["out-of-plane", `${INFINITE}load on b { szz = 1 MPa }`],
    ["extreme", `${INFINITE}${CRACK}load on b { syy = 1e200 Pa }`],
    ["needs-thickness", "body b: infinite { material = steel }\nload at (0, 0) { force = (1, 0) N }"],
    ["not-finite", `${INFINITE}${CRACK}load on c { pressure = 1 MPa * sqrt(x / 1 m) }`],
    ["rough-value", `${INFINITE}${CRACK}load on c { pressure = 1 MN/m / (x - 0.123 m) }`],
    [
      "partial-bearing",
      `${PLATE}hole h: circle { center = (1, 0) m, radius = 0.2 m }\nload on h { bearing = (0, 1) N }`,
    ],
    ["misplaced-point", `${PLATE}load at (2, 0) m { force = (1, 0) N }`],
    [
      "misplaced-point",
      `${PLATE}${EDGE_CRACK}fix on b.right { ux = 0, uy = 0 }\nload at (-1, 0) m { force = (0, 1) N }`,
    ],
    ["misplaced-point", `${PLATE}${PULL}report s = field((1.1, 0) m).syy`],
    ["remote-not-balanced", `${INFINITE}${CRACK}load on b { syy = 1 MPa * y / 1 m }`],
    ["support-clash", `${PLATE}fix on b.top { uy = 0, un = 1 mm }`],
    ["support-jump", `${PLATE}fix on b.top { ux = 1 mm }\nfix on b.left { ux = 0 }`],
    ["redundant-support", `${PLATE}${PULL}fix at (-1, -1) m { ux = 0, uy = 0 }\nfix at (1, -1) m { ux = 0, uy = 0 }`],
    ["unbalanced", `${PLATE}load on b.top, b.bottom { sxy = 1 MPa }`],
    ["unbalanced", `${PLATE}fix on b.bottom { uy = 0 }\nload on b.left { pressure = 1 MPa }`],
    ["not-a-tip", `${PLATE}${EDGE_CRACK}${PULL}report K = c.start.KI`],
  ])("%s (%#)", (code, body) => {
    expect(compile(problem(body)).diagnostics).toMatchObject([{ code, severity: "error" }]);
  });

  test.each([
    ["antiplane", "syy"],
    ["plane_stress", "syz"],
  ])("%s does not drop %s", (analysis, stress) => {
    expect(compile(problem(`${INFINITE}load on b { ${stress} = 1 MPa }`, analysis)).diagnostics).toMatchObject([
      { code: "out-of-plane" },
    ]);
  });
});

describe("a field that has no value is refused", () => {
  const loads = "load on b.top { tension = 1 MPa * step(0.5 m - x) }\nload at (1, 0) m { force = (1, 0) N }";
  const reporting = (value) =>
    problem(`${PLATE}${EDGE_CRACK}fix on b.bottom { ux = 0, uy = 0 }\n${loads}\nreport r = ${value}`);

  test.each([
    ["field((c.end.x, c.end.y)).syy", /is a tip/],
    ["field((-1, -1) m).syy", /singular corner/],
    ["field((0.5, 1) m).syy", /load jumps/],
    ["field((1, 0) m).ux", /point force/],
  ])("%s", (value, message) => {
    expect(compile(reporting(value)).diagnostics).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test("a corner where a roller meets a shear load", () => {
    const source = problem(
      `${PLATE}fix on b.left, b.bottom { un = 0 }\nload on b.top { sxy = 1 MPa }\nreport r = field((-1, 1) m).sxx`,
    );
    expect(compile(source).diagnostics).toMatchObject([{ message: expect.stringMatching(/disagrees with a support/) }]);
  });

  test.each([
    ["field((-0.5, 0) m).uy", /differs between its faces/],
    ["sqrt(-c.end.KI)", /not a finite number/],
  ])("%s, and the other results are kept", async (value, message) => {
    const result = await solve(reporting(value));
    expect(result).toMatchObject({ ok: false, diagnostics: [{ message: expect.stringMatching(message) }] });
    expect(result.reports).toEqual({});
    expect(result.tips["c.end"].KI).toBeGreaterThan(0);
  });
});
