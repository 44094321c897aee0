// Fields, openings and the T-stress of a solved space, each compared with those of the orders below it.

import { tractionOf, voigtRows } from "../../material/bulk/bulk.js";
import { inner, largest, neighbours } from "../../numerics/arrays.js";
import { DISPLACEMENTS, isState, STATES } from "../../plan.js";
import type { Estimate } from "../../solution.js";
import { componentOf, jumpDirectionOf, unitOfUnknown } from "../components.js";
import { isCrack } from "../geometry/part.js";
import { distance, plus } from "../geometry/vec.js";
import { footOn, justInside } from "../locate.js";
import type { Model } from "../model.js";
import { locateField } from "../queries.js";
import type { SolidQuery } from "../solution.js";
import type { Fields } from "./fields.js";
import type { Mark } from "./opening.js";
import type { Solved } from "./solution.js";
import { jumpAt } from "./space.js";

/** With the size that its error is measured against. */
export type Scaled = Estimate & { readonly scale: number };

const OF_FIELD = [2, 0.2];
/** A stress on a surface is read this far inside, over the size of the elements there. */
const SKIN = 1e-5;

/**
 * From the changes between orders, of which the last comes first. That one is multiplied by `factor`, and counts as no less
 * than a share of the one before it.
 */
export function tailOf([last, before = 0]: readonly number[], [factor, least]: readonly number[]): number {
  return factor * Math.max(last, least * before);
}

export class Probes {
  constructor(
    private readonly model: Model,
    private readonly solved: Solved,
    private readonly fields: Fields,
  ) {}

  field(query: Extract<SolidQuery, { of: "field" }>): Scaled {
    const [{ model, fields }, { space, warming }, { quantity }] = [this, this.solved, query];
    const { bulk, nominalStress, heat } = model;
    const location = locateField(model, query);
    if (!isState(quantity)) {
      const [own, source] = quantity === "temperature" ? [heat?.conduction, warming?.temperatures] : [model, fields];
      if (!own || !source) return { value: 0, error: 0, scale: 1 };
      const k = Math.max(
        DISPLACEMENTS.findIndex((name) => name === quantity),
        componentOf(own.bulk, quantity),
      );
      const [values] = source.displacements([justInside(space.mesh, location)]);
      return this.estimate(
        values.map((u) => u[k]),
        own.nominalStress / 8,
        unitOfUnknown(own, quantity),
      );
    }
    const stresses = fields.stresses(justInside(space.mesh, location, SKIN));
    // One component may hardly change between two orders by chance, so the others count too.
    const doubts = stresses[0].map((_, k) =>
      this.estimate(
        stresses.map((stress) => stress[k]),
        nominalStress,
      ),
    );
    const { value, error, scale } = doubts[voigtRows(bulk).indexOf(STATES.indexOf(quantity))];
    const unit = 1 / bulk.scales[componentOf(bulk, quantity)];
    return {
      value: unit * value,
      error: unit * Math.max(error, largest(doubts, (own) => own.error) / 2),
      scale: unit * scale,
    };
  }

  opening({ crack, point, quantity }: Extract<SolidQuery, { of: "opening" }>, natural: number): Scaled {
    const { space, levels } = this.solved;
    const { cells } = space.mesh;
    const among = [...cells.keys()].filter((c) => isCrack(cells[c].patch) && cells[c].patch.owner.name === crack);
    const { index, u, v } = footOn(cells, this.model.domain.local(point), among);
    const { direction, unit } = jumpDirectionOf(this.model, quantity, cells[index].patch, cells[index].map.place(u, v));
    const values = levels.map(
      ({ coefficients }) => -inner(jumpAt(space.elements[index], coefficients, u, v), direction),
    );
    return this.estimate(values, natural, unit);
  }

  /** Straight ahead, the stress along e1 less some `shares` of the traction is bounded. It has a term in the root of the distance. */
  stressAlong({ point, ahead, normal, element }: Mark, shares: readonly number[], natural: number): Scaled {
    const { model, fields } = this;
    const { patch, map } = element.cell;
    const step = 0.02 * distance(map.place(0, 0.5), map.place(1, 0.5));
    const [near, far, further] = [1, 4, 9].map((count) =>
      fields
        .stresses(plus(point, ahead, count * step))
        .map((stress) => inner(ahead, tractionOf(stress, ahead)) - inner(shares, tractionOf(stress, normal))),
    );
    const loads = model.actions.loadsOn(patch);
    const states = loads.filter(({ kind }) => kind === "state");
    // A state on the crack is the uncracked body's own, and so adds its stress along the crack.
    const given =
      inner(shares, model.actions.traction(loads, patch, point, normal)) -
      inner(ahead, model.actions.traction(states, patch, point, ahead));
    const {
      value: own,
      error,
      scale,
    } = this.estimate(
      near.map((value, l) => 2 * value - far[l] + given),
      natural,
    );
    // The next term, which is in the distance itself, is alike at every order.
    return { value: own, error: error + Math.abs(near[0] - 2 * far[0] + further[0]), scale };
  }

  private estimate(values: readonly number[], natural: number, factor: number = 1): Scaled {
    const scale = Math.max(natural, Math.abs(values[0]));
    const error =
      tailOf(
        neighbours(values).map(([a, b]) => Math.abs(a - b)),
        OF_FIELD,
      ) +
      // The table that a field is read from may be coarser than those of the equations.
      (this.solved.floor + this.solved.image.kernels.error) * scale;
    return { value: values[0] * factor, error: error * factor, scale: scale * factor };
  }
}
