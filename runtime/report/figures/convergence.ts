import { showNumber } from "../../format.js";
import { isFixed } from "../../plan.js";
import type { Solved } from "../columns.js";
import type { Figure, Subject } from "./figure.js";

/** The error estimate at each order that the estimate compares. */
export function convergence({ run, result, history }: Solved & Pick<Subject, "history">): Figure[] {
  const steps = history.filter(({ error }) => error > 0 && error < Infinity);
  if (steps.length === 0) return [];
  const { tolerance } = run.solve;
  const reported = history.find((step) => step.order === result.order);
  return [
    {
      title: "Convergence",
      caption: [
        `The estimated error at orders ${history[0].order} to ${history[history.length - 1].order} on the final mesh: the distance from the highest order, plus the error of that.`,
        reported !== undefined &&
          `The results are those of order ${reported.order}, with ${reported.unknowns} unknowns.`,
        steps[0].error < 1.5 * steps[steps.length - 1].error &&
          "The curve is flat because the orders agree to within the estimate.",
        isFixed(run) && "The discretisation is fixed, so the tolerance was not enforced.",
      ],
      chart: {
        x: { label: "unknowns" },
        y: {
          label: steps[0].tips.size > 0 || result.fronts ? "error [of max K]" : "relative error of the reported values",
          type: "log",
        },
        series: [{ name: "", points: steps.map(({ unknowns, error }) => ({ x: unknowns, y: error })) }],
        hasDots: true,
        level: { y: tolerance, label: `tolerance ${showNumber(tolerance)}` },
      },
    },
  ];
}
