// The cracks of a solid as they are before growth, in the terms that growth works in.

import { distance, scaled } from "../../geometry/vector.js";
import { leastBy, total } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import type { Point } from "../../plan.js";
import { type Front, lengthOf, placeOn } from "../geometry/fronts.js";
import type { Vec } from "../geometry/vec.js";
import type { Model } from "../model.js";
import { stationsOn } from "../stations.js";
import { type Face, facesIn } from "./section.js";
import { GRID, INTERVALS } from "./series.js";

/** The plane of one crack. Its chart is in metres. */
export interface Sheet {
  readonly name: string;
  readonly area: number;
  readonly faces: readonly Face[];
  readonly lift: (place: Point) => Vec;
  readonly flat: (point: Vec) => Point;
}

/** One front. */
export interface Lead {
  readonly sheet: Sheet;
  readonly points: readonly Point[];
  /** The same curve, more finely. */
  readonly chain: readonly Point[];
  /** The faces that its start and its end run along. A closed front has none. */
  readonly hosts: readonly Face[];
  readonly hasCorners: boolean;
}

export function leadsOf({ domain, mesh }: Model): Lead[] {
  const { fronts, size } = domain;
  const patches = new Set(fronts.map(({ pieces }) => pieces[0].patches[0]));
  return [...patches].flatMap((patch) => {
    const cells = mesh.cells.filter((cell) => cell.patch === patch);
    const sheet: Sheet = {
      name: patch.owner.name,
      area: size ** 2 * total(cells, (cell) => total(stationsOn(cell, 4), ({ weight }) => weight)),
      faces: facesIn(domain, patch),
      lift: (place) => domain.global(patch.lift(scaled(place, 1 / size))),
      flat: (point) => scaled(patch.flat(domain.local(point)), size),
    };
    return fronts
      .filter(({ owner }) => owner === patch.owner)
      .map((front): Lead => {
        const curve = curveOf(front);
        const at = (t: number): Point => scaled(patch.flat(curve(t)), size);
        const hostOf = (end: Point): Face => leastBy(sheet.faces, (face) => distance(face.touch(end).point, end));
        return {
          sheet,
          points: GRID.map(at),
          chain: evenGrid(4 * INTERVALS).map(at),
          hosts: front.isClosed ? [] : [at(0), at(1)].map(hostOf),
          hasCorners: front.breaks.length > (front.isClosed ? 0 : 2),
        };
      });
  });
}

/** The parameter of an ellipse is already that of its conformal map. At a corner it slows down, as that would. */
function curveOf({ pieces, isClosed }: Front): (t: number) => Vec {
  const hasSides = pieces.length > 1 && pieces.every(({ track }) => track.isStraight);
  const cornersOf = (k: number): number[] => [k > 0, k < pieces.length - 1].map((is) => Number(is || isClosed));
  const spans = pieces.map((piece, k) =>
    hasSides ? Math.sqrt(lengthOf(piece) * total(cornersOf(k), Number)) : piece.t1 - piece.t0,
  );
  return (t) => {
    let [k, rest] = [0, t * total(spans, Number)];
    for (; k < pieces.length - 1 && rest > spans[k]; k++) rest -= spans[k];
    const u = rest / spans[k];
    if (!hasSides) return placeOn(pieces[k], u);
    const [first, last] = cornersOf(k);
    const [from, to] = [first ? 0 : Math.PI / 2, last ? Math.PI : Math.PI / 2];
    const eased = (Math.cos(from) - Math.cos(from + u * (to - from))) / (Math.cos(from) - Math.cos(to));
    return placeOn(pieces[k], 0.3 * u + 0.7 * eased);
  };
}
