// What every plane method must say alike.

import { describe, expect, test } from "vitest";
import { Kernel } from "../runtime/plane/kernel.js";
import { buildModel } from "../runtime/plane/model.js";
import { solveSeries } from "../runtime/plane/series/solve.js";
import { PZT4 } from "../scripts/validation/griffith-field.js";
import { planOf, problem, solve } from "./support/solve.js";

const CRACK = "crack c: line { from = (-1, 0) m, to = (1, 0) m }";

describe.each(["galerkin", "collocation", "green"])("with %s, a ceramic's faces overlap", (method) => {
  const solved = (state: string) =>
    solve(`${PZT4}
      problem p: plane_strain {
        body b: infinite { material = pzt4, axis3 = (0, 1) }
        ${CRACK}
        load on b { ${state} }
        solve { method = ${method} }
      }`);

  test("not where the charge opens them against a negative KI", async () => {
    const { tips, warnings } = await solved("syy = -0.1 MPa, Dy = 2e-3 C/m^2");
    expect(tips["c.end"].KI).toBeLessThan(0);
    expect(warnings).toEqual([]);
  });

  test("where it shuts them against a positive one", async () => {
    const { warnings } = await solved("syy = 0.1 MPa, Dy = -2e-3 C/m^2");
    expect(warnings).toEqual([expect.stringContaining("overlap")]);
  });
});

const pressed = (pressure: string, settings: string) =>
  solve(
    problem(`body b: infinite { material = steel }
      ${CRACK}
      load on c { pressure = 1 MPa * ${pressure} }
      solve { ${settings} }`),
  );

// Under the pressure (1 - x)^p, the weight function gives K = 2^p Gamma(p + 1/2) / Gamma(p + 2) at x = 1.
const UNBOUNDED = { pressure: "(1 - x / 1 m)^(-0.1)", K: 2151891.828714339 };
const ROOT = { pressure: "(1 - x / 1 m)^0.25", K: 1286205.0122800523 };

describe.each(["galerkin", "collocation", "green"])(
  "with %s, the errors cover a load that is rough at the tip",
  (method) => {
    test("in K", async () => {
      const { KI, errors } = (await pressed(UNBOUNDED.pressure, `method = ${method}`)).tips["c.end"];
      expect(Math.abs(KI - UNBOUNDED.K)).toBeLessThan(errors.K);
      expect(errors.K).toBeLessThan(1e-5 * KI);
    });

    test("in T, which is the opposite of the pressure there", async () => {
      const { KI, T, errors } = (await pressed(ROOT.pressure, `method = ${method}`)).tips["c.end"];
      expect(Math.abs(KI - ROOT.K)).toBeLessThan(errors.K);
      expect(Math.abs(T)).toBeLessThan(errors.T);
      expect(errors.T).toBeLessThan(1e4);
    });
  },
);

describe.each(["galerkin", "collocation", "green"])("with %s, closure", (method) => {
  const closed = (pressure: string) => pressed(pressure, `method = ${method}, extraction = closure, tolerance = 1e-3`);

  test.each([
    ["at the tip", "exp(-((x - 1 m) / 0.1 mm)^2)"],
    ["just behind it", "(0.01 + exp(-((x - 0.9997 m) / 0.05 mm)^2))"],
  ])("sees a narrow peak of pressure %s", async (_, pressure) => {
    const exact = (await pressed(pressure, "method = green")).tips["c.end"];
    const { status, tips } = await closed(pressure);
    expect(status).toBe("solved");
    expect(Math.abs(tips["c.end"].KI - exact.KI)).toBeLessThan(tips["c.end"].errors.K + exact.errors.K);
  });

  test("has an error that covers an unbounded pressure", async () => {
    const { KI, errors } = (await closed(UNBOUNDED.pressure)).tips["c.end"];
    expect(Math.abs(KI - UNBOUNDED.K)).toBeLessThan(errors.K);
  });
});

test("a level that breaks down is not taken for an exact one", () => {
  const [run] = planOf(problem(`body b: infinite { material = steel }\n${CRACK}\nload on b { syy = 1 MPa }`)).runs;
  const model = buildModel(run);
  const levels = [1.1e6, 1.01e6, 1.001e6, NaN];
  const scheme = {
    approximate: (level: number) => ({ unknowns: 1, order: level, floor: 0, intensities: () => [levels[level], 0, 0] }),
    tail: ([last]: number[]) => last,
  };
  const { order, error } = solveSeries(model, [], scheme, new Kernel(model, 1));
  expect(order).toBe(2);
  expect(error).toBeCloseTo(9e3 / 1.001e6, 10);
});
