// A solid as lines and sheets to draw. Lengths are those of its domain.

import { attempt } from "../notices.js";
import { groupedBy, leastBy, total } from "../numerics/arrays.js";
import { evenGrid } from "../numerics/roots.js";
import { cellFinder } from "./actions.js";
import { Domain } from "./domain.js";
import { placeOn } from "./geometry/fronts.js";
import { isCrack, senseOf } from "./geometry/part.js";
import { cross, distance, minus, scaled, unit, type Vec, vec } from "./geometry/vec.js";
import { type Cell, meshOf } from "./mesh/mesh.js";
import { fociOf } from "./mesh/sizing.js";
import type { SolidLoad, SolidRun, SolidSupport } from "./plan.js";

export interface Scene {
  readonly domain: Domain;
  readonly edges: readonly (readonly Vec[])[];
  readonly fronts: readonly (readonly Vec[])[];
  /** The outlines of cells: of curved faces, to show their shape, and of each crack. */
  readonly curved: readonly (readonly Vec[])[];
  readonly cracks: readonly {
    readonly name: string;
    readonly line: number;
    /** In its plane, if it is flat: the way it runs, and across that. */
    readonly axes: readonly [Vec, Vec];
    readonly cells: readonly (readonly Vec[])[];
  }[];
  /** Where each load and support acts. At a point it has no normal. */
  readonly actions: readonly {
    readonly action: SolidLoad | SolidSupport;
    readonly point: Vec;
    readonly normal?: Vec;
  }[];
}

const MOST_VERTICES = 1500;

/** Nothing if the geometry is refused. */
export function sceneOf(run: SolidRun): Scene | undefined {
  const domain = attempt([], () => new Domain(run));
  if (!domain) return undefined;
  const { skeleton, fronts } = domain;
  const mesh = meshOf(skeleton, fronts, fociOf(skeleton, fronts), 1, MOST_VERTICES);
  const cells = "cells" in mesh ? mesh.cells : [];
  const linesOf = (isFront: boolean): Vec[][] =>
    skeleton.pieces
      .filter((piece) => piece.isFront === isFront)
      .filter(
        ({ patches: [a, ...others] }) =>
          isFront ||
          others.some(
            (b) => b.owner !== a.owner || a.bend(vec(Number)) === Infinity || b.bend(vec(Number)) === Infinity,
          ),
      )
      .map((piece) => evenGrid(piece.track.isStraight ? 1 : 32).map((share) => placeOn(piece, share)));
  const cellsOf = cellFinder(cells);
  const actions = [...run.loads, ...run.supports].flatMap((action): Scene["actions"][number][] => {
    if ("point" in action) return [{ action, point: domain.local(action.point) }];
    return action.on.flatMap((target) => {
      const own = cellsOf([target]);
      if (own.length === 0) return [];
      const area = total(own, ({ map }) => map.radius ** 2);
      const middle = vec((k) => total(own, ({ map }) => map.radius ** 2 * map.center[k]) / area);
      const { patch, map } = leastBy(own, (cell) => distance(cell.map.center, middle));
      const point = Math.abs(patch.offset(middle)) < 1e-6 ? middle : map.place(0.7, 0.5);
      return [{ action, point, normal: scaled(patch.normal(point), senseOf(patch)) }];
    });
  });
  return {
    domain,
    edges: linesOf(false),
    fronts: linesOf(true),
    curved: cells.filter(({ patch, map }) => !isCrack(patch) && patch.bend(map.center) < Infinity).map(outlineOf),
    cracks: groupedBy(
      cells.filter(({ patch }) => isCrack(patch)),
      ({ patch }) => patch.owner.name,
    ).map((own) => ({
      name: own[0].patch.owner.name,
      line: own[0].patch.owner.at.line,
      axes: axesOf(own[0]),
      cells: own.map(outlineOf),
    })),
    actions,
  };
}

function axesOf({ patch, map }: Cell): [Vec, Vec] {
  const [a, b] = patch.flat(map.center);
  const along = unit(minus(patch.lift([a, b + 1e-6]), patch.lift([a, b])));
  return [along, cross(patch.normal(map.center), along)];
}

function outlineOf({ map, kind }: Cell): Vec[] {
  const steps = evenGrid(map.isCurved ? 3 : 1).slice(1);
  return [
    ...steps.map((t) => map.place(t, 0)),
    ...steps.map((t) => map.place(1, t)),
    ...steps.map((t) => map.place(1 - t, 1)),
    ...(kind === "front" ? steps.map((t) => map.place(0, 1 - t)) : []),
  ];
}
