// Jumps and fields at a point, in SI units and with their errors.

import { showPoint } from "../format.js";
import { refuse } from "../notices.js";
import { inner, largest, total } from "../numerics/arrays.js";
import { applied } from "../numerics/tables.js";
import { type FieldName, isState, type JumpName, JUMPS, type Position } from "../plan.js";
import { componentOf, unitOfUnknown, unitStateOf } from "../solid/components.js";
import { cross, dot, scaled, UNITS, unit, across, type Vec, ZERO } from "../solid/geometry/vec.js";
import type { Model } from "../solid/model.js";
import type { Estimates, Parted } from "./estimates.js";
import type { CreepModel } from "./model.js";
import type { Passage } from "./passage.js";
import { bendAt, jumpAt, type Spot, spotsOf, tensorAt, valuesAt } from "./readings.js";
import type { Stage } from "./schedule.js";
import type { State } from "./solid.js";

/** The margin on what a brick leaves out of a state. */
const BEND = 2.5;

export interface Probed extends Parted {
  readonly scale: number;
}

function statesAt(estimates: Estimates, stage: Stage): { passage: Passage; state: State }[] {
  return estimates.momentsAt(stage).map(({ state }, k) => {
    if (!state) throw new Error("a state that is read was not kept");
    return { passage: estimates.passages[k], state };
  });
}

/** The weights on the components of a jump that give one of its names in SI units, and the first component that has one. */
function jumpWeights(model: CreepModel, name: JumpName): { weights: number[]; component: number } {
  const [{ bulk }, { normal, along }] = [model.solid, model.crack.shape];
  const slide = unit(across(along, unit(normal)));
  const k = JUMPS.findIndex((own) => own === name);
  const component = k < 0 ? componentOf(bulk, name) : 0;
  const direction = [unit(normal), slide, cross(slide, unit(normal))].at(k) ?? ZERO;
  const size = (bulk.scales[component] * model.size) / bulk.modulus;
  return {
    weights: bulk.axes.map(
      (_, J) => size * (k < 0 ? Number(J === component) : J < 3 ? dot(direction, model.axes[J]) : 0),
    ),
    component,
  };
}

/** Without a point, at the middle of the crack. */
export function jumpOf(estimates: Estimates, stage: Stage, name: JumpName, point?: Vec): Probed {
  const { weights, component } = jumpWeights(estimates.model, name);
  const [x, y] = point ? estimates.model.local(point) : [0, 0];
  const jumps = point
    ? statesAt(estimates, stage).map(({ passage, state }) => jumpAt(passage.space, state.vector, x, y))
    : estimates.momentsAt(stage).map(({ jump }) => jump);
  const values = jumps.map((jump) => inner(weights, jump) + 0);
  const scale = Math.max(Math.hypot(...weights) * estimates.peakJump(stage, component), Math.abs(values[0]));
  return { ...estimates.jump(values, values.every((value) => value === 0) ? 0 : scale), scale };
}

/** `elastic` is the run without flow under the same load, whose uncracked state is known exactly. */
export function fieldOf(
  estimates: Estimates,
  stage: Stage,
  name: FieldName,
  point: Vec,
  elastic: Model,
  at: Position,
): Probed {
  const { model } = estimates;
  const [local, { bulk, turn }] = [model.local(point), model.solid];
  const readings = statesAt(estimates, stage).map(({ passage, state }) => {
    const spots = spotsOf(passage.space.mesh, local);
    if (spots.length === 0 || Math.hypot(...local) > 15 * model.outline.aspect)
      refuse(
        "misplaced-point",
        at,
        showPoint(point, model.run.units),
        "is too far from the crack",
        "the field is followed to 15 times its larger half-length",
      );
    return { passage, state, spots };
  });
  if (isState(name)) {
    const own = applied(turn, unitStateOf(bulk, name));
    const weights = own.map((entry) => entry / inner(own, own));
    const read = ({ passage, state }: (typeof readings)[number], spot: Spot): number =>
      inner(weights, tensorAt(passage.space, state.states, spot));
    const [finest] = readings;
    const scale =
      Math.hypot(...weights) * largest(tensorAt(finest.passage.space, finest.state.states, finest.spots[0]), Math.abs);
    const result = estimates.parted(
      readings.map((reading) => read(reading, reading.spots[0])),
      3 * scale,
    );
    // A state jumps from brick to brick by about its error.
    const jump = largest(finest.spots, (spot) => Math.abs(read(finest, spot) - result.value));
    // The two sides of a face err alike where the state bends, and two meshes may agree by chance.
    const bend = bendAt(finest.passage.space.mesh, finest.spots[0], (spot) => read(finest, spot));
    return { ...result, error: result.error + Math.max(jump, BEND * bend), scale };
  }
  const base = elastic.domain.local(point);
  if (name === "temperature") {
    const { conduction } = elastic.heat ?? {};
    const linear = conduction
      ? ((conduction.base.displacement?.(base)[0] ?? 0) * elastic.domain.size) / conduction.bulk.modulus
      : 0;
    const values = readings.map(({ passage, state, spots }) =>
      passage.heat && state.warmth ? valuesAt(passage.heat, state.warmth.vector, spots[0])[0] : 0,
    );
    const scale = largest(readings[0].state.warmth?.vector ?? [], Math.abs);
    return {
      ...estimates.parted(
        values.map((value) => value + linear),
        scale,
      ),
      scale,
    };
  }
  const J = /^u[xyz]$/.test(name) ? "xyz".indexOf(name[1]) : componentOf(bulk, name);
  const size = (bulk.scales[J] * model.size) / bulk.modulus;
  const linear = unitOfUnknown(elastic, name) * (elastic.base.displacement?.(base)[J] ?? 0);
  const values = readings.map(({ passage, state, spots }) => {
    const own = withDatum(model, passage, state, local, valuesAt(passage.space, state.vector, spots[0]));
    return linear + size * (J < 3 ? model.inSpace(own)[J] : own[J]);
  });
  const scale = Math.max(size * estimates.peakJump(stage, J), Math.abs(values[0] - linear));
  return { ...estimates.parted(values, scale), scale };
}

/** The far solid flows evenly. As for its elastic strain, that gives no displacement and no turn at the origin of space. */
function withDatum(
  model: CreepModel,
  { space }: Passage,
  { vector }: State,
  local: Vec,
  values: readonly number[],
): number[] {
  const reach = 25 * model.outline.aspect;
  const far = UNITS.map((axis) =>
    [reach, -reach].map((way) => valuesAt(space, vector, spotsOf(space.mesh, scaled(axis, way))[0])),
  );
  const slope = (J: number, i: number): number => (far[i][0][J] - far[i][1][J]) / (2 * reach);
  const origin = model.local(ZERO);
  return values.map((value, J) => {
    const level = total(far.flat(), (own) => own[J]) / 6;
    const turning = (i: number): number => (J < 3 ? (slope(J, i) - slope(i, J)) / 2 : 0);
    return value - level - total([0, 1, 2], (i) => turning(i) * local[i] + (slope(J, i) - turning(i)) * origin[i]);
  });
}
