// The VTK files of a three-dimensional run.

import type { AnyRun } from "../../plan.js";
import type { Skin } from "../../solid/skin.js";
import { MODES, type Solved } from "../columns.js";
import { curvesVtuOf, skinVtuOf } from "../vtk.js";
import { coupledAlong, frontsIn } from "./fronts.js";

/** From the name of its surfaces' file: that, the fronts', and if it grows the beach marks'. */
export function solidFileNames(name: string, { growth }: AnyRun): string[] {
  return ["", ".fronts", ...(growth ? [".marks"] : [])].map((part) => name.replace(/\.vtu$/, `${part}.vtu`));
}

/** As names and texts. */
export function solidFiles(name: string, solved: Solved, skin: Skin, notes: readonly string[]): [string, string][] {
  const names = solidFileNames(name, solved.run);
  const fronts = frontsIn(solved).map(({ front }) => front);
  type Point = (typeof fronts)[number]["points"][number];
  const values = [...MODES, ...coupledAlong([solved]).map(([mode]) => mode), "G", "error"] as const;
  const marks = (solved.result.growth?.history ?? []).flatMap(({ cycles = 0, cracks = {} }) =>
    Object.values(cracks)
      .flatMap((crack) => crack.fronts)
      .map(({ points }) => ({ closed: false, points: points.map((point) => ({ ...point, cycles })) })),
  );
  const texts = [
    skinVtuOf(skin, [...notes, "On a crack, each field is its jump across it."]),
    fronts.length > 0 &&
      curvesVtuOf(fronts, Object.fromEntries(values.map((key) => [key, (point: Point) => point[key] ?? 0])), notes),
    marks.length > 0 &&
      curvesVtuOf(marks, { cycles: ({ cycles }) => cycles, extension: (point) => point.extension }, notes),
  ];
  return texts.flatMap((text, k): [string, string][] => (text ? [[names[k], text]] : []));
}
