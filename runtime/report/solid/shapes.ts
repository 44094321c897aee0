// Three-dimensional shapes in words.

import { NO_UNIT, showQuantity, showVector } from "../../format.js";
import { total } from "../../numerics/arrays.js";
import type { DisplayUnits } from "../../plan.js";
import type { FlatShape, SolidShape } from "../../solid/plan.js";

export function solidText(shape: SolidShape, { length }: DisplayUnits): string {
  if (shape.kind === "mesh")
    return `the mesh ${shape.file}, of ${total(shape.groups, ({ triangles }) => triangles.length)} triangles`;
  if (shape.kind === "ellipsoid")
    return `ellipsoid of radii ${showVector(shape.radii, length)} at ${showVector(shape.center, length)}`;
  const radius = shape.kind === "cylinder" ? ` of radius ${showQuantity(shape.radius, length)}` : "";
  return `${shape.kind}${radius} from ${showVector(shape.from, length)} to ${showVector(shape.to, length)}`;
}

export function flatText({ kind, center, normal, along, radii }: FlatShape, { length }: DisplayUnits): string {
  return `${kind} of radii ${showVector(radii, length)} at ${showVector(center, length)}, normal ${showVector(normal, NO_UNIT)}, along ${showVector(along, NO_UNIT)}`;
}
