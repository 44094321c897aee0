// What a report takes from the solution of one run, while that is at hand.

import type { Outcome } from "../run.js";
import type { InelasticZone, SlipMap, Step, Survey } from "../solution.js";
import type { Solved } from "./columns.js";
import { sketchOf } from "./drawing/sketch.js";
import { slipCsv, slipFileName } from "./dynamic/files.js";
import { type Field, fieldOf } from "./field/field.js";
import { pathsOf } from "./growth.js";
import { withSwept } from "./params.js";
import { standingOf } from "./record.js";
import { solidFiles } from "./solid/files.js";
import { vtuOf } from "./vtk.js";

export interface Wish {
  /** The name of the run's VTK file. */
  readonly vtk: string;
  /** Otherwise its triangles are of twice the size. */
  readonly isFine: boolean;
}

/** Plain data, which can pass between threads. */
export interface RunFiles {
  readonly texts: readonly (readonly [name: string, text: string])[];
  readonly vtk?: string;
  readonly noField?: string;
}

/** What the figures of a run are made from. */
export interface Sights {
  readonly history: readonly Step[];
  readonly survey?: Survey;
  /** Only if it is fine enough for the page. */
  readonly field?: Field;
  readonly slipMaps?: readonly SlipMap[];
  readonly zone?: InelasticZone;
}

/** Sampling a field takes the square of their number. */
const MOST_CRACKS = 400;

/** `onNodes` hears the share of the field that is sampled. */
export async function gathered(
  solved: Solved,
  solution: Outcome["solution"],
  wish: Wish,
  onNodes?: (share: number) => void,
): Promise<{ files: RunFiles; sights: Sights }> {
  const isCrowded = solved.run.cracks.length + solved.run.holes.length > MOST_CRACKS && solved.run.analysis !== "solid";
  const hasSurvey = solution && "survey" in solution;
  const survey = hasSurvey && !isCrowded ? await solution.survey() : undefined;
  const skin = solution && "skin" in solution ? solution.skin() : undefined;
  const slipMaps = solution && "slipMaps" in solution ? solution.slipMaps() : undefined;
  const crowding = hasSurvey ? `it has more than ${MOST_CRACKS} cracks and holes` : undefined;
  const { field, noField } = survey
    ? triedField(solved, survey, wish.isFine ? 1 : 2, onNodes)
    : { field: undefined, noField: crowding };
  const texts = [
    ...(survey && field
      ? [[wish.vtk, vtuOf(field, notesOn(solved, Object.values(survey.caveats).flat()))] as const]
      : []),
    ...(skin ? solidFiles(wish.vtk, solved, skin, notesOn(solved, [])) : []),
    ...(slipMaps ? [[slipFileName(wish.vtk), slipCsv(solved.run.units, slipMaps)] as const] : []),
  ];
  const history = solution && "history" in solution ? solution.history() : [];
  const zone = solution && "zone" in solution ? solution.zone() : undefined;
  return {
    files: { texts, noField, vtk: (field ?? skin) && wish.vtk },
    sights: { history, survey, slipMaps, zone, field: wish.isFine ? field : undefined },
  };
}

/** A picture that cannot be made must not cost the user the results. */
export function triedField(
  solved: Solved,
  survey: Survey,
  coarseness: number,
  onNodes?: (share: number) => void,
): { field?: Field; noField?: string } {
  if (solved.run.analysis === "solid") return {};
  try {
    return { field: fieldOf(survey, sketchOf(solved.run, pathsOf(solved)).window, coarseness, onNodes) };
  } catch {
    return { noField: "its body could not be cut into triangles" };
  }
}

function notesOn(solved: Solved, caveats: readonly string[]): string[] {
  return [
    withSwept(solved.run.problem, solved.run),
    `Status: ${standingOf(solved)}.`,
    "Lengths are in m and stresses in Pa, and all else is in SI units too. This field is an illustration, whose error is not bounded.",
    ...caveats,
  ];
}
