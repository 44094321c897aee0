import { attempt } from "../notices.js";
import { distanceBetween, largest } from "../numerics/arrays.js";
import type { Estimate, Solution, TipSolution } from "../solution.js";

export interface Floors {
  /** The least error of K, relative to it. Other values have twice as much. */
  readonly share: number;
  /** What is added to the error of a T. */
  readonly ofT: (T: number) => number;
}

/**
 * A solution whose errors also hold `margin` times its distance from that of the same crack, grown with other steps.
 * Since the two may agree by accident, that part is never less than the floors. K may
 * have fallen to nothing, so its scale is no less than it was at the start.
 */
export function widened(
  solution: Solution,
  other: Solution,
  margin: number,
  { share: least, ofT }: Floors,
  initialScale: number,
): Solution {
  const { unknowns, order, warnings, zones } = solution;
  const scale = Math.max(solution.scale, initialScale);
  const wider = ({ value, error }: Estimate, rival?: Estimate): Estimate => ({
    value,
    error: error + Math.max(margin * Math.abs(value - (rival?.value ?? value)), 2 * least * Math.abs(value)),
  });
  const rivals = other.tips;
  const tips = new Map(
    [...solution.tips].map(([name, tip]): [string, TipSolution] => {
      const rival = rivals.get(name) ?? tip;
      const apart = distanceBetween(tip.K, rival.K);
      const error = (tip.error * solution.scale + Math.max(margin * apart, least * Math.hypot(...tip.K))) / scale;
      const { KD, KB, angle } = tip;
      const others = {
        ...(KD && { KD: wider(KD, rival.KD) }),
        ...(KB && { KB: wider(KB, rival.KB) }),
        // A tip that points wrongly by some angle has half of it as a share of K_II.
        ...(angle && { angle: wider({ ...angle, error: angle.error + 2 * least }, rival.angle) }),
      };
      return [
        name,
        {
          ...tip,
          ...others,
          error,
          G: wider(tip.G, rival.G),
          T: wider({ ...tip.T, error: tip.T.error + ofT(tip.T.value) }, rival.T),
        },
      ];
    }),
  );
  return {
    unknowns,
    order,
    scale,
    warnings,
    zones,
    tips,
    error: largest(tips.values(), ({ error }) => error),
    value: (query) =>
      wider(
        solution.value(query),
        attempt([], () => other.value(query)),
      ),
    history: () => solution.history(),
    survey: () => solution.survey(),
  };
}
