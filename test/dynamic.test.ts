// Waves and rupture. test/closed-forms/dynamic.crack has the exact solutions.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, run } from "../index.js";
import { Echoes } from "../runtime/dynamic/echo.js";
import { parabolaResponse, rampResponse, staticResponse, stepResponse } from "../runtime/dynamic/kernel.js";
import { LineOperator } from "../runtime/dynamic/line-operator.js";
import { kinkAngleAt, shearRatio } from "../runtime/dynamic/tip-law.js";
import { validatePlan } from "../runtime/plan-reader.js";
import { solve } from "./support/solve.js";

/** The wave speed is 1 m/s. */
const ROCK = "material rock: isotropic { E = 2.5 MPa, nu = 0.25, density = 1e6 kg/m^3, toughness = 0.8 kPa*sqrt(m) }";
const CRACK = "crack c: line { from = (-1, 0) m, to = (0, 0) }";
const SHEAR = "load on b { syz = 1 kPa }";
const evolve = (duration: number) => `evolve: dynamic { duration = ${duration} s }`;
const source = (...statements: string[]) =>
  `${ROCK}\nproblem p: antiplane {\nbody b: infinite { material = rock }\n${statements.join("\n")}\n}`;
const solved = (...statements: string[]) => solve(source(...statements));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe("kernels", () => {
  const RECEIVERS = [
    { x: 0.3, y: 2.2, length: 1, u: 0, alongX: 0.6, alongY: -0.8 },
    { x: -3.1, y: -1.4, length: 0.8, u: 0, alongX: 1, alongY: 0.3 },
    { x: 40.5, y: 0, length: 1, u: 0, alongX: 0, alongY: 1 },
  ];

  test.each(RECEIVERS)("each response is the rate of the next, and ends as the static one", (receiver) => {
    const rate = (response, t: number) => (response(receiver, t + 1e-4) - response(receiver, t - 1e-4)) / 2e-4;
    const late = Math.hypot(receiver.x, receiver.y) + 2;
    for (const t of [2.25, 3.9, late]) expect(rate(parabolaResponse, t)).toBeCloseTo(rampResponse(receiver, t), 5);
    expect(rate(rampResponse, late)).toBeCloseTo(stepResponse(receiver, late), 7);
    expect(stepResponse(receiver, 1e6)).toBeCloseTo(staticResponse(receiver, Infinity), 10);
  });

  test.each(RECEIVERS)("an echo's running sums give the whole convolution", (receiver) => {
    const [steps, echoes] = [3000, new Echoes(3000)];
    const { delay, weights } = echoes.of(receiver);
    const states = new Float64Array(echoes.width);
    let [sum, exact] = [0, 0];
    for (let age = 0; age < steps; age++) {
      echoes.advance(states, age === 0 ? 1 : 0);
      sum += weights.reduce((total, weight, k) => total + weight * states[k], 0);
      const [a, b, c] = [2, 0, -2].map((k) => parabolaResponse(receiver, delay + age + k));
      exact += (a - 2 * b + c) / 4;
      if (age > 10) expect(Math.abs(sum / exact - 1)).toBeLessThan(1e-3);
    }
  });

  test("the line operator is the product of two half differences, as if the line had no ends", () => {
    const g = [1];
    for (let k = 0; k < 60; k++) g.push(g[k] * (1 - 1.5 / (k + 1)));
    const line = new LineOperator(5, 60);
    for (let step = 1; step < 60; step++) {
      line.advance(Float64Array.from([0, step === 1 ? 1 : 0, 0, 0, 0]));
      line.relief.forEach((relief, j) => {
        const expected = (g[(step + j - 1) / 2] ?? 0) * (g[(step - j + 1) / 2] ?? 0);
        expect(Math.abs(relief - expected)).toBeLessThanOrEqual(2e-3 * Math.abs(expected));
      });
    }
  });
});

test.each([
  ["an arc", "crack c: arc { from = (-0.6, 0) m, through = (-0.2, 0.3) m, to = (0, 0) }"],
  ["a zigzag", "crack c: polyline { points = [(-0.5, 0), (0, 0), (-0.2, 0.3), (0.3, 0.3)] m }"],
  ["a branch", `${CRACK}\ncrack d: line { from = (-0.4, 0) m, to = (0.1, 0.6) m }`],
  [
    "two branches",
    `${CRACK}\ncrack d: line { from = (-0.37, -0.5) m, to = (-0.2, 0.6) m }\ncrack e: line { from = (-0.7, 0) m, to = (-1, 0.5) m }`,
  ],
  ["two cracks", `${CRACK}\ncrack d: line { from = (-0.3, 0.25) m, to = (0.8, 0.4) m }`],
  [
    "a crack between forces",
    `${CRACK}\nload at (-0.3, 0.4) m { force = (0, 0, 1) kN }\nload at (0, -1) m { force = (0, 0, -1) kN }`,
  ],
])("%s settles on the static answer, and stays there", async (_, shape) => {
  const reports =
    "report slip = opening(c, (-0.3, 0.1) m).tear\nreport u = field((0.1, -0.3) m).uz\nreport s = field((-0.2, -0.2) m).sxz";
  const text = source(shape, "load on b { syz = 1 kPa, sxz = 0.4 kPa }", reports, "EVOLVE").replace(
    "material = rock",
    "material = rock, thickness = 1 m",
  );
  const [moving, still] = [await solve(text.replace("EVOLVE", evolve(50))), await solve(text.replace("EVOLVE", ""))];
  expect(moving.status).toBe("solved");
  for (const [name, { KIII, errors }] of Object.entries(moving.tips)) {
    // What is left of the waves falls as the square of time.
    expect(Math.abs(KIII - still.tips[name].KIII)).toBeLessThan(errors.K + 2e-4 * still.scale);
    const late = moving.dynamics.history.filter(({ time }) => time > 25).map(({ tips }) => tips[name].KIII);
    expect(Math.max(...late) - Math.min(...late)).toBeLessThan(1e-3 * still.scale);
  }
  for (const [name, value] of Object.entries<number>(still.reports))
    expect(Math.abs(moving.reports[name] - value)).toBeLessThan(moving.reportErrors[name] + 3e-4 * Math.abs(value));
});

describe("the greatest shear", () => {
  const steered = (speed: string, load = SHEAR) =>
    solved(CRACK, load, evolve(0.8), `grow: rupture { tips = [c.end], ${speed} direction = max_shear_stress }`);

  test("has the ratios of the paper's table", () => {
    const rows = { 0.55: [0.9858, 0.9265], 0.575: [0.9997, 0.9555], 0.6: [1.015, 0.9882], 0.8: [1.207, 1.521] };
    for (const [speed, ratios] of Object.entries(rows))
      ratios.forEach((ratio, k) => expect(shearRatio(((k + 2) * Math.PI) / 6, Number(speed))).toBeCloseTo(ratio, 3));
  });

  test("keeps a tip straight just below 1 / sqrt(3), and kinks it just above", async () => {
    const [slow, fast] = [await steered("speed = 0.577 m/s,"), await steered("speed = 0.578 m/s,")];
    expect(slow).toMatchObject({ ok: true, warnings: [], tips: { "c.end": { y: 0, angle: 0 } } });
    expect([fast.ok, codesOf(fast)]).toEqual([true, ["fast-kink"]]);
    const { x, y, angle } = fast.tips["c.end"];
    expect(Math.atan2(y, x)).toBeCloseTo(angle, 9);
    for (const other of [0, angle - 0.01, angle + 0.01])
      expect(shearRatio(angle, 0.578)).toBeGreaterThan(shearRatio(other, 0.578));
    expect(kinkAngleAt(0.578)).toBeGreaterThan(0.9);
  });

  test("leaves the line where a spontaneous rupture passes that speed, and holds it back", async () => {
    const { status, dynamics } = await steered("");
    const states = dynamics.history.map(({ tips }) => tips["c.end"]);
    const [onset, ratio] = [(Math.PI * 0.64) / 8, 1 / (1 - 1 / Math.sqrt(3))];
    expect(status).toBe("solved");
    expect(
      Math.abs(
        states.findLast(({ y }) => Math.abs(y) < dynamics.element / 100).x - onset * (ratio - 1 - Math.log(ratio)),
      ),
    ).toBeLessThan(2 * dynamics.element);
    expect(states.at(-1).y).toBeGreaterThan(0.05);
    expect(states.at(-1).speed).toBeLessThan(1 - onset / 0.8 - 0.03);
  });

  test("turns a slow tip until the stress along it is gone, whichever way the crack is drawn", async () => {
    const load = "load on b { syz = 1 kPa, sxz = 0.5 kPa }";
    const { tips, dynamics, ok } = await steered("speed = 0.3 m/s,", load);
    const [before, last] = dynamics.history
      .slice(-4)
      .map((state) => state.tips["c.end"])
      .filter((_, k) => k % 3 === 0);
    // It overshoots the direction of the remote stress's own zero, since the old crack still deflects that.
    expect([ok, (last.y - before.y) / (last.x - before.x) < -0.5]).toEqual([true, true]);
    const rupture = "grow: rupture { tips = [c.start], speed = 0.3 m/s, direction = max_shear_stress }";
    const mirrored = await solved("crack c: line { from = (0, 0), to = (-1, 0) m }", load, evolve(0.8), rupture);
    expect(mirrored.tips["c.start"].y).toBeCloseTo(tips["c.end"].y, 4);
    expect(mirrored.tips["c.start"].KIII / tips["c.end"].KIII).toBeCloseTo(-1, 3);
  });
});

describe("arrest", () => {
  // With the load on x < 0.1 m alone, K* = 2 tau sqrt(2 / pi) (sqrt(t) - sqrt(x - 0.1 m)) until it is released.
  test("a tip stops where Kostrov's integral falls to the toughness, and restarts never", async () => {
    const load = "load on c { syz = 2 kPa * step(0.1 m - x) * step(0.5 s - time) }";
    const reports = "report stop = growth.stop\nreport early = after(0.3 s, growth.extension)";
    const result = await solved(
      "crack c: line { from = (-3, 0) m, to = (0, 0) }",
      load,
      evolve(1.5),
      "grow: rupture { tips = [c.end] }",
      reports,
    );
    const root = (r: number) => Math.sqrt(Math.max(r, 0));
    let [x, early] = [0, 0];
    for (let t = 5e-7; t < 1.5; t += 1e-6) {
      const drive = 4 * Math.sqrt(2 / Math.PI) * (Math.sqrt(t) - Math.max(root(x - 0.1), root(t - 0.5)));
      x += 1e-6 * Math.max(1 - (0.8 / drive) ** 2, 0);
      if (t < 0.3) early = x;
    }
    const tip = result.tips["c.end"];
    expect([result.status, result.reports.stop, tip.speed]).toEqual(["solved", "arrest", 0]);
    expect(Math.abs(tip.x - x)).toBeLessThan(tip.errors.position);
    expect(Math.abs(result.reports.early - early)).toBeLessThan(result.reportErrors.early);
    expect(codesOf(result)).toEqual(["idle-rupture"]);
  });

  test("a rupture overshoots, and rests with the static K of where it has stopped", async () => {
    const load = "load on c { syz = 1 kPa * (1 - ((x + 0.5 m) / 1 m) ^ 2) }";
    const { tips, dynamics } = await solved(CRACK, load, evolve(80), "grow: rupture { }");
    const a = tips["c.end"].x + 0.5;
    expect(dynamics.stop).toBe("arrest");
    expect(tips["c.start"].x).toBeCloseTo(-0.5 - a, 3);
    expect(tips["c.end"].KIII / (1e3 * Math.sqrt(Math.PI * a) * (1 - (a * a) / 2))).toBeCloseTo(1, 2);
    expect(tips["c.end"].KIII).toBeLessThan(700);
  });
});

describe("two cracks", () => {
  const SECOND = "crack d: line { from = (0.4, 0) m, to = (1.4, 0) m }";

  test("one on the same line feels the wave from the other's tip", async () => {
    const { tips } = await solved(CRACK, SECOND, "load on c { syz = 1 kPa }", evolve(0.95));
    // Kostrov's integral of the stress ahead of a semi-infinite crack, with r = u^2.
    let K = 0;
    for (let u = 5e-5; u * u < 0.275; u += 1e-4) {
      const spread = Math.sqrt((0.95 - u * u) / (0.4 + u * u) - 1);
      K += 2e-4 * Math.sqrt(2 / Math.PI) * (2e3 / Math.PI) * (spread - Math.atan(spread));
    }
    expect(Math.abs(tips["d.start"].KIII - K)).toBeLessThan(Math.min(tips["d.start"].errors.K, 0.01 * K));
  });

  test("the run ends just before they join, and has no later state", async () => {
    const result = await solved(
      CRACK,
      SECOND,
      SHEAR,
      evolve(2),
      "grow: rupture { }",
      "report late = after(1.9 s, c.end.x)",
    );
    expect(result.dynamics.stop).toBe("boundary");
    expect(result.tips["d.start"].x - result.tips["c.end"].x).toBeCloseTo(0.2, 3);
    expect(codesOf(result)).toEqual(["after-the-end", "before-joining"]);
  });
});

test("a pulse far shorter than a step is not lost", async () => {
  const { reports } = await solved(
    CRACK,
    "load on c { syz = 1 kPa * step(time - 0.1 s) * step(0.1005 s - time) }",
    evolve(0.4),
    "solve { elements = 32 }",
    "report slip = opening(c, (-0.5, 0) m).tear",
  );
  expect(reports.slip / 1e-6).toBeCloseTo(1, 1);
});

test("a crack that folds back on itself is refused, since its slip does not settle", async () => {
  const hairpin = "crack c: polyline { points = [(-1, 0), (0, 0), (-1, 0.05)] m }";
  const { status, diagnostics } = await solved(hairpin, SHEAR, evolve(1));
  expect([status, diagnostics[0].message]).toEqual(["failed", expect.stringMatching(/this close together/)]);
});

test("an unloaded crack stays at rest", async () => {
  const result = await solved(CRACK, evolve(1), "grow: rupture { direction = max_shear_stress }");
  expect(result).toMatchObject({
    status: "solved",
    tips: { "c.end": { x: 0, KIII: 0 } },
    dynamics: { stop: "arrest" },
  });
  expect(JSON.stringify(result)).not.toMatch(/null/);
});

test.each([
  [/needs an infinite body/, (text) => text.replace("infinite {", "circle { center = (0, 0), radius = 5 m,")],
  [/needs an antiplane problem, and this one is plane_strain/, (text) => text.replace("antiplane", "plane_strain")],
  [/needs the density of rock/, (text) => text.replace("density = 1e6 kg/m^3,", "")],
  [/1 m\/s is not below the shear wave speed, 1 m\/s/, (text) => text.replace("rupture {", "rupture { speed = 1 m/s")],
  [/needs a speed of rupture, or the toughness/, (text) => text.replace(/, toughness = \S+ \S+/, "")],
  [/cannot take hole h/, (text) => text.replace(CRACK, `${CRACK}\nhole h: circle { center = (0, 3) m, radius = 1 m }`)],
  [/only a load on a crack may vary with time/, (text) => text.replace("1 kPa }", "1 kPa * time / 1 s }")],
  [/a rupture needs evolve: dynamic/, (text) => text.replace(evolve(1), "")],
  [/grow: static has no time/, (text) => text.replace("rupture", "static")],
  [/2 s is after the end, at 1 s/, (text) => text.replace(CRACK, `${CRACK}\nreport K = after(2 s, c.end.KIII)`)],
  [/method has no effect with evolve: dynamic/, (text) => text.replace(CRACK, `${CRACK}\nsolve { method = galerkin }`)],
  [/too large to follow/, (text) => text.replace(evolve(1), evolve(1e6))],
  [/syy has no effect in antiplane/, (text) => text.replace(SHEAR, "load on c { syy = 1 kPa * time / 1 s }")],
])("refused when compiled: %s", (message, change) => {
  const { plan, diagnostics } = compile(change(source(CRACK, SHEAR, evolve(1), "grow: rupture { }")));
  expect([plan, diagnostics.map((diagnostic) => diagnostic.message)]).toEqual([
    undefined,
    [expect.stringMatching(message)],
  ]);
});

describe("plans", () => {
  const stored = () => JSON.parse(readFileSync("test/stored/dynamic-format-1.json", "utf8"));

  test("the stored plan still solves", async () => {
    const { runs } = await run(stored());
    expect(runs.map(({ ok, expects }) => [ok, expects.length])).toEqual([[true, 3]]);
  });

  test.each([
    [/a speed needs dynamics|needs growth/, (given) => delete given.evolution],
    [/after the end/, (given) => (given.evolution.duration = 1e-9)],
    [/method of its own/, (given) => (given.solve.method = "xfem")],
    [/evolution\.rupture\.speed\.value/, (given) => (given.evolution.rupture.speed.value = -1)],
  ])("a damaged one is refused: %s", (message, damage) => {
    const plan = stored();
    damage(plan.runs[0]);
    expect(validatePlan(plan).message).toMatch(message);
  });
});
