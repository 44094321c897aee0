// The inelastic zone of a creep run, for drawing.

import { largest, leastBy } from "../numerics/arrays.js";
import type { InelasticZone } from "../solution.js";
import { CORNERS, POINTS } from "./brick.js";
import type { Estimates } from "./estimates.js";
import { CREEP, MEMORY, PLASTIC, STRESS } from "./flow.js";
import type { Stage } from "./schedule.js";

/** Across the front where J is greatest. */
export function zoneOf({ model, passages: [passage] }: Estimates, stage: Stage): InelasticZone | undefined {
  const { mesh } = passage.space;
  const moment = passage.moments.get(stage);
  if (!moment?.state) return undefined;
  const { memory } = moment.state;
  const end = 2 * leastBy([...moment.J[0].keys()], (k) => -moment.J[0][k]);
  const along = Math.min(end + 1, mesh.turns.length - 2);
  const [tip, inside] = [1, 1 - 1e-6].map((rho) => mesh.outline.pointAt(rho, mesh.turns[end]));
  const ahead = [tip[0] - inside[0], tip[1] - inside[1]].map((part, _, both) => part / Math.hypot(...both));
  const { modulus } = model.solid.bulk;
  const shear = 2 * largest([1, 2, 5], (row) => model.solid.stiffness[row][row]);
  const cells = mesh.bricks.flatMap((brick, e) => {
    if (brick.along !== along || mesh.radii[brick.out] > 2.6) return [];
    const rim = [
      [-1, -1],
      [0, -1],
      [1, -1],
      [1, 0],
      [1, 1],
      [0, 1],
      [-1, 1],
      [-1, 0],
    ].map(([i, j]) => {
      const [x, y, z] =
        mesh.nodes[brick.nodes[CORNERS.findIndex((node) => node[0] === i && node[1] === j && node[2] === end - along)]]
          .place;
      return [model.size * ((x - tip[0]) * ahead[0] + (y - tip[1]) * ahead[1]), model.size * z] as const;
    });
    const points = [0, 1, 3, 2].map((p) => {
      const at = (e * POINTS + p + (end > along ? 4 : 0)) * MEMORY;
      const sizeOf = (part: (i: number) => number): number => Math.hypot(...[0, 1, 2, 3, 4].map(part));
      const inelastic = sizeOf((i) => memory[at + CREEP + i] + memory[at + PLASTIC + i]);
      return {
        strain: (Math.sqrt(2 / 3) * inelastic) / modulus,
        isInside: inelastic * shear > sizeOf((i) => memory[at + STRESS + i]),
      };
    });
    const cell = {
      rim,
      strains: points.map(({ strain }) => strain),
      isInside: points.some(({ isInside }) => isInside),
    };
    return [cell, ...(mesh.mirrors[2] ? [{ ...cell, rim: rim.map(([x, z]) => [x, -z] as const) }] : [])];
  });
  return { time: stage.time, place: model.global([...tip, 0]), halfWidth: model.size, cells };
}
