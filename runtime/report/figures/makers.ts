// Every figure of the page, in order. A maker returns none where it does not apply, so an analysis only adds its own.

import type { Solved } from "../columns.js";
import { drawingOf } from "../drawing/drawing.js";
import { MAX_NAMES } from "../drawing/parts.js";
import { motionCurves, slipFigures } from "../dynamic/figures.js";
import { trusted } from "../markup.js";
import { convergence } from "./convergence.js";
import type { Figure, Subject } from "./figure.js";
import { growthCurves } from "./growth.js";
import { stressMaps, warpingMap } from "./maps.js";
import { openedShape } from "./opened.js";
import { potentialMaps, temperatureMap } from "./potentials.js";
import { openingProfile } from "./profile.js";
import { sweepFigures } from "./sweeps.js";

const OF_RUN: readonly ((subject: Subject) => Figure[])[] = [
  drawing,
  growthCurves,
  motionCurves,
  slipFigures,
  stressMaps,
  openedShape,
  warpingMap,
  temperatureMap,
  potentialMaps,
  openingProfile,
  convergence,
];

export function figuresOfRun(subject: Subject): Figure[] {
  return OF_RUN.flatMap((maker) => maker(subject));
}

export function figuresOfSweep(runs: readonly Solved[]): Figure[] {
  return runs.length > 1 ? sweepFigures(runs) : [];
}

function drawing({ run, sketch }: Subject): Figure[] {
  const caption = [
    "To scale.",
    run.cracks.length > 0 && "Dots mark the tips.",
    sketch.paths.length > 0 && "Their paths of growth end in rings.",
    run.cracks.length + run.holes.length > MAX_NAMES && "Point at a hole or a crack for its name.",
    run.body.shape.kind === "infinite" && "The body goes on beyond the dashed frame.",
  ];
  return [{ title: "Geometry, loads and supports", caption, picture: trusted(drawingOf(run, sketch)), isWide: true }];
}
