import { expect, test } from "vitest";
import { largest } from "../runtime/numerics/arrays.js";
import { patchesAmong } from "../runtime/numerics/fast/patches.js";
import { inFours } from "../runtime/numerics/fast/vectors.js";
import { hashToUnit } from "../runtime/numerics/random.js";
import { FarField } from "../runtime/solid/galerkin/compressed/far-field.js";
import { Image } from "../runtime/solid/galerkin/image.js";
import { Kernels } from "../runtime/solid/galerkin/kernels.js";
import { spaceOf } from "../runtime/solid/galerkin/space.js";
import { Model } from "../runtime/solid/model.js";
import type { SolidRun } from "../runtime/solid/plan.js";
import { planOf, problem } from "./support/solve.js";

const SOURCE = problem(
  `body b: box { from = (0, 0, 0), to = (1, 1, 3) m, material = steel }
  fix on b.back { ux = 0, uy = 0, uz = 0 }
  load on b.front { traction = (0.3, 1, 0) MPa }`,
  "solid",
);

test("the far field is the same in single precision, and with known forces or without", () => {
  const model = new Model(planOf(SOURCE).runs[0] as SolidRun);
  const space = spaceOf([model], model.mesh, 2);
  const [{ size, elements }, image] = [space, new Image(space, new Kernels(model.bulk, 1e-5), 8)];
  const members = elements.map(({ cell }, element) => ({ element, centre: cell.map.center, unknowns: [element] }));
  image.withEquations((job, writer) => {
    const far = new FarField(space, patchesAmong(members, 30), job, image);
    const productOf = (unknowns: number, load: number, accuracy: number) => {
      const x = new Float64Array(inFours(size) + 4).map((_, i) => (i < size ? unknowns * (hashToUnit(i) - 0.5) : 0));
      const out = new Float64Array(x.length);
      far.addProduct(out, x.with(inFours(size), load / model.nominalStress), accuracy, writer);
      return out.subarray(0, size);
    };
    const misfitOf = (a: Float64Array, b: Float64Array) =>
      largest(a.keys(), (i) => Math.abs(a[i] - b[i])) / largest(b, Math.abs);
    const [plain, forced] = [productOf(1, 0, 1e-5), productOf(0, 1, 1e-5)];
    const both = plain.map((value, i) => value + forced[i]);
    expect(misfitOf(plain, both)).toBeGreaterThan(1e-3);
    expect(misfitOf(productOf(1, 1, 1e-5), both)).toBeLessThan(1e-5);
    expect(misfitOf(plain, productOf(1, 0, 1e-8))).toBeLessThan(1e-4);
  });
});
