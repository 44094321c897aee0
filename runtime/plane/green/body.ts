// One model, of a solid or of its conduction, solved at one order.

import { Matrix } from "ml-matrix";
import type { Side } from "../../geometry/domain.js";
import { left } from "../../geometry/vector.js";
import { tractionOf } from "../../material/medium.js";
import { fundamentalMatrix } from "../../material/stroh.js";
import type { Tensors } from "../../material/tip-field.js";
import { addScaled, inner } from "../../numerics/arrays.js";
import { Kernel } from "../kernel.js";
import type { Lens } from "../lenses.js";
import type { Model } from "../model.js";
import { type Place, placeOn, pointOf } from "../place.js";
import { type Motion, movedBy, TURN } from "../rigid.js";
import type { Sample } from "../series/approximation.js";
import type { TipFrame } from "../tip-frame.js";
import { Boundary } from "./boundary.js";
import { compact, type Responding } from "./compact-kernel.js";
import { Edge, type Trace } from "./edge.js";
import { FaceLoad } from "./face-load.js";
import { GreenFunction } from "./green-function.js";
import type { Mesh } from "./mesh.js";
import { ModeKernel, Modes } from "./modes.js";
import { angleOn, type Slit, slitsOf } from "./slits.js";
import { fieldOf, layer, pointForces, slitSource, slopeOf, type Source } from "./sources.js";
import { solveSystem } from "./system.js";

/** What every order shares. */
export interface Setting {
  readonly model: Model;
  readonly lenses: readonly Lens[];
  readonly tensors: Tensors;
  readonly kernel: Responding;
  readonly cracks: readonly { readonly slit: Slit; readonly modes: Modes; readonly load: FaceLoad }[];
}

export function settingOf(model: Model, lenses: readonly Lens[]): Setting {
  const { medium, domain } = model;
  const { axes, modulus } = medium;
  const tensors = new Kernel(model, 8 * domain.size);
  const units = [...axes.map(() => 1), ...axes.map(() => modulus)];
  const ofModes = new ModeKernel(fundamentalMatrix(medium, 0), units, units.length, [...axes.keys()]);
  const cracks = slitsOf(model).map((slit) => ({
    slit,
    modes: new Modes(ofModes, slit),
    load: new FaceLoad(model, tensors, slit),
  }));
  return { model, lenses, tensors, kernel: compact(tensors, units, units.length, units.length), cracks };
}

export interface Discretisation {
  readonly order: number;
  readonly mesh: Mesh;
  /** Of each slit's series. */
  readonly terms: readonly number[];
}

/** A solved temperature. */
export interface Warmth {
  /** The remote temperature at the origin. */
  readonly level: number;
  /** The field that the rest of it causes. */
  readonly sources: readonly Source[];
  /** That rest. */
  temperatureAt(place: Place): number;
}

export class Body {
  readonly edge: Edge;
  readonly motion: Motion;
  /** [slit][mode][component]: the whole jump, and its part that does not come from the slit's own load. */
  readonly amounts: readonly (readonly number[])[][];
  private readonly induced: readonly (readonly number[])[][];
  private readonly sources: readonly Source[];
  private readonly size: number;

  constructor(
    private readonly setting: Setting,
    { order, mesh, terms }: Discretisation,
    onWork: (stage: string, share: number) => void,
    private readonly warmth?: Warmth,
  ) {
    const { model, kernel, lenses, cracks } = setting;
    const boundary = new Boundary(model, mesh, warmth?.level ?? 0);
    const series = cracks.map(({ modes }, k) => ({ modes, terms: terms[k] }));
    const green = new GreenFunction(series, boundary.size);
    const loaded = cracks.map(({ load }) => load.amounts(order));
    const applied = [...pointForces(model, kernel), ...(warmth?.sources ?? [])];
    // The jumps of a slit's own load meet that load, so its equations see only the other sources.
    const ofLoads = cracks.map(({ slit, modes }, k): Source => {
      const source = slitSource(modes, loaded[k]);
      return (target, field) => {
        if (target.on?.side !== slit.sides[0]) source(target, field);
      };
    });
    const solved = solveSystem({ model, kernel, lenses, boundary, green, sources: [...applied, ...ofLoads] }, onWork);

    this.size = boundary.size;
    this.edge = new Edge(boundary, solved.states);
    this.motion = solved.motion;
    this.induced = solved.jumps;
    this.amounts = loaded.map((own, k) => sumOf(own, solved.jumps[k]));
    this.sources = [
      ...applied,
      layer(kernel, lenses, this.edge.strips()),
      ...cracks.map(({ modes }, k) => slitSource(modes, this.amounts[k])),
      rigidSource(model, solved.motion),
    ];
  }

  /** Behind a tip the jump is sqrt(8 r / pi) inverse(L) k, and the angle is sqrt(2 r / a). */
  intensities({ side, t, frame }: TipFrame): number[] {
    const index = this.indexOf(side);
    const { slit, load } = this.setting.cracks[index];
    const slope = [...load.tipSlopes[t]];
    this.induced[index].forEach((amount, k) => {
      addScaled(slope, t === 0 && k % 2 ? -(k + 1) : k + 1, amount);
    });
    const factor = Math.sqrt(Math.PI / (4 * slit.halfLength));
    const k = this.setting.tensors.L.to2DArray().map((row) => factor * inner(row, slope));
    return frame.map((direction) => inner(direction, k));
  }

  jump(side: Side, t: number): number[] {
    const index = this.indexOf(side);
    const { slit, load } = this.setting.cracks[index];
    const angle = angleOn(slit, side, t);
    const jump = load.jump(angle);
    this.induced[index].forEach((amount, k) => {
      addScaled(jump, Math.sin((k + 1) * angle), amount);
    });
    return jump;
  }

  displacement(place: Place): ArrayLike<number> {
    const { size } = this;
    return this.edge.traceAt(place)?.displacement ?? fieldOf(this.sources, place, size, 1)[0].subarray(0, size);
  }

  sample(place: Place): Sample {
    const temperature = this.warmth?.temperatureAt(place);
    const trace = this.edge.traceAt(place);
    if (trace) return this.sampleOf(trace, temperature);
    const { size } = this;
    const [displacement, alongX, alongY] = fieldOf(this.sources, place, size, 3).map((part) => part.subarray(0, size));
    return { displacement, alongX, alongY, temperature };
  }

  /**
   * The bounded part of the field at a tip. A slit's own share of it is [S; -L] times a slowly converging sum, which is
   * better found from the load that the faces carry there.
   */
  boundedAt({ side, t, tangent, load }: TipFrame): Sample {
    const [{ tensors, cracks }, { size }] = [this.setting, this];
    const place = placeOn(side, t, 1);
    const field = fieldOf(this.sources, place, size, 3);
    const slope = slopeOf(field, tangent);
    const misfit = load.map((given, i) => slope[size + i] + given);
    const own = new Matrix(cracks[this.indexOf(side)].load.compliance).mmul(Matrix.columnVector(misfit));
    addScaled(slope, 1, [...tensors.S.mmul(own).to1DArray(), ...tensors.L.mmul(own).neg().to1DArray()]);
    const trace = { tangent, displacement: field[0].subarray(0, size), slope: [...slope] };
    return this.sampleOf(trace, this.warmth?.temperatureAt(place));
  }

  private sampleOf({ tangent, displacement, slope }: Trace, temperature?: number): Sample {
    const { medium, heat } = this.setting.model;
    const [cos, sin] = tangent;
    const thermal = heat && tractionOf(heat.state, left(tangent));
    const elastic = [...slope];
    medium.axes.forEach((axis, i) => (elastic[medium.axes.length + i] -= (thermal?.[axis] ?? 0) * (temperature ?? 0)));
    const N = fundamentalMatrix(medium, Math.atan2(sin, cos));
    const across = medium.axes.map((_, i) => inner(N.getRow(i), elastic));
    return {
      displacement,
      alongX: across.map((entry, i) => cos * slope[i] - sin * entry),
      alongY: across.map((entry, i) => sin * slope[i] + cos * entry),
      temperature,
    };
  }

  private indexOf(side: Side): number {
    return this.setting.cracks.findIndex(({ slit }) => slit.sides.includes(side));
  }
}

function sumOf(a: readonly (readonly number[])[], b: readonly (readonly number[])[]): number[][] {
  const [longer, shorter] = a.length > b.length ? [a, b] : [b, a];
  return longer.map((amount, k) => amount.map((entry, i) => entry + (shorter.at(k)?.[i] ?? 0)));
}

function rigidSource(model: Model, motion: Motion): Source {
  const turn = motion[TURN] / model.domain.size;
  return (target, field) => {
    addScaled(field[0], 1, movedBy(model, motion, pointOf(target)));
    if (field.length === 1 || turn === 0) return;
    field[1][1] += turn;
    field[2][0] -= turn;
  };
}
