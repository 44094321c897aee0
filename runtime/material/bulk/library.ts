// The Green's function as the library offers it: in SI units, along the material's own axes.

import * as v from "valibot";
import { attempt, type Notice } from "../../notices.js";
import { tableOf } from "../../numerics/sweep.js";
import { material as schema } from "../plan-reader.js";
import type { Constants } from "../plan.js";
import { bulkOf } from "./bulk.js";
import { GREEN_METHODS, type GreenMethod, sourceField } from "./point-source.js";

/** Components run ux, uy, uz, and then the potentials that the material has. A free charge q is the source -q. */
export interface GreensField {
  /** [I][J]: component I under a unit source of J. */
  readonly value: number[][];
  /** [I][J][k]: its derivative along axis k. */
  readonly first: number[][][];
  /** [I][J][k][l]. */
  readonly second: number[][][][];
}

/**
 * The field of a unit source at the origin of an infinite solid, as a function of the point. It throws a TypeError for bad
 * constants, and a RangeError at the origin or where the method cannot give seven digits.
 */
export function greensFunction(
  constants: Constants,
  method: GreenMethod = "line_integral",
): (point: readonly [number, number, number]) => GreensField {
  if (!GREEN_METHODS.includes(method)) throw new TypeError(`the method must be one of ${GREEN_METHODS.join(", ")}`);
  const read = v.safeParse(schema, { name: "the material", ...constants });
  if (!read.success)
    throw new TypeError(`bad constants at ${v.getDotPath(read.issues[0]) ?? "their top"}: ${read.issues[0].message}`);
  const faults: Notice[] = [];
  const bulk = attempt(faults, () => bulkOf({ name: "", at: { line: 1, column: 1 }, material: read.output }));
  if (!bulk) throw new TypeError(faults[0].message);
  const { scales, modulus } = bulk;
  const n = scales.length;

  return (point) => {
    const [x, y, z, ...more]: readonly number[] = point;
    const r = Math.hypot(x, y, z);
    if (more.length > 0 || !(r > 1e-90 && r < 1e90))
      throw new RangeError("the point must have three finite coordinates, and lie apart from the source");
    const field = sourceField(bulk, point, method);
    if (!field) throw new RangeError(`${method} cannot handle the direction (${point.join(", ")}): ${WHY[method]}`);
    const each = <T>(part: (entry: (matrix: Float64Array) => number) => T): T[][] =>
      tableOf(n, n, (I, J) => I * n + J).map((row, I) =>
        row.map((k, J) => part((matrix) => (matrix[k] * scales[I] * scales[J]) / modulus)),
      );
    return {
      value: each((entry) => entry(field.value)),
      first: each((entry) => field.first.map(entry)),
      second: each((entry) => field.second.map((row) => row.map(entry))),
    };
  };
}

const WHY: Readonly<Record<GreenMethod, string>> = {
  line_integral: "the material is too near to being unstable",
  residues: "Stroh's roots are repeated there, or nearly so; use line_integral or unified",
  stroh: "Stroh's eigenvectors are degenerate there, or nearly so; use line_integral or unified",
  unified: "its polynomials cancel too far in this material; use line_integral",
};
