// What the load on a slit's faces would do if the slit were alone in the plane.
//
// The load l on the right normal has l sin(angle) = sum of b_k sin(k angle), and opens mode k by 2 a inverse(L) b_k / k.
// For a load that jumps or peaks, that series is slow, so K and the jump come from the weight functions that sum it.

import { inverse } from "ml-matrix";
import { lengthOf } from "../../geometry/curve.js";
import type { Tensors } from "../../material/tip-field.js";
import { addScaled, clamp, inner, neighbours } from "../../numerics/arrays.js";
import { evenGrid } from "../../numerics/roots.js";
import { tableOf } from "../../numerics/sweep.js";
import { loadedSide, type Model } from "../model.js";
import { PANEL_POINTS } from "../sampling.js";
import { gradedRule } from "./quadrature.js";
import { angleOn, type Slit } from "./slits.js";

/** A range of the angle in which the load is smooth. */
interface Span {
  readonly low: number;
  readonly high: number;
  readonly load: (angle: number) => number[];
}

/** The most that a rule's sine turns through, in radians. */
const SWING = 40;

export class FaceLoad {
  /** The inverse of L among the components that jump, and zero in the others. */
  readonly compliance: number[][];
  /** The sum of k times the jump of mode k, with alternating signs at the start: [start, end]. */
  readonly tipSlopes: readonly number[][];
  private readonly spans: readonly Span[];
  /** The terms that hold all of the load, if it is a polynomial. */
  private readonly exactTerms: number | undefined;

  constructor(
    model: Model,
    { L }: Tensors,
    private readonly slit: Slit,
  ) {
    const { sides, open, halfLength } = slit;
    const own = open.length > 0 ? inverse(L.selection([...open], [...open])) : L;
    this.compliance = tableOf(L.rows, L.rows, (i, j) =>
      open.includes(i) && open.includes(j) ? own.get(open.indexOf(i), open.indexOf(j)) : 0,
    );
    this.spans = sides.flatMap((side) => {
      const { traction, panels } = loadedSide(model, side);
      const [behind, length] = [2 * halfLength * Math.cos(angleOn(slit, side, 0) / 2) ** 2, lengthOf(side.curve)];
      // Near a tip the parameter rounds to the tip's own, where a load may have no value.
      const margin = (20 * model.domain.precision) / length;
      const load = (angle: number): number[] => {
        const t = (2 * halfLength * Math.cos(angle / 2) ** 2 - behind) / length;
        const all = traction?.(clamp(t, margin, 1 - margin)) ?? [];
        return model.medium.axes.map((axis) => all[axis]);
      };
      return (traction ? panels : []).map(({ t0, t1 }) => ({
        low: angleOn(slit, side, t1),
        high: angleOn(slit, side, t0),
        load,
      }));
    });
    const { isUniform, panels } = loadedSide(model, sides[0]);
    const isPolynomial = sides.length === 1 && panels.length === 1;
    this.exactTerms = this.spans.length === 0 ? 0 : isPolynomial ? (isUniform ? 1 : PANEL_POINTS) : undefined;
    this.tipSlopes = [-1, 1].map((end) => this.weighed((angle) => 1 + end * Math.cos(angle)));
  }

  /** The jump of each mode. A series that does not end is cut off smoothly, so that it converges fast away from breaks. */
  amounts(order: number): number[][] {
    const count = this.exactTerms ?? 16 * (order + 1) ** 2;
    const sums = tableOf(count, this.compliance.length, () => 0);
    this.integrate(count, undefined, (angle, weight, load) => {
      const twiceCos = 2 * Math.cos(angle);
      for (let k = 0, previous = 0, sine = Math.sin(angle); k < count; k++) {
        addScaled(sums[k], 2 * weight * Math.sin(angle) * sine, load);
        [previous, sine] = [sine, twiceCos * sine - previous];
      }
    });
    return sums.map((sum, k) => {
      const fade = this.exactTerms === undefined ? Math.exp(-32 * (k / count) ** 8) : 1;
      return this.opened(sum).map((entry) => (fade * entry) / (k + 1));
    });
  }

  jump(at: number): number[] {
    return this.weighed(
      (angle) => Math.sin(angle) * Math.log(Math.abs(Math.sin((angle + at) / 2) / (Math.sin((angle - at) / 2) || 1))),
      at,
    );
  }

  private opened(work: readonly number[]): number[] {
    return this.compliance.map((row) => ((2 * this.slit.halfLength) / Math.PI) * inner(row, work));
  }

  private weighed(weightAt: (angle: number) => number, singular?: number): number[] {
    const sum = this.compliance.map(() => 0);
    this.integrate(1, singular, (angle, weight, load) => {
      addScaled(sum, weight * weightAt(angle), load);
    });
    return this.opened(sum);
  }

  /** Over the angle, finely enough for sines of some frequency and a logarithm at `singular`. */
  private integrate(
    frequency: number,
    singular: number | undefined,
    visit: (angle: number, weight: number, load: readonly number[]) => void,
  ): void {
    for (const { low, high, load } of this.spans) {
      const pieces = Math.ceil(((high - low) * (frequency + PANEL_POINTS)) / SWING);
      for (const [from, to] of neighbours(evenGrid(pieces).map((share) => low + share * (high - low)))) {
        const images = singular === undefined ? [] : [singular, -singular, 2 * Math.PI - singular];
        const singularities = images.map((angle) => [(angle - from) / (to - from), 0] as const);
        gradedRule(singularities, 2 * PANEL_POINTS, (share, weight) => {
          const angle = from + share * (to - from);
          visit(angle, weight * (to - from), load(angle));
        });
      }
    }
  }
}
