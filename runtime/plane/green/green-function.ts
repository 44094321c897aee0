// The part of the Green's function that frees the cracks.
//
// Each jump is a series of sin(k angle), that is of sqrt(a^2 - x^2) times Chebyshev's U. Its hypersingular traction
// equation is collocated at the zeros of T, and factored once for all sources. The field of any source in the cracked
// plane is then its field in the whole plane, plus that of the jumps that cancel its traction on the cracks.

import { pointAt } from "../../geometry/curve.js";
import type { Point } from "../../geometry/vector.js";
import { total } from "../../numerics/arrays.js";
import { LuFactors } from "../../numerics/lu.js";
import { subtractProduct } from "../../numerics/product.js";
import { tableOf } from "../../numerics/sweep.js";
import { type Place, siteAt } from "../place.js";
import type { Modes, ModeVisitor } from "./modes.js";

/** A point at which a crack's traction is cancelled, in the components that jump. */
export interface Station {
  readonly place: Place;
  readonly tangent: Point;
  readonly open: readonly number[];
}

export interface Series {
  readonly modes: Modes;
  readonly terms: number;
}

export class GreenFunction {
  /** The equations run over these and then their components, and the unknowns over slits, modes and components. */
  readonly stations: readonly Station[];
  readonly unknowns: number;
  private readonly factors: LuFactors;

  /** `size` is the number of components. */
  constructor(
    private readonly series: readonly Series[],
    private readonly size: number,
  ) {
    this.stations = series.flatMap(({ modes: { slit }, terms }) =>
      Array.from({ length: slit.open.length > 0 ? terms : 0 }, (_, j) => {
        const site = siteAt(pointAt(slit.chord, Math.cos((Math.PI * (j + 0.5)) / (2 * terms)) ** 2));
        const on = { side: slit.sides[0], t: 0.5, sign: 1 } as const;
        return { place: { ...site, on }, tangent: slit.tangent, open: slit.open };
      }),
    );
    this.unknowns = total(this.stations, ({ open }) => open.length);
    this.factors = new LuFactors(
      this.stations.flatMap(({ place, tangent, open }) =>
        this.rowsAt(
          place,
          open.map((i) => size + i),
          tangent,
        ),
      ),
    );
  }

  /**
   * Takes the displacements at some places that sources cause in the whole plane, a row for each place and component and
   * a column for each source, and gives those in the cracked plane. `tractions` are the same sources' at the stations.
   */
  cracked(
    places: readonly Place[],
    whole: (index: number) => Float64Array[],
    tractions: readonly Float64Array[],
  ): Float64Array[] {
    const { unknowns, size } = this;
    const joined = (weights: ArrayLike<number>, row: Float64Array): Float64Array => {
      const both = new Float64Array(unknowns + row.length);
      both.set(weights);
      both.set(row, unknowns);
      return both;
    };
    const rows = places.flatMap((place, index) => {
      const ofModes = this.rowsAt(place, [...Array<number>(size).keys()]);
      return whole(index).map((row, i) => joined(this.factors.solveTransposed(ofModes[i]), row));
    });
    const all = [...tractions.map((row) => joined([], row)), ...rows];
    subtractProduct(all, [unknowns, all.length], [0, unknowns], [unknowns, rows.at(0)?.length ?? 0]);
    return rows.map((row) => row.subarray(unknowns));
  }

  /** The jumps, [slit][mode][component], that cancel these tractions. */
  jumpsAgainst(tractions: ArrayLike<number>): number[][][] {
    const amounts = this.factors.solve(tractions);
    let next = 0;
    return this.series.map(({ modes: { slit }, terms }) =>
      tableOf(terms, this.size, (_, i) => (slit.open.includes(i) ? -amounts[next++] : 0)),
    );
  }

  /** What each unknown adds to some entries of [u; phi] at a place, or to their derivatives along a direction. */
  private rowsAt(place: Place, entries: readonly number[], direction?: Point): Float64Array[] {
    const { size } = this;
    const rows = entries.map(() => new Float64Array(this.unknowns));
    let first = 0;
    for (const { modes, terms } of this.series) {
      const [{ open }, { response }] = [modes.slit, modes.kernel];
      const visit: ModeVisitor = (k, factor, channels) => {
        for (let r = 0; r < entries.length; r++) {
          for (let j = 0; j < open.length; j++) {
            let sum = 0;
            for (let c = 0; c < channels.length; c++)
              sum += channels[c] * response[(2 * c * size + entries[r]) * size + open[j]];
            rows[r][first + (k - 1) * open.length + j] = factor * sum;
          }
        }
      };
      if (direction) modes.at(place).slopes(direction, terms, visit);
      else modes.at(place).values(terms, visit);
      first += terms * open.length;
    }
    return rows;
  }
}
