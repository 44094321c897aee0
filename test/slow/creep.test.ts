import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../../index.js";
import { creeping, NORTON, PENNY, PLASTIC } from "../support/creep.js";
import { planOf, solve } from "../support/solve.js";

test("the acceptance cases", async () => {
  const { runs } = await run(planOf(readFileSync("test/cases/creep/penny.crack", "utf8")));
  expect(runs.map(({ ok, expects }) => [ok, expects.length])).toEqual([
    [true, 2],
    [true, 2],
  ]);
});

test("an opening remains after unloading", async () => {
  const load = "load on b { szz = 350 MPa * (1 - abs(time / 1 s - 1)) }";
  const { creep, fronts } = await solve(
    creeping(PLASTIC, PENNY, load, "evolve: creep { duration = 2 s }\nsolve { tolerance = 0.1 }"),
  );
  const { opening, errors } = creep.history.at(-1);
  expect(fronts.c[0].points[0].KI).toBe(0);
  expect(opening.normal).toBeGreaterThan(2 * errors.normal);
  expect(opening.normal).toBeLessThan(0.2 * Math.max(...creep.history.map((state) => state.opening.normal)));
});

test("a linear solid that is unloaded recovers as the sum of two steps", async () => {
  const at = (t: number) => `report at${t} = after(${t} s, opening(c, (0, 0, 0)).normal)`;
  const under = (load: string) =>
    solve(
      creeping(NORTON(1), PENNY, `load on b { szz = ${load} }`, "evolve: creep { duration = 900 s }", at(600), at(900)),
    );
  const [held, dropped] = [await under("100 MPa"), await under("100 MPa * step(300 s - time)")];
  const expected = Number(held.reports.at900) - Number(held.reports.at600);
  expect(Number(dropped.reports.at900) / expected).toBeCloseTo(1, 1);
});

test("a pressure in the crack has the C(t) of an equal tension in all directions", async () => {
  const under = (load: string) =>
    solve(
      creeping(
        NORTON(3),
        PENNY,
        load,
        "evolve: creep { duration = 1000 s }\nsolve { elements = 12 }",
        "report C = front(c, (10, 0, 0) mm).Ct",
      ),
    );
  const [pressed, pulled] = [
    await under("load on c { pressure = 100 MPa }"),
    await under("load on b { sxx = 100 MPa, syy = 100 MPa, szz = 100 MPa }"),
  ];
  expect(Number(pressed.reports.C) / Number(pulled.reports.C)).toBeCloseTo(1, 1);
});

test("beside the end of an ellipse whose meshes differ little, the error of J holds", async () => {
  const { creep } = await solve(
    creeping(
      NORTON(1),
      PENNY.replace("(10, 10)", "(45, 10)"),
      "load on c { pressure = 100 MPa }",
      "evolve: creep { duration = 1 s }",
    ),
  );
  // Irwin's solution. The elliptic integral of the second kind is 1.0599 at b / a = 2 / 9.
  const greatest = ((0.91 / 200e9) * Math.PI * 0.01 * 100e6 ** 2) / 1.0599 ** 2;
  for (const [k, { J, errors }] of creep.history[0].front.entries()) {
    const { x, y } = creep.front[k];
    expect(Math.abs(J - greatest * Math.hypot(y / 0.01, (x * 0.01) / 0.045 ** 2))).toBeLessThan(errors.J);
  }
});

const COMPOSITE = /material composite[^}]*/.exec(readFileSync("test/cases/solid-coupled/cracks.crack", "utf8"))[0];

test.each([
  [
    "impermeable, under stress, charge and induction",
    "",
    "szz = 10 MPa, Dz = 1e-3 C/m^2, Bz = 0.02 T",
    ["normal", "potential", "magnetic_potential"],
  ],
  ["permeable", ", electric = permeable", "szz = 10 MPa, Dz = 1e-3 C/m^2", ["normal", "magnetic_potential"]],
  ["under shear and heat", "", "sxz = 1 MPa, qz = -1e4 W/m^2", ["slide"]],
])("at time 0 a coupled solid has the jumps of the elastic solver: %s", async (_, faces, load, names) => {
  const source = (
    evolve: string,
  ) => `${COMPOSITE} conductivity = (9, 9, 5) W/(m*K), expansion = 1e-5 K^-1, ${NORTON(1)} }
    problem p: solid { body b: infinite { material = composite }
    ${PENNY.replace("(10, 10) mm", `(10, 6) mm${faces}`)}\nload on b { ${load} }\n${evolve}
    ${names.map((name) => `report r_${name} = initial(opening(c, (4, 1, 0) mm).${name})`).join("\n")}\n}`;
  const [own, elastic] = [
    await solve(source("evolve: creep { duration = 100 s }\nsolve { elements = 12 }")),
    await solve(source(load.includes("qz") ? "solve { order = 4 }" : "")),
  ];
  for (const name of names.map((jump) => `r_${jump}`)) {
    expect(Math.abs(Number(own.reports[name]) - Number(elastic.reports[name]))).toBeLessThan(
      own.reportErrors[name] + elastic.reportErrors[name],
    );
    expect(own.reportErrors[name]).toBeLessThan(0.15 * Math.abs(Number(own.reports[name])));
  }
});
