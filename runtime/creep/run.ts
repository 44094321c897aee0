// A creep run, from its plan to its findings. K, G and T stay those of the elastic solid under the load of their time.

import { type Findings, judged, outputsOf } from "../findings.js";
import { showError, showNumber, showPoint, showTime } from "../format.js";
import { evaluate } from "../formula.js";
import { attempt, notice, type Notice, refuse } from "../notices.js";
import { largest } from "../numerics/arrays.js";
import { cached } from "../numerics/maps.js";
import { type LeafReader, Outputs } from "../outputs.js";
import type { Position, ResultLeaf } from "../plan.js";
import { leavesOf } from "../queries.js";
import type { CreepSolution, Watcher } from "../solution.js";
import type { Vec } from "../solid/geometry/vec.js";
import { Model } from "../solid/model.js";
import { isInelastic, type SolidRun } from "../solid/plan.js";
import { locateField } from "../solid/queries.js";
import { solveModel } from "../solid/run.js";
import type { SolidSolution } from "../solid/solution.js";
import { checkedCreep, frozenAt, type Setup } from "./check.js";
import type { Estimates } from "./estimates.js";
import { creepResult } from "./history.js";
import { nearestTurn } from "./outline.js";
import type { Creep } from "./plan.js";
import { fieldOf, jumpOf, type Probed } from "./probes.js";
import { over, refined } from "./refine.js";
import type { Stage } from "./schedule.js";
import { zoneOf } from "./zone.js";

/** Beyond this share of the crack's width, an opening is no longer small. */
const WIDE_OPEN = 0.1;

type Placed = Extract<ResultLeaf, { point: unknown }>;

export function creepFindings(
  run: SolidRun,
  creep: Creep,
  notices: Notice[],
  watcher?: Watcher,
): { findings: Findings; solution: CreepSolution } {
  const setup = checkedCreep(run, creep, notices);
  const reader = new Reader(setup, (model) => solveModel(model, [], watcher));
  const read = leavesOf(run).flatMap(({ leaf, at }) => ("point" in leaf ? [{ leaf, at }] : []));
  const end = reader.stageOf({});
  const stagesOf = (some: typeof read): Stage[] => [...new Set([end, ...some.map(({ leaf }) => reader.stageOf(leaf))])];
  const { estimates, error } = refined(
    setup,
    {
      stages: stagesOf(read.filter(({ leaf }) => leaf.of !== "front" || isInelastic(leaf.quantity))),
      creeping: read.flatMap(({ leaf }) => (leaf.quantity === "Ct" ? reader.stageOf(leaf) : [])),
      relative: (current) =>
        read.flatMap(({ leaf, at }) => {
          const point = leaf.point.map((coordinate) => evaluate(coordinate, () => NaN)) as unknown as Vec;
          const own =
            leaf.of === "opening" && point.every(Number.isFinite)
              ? attempt([], () => reader.inelastic(current, leaf, point, at, []))
              : undefined;
          return own ? [over(own, own.scale)] : [];
        }),
    },
    watcher,
  );

  const doubts: Notice[] = [];
  const readLeaf: LeafReader = (leaf, at) => {
    if (!("point" in leaf)) return { value: 2 * setup.model.crack.shape.radii[0], error: 0 };
    const [x, y, z] = leaf.point.map((coordinate) => evaluate(coordinate, (inner) => outputs.read(inner, at).value));
    if (!Number.isFinite(x + y + z)) refuse("undefined-result", at, "a coordinate of this point");
    if (leaf.of !== "front" || isInelastic(leaf.quantity))
      return reader.inelastic(estimates, leaf, [x, y, z], at, doubts);
    return reader
      .elasticAt(reader.stageOf(leaf))
      .value({ of: "front", crack: leaf.crack, quantity: leaf.quantity, point: [x, y, z], at });
  };
  const outputs: Outputs = new Outputs(readLeaf, undefined, notices);
  const answers = outputsOf(run, outputs);
  const elastic = reader.elasticAt(end);
  const findings = {
    status: judged(run, Math.max(error, elastic.error), notices),
    unknowns: estimates.passages[0].unknowns,
    order: 2,
    scale: elastic.scale,
    tips: {},
    fronts: Object.fromEntries(elastic.fronts),
    creep: creepResult(estimates, error),
    ...answers,
  };
  notices.push(
    ...new Map(doubts.map((doubt) => [`${doubt.at.line} ${doubt.message}`, doubt])).values(),
    ...openingWarnings(estimates),
  );
  return { findings, solution: { zone: () => zoneOf(estimates, end) } };
}

class Reader {
  private readonly models = new Map<string, { model: Model; solution?: SolidSolution }>();

  constructor(
    private readonly setup: Setup,
    private readonly solve: (model: Model) => SolidSolution,
  ) {}

  stageOf({ time = Infinity }: { readonly time?: number }): Stage {
    return this.setup.schedule.stageAt(Math.min(time, this.setup.model.creep.duration));
  }

  elasticAt(stage: Stage): SolidSolution {
    const known = this.frozenAt(stage);
    return (known.solution ??= this.solve(known.model));
  }

  /** It adds to `doubts` if the value is less sure than the tolerance. */
  inelastic(estimates: Estimates, leaf: Placed, point: Vec, at: Position, doubts: Notice[]): Probed {
    const [stage, { model }] = [this.stageOf(leaf), this.setup];
    const { tolerance, elements } = model.run.solve;
    const doubted = (own: Probed, error: number = own.error): Probed => {
      if (error > tolerance * own.scale && elements === undefined)
        doubts.push(
          notice(
            "warning",
            "imprecise-flow",
            at,
            `${leaf.quantity} at ${showPoint(point, model.run.units)}`,
            showError(error / own.scale),
          ),
        );
      return own;
    };
    if (leaf.of === "opening") return jumpOf(estimates, stage, leaf.quantity, point);
    if (leaf.of === "field") {
      const elastic = this.frozenAt(stage).model;
      locateField(elastic, { ...leaf, point, at });
      return doubted(fieldOf(estimates, stage, leaf.quantity, point, elastic, at));
    }
    const [x, y] = model.local(point);
    const own = estimates.along(leaf.quantity === "J" ? "J" : "Ct", stage, [nearestTurn(model.outline, x, y)])?.at(0);
    if (!own) {
      const why =
        estimates.leakAt(stage) === Infinity
          ? "the load has only just been applied"
          : "creep does not outweigh elastic strain at any distance from the front that can be resolved";
      return refuse("no-creep-integral", at, showTime(stage.time), why);
    }
    if (leaf.quantity !== "J") return doubted(own);
    if (own.byTube > (tolerance / 2) * own.scale)
      doubts.push(notice("warning", "path-dependent", at, showTime(stage.time), showError(own.byTube / own.scale)));
    return doubted(own, own.error - own.byTube);
  }

  /** Times with the same load share a model. */
  private frozenAt(stage: Stage): { model: Model; solution?: SolidSolution } {
    const run = frozenAt(this.setup.model.run, this.setup.schedule.loadTimeOf(stage));
    const key = JSON.stringify(run.loads);
    return cached(this.models, key, () => ({ model: new Model(run) }));
  }
}

function openingWarnings(estimates: Estimates): Notice[] {
  const { model, stages } = estimates;
  const { crack, creep, size, run } = model;
  const normals = stages.map((stage) => ({ time: stage.time, ...jumpOf(estimates, stage, "normal") }));
  const widest = (stage: Stage): number =>
    largest(["normal", "slide", "tear"] as const, (name) => Math.abs(jumpOf(estimates, stage, name).value)) /
    (2 * size);
  const [shut, last] = [
    normals.find(({ value, error }) => value < -error),
    stages.find((stage) => widest(stage) > WIDE_OPEN),
  ];
  return [
    ...(shut
      ? [
          notice(
            "warning",
            "faces-overlap",
            crack.at,
            crack.name,
            `${showPoint(crack.shape.center, run.units)} at ${showTime(shut.time)}`,
          ),
        ]
      : []),
    ...(last ? [notice("warning", "large-strain", creep.at, showNumber(widest(last), 2), showTime(last.time))] : []),
  ];
}
