// The shapes of plan.ts, for ../plan-reader.ts.

import * as v from "valibot";
import { number, positive } from "../plan-numbers.js";
import { angleBetween, norm } from "./geometry/vec.js";

const place = v.strictTuple([number, number, number]);
const index = v.pipe(v.number(), v.integer(), v.minValue(0));

export const roundShapes = [
  v.strictObject({ kind: v.literal("cylinder"), from: place, to: place, radius: positive }),
  v.strictObject({ kind: v.literal("ellipsoid"), center: place, radii: v.strictTuple([positive, positive, positive]) }),
] as const;

export const solidShapes = [
  ...roundShapes,
  v.strictObject({ kind: v.literal("box"), from: place, to: place }),
  v.pipe(
    v.strictObject({
      kind: v.literal("mesh"),
      file: v.string(),
      points: v.array(place),
      groups: v.pipe(
        v.array(
          v.strictObject({
            names: v.array(v.string()),
            triangles: v.pipe(v.array(v.strictTuple([index, index, index])), v.minLength(1)),
          }),
        ),
        v.minLength(1),
      ),
    }),
    v.check(
      ({ points, groups }) => groups.every(({ triangles }) => triangles.flat().every((k) => k < points.length)),
      "a triangle has a point that the mesh lacks",
    ),
  ),
] as const;

export const flatShape = v.pipe(
  v.strictObject({
    kind: v.picklist(["ellipse", "rectangle"]),
    center: place,
    normal: place,
    along: place,
    radii: v.strictTuple([positive, positive]),
  }),
  v.check(
    ({ normal, along }) => norm(normal) * norm(along) > 0 && Math.abs(angleBetween(normal, along) - Math.PI / 2) < 1e-3,
    "normal and along are directions at right angles",
  ),
);
