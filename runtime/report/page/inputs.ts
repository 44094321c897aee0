// What a run was given, in words.

import { NO_UNIT, showNumber, showPoint, showQuantity, showVector } from "../../format.js";
import { hasPhysics, PHYSICS } from "../../material/plan.js";
import type { Body, DisplayUnits, AnyRun, Segment, Shape } from "../../plan.js";
import type { SolidShape } from "../../solid/plan.js";
import { loadText, placeText, supportText } from "../actions.js";
import { creepInputs } from "../creep/words.js";
import { motionInputs } from "../dynamic/words.js";
import { type Markup, markup } from "../markup.js";
import { paramText } from "../params.js";
import { flatText, solidText } from "../solid/shapes.js";
import { growthLines, strengthLines } from "./growth-inputs.js";

const MAX_LINES = 12;
const MAX_POINTS = 8;

export function inputsOf(run: AnyRun): Markup {
  const { body, units, solve } = run;
  const { material, shape, thickness } = body;
  const entries: Record<string, readonly string[]> = {
    Params: run.params.map(
      (param) => paramText(param) + (param.swept ? " (swept)" : param.unused ? " (not read by this run)" : ""),
    ),
    Material: [`${material.name}: ${constantsText(body, units)}`, ...strengthLines(run)],
    Body: [
      `${body.name}: ${shape.kind === "infinite" ? "infinite" : shapeText(shape, units)}`,
      ...(thickness === undefined ? [] : [`thickness ${showQuantity(thickness, units.length)}`]),
    ],
    Holes: run.holes.map((hole) => `${hole.name}: ${shapeText(hole.shape, units)}`),
    Cracks: run.cracks.map(
      ({ name, contact, permeable, conducting, ...form }) =>
        `${name}: ${"path" in form ? pathText(form.path, units) : flatText(form.shape, units)}${contact ? `; contact, friction ${showNumber(contact.friction)}` : ""}${permeable ? `; permeable: ${permeable.join(", ")}` : ""}${conducting ? "; conducting" : ""}`,
    ),
    Loads: run.loads.map((load) => `${placeText(load, run)}: ${loadText(load, run)}${load.steady ? " (steady)" : ""}`),
    Supports: run.supports.map(
      (support) => `${placeText(support, run)}: ${supportText(support, run)}${support.steady ? " (steady)" : ""}`,
    ),
    Growth: growthLines(run),
    Time: [...motionInputs(run), ...creepInputs(run)],
    Solver: Object.entries(solve).flatMap(([key, value]: [string, unknown]) => {
      if (typeof value === "string") return run.evolution ? [] : [`${key} ${value}`];
      if (typeof value !== "number") return [];
      return [
        key === "enrichmentRadius" ? `radius ${showQuantity(value, units.length)}` : `${key} ${showNumber(value)}`,
      ];
    }),
  };
  const rows = Object.entries(entries).map(([term, lines]) => {
    // Every param is listed, since a reviewer cannot find those of a sweep or of --set in the source.
    const shown = term === "Params" ? lines : lines.slice(0, MAX_LINES);
    const all = shown.length < lines.length ? [...shown, `and ${lines.length - shown.length} more`] : shown;
    return (
      all.length > 0 && markup`<dt>${term}</dt><dd>${all.map((line) => markup`<div>${unbroken(line)}</div>`)}</dd>`
    );
  });
  return markup`<dl>${rows}</dl>`;
}

/** A point is not broken between its coordinates. */
function unbroken(line: string): string {
  return line.replace(/(\([-\d.e]+,) /g, "$1\u00a0");
}

/** Tables are left to the source. */
function constantsText({ material, axis1, axis3 }: Body<unknown>, { stress }: DisplayUnits): string {
  const numbers = Object.entries(material).flatMap(([name, value]: [string, unknown]) => {
    if (typeof value !== "number" || !/^(?:E|G|nu)/.test(name)) return [];
    return [`${name} = ${name.startsWith("nu") ? showNumber(value) : showQuantity(value, stress)}`];
  });
  const axes = Object.entries({ axis1, axis3 }).flatMap(([name, axis]) =>
    axis ? [`${name} = ${showVector(axis, NO_UNIT)}`] : [],
  );
  return [material.kind, ...numbers, ...PHYSICS.filter((physics) => hasPhysics(material, physics)), ...axes].join(", ");
}

function shapeText(shape: Shape | SolidShape, units: DisplayUnits): string {
  if (shape.kind !== "outline" && shape.kind !== "ellipse") return solidText(shape, units);
  if (shape.kind === "outline" && shape.edges.length === 4 && shape.edges.every(isAlongAnAxis))
    return `rectangle from ${showPoint(shape.edges[0].from, units)} to ${showPoint(shape.edges[2].from, units)}`;
  if (shape.kind === "outline") return pathText(shape.edges, units);
  const { center, radii, angle } = shape;
  const place = `at ${showPoint(center, { length: units.length })}`;
  if (radii[0] === radii[1]) return `circle of radius ${showQuantity(radii[0], units.length)} ${place}`;
  return `ellipse of radii ${showVector(radii, units.length)} ${place}, turned ${showNumber((angle * 180) / Math.PI)} deg`;
}

function isAlongAnAxis({ from, through, to }: Segment): boolean {
  return !through && (from[0] === to[0] || from[1] === to[1]);
}

function pathText(path: readonly Segment[], { length }: DisplayUnits): string {
  const bare = { length: { ...length, label: "" } };
  const steps = path
    .slice(0, MAX_POINTS)
    .map(({ through, to }) => ` ${through ? `arc through ${showPoint(through, bare)} ` : ""}to ${showPoint(to, bare)}`);
  const rest = path.length > MAX_POINTS ? `, and ${path.length - MAX_POINTS} more` : "";
  return `${showPoint(path[0].from, bare)}${steps.join("")} ${length.label}${rest}`;
}
