// A creep run as results.

import { hasPhysics } from "../material/plan.js";
import { total } from "../numerics/arrays.js";
import { evenGrid } from "../numerics/roots.js";
import { ALL_JUMPS, physicsOf } from "../plan.js";
import type { CreepPoint, CreepResult } from "../results.js";
import type { Estimates } from "./estimates.js";
import type { CreepModel } from "./model.js";
import { jumpOf } from "./probes.js";

export function creepResult(estimates: Estimates, error: number): CreepResult {
  const { model, stages, turns, passages } = estimates;
  const { material } = model.run.body;
  const names = ALL_JUMPS.filter((name) =>
    [physicsOf(name)].every((physics) => !physics || hasPhysics(material, physics)),
  );
  const places = turns.map((turn) => model.global([...model.outline.pointAt(1, turn), 0]));
  const history = stages.map((stage) => {
    const jumps = names.map((name) => [name, jumpOf(estimates, stage, name)] as const);
    const [J = [], Ct] = [estimates.along("J", stage), estimates.along("Ct", stage)];
    return {
      time: stage.time,
      opening: Object.fromEntries(jumps.map(([name, { value }]) => [name, value])),
      errors: Object.fromEntries(jumps.map(([name, own]) => [name, own.error])),
      front: J.map((own, k): CreepPoint => ({
        J: own.value + 0,
        ...(Ct && { Ct: Ct[k].value + 0 }),
        errors: { J: own.error, ...(Ct && { Ct: Ct[k].error }) },
      })),
    };
  });
  const front = turns.map((turn, k) => ({
    s: model.size * lengthTo(model, turn),
    x: places[k][0] + 0,
    y: places[k][1] + 0,
    z: places[k][2] + 0,
  }));
  return {
    crack: model.crack.name,
    time: model.creep.duration,
    steps: passages[0].moments.size,
    elements: passages[0].space.mesh.bricks.length,
    error,
    front,
    history,
  };
}

function lengthTo({ outline }: CreepModel, turn: number): number {
  const points = evenGrid(Math.round(turn * 512) || 1).map((share) => outline.pointAt(1, share * turn));
  return total(points.slice(1).entries(), ([k, [x, y]]) => Math.hypot(x - points[k][0], y - points[k][1]));
}
