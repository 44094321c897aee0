// The bodies, holes and flat cracks of three-dimensional problems.

import { basename } from "node:path";
import { cross, distance, dot, frameAbout, norm, unit, vec } from "../../runtime/solid/geometry/vec.js";
import type { FlatShape, Place, RoundShape, SolidShape } from "../../runtime/solid/plan.js";
import type { CheckedBlock } from "../check/checked.js";
import { readGmsh } from "../data/gmsh.js";

/** A direction that is this far from a right angle, in radians, is taken to be meant as one. */
const SQUARE = 1e-4;

function placeOf(block: CheckedBlock, field: string): Place {
  return vec((k) => Number(block.vector(field).at(k) ?? 0));
}

export function roundShapeOf(block: CheckedBlock): RoundShape {
  if (block.header.kind === "ellipsoid")
    return { kind: "ellipsoid", center: placeOf(block, "center"), radii: placeOf(block, "radii") };
  const [from, to] = [placeOf(block, "from"), placeOf(block, "to")];
  if (distance(from, to) === 0) block.fail("to", "out-of-range", "a cylinder's length", "above zero", "zero");
  return { kind: "cylinder", from, to, radius: block.number("radius") };
}

export function solidShapeOf(block: CheckedBlock): SolidShape {
  if (block.header.kind === "mesh") {
    const [{ scope }, file, factor] = [block.item, block.file("file"), block.number("unit")];
    const { points, groups } = scope.context.files.read(file, "mesh", readGmsh, scope);
    return {
      kind: "mesh",
      file: basename(file.path),
      points: points.map((point) => vec((k) => point[k] * factor)),
      groups,
    };
  }
  if (block.header.kind !== "box") return roundShapeOf(block);
  const [a, b] = [placeOf(block, "from"), placeOf(block, "to")];
  if (a.some((x, k) => x === b[k])) block.fail("to", "out-of-range", "each side of a box", "above zero", "zero");
  return { kind: "box", from: vec((k) => Math.min(a[k], b[k])), to: vec((k) => Math.max(a[k], b[k])) };
}

export function flatShapeOf(block: CheckedBlock): FlatShape {
  const kind = block.header.kind === "ellipse" ? "ellipse" : "rectangle";
  const [normal, radii] = [placeOf(block, "normal"), block.point("radii")];
  if (!block.has("along") && (kind === "rectangle" || radii[0] !== radii[1]))
    block.fail("along", "missing-field", `this ${kind}`, "along", "add along = ..., the direction of its first radius");
  const along = block.has("along") ? placeOf(block, "along") : frameAbout(unit(normal))[0];
  const angle = Math.atan2(norm(cross(normal, along)), dot(normal, along));
  if (Math.abs(angle - Math.PI / 2) > SQUARE)
    block.fail(
      "along",
      "out-of-range",
      "the angle between normal and along",
      "90 deg",
      `${((180 * angle) / Math.PI).toFixed(2)} deg`,
    );
  return { kind, center: placeOf(block, "center"), normal, along, radii };
}
