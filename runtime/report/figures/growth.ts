// The history of a growth.

import { showQuantity } from "../../format.js";
import { largest, leastBy } from "../../numerics/arrays.js";
import type { GrowthState, GrowthTip } from "../../results.js";
import { crackOf, type Solved } from "../columns.js";
import { labelled } from "../params.js";
import { nameOfSet, setsOfAlike } from "./alike.js";
import { type Figure, MAX_SERIES, type Series } from "./figure.js";

interface Track {
  readonly name: string;
  readonly crack: string;
  readonly states: readonly (GrowthTip & Pick<GrowthState, "cycles">)[];
}

/** The tips that have gone furthest. Those that mirror each other share a track, since one would hide the other. */
function tracksOf(history: readonly GrowthState[]): { tracks: Track[]; note: string | false } {
  const last = history[history.length - 1].tips;
  const names = Object.keys(last).sort((a, b) => last[b].extension - last[a].extension);
  const isAlike = (a: string, b: string): boolean =>
    history.every(({ tips }) =>
      (["length", "Kmax"] as const).every(
        (key) => Math.abs((tips[a][key] ?? 0) - (tips[b][key] ?? 0)) <= 1e-3 * Math.abs(tips[a][key] ?? 0),
      ),
    );
  const sets = setsOfAlike(names, isAlike);
  const tracks = sets.slice(0, MAX_SERIES / 2).map((set) => ({
    name: nameOfSet(set),
    crack: crackOf(set[0]),
    states: history.map(({ cycles, tips }) => ({ ...tips[set[0]], cycles })),
  }));
  return { tracks, note: tracks.length < sets.length && "These are the tips that have gone furthest." };
}

/** In three dimensions, the points of each crack with the highest and the lowest K stand for tips. */
function withTips(state: GrowthState): GrowthState {
  const extremes = Object.entries(state.cracks ?? {}).flatMap(([crack, { fronts, length, extension }]) => {
    const points = fronts.flatMap((front) => front.points);
    return Object.entries({ highest: -1, lowest: 1 }).map(([name, sign]): [string, GrowthTip] => [
      `${crack}.${name}`,
      { ...leastBy(points, ({ Kmax = 0 }) => sign * Kmax), length, extension },
    ]);
  });
  return { ...state, tips: { ...state.tips, ...Object.fromEntries(extremes) } };
}

export function growthCurves({ run, result: { growth } }: Solved): Figure[] {
  if (!growth || growth.history.length < 2) return [];
  const { length, intensity } = run.units;
  const { toughness } = run.body.material;
  const { tracks, note } = tracksOf(growth.history.map(withTips));
  const lengthAxis = { label: labelled("crack length", length) };

  // The tips of one crack have the same length.
  const cracks = new Map(tracks.map((track) => [track.crack, track]));
  const life: Figure = {
    title: "Length against cycles",
    caption: ["Each point is a solved state. A crack's length runs from end to end.", note],
    chart: {
      x: { label: "cycles" },
      y: { ...lengthAxis, hasZero: true },
      series: [...cracks].map(([name, { states }]) => ({
        name,
        points: states.map((state) => ({ x: state.cycles ?? 0, y: state.length / length.factor })),
      })),
      hasDots: true,
    },
  };

  // K is unbounded at a boundary, and its last values would flatten all the others.
  const highest = (states: Track["states"]): number => largest(states, ({ Kmax = 0 }) => Kmax);
  const isClear = ({ extension }: GrowthTip): boolean =>
    growth.stop !== "boundary" || run.analysis === "solid" || extension <= 0.9 * growth.extension;
  const ceiling = largest(tracks, ({ states }) => highest(states.filter(isClear)));
  const seriesOf = ({ name, states }: Track, key: "Kmax" | "Kmin"): Series => ({
    name: growth.kind === "fatigue" ? `${name}, ${key}` : name,
    points: states.flatMap(({ length: x, [key]: K, Kmax = Infinity }) =>
      K === undefined || Kmax > ceiling ? [] : [{ x: x / length.factor, y: K / intensity.factor }],
    ),
  });
  const keys = growth.kind === "fatigue" ? (["Kmax", "Kmin"] as const) : (["Kmax"] as const);
  const intensities: Figure = {
    title: "K against length",
    caption: [
      `The equivalent K${growth.kind === "fatigue" ? " at the two ends of the load's range" : ""}.`,
      run.analysis === "solid" && "It is shown where it is highest along each front, and lowest.",
      tracks.some(({ states }) => highest(states) > ceiling) && "It goes on rising without bound towards the boundary.",
      note,
    ],
    chart: {
      x: lengthAxis,
      y: { label: labelled("K", intensity), hasZero: true },
      series: tracks.flatMap((track) => keys.map((key) => seriesOf(track, key))),
      hasDots: true,
      ...(toughness !== undefined &&
        toughness < 3 * ceiling && {
          level: { y: toughness / intensity.factor, label: `toughness ${showQuantity(toughness, intensity, 4)}` },
        }),
    },
  };
  return growth.kind === "fatigue" ? [life, intensities] : [intensities];
}
