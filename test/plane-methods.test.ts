// What every plane method must say alike.

import { describe, expect, test } from "vitest";
import { PZT4 } from "../scripts/validation/griffith-field.js";
import { problem, solve } from "./support/solve.js";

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
    expect(warnings.map(({ code }) => code)).toEqual(["faces-overlap"]);
  });
});
