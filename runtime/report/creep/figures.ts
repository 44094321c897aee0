// A creep run in pictures.

import { NO_UNIT, showPoint, showQuantity, showTime, timeUnitFor } from "../../format.js";
import type { Box } from "../../geometry/curve.js";
import { plus, scaled } from "../../geometry/vector.js";
import { groupedBy, largest, leastBy, total } from "../../numerics/arrays.js";
import type { AnyRun } from "../../plan.js";
import type { CreepResult } from "../../results.js";
import type { InelasticQuantity } from "../../solid/plan.js";
import type { InelasticZone } from "../../solution.js";
import type { Solved } from "../columns.js";
import { pathOf, px, View } from "../drawing/view.js";
import type { Mesh } from "../field/mesh.js";
import { keyOf, scaleOf } from "../figures/colour-scale.js";
import { type Figure, ILLUSTRATION } from "../figures/figure.js";
import { imageOf, rasterOf } from "../figures/raster.js";
import { framed, WIDTH } from "../figures/scene.js";
import { markup } from "../markup.js";
import { labelled } from "../params.js";
import { estimateAt, greatestAlong, jumpsIn, quantitiesOf, unitAlongFront, unitOfJump } from "./words.js";

/** The colours of a zone span this many powers of ten. */
const DECADES = 2;

export function creepFigures({ run, result: { creep } }: Solved, zone?: InelasticZone): Figure[] {
  if (!creep) return [];
  const along = quantitiesOf(run).flatMap((quantity) => frontCharts(run, creep, quantity));
  return [...jumpCharts(run, creep), ...along, ...(zone ? zoneMap(run, zone) : [])];
}

function jumpCharts(run: AnyRun, creep: CreepResult): Figure[] {
  const clock = timeUnitFor(creep.time);
  return groupedBy(jumpsIn([creep]), (name) => unitOfJump(run, name).label).map((names) => {
    const [unit, what] = [
      unitOfJump(run, names[0]),
      names[0] === "normal" ? "Opening" : `Jump in ${names[0].replace("_", " ")}`,
    ];
    const worst = largest(creep.history, ({ errors }) => largest(names, (name) => errors[name] ?? 0));
    return {
      title: `${what} against time`,
      caption: ["At the middle of the crack.", `The error is at most ${showQuantity(worst, unit, 2)}.`],
      chart: {
        x: { label: labelled("time", clock), hasZero: true },
        y: { label: labelled(what.toLowerCase(), unit), hasZero: true },
        series: names.map((name) => ({
          name,
          points: creep.history.map(({ time, opening }) => ({
            x: time / clock.factor,
            y: (opening[name] ?? 0) / unit.factor,
          })),
        })),
        hasDots: false,
      },
    };
  });
}

function frontCharts(
  run: AnyRun,
  { history, front, time: duration }: CreepResult,
  quantity: InelasticQuantity,
): Figure[] {
  const [clock, unit, { length }] = [timeUnitFor(duration), unitAlongFront(run, quantity), run.units];
  const known = history.flatMap((state) => {
    const greatest = greatestAlong(state, quantity);
    return greatest ? [{ state, ...greatest }] : [];
  });
  if (known.length === 0) return [];
  const isLog = quantity === "Ct" && known.every(({ state, value, error }) => state.time > 0 && value > error);
  const { state } = quantity === "Ct" ? known[known.length - 1] : leastBy(known, ({ value }) => -Math.abs(value));
  const name = quantity === "Ct" ? "C(t)" : "J";
  const points = known.map((own) => ({
    x: own.state.time / clock.factor,
    y: own.value / unit.factor,
    error: own.error / unit.factor,
  }));
  const round = state.front.map((point, k) => ({
    x: front[k].s / length.factor,
    y: (point[quantity] ?? 0) / unit.factor,
    error: (estimateAt(point, quantity)?.error ?? 0) / unit.factor,
  }));
  return [
    {
      title: `${name} against time`,
      caption: [
        "The greatest along the front, with its error.",
        known.length < history.length && "It has no value while elastic strain changes as fast as creep does.",
      ],
      chart: {
        x: { label: labelled("time", clock), type: isLog ? "log" : "linear" },
        y: { label: labelled(name, unit), type: isLog ? "log" : "linear", hasZero: !isLog },
        series: [{ name, points }],
        hasDots: true,
      },
    },
    {
      title: `${name} along the front`,
      caption: [`At ${showTime(state.time)}, from ${showPoint([front[0].x, front[0].y, front[0].z], run.units)}.`],
      chart: {
        x: { label: labelled("distance along the front", length), hasZero: true },
        y: { label: labelled(name, unit), hasZero: true },
        series: [{ name, points: round }],
        hasDots: true,
      },
    },
  ];
}

function zoneMap(run: AnyRun, { time, place, halfWidth, cells }: InelasticZone): Figure[] {
  const flowed = cells.filter(({ strains }) => strains.some((strain) => strain > 0));
  if (flowed.length === 0) return [];
  const inside = cells.filter(({ isInside }) => isInside);
  const reachOf = ({ rim }: InelasticZone["cells"][number]): number => largest(rim, (point) => Math.hypot(...point));
  const extent = largest(run.body.material.creep && inside.length > 0 ? inside : flowed, reachOf);
  const reach = Math.min(1.2 * extent, 0.9 * halfWidth);
  const window: Box = [
    [-reach, reach],
    [-0.8 * reach, 0.8 * reach],
  ];
  const view = new View(window, [WIDTH - 40, 340]);
  const top = Math.ceil(
    Math.log10(
      largest(
        flowed.filter((cell) => reachOf(cell) > reach / 8),
        ({ strains }) => Math.max(...strains),
      ) || 1,
    ),
  );
  const scale = {
    ...scaleOf([top - DECADES - 1, top], "log10 of the equivalent inelastic strain", NO_UNIT),
    isClipped: true,
  };

  const { nodal, ...mesh } = fansOf(flowed, scale.range[0] - 1);
  const image = imageOf(rasterOf(mesh, nodal, view), scale.range);
  const crack = pathOf([[view.place([-reach, 0]), view.place([0, 0])]]);
  const picture = markup`<image width="${px(view.width)}" height="${px(view.height)}" preserveAspectRatio="none" href="${image}"/><path class="halo" d="${crack}"/><path class="line" d="${crack}"/>`;
  const size = largest(inside, reachOf);
  return [
    {
      title: "Inelastic zone",
      caption: [
        `Across the front at ${showPoint(place, run.units)}, at ${showTime(time)}. The crack comes from the left, and white has not flowed.`,
        size > 0 &&
          `Inelastic strain outweighs elastic strain ${size < halfWidth ? `up to about ${showQuantity(size, run.units.length, 1)} from the front` : "beyond this window"}.`,
        ILLUSTRATION,
      ],
      picture: framed({ run }, { view, isDetail: true }, picture, 4, keyOf(scale)),
    },
  ];
}

/** Each cell as a fan of eight triangles round its middle, with log10 of the strain at each node, or else `floor`. */
function fansOf(cells: InelasticZone["cells"], floor: number): Pick<Mesh, "nodes" | "triangles"> & { nodal: number[] } {
  const level = (strain: number): number => Math.log10(Math.max(strain, 10 ** floor));
  const nodes = cells.flatMap(({ rim }) => [...rim, scaled(rim.reduce(plus), 1 / 8)].map((point) => ({ point })));
  const nodal = cells.flatMap(({ strains }) => {
    const corners = strains.map(level);
    return [...corners.flatMap((own, k) => [own, (own + corners[(k + 1) % 4]) / 2]), total(corners, (own) => own) / 4];
  });
  const triangles = Uint32Array.from(
    cells.flatMap(({ rim }, e) => rim.flatMap((_, k) => [9 * e + k, 9 * e + ((k + 1) % 8), 9 * e + 8])),
  );
  return { nodes, triangles, nodal };
}
