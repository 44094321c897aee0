// Figures are plain data. The page lays them out, and turns charts into SVG.

import type { Run } from "../../plan.js";
import type { SlipMap, Step, Survey } from "../../solution.js";
import type { Solved } from "../columns.js";
import type { Sketch } from "../drawing/sketch.js";
import type { Field } from "../field/field.js";
import type { Markup } from "../markup.js";

export type Figure = {
  readonly title: string;
  /** Sentences. Those that are `false` are left out. */
  readonly caption: readonly (string | false)[];
} & ({ readonly picture: Markup; readonly isWide?: boolean } | { readonly chart: Chart });

export interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Whether each point is a result of its own, to be marked, and not a sample of a curve. */
  readonly hasDots: boolean;
  /** A line across, such as a limit. */
  readonly level?: { readonly y: number; readonly label: string };
}

export interface Axis {
  readonly label: string;
  /** `point` is for words. */
  readonly type?: "linear" | "log" | "point";
  readonly hasZero?: boolean;
}

export interface Series {
  readonly name: string;
  readonly points: readonly ChartPoint[];
}

export interface ChartPoint {
  readonly x: number | string;
  /** Where it is absent, the line has a gap. */
  readonly y?: number;
  /** Half of its error bar. */
  readonly error?: number;
  /** Drawn as a cross. */
  readonly isDoubtful?: boolean;
}

export const ILLUSTRATION = "An illustration, whose error is not bounded.";

/** The most series that colours can tell apart. */
export const MAX_SERIES = 10;

/** A run to be pictured. One that failed has no history, survey or field. */
export interface Subject extends Solved {
  readonly run: Run;
  readonly sketch: Sketch;
  readonly history: readonly Step[];
  readonly survey?: Survey;
  readonly field?: Field;
  readonly slipMaps?: readonly SlipMap[];
}
