import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, run } from "../index.js";
import { kinkAngle, kinked } from "../runtime/growth/kink.js";
import { DIRECTIONS } from "../runtime/growth/plan.js";
import { GALERKIN } from "../runtime/plane/galerkin/method.js";
import { gap, planOf, problem, solve } from "./support/solve.js";

const metal = (fields = "", C = "1e-11 m") =>
  `material al: isotropic {\nE = 70 GPa, nu = 0.3\nfatigue: paris { C = ${C}, n = 3, per = 1 MPa*sqrt(m) }\n${fields}\n}\n`;
const grown = (body: string, fields = "") => solve(metal(fields) + problem(body));
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

const SHEET = "body b: infinite { material = al }\n";
const PLATE = "body b: rectangle { from = (0, -50) mm, to = (100, 50) mm, material = al, thickness = 5 mm }\n";
const CENTRE = `${SHEET}crack c: line { from = (-2, 0) mm, to = (2, 0) mm }\n`;
const SLANT = `${SHEET}crack c: line { from = -polar(10 mm, 45 deg), to = polar(10 mm, 45 deg) }\nload on b { syy = 50 MPa }\n`;
const HOLED = `${PLATE}hole h: circle { center = (40, 20) mm, radius = 9 mm }
crack c: line { from = (0, 0), to = (15, 0) mm }
load on b.top, b.bottom { tension = 30 MPa }\n`;

describe("kinks", () => {
  test.each([25, -60, 80])("K after a kink of %d deg is the solver's for a vanishing one", async (angle) => {
    const withKink = (length: number) =>
      solve(
        problem(`body b: infinite { material = steel }
        crack c: polyline { points = [(-1, 0) m, (1, 0) m, (1, 0) m + polar(${length} m, ${angle} deg)] }
        load on b { syy = 1 MPa, sxx = 1 MPa, sxy = -0.7 MPa, syz = 0.4 MPa }`),
      );
    const { KI, KII, KIII } = (await withKink(1e-6)).tips["c.end"];
    const unit = 1e6 * Math.sqrt(Math.PI);
    const series = kinked([1, -0.7, 0.4], (angle * Math.PI) / 180);
    [KI, KII, KIII].forEach((K, mode) => expect(K / unit).toBeCloseTo(series[mode], 3));
  });

  test("in pure shear each rule gives its own angle", () => {
    const degrees = DIRECTIONS.map((rule) => (kinkAngle(rule, [0, 1, 0], 3 - 4 * 0.3) * 180) / Math.PI);
    expect(degrees[0]).toBeCloseTo((-Math.acos(1 / 3) * 180) / Math.PI, 9);
    expect(degrees[1]).toBeCloseTo(-75.75, 1);
    expect(degrees[2]).toBeCloseTo((-Math.acos((1 - 2 * 0.3) / 3) * 180) / Math.PI, 5);
    expect(degrees[3]).toBe(0);
  });
});

describe("paths", () => {
  test.each([
    ["static { max_extension = 2 um }", "solved"],
    ["fatigue { max_cycles = 50 }", "solved"],
    ["static { max_extension = 1 nm }", "unconverged"],
  ])("after a short kink by %s, the errors of K and T hold", async (growth, status) => {
    const sheared = (rule: string, tolerance: number) =>
      grown(`${CENTRE}load on b { sxy = 100 MPa }\ngrow: ${rule}\nsolve { tolerance = ${tolerance} }`);
    const own = await sheared(growth, 1e-3);
    // A path that is much shorter than its crack is the same at any scale: K is constant, and T goes as one over the root.
    const reference = await sheared("static { max_extension = 1 um }", 3e-5);
    const [tip, exact] = [own, reference].map(({ tips }) => tips["c.end"]);
    const T = exact.T * Math.sqrt(reference.growth.extension / own.growth.extension);
    expect(own.status).toBe(status);
    expect(Math.abs(tip.KI - exact.KI)).toBeLessThan(tip.errors.K + 2e-4 * exact.KI);
    expect(Math.abs(tip.T - T)).toBeLessThan(tip.errors.T + 0.01 * Math.abs(T));
  });

  test("a system that is bordered, step by step and back again, gives the K of a fresh one", () => {
    const follow = GALERKIN.follower();
    for (const count of [1, 2, 9, 3, 14, 14, 1, 15]) {
      const points = Array.from({ length: count + 1 }, (_, k) => `(${10 + 2 * k}, ${0.01 * k * k}) mm`);
      const [state] = planOf(
        metal() +
          problem(`${PLATE}hole h: circle { center = (45, 14) mm, radius = 9 mm }
          crack c: polyline { points = [(0, 0), ${points.join(", ")}] }
          fix on b.bottom { ux = 0, uy = 0 }
          load on b.top { tension = 30 MPa * (1 + x / 1 m) }
          load at (80, 0) mm { force = (1, 2) kN }
          load on c { pressure = 5 MPa }`),
      ).runs;
      const [kept, fresh] = [follow, GALERKIN.follower()].map((follower) => follower(state).tips.get("c.end"));
      expect(Math.hypot(...kept.map((K, mode) => K - fresh[mode]))).toBeLessThan(1e-8 * fresh[0]);
    }
  });

  test("a crack is drawn toward a hole, and its life and path converge within their estimates", async () => {
    const results = [];
    for (const tolerance of [1e-2, 1e-3, 1e-4])
      results.push(await grown(`${HOLED}grow: fatigue { max_extension = 28 mm }\nsolve { tolerance = ${tolerance} }`));
    const best = results.pop();
    expect(best.tips["c.end"].y).toBeGreaterThan(1e-3);
    for (const [k, { status, growth, tips }] of results.entries()) {
      expect([status, growth.error <= [1e-2, 1e-3][k]]).toEqual(["solved", true]);
      expect(Math.abs(growth.cycles - best.growth.cycles)).toBeLessThan(growth.errors.cycles);
      expect(apart(tips["c.end"], best.tips["c.end"])).toBeLessThan(growth.errors.position);
      expect(gap(tips["c.end"], best.tips["c.end"])).toBeLessThan(tips["c.end"].errors.K);
    }
    for (const { tips } of best.growth.history.slice(1))
      expect(Math.abs(tips["c.end"].KII / tips["c.end"].KI)).toBeLessThan(2e-4);
  });

  test("with a fixed step, the path converges at second order", async () => {
    const ends = [];
    for (const step of [4, 2, 1]) {
      const { growth, tips } = await grown(`${HOLED}grow: static { max_extension = 24 mm, step = ${step} mm }`);
      expect(growth.history).toHaveLength(1 + 24 / step);
      ends.push(tips["c.end"]);
    }
    expect(apart(ends[0], ends[1]) / apart(ends[1], ends[2])).toBeGreaterThan(3.3);
    expect(apart(ends[0], ends[2])).toBeLessThan(ends[0].errors.position);
  });

  test("the rules that turn soon share one path, and straight keeps its K_II", async () => {
    const ends = [];
    for (const rule of DIRECTIONS)
      ends.push((await grown(`${SLANT}grow: static { direction = ${rule}, max_extension = 10 mm }`)).tips["c.end"]);
    for (const end of ends.slice(1, 3))
      expect(apart(end, ends[0])).toBeLessThan(end.errors.position + ends[0].errors.position);
    expect(ends[3].x).toBeCloseTo(ends[3].y, 12);
    expect(ends[3].KII / ends[3].KI).toBeCloseTo(1, 5);
  });

  test("a sliding crack under compression sprouts wings, which turn towards the load and stop", async () => {
    const wings = (tolerance: number) =>
      grown(
        `${SHEET}crack c: line { from = -polar(10 mm, 45 deg), to = polar(10 mm, 45 deg), faces = contact, friction = 0.3 }
        load on b { syy = -600 MPa }
        grow: static { max_extension = 30 mm }
        solve { tolerance = ${tolerance} }`,
        "toughness = 20 MPa*sqrt(m)",
      );
    const [rough, fine] = [await wings(5e-2), await wings(1e-2)];
    const [before, end] = fine.growth.history.slice(-2).map(({ tips }) => tips["c.end"]);
    expect([fine.status, fine.growth.stop, end.KI / 20e6]).toEqual(["solved", "arrest", expect.closeTo(1, 1)]);
    expect(end.y - before.y).toBeGreaterThan(3 * Math.abs(end.x - before.x));
    expect(apart(rough.tips["c.end"], end)).toBeLessThan(rough.growth.errors.position);
  });

  test("turned, mirrored and a million times smaller, a crack takes the same path", async () => {
    const [plain, other] = [
      await grown(`${SLANT}grow: static { max_extension = 10 mm }`),
      await grown(`${SHEET}crack c: line { from = (5, 7) nm + polar(10 nm, 45 deg), to = (5, 7) nm - polar(10 nm, 45 deg) }
        load on b { sxx = 1 kPa }
        grow: static { max_extension = 10 nm }`),
    ];
    const { x, y } = other.tips["c.start"];
    expect(apart({ x: 1e6 * (y - 7e-9), y: 1e6 * (x - 5e-9) }, plain.tips["c.end"])).toBeLessThan(1e-6);
  });
});

describe("lives", () => {
  test("each tip advances at its own rate", async () => {
    const { growth, tips } = await grown(
      `${CENTRE}load on c { syy = 60 MPa * (1 + x / 10 mm) }\ngrow: fatigue { max_extension = 20 mm }`,
    );
    // K = sqrt(pi a) times the stress half way from the centre to the tip. The right tip is the variable.
    const slopes = (left: number, right: number) => {
      const rate = (x: number) => 1e-11 * (60 * (1 + x / 0.01) * Math.sqrt((Math.PI * (right - left)) / 2)) ** 3;
      const [own, other] = [rate((3 * right + left) / 4), rate((right + 3 * left) / 4)];
      return [-other / own, 1 / own];
    };
    let [left, cycles] = [-0.002, 0];
    for (let k = 0, h = 1e-6; k < 20000; k++) {
      const middle = slopes(left + (h / 2) * slopes(left, 0.002 + k * h)[0], 0.002 + (k + 0.5) * h);
      [left, cycles] = [left + h * middle[0], cycles + h * middle[1]];
    }
    expect(Math.abs(growth.cycles - cycles)).toBeLessThan(growth.errors.cycles);
    expect(Math.abs(tips["c.start"].x - left)).toBeLessThan(growth.errors.position);
    expect(growth.error).toBeLessThan(1e-3);
  });

  test("a life a billion times as long takes the same solves", async () => {
    const body = problem(`${PLATE}crack c: line { from = (0, 0), to = (20, 0) mm }
      load on b.top, b.bottom { tension = 40 MPa }
      grow: fatigue { max_extension = 40 mm }`);
    const [short, long] = [
      (await solve(metal("", "1e-9 m") + body)).growth,
      (await solve(metal("", "1e-18 m") + body)).growth,
    ];
    expect(long.solves).toBe(short.solves);
    expect(long.cycles / short.cycles / 1e9).toBeCloseTo(1, 6);
  });

  test("the stored plan of growth still solves", async () => {
    const { runs } = await run(JSON.parse(readFileSync("test/stored/growth-format-1.json", "utf8")));
    expect(runs.map(({ ok }) => ok)).toEqual(runs.map(() => true));
  });
});

describe("no step jumps over", () => {
  const TOUGH = "toughness = 30 MPa*sqrt(m)";
  const pulled = `${CENTRE}load on b { syy = 100 MPa }\n`;

  test("a narrow band of stress, in which K reaches the toughness", async () => {
    const { growth, tips } = await grown(
      `${pulled}load r on c { syy = 400 MPa * step(abs(x) - 20 mm) * step(20.1 mm - abs(x)) }\ngrow: fatigue { steady = [r] }`,
      TOUGH,
    );
    const K = (a: number) => Math.sqrt(Math.PI * a) * (100 + (800 / Math.PI) * Math.acos(0.02 / a));
    const { x, errors } = tips["c.end"];
    expect([growth.stop, K(x - errors.position) < 30, K(x + errors.position) > 30]).toEqual(["toughness", true, true]);
    expect(errors.position).toBeLessThan(2e-5);
  });

  test("a narrow peak of stress", async () => {
    const { tips } = await grown(
      `${pulled}load r on c { syy = 900 MPa * exp(-((abs(x) - 20 mm) / 0.05 mm) ^ 2) }\ngrow: fatigue { steady = [r] }`,
      TOUGH,
    );
    expect(tips["c.end"].x).toBeCloseTo(0.02, 3);
  });

  test("forces beside the path", async () => {
    const forces = [1, -1]
      .map((side) => `load at (20, ${0.02 * side}) mm { force = (0, ${0.6 * side}) kN }\n`)
      .join("");
    const { tips } = await grown(
      `${pulled.replace("al }", "al, thickness = 10 mm }")}${forces}grow: fatigue { }`,
      TOUGH,
    );
    expect(tips["c.end"].x).toBeCloseTo(0.02, 4);
  });
});

describe("stops", () => {
  test("an arrest at K = 0 converges", async () => {
    const { status, growth } = await grown(
      `${CENTRE}load on c { syy = 100 MPa * (1 - 2 * (x / 10 mm) ^ 2) }\ngrow: static { }`,
    );
    expect([status, growth.stop]).toEqual(["solved", "arrest"]);
    expect(Math.abs(growth.extension - 0.008)).toBeLessThanOrEqual(growth.errors.position);
  });

  test("a tip kinks however little it grows", async () => {
    const { tips } = await grown(`${SLANT}grow: fatigue { max_cycles = 20 }\nsolve { tolerance = 1e-2 }`);
    expect(Math.abs(tips["c.end"].KII / tips["c.end"].KI)).toBeLessThan(0.01);
  });

  test("a tip that passes close by a crack has not reached it", async () => {
    const { growth, tips } = await grown(`${CENTRE}crack d: line { from = (10, 0.05) mm, to = (20, 0.05) mm }
      load on b { syy = 100 MPa }
      grow: static { tips = [c.end], direction = straight, max_extension = 8.2 mm }
      solve { tolerance = 0.03 }`);
    expect([growth.stop, tips["c.end"].y]).toEqual(["extension", 0]);
  });

  test("equal cracks meet half way, with long steps too", async () => {
    const { growth, tips } = await grown(`${CENTRE}crack d: line { from = (6, 0) mm, to = (10, 0) mm }
      load on b { syy = 100 MPa }
      grow: fatigue { step = 0.5 mm }`);
    expect([growth.stop, tips["c.end"].x]).toEqual(["boundary", expect.closeTo(0.004, 7)]);
  });
});

describe("a tip never passes through", () => {
  const pulled = `${CENTRE}load on b { syy = 100 MPa }\n`;

  test("a hole", async () => {
    const { growth, tips } = await grown(
      `${pulled}hole h: circle { center = (12, 1) mm, radius = 5 mm }\ngrow: fatigue { }`,
    );
    expect([growth.stop, growth.arrivals]).toEqual(["boundary", { "c.end": "h" }]);
    expect([tips["c.start"].reached, tips["c.end"].reached]).toEqual([undefined, "h"]);
    expect(apart(tips["c.end"], { x: 0.012, y: 0.001 })).toBeCloseTo(0.005, 12);
  });

  test("a crack across its way", async () => {
    const { growth, tips } = await grown(`${pulled}crack wall: line { from = (10, -10) mm, to = (12, 10) mm }
      grow: static { tips = [c.end], step = 30 mm, max_extension = 50 mm }`);
    expect(growth.arrivals).toEqual({ "c.end": "wall" });
    expect(tips["c.end"].x).toBeCloseTo(0.011 + tips["c.end"].y / 10, 12);
  });

  test("a tip that comes to meet it", async () => {
    const result = await grown(`${pulled}crack d: line { from = (8, 0) mm, to = (15, 0) mm }
      grow: fatigue { max_extension = 50 mm }
      report K = c.start.KI`);
    expect(result.growth.arrivals).toEqual({ "c.end": "d", "d.start": "c" });
    expect(apart(result.tips["c.end"], result.tips["d.start"])).toBeLessThan(1e-12);
    expect(codes(result)).toEqual(["before-arrival"]);
  });

  test("an edge, where its length is exact", async () => {
    const { reports, diagnostics } = await grown(`${PLATE}crack c: line { from = (0, 0), to = (20, 0) mm }
      load on b.top, b.bottom { tension = 40 MPa }
      grow: fatigue { }
      report length = c.length
      report x = c.end.x`);
    expect([reports.length, reports.x, diagnostics]).toEqual([expect.closeTo(0.1, 12), expect.closeTo(0.1, 12), []]);
  });
});

describe("warnings", () => {
  const life = (stress: number) => `${CENTRE}load on b { syy = ${stress} MPa }\n`;

  test("of a plastic zone that is large against the crack, with or without growth", async () => {
    expect(codes(await grown(life(190), "yield = 400 MPa"))).toEqual([]);
    expect((await grown(life(210), "yield = 400 MPa")).warnings).toEqual([
      "the plastic zone at c.start is 0.551 mm long, which is not small against the crack of 2 mm",
    ]);
  });

  test("of one that becomes large against the ligament", async () => {
    const until = (extension: number) =>
      grown(
        `${PLATE}crack c: line { from = (0, 0), to = (20, 0) mm }
        load on b.top, b.bottom { tension = 30 MPa }
        grow: fatigue { max_extension = ${extension} mm }`,
        "yield = 400 MPa",
      );
    expect((await until(35)).warnings).toEqual([]);
    expect((await until(55)).warnings).toEqual([expect.stringMatching(/^once it has grown by 4\d.* the ligament of/)]);
  });

  test("of a tip that may not grow, but would break the body first", async () => {
    const result = await grown(
      `${life(100)}crack d: line { from = (100, 0) mm, to = (200, 0) mm }\ngrow: fatigue { tips = [c.end], max_extension = 1 mm }`,
      "toughness = 30 MPa*sqrt(m)",
    );
    expect(codes(result)).toEqual(["idle-critical"]);
  });

  test("of a mix of modes that changes within the cycle", async () => {
    const under = async (loads: string, fields: string) =>
      codes(
        await grown(
          `${CENTRE}${loads}\ngrow: fatigue { ${fields}, max_extension = 0.2 mm }\nsolve { tolerance = 1e-2 }`,
        ),
      );
    expect(await under("load on b { sxy = 50 MPa }", "ratio = -1")).toContain("changing-mix");
    expect(await under("load on b { sxy = 20 MPa }\nload s on b { syy = 200 MPa }", "steady = [s]")).toContain(
      "changing-mix",
    );
    expect(await under("load on b { sxy = 50 MPa, syy = 50 MPa }", "ratio = -1")).toEqual([]);
  });
});

describe("refusals", () => {
  const edge = `${PLATE}crack c: line { from = (0, 0), to = (20, 0) mm }\n`;

  test.each([
    ["not-a-tip", `${edge}load on b { syy = 1 MPa }\ngrow: static { tips = [c.start] }`],
    [
      "steady-alone",
      `${edge}load s on b.top { tension = 1 MPa }\nload on b.bottom { tension = 1 MPa }\ngrow: fatigue { steady = [s] }`,
    ],
    [
      "no-tip",
      `${edge}hole h: circle { center = (20, 0) mm, radius = 3 mm }\nload on b { syy = 1 MPa }\ngrow: static { }`,
    ],
  ])("%s, before anything is solved", (code, body) => {
    expect(codes(compile(metal() + problem(body)))).toEqual([code]);
  });

  test("growth that nothing stops", async () => {
    const result = await grown(`${CENTRE}load on c { pressure = 1 MPa * (2 - exp(-(x / 1 mm) ^ 2)) }
      grow: static { }
      solve { tolerance = 0.05 }`);
    expect([result.status, codes(result)]).toEqual(["failed", ["endless-growth"]]);
  });
});
