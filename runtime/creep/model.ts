// A creep run, checked, and in the frame of its crack: x along its larger half-length, and z along its normal.
//
// As in ../solid/, a gradient is times the modulus, which makes it a stress. Lengths are over the smaller half-length.

import { Matrix } from "ml-matrix";
import { leaves } from "../formula.js";
import { type Bulk, bulkOf, conductingBulkOf, heatedStateOf } from "../material/bulk/bulk.js";
import { isPermeable } from "../material/permeable.js";
import type { Table } from "../material/plan.js";
import { refuse } from "../notices.js";
import { tableOf } from "../numerics/sweep.js";
import { applied } from "../numerics/tables.js";
import { across, cross, dot, minus, plus, scaled, unit, type Vec, vec } from "../solid/geometry/vec.js";
import { isThermal } from "../solid/heat.js";
import type { FlatCrack, SolidRun } from "../solid/plan.js";
import { ellipse, type Outline, rectangle } from "./outline.js";
import type { Creep } from "./plan.js";

const MAX_ASPECT = 20;

/** One set of equations: the solid's own, or that of its heat. */
export interface Physics {
  readonly bulk: Bulk;
  /** From the axes of space to those of the crack, for a state or a gradient. */
  readonly turn: Table;
  readonly stiffness: Table;
  readonly compliance: Table;
  /** By component: whether it is the same on both faces. */
  readonly isTied: readonly boolean[];
}

export class CreepModel {
  readonly crack: FlatCrack;
  readonly outline: Outline;
  /** The smaller half-length, in metres. */
  readonly size: number;
  readonly axes: readonly [Vec, Vec, Vec];
  readonly solid: Physics;
  /** Present if the crack disturbs a flow of heat. `gradient` is what a degree adds to the gradient that causes stress. */
  readonly heat?: Physics & { readonly gradient: readonly number[] };

  constructor(
    readonly run: SolidRun,
    readonly creep: Creep,
  ) {
    this.crack = checkedCrack(run, creep);
    const { kind, radii, normal, along } = this.crack.shape;
    const [z, first] = [unit(normal), unit(across(along, unit(normal)))];
    const x = radii[0] >= radii[1] ? first : cross(z, first);
    this.axes = [x, cross(z, x), z];
    this.size = Math.min(...radii);
    this.outline = (kind === "ellipse" ? ellipse : rectangle)(Math.max(...radii) / this.size);

    const bulk = bulkOf(run.body);
    this.solid = this.physicsOf(
      bulk,
      bulk.axes.map((axis) => isPermeable(this.crack, axis)),
    );
    if (this.crack.conducting ?? !run.loads.some(isThermal)) return;
    const gradient = applied(this.solid.turn, applied(bulk.compliance, heatedStateOf(run.body, bulk)));
    this.heat = { ...this.physicsOf(conductingBulkOf(run.body), [false]), gradient };
  }

  local(point: Vec): Vec {
    const offset = minus(point, this.crack.shape.center);
    return vec((k) => dot(this.axes[k], offset) / this.size);
  }

  /** In metres. */
  global([x, y, z]: Vec): Vec {
    return plus(this.crack.shape.center, this.inSpace([x, y, z]), this.size);
  }

  /** A vector along the axes of space. */
  inSpace([x, y, z]: readonly number[]): Vec {
    return plus(plus(scaled(this.axes[0], x), this.axes[1], y), this.axes[2], z);
  }

  private physicsOf(bulk: Bulk, isTied: readonly boolean[]): Physics {
    const { axes } = this;
    const rows = 3 * bulk.axes.length;
    const component = (J: number, K: number): number => (rows > 3 && J < 3 && K < 3 ? axes[J][K] : Number(J === K));
    const turn = tableOf(rows, rows, (p, q) => component(Math.floor(p / 3), Math.floor(q / 3)) * axes[p % 3][q % 3]);
    const matrix = new Matrix(turn);
    const turned = (table: Table): Table => matrix.mmul(new Matrix(table)).mmul(matrix.transpose()).to2DArray();
    return { bulk, turn, stiffness: turned(bulk.stiffness), compliance: turned(bulk.compliance), isTied };
  }
}

function checkedCrack({ body, holes, cracks, loads, supports }: SolidRun, { at }: Creep): FlatCrack {
  const { material } = body;
  if (body.shape.kind !== "infinite")
    refuse("not-creep", at, `needs an infinite body, and ${body.name} is finite`, "use body ...: infinite");
  if (holes.length > 0) refuse("not-creep", holes[0].at, `cannot take hole ${holes[0].name}`, "remove it");
  if (cracks.length !== 1)
    refuse(
      "not-creep",
      cracks.at(1)?.at ?? at,
      `takes one flat crack, and this problem has ${cracks.length}`,
      "several cracks, in one plane or in several, are not solved",
    );
  const [crack] = cracks;
  if (!("shape" in crack))
    refuse(
      "not-creep",
      crack.at,
      `needs a flat crack, and ${crack.name} is a through crack`,
      "use an ellipse or a rectangle",
    );
  const { radii } = crack.shape;
  if (Math.max(...radii) > MAX_ASPECT * Math.min(...radii) * (1 + 1e-12))
    refuse(
      "not-creep",
      crack.at,
      `takes a crack up to ${MAX_ASPECT} times as long as it is wide`,
      "shorten it; its middle hardly feels its ends",
    );
  if (!material.creep && !material.plasticity) {
    const hint = "add creep: norton { rate = ..., stress = ..., n = ... } or plasticity: linear { yield = ... } to it";
    refuse("not-creep", at, `needs a law of creep or plasticity in ${material.name}`, hint);
  }
  const pointed = [...supports, ...loads.filter((load) => "point" in load)].at(0);
  if (pointed)
    refuse(
      "not-creep",
      pointed.at,
      "takes no supports, and no loads at points",
      "load the body with a state, or load the crack",
    );
  const uneven = loads.find(
    (load) =>
      "on" in load &&
      load.on.some(({ part }) => part === body.name) &&
      [load.value]
        .flat()
        .some((formula) => leaves(formula).some((leaf) => leaf.of === "place" && leaf.quantity !== "time")),
  );
  if (uneven)
    refuse(
      "not-creep",
      uneven.at,
      "needs a remote state that is the same everywhere",
      "an uneven one would flow at infinity too; put it on the crack",
    );
  return crack;
}
