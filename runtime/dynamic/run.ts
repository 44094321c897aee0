// A dynamic run, from its plan to its findings.

import { type Findings, judged, outputsOf } from "../findings.js";
import { showError, showPoint, showTime } from "../format.js";
import { evaluate } from "../formula.js";
import { attempt, notice, type Notice, refuse } from "../notices.js";
import { largest, total } from "../numerics/arrays.js";
import { type GrowthReader, type LeafReader, Outputs } from "../outputs.js";
import type { Position, Run } from "../plan.js";
import { leavesOf, tipName } from "../queries.js";
import type { MotionSolution, Query, Watcher } from "../solution.js";
import { tipEstimate } from "../tip-results.js";
import { checkedDynamics } from "./check.js";
import type { TipEstimates } from "./estimates.js";
import { dynamicResult, slipMapsOf, tipResultAt } from "./history.js";
import { scalesOf } from "./limits.js";
import type { Dynamics } from "./plan.js";
import { probe, type Probed } from "./probes.js";
import { refined } from "./refine.js";
import { datumWarnings, peakWarnings, ruptureWarnings } from "./warnings.js";

export function dynamicFindings(
  run: Run,
  dynamics: Dynamics,
  notices: Notice[],
  watcher?: Watcher,
): { findings: Findings; solution: MotionSolution } {
  const model = checkedDynamics(run, dynamics, notices);
  const read = leavesOf(run);
  const times = read.flatMap(({ leaf }) => ("point" in leaf || !("time" in leaf) ? [] : (leaf.time ?? [])));
  const ofProbes = (tips: TipEstimates): number => {
    const probed: Probed[] = [];
    const outputs = outputsOn(tips, undefined, [], (_, result) => probed.push(result));
    for (const { leaf, at } of read) if ("point" in leaf) attempt([], () => outputs.read(leaf, at));
    return largest(probed, ({ relative }) => relative);
  };
  const { tips, error } = refined(model, { times, ofProbes }, watcher);
  const { motion } = tips.finest;
  const result = dynamicResult(tips, error);
  const status = judged(run, error, notices);
  const doubts = new Map<string, Notice>();
  const outputs = outputsOn(tips, result.stop, notices, (query, { relative }) => {
    const what = `${query.quantity} at ${showPoint(query.point, run.units)}`;
    if (relative > run.solve.tolerance && run.solve.elements === undefined)
      doubts.set(`${query.at.line} ${what}`, notice("warning", "imprecise-wave", query.at, what, showError(relative)));
  });
  const findings = {
    status,
    unknowns: motion.march.unknowns,
    order: 0,
    scale: tips.scale,
    tips: Object.fromEntries(tips.names.map((name) => [name, tipResultAt(tips, name)])),
    dynamics: result,
    ...outputsOf(run, outputs),
  };
  notices.push(
    ...peakWarnings(tips),
    ...ruptureWarnings(tips, scalesOf(model).margin),
    ...doubts.values(),
    ...datumWarnings(model),
  );
  return { findings, solution: { slipMaps: () => slipMapsOf(motion) } };
}

function outputsOn(
  tips: TipEstimates,
  stop: GrowthReader["stop"] | undefined,
  notices: Notice[],
  onProbe: (query: Query, result: Probed) => void,
): Outputs {
  const { motion } = tips.finest;
  const { end, arrival } = motion.march;
  const checked = (time: number | undefined, at: Position): number | undefined =>
    arrival && time !== undefined && time > end ? refuse("after-the-end", at, showTime(time), showTime(end)) : time;
  const read: LeafReader = (leaf, at) => {
    const time = checked(leaf.time, at);
    if (leaf.of === "tip") return tipEstimate(tipResultAt(tips, tipName(leaf), time), leaf.quantity);
    if (leaf.of === "length") {
      const { edges, track } = motion.lane(leaf.crack);
      const own = edges.map(({ tip }) => tips.at(tip.name, time));
      return {
        value: track.route.fault.length + total(own, ({ extension }) => extension),
        error: total(own, ({ errors }) => errors.position),
      };
    }
    const [x, y] = leaf.point.map((coordinate) => evaluate(coordinate, (inner) => outputs.read(inner, at).value));
    if (leaf.of === "front" || !Number.isFinite(x + y)) refuse("undefined-result", at, "a coordinate of this point");
    const query: Query = { ...leaf, point: [x, y], at };
    const result = probe(tips, query, time);
    onProbe(query, result);
    return result;
  };
  const growth: GrowthReader = {
    stop: stop ?? "duration",
    read: ({ time }, at) => {
      const all = tips.names.map((name) => tips.at(name, checked(time, at)));
      return {
        value: largest(all, ({ extension }) => extension),
        error: largest(all, ({ errors }) => errors.position),
      };
    },
  };
  const outputs: Outputs = new Outputs(read, growth, notices);
  return outputs;
}
