// The displacement of the solved surfaces.

import { added, groupedBy } from "../../numerics/arrays.js";
import { isCrack } from "../geometry/part.js";
import { plus } from "../geometry/vec.js";
import type { Loading } from "../loading.js";
import { fittedMotion, movedBy } from "../rigid.js";
import { type Skin, skinOver } from "../skin.js";
import type { Level } from "./equations.js";
import type { Fields } from "./fields.js";
import { jumpAt, type Space } from "./space.js";

export function skinOf(model: Loading, { elements, sectors }: Space, { coefficients }: Level, fields: Fields): Skin {
  const ownAt = (e: number, u: number, v: number): number[] => {
    const [jump, base] = [
      jumpAt(elements[e], coefficients, u, v),
      model.base.displacement?.(elements[e].cell.map.place(u, v)),
    ];
    return base ? added(jump, base) : jump;
  };
  // On each closed surface the jump is the displacement but for a rigid motion, which the field itself gives.
  const bounding = [...elements.keys()].filter((e) => !isCrack(elements[e].cell.patch));
  const motions = new Map(
    groupedBy(bounding, (e) => sectors.surfaces.find(e)).map((surface) => {
      const some = surface.filter((_, k) => k % Math.ceil(surface.length / 12) === 0);
      const frames = some.map((e) => elements[e].cell.map.frame(0.7, 0.5));
      const whole = fields.displacements(
        frames.map(({ place, area }) => plus(place, area, -1e-7 / Math.hypot(...area))),
      );
      const misfits = some.map((e, k) => ({
        point: frames[k].place,
        moved: added(whole[k][0], ownAt(e, 0.7, 0.5), -1),
      }));
      return [sectors.surfaces.find(surface[0]), fittedMotion(misfits)];
    }),
  );
  const cells = elements.map(({ cell }) => cell);
  return skinOver(model, cells, (e, u, v) => {
    const motion = isCrack(cells[e].patch) ? undefined : motions.get(sectors.surfaces.find(e));
    return motion
      ? added(ownAt(e, u, v), movedBy(motion, cells[e].map.place(u, v)))
      : jumpAt(elements[e], coefficients, u, v).map((part) => -part);
  });
}
