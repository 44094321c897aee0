// Bodies, holes and cracks as the plan's lines, arcs and ellipses.

import { distance } from "../../runtime/geometry/vector.js";
import { hasPhysics, isAlikeEveryWay, PHYSICS } from "../../runtime/material/plan.js";
import { largest, neighbours } from "../../runtime/numerics/arrays.js";
import type { Body, Crack, Hole, Point, Segment, Shape } from "../../runtime/plan.js";
import type { FlatCrack, RoundShape, SolidShape } from "../../runtime/solid/plan.js";
import type { CheckedBlock } from "../check/checked.js";
import { flatShapeOf, roundShapeOf, solidShapeOf } from "./solids.js";

export type AnyBody = Body<Shape | SolidShape>;
export type AnyHole = Hole<Shape | RoundShape>;
export type AnyCrack = Crack | FlatCrack;

export function lowerBody(block: CheckedBlock): AnyBody {
  const { name, at } = block;
  const shape =
    block.header.kind === "infinite"
      ? ({ kind: "infinite" } as const)
      : block.header.form.space === 3
        ? solidShapeOf(block)
        : shapeOf(block);
  const material = block.material("material");
  const axes = isAlikeEveryWay(material) ? [] : ["axis1", "axis3"].filter((axis) => block.has(axis));
  return {
    name,
    at,
    shape,
    material,
    ...Object.fromEntries(axes.map((axis) => [axis, [...block.vector(axis), 0].slice(0, 3)])),
    ...(block.has("thickness") && { thickness: block.number("thickness") }),
  };
}

export function lowerHole(block: CheckedBlock): AnyHole {
  return {
    name: block.name,
    at: block.at,
    shape: block.header.form.space === 3 ? roundShapeOf(block) : shapeOf(block),
  };
}

export function lowerCrack(block: CheckedBlock, isAntiplane: boolean): AnyCrack {
  const { name, at } = block;
  const form = block.header.form.space === 3 ? { shape: flatShapeOf(block) } : { path: pathOf(block) };
  const permeable = PHYSICS.filter((physics) => block.word(physics, ["impermeable", "permeable"]) === "permeable");
  const isConducting = block.word("thermal", ["insulated", "conducting"]) === "conducting";
  const crack: AnyCrack = { name, at, ...form, permeable, ...(isConducting && { conducting: true }) };
  if (block.word("faces", ["open", "contact"]) === "open") {
    if (block.has("friction")) block.fail("friction", "no-effect", "friction", "on open faces", "add faces = contact");
    return crack;
  }
  if (isAntiplane) {
    const hint =
      "shear along z never presses the faces together; use plane_strain, which takes loads in all directions";
    block.fail("faces", "no-effect", "contact", "in an antiplane problem", hint);
  }
  return { ...crack, contact: { friction: block.number("friction") } };
}

/** The crack without the conditions on fields that its body lacks. */
export function withFieldsOf(body: AnyBody | undefined, { permeable: stated = [], ...crack }: AnyCrack): AnyCrack {
  const permeable = stated.filter((physics) => body && hasPhysics(body.material, physics));
  return permeable.length > 0 ? { ...crack, permeable } : crack;
}

/** The names that loads can use after the shape's own. */
export function edgeNames(shape: AnyBody["shape"], { header }: CheckedBlock): string[] {
  if (shape.kind === "mesh") return [...new Set(shape.groups.flatMap(({ names }) => names))];
  return shape.kind === "outline"
    ? shape.edges.flatMap(({ name }) => name ?? [])
    : Object.keys(header.form.edges ?? {});
}

function pathOf(block: CheckedBlock): Segment[] {
  return block.header.kind === "polyline"
    ? neighbours(block.points("points")).map(([from, to]) => ({ from, to }))
    : [segmentOf(block, block.point("from"))];
}

function segmentOf(block: CheckedBlock, from: Point): Segment {
  return { from, ...(block.has("through") && { through: block.point("through") }), to: block.point("to") };
}

function shapeOf(block: CheckedBlock): Shape {
  switch (block.header.kind) {
    case "circle":
      return {
        kind: "ellipse",
        center: block.point("center"),
        radii: [block.number("radius"), block.number("radius")],
        angle: 0,
      };
    case "ellipse":
      return {
        kind: "ellipse",
        center: block.point("center"),
        radii: block.point("radii"),
        angle: block.number("angle"),
      };
    case "rectangle":
      return rectangle(block);
    case "polygon": {
      const edges = neighbours(block.points("points")).map(([from, to], k) => ({ from, to, name: `edge[${k + 1}]` }));
      return closed(edges, `edge[${edges.length + 1}]`);
    }
    default:
      return outline(block);
  }
}

function rectangle(block: CheckedBlock): Shape {
  const [from, to] = [block.point("from"), block.point("to")];
  const [[x0, x1], [y0, y1]] = [0, 1].map((axis) => [Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])]);
  if (x0 === x1 || y0 === y1)
    block.item.scope.fail(block.spanOf("to"), "out-of-range", "a rectangle's width and height", "above zero", "zero");
  const corners: Point[] = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  const edges = ["bottom", "right", "top", "left"].map((name, k) => ({
    from: corners[k],
    to: corners[(k + 1) % 4],
    name,
  }));
  return { kind: "outline", edges };
}

function outline(block: CheckedBlock): Shape {
  const { scope, statement } = block.item;
  if (block.children.length === 0)
    scope.fail(
      statement.keyword,
      "missing-field",
      "an outline",
      "edges",
      "add blocks such as edge e: line { to = ... }",
    );
  const edges: Segment[] = [];
  const lines = new Map<string, number>();
  for (const child of block.children) {
    const { name, item, at } = child;
    const first = lines.get(name);
    if (first !== undefined) scope.fail(item.statement.label ?? item.statement, "duplicate", `the edge ${name}`, first);
    if (name) lines.set(name, at.line);
    edges.push({ ...segmentOf(child, edges.at(-1)?.to ?? block.point("start")), ...(name && { name }) });
  }
  return closed(edges);
}

/** Closes a chain with a straight edge, unless it already ends at its start to within rounding. */
function closed(edges: readonly Segment[], name?: string): Shape {
  const [{ from: start }, last] = [edges[0], edges[edges.length - 1]];
  const isClosed = distance(start, last.to) <= 1e-12 * largest(edges, ({ to }) => Math.hypot(...to));
  return {
    kind: "outline",
    edges: isClosed
      ? edges.with(-1, { ...last, to: start })
      : [...edges, { from: last.to, to: start, ...(name && { name }) }],
  };
}
