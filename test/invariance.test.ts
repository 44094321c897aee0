// K must not depend on how a problem is placed, measured or written down. Two solutions agree within their own errors.

import fc from "fast-check";
import { expect, test } from "vitest";
import { gap, solve } from "./support/solve.js";

const real = (min: number, max: number) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);

/** A notched plate with an elliptical hole, a kinked crack from the hole and an arc crack, held along one edge. */
const scenes = fc.record({
  corners: fc.array(real(-0.25, 0.25), { minLength: 8, maxLength: 8 }),
  holeAngle: real(0, 180),
  kink: real(-0.25, 0.25),
  bulge: real(0.03, 0.15),
  loads: fc.array(real(-1, 1), { minLength: 4, maxLength: 4 }),
  nu: real(0, 0.48),
  support: fc.constantFrom("clamped", "rollers"),
});

const SI = { length: ["m", 1], stress: ["Pa", 1], force: ["N", 1] };
const CUSTOMARY = { length: ["in", 0.0254], stress: ["ksi", 6894757.293168361], force: ["lbf", 4.4482216152605] };

function sourceOf(
  scene,
  { turn = 0, shift = [0, 0], size = 1, units = SI, flipCracks = false, flipBody = false } = {},
) {
  const turned = ([x, y]) => [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
  const show = (value, [label, factor]) =>
    Array.isArray(value) ? `(${value.map((v) => v / factor).join(", ")}) ${label}` : `${value / factor} ${label}`;
  const at = (point) =>
    show(
      turned(point).map((v, i) => (v + shift[i]) * size),
      units.length,
    );
  const list = (points, isFlipped) => `[${(isFlipped ? points.toReversed() : points).map(at).join(", ")}]`;
  const corners = [
    [-1.5, -1],
    [1.5, -1],
    [1.5, 1],
    [-1.5, 1],
  ].map(([x, y], k) => [x + scene.corners[2 * k], y + scene.corners[2 * k + 1]]);
  const edge = (k) => `b.edge[${flipBody ? [3, 2, 1, 4][k - 1] : k}]`;
  const [from, to] = flipCracks
    ? [
        [-0.5, 0.5],
        [-1, 0.3],
      ]
    : [
        [-1, 0.3],
        [-0.5, 0.5],
      ];
  const [tension, shear, pressure, force] = scene.loads;
  return `
    material m: isotropic { E = ${show(7e10, units.stress)}, nu = ${scene.nu} }
    problem p: plane_strain {
      body b: polygon { points = ${list(corners, flipBody)}, thickness = ${show(size, units.length)}, material = m }
      hole h: ellipse { center = ${at([0, 0])}, radii = ${show([0.3 * size, 0.2 * size], units.length)}, angle = ${scene.holeAngle} deg + ${turn} rad }
      hole notch: circle { center = ${at([-1.5, -0.2])}, radius = ${show(0.4 * size, units.length)} }
      crack c: polyline { points = ${list(
        [
          [0, 0],
          [0.6, 0.1],
          [0.9, scene.kink],
        ],
        flipCracks,
      )} }
      crack d: arc { from = ${at(from)}, through = ${at([-0.75, 0.4 + scene.bulge])}, to = ${at(to)} }
      ${scene.support === "clamped" ? `fix on ${edge(1)} { ux = 0, uy = 0 }` : `fix on ${edge(1)}, ${edge(2)} { un = 0 }`}
      load on ${edge(3)} { tension = ${show(1e6 * tension, units.stress)}, traction = ${show(turned([1e6 * shear, 0]), units.stress)} }
      load on h, c { pressure = ${show(1e6 * pressure, units.stress)} }
      load at ${at([0.5, -0.5])} { force = ${show(turned([1e6 * force * size ** 2, 0]), units.force)} }
    }`;
}

/** Checks a property on seeded scenes. `variant` solves the same physical problem and returns tips under the first's names. */
async function holds(extra, variant) {
  const property = fc.asyncProperty(scenes, extra, async (scene, change) => {
    const loaded = { ...scene, loads: scene.loads.with(0, 2 + scene.loads[0]) };
    const base = await solve(sourceOf(loaded));
    const tips = await variant(loaded, change);
    expect(base.status).toBe("solved");
    expect(Object.keys(base.tips)).toEqual(["c.end", "d.start", "d.end"]);
    for (const [name, tip] of Object.entries(base.tips)) {
      expect(tips[name].errors.K).toBeLessThan(1e-5 * base.scale);
      expect(gap(tip, tips[name])).toBeLessThanOrEqual(tip.errors.K + tips[name].errors.K);
      expect(Math.abs(tip.T - tips[name].T)).toBeLessThanOrEqual(tip.errors.T + tips[name].errors.T);
    }
  });
  await fc.assert(property, { seed: 20261221, numRuns: 6, endOnFailure: true });
}

const tipsOf = async (scene, options = {}) => (await solve(sourceOf(scene, options))).tips;
const mapTips = (tips, change) =>
  Object.fromEntries(Object.entries(tips).map(([name, tip]) => [name, change(tip, name)]));

test("rotation", () => holds(real(0, 2 * Math.PI), (scene, turn) => tipsOf(scene, { turn })));

test("translation", () =>
  holds(fc.tuple(real(-1e4, 1e4), real(-1e4, 1e4)), (scene, shift) => tipsOf(scene, { shift })));

test("scaling, from microns to kilometres", () =>
  holds(real(-6, 3), async (scene, decades) => {
    const root = Math.sqrt(10 ** decades);
    const tips = await tipsOf(scene, { size: 10 ** decades });
    return mapTips(tips, (tip) => ({
      ...tip,
      KI: tip.KI / root,
      KII: tip.KII / root,
      errors: { ...tip.errors, K: tip.errors.K / root },
    }));
  }));

test("a change of units", () => holds(fc.constant(CUSTOMARY), (scene, units) => tipsOf(scene, { units })));

test("reversing the cracks", () =>
  holds(fc.constant(true), async (scene, flipCracks) => {
    const tips = await tipsOf(scene, { flipCracks });
    return { "c.end": tips["c.start"], "d.start": tips["d.end"], "d.end": tips["d.start"] };
  }));

test("reversing the polygon", () => holds(fc.constant(true), (scene, flipBody) => tipsOf(scene, { flipBody })));

test("loads superpose", () =>
  holds(fc.array(real(-1, 1), { minLength: 4, maxLength: 4 }), async (scene, loads) => {
    const rest = await tipsOf({ ...scene, loads: scene.loads.map((load, k) => load - loads[k]) });
    return mapTips(await tipsOf({ ...scene, loads }), (tip, name) => {
      const other = rest[name];
      const errors = { K: tip.errors.K + other.errors.K, T: tip.errors.T + other.errors.T };
      return { KI: tip.KI + other.KI, KII: tip.KII + other.KII, KIII: 0, T: tip.T + other.T, errors };
    });
  }));
