// Tips in any material, from its own singular field. Their state is the opening C k, along the body's axes.

import { inverse, Matrix } from "ml-matrix";
import { AXES, constitutionOf, type Medium } from "../material/medium.js";
import { openRows } from "../material/permeable.js";
import { hasPhysics, PHYSICS } from "../material/plan.js";
import { strohSeries } from "../material/stroh.js";
import { TipFan } from "../material/tip-fan.js";
import { modesAlong } from "../material/tip-field.js";
import { type Faces, kinkTransfer } from "../material/vanishing-kink.js";
import { refuse } from "../notices.js";
import { inner } from "../numerics/arrays.js";
import type { Run } from "../plan.js";
import { forwardOf } from "./ahead.js";
import type { Apex, Kink, Modes, TipLaw } from "./apex.js";
import { WIDEST } from "./kink.js";
import { bestPeak, gridTo, hasRival, type Merit, nearestPeak } from "./peaks.js";
import type { Direction } from "./plan.js";

export function anisotropicLaw({ body, analysis, cracks }: Run, direction: Direction): TipLaw {
  const { material } = body;
  const isPresent = [true, true, analysis !== "plane_stress", ...PHYSICS.map((each) => hasPhysics(material, each))];
  const medium: Medium = { ...constitutionOf(body, analysis), axes: AXES.filter((axis) => isPresent[axis]) };
  // The error of the mean is the square of that of the series.
  const { mean } = strohSeries(medium, 1e-7) ?? refuse("too-anisotropic", body.at, material.name);
  const fan = new TipFan(medium, mean);
  return (domain, tip) => {
    const [x, y] = forwardOf(domain, tip);
    const rows = openRows(cracks.find(({ name }) => name === tip.crack) ?? {}, medium.axes);
    const picker = Matrix.eye(medium.axes.length).subMatrixRow(rows);
    const compliance = picker
      .transpose()
      .mmul(inverse(fan.L.selection(rows, rows)))
      .mmul(picker);
    return new AnisotropicApex(fan, { rows, compliance }, direction, Math.atan2(y, x), tip.end === "start");
  };
}

class AnisotropicApex implements Apex {
  constructor(
    private readonly fan: TipFan,
    private readonly faces: Faces,
    private readonly direction: Direction,
    private readonly heading: number,
    private readonly isStart: boolean,
  ) {}

  angle(K: Modes, isFresh: boolean): number {
    const merit = this.meritOf(K);
    if (!merit) return 0;
    return isFresh ? bestPeak(merit) : nearestPeak(merit);
  }

  hasRival(K: Modes, angle: number): boolean {
    const merit = this.meritOf(K);
    return merit !== undefined && hasRival(merit, angle);
  }

  kink(angle: number): Kink {
    const { fan, faces, heading } = this;
    const modes = this.modesAt(angle);
    const form = modes.transpose().mmul(faces.compliance).mmul(modes).to2DArray();
    const relative = form.slice(0, 3).map((row) => row.map((entry) => entry / form[0][0]));
    const transfer =
      angle === 0
        ? undefined
        : modes
            .transpose()
            .mmul(fan.L)
            .mmul(kinkTransfer(fan, faces, heading, angle, dislocationsFor(angle, 14)))
            .mmul(faces.compliance)
            .mmul(this.modesAt(0))
            .to2DArray();
    return {
      after: (K) => transfer?.map((row) => inner(row, K)) ?? K,
      opening: (k) => inner(relative[0], k),
      pull: (k) => relative.map((row) => inner(row.slice(0, 3), k)),
    };
  }

  /** From K to k, after a kink. At a start, n and s turn round with the heading, but z and the potentials do not. */
  private modesAt(angle: number): Matrix {
    const signs = AXES.map((mode) => (mode > 1 && this.isStart ? -1 : 1));
    return new Matrix(modesAlong(this.fan.medium, this.heading + angle)).mulRowVector(signs);
  }

  /** What the rule makes greatest. Nothing if it has no choice. */
  private meritOf(K: Modes): Merit | undefined {
    const { fan, faces, heading, direction } = this;
    const opening = faces.compliance.mmul(this.modesAt(0)).mmul(Matrix.columnVector([...K]));
    const size = opening.norm();
    if (direction === "straight" || size === 0) return undefined;
    opening.div(size);
    if (direction === "max_energy_release") {
      const at = (angle: number, around: number): number => {
        const kinked = kinkTransfer(fan, faces, heading, angle, dislocationsFor(around, 7)).mmul(opening);
        return kinked.dot(fan.L.mmul(kinked));
      };
      return { at, grid: gridTo(Math.PI / 2, 10) };
    }
    const field = fan.fieldOf(heading, opening.to1DArray());
    if (direction === "max_hoop_stress") return { at: (angle) => field(angle).hoop, grid: gridTo(WIDEST, 24) };
    // The strain energy density is least at the faces, so only its nearest minimum counts.
    return { at: (angle) => -field(angle).energy, grid: [] };
  }
}

/** A sharper corner takes more. `extra` are added at one radian. */
function dislocationsFor(angle: number, extra: number): number {
  return 6 + Math.round(extra * angle ** 2);
}
