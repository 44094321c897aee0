// Random problems of creep and plasticity: linear ones against closed forms, and the others against a finer mesh with shorter steps.

import type { RunResult } from "../../index.js";
import { largest, total } from "../../runtime/numerics/arrays.js";
import { evenGrid } from "../../runtime/numerics/roots.js";
import { solve } from "../support/solve.js";
import type { Outcome } from "./coverage.js";
import { Dice } from "./problems.js";

/** A subject, a value, its stated error, and what it should be. */
type Comparison = [subject: string, value: number, error: number, reference: number];
type Study = (d: Dice) => Promise<{ status: string; comparisons: Comparison[] }>;

/** In SI units. The crack's half-lengths are a along x and b along y. `fluidity` is the creep rate over the stress, at `stress`. */
function specimen(d: Dice, aspect: number) {
  const [E, nu, b] = [d.scale(1e7, 4e11), d.between(0.1, 0.45), d.scale(1e-5, 1)];
  const [stress, relaxation] = [E * d.scale(1e-4, 1e-3), d.scale(1e-2, 1e8)];
  const source = (laws: string, statements: string[]) =>
    `material m: isotropic { E = ${E} Pa, nu = ${nu}, ${laws} }
problem p: solid {
body b: infinite { material = m }
crack c: ellipse { center = (0, 0, 0), normal = (0, 0, 1), along = (1, 0, 0), radii = (${aspect * b}, ${b}) m }
${statements.join("\n")}
}`;
  const norton = (n: number) =>
    `creep: norton { rate = ${stress / E / relaxation} s^-1, stress = ${stress} Pa, n = ${n} }`;
  return { E, nu, a: aspect * b, b, stress, relaxation, fluidity: 1 / (E * relaxation), source, norton };
}

/** A factor on the load, in the language and as a function. */
function course(d: Dice, duration: number): [string, (time: number) => number] {
  const [t, level, width] = [d.between(0.1, 0.8) * duration, d.between(0, 1.5), d.scale(1e-3, 3e-2) * duration];
  return d.pick<[string, (time: number) => number]>(
    ["1", () => 1],
    [`min(time / ${t} s, 1)`, (time) => Math.min(time / t, 1)],
    [`(1 + ${level - 1} * step(time - ${t} s))`, (time) => (time < t ? 1 : level)],
    [
      `(1 + ${4 * level} * exp(-((time - ${t} s) / ${width} s) ^ 2))`,
      (time) => 1 + 4 * level * Math.exp(-(((time - t) / width) ** 2)),
    ],
    [`exp(-time / ${t} s)`, (time) => Math.exp(-time / t)],
    [`(1 + 0.5 * sin(time / ${t / 2} s))`, (time) => 1 + 0.5 * Math.sin((2 * time) / t)],
  );
}

/** With n = 1, the elastic compliance A / G + B / (3 K + m G) becomes this function of the time since a step of the load. */
function complianceOf({ E, nu, fluidity }: ReturnType<typeof specimen>, [A, B, m]: number[]) {
  const [G, K3] = [E / (2 + 2 * nu), E / (1 - 2 * nu)];
  const rate = (3 * fluidity * G * K3) / (K3 + m * G);
  return (t: number) =>
    A * (1 / G + 3 * fluidity * t) + B * (1 / K3 - (1 / K3 - 1 / (K3 + m * G)) * Math.exp(-rate * t));
}

/** Boltzmann's sum over the changes of the load. */
function responseTo(factor: (time: number) => number, compliance: (t: number) => number, time: number): number {
  const times = evenGrid(20_000).map((share) => share * time);
  const later = total(
    times.slice(1).entries(),
    ([k, t]) => (factor(t) - factor(times[k])) * compliance(time - (t + times[k]) / 2),
  );
  return factor(0) * compliance(time) + later;
}

function reported({ reports, reportErrors }: RunResult, name: string): [value: number, error: number] {
  return [Number(reports[name]), reportErrors[name]];
}

/** By the correspondence principle, from Irwin's ellipse under tension, Sneddon's stress ahead of a penny, and Segedin's penny under shear. */
const linear =
  (isSheared: boolean, aspects: number[]): Study =>
  async (d) => {
    const own = specimen(d, d.scale(aspects[0], aspects[1]));
    const { a, b, stress, fluidity } = own;
    const duration = own.relaxation * d.scale(0.1, 30);
    const [formula, factor] = course(d, duration);
    const size = `${stress} Pa * ${formula}`;
    const isPressed = !isSheared && d.pick(true, false, false);
    const load = isSheared
      ? `load on b { sxz = ${size} }`
      : isPressed
        ? `load on c { pressure = ${size} }`
        : `load on b { szz = ${size}, sxx = ${d.between(-1, 1) * stress} Pa }`;
    const jump = isSheared ? "slide" : "normal";
    const [time, rho, angle, ahead] = [
      d.between(0.05, 1) * duration,
      d.between(0, 0.97),
      d.between(0, 6.3),
      1 + d.scale(0.02, 1),
    ];
    const point = (r: number) => `(${r * a * Math.cos(angle)}, ${r * b * Math.sin(angle)}, 0) m`;
    const result = await solve(
      own.source(own.norton(1), [
        load,
        `evolve: creep { duration = ${duration} s }`,
        `report jump = after(${time} s, opening(c, ${point(rho)}).${jump})`,
        `report ahead = after(${time} s, field(${point(ahead)}).szz)`,
      ]),
    );
    const elliptic =
      (Math.PI / 400) *
      total(evenGrid(199).keys(), (k) =>
        Math.hypot(Math.cos(((k + 0.5) * Math.PI) / 400), (b / a) * Math.sin(((k + 0.5) * Math.PI) / 400)),
      );
    const compliance = complianceOf(own, isSheared ? [1 / 3, 2 / 3, 2] : [1 / 4, 3 / 4, 1]);
    const middle = (t: number) => ((4 * stress * b) / elliptic) * responseTo(factor, compliance, t);
    const comparisons: Comparison[] = [["jumps", ...reported(result, "jump"), middle(time) * Math.sqrt(1 - rho ** 2)]];
    const { history, front } = result.creep;
    // The two states at a jump of the load share their time.
    const isSingle = (t: number) => history.filter((state) => state.time === t).length === 1;
    for (const state of history.filter((each) => isSingle(each.time))) {
      comparisons.push(["jumps", state.opening[jump], state.errors[jump], middle(state.time)]);
      for (const [k, { J, Ct, errors }] of isSheared ? [] : state.front.entries()) {
        const squareOfK =
          Math.PI *
          b *
          ((stress * factor(state.time)) / elliptic) ** 2 *
          Math.hypot(front[k].y / b, (front[k].x * b) / a ** 2);
        if (state.time === 0) comparisons.push(["J", J, errors.J, compliance(0) * squareOfK]);
        if (Ct !== undefined) comparisons.push(["C(t)", Ct, errors.Ct, 0.75 * fluidity * squareOfK]);
      }
    }
    if (a === b && !isSheared) {
      const raised = (2 / Math.PI) * (1 / Math.sqrt(ahead ** 2 - 1) - Math.asin(1 / ahead));
      comparisons.push(["fields", ...reported(result, "ahead"), stress * factor(time) * (raised + Number(!isPressed))]);
    }
    return { status: result.status, comparisons };
  };

/** The coarsest mesh, whose errors are the least sure, against a finer one. Results at more times give that one shorter steps. */
const nonlinear =
  (isPlastic: boolean): Study =>
  async (d) => {
    const own = specimen(d, d.pick(1, d.scale(1, 1.7)));
    const { E, a, b, stress } = own;
    const hardening = () => `${E * d.scale(0.005, 0.1)} Pa`;
    const laws = isPlastic
      ? `plasticity: linear { yield = ${stress * d.between(1.2, 3)} Pa, isotropic = ${hardening()}, kinematic = ${hardening()} }`
      : own.norton(d.between(2, 8));
    const duration = own.relaxation * d.scale(0.1, 5);
    const time = d.between(0.3, 0.9) * duration;
    const formula = isPlastic
      ? d.pick(`time / ${duration} s`, `(1 - abs(time / ${0.6 * duration} s - 1))`)
      : d.pick("1", "1", `min(time / ${time / 2} s, 1)`);
    const results = [
      ["jumps", `after(${time} s, opening(c, (${d.between(0, 0.65) * a}, ${d.between(0, 0.7) * b}, 0) m).normal)`],
      ...["szz", "sxx", "uz"].map((name) => [
        "fields",
        `field((${d.between(0, 1.5) * a}, ${d.between(0, 1.5) * b}, ${d.scale(0.05, 1) * b}) m).${name}`,
      ]),
    ];
    const statements = [
      `load on b { szz = ${stress} Pa * ${formula}, sxx = ${d.between(0, 0.5) * stress} Pa * ${formula} }`,
      `evolve: creep { duration = ${duration} s }`,
      ...results.map(([, result], k) => `report r${k} = ${result}`),
    ];
    const coarse = await solve(own.source(laws, [...statements, "solve { elements = 12 }"]));
    const marks = coarse.creep.history.map(
      (state, k, all) =>
        `report t${k} = after(${(state.time + all[Math.max(k - 1, 0)].time) / 2} s, opening(c, (0, 0, 0)).normal)`,
    );
    const fine = await solve(own.source(laws, [...statements, ...marks, "solve { elements = 20, tolerance = 2e-2 }"]));
    const comparisons = results.map(([subject], k): Comparison => [
      subject,
      ...reported(coarse, `r${k}`),
      Number(fine.reports[`r${k}`]),
    ]);
    const [last, exact] = [coarse, fine].map(({ creep }) => creep.history.at(-1));
    comparisons.push(["jumps", last.opening.normal, last.errors.normal, exact.opening.normal]);
    for (const [k, { J, Ct, errors }] of last.front.entries()) {
      comparisons.push(["J", J, errors.J, exact.front[k].J]);
      if (Ct !== undefined) comparisons.push(["C(t)", Ct, errors.Ct, exact.front[k].Ct]);
    }
    return { status: coarse.status, comparisons };
  };

const LINEAR = { penny: linear(false, [1, 1]), ellipse: linear(false, [1, 8]), "sheared penny": linear(true, [1, 1]) };
const NONLINEAR = { "power law": nonlinear(false), plasticity: nonlinear(true) };

const coverageOf =
  (families: Record<string, Study>) =>
  async (seed: number): Promise<Outcome[]> => {
    const [family, study] = Object.entries(families)[seed % Object.keys(families).length];
    const { status, comparisons } = await study(new Dice(seed));
    const shares = new Map<string, number>();
    for (const [subject, value, error, reference] of comparisons) {
      // Without a load, a value is rounding.
      const size = largest(comparisons, (other) => (other[0] === subject ? Math.abs(other[3]) : 0));
      const gap = Math.abs(value - reference) - 1e-12 * size;
      const share = gap <= 0 ? 0 : gap / error;
      shares.set(subject, Math.max(shares.get(subject) ?? 0, share));
    }
    return [...shares].map(([subject, share]) => ({ seed, family, tolerance: 5e-2, status, subject, share }));
  };

export const creepCoverage = coverageOf(LINEAR);
export const nonlinearCreepCoverage = coverageOf(NONLINEAR);
