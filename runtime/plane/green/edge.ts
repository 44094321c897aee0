// The solved boundary, as series along its elements.

import { preimages, velocityAt } from "../../geometry/curve.js";
import { norm, type Point, unit } from "../../geometry/vector.js";
import { total } from "../../numerics/arrays.js";
import { legendre, legendreCoefficients, legendreSeries } from "../../numerics/legendre.js";
import { type Place, stepTo } from "../place.js";
import type { Boundary } from "./boundary.js";
import type { Element } from "./mesh.js";
import type { Strip } from "./sources.js";

/** Legendre series for each component. */
export interface Piece {
  readonly element: Element;
  readonly displacements: readonly Float64Array[];
  /** For each unit of the parameter. */
  readonly forces: readonly Float64Array[];
}

/** The field along a line. */
export interface Trace {
  readonly tangent: Point;
  readonly displacement: ArrayLike<number>;
  /** d[u; phi]/ds. */
  readonly slope: readonly number[];
}

/** A place nearer an element than this share of its length is read on it, since rounding would spoil the integrals. */
const GRAZING = 1e-8;

export class Edge {
  /** Loop by loop. */
  readonly loops: readonly (readonly Piece[])[];

  /**
   * The elements' displacements do not quite meet. Two more polynomials on each make them do so, and leave its moments,
   * and so the distant field, as they are.
   */
  constructor({ mesh, size }: Boundary, states: readonly (readonly number[])[]) {
    let next = 0;
    this.loops = mesh.map((loop) => {
      const series = loop.map(({ count }) => {
        const own = states.slice(next, (next += count));
        return own[0].map((_, j) => Float64Array.of(...legendreCoefficients(own.map((state) => state[j])), 0, 0));
      });
      return loop.map((element, e) => {
        const [before, after] = [series.at(e - 1) ?? [], series[(e + 1) % loop.length]];
        const displacements = series[e].slice(0, size).map((own, i) => {
          const atStart = (legendreSeries(before[i], 1) - legendreSeries(own, 0)) / 2;
          const atEnd = (legendreSeries(after[i], 0) - legendreSeries(own, 1)) / 2;
          const signed = element.count % 2 ? -atStart : atStart;
          return Float64Array.of(...own.subarray(0, -2), (atEnd + signed) / 2, (atEnd - signed) / 2);
        });
        return { element, displacements, forces: series[e].slice(size) };
      });
    });
  }

  strips(): Strip[] {
    return this.loops.flat().map(({ element, displacements, forces }) => ({
      element,
      densities: [...displacements.map(derivativeOf), ...forces],
      jumps: displacements,
    }));
  }

  /** Nothing for a place that is clear of the boundary. */
  traceAt(place: Place): Trace | undefined {
    for (const piece of this.loops.flat()) {
      const xi = parameterOf(piece.element, place);
      if (xi === undefined) continue;
      const { element, displacements, forces } = piece;
      const velocity = velocityAt(element.curve, xi);
      const perLength = (series: Float64Array): number => legendreSeries(series, xi) / norm(velocity);
      return {
        tangent: unit(velocity),
        displacement: displacements.map((series) => legendreSeries(series, xi)),
        // The force acts on the right normal, and d phi/ds on the left.
        slope: [...displacements.map(derivativeOf).map(perLength), ...forces.map((series) => -perLength(series))],
      };
    }
    return undefined;
  }
}

function parameterOf({ side, t0, t1, curve }: Element, place: Place): number | undefined {
  const { on } = place;
  if (on) return on.side === side && on.t >= t0 && on.t <= t1 ? (on.t - t0) / (t1 - t0) : undefined;
  return preimages(curve, stepTo(place, curve.from), 0.5).find(
    ([re, im]) => Math.abs(im) < GRAZING && Math.abs(re - 0.5) < 0.5 + GRAZING,
  )?.[0];
}

function derivativeOf(series: Float64Array): Float64Array {
  return series.map((_, k) => 2 * (2 * k + 1) * total(series.keys(), (j) => (j > k && (j - k) % 2 ? series[j] : 0)));
}

/** The integral of a series from 0 to xi. */
export function integralOf(series: Float64Array, xi: number): number {
  const p = new Float64Array(series.length + 1);
  legendre(2 * xi - 1, p.length, p);
  return total(series.keys(), (k) => series[k] * (k === 0 ? xi : (p[k + 1] - p[k - 1]) / (4 * k + 2)));
}
